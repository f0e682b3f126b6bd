#include "languages/s5/machine/run.h"

#include "languages/s5/machine/access.h"
#include "languages/s5/machine/code.h"
#include "languages/s5/machine/shortcuts.h"

/* In place of the instruction to run next. */
#define FAILED (RETURN - 1)
#define NOT_A_STEP (RETURN - 2) /* loaded code has been entered; its first step is at `next` */

HOT void trace_operand(S5 *s5, Operand operand, Set value, bool recording) {
    if (recording)
        set_assign(&s5->store, &s5->trace.operands[operand], set_retain(value));
}

/* ---- Frames ---- */

static const Instruction *head_of(const S5 *s5, Set subroutine) {
    return &s5->program.instructions.items[set_node(subroutine)->body];
}

HOT const Frame *frame_below(const Stack *frames, size_t distance) {
    return stack_at(frames, frames->count - distance, sizeof(Frame));
}

typedef struct {
    unsigned period, alike;
} Recursion;

/* Recursion is noticed as it happens, so that showing it folded costs nothing. */
HOT Recursion notice_recursion(const Stack *frames, uint32_t site) {
    enum { LONGEST_PERIOD = 4 };
    const Frame *top = frames->count ? frame_below(frames, 1) : NULL;
    if (top && top->period && frame_below(frames, top->period)->site == site)
        return (Recursion){(unsigned)top->period, top->alike + 1U};
    for (unsigned period = 1; period <= MIN(frames->count, LONGEST_PERIOD); period++)
        if (frame_below(frames, period)->site == site)
            return (Recursion){period, 1};
    return (Recursion){0, 0};
}

HOT bool push_frame(S5 *s5, uint32_t site, bool runs_b) {
    Recursion recursion = notice_recursion(&s5->world.frames, site);
    Frame *frame = stack_push(&s5->machine->memory, &s5->world.frames, sizeof *frame);
    if (frame)
        *frame = (Frame){.site = site,
                         .entry = site,
                         .alike = recursion.alike,
                         .period = recursion.period & 7,
                         .runs_b = runs_b};
    return frame;
}

/* Leaves the bodies that are over. Returning is not a step, and cannot fail. */
HOT uint32_t leave_bodies(S5 *s5) {
    Stack *frames = &s5->world.frames;
    uint32_t next = RETURN;
    while (next == RETURN && frames->count) {
        const Frame *frame = frame_below(frames, 1);
        const Instruction *site = &s5->program.instructions.items[frame->site];
        next = site->op == OP_CALL ? site->next : frame->site;
        if (site->op != OP_CALL)
            s5->world.stage = frame->runs_b ? RAN_B : RAN_A;
        stack_pop(&s5->machine->memory, frames);
    }
    return next;
}

static uint32_t refuse_call(S5 *s5, const Address *target, Set found) {
    s5_fail(s5, (Fault){.kind = NOT_CALLABLE, .address = *target, .culprit = found});
    set_release(&s5->store, found);
    return FAILED;
}

HOT uint32_t call(S5 *s5, const Instruction *instruction, uint32_t at, bool recording) {
    Store *store = &s5->store;
    if (instruction->b.base != AT_NOTHING) {
        Set condition = read_operand(s5, &instruction->b, OPERAND_B, recording);
        if (!condition)
            return FAILED;
        trace_operand(s5, OPERAND_B, condition, recording);
        bool holds =
            set_is_inline(condition) ? condition != EMPTY_SET : set_node(condition)->length != 0;
        set_release(store, condition);
        if (!holds)
            return instruction->next;
    }
    Set target = read_operand(s5, &instruction->a, OPERAND_A, recording);
    if (!target)
        return FAILED;
    trace_operand(s5, OPERAND_A, target, recording);
    if (!set_is_subroutine(target))
        return refuse_call(s5, &instruction->a, target);
    uint32_t entry = head_of(s5, target)->entry;
    set_release(store, target);
    if (entry == RETURN)
        return instruction->next;
    if (instruction->next != RETURN || instruction->owner == RETURN)
        return push_frame(s5, at, false) ? entry : FAILED;
    Frame *frame = stack_edit_top(&s5->machine->memory, &s5->world.frames, sizeof *frame);
    if (!frame)
        return FAILED;
    frame->entry = at;
    frame->loops++;
    return entry;
}

/* ---- Operations ---- */

HOT bool apply(S5 *s5, const Instruction *instruction, Set a, Set b, bool recording) {
    Set result = instruction->op == OP_UNION
                     ? set_union(&s5->store, a, b)
                     : set_sift(&s5->store, a, b, instruction->op == OP_INTERSECTION);
    trace_operand(s5, OPERAND_D, result, recording);
    return result && write_result(s5, &instruction->d, result, recording);
}

static uint32_t enter_operand(S5 *s5, uint32_t site, Set operand, bool is_b) {
    if (!push_frame(s5, site, is_b))
        return FAILED;
    s5->world.stage = OPERANDS_UNREAD;
    s5->machine->next = head_of(s5, operand)->entry;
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
static uint32_t resume_operation(S5 *s5, const Instruction *instruction, uint32_t at,
                                 bool recording) {
    World *world = &s5->world;
    Set a = set_at(world->waiting, 0);
    Set b = set_at(world->waiting, 1);
    if (world->stage == RAN_A && s5_has_code_to_run(s5, b))
        return enter_operand(s5, at, b, true);
    trace_operand(s5, OPERAND_A, a, recording);
    trace_operand(s5, OPERAND_B, b, recording);
    if (!apply(s5, instruction, a, b, recording))
        return FAILED;
    set_assign(&s5->store, &world->waiting, set_retain(set_at(world->waiting, 2)));
    world->stage = OPERANDS_UNREAD;
    return instruction->next;
}

/* U ← U ∪ B, and the same for C, need no copy when the operand is the root's only other holder. */
static bool grow_in_place(S5 *s5, const Instruction *instruction, Set a, Set b) {
    const Address *d = &instruction->d;
    bool whole = (d->base == AT_U || d->base == AT_C) && !d->wraps && !d->suffix_count;
    if (instruction->op != OP_UNION || !whole || set_is_inline(a) ||
        a != s5->world.roots[d->base == AT_C])
        return false;
    set_node(a)->holders--;
    bool grown = set_try_append(&s5->store, a, b);
    s5_open_window(s5);
    set_node(a)->holders++;
    s5->writable = grown ? s5->writable : 0;
    return grown;
}

/* Takes over both operands, at least one of which is a node. */
static uint32_t operate_on_nodes(S5 *s5, const Instruction *instruction, uint32_t at, Set a, Set b,
                                 bool recording) {
    uint32_t next = instruction->next;
    if (s5_has_code_to_run(s5, a) || s5_has_code_to_run(s5, b))
        next = suspend_operation(s5, at, a, b);
    else if (!grow_in_place(s5, instruction, a, b) && !apply(s5, instruction, a, b, recording))
        next = FAILED;
    set_release(&s5->store, a);
    set_release(&s5->store, b);
    return next;
}

HOT uint32_t operate(S5 *s5, const Instruction *instruction, uint32_t at, bool recording) {
    if (!LIKELY(s5->world.stage == OPERANDS_UNREAD))
        return resume_operation(s5, instruction, at, recording);
    Set a = read_operand(s5, &instruction->a, OPERAND_A, recording);
    if (!a)
        return FAILED;
    trace_operand(s5, OPERAND_A, a, recording);
    Set b = instruction->copies ? set_retain(a)
                                : read_operand(s5, &instruction->b, OPERAND_B, recording);
    if (!b) {
        set_release(&s5->store, a);
        return FAILED;
    }
    trace_operand(s5, OPERAND_B, b, recording);
    if (!LIKELY(set_is_inline(a & b)))
        return operate_on_nodes(s5, instruction, at, a, b, recording);
    return apply(s5, instruction, a, b, recording) ? instruction->next : FAILED;
}

static uint32_t define(S5 *s5, const Instruction *instruction, uint32_t at, bool recording) {
    Set subroutine = s5_subroutine(s5, at);
    trace_operand(s5, OPERAND_D, subroutine, recording);
    return subroutine && s5_write(s5, &instruction->d, set_retain(subroutine)) ? instruction->next
                                                                               : FAILED;
}

/* ---- The loop ---- */

HOT uint32_t execute(S5 *s5, const Instruction *instruction, uint32_t at, bool recording) {
    if (instruction->op <= OP_DIFFERENCE)
        return operate(s5, instruction, at, recording);
    if (instruction->op == OP_CALL)
        return call(s5, instruction, at, recording);
    if (instruction->op == OP_SELECT)
        return s5_select(s5, instruction) ? instruction->next : FAILED;
    return define(s5, instruction, at, recording);
}

/* What reading a port changes, to be put back if the step then fails. */
typedef struct {
    TapePosition tape;
    Unread unread[DESCRIPTORS];
    size_t shown;
} PortMark;

HOT void mark_ports(const S5 *s5, PortMark *mark) {
    mark->tape = s5->machine->tape.at;
    mark->shown = s5->machine->shown;
    for (size_t i = 0; i < DESCRIPTORS; i++)
        mark->unread[i] = s5->world.descriptors[i].unread;
}

static void unread_ports(S5 *s5, const PortMark *mark) {
    s5->machine->tape.at = mark->tape;
    s5->machine->shown = mark->shown;
    for (size_t i = 0; i < DESCRIPTORS; i++)
        s5->world.descriptors[i].unread = mark->unread[i];
}

static void begin_record(S5 *s5, uint32_t at, uint32_t entered) {
    s5_clear_trace(s5);
    s5->trace.entered = entered;
    s5->machine->record.instruction = at;
    s5->machine->record.count = 0;
}

HOT ss_status loop(S5 *s5, bool recording) {
    Machine *machine = s5->machine;
    PortMark mark = {0};
    Instruction copy;
    for (uint32_t at = (uint32_t)machine->next;;) {
        const Instruction *instruction = &s5->program.instructions.items[at];
        if (instruction->reads_port) {
            mark_ports(s5, &mark);
            /* Loading code can move the instructions. */
            if (instruction->reads_code)
                copy = *instruction, instruction = &copy;
        }
        uint32_t next = execute(s5, instruction, at, recording);
        if (!LIKELY(next < NOT_A_STEP)) {
            if (next == NOT_A_STEP) {
                if (recording)
                    begin_record(s5, (uint32_t)machine->next, at);
                at = (uint32_t)machine->next;
                if (machine_spend(machine, 8))
                    continue;
                return machine_failure(machine);
            }
            if (next == FAILED) {
                if (instruction->reads_port)
                    unread_ports(s5, &mark);
                return machine_failure(machine);
            }
            next = leave_bodies(s5);
        }
        machine->steps++;
        machine->next = at = next;
        if (!LIKELY(s5->readable) && !set_length(s5->world.roots[ROOT_U]))
            return SS_HALTED;
        if (next == RETURN)
            return SS_FINISHED;
        if (machine_should_pause(machine, next))
            return SS_PAUSED;
    }
}

ss_status s5_run(Machine *machine) {
    S5 *s5 = machine->state;
    s5_clear_trace(s5);
    s5_open_window(s5);
    ss_status status = machine->recording ? loop(s5, true) : loop(s5, false);
    if (machine->next == RETURN)
        machine->next = SS_NONE;
    machine->depth = s5->world.frames.count;
    machine->midway = s5->world.stage != OPERANDS_UNREAD;
    return status;
}
