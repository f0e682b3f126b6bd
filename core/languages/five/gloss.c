/* Items and rows as the Source pane shows them. */
#include "languages/five/view.h"

#include <stdio.h>

void five_describe_range(uint32_t from, uint32_t to, ss_style style, ss_text *text) {
    ss_text_format(text, style, "%u", (unsigned)from);
    if (to > from + 1)
        ss_text_format(text, style, "‥%u", (unsigned)to - 1);
}

void five_describe_digits(Integer number, Integer unruled, size_t width, ss_text *text) {
    ss_text original = text_like(text);
    integer_describe(&original, SS_PLAIN, unruled, width);
    size_t start = text->length;
    integer_describe(text, SS_LITERAL, number, width);
    const char *digits = ss_text_string(&original);
    bool in_full = digits[0] >= '0' && digits[0] <= '9';
    for (size_t i = 0; in_full && digits[i] && start + i < text->length; i++)
        if (digits[i] == '1')
            text->styles[start + i] = SS_FOCUS;
    ss_text_free(&original);
}

static size_t room_after(size_t used, size_t width) {
    enum { LEAST = 6 };
    return width > used + LEAST ? width - used : LEAST;
}

static void describe_string(const FiveProgram *program, uint32_t position, size_t width,
                            ss_text *text) {
    uint32_t end = program->cells[position].end;
    if (end == NOWHERE) {
        ss_text_add(text, SS_BAD, "? no closing `");
    } else if (end == position + 2) {
        ss_text_add(text, SS_LITERAL, "a newline");
    } else {
        ss_text_add(text, SS_LITERAL, "\"");
        text_excerpt(text, SS_LITERAL, five_code(program, position + 1, end - 1),
                     room_after(2, width));
        ss_text_add(text, SS_LITERAL, "\"");
    }
}

void five_describe_item(const FiveProgram *program, uint32_t position, size_t width,
                        ss_text *text) {
    const Cell *cell = &program->cells[position];
    size_t start = text->column;
    ss_text_add(text, five_commands[cell->op].style, five_commands[cell->op].gloss);
    size_t room = room_after(text->column - start, width);
    if (cell->op == OP_NUMBER)
        text_excerpt(text, SS_LITERAL, five_code(program, position, cell->end), room);
    else if (cell->op == OP_STRING)
        describe_string(program, position, room, text);
    else if (cell->op == OP_JUMP && cell->target == NOWHERE)
        ss_text_add(text, SS_BAD, "? no matching ]");
    else if (cell->op == OP_JUMP)
        ss_text_format(text, SS_ADDRESS, "%u", (unsigned)cell->target);
}

/* Where the rule sends the counter after this item, if that is not where it was going. */
static void describe_leap(const FiveProgram *program, uint32_t position, ss_text *text) {
    const Cell *cell = &program->cells[position];
    bool ruled = cell->reached & (program->dialect == IN_35 ? REACHED_AFTER_BACKSLASH : REACHED);
    uint32_t next = cell->op == OP_JUMP ? cell->target : cell->end;
    if (cell->op == OP_SKIP)
        next = five_skip_target(program, position);
    if (ruled && cell->op != OP_RETURN && next < program->length && five_rule_word(next) != next)
        ss_text_format(text, SS_CAUTION, " ↓%u", (unsigned)five_rule_word(next));
}

/* "@12 ✗ ", aligned in every row. The "@" tells it from the line number beside it. */
static size_t describe_margin(const FiveProgram *program, uint32_t position, ss_style style,
                              const char *mark, size_t width, ss_text *text) {
    size_t start = text->column;
    int digits = snprintf(NULL, 0, "%u", (unsigned)LIST_LAST(program->rows).start);
    ss_text_format(text, style, "@%-*u %s ", digits, (unsigned)position, mark);
    return room_after(text->column - start, width);
}

/* Stands for a number or a string just after part of it has run as an item of its own. */
static void describe_inner_item(const FiveProgram *program, uint32_t position, size_t width,
                                ss_text *text) {
    size_t room = describe_margin(program, position, SS_CAUTION, "▸", width, text);
    five_describe_item(program, position, room, text);
}

/* "@12 ✗ acc ← acc + 1": the position, whether it can run, and what it does. */
static void describe_row(const FiveProgram *program, const Row *row, size_t width, ss_text *text) {

    bool blank = program->cells[row->start].op == OP_NOTHING;
    bool dead = row->entrance == NOWHERE;
    bool entered_inside = !dead && !blank && row->entrance != row->start;
    const char *mark = entered_inside ? "▸" : " ";
    if (dead)
        mark = "✗";
    size_t room =
        describe_margin(program, row->start, dead ? SS_BAD : SS_ADDRESS, mark, width, text);
    size_t start = text->length;
    five_describe_item(program, row->start, room, text);
    if (blank && row->end > row->start + 1)
        ss_text_format(text, SS_FAINT, " ×%u", (unsigned)(row->end - row->start));
    if (dead)
        text_restyle(text, start, SS_FAINT);
    else if (entered_inside)
        ss_text_format(text, SS_CAUTION, " from %u", (unsigned)row->entrance);
    else if (!blank)
        describe_leap(program, row->start, text);
}

void five_describe_instruction(Machine *machine, size_t instruction, ss_form form, size_t width,
                               ss_text *text) {
    const FiveProgram *program = machine->state;
    const Row *row = &program->rows.items[instruction];
    Op op = program->cells[row->start].op;
    uint32_t ran = program->step.pc;
    if (form == SS_CODE)
        text_excerpt(text, row->entrance == NOWHERE ? SS_FAINT : five_commands[op].style,
                     five_code(program, row->start, row->end), width);
    else if (program->step.done && op != OP_NOTHING && ran > row->start && ran < row->end)
        describe_inner_item(program, ran, width, text);
    else
        describe_row(program, row, width, text);
}
