/* One step, the plain way. This is what the language means; fast.c must agree with it. */
#include "languages/s5/machine/run.h"

#include "languages/s5/machine/access.h"
#include "languages/s5/machine/frames.h"

/* In place of the instruction to run next. */
#define FAILED (RETURN - 1)
#define NOT_A_STEP (RETURN - 2) /* loaded code has been entered; its first step is at `next` */

static Set trace_operand(S5 *s5, Operand operand, Set value) {
    if (s5->machine->recording)
        set_assign(&s5->store, &s5->trace.operands[operand], set_retain(value));
    return value;
}

static Set read_operand(S5 *s5, const Address *address, Operand operand) {
    s5->trace.operand = operand;
    return trace_operand(s5, operand, s5_read(s5, address));
}

/* ---- Calls ---- */

static uint32_t entry_of(const S5 *s5, Set subroutine) {
    return s5_body_start(&s5->program, set_node(subroutine)->body);
}

static uint32_t call(S5 *s5, const Instruction *instruction, uint32_t at) {
    if (instruction->b.base != AT_NOTHING) {
        Set condition = read_operand(s5, &instruction->b, OPERAND_B);
        if (!condition)
            return FAILED;
        bool holds = set_length(condition);
        set_release(&s5->store, condition);
        if (!holds)
            return instruction->next;
    }
    Set target = read_operand(s5, &instruction->a, OPERAND_A);
    if (!target)
        return FAILED;
    uint32_t entry = FAILED;
    if (set_is_subroutine(target))
        entry = entry_of(s5, target);
    else
        s5_fail(s5, (Fault){.kind = NOT_CALLABLE, .address = instruction->a, .culprit = target});
    set_release(&s5->store, target);
    if (entry == FAILED)
        return FAILED;
    if (entry == RETURN)
        return instruction->next;
    bool is_turn = !listing_goes_on(&s5->machine->listing, at);
    Frame *frame =
        s5_is_last(instruction) ? reuse_frame(s5, NULL, at, is_turn) : push_frame(s5, at);
    return frame ? entry : FAILED;
}

/* ---- Operations ---- */

static bool apply(S5 *s5, const Instruction *instruction, Set a, Set b) {
    Set result = trace_operand(s5, OPERAND_D, s5_operate(&s5->store, instruction->op, a, b));
    return result && s5_write(s5, &instruction->d, result);
}

static uint32_t enter_operand(S5 *s5, uint32_t site, Set operand, bool is_b) {
    Frame *frame = push_frame(s5, site);
    if (!frame)
        return FAILED;
    frame->runs_b = is_b;
    s5->world.stage = OPERANDS_UNREAD;
    s5->machine->next = entry_of(s5, operand);
    return NOT_A_STEP;
}

/*
 * An operand that is loaded code runs before the operation does. Both operands are pushed on
 * `waiting`, so that the operation later uses the values that it read now, and the operand's body
 * is entered as a call would be. Leaving that frame comes back to this same instruction, with
 * `stage` saying how far it had got. Invariant: `waiting` has one entry for each frame whose site
 * is an operation, and one more while `stage` is not OPERANDS_UNREAD.
 */
static uint32_t suspend_operation(S5 *s5, uint32_t site, Set a, Set b) {
    Store *store = &s5->store;
    Set items[] = {set_intern(store, set_retain(a)), set_intern(store, set_retain(b)),
                   s5->world.waiting};
    Set waiting =
        items[0] && items[1] ? set_intern(store, set_of(store, items, COUNT_OF(items))) : NO_SET;
    set_release(store, items[0]);
    set_release(store, items[1]);
    bool runs_b = !s5_has_code_to_run(s5, a);
    uint32_t next = waiting ? enter_operand(s5, site, runs_b ? b : a, runs_b) : FAILED;
    if (next == FAILED)
        set_release(store, waiting);
    else
        set_assign(store, &s5->world.waiting, waiting);
    return next;
}

/* Runs B if that is still to do; else finishes the operation, and pops its operands. */
static uint32_t resume_operation(S5 *s5, const Instruction *instruction, uint32_t at) {
    World *world = &s5->world;
    assert(set_length(world->waiting) == 3);
    Set a = set_at(world->waiting, 0);
    Set b = set_at(world->waiting, 1);
    if (world->stage == RAN_A && s5_has_code_to_run(s5, b))
        return enter_operand(s5, at, b, true);
    if (!apply(s5, instruction, trace_operand(s5, OPERAND_A, a), trace_operand(s5, OPERAND_B, b)))
        return FAILED;
    set_assign(&s5->store, &world->waiting, set_retain(set_at(world->waiting, 2)));
    world->stage = OPERANDS_UNREAD;
    return instruction->next;
}

static uint32_t operate(S5 *s5, const Instruction *instruction, uint32_t at) {
    if (s5->world.stage != OPERANDS_UNREAD)
        return resume_operation(s5, instruction, at);
    Set a = read_operand(s5, &instruction->a, OPERAND_A);
    if (!a)
        return FAILED;
    Set b = instruction->copies ? trace_operand(s5, OPERAND_B, set_retain(a))
                                : read_operand(s5, &instruction->b, OPERAND_B);
    uint32_t next = FAILED;
    if (b && (s5_has_code_to_run(s5, a) || s5_has_code_to_run(s5, b)))
        next = suspend_operation(s5, at, a, b);
    else if (b && apply(s5, instruction, a, b))
        next = instruction->next;
    set_release(&s5->store, a);
    set_release(&s5->store, b);
    return next;
}

static bool define(S5 *s5, const Instruction *instruction, uint32_t at) {
    Set subroutine = trace_operand(s5, OPERAND_D, s5_subroutine(s5, at));
    return subroutine && s5_write(s5, &instruction->d, set_retain(subroutine));
}

/* ---- Steps ---- */

static uint32_t execute(S5 *s5, const Instruction *instruction, uint32_t at) {
    if (instruction->op <= OP_DIFFERENCE)
        return operate(s5, instruction, at);
    if (instruction->op == OP_CALL)
        return call(s5, instruction, at);
    bool done =
        instruction->op == OP_SELECT ? s5_select(s5, instruction) : define(s5, instruction, at);
    return done ? instruction->next : FAILED;
}

/* Loading code can move the instructions, so one that may load it is run from a copy. */
static uint32_t execute_at(S5 *s5, uint32_t at) {
    const Instruction *instruction = &s5->program.instructions.items[at];
    if (!instruction->reads_port)
        return execute(s5, instruction, at);
    Instruction copy = *instruction;
    PortMark mark = s5_mark_ports(s5);
    uint32_t next = execute(s5, &copy, at);
    if (next == FAILED)
        s5_unread_ports(s5, &mark);
    return next;
}

/* Where a step began. Entering loaded code is part of the step that runs its first instruction. */
typedef struct {
    uint32_t at;
    size_t depth;
    Stage stage;
    PortMark ports;
} Start;

/* A step that fails must leave nothing behind, not even the code that it entered. */
static void leave_entered_code(S5 *s5, const Start *start) {
    World *world = &s5->world;
    size_t pushed = world->frames.count - start->depth - (start->stage != OPERANDS_UNREAD);
    for (; pushed; pushed--)
        set_assign(&s5->store, &world->waiting, set_retain(set_at(world->waiting, 2)));
    while (world->frames.count > start->depth)
        stack_pop(&s5->machine->memory, &world->frames);
    world->stage = start->stage;
    s5->machine->next = start->at;
    size_t shown = s5->machine->shown;
    s5_unread_ports(s5, &start->ports);
    /* An error is shown at its instruction, even if that was only just read. */
    if (s5->machine->problem.status == SS_ERROR && !s5->machine->problem.bad_input)
        s5->machine->shown = shown;
}

/* Goes on into loaded code, however deep, until an instruction has run. */
static uint32_t run_entered_code(S5 *s5, const Start *start) {
    Machine *machine = s5->machine;
    uint32_t at = start->at, next = NOT_A_STEP;
    while (next == NOT_A_STEP) {
        if (machine->recording) {
            s5_clear_trace(s5);
            s5->trace.entered = at;
            machine->record.instruction = machine->next;
            machine->record.count = 0;
        }
        at = (uint32_t)machine->next;
        next = machine_spend(machine, 8) ? execute_at(s5, at) : FAILED;
    }
    if (next == FAILED)
        leave_entered_code(s5, start);
    return next;
}

#ifndef NDEBUG
/* The invariant of suspend_operation. Only the innermost frames are looked at, to keep it quick. */
static bool is_waiting_in_step(const S5 *s5) {
    enum { MOST_FRAMES = 8 };
    const Stack *frames = &s5->world.frames;
    size_t wanted = s5->world.stage != OPERANDS_UNREAD;
    for (size_t i = 1; i <= MIN(frames->count, MOST_FRAMES); i++)
        wanted += s5->program.instructions.items[frame_below(frames, i)->site].op != OP_CALL;
    Set waiting = s5->world.waiting;
    for (; wanted && set_length(waiting); wanted--)
        waiting = set_at(waiting, 2);
    return !wanted && (frames->count > MOST_FRAMES || !set_length(waiting));
}
#endif

ss_status s5_step(S5 *s5) {
    assert(!s5->lowered.loaded.count);
    Machine *machine = s5->machine;
    Start start = {(uint32_t)machine->next, s5->world.frames.count, s5->world.stage,
                   s5_mark_ports(s5)};
    uint32_t next = execute_at(s5, start.at);
    if (next == NOT_A_STEP)
        next = run_entered_code(s5, &start);
    if (next == FAILED)
        return machine_failure(machine);
    machine_count(machine, start.stage == OPERANDS_UNREAD ? start.at : SS_NONE);

    machine->steps++;
    machine->next = next == RETURN ? leave_bodies(s5) : next;
    assert(is_waiting_in_step(s5));
    if (!set_length(s5->world.roots[ROOT_U]))
        return SS_HALTED;
    return machine->next == RETURN ? SS_FINISHED : SS_PAUSED;
}
