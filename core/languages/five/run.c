/*
 * The semantics. An item either gives the accumulator a new value or acts on something else, never
 * both, so each step does all that can fail before it changes anything.
 */

#include "languages/five/view.h"

/* ---- Items that set the accumulator ---- */

static bool cube(Machine *machine, Integer value, Integer *result) {
    Integer square;
    if (!integer_multiply(machine, value, value, &square))
        return false;
    bool done = integer_multiply(machine, square, value, result);
    integer_drop(&machine->memory, square);
    return done;
}

HOT bool compute(Machine *machine, FiveProgram *program, Op op, Integer *value) {
    Integer accumulator = program->state.accumulator;
    uint32_t pc = program->state.pc;
    switch (op) {
    case OP_NUMBER:
        return integer_parse(machine, five_code(program, pc, program->cells[pc].end), value);
    case OP_SHIFT_LEFT:
        return integer_multiply(machine, accumulator, integer_of(10), value);
    case OP_SHIFT_RIGHT:
        return integer_divide(machine, accumulator, 10, value);
    case OP_INCREMENT:
        return integer_add(machine, accumulator, integer_of(1), value);
    case OP_DECREMENT:
        return integer_subtract(machine, accumulator, integer_of(1), value);
    case OP_SQUARE:
        return integer_multiply(machine, accumulator, accumulator, value);
    case OP_CUBE:
        return cube(machine, accumulator, value);
    case OP_COUNT:
        return five_count_fives(machine, accumulator, value);
    case OP_READ:
        return five_read(machine, value, &program->step.input_ended);
    default:
        *value = integer_hold(accumulator);
        return true;
    }
}

/* Finding the digits of a long number is slow, so what is known of them is used. */
static bool apply_rule(Machine *machine, Op op, bool dequeued, Integer value, Integer *result) {
    const FiveProgram *program = machine->state;
    bool has_no_ones =
        dequeued ? program->dialect != IN_35 : op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    if (has_no_ones) {
        *result = integer_hold(value);
        return true;
    }
    if (!dequeued && (op == OP_INCREMENT || op == OP_DECREMENT))
        return five_rule_neighbour(machine, value, result);
    return five_rule(machine, value, result);
}

/* Takes over `value`. */
HOT bool settle(Machine *machine, FiveProgram *program, Op op, bool dequeued, Integer value,
                FiveStep *step) {
    FiveState *state = &program->state;
    Memory *memory = &machine->memory;
    if (step) {
        step->unruled = integer_hold(value);
        step->dequeued = dequeued;
    }
    if (state->rule_on || op == OP_RULE) {
        Integer ruled = integer_of(0);
        bool done = apply_rule(machine, op, dequeued, value, &ruled);
        integer_drop(memory, value);
        value = ruled;
        if (!done)
            return false;
    }
    if (dequeued && !five_queue_drop_front(memory, &state->queue)) {
        integer_drop(memory, value);
        return false;
    }
    integer_move(memory, &state->accumulator, value);
    return true;
}

static bool fail_to_dequeue(Machine *machine) {
    machine_error(machine, "the accumulator went below 0, and the queue is empty");
    return machine_hint(machine,
                        "a negative accumulator is replaced from the queue, which ? adds to");
}

HOT bool set_accumulator(Machine *machine, FiveProgram *program, Op op, FiveStep *step) {
    const FiveState *state = &program->state;
    bool negative = op == OP_NOT || (op == OP_DECREMENT && integer_is_zero(state->accumulator));
    if (negative && !state->queue.count)
        return fail_to_dequeue(machine);
    if (negative)
        return settle(machine, program, op, true, integer_hold(five_queue_at(&state->queue, 0)),
                      step);
    Integer value;
    return compute(machine, program, op, &value) &&
           settle(machine, program, op, false, value, step);
}

/* A line that was read goes back if the step then fails. */
static bool read_accumulator(Machine *machine, FiveStep *step) {
    TapePosition before = machine->tape.at;
    if (set_accumulator(machine, machine->state, OP_READ, step))
        return true;
    machine->tape.at = before;
    return false;
}

/* ---- The other items ---- */

static bool fail_unclosed(Machine *machine, uint32_t position) {
    return machine_error_at(machine, five_item_span(machine->state, position),
                            "this string has no closing backquote");
}

HOT bool skip(Machine *machine, const FiveProgram *program, uint32_t *next) {
    *next = five_skip_target(program, program->state.pc);
    return *next != NOWHERE || fail_unclosed(machine, program->state.pc + 1);
}

HOT bool push(Machine *machine, FiveState *state) {
    uint32_t *top = stack_push(&machine->memory, &state->stack, sizeof *top);
    if (top)
        *top = state->pc;
    return top != NULL;
}

static bool fail_to_pop(Machine *machine) {
    machine_error(machine, "there is no position to pop: the stack is empty");
    return machine_hint(machine, "each } or | needs a { to have run");
}

HOT bool pop(Machine *machine, Stack *stack, uint32_t *position) {
    if (!stack->count)
        return fail_to_pop(machine);
    if (position)
        *position = five_stack_at(stack, stack->count - 1);
    stack_pop(&machine->memory, stack);
    return true;
}

static bool print_string(Machine *machine, const FiveProgram *program, const Cell *cell) {
    if (cell->end == NOWHERE)
        return fail_unclosed(machine, program->state.pc);
    Slice words = five_code(program, program->state.pc + 1, cell->end - 1);
    if (!machine_spend(machine, words.size / 4))
        return false;
    machine_print(machine, words.size ? words.at : "\n", MAX(words.size, 1));
    return true;
}

/* `next` arrives as the position after the item. */
HOT bool perform(Machine *machine, FiveProgram *program, const Cell *cell, uint32_t *next,
                 FiveStep *step) {
    FiveState *state = &program->state;
    switch (cell->op) {
    case OP_NOTHING:
    case OP_CLOSE:
        return true;
    case OP_ENQUEUE:
        return five_queue_add(&machine->memory, &state->queue, state->accumulator);
    case OP_ROTATE_LEFT:
    case OP_ROTATE_RIGHT:
        return state->queue.count < 2 ||
               five_queue_rotate(&machine->memory, &state->queue,
                                 cell->op == OP_ROTATE_LEFT ? FRONT : BACK);
    case OP_SKIP:
        return skip(machine, program, next);
    case OP_SKIP_IF_ZERO:
        return !integer_is_zero(state->accumulator) || skip(machine, program, next);
    case OP_PUSH:
        return push(machine, state);
    case OP_RETURN:
        return pop(machine, &state->stack, next);
    case OP_DISCARD:
        return pop(machine, &state->stack, step ? &step->discarded : NULL);
    case OP_JUMP:
        *next = cell->target;
        return *next != NOWHERE || machine_error(machine, "this [ has no matching ]");
    case OP_STRING:
        return print_string(machine, program, cell);
    case OP_PRINT_NUMBER:
        return five_print_number(machine, state->accumulator);
    case OP_PRINT_CHARACTER:
        return five_print_character(machine, state->accumulator);
    case OP_READ:
        return read_accumulator(machine, step);
    /* Loops count with these two, so they are spared a second dispatch. */
    case OP_INCREMENT:
        return set_accumulator(machine, program, OP_INCREMENT, step);
    case OP_DECREMENT:
        return set_accumulator(machine, program, OP_DECREMENT, step);
    default:
        return set_accumulator(machine, program, cell->op, step);
    }
}

/* ---- Steps. `step` is NULL in the fast loop, where inlining removes all that records. ---- */

/* The counter may stand inside a row, so an error is placed at its very position. */
static ss_status fail(Machine *machine, const FiveProgram *program) {
    ss_status status = machine_failure(machine);
    if ((status == SS_ERROR || status == SS_LIMIT) && !machine->problem.line)
        machine_blame(machine, five_item_span(program, program->state.pc));
    return status;
}

/* Moving on within a row continues it. */
static bool continues(const Cell *from, const Cell *to) {
    return to > from && to->row == from->row;
}

static ss_status arrive(Machine *machine, const FiveProgram *program, const Cell *from) {
    bool finished = program->state.pc >= program->length;
    const Cell *cell = finished ? NULL : &program->cells[program->state.pc];
    machine->next = cell ? cell->row : SS_NONE;
    machine->midway = cell && continues(from, cell);
    return finished ? SS_FINISHED : SS_PAUSED;
}

/* Returns the new counter, or NOWHERE if the step fails. */
HOT uint32_t advance(Machine *machine, FiveProgram *program, const Cell *cell, FiveStep *step) {
    FiveState *state = &program->state;
    uint32_t next = cell->end;
    if (!perform(machine, program, cell, &next, step))
        return NOWHERE;
    if (step)
        step->next = next;
    if (state->rule_on) {
        next = (uint32_t)five_rule_word(next);
        state->rule_on = program->dialect != IN_35;
    }
    if (cell->op == OP_RULE)
        state->rule_on = true;
    machine->steps++;
    return state->pc = next;
}

HOT ss_status run(Machine *machine, FiveProgram *program, bool is_attended, FiveStep *step) {
    const Cell *cells = program->cells;
    const uint32_t length = program->length;
    const Cell *cell = &cells[program->state.pc];
    const Cell *last = NULL;
    size_t entered = machine->midway ? SS_NONE : machine->next;
    uint32_t pc;
    while ((pc = advance(machine, program, cell, step)) < length) {
        if (is_attended || step)
            machine_count(machine, entered);
        last = cell;
        cell = &cells[pc];
        entered = is_attended && !continues(last, cell) ? cell->row : SS_NONE;
        if (step || machine_should_pause(machine, entered))
            return arrive(machine, program, last);
    }
    if (pc != NOWHERE) {
        machine_count(machine, entered);
        return arrive(machine, program, cell);
    }
    if (last)
        arrive(machine, program, last);
    return fail(machine, program);
}

static ss_status run_recorded(Machine *machine, FiveProgram *program) {
    FiveStep *step = &program->step;
    step->pc = program->state.pc;
    step->before = integer_hold(program->state.accumulator);
    ss_status status = run(machine, program, false, step);
    step->done = status == SS_PAUSED || status == SS_FINISHED;
    if (step->done)
        five_note_touches(machine);
    return status;
}

void five_forget_step(Machine *machine) {
    FiveStep *step = &((FiveProgram *)machine->state)->step;
    integer_drop(&machine->memory, step->before);
    integer_drop(&machine->memory, step->unruled);
    *step = (FiveStep){0};
}

ss_status five_run(Machine *machine) {
    FiveProgram *program = machine->state;
    five_forget_step(machine);
    ss_status status;
    if (machine->recording)
        status = run_recorded(machine, program);
    else if (machine->stop_count || machine->activity.counting)
        status = run(machine, program, true, NULL);
    else
        status = run(machine, program, false, NULL);
    machine->depth = program->state.stack.count;
    return status;
}
