/* A statement as the Source pane shows it. */
#include "languages/set/view.h"

static void describe_operand(const SetProgram *program, const Statement *statement, size_t operand,
                             size_t width, ss_text *text) {
    SlotNumber slot = statement->operands[operand];
    if (setlang_is_line(statement, operand))
        ss_text_add(text, SS_ADDRESS, "?");
    else if (slot == SLOT_PORT)
        ss_text_add(text, SS_PORT, "input");
    else if (slot < SET_VARIABLES)
        ss_text_format(text, SS_ADDRESS, "%c", setlang_name(slot));
    else
        integer_describe(text, SS_LITERAL, program->slots.items[slot], width);
}

const char *setlang_sign(const Statement *statement, size_t operand) {
    if (operand == LEFT)
        return statement->test == TEST_EQUAL ? " = " : " ≠ ";
    return statement->combiner == COMBINE_ADD ? " + " : " − ";
}

void setlang_describe_part(const SetProgram *program, const Statement *statement, size_t operand,
                           size_t width, ss_text *text) {
    describe_operand(program, statement, operand, width, text);
    if (!setlang_has_operand(statement, operand + 1))
        return;
    ss_text_add(text, SS_OPERATOR, setlang_sign(statement, operand));
    describe_operand(program, statement, operand + 1, width, text);
}

static void describe_jump(const SetProgram *program, const Statement *statement, size_t width,
                          ss_text *text) {
    if (statement->destination == program->statements.items + program->statements.count) {
        ss_text_add(text, SS_KEYWORD, "stop");
        return;
    }
    if (!statement->destination) {
        ss_text_add(text, SS_KEYWORD, "go to ");
        setlang_describe_part(program, statement, FIRST, width, text);
        return;
    }
    /* The number that the pane's margin has, which is past any blank lines and comments. */
    uint32_t line = statement->destination->line;
    ss_text_add(text, SS_KEYWORD, "go to ");
    ss_text_format(text, SS_DISPATCH, "%zu %s", line + program->hidden_lines,
                   line > statement->line ? "↓" : "↑");
}

static void describe_print(const SetProgram *program, const Statement *statement, size_t width,
                           ss_text *text) {
    SlotNumber slot = statement->operands[FIRST];
    bool fixed = slot < SET_VARIABLES ? !(program->variables_set >> slot & 1) : slot != SLOT_PORT;
    ss_text_add(text, SS_PORT, "print ");
    if (fixed && !statement->combiner)
        text_add_byte(text, SS_LITERAL, integer_remainder(program->slots.items[slot], 256));
    else
        setlang_describe_part(program, statement, FIRST, width, text);
}

static void describe_gloss(const SetProgram *program, const Statement *statement, size_t width,
                           ss_text *text) {
    if (statement->test) {
        ss_text_add(text, SS_KEYWORD, "if ");
        setlang_describe_part(program, statement, LEFT, width, text);
        ss_text_add(text, SS_KEYWORD, ": ");
    }
    if (statement->target == SLOT_LINE) {
        describe_jump(program, statement, width, text);
    } else if (statement->target == SLOT_PORT) {
        describe_print(program, statement, width, text);
    } else {
        ss_text_format(text, SS_ADDRESS, "%c", setlang_name(statement->target));
        ss_text_add(text, SS_OPERATOR, " ← ");
        setlang_describe_part(program, statement, FIRST, width, text);
    }
}

static bool is_word(const char *at) {
    return setlang_is_letter(at[0]) && setlang_is_letter(at[1]);
}

static ss_style style_of(const char *at, bool after_letter) {
    if (setlang_is_letter(*at))
        return after_letter || is_word(at) ? SS_KEYWORD : SS_ADDRESS;
    if (*at == '?' || *at == '!')
        return *at == '?' ? SS_DISPATCH : SS_PORT;
    return setlang_is_digit(*at) ? SS_LITERAL : SS_OPERATOR;
}

static void describe_code(Slice code, size_t width, ss_text *text) {
    size_t start = text->length;
    text_excerpt(text, SS_PLAIN, code, width);
    for (size_t i = start; i < text->length && text->styles[i] == SS_PLAIN; i++)
        text->styles[i] =
            (unsigned char)style_of(text->bytes + i, i > start && is_word(text->bytes + i - 1));
}

void setlang_describe_instruction(Machine *machine, size_t instruction, ss_form form, size_t width,
                                  ss_text *text) {
    const SetProgram *program = machine->state;
    const Listing *listing = &machine->listing;
    if (form == SS_CODE)
        describe_code(listing_text(listing, listing_location(listing, instruction)->span), width,
                      text);
    else
        describe_gloss(program, &program->statements.items[instruction], width / 2, text);
}
