/* Toi: one-character instructions that work on a single finite set. See docs/toi.md. */
#include "languages/toi/view.h"

static State share_state(const State *state) {
    return (State){state->set, stack_share(&state->loops), stack_share(&state->printing)};
}

static void free_state(Memory *memory, State *state) {
    stack_free(memory, &state->loops);
    stack_free(memory, &state->printing);
}

static bool load(Machine *machine) {
    Toi *toi = memory_zeroed(&machine->memory, 1, sizeof *toi);
    if (!toi)
        return false;
    machine->state = toi;
    toi->machine = toi->store.machine = machine;
    if (!toi_parse(toi))
        return false;
    machine->next = toi->code.count ? 0 : SS_NONE;
    return true;
}

static void unload(Machine *machine) {
    Toi *toi = machine->state;
    free_state(&machine->memory, &toi->state);
    finite_close(&toi->store);
    LIST_FREE(&machine->memory, toi->code);
    LIST_FREE(&machine->memory, toi->slips);
    LIST_FREE(&machine->memory, toi->output);
    memory_free(&machine->memory, toi);
}

static void *save(Machine *machine) {
    Toi *toi = machine->state;
    State *saved = finite_hold(&toi->store, &toi->state, sizeof *saved);
    if (saved)
        *saved = share_state(&toi->state);
    return saved;
}

static void restore(Machine *machine, const void *saved) {
    Toi *toi = machine->state;
    free_state(&machine->memory, &toi->state);
    toi->state = share_state(saved);
}

static void discard(Machine *machine, void *saved) {
    free_state(&machine->memory, saved);
    finite_release(&toi_of(machine)->store, saved);
}

static bool writes(Machine *machine, size_t instruction, const Watchpoint *watchpoint) {
    Opcode opcode = toi_of(machine)->code.items[instruction].opcode;
    return opcode >= OP_ENTER || (opcode <= OP_WRAP && watchpoint->slot.root == ROOT_S);
}

/* A test works on a copy, and a for-each takes each member from S as it first was. */
static uint64_t taken_from(Machine *machine) {
    const Toi *toi = toi_of(machine);
    const Instruction *part = &toi->code.items[machine->record.instruction];
    bool goes_on = machine->next <= part->repeat;
    bool is_taken = part->each ? goes_on && (part->opcode == OP_DECIDE || part->opcode == OP_REPEAT)
                               : part->opcode == OP_DECIDE;
    return is_taken ? toi->loop_before.found_at : SS_UNSET;
}

static ss_call call_at(Machine *machine, size_t index, ss_text *name) {
    const Loop *loop = toi_loop(toi_of(machine), machine->depth - 1 - index);
    if (name)
        ss_text_format(name, SS_PLAIN, "loop at %s",
                       listing_where(&machine->listing, loop->enter).string);
    return (ss_call){loop->enter, loop->enter, loop->turn - 1, SS_CALL_ROUTINE};
}

static const Editing editing = {.set_node = toi_set_node, .is_literal = toi_is_literal};

const Language toi_language = {
    .load = load,
    .unload = unload,
    .run = toi_run,
    .writes = writes,
    .taken_from = taken_from,
    .rewritten_roots = UINT64_MAX,
    .unread_roots = 1 << ROOT_OVER | 1 << ROOT_DONE,
    .call_at = call_at,
    .save = save,
    .restore = restore,
    .discard = discard,
    .describe_instruction = toi_describe_instruction,
    .node_at = toi_node_at,
    .describe_node = toi_describe_node,
    .explain_node = toi_explain_node,
    .number_at = toi_number_at,
    .describe_frame = toi_describe_frame,
    .draw = toi_draw,
    .describe_touch = toi_describe_touch,
    .explain_step = toi_explain_step,
    .changed = toi_changed,
    .check = toi_check,
    .editing = &editing,
};
