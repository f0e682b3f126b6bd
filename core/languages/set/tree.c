/* The state as a flat tree: the line counter, the variables in use, then the others. */
#include "languages/set/view.h"

#include <stdio.h>

static bool in_use(const SetProgram *program, SlotNumber variable) {
    return (program->variables_read | program->variables_set) >> variable & 1;
}

static void add_root(SetProgram *program, SlotNumber slot, uint8_t *count) {
    program->root_of[slot] = *count;
    program->roots[(*count)++] = (uint8_t)slot;
}

void setlang_order_roots(SetProgram *program) {
    uint8_t count = 0;
    add_root(program, SLOT_LINE, &count);
    for (SlotNumber variable = 0; variable < SET_VARIABLES; variable++)
        if (in_use(program, variable))
            add_root(program, variable, &count);
    for (SlotNumber variable = 0; variable < SET_VARIABLES; variable++)
        if (!in_use(program, variable))
            add_root(program, variable, &count);
}

/* At the end, the counter stands one past the last line. */
static Integer value_of(const Machine *machine, SlotNumber slot) {
    const SetProgram *program = machine->state;
    if (slot != SLOT_LINE)
        return program->slots.items[slot];
    size_t line = machine->next == SS_NONE ? program->statement_from.count + 1
                                           : program->statements.items[machine->next].line;
    return integer_of((intptr_t)line);
}

static SlotNumber slot_at(const Machine *machine, const ss_path *path) {
    return ((const SetProgram *)machine->state)->roots[path->at[0]];
}

bool setlang_node_at(Machine *machine, const ss_path *path, ss_node *node) {
    if (!path->depth) {
        node->children = SET_VARIABLES + 1;
        return true;
    }
    if (path->depth > 1 || path->at[0] > SET_VARIABLES)
        return false;
    if (slot_at(machine, path) == SLOT_LINE)
        node->instruction = MIN(machine->next, machine->shown - 1); /* the last, at the end */
    return true;
}

static void summarise(const Machine *machine, SlotNumber slot, ss_text *text) {
    Integer value = value_of(machine, slot);
    if (slot == SLOT_LINE)
        ss_text_add(text, SS_DISPATCH, machine->next == SS_NONE ? "past the end" : "line counter");
    else if (!in_use(machine->state, slot))
        ss_text_add(text, SS_FAINT, "unused");
    else if (integer_is_small(value) && integer_small(value) >= ' ' && integer_small(value) <= '~')
        text_add_byte(text, SS_LITERAL, (uint32_t)integer_small(value));
}

void setlang_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                           ss_text *text) {
    SlotNumber slot = slot_at(machine, path);
    bool idle = slot != SLOT_LINE && !in_use(machine->state, slot);
    if (part == SS_LABEL)
        ss_text_format(text, idle ? SS_FAINT : SS_ADDRESS, "%c", setlang_name(slot));
    else if (part == SS_SUMMARY)
        summarise(machine, slot, text);
    else if (part == SS_NUMBER)
        integer_describe(text, idle ? SS_FAINT : SS_LITERAL, value_of(machine, slot), width);
}

static void explain_counter(const Machine *machine, size_t width, ss_text *text) {
    const SetProgram *program = machine->state;
    size_t lines = program->statement_from.count;
    if (machine->next == SS_NONE)
        text_paragraph(text, SS_STRONG, width, "Past the last line, %zu", lines);
    else
        text_paragraph(text, SS_STRONG, width, "Line %u of %zu runs next",
                       (unsigned)program->statements.items[machine->next].line, lines);
    if (program->hidden_lines)
        text_paragraph(text, SS_CAUTION, width, "The #! line is not counted.");
    text_paragraph(text, SS_FAINT, width,
                   "Reading ? gives the line being run. Storing in it is a jump.");
}

static bool reads(const Statement *statement, SlotNumber variable) {
    for (size_t operand = 0; operand < OPERANDS; operand++)
        if (setlang_has_operand(statement, operand) && statement->operands[operand] == variable)
            return true;
    return false;
}

/* "set on 1, 3", as far as it fits. */
static void list_lines(const SetProgram *program, SlotNumber variable, bool setting, size_t width,
                       ss_text *text) {
    enum { MOST_SEARCHED = 100000, ROOM_FOR_A_LINE = 10 };
    if (!((setting ? program->variables_set : program->variables_read) >> variable & 1)) {
        ss_text_add(text, SS_FAINT, setting ? "never set\n" : "never read\n");
        return;
    }
    ss_text_add(text, SS_FAINT, setting ? "set on line" : "read on line");
    const char *separator = " ";
    for (size_t i = 0; i < program->statements.count; i++) {
        const Statement *statement = &program->statements.items[i];
        bool found = setting ? statement->target == variable : reads(statement, variable);
        if (i == MOST_SEARCHED || (found && text->column + ROOM_FOR_A_LINE > width)) {
            ss_text_format(text, SS_FAINT, "%s…", separator);
            break;
        }
        if (found) {
            ss_text_format(text, SS_PLAIN, "%s%zu", separator,
                           statement->line + program->hidden_lines);
            separator = ", ";
        }
    }
    ss_text_add(text, SS_PLAIN, "\n");
}

void setlang_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                          ss_text *text) {
    (void)focus;
    SlotNumber slot = slot_at(machine, path);
    if (slot == SLOT_LINE) {
        explain_counter(machine, width, text);
        return;
    }
    integer_describe_bases(text, value_of(machine, slot), width);
    ss_text_add(text, SS_PLAIN, "\n");
    list_lines(machine->state, slot, true, width, text);
    list_lines(machine->state, slot, false, width, text);
    ss_text_format(text, SS_FAINT, "starts at %d\n", (int)setlang_initial_value(slot));
}

Numeric setlang_number_at(Machine *machine, const ss_path *path, mpz_t number) {
    return integer_export(value_of(machine, slot_at(machine, path)), number);
}

bool setlang_write_state(Machine *machine, uint64_t depth, Buffer *json) {
    (void)depth;
    for (SlotNumber slot = 0; slot <= SLOT_LINE; slot++) {
        char key[8];
        snprintf(key, sizeof key, ", \"%c\": ", setlang_name(slot));
        if (!buffer_add_string(&machine->memory, json, key) ||
            !integer_print(machine, value_of(machine, slot), json))
            return false;
    }
    return true;
}
