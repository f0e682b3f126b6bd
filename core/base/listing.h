/* What every language's program has: instructions with places, comments, a title and names. */
#ifndef BASE_LISTING_H
#define BASE_LISTING_H

#include "base/source.h"
#include <setscope/view.h>

typedef struct {
    Span span;
    uint32_t line, column; /* in a binary source, the line counts instructions */
    uint16_t indent;
    bool runs;
} Entry;

typedef struct {
    Span span;       /* its words, without the language's comment marks */
    uint32_t before; /* how many instructions come before it */
    bool trailing;   /* it is on the line where the previous instruction ends */
    bool directive;  /* "key: value" for setscope, and so not shown */
} Comment;

enum { NAME_SIZE = 40, NAME_DEPTH = 2 };

typedef struct {
    char name[NAME_SIZE];
    size_t depth;
    uint64_t at[NAME_DEPTH];
    bool given; /* by the user while debugging, not by the source */
} Name;

typedef struct {
    Memory *memory;
    LIST(Source) sources;
    size_t files; /* the sources that the host gave; any after them were loaded by the run */
    LIST(Entry) entries;
    LIST(Comment) comments;
    LIST(Name) names;
    char title[128], about[256];
    bool lesson;
    bool has_calls; /* set by the language, if its Calls pane will have something to show */
    Cursor cursor;
} Listing;

/*
 * Loaders add instructions and comments in source order; an instruction's number is its turn.
 * `runs` is false for a row that is never a step, such as the end of a block.
 */
bool listing_add(Listing *listing, Span span, size_t indent, bool runs);

/* Takes "title:", "lesson:" and "about:" as directives. A comment may span lines. */
bool listing_add_comment(Listing *listing, Span words);

/* Whether the comment reads "key: value". */
bool listing_directive(const Listing *listing, Span words, const char *key, Span *value);

/* How many instructions come from the host's files; any after them were loaded by the run. */
size_t listing_own_instructions(const Listing *listing);

Slice listing_text(const Listing *listing, Span span);
ss_place listing_place(const Listing *listing, size_t instruction);

/* "line 6"; with a column or a file where the line alone is not enough. */
typedef struct {
    char string[128];
} Where;
Where listing_where(const Listing *listing, size_t instruction);

/* Appends the SS_REMARK or SS_PREAMBLE of an instruction. */
void listing_describe_comments(const Listing *listing, size_t instruction, bool trailing,
                               size_t width, ss_text *text);

/* Replaces any earlier use of the name, and any earlier name of the node. */
bool listing_add_name(Listing *listing, Name name);
const Name *listing_find_name(const Listing *listing, Slice name);
const char *listing_name_of(const Listing *listing, const uint64_t *at, size_t depth);

void listing_free(Listing *listing);

#endif
