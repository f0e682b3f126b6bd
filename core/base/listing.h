/* What every language's program has: instructions with places, comments, a title and names. */
#ifndef BASE_LISTING_H
#define BASE_LISTING_H

#include "base/map.h"
#include "base/names.h"
#include "base/source.h"
#include <setscope/tools.h>

/* Where an instruction was written. Neighbours that come from one statement share one. */
typedef struct {
    Span span;
    uint32_t line, column; /* in a binary source, the line counts instructions */
    uint32_t statement;    /* in the source map, or UNMAPPED */
    uint16_t indent;
} Location;

enum { LOCATION_BITS = 28 };

/* There is one for each instruction, so it is kept small. */
typedef struct {
    unsigned location : LOCATION_BITS;
    unsigned locals : 2; /* a LocalsState */
    bool runs : 1;
    bool starts : 1; /* its statement begins to run here */
} Entry;

typedef struct {
    Span span;       /* its words, without the language's comment marks */
    uint32_t before; /* how many instructions come before it */
    bool trailing;   /* it is on the line where the previous instruction ends */
    bool directive;  /* "key: value" for setscope, and so not shown */
} Comment;

/* How far the load has got. */
typedef struct {
    const ss_monitor *monitor; /* may be NULL */
    double done;
    unsigned calls;
    bool cancelled;
} LoadProgress;

typedef struct {
    Memory *memory;
    LoadProgress progress;
    LIST(Source) sources;
    size_t given;   /* the sources that the host gave */
    size_t files;   /* with those that they brought in; any after them were loaded by the run */
    size_t runtime; /* the one of those that a compiler added, or 0 */
    LIST(Entry) entries;
    LIST(Location) locations; /* in the entries' order; any past the last entry's are unused */
    LIST(Comment) comments;
    Names names;
    SourceMap map;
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

/* Makes the instruction just added part of the map's last statement. */
void listing_join_statement(Listing *listing, size_t indent);

static inline const Location *listing_location(const Listing *listing, size_t instruction) {
    return &listing->locations.items[listing->entries.items[instruction].location];
}

/*
 * Reports that the load is this far along, from 0 to 1; false if it has been cancelled. Adding an
 * instruction does so too, for a loader that goes through its source just once.
 */
bool listing_report(Listing *listing, double done);

/* The same, but it only takes note, for the next report. */
static inline void listing_advance(Listing *listing, double done) {
    listing->progress.done = MAX(listing->progress.done, done);
}

/* How far through all the files a span begins, from 0 to 1. */
double listing_fraction(const Listing *listing, Span span);

/* How many instructions come from the host's files; any after them were loaded by the run. */
size_t listing_own_instructions(const Listing *listing);
bool listing_begins_loaded_code(const Listing *listing, size_t instruction);

/* ---- What the source map says of an instruction. Any number may be asked. ---- */

/* NULL if it is in none. */
static inline const MapStatement *listing_statement(const Listing *listing, size_t instruction) {
    if (instruction >= listing->entries.count)
        return NULL;
    uint32_t statement = listing_location(listing, instruction)->statement;
    return statement == UNMAPPED ? NULL : &listing->map.statements.items[statement];
}

/* Whether it comes from the same statement as the one before it. */
static inline bool listing_continues(const Listing *listing, size_t instruction) {
    const MapStatement *statement = listing_statement(listing, instruction);
    return statement && statement->first != instruction;
}

static inline bool listing_in_runtime(const Listing *listing, size_t instruction) {
    const MapStatement *statement = listing_statement(listing, instruction);
    return statement && statement->kind == MAP_RUNTIME;
}

static inline PartKind listing_part(const Listing *listing, size_t instruction) {
    return (PartKind)map_part(&listing->map, instruction).kind;
}

/* Of a frame that was made at this instruction. */
HOT ss_call_kind listing_call_kind(const Listing *listing, size_t site) {
    PartKind part = listing_part(listing, site);
    if (part == PART_CALLS_RUNTIME || listing_in_runtime(listing, site))
        return SS_CALL_RUNTIME;
    if (part == PART_CALLS_LOOP)
        return SS_CALL_LOOP;
    return part == PART_CALLS_BLOCK ? SS_CALL_BLOCK : SS_CALL_ROUTINE;
}

/* Whether a call only leads to the next part of the same code. Any other last call is a turn. */
static inline bool listing_goes_on(const Listing *listing, size_t call) {
    PartKind part = listing_part(listing, call);
    return part == PART_GOES_ON || part == PART_CALLS_BLOCK;
}

static inline Origin listing_origin(const Listing *listing, size_t instruction) {
    const MapStatement *statement = listing_statement(listing, instruction);
    return statement ? (Origin)statement->origin : AS_WRITTEN;
}

/* Whether it was made for a structured statement that the author wrote. */
static inline bool listing_is_compiled(const Listing *listing, size_t instruction) {
    return listing_origin(listing, instruction) == FROM_COMPILER &&
           !listing_in_runtime(listing, instruction);
}

static inline uint32_t listing_routine(const Listing *listing, size_t instruction) {
    const MapStatement *statement = listing_statement(listing, instruction);
    return statement ? statement->routine : 0;
}

static inline LocalsState listing_locals(const Listing *listing, size_t instruction) {
    if (instruction >= listing->entries.count)
        return LOCALS_SETTLED;
    return (LocalsState)listing->entries.items[instruction].locals;
}

/* The locals that it sees in their slots while it is next, or waits for a call that it has made. */
Scope listing_scope(const Listing *listing, size_t instruction, bool is_waiting);

/* Whether a motion may end before it: no call is half made or half unmade. */
static inline bool listing_is_settled(const Listing *listing, size_t instruction) {
    return listing_locals(listing, instruction) == LOCALS_SETTLED ||
           listing->entries.items[instruction].starts;
}

/* ---- Places ---- */

/* How many files the program's authors wrote. */
static inline size_t listing_authors_files(const Listing *listing) {
    return listing->files - (listing->runtime > 0);
}

Slice listing_text(const Listing *listing, Span span);
ss_place listing_place(const Listing *listing, size_t instruction);

/* "line 6"; with a column or a file where the line alone is not enough. */
typedef struct {
    char string[128];
} Where;
Where listing_where(const Listing *listing, size_t instruction);

void listing_free(Listing *listing);

/* ---- In comments.c ---- */

/* Takes "title:", "lesson:" and "about:" as directives. A comment may span lines. */
bool listing_add_comment(Listing *listing, Span words);

/* Appends the SS_REMARK or SS_PREAMBLE of an instruction. */
void listing_describe_comments(const Listing *listing, size_t instruction, bool trailing,
                               size_t width, ss_text *text);

/* Whether the instruction has a remark after it, or else comment lines above it. */
bool listing_has_comment(const Listing *listing, size_t instruction, bool trailing);

/* The first instruction from this one on that may have a comment, or SS_NONE. */
size_t listing_next_commented(const Listing *listing, size_t instruction);

/* ---- In directives.c ---- */

Span listing_trim(const Listing *listing, Span span);

/* Whether the comment reads "key: value". */
bool listing_directive(const Listing *listing, Span words, const char *key, Span *value);

typedef enum { ASK_VALUE, ASK_SET, ASK_LENGTH, ASK_SLOT, ASK_CALL, ASK_OUTPUT, ASK_COUNT } Ask;

/* ASK_COUNT for any other word. */
Ask ask_named(Slice word);

/* The lesson directive's key that the comment begins with, or NULL. */
const char *directive_key(const Listing *listing, const Comment *comment, Span *value);

/* Marks the latest comment as a lesson's directive if it is one, with those that it completes. */
void directives_notice(Listing *listing);

/* Warns of the comments that were probably meant as a lesson's directives, but are not. */
void directives_check(const Listing *listing, const ss_sink *sink);

#endif
