#include "panes/listing.h"

#include "screen/canvas.h"

#include <string.h>

enum { ANY_WIDTH = 400 };

static size_t instruction_count(const Listing *listing) {
    return ss_program_of(listing->session).instructions;
}

size_t listing_before(const Listing *listing, size_t instruction) {
    return ss_instruction_at(listing->session, ss_rank_of(listing->session, instruction) - 1);
}

int listing_preamble(const Listing *listing, size_t instruction, ss_text *text) {
    ss_session *session = listing->session;
    const char *file = ss_place_of(session, instruction).file;
    size_t before = listing_before(listing, instruction);
    bool is_first = !instruction || (ss_phrase_of(session, before).is_setup &&
                                     !ss_phrase_of(session, instruction).is_setup);
    bool begins =
        is_first ? ss_program_of(session).files > 1 && !ss_phrase_of(session, instruction).is_setup
                 : file != ss_place_of(session, before).file;
    if (begins && instruction < instruction_count(listing)) {
        ss_text_add(text, SS_FAINT, "── ");
        ss_text_quote(text, SS_STRONG, base_name(file), strlen(base_name(file)));
        ss_text_add(text, SS_PLAIN, "\n");
    }
    if (listing->has_comments)
        ss_describe_instruction(session, instruction, SS_PREAMBLE, ANY_WIDTH, text);
    return text_lines(text);
}

static int preamble_lines(const Listing *listing, size_t instruction) {
    ss_text text = {0};
    int lines = listing_preamble(listing, instruction, &text);
    ss_text_free(&text);
    return lines;
}

ss_phrase listing_phrase(const Listing *listing, size_t instruction) {
    if (!listing->has_phrases)
        return (ss_phrase){.first = instruction, .count = 1, .entry = instruction};
    return ss_phrase_of(listing->session, instruction);
}

static size_t find_opened(const Listing *listing, ss_phrase phrase) {
    size_t i = 0;
    while (i < listing->opened_count && listing->opened[i] != phrase.first)
        i++;
    return i;
}

/* One that has failed partway is open, to show where; and so is the setup while a routine in it
 * runs. */
bool listing_is_open(const Listing *listing, ss_phrase phrase) {
    ss_session *session = listing->session;
    bool is_inside = ss_next_instruction(session) - phrase.first < phrase.count;
    bool must_be =
        phrase.is_setup ? ss_depth(session) > 0 : ss_state(session) == SS_ERROR && !phrase.compiled;
    return phrase_folds(phrase) &&
           ((is_inside && must_be) || find_opened(listing, phrase) < listing->opened_count);
}

void listing_set_open(Listing *listing, ss_phrase phrase, bool open) {
    size_t place = find_opened(listing, phrase);
    if (place < listing->opened_count)
        listing->opened[place] = listing->opened[--listing->opened_count];
    if (!open)
        return;
    listing->opened = resize(listing->opened, listing->opened_count + 1, sizeof *listing->opened);
    listing->opened[listing->opened_count++] = phrase.first;
}

bool listing_is_heading(const Listing *listing, ListingRow row) {
    ss_phrase phrase = listing_phrase(listing, row.instruction);
    return !row.line && phrase_folds(phrase) && phrase.first == row.instruction;
}

ListingRow listing_row_of(const Listing *listing, size_t instruction) {
    ss_phrase phrase = listing_phrase(listing, instruction);
    if (!listing_is_open(listing, phrase))
        return (ListingRow){phrase.first, 0};
    return (ListingRow){instruction, instruction == phrase.first};
}

ListingRow listing_last_row(const Listing *listing) {
    return listing_row_of(listing, listing_before(listing, instruction_count(listing)));
}

/* The comments after the last instruction hang above one that does not exist. */
bool listing_next(const Listing *listing, ListingRow *row) {
    ss_phrase phrase = listing_phrase(listing, row->instruction);
    bool heading = listing_is_heading(listing, *row);
    ListingRow next = {row->instruction, row->line + 1};
    if (row->line >= 0 && !(heading && listing_is_open(listing, phrase))) {
        size_t rank = ss_rank_of(listing->session, row->instruction);
        next.instruction = ss_instruction_at(listing->session, rank + (heading ? phrase.count : 1));
        next.line = -preamble_lines(listing, next.instruction);
    }
    if (next.instruction + (next.line >= 0) > instruction_count(listing))
        return false;
    *row = next;
    return true;
}

bool listing_previous(const Listing *listing, ListingRow *row) {
    if (row->line > -preamble_lines(listing, row->instruction))
        row->line--;
    else if (row->instruction)
        *row = listing_row_of(listing, listing_before(listing, row->instruction));
    else
        return false;
    return true;
}

static bool is_before(const Listing *listing, ListingRow a, ListingRow b) {
    if (a.instruction == b.instruction)
        return a.line < b.line;
    return ss_rank_of(listing->session, a.instruction) <
           ss_rank_of(listing->session, b.instruction);
}

/* The row may have been folded away, or lost its comments, since it was the top one. */
static ListingRow surviving_row(const Listing *listing, ListingRow row) {
    row.instruction = MIN(row.instruction, instruction_count(listing) - 1);
    ListingRow own = listing_row_of(listing, row.instruction);
    if (is_before(listing, own, row) || own.instruction != row.instruction)
        return own;
    row.line = MAX(row.line, -preamble_lines(listing, row.instruction));
    return row;
}

ListingRow listing_scroll(const Listing *listing, ListingRow top, ListingRow target, int height) {
    top = surviving_row(listing, top);
    top = is_before(listing, target, top) ? target : top;
    ListingRow bottom = top;
    int shown = 1;
    while (shown < height && listing_next(listing, &bottom))
        shown++;
    if (is_before(listing, bottom, target)) {
        top = target;
        shown = 1;
    }
    while (shown++ < height && listing_previous(listing, &top))
        continue;
    return top;
}
