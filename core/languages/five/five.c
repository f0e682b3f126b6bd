/* 5, and its dialects 15 and 35: every digit 1 becomes a 5. docs/five.md gives the language. */
#include "languages/five/view.h"

static SourceKind source_kind(const ss_file *file) {
    (void)file;
    return SOURCE_VERBATIM;
}

static bool load(Machine *machine) {
    FiveProgram *program = machine->state = memory_zeroed(&machine->memory, 1, sizeof *program);
    if (!program || !five_load(machine, program) || !five_find_reach(&machine->memory, program))
        return false;
    for (uint32_t at = 0; machine->listing.sources.items->assumed && at < program->length; at++)
        machine_warn_of_encoding(machine, five_span(program, at, at + 1));
    program->state.rule_on = program->dialect != IN_35;
    machine->next = program->rows.count ? 0 : SS_NONE;
    return true;
}

static FiveState share_state(FiveState *state) {
    return (FiveState){integer_hold(state->accumulator), five_queue_share(&state->queue),
                       stack_share(&state->stack), state->pc, state->rule_on};
}

static void free_state(Memory *memory, FiveState *state) {
    integer_drop(memory, state->accumulator);
    five_queue_free(memory, &state->queue);
    stack_free(memory, &state->stack);
}

static void unload(Machine *machine) {
    FiveProgram *program = machine->state;
    five_forget_step(machine);
    free_state(&machine->memory, &program->state);
    LIST_FREE(&machine->memory, program->code);
    LIST_FREE(&machine->memory, program->rows);
    memory_free(&machine->memory, program->cells);
    memory_free(&machine->memory, program);
}

static void *save(Machine *machine) {
    FiveProgram *program = machine->state;
    FiveState *saved = memory_alloc(&machine->memory, sizeof *saved);
    if (saved)
        *saved = share_state(&program->state);
    return saved;
}

static void restore(Machine *machine, const void *saved) {
    FiveProgram *program = machine->state;
    FiveState wanted = *(const FiveState *)saved;
    five_forget_step(machine);
    free_state(&machine->memory, &program->state);
    program->state = share_state(&wanted);
}

static void discard(Machine *machine, void *saved) {
    free_state(&machine->memory, saved);
    memory_free(&machine->memory, saved);
}

static bool may_write(Op op, uint64_t root) {
    if (root == ROOT_ACCUMULATOR)
        return five_sets_accumulator(op);
    if (root == ROOT_STACK)
        return op >= OP_PUSH && op <= OP_DISCARD;
    return root == ROOT_PC || op == OP_NOT || op == OP_DECREMENT ||
           (op >= OP_ENQUEUE && op <= OP_ROTATE_RIGHT);
}

/* The counter can land inside a row, and what it finds there may do anything. */
static bool writes(Machine *machine, size_t instruction, const Watchpoint *watchpoint) {
    const FiveProgram *program = machine->state;
    const Row *row = &program->rows.items[instruction];
    for (uint32_t at = row->start; at < row->end; at++)
        if (may_write(program->cells[at].op, watchpoint->slot.root))
            return true;
    return false;
}

/* Each position on the stack is a loop under way; the one outside it waits at its "{". */
static ss_call call_at(Machine *machine, size_t index, ss_text *name) {
    const FiveProgram *program = machine->state;
    uint32_t position = five_stack_at(&program->state.stack, index);
    if (name)
        ss_text_format(name, SS_DISPATCH, "loop from pc %u", (unsigned)position);
    return (ss_call){program->cells[position].row, program->cells[position].row, 0,
                     SS_CALL_ROUTINE};
}

/* While the rule is on no step may find a digit 1, so the user's number is ruled like any other. */
static const char *set_node(Machine *machine, const ss_path *path, const NewValue *value) {
    FiveState *state = &((FiveProgram *)machine->state)->state;
    Integer given, ruled;
    if (path->at[0] != ROOT_ACCUMULATOR)
        return "only the accumulator can be set, as in acc = 4";
    if (mpz_sgn(value->number) < 0)
        return "the accumulator is never below 0";
    if (!integer_from_number(machine, value->number, &given))
        return NO_MEMORY_LEFT;
    if (state->rule_on) {
        bool is_ruled = five_rule(machine, given, &ruled);
        integer_drop(&machine->memory, given);
        if (!is_ruled)
            return NO_MEMORY_LEFT;
        given = ruled;
    }
    five_forget_step(machine);
    integer_move(&machine->memory, &state->accumulator, given);
    return NULL;
}

static const Editing editing = {.set_node = set_node};

const Language five_language = {
    .comment_mark = "( ",
    .source_kind = source_kind,
    .load = load,
    .unload = unload,
    .run = five_run,
    .writes = writes,
    .rewritten_roots = 1 << ROOT_QUEUE,
    .unread_roots = 1 << ROOT_PC | 1 << ROOT_STACK,
    .call_at = call_at,
    .save = save,
    .restore = restore,
    .discard = discard,
    .describe_instruction = five_describe_instruction,
    .node_at = five_node_at,
    .describe_node = five_describe_node,
    .explain_node = five_explain_node,
    .number_at = five_number_at,
    .describe_touch = five_describe_touch,
    .explain_step = five_explain_step,
    .changed = five_changed,
    .check = five_check,
    .write_state = five_write_state,
    .editing = &editing,
};
