/* What the recorded step read and wrote, worked out from its item and the state that it left. */
#include "languages/five/view.h"

static Op op_of_step(const FiveProgram *program) {
    return program->cells[program->step.pc].op;
}

static bool reads_accumulator(Op op) {
    if (five_sets_accumulator(op))
        return op != OP_NUMBER && op != OP_READ;
    return op == OP_ENQUEUE || op == OP_SKIP_IF_ZERO || op == OP_PRINT_NUMBER ||
           op == OP_PRINT_CHARACTER;
}

static bool rotated(const FiveProgram *program) {
    Op op = op_of_step(program);
    return (op == OP_ROTATE_LEFT || op == OP_ROTATE_RIGHT) && program->state.queue.count > 1;
}

/* The Value pane follows the last write, so that is the one which the rule changed, if any. */
void five_note_touches(Machine *machine) {
    const FiveProgram *program = machine->state;
    const FiveState *state = &program->state;
    Op op = op_of_step(program);
    bool jumped = state->pc != program->cells[program->step.pc].end;
    bool jump_last = jumped && !five_rewrote_accumulator(program);
    if (reads_accumulator(op))
        machine_touch(machine, SS_READ, ROOT_ACCUMULATOR, SS_UNSET);
    if (program->step.dequeued || rotated(program))
        machine_touch(machine, SS_WRITE, ROOT_QUEUE, SS_UNSET);
    if (op == OP_ENQUEUE)
        machine_touch(machine, SS_WRITE, ROOT_QUEUE, state->queue.count - 1);
    if (op == OP_PUSH)
        machine_touch(machine, SS_WRITE, ROOT_STACK, state->stack.count - 1);
    if (op == OP_RETURN || op == OP_DISCARD)
        machine_touch(machine, SS_WRITE, ROOT_STACK, SS_UNSET);
    if (jumped && !jump_last)
        machine_touch(machine, SS_WRITE, ROOT_PC, SS_UNSET);
    if (five_sets_accumulator(op))
        machine_touch(machine, SS_WRITE, ROOT_ACCUMULATOR, SS_UNSET);
    if (jump_last)
        machine_touch(machine, SS_WRITE, ROOT_PC, SS_UNSET);
}

void five_describe_touch(Machine *machine, size_t index, ss_part part, size_t width,
                         ss_text *text) {
    const FiveProgram *program = machine->state;
    const Touch *touch = &machine->record.touches[index];
    uint64_t root = touch->slot.root;
    if (part == SS_FORMER) {
        Integer old =
            root == ROOT_PC ? integer_of((intptr_t)program->step.pc) : program->step.before;
        if (root < ROOT_QUEUE)
            integer_describe(text, SS_LITERAL, old, width);
    } else if (touch->access == SS_READ) {
        integer_describe(text, SS_LITERAL, program->step.before, width);
    } else if (part == SS_SUMMARY && five_describe_rewriting(program, root, width, text)) {
        return;
    } else if (touch->slot.index != SS_UNSET || root < ROOT_QUEUE) {
        integer_describe(text, SS_LITERAL, five_entry(&program->state, root, touch->slot.index),
                         width);
    } else if (part == SS_SUMMARY) {
        five_describe_entries(&program->state, root, width, text);
    }
}

/* Whether a dequeue or a rotation left another value at this index. */
static bool entry_moved(const FiveProgram *program, uint64_t index) {
    const Queue *queue = &program->state.queue;
    if (index >= queue->count)
        return program->step.dequeued && index == queue->count;
    uint64_t shift = op_of_step(program) == OP_ROTATE_RIGHT ? 1 : queue->count - 1;
    Integer old = program->step.dequeued && !index
                      ? program->step.unruled
                      : five_queue_at(queue, (index + shift) % queue->count);
    return !integer_equal(old, five_queue_at(queue, index));
}

/* A long queue of equal entries is taken to have changed, as a view may not walk it all. */
static bool rotation_changed(const FiveProgram *program) {
    enum { MOST_COMPARED = 64 };
    for (uint64_t i = 0; i < program->state.queue.count; i++)
        if (i == MOST_COMPARED || entry_moved(program, i))
            return true;
    return false;
}

bool five_changed(Machine *machine, const ss_path *path) {
    const FiveProgram *program = machine->state;
    const FiveState *state = &program->state;
    Op op = op_of_step(program);
    uint64_t root = path->at[0];
    if (path->depth > (root < ROOT_QUEUE ? 1U : 2U))
        return false;
    if (root == ROOT_ACCUMULATOR)
        return !integer_equal(program->step.before, state->accumulator);
    if (path->depth == 1)
        return root != ROOT_QUEUE || !rotated(program) || rotation_changed(program);
    if (root == ROOT_STACK)
        return op == OP_PUSH || path->at[1] == state->stack.count;
    return op == OP_ENQUEUE || entry_moved(program, path->at[1]);
}
