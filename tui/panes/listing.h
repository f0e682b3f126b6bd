/* The program as rows: comments, instructions, and phrases that fold. */
#ifndef PANES_LISTING_H
#define PANES_LISTING_H

#include "base/common.h"

/*
 * The comment lines above an instruction count down from -1, and its own row is line 0. Where it
 * begins a phrase, line 0 is the phrase's row, and line 1 is its own when the phrase is open.
 */
typedef struct {
    size_t instruction;
    int line;
} ListingRow;

typedef struct {
    ss_session *session;
    bool has_comments, has_phrases;
    size_t *opened; /* the first instructions of the phrases that the user has opened */
    size_t opened_count;
} Listing;

/* Appends the file's name where a new one begins, and the comments. Returns how many lines. */
int listing_preamble(const Listing *listing, size_t instruction, ss_text *text);

/* Its count is 1 unless it has a row of its own. */
ss_phrase listing_phrase(const Listing *listing, size_t instruction);
bool listing_is_open(const Listing *listing, ss_phrase phrase);
void listing_set_open(Listing *listing, ss_phrase phrase, bool open);

/* Whether this is the row of a phrase. */
bool listing_is_heading(const Listing *listing, ListingRow row);

/* The instruction's own row, or that of the folded phrase that hides it. */
ListingRow listing_row_of(const Listing *listing, size_t instruction);

ListingRow listing_last_row(const Listing *listing);

/* The instruction above this one in the text, or SS_NONE. */
size_t listing_before(const Listing *listing, size_t instruction);

/* False, with the row unchanged, at either end. */
bool listing_next(const Listing *listing, ListingRow *row);
bool listing_previous(const Listing *listing, ListingRow *row);

/* The nearest row to `top` that starts a full page with `target` on it. */
ListingRow listing_scroll(const Listing *listing, ListingRow top, ListingRow target, int height);

/* Whether it has a row of its own, above those of its instructions. */
static inline bool phrase_folds(ss_phrase phrase) {
    return phrase.count > 1 || phrase.compiled;
}

#endif
