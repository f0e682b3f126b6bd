/* The table that works out a set's value: a column for each element, or for each long run. */
#include "languages/s5/view/describe.h"

enum { ELEMENT_WIDTH = 7, TOTAL_WIDTH = 9, LABEL_WIDTH = 12, MOST_COLUMNS = 200, MOST_BLOCKS = 40 };
enum { ELEMENTS, EFFECTS, TOTALS, DIGITS, ROWS };

typedef struct {
    Set set;
    WorkingStyle style;
    size_t gap;
    bool ascii;
    ss_text rows[ROWS];
} Working;

typedef struct {
    uint64_t start, end;
} Column;

static Column column_at(const Working *working, uint64_t index) {
    Column column;
    uint64_t focus = working->style.focus;
    set_find_run(working->set, index, &column.start, &column.end);
    if (focus >= column.start && focus < index)
        column.start = focus + 1;
    if (focus >= index && focus < column.end)
        column.end = focus;
    return index == focus || column.end - column.start < SHORTEST_FOLD ? (Column){index, index + 1}
                                                                       : column;
}

static bool is_empty_at(Set set, uint64_t index) {
    return index < set_length(set) && !set_length(set_at(set, index));
}

/* A doubling opens a binary digit as 0, and a ∅ straight after it makes that digit a 1. */
static void describe_digit(Set set, Column column, ss_text *text) {
    uint64_t zeros = column.end - column.start - is_empty_at(set, column.end);
    if (is_empty_at(set, column.start))
        ss_text_add(text, SS_STRONG, "1");
    else if (zeros > 4)
        ss_text_add(text, SS_STRONG, "0…0");
    else
        text_repeat(text, SS_STRONG, "0", (size_t)zeros);
    if (!zeros && !is_empty_at(set, column.start))
        ss_text_add(text, SS_FAINT, "└──");
}

static void describe_cell(const Working *working, Column column, size_t row, ss_text *text) {
    Set element = set_at(working->set, column.start);
    uint64_t count = column.end - column.start;
    if (row == EFFECTS) {
        s5_describe_effect(element, count, set_length(element) ? SS_OPERATOR : SS_ADDRESS, text);
    } else if (row == TOTALS) {
        s5_describe_value(working->set, column.end, TOTAL_WIDTH, text);
    } else if (row == DIGITS) {
        describe_digit(working->set, column, text);
    } else {
        if (working->style.as_tokens)
            ss_text_add(text, SS_PLAIN, set_length(element) ? "sets" : "set");
        else if (!s5_describe_literal(element, ELEMENT_WIDTH, SS_PLAIN, text))
            ss_text_add(text, SS_PLAIN, "{…}");
        if (count > 1)
            ss_text_format(text, SS_FAINT, "×%llu", (unsigned long long)count);
    }
}

/* Only in a canonical set is each element part of one digit. */
static size_t row_count(const Working *working) {
    bool wanted = working->style.in_full || working->style.focus != SS_UNSET;
    return wanted && set_is_canonical(working->set) ? ROWS : DIGITS;
}

static size_t width_of(const Working *working, Column column) {
    size_t width = 0;
    ss_text cell = {.ascii = working->ascii};
    for (size_t row = 0; row < row_count(working); row++) {
        ss_text_clear(&cell);
        describe_cell(working, column, row, &cell);
        width = MAX(width, cell.column);
    }
    ss_text_free(&cell);
    return width + working->gap;
}

static void add_column(Working *working, Column column) {
    size_t end = working->rows[ELEMENTS].column + width_of(working, column);
    for (size_t row = 0; row < row_count(working); row++) {
        ss_text *text = &working->rows[row];
        size_t start = text->length;
        describe_cell(working, column, row, text);
        if (column.start == working->style.focus) {
            ss_text_pad(text, end - working->gap);
            text_restyle(text, start, SS_FOCUS);
        }
        ss_text_pad(text, end);
    }
}

static void add_columns(Working *working, Column range) {
    for (uint64_t at = range.start; at < range.end;) {
        Column column = column_at(working, at);
        add_column(working, column);
        at = column.end;
    }
}

static void add_ellipsis(Working *working) {
    for (size_t row = 0; row < row_count(working); row++)
        ss_text_add(&working->rows[row], SS_FAINT, "… ");
}

static void flush(Working *working, ss_text *text) {
    for (size_t row = 0; row < ROWS; row++) {
        ss_text *line = &working->rows[row];
        while (line->length && line->bytes[line->length - 1] == ' ' &&
               line->styles[line->length - 1] != SS_FOCUS)
            text_truncate(line, line->length - 1);
        text_append(text, line);
        if (row == DIGITS && line->length && working->style.in_full)
            ss_text_add(text, SS_FAINT, "   in binary");
        ss_text_add(text, SS_PLAIN, row < row_count(working) ? "\n" : "");
        ss_text_free(line);
    }
}

/* Widens the range by one column, if that keeps within `bounds` and there is room for it. */
static bool grow(const Working *working, Column *range, bool leftward, Column bounds,
                 size_t *room) {
    if (leftward ? range->start <= bounds.start : range->end >= bounds.end)
        return false;
    Column column = column_at(working, leftward ? range->start - 1 : range->end);
    size_t width = width_of(working, column);
    if (width > *room && range->start < range->end)
        return false;
    *room -= MIN(width, *room);
    *range = (Column){MIN(range->start, column.start), MAX(range->end, column.end)};
    return true;
}

static Column fill_from(const Working *working, uint64_t start, size_t room) {
    Column range = {start, start};
    room += working->gap;
    for (int i = 0; i < MOST_COLUMNS &&
                    grow(working, &range, false, (Column){0, set_length(working->set)}, &room);
         i++)
        continue;
    return range;
}

static void show_around_focus(Working *working, size_t room) {
    Column all = {0, set_length(working->set)};
    Column range = {working->style.focus, working->style.focus};
    for (bool grew = true; grew;) {
        grew = grow(working, &range, false, all, &room);
        grew |= grow(working, &range, true, all, &room);
    }
    if (range.start)
        add_ellipsis(working);
    add_columns(working, range);
    if (range.end < all.end)
        add_ellipsis(working);
}

static void show_both_ends(Working *working, uint64_t start, size_t room) {
    uint64_t length = set_length(working->set);
    Column head = {start, start}, tail = {length, length};
    for (bool grew = true; grew;) {
        grew = grow(working, &tail, true, (Column){head.end, length}, &room);
        grew |= grow(working, &head, false, (Column){0, tail.start}, &room);
    }
    add_columns(working, head);
    if (head.end < tail.start)
        add_ellipsis(working);
    add_columns(working, tail);
}

void s5_describe_working(Set set, WorkingStyle style, size_t width, ss_text *text) {
    Working working = {set, style, 2, text->ascii, {{0}}};
    for (size_t row = 0; row < ROWS; row++)
        working.rows[row] = text_like(text);
    uint64_t length = set_length(set);
    width = MIN(width, (size_t)MOST_COLUMNS) - (style.in_full ? MIN(width, LABEL_WIDTH) : 0);
    if (!style.in_full && fill_from(&working, 0, width).end < length)
        working.gap = 1;

    Column range = fill_from(&working, 0, width);
    for (int block = 1; style.in_full && range.end < length && block < MOST_BLOCKS; block++) {
        add_columns(&working, range);
        flush(&working, text);
        ss_text_add(text, SS_PLAIN, "\n");
        range = fill_from(&working, range.end, width);
    }
    size_t ellipsis = text->ascii ? 4 : 2;
    if (range.end == length)
        add_columns(&working, range);
    else if (style.focus != SS_UNSET)
        show_around_focus(&working, width - MIN(width, 2 * ellipsis - 1));
    else
        show_both_ends(&working, range.start, width - MIN(width, ellipsis - 1));
    flush(&working, text);
}
