/* The program as rows: comments, groups of instructions, and the instructions of an open group. */
#ifndef PANES_LISTING_H
#define PANES_LISTING_H

#include "base/common.h"

/* What one row stands for: a lifted row, a statement that an author wrote, or one instruction. */
typedef struct {
    size_t key;   /* the lifted row's number, or else the rank of the first instruction */
    size_t count; /* of its instructions; 0 for a row such as "end" */
    size_t first, entry, again; /* as in ss_row; the first two are SS_NONE only if it has none */
    size_t indent;
    bool is_lifted;
    bool only_links; /* a lifted "else" or "end", whose instructions are none of its meaning */
    bool is_statement, is_compiled, is_setup; /* as in ss_phrase */
} Group;

/*
 * Member 0 is a group's own row, and member n is that of its nth instruction, while it is open.
 * The comment lines above a group count down from -1. The comments that end the program are above
 * a group that is one past the last.
 */
typedef struct {
    size_t key, member;
    int line;
} ListingRow;

typedef struct {
    ss_session *session;
    bool has_comments, has_statements, lifts;
    size_t *opened; /* the first instructions of the groups that the user has opened */
    size_t opened_count;
} Listing;

/* As Source first shows it, with nothing open. */
static inline Listing listing_whole(ss_session *session) {
    return (Listing){session, true, true, true, NULL, 0};
}

/* ---- Groups ---- */

bool listing_is_lifted(const Listing *listing);
Group listing_group(const Listing *listing, size_t key);
Group listing_group_of(const Listing *listing, size_t instruction);

/* That of the group below. */
size_t group_next_key(const Listing *listing, const Group *group);

size_t group_instruction(const Listing *listing, const Group *group, size_t index);
bool group_holds(const Listing *listing, const Group *group, size_t instruction);
size_t group_index_of(const Listing *listing, const Group *group, size_t instruction);

/* Whether opening it would show anything new. */
bool group_can_open(const Listing *listing, const Group *group);
bool group_is_open(const Listing *listing, const Group *group);
void group_set_open(Listing *listing, const Group *group, bool open);

static inline bool group_hides_instructions(const Group *group) {
    return group->count > 1 || group->is_compiled;
}

/* ---- Rows ---- */

/* The instruction's own row, or that of the closed group that hides it. */
ListingRow listing_row_of(const Listing *listing, size_t instruction);

/* The one that a row means, for a breakpoint or a count; SS_NONE for a comment or an "end". */
size_t listing_instruction(const Listing *listing, ListingRow row);

/* The very first, which may be a comment, and the last that is not one. */
ListingRow listing_first(const Listing *listing);
ListingRow listing_last(const Listing *listing);

/* False, with the row unchanged, at either end. */
bool listing_next(const Listing *listing, ListingRow *row);
bool listing_previous(const Listing *listing, ListingRow *row);

/* The nearest row to `top` that starts a full page with `target` on it. */
ListingRow listing_scroll(const Listing *listing, ListingRow top, ListingRow target, int height);

static inline bool same_row(ListingRow a, ListingRow b) {
    return a.key == b.key && a.member == b.member && a.line == b.line;
}

/* ---- Their words ---- */

typedef struct {
    char string[48];
} LineNumber;

/* Blank where the row above has said it. */
LineNumber listing_number(const Listing *listing, ListingRow row);

/* In columns. */
size_t listing_indent(const Listing *listing, ListingRow row);

/* `form` is for a row that is just one instruction. */
void listing_describe(const Listing *listing, ListingRow row, ss_form form, size_t width,
                      ss_text *text);

/*
 * Appends the row's name or aside, and its remark. An aside begins no sooner than `column`, and is
 * left out if only a scrap of it would come before `width`.
 */
void listing_describe_notes(const Listing *listing, ListingRow row, size_t column, size_t width,
                            ss_text *text);

/* Appends the file's name where a new one begins, and the comments. Returns how many lines. */
int listing_preamble(const Listing *listing, ListingRow row, ss_text *text);

/* Appends the one line of those that the row is. */
void listing_describe_comment(const Listing *listing, ListingRow row, ss_text *text);

#endif
