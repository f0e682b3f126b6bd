#include "panes/causes.h"

#include <stdlib.h>
#include <string.h>

void causes_free(Causes *causes) {
    for (size_t i = 0; i < causes->count; i++)
        ss_text_free(&causes->rows[i].value);
    free(causes->rows);
    *causes = (Causes){.ascii = causes->ascii};
}

/* `part` is the node in or under the source that matters, or NULL for all of it. */
static bool find(const Causes *causes, ss_session *session, ss_source source, const ss_path *part,
                 size_t unless, CauseRow *row) {
    *row = (CauseRow){.source = source, .value.ascii = causes->ascii, .parent = SS_NONE};
    ss_path whole = {source.index == SS_UNSET ? 1 : 2, {source.root, source.index}};
    bool found = ss_why_node(session, part ? part : &whole, source.step, unless, &row->cause,
                             &row->origin, &row->value);
    const char *name = source.root == SS_UNSET
                           ? NULL
                           : ss_name_of(session, &(ss_path){2, {source.root, source.index}});
    row->is_indexed = name && strchr(name, '[');
    return found;
}

static void insert(Causes *causes, size_t at, const CauseRow *row) {
    causes->rows = resize(causes->rows, causes->count + 1, sizeof *row);
    memmove(&causes->rows[at + 1], &causes->rows[at], (causes->count++ - at) * sizeof *row);
    causes->rows[at] = *row;
    for (size_t i = at + 1; i < causes->count; i++)
        causes->rows[i].parent += causes->rows[i].parent != SS_NONE && causes->rows[i].parent >= at;
}

void causes_start(Causes *causes, ss_session *session, const ss_path *node, uint64_t step) {
    ss_source source = {step, node->at[0], node->depth > 1 ? node->at[1] : SS_UNSET, false};
    CauseRow row;
    causes_free(causes);
    if (find(causes, session, source, node, SS_NONE, &row))
        insert(causes, 0, &row);
}

bool causes_can_unfold(const CauseRow *row) {
    return !row->is_open && (row->cause.source_count || row->is_repeat);
}

/* The row above, on the same chain, of which this is an earlier turn. */
static size_t find_later_turn(const Causes *causes, const CauseRow *row) {
    for (size_t at = row->parent; at != SS_NONE && row->source.root != SS_UNSET;
         at = causes->rows[at].parent) {
        const CauseRow *later = &causes->rows[at];
        if (later->is_repeat || later->is_indexed)
            break;
        if (later->cause.instruction == row->cause.instruction &&
            later->source.root == row->source.root && later->source.index == row->source.index)
            return at;
        if (later->is_unrolled)
            break;
    }
    return SS_NONE;
}

/*
 * The loop began when one of its nodes was last written from outside it. A node that other code
 * wrote during the turn just seen is only scratch space, and says nothing about that.
 */
static bool find_origin(const Causes *causes, ss_session *session, size_t repeat,
                        CauseRow *origin) {
    const CauseRow *rows = causes->rows;
    size_t first = find_later_turn(causes, &rows[repeat]);
    bool found = false;
    for (size_t at = rows[repeat].parent; at != SS_NONE && at >= first; at = rows[at].parent) {
        ss_source source = rows[at].source;
        source.step = rows[first].cause.step;
        CauseRow candidate = {0};
        if (source.root != SS_UNSET &&
            find(causes, session, source, NULL, rows[at].cause.instruction, &candidate) &&
            candidate.cause.step < rows[repeat].cause.step &&
            (!found || candidate.cause.step > origin->cause.step)) {
            CauseRow beaten = found ? *origin : (CauseRow){0};
            *origin = candidate;
            candidate = beaten;
            found = true;
        }
        ss_text_free(&candidate.value);
    }
    return found;
}

static bool is_chief(const CauseRow *row, const CauseRow *chief) {
    return row->source.is_pointer != chief->source.is_pointer ? chief->source.is_pointer
                                                              : row->cause.step > chief->cause.step;
}

/* Gives the row that carries the chain on, or SS_NONE. */
static size_t open_row(Causes *causes, ss_session *session, size_t at) {
    CauseRow found[SS_MOST_SOURCES] = {0}, *row = &causes->rows[at];
    size_t count = 0, chief = 0, indent = row->indent;
    row->is_open = true;
    if (row->is_repeat) {
        count = find_origin(causes, session, at, &found[0]);
        row->turns =
            count && found[0].cause.passed != SS_UNSET ? found[0].cause.passed - 1 : SS_UNSET;
    }
    for (size_t i = 0; !row->is_repeat && i < row->cause.source_count; i++) {
        const ss_path *part = !i && row->origin.depth ? &row->origin : NULL;
        if (!find(causes, session, row->cause.sources[i], part, SS_NONE, &found[count]))
            continue;
        bool is_new = true;
        for (size_t other = 0; other < count; other++)
            is_new &= found[other].cause.step != found[count].cause.step ||
                      found[other].cause.instruction == SS_NONE ||
                      found[count].cause.instruction == SS_NONE;
        if (!is_new) {
            ss_text_free(&found[count].value);
            continue;
        }
        chief = is_chief(&found[count], &found[chief]) ? count : chief;
        count++;
    }
    for (size_t i = 0, placed = 0; i < count; i++) {
        found[i].parent = at;
        found[i].indent = indent + (i != chief);
        found[i].is_repeat = find_later_turn(causes, &found[i]) != SS_NONE;
        found[i].turns = SS_UNSET;
        if (i != chief)
            insert(causes, at + ++placed, &found[i]);
    }
    if (count)
        insert(causes, at + count, &found[chief]);
    return count ? at + count : SS_NONE;
}

void causes_unfold(Causes *causes, ss_session *session, size_t row, size_t rows, double seconds) {
    double deadline = now() + seconds;
    size_t enough = causes->count + rows;
    do
        row = causes_can_unfold(&causes->rows[row]) ? open_row(causes, session, row) : SS_NONE;
    while (row != SS_NONE && causes->count < enough && now() < deadline);
}

void causes_fold(Causes *causes, size_t row) {
    size_t end = row + 1;
    for (; end < causes->count && causes->rows[end].parent >= row; end++)
        ss_text_free(&causes->rows[end].value);
    memmove(&causes->rows[row + 1], &causes->rows[end],
            (causes->count - end) * sizeof *causes->rows);
    causes->count -= end - row - 1;
    for (size_t i = row + 1; i < causes->count; i++)
        causes->rows[i].parent -= causes->rows[i].parent >= end ? end - row - 1 : 0;
    causes->rows[row].is_open = false;
}

void causes_unroll(Causes *causes, ss_session *session, size_t row) {
    enum { LONGEST_TURN = 40 };
    causes_fold(causes, row);
    causes->rows[row].is_repeat = false;
    causes->rows[row].is_unrolled = true;
    causes_unfold(causes, session, row, LONGEST_TURN, 0.05);
}
