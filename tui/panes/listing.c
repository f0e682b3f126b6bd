#include "panes/listing.h"

#include "screen/canvas.h"

#include <stdio.h>
#include <string.h>

enum { ANY_WIDTH = 400, DEEPEST_INDENT = 8 };

static size_t instruction_count(const Listing *listing) {
    return ss_program_of(listing->session).instructions;
}

/* ---- Groups ---- */

bool listing_is_lifted(const Listing *listing) {
    return listing->lifts && ss_row_count(listing->session);
}

static size_t key_limit(const Listing *listing) {
    return listing_is_lifted(listing) ? ss_row_count(listing->session) : instruction_count(listing);
}

static Group written_group(const Listing *listing, size_t instruction) {
    ss_phrase phrase = ss_phrase_of(listing->session, instruction);
    if (!listing->has_statements || !phrase.statement)
        phrase = (ss_phrase){.first = instruction, .count = 1, .entry = instruction};
    return (Group){.key = ss_rank_of(listing->session, phrase.first),
                   .count = phrase.count,
                   .first = phrase.first,
                   .entry = phrase.entry,
                   .again = SS_NONE,
                   .indent = ss_place_of(listing->session, phrase.first).indent,
                   .is_statement = phrase.statement,
                   .is_compiled = phrase.compiled,
                   .is_setup = phrase.is_setup};
}

/* An author's statement among lifted rows is still shown as one. */
static Group lifted_group(const Listing *listing, size_t number) {
    ss_row row = ss_row_at(listing->session, number);
    size_t first = ss_row_instruction(listing->session, number, 0);
    Group written = written_group(listing, first);
    if (written.is_statement && written.first == first && written.count == row.count) {
        written.key = number;
        return written;
    }
    return (Group){.key = number,
                   .count = row.count,
                   .first = first,
                   .entry = row.entry == SS_NONE ? first : row.entry,
                   .again = row.again,
                   .indent = row.indent,
                   .is_lifted = true,
                   .only_links = row.only_links};
}

Group listing_group(const Listing *listing, size_t key) {
    if (listing_is_lifted(listing))
        return lifted_group(listing, key);
    return written_group(listing, ss_instruction_at(listing->session, key));
}

Group listing_group_of(const Listing *listing, size_t instruction) {
    if (listing_is_lifted(listing))
        return lifted_group(listing, ss_row_of(listing->session, instruction));
    return written_group(listing, instruction);
}

size_t group_next_key(const Listing *listing, const Group *group) {
    return group->key + (listing_is_lifted(listing) ? 1 : group->count);
}

size_t group_instruction(const Listing *listing, const Group *group, size_t index) {
    if (group->is_lifted)
        return ss_row_instruction(listing->session, group->key, index);
    return group->first + index;
}

bool group_holds(const Listing *listing, const Group *group, size_t instruction) {
    if (group->is_lifted)
        return ss_row_of(listing->session, instruction) == group->key;
    return instruction - group->first < group->count;
}

/* A group is a few stretches of neighbours, so each try is from the start of a stretch. */
size_t group_index_of(const Listing *listing, const Group *group, size_t instruction) {
    for (size_t start = 0; start < group->count; start++) {
        size_t index = start + instruction - group_instruction(listing, group, start);
        if (index < group->count && group_instruction(listing, group, index) == instruction)
            return index;
    }
    return SS_NONE;
}

bool group_can_open(const Listing *listing, const Group *group) {
    if (!group->is_lifted || group->count != 1)
        return group_hides_instructions(group);
    ss_text lifted = {0}, written = {0};
    ss_describe_row(listing->session, group->key, SS_ROW_TEXT, ANY_WIDTH, &lifted);
    ss_describe_instruction(listing->session, group->first, SS_AUTHORED, ANY_WIDTH, &written);
    bool differs = strcmp(ss_text_string(&lifted), ss_text_string(&written)) != 0;
    ss_text_free(&lifted);
    ss_text_free(&written);
    return differs;
}

static size_t find_opened(const Listing *listing, const Group *group) {
    size_t i = 0;
    while (i < listing->opened_count && listing->opened[i] != group->first)
        i++;
    return i;
}

/* One that has failed is open, to show where; and so is the setup while a routine in it runs. */
bool group_is_open(const Listing *listing, const Group *group) {
    ss_session *session = listing->session;
    bool must_be = ss_state(session) == SS_ERROR && !group->is_compiled;
    if (group->is_setup)
        must_be = ss_depth(session) > 0;
    return ((must_be && group_holds(listing, group, ss_next_instruction(session))) ||
            find_opened(listing, group) < listing->opened_count) &&
           group_can_open(listing, group);
}

void group_set_open(Listing *listing, const Group *group, bool open) {
    size_t place = find_opened(listing, group);
    if (place < listing->opened_count)
        listing->opened[place] = listing->opened[--listing->opened_count];
    if (!open)
        return;
    listing->opened = resize(listing->opened, listing->opened_count + 1, sizeof *listing->opened);
    listing->opened[listing->opened_count++] = group->first;
}

/* ---- Rows ---- */

ListingRow listing_row_of(const Listing *listing, size_t instruction) {
    Group group = listing_group_of(listing, instruction);
    if (!group_is_open(listing, &group))
        return (ListingRow){group.key, 0, 0};
    return (ListingRow){group.key, group_index_of(listing, &group, instruction) + 1, 0};
}

size_t listing_instruction(const Listing *listing, ListingRow row) {
    if (row.line < 0)
        return SS_NONE;
    Group group = listing_group(listing, row.key);
    return row.member ? group_instruction(listing, &group, row.member - 1) : group.entry;
}

/* The first line of the row's comments, or else the row itself. */
static ListingRow top_of(const Listing *listing, ListingRow row) {
    ss_text text = {0};
    row.line = -listing_preamble(listing, row, &text);
    ss_text_free(&text);
    return row;
}

static ListingRow bottom_of(const Listing *listing, size_t key) {
    Group group = listing_group(listing, key);
    return (ListingRow){group.key, group_is_open(listing, &group) ? group.count : 0, 0};
}

ListingRow listing_first(const Listing *listing) {
    return top_of(listing, (ListingRow){0});
}

ListingRow listing_last(const Listing *listing) {
    return bottom_of(listing, key_limit(listing) - 1);
}

bool listing_next(const Listing *listing, ListingRow *row) {
    ListingRow next = {row->key, row->member, row->line + 1};
    if (row->line >= 0) {
        Group group = listing_group(listing, row->key);
        if (row->member < group.count && group_is_open(listing, &group))
            next.member++;
        else
            next = (ListingRow){group_next_key(listing, &group), 0, 0};
        next = top_of(listing, next);
    }
    if (next.key + (next.line >= 0) > key_limit(listing))
        return false;
    *row = next;
    return true;
}

bool listing_previous(const Listing *listing, ListingRow *row) {
    if (row->line > top_of(listing, *row).line)
        row->line--;
    else if (row->member)
        *row = (ListingRow){row->key, row->member - 1, 0};
    else if (row->key)
        *row = bottom_of(listing, row->key - 1);
    else
        return false;
    return true;
}

static bool is_before(ListingRow a, ListingRow b) {
    if (a.key != b.key)
        return a.key < b.key;
    return a.member != b.member ? a.member < b.member : a.line < b.line;
}

/* The row may have been folded away, or lost its comments, since it was the top one. */
static ListingRow surviving_row(const Listing *listing, ListingRow row) {
    ListingRow bottom = bottom_of(listing, MIN(row.key, key_limit(listing) - 1));
    if (is_before(bottom, row))
        return bottom;
    row.line = MAX(row.line, top_of(listing, row).line);
    return row;
}

ListingRow listing_scroll(const Listing *listing, ListingRow top, ListingRow target, int height) {
    top = surviving_row(listing, top);
    top = is_before(target, top) ? target : top;
    ListingRow bottom = top;
    int shown = 1;
    while (shown < height && listing_next(listing, &bottom))
        shown++;
    if (is_before(bottom, target)) {
        top = target;
        shown = 1;
    }
    while (shown++ < height && listing_previous(listing, &top))
        continue;
    return top;
}

/* ---- Their words ---- */

/* The instruction whose place in the text is the row's; SS_NONE for an "end". */
static size_t anchor_of(const Listing *listing, ListingRow row) {
    Group group = listing_group(listing, row.key);
    if (row.member)
        return group_instruction(listing, &group, row.member - 1);
    return group.is_lifted ? group.entry : group.first;
}

/* That of the nearest row above which has one, as if the groups above were closed. */
static size_t anchor_above(const Listing *listing, ListingRow row) {
    if (row.member)
        return anchor_of(listing, (ListingRow){row.key, row.member - 1, 0});
    size_t anchor = SS_NONE;
    while (anchor == SS_NONE && row.key--)
        anchor = anchor_of(listing, row);
    return anchor;
}

LineNumber listing_number(const Listing *listing, ListingRow row) {
    LineNumber number = {""};
    Group group = listing_group(listing, row.key);
    if (!group.count || (row.member ? group.is_statement : group.only_links) || group.is_setup)
        return number;
    ss_place place = ss_place_of(listing->session, anchor_of(listing, row));
    ss_place above = ss_place_of(listing->session, anchor_above(listing, row));
    if (above.file != place.file || above.line != place.line)
        snprintf(number.string, sizeof number.string, "%zu", place.line);
    else if (above.column != place.column)
        snprintf(number.string, sizeof number.string, ":%zu", place.column);
    return number;
}

size_t listing_indent(const Listing *listing, ListingRow row) {
    Group group = listing_group(listing, row.key);
    if (row.member && !group.is_lifted)
        group.indent = ss_place_of(listing->session, anchor_of(listing, row)).indent;
    return 2 * MIN(group.indent, DEEPEST_INDENT);
}

void listing_describe(const Listing *listing, ListingRow row, ss_form form, size_t width,
                      ss_text *text) {
    Group group = listing_group(listing, row.key);
    if (group.is_lifted && !row.member) {
        ss_describe_row(listing->session, row.key, SS_ROW_TEXT, width, text);
        return;
    }
    if (group.is_statement)
        form = row.member ? SS_GLOSS : SS_PHRASE;
    ss_describe_instruction(listing->session, anchor_of(listing, row), form, width, text);
}

void listing_describe_notes(const Listing *listing, ListingRow row, size_t column, size_t width,
                            ss_text *text) {
    enum { LEAST_ASIDE = 16 };
    ss_session *session = listing->session;
    ss_text aside = {.ascii = text->ascii}, remark = aside;
    bool is_lifted = listing_group(listing, row.key).is_lifted && !row.member;
    if (is_lifted) {
        ss_describe_row(session, row.key, SS_ROW_ASIDE, ANY_WIDTH, &aside);
        ss_describe_row(session, row.key, SS_ROW_REMARK, ANY_WIDTH, &remark);
    } else {
        size_t instruction = anchor_of(listing, row);
        if (listing->has_statements)
            ss_describe_instruction(session, instruction, SS_DEFINED_NAME, ANY_WIDTH, &aside);
        if (!row.member || (row.member > 1 && !listing_is_lifted(listing)))
            ss_describe_instruction(session, instruction, SS_REMARK, ANY_WIDTH, &remark);
    }
    column = is_lifted ? MAX(column, text->column + 3) : text->column + 1;
    if (aside.length && (!is_lifted || column + MIN(aside.column, LEAST_ASIDE) <= width)) {
        ss_text_pad(text, column);
        append_text(text, &aside);
    }
    if (remark.length)
        ss_text_format(text, SS_COMMENT, "  %s", ss_comment_mark(session));
    append_text(text, &remark);
    ss_text_free(&aside);
    ss_text_free(&remark);
}

/* The compiler's setup has no file, and a program of one file needs no name. */
static bool begins_file(const Listing *listing, size_t instruction, size_t above) {
    ss_session *session = listing->session;
    if (ss_place_of(session, instruction).file == ss_place_of(session, above).file)
        return false;
    if (above != SS_NONE && !ss_phrase_of(session, above).is_setup)
        return true;
    return ss_program_of(session).files > 1 && !ss_phrase_of(session, instruction).is_setup;
}

int listing_preamble(const Listing *listing, ListingRow row, ss_text *text) {
    ss_session *session = listing->session;
    bool is_past_end = row.key >= key_limit(listing);
    size_t instruction = is_past_end ? instruction_count(listing) : anchor_of(listing, row);
    if (row.member || instruction == SS_NONE)
        return 0;
    if (!is_past_end && begins_file(listing, instruction, anchor_above(listing, row))) {
        const char *file = base_name(ss_place_of(session, instruction).file);
        ss_text_add(text, SS_FAINT, "── ");
        ss_text_quote(text, SS_STRONG, file, strlen(file));
        ss_text_add(text, SS_PLAIN, "\n");
    }
    if (listing->has_comments && !is_past_end && listing_is_lifted(listing))
        ss_describe_row(session, row.key, SS_ROW_PREAMBLE, ANY_WIDTH, text);
    else if (listing->has_comments)
        ss_describe_instruction(session, instruction, SS_PREAMBLE, ANY_WIDTH, text);
    return text_lines(text);
}

void listing_describe_comment(const Listing *listing, ListingRow row, ss_text *text) {
    ss_text all = {.ascii = text->ascii};
    int lines = listing_preamble(listing, row, &all);
    if (!all.bytes || !all.styles)
        return;
    size_t start = 0;
    for (int above = lines + row.line; above > 0; above--)
        start += strcspn(all.bytes + start, "\n") + 1;
    bool is_file_name = !start && all.styles[0] == SS_FAINT;
    if (!is_file_name)
        ss_text_add(text, SS_COMMENT, ss_comment_mark(listing->session));
    ss_text line = {.bytes = all.bytes + start,
                    .styles = all.styles + start,
                    .length = strcspn(all.bytes + start, "\n")};
    append_text(text, &line);
    ss_text_free(&all);
}
