/* A definition as a row of the Source pane, scrolled so that the live expression is in view. */
#include "languages/hsl/view.h"

#include <string.h>

typedef struct {
    const char *code; /* Program.text, which is all ASCII */
    Extent focus;
    bool in_words;
} Row;

/* How a character reads in the gloss, or NULL if as itself. */
static const char *reading(const Row *row, size_t at) {
    static const char *const readings[128] = {
        ['|'] = " ∪ ",  ['&'] = " ∩ ",     ['!'] = " ∖ ",          ['='] = " = ",
        ['/'] = " of ", ['\\'] = " over ", ['%'] = " again from ", [';'] = "; ",
        ['*'] = "all",  ['<'] = "left ",   ['>'] = "right ",
    };
    return row->in_words ? readings[row->code[at] & 0x7F] : NULL;
}

static size_t columns_of(const Row *row, size_t at) {
    const char *words = reading(row, at);
    size_t columns = words ? 0 : 1;
    for (; words && *words; words++)
        columns += (*words & 0xC0) != 0x80;
    return columns;
}

/* The columns that a stretch takes, counted only until they pass `most`. */
static size_t measure(const Row *row, size_t from, size_t to, size_t most) {
    size_t columns = 0;
    while (from < to && columns <= most)
        columns += columns_of(row, from++);
    return columns;
}

/* A digit takes the style of what it follows, as in "#1" and "x2". */
static ss_style style_of(char c, ss_style before) {
    if (c >= '0' && c <= '9')
        return before == SS_ADDRESS || before == SS_DISPATCH ? before : SS_LITERAL;
    if (strchr("#@", c))
        return SS_DISPATCH;
    if (strchr("|&!/\\%<>.", c))
        return SS_OPERATOR;
    if (strchr("{}", c))
        return SS_KEYWORD;
    if (c == '*')
        return SS_LITERAL;
    return strchr("[]();= ", c) ? SS_PLAIN : SS_ADDRESS;
}

static void write_stretch(const Row *row, size_t from, size_t to, size_t end, ss_text *text) {
    size_t ellipsis = text->ascii ? 3 : 1;
    size_t fits = text->length;
    ss_style style = SS_PLAIN;
    for (size_t at = from; at < to && text->column <= end; at++) {
        char alone[] = {row->code[at], 0};
        const char *words = reading(row, at) ? reading(row, at) : alone;
        bool doubles_space = *words == ' ' && text->length && text->bytes[text->length - 1] == ' ';
        bool live = at >= row->focus.from && at < row->focus.to;
        style = style_of(row->code[at], style);
        ss_text_add(text, live ? SS_FOCUS : style, words + doubles_space);
        if (text->column + ellipsis <= end)
            fits = text->length;
    }
    if (text->column > end) {
        text_truncate(text, fits);
        ss_text_add(text, SS_FAINT, "…");
    }
}

/* Where to begin so that the focus is in the middle of `room`, or the row's end is at its end. */
static size_t scroll(const Row *row, Extent whole, size_t room) {
    size_t spare = room - MIN(room, measure(row, row->focus.from, row->focus.to, room));
    size_t lead = spare - MIN(spare / 2, measure(row, row->focus.to, whole.to, room));
    size_t from = row->focus.from;
    while (from > whole.from && columns_of(row, from - 1) <= lead)
        lead -= columns_of(row, --from);
    return from;
}

void hsl_describe_instruction(Machine *machine, size_t row_number, ss_form form, size_t width,
                              ss_text *text) {
    Hsl *hsl = hsl_of(machine);
    const Definition *definition = &hsl->program.definitions.items[row_number + PREDEFINED];
    const Frame *top = hsl_top(&hsl->search);
    Row row = {hsl->program.text.items, {0, 0}, form == SS_GLOSS};
    if (top && hsl_row_of(&hsl->program, top->site) == row_number)
        row.focus = hsl->program.exprs.items[top->site].extent;

    size_t end = text->column + MIN(width, SIZE_MAX / 2);
    size_t ellipsis = text->ascii ? 3 : 1;
    Extent rest = definition->whole;
    if (row.focus.to && measure(&row, rest.from, row.focus.to, width) + ellipsis > width &&
        measure(&row, rest.from, rest.to, width) > width) {
        size_t name = definition->name.to - definition->name.from;
        if (name <= width / 3) {
            write_stretch(&row, rest.from, definition->name.to, end, text);
            rest.from = definition->name.to;
        }
        size_t from = scroll(&row, rest, room_until(text, end - MIN(end, 2 * ellipsis)));
        if (from > rest.from)
            ss_text_add(text, SS_FAINT, "…");
        rest.from = (uint32_t)from;
    }
    write_stretch(&row, rest.from, rest.to, end, text);
}
