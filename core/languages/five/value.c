/* The Value pane: above all, what the 1 = 5 rule has just done to a number. */
#include "languages/five/view.h"

static void add_digits_line(const char *label, Integer number, Integer unruled, size_t width,
                            ss_text *text) {
    ss_text_add(text, SS_FAINT, label);
    five_describe_digits(number, unruled, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
}

/*
 * before  1019
 * 1 = 5   ↓ ↓
 * after   5059
 */
static void draw_rewriting(Integer unruled, Integer ruled, size_t width, ss_text *text) {
    enum { MARGIN = 8 };
    size_t room = width > MARGIN ? width - MARGIN : 0;
    ss_text digits = text_like(text);
    five_describe_digits(unruled, unruled, room, &digits);
    add_digits_line("before  ", unruled, unruled, room, text);
    ss_text_add(text, SS_CAUTION, "1 = 5");
    for (size_t i = 0; i < digits.length; i++) {
        if (digits.styles[i] == SS_FOCUS) {
            ss_text_pad(text, MARGIN + i);
            ss_text_add(text, SS_CAUTION, "↓");
        }
    }
    ss_text_add(text, SS_PLAIN, "\n");
    add_digits_line("after   ", ruled, unruled, room, text);
    ss_text_free(&digits);
}

static void explain_rule(const FiveProgram *program, size_t width, ss_text *text) {
    if (program->dialect != IN_35)
        text_paragraph(text, SS_FAINT, width, "1 = 5 is always on.");
    else if (program->state.rule_on)
        text_paragraph(text, SS_CAUTION, width, "1 = 5 is on for the next step.");
    else
        text_paragraph(text, SS_FAINT, width, "1 = 5 is off until a \\.");
}

static void explain_accumulator(const FiveProgram *program, size_t width, ss_text *text) {
    const FiveStep *step = &program->step;
    Integer value = program->state.accumulator;
    if (five_rewrote_accumulator(program))
        draw_rewriting(step->unruled, value, width, text);
    integer_describe_bases(text, value, width);
    ss_text_add(text, SS_PLAIN, "\n");
    if (step->done && !integer_equal(step->before, value)) {
        ss_text_add(text, SS_FAINT, "was ");
        integer_describe(text, SS_FAINT, step->before, width / 2);
        ss_text_add(text, SS_PLAIN, "\n");
    }
    explain_rule(program, width, text);
}

/* "ahead: 7‥9, 50, 55‥60", the positions that straight code would run from here. */
static void describe_way_ahead(const FiveProgram *program, size_t width, ss_text *text) {
    ss_text_add(text, SS_FAINT, "straight on:");
    const char *separator = " ";
    for (uint32_t from = program->state.pc; from < program->length; separator = ", ") {
        uint32_t to = from + 1;
        while (to < program->length && five_rule_word(to) == to)
            to++;
        size_t fits = text->length;
        ss_text_add(text, SS_FAINT, separator);
        five_describe_range(from, to, SS_ADDRESS, text);
        if (text->column + 3 > width) {
            text_truncate(text, fits);
            ss_text_add(text, SS_FAINT, "…");
            break;
        }
        from = (uint32_t)five_rule_word(to);
    }
    ss_text_add(text, SS_PLAIN, "\n");
}

static void explain_pc(const FiveProgram *program, size_t width, ss_text *text) {
    uint32_t pc = program->state.pc;
    if (five_rewrote_pc(program)) {
        draw_rewriting(integer_of((intptr_t)program->step.next), integer_of((intptr_t)pc), width,
                       text);
        ss_text_add(text, SS_CAUTION, "jumps over ");
        five_describe_range(program->step.next, pc, SS_CAUTION, text);
        ss_text_add(text, SS_PLAIN, "\n");
    }
    text_paragraph(text, SS_STRONG, width, "%u, %s %u position%s", (unsigned)pc,
                   pc < program->length ? "among" : "past the", (unsigned)program->length,
                   plural(program->length));
    if (program->dialect != IN_35 && pc < program->length)
        describe_way_ahead(program, width, text);
    explain_rule(program, width, text);
    text_paragraph(text, SS_FAINT, width, "Rows marked ✗ can never run.");
}

static void explain_entries(const FiveState *state, uint64_t root, size_t width, ss_text *text) {
    five_describe_entries(state, root, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
    text_paragraph(
        text, SS_FAINT, width, "%s",
        root == ROOT_QUEUE
            ? "Front first. ? adds at the back; a negative acc takes from the front."
            : "Top last. { pushes its position; } pops one and goes there; | drops one.");
}

static void explain_entry(const FiveState *state, const ss_path *path, size_t width,
                          ss_text *text) {
    Integer value = five_entry(state, path->at[0], path->at[1]);
    if (path->at[0] == ROOT_STACK) {
        text_paragraph(text, SS_PLAIN, width, "The { at position %u pushed this, for a } to go to.",
                       (unsigned)integer_small(value));
        return;
    }
    integer_describe_bases(text, value, width);
    ss_text_add(text, SS_PLAIN, "\n");
    text_paragraph(text, SS_FAINT, width, "%s ahead of it in the queue",
                   path->at[1] ? ss_grouped(path->at[1]).digits : "none");
}

void five_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                       ss_text *text) {
    (void)focus;
    const FiveProgram *program = machine->state;
    if (path->depth == 2)
        explain_entry(&program->state, path, width, text);
    else if (path->at[0] == ROOT_ACCUMULATOR)
        explain_accumulator(program, width, text);
    else if (path->at[0] == ROOT_PC)
        explain_pc(program, width, text);
    else
        explain_entries(&program->state, path->at[0], width, text);
}
