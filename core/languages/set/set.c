/* Set: one command, 52 variables and a line counter. docs/set.md gives the language. */
#include "languages/set/view.h"

static bool add_variables(Machine *machine, SetProgram *program) {
    for (SlotNumber slot = 0; slot < SLOT_FIRST_CONSTANT; slot++) {
        Integer value = integer_of(slot < SET_VARIABLES ? setlang_initial_value(slot) : 0);
        if (!LIST_PUSH(&machine->memory, program->slots, value))
            return false;
    }
    return true;
}

static bool resolve_jumps(Machine *machine, SetProgram *program) {
    for (size_t i = 0; i < program->statements.count; i++) {
        Statement *statement = &program->statements.items[i];
        if (statement->target != SLOT_LINE || !setlang_value_is_constant(statement))
            continue;
        Integer line;
        if (!setlang_constant_value(machine, statement, &line))
            return false;
        statement->destination = program->statements.items + setlang_destination(program, line);
        integer_drop(&machine->memory, line);
    }
    return true;
}

static bool load(Machine *machine) {
    SetProgram *program = machine->state = memory_zeroed(&machine->memory, 1, sizeof *program);
    if (!program || !add_variables(machine, program) || !setlang_parse(machine, program) ||
        !resolve_jumps(machine, program))
        return false;
    setlang_order_roots(program);
    machine->next = program->statements.count ? 0 : SS_NONE;
    return true;
}

static void drop_all(Memory *memory, const Integer *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        integer_drop(memory, values[i]);
}

static void unload(Machine *machine) {
    SetProgram *program = machine->state;
    setlang_forget_step(machine);
    drop_all(&machine->memory, program->slots.items, program->slots.count);
    LIST_FREE(&machine->memory, program->slots);
    LIST_FREE(&machine->memory, program->statements);
    LIST_FREE(&machine->memory, program->statement_from);
    memory_free(&machine->memory, program);
}

static void *save(Machine *machine) {
    const SetProgram *program = machine->state;
    Integer *variables = memory_alloc(&machine->memory, SET_VARIABLES * sizeof *variables);
    for (size_t i = 0; variables && i < SET_VARIABLES; i++)
        variables[i] = integer_hold(program->slots.items[i]);
    return variables;
}

static void restore(Machine *machine, const void *saved) {
    SetProgram *program = machine->state;
    const Integer *variables = saved;
    setlang_forget_step(machine);
    for (size_t i = 0; i < SET_VARIABLES; i++)
        integer_move(&machine->memory, &program->slots.items[i], integer_hold(variables[i]));
}

static void discard(Machine *machine, void *saved) {
    drop_all(&machine->memory, saved, SET_VARIABLES);
    memory_free(&machine->memory, saved);
}

static bool writes(Machine *machine, size_t instruction, const Watchpoint *watchpoint) {
    const SetProgram *program = machine->state;
    SlotNumber target = program->statements.items[instruction].target;
    return target != SLOT_PORT && program->root_of[target] == watchpoint->slot.root;
}

static const char *set_node(Machine *machine, const ss_path *path, const NewValue *value) {
    SetProgram *program = machine->state;
    SlotNumber slot = program->roots[path->at[0]];
    Integer integer;
    if (slot == SLOT_LINE)
        return "the line counter cannot be set, only the variables";
    if (!integer_from_number(machine, value->number, &integer))
        return NO_MEMORY_LEFT;
    setlang_forget_step(machine);
    integer_move(&machine->memory, &program->slots.items[slot], integer);
    return NULL;
}

static const Editing editing = {.set_node = set_node};

const Language set_language = {
    .comment_mark = "> ",
    .load = load,
    .unload = unload,
    .run = setlang_run,
    .writes = writes,
    .save = save,
    .restore = restore,
    .discard = discard,
    .describe_instruction = setlang_describe_instruction,
    .node_at = setlang_node_at,
    .describe_node = setlang_describe_node,
    .explain_node = setlang_explain_node,
    .number_at = setlang_number_at,
    .describe_touch = setlang_describe_touch,
    .explain_step = setlang_explain_step,
    .changed = setlang_changed,
    .check = setlang_check,
    .write_state = setlang_write_state,
    .editing = &editing,
};
