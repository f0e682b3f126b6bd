/*
 * Steps are paid for a block at a time. Entering one takes all its steps from `left`, so at any
 * action the steps taken are end - left - action->steps, and stopping there gives the rest back.
 * Blocks are counted in the same way, by where they were entered.
 */
#include "languages/s5/machine/run.h"

#include "languages/s5/machine/words.h"

typedef struct {
    Action *at;        /* NULL at the end of the program */
    uint64_t steps;    /* taken before it */
    bool is_mid_block; /* its block had been entered */
} Halt;

/* Brings the number on one side of a guard up to date. False if its slot holds no set. */
HOT bool refresh_side(S5 *s5, const Register *registers, Check *check, size_t side) {
    uint32_t place = check->places[side];
    if (place == NO_REGISTER)
        return true;
    if (!registers[place].value)
        s5_load_register(s5, place);
    Set value = registers[place].value, seen = check->seen[side];
    if (value && (value != seen || !set_is_inline(value))) {
        bool has_counted = has_short_successor(seen) && value == bits_successor(seen);
        check->numbers[side] =
            has_counted ? check->numbers[side] + 1 : set_value(&s5->store, value);
        check->seen[side] = value;
    }
    return value;
}

/* Inlined, it would take the processor's registers from runs that have no condition. */
__attribute__((noinline)) static bool may_hold(S5 *s5, const Register *registers, Check *check) {
    if (!refresh_side(s5, registers, check, 0) || !refresh_side(s5, registers, check, 1))
        return true;
    uint64_t left = check->numbers[0], right = check->numbers[1];
    if (left == right)
        return check->accepts & EQUAL_TO || left == HUGE_VALUE;
    return check->accepts & (left < right ? LESS : GREATER);
}

HOT bool may_break(S5 *s5, const Register *registers, const Action *action) {
    if (action->mark & MARKED)
        return true;
    Check *check = &s5->lowered.checks.items[action->first_check];
    for (const Check *end = check + action->guards; check < end; check++) {
        Set value = check->canonical ? registers[check->places[0]].value : NO_SET;
        if (set_is_bits(value) && bits_are_canonical(value) ? value == check->canonical
                                                            : may_hold(s5, registers, check))
            return true;
    }
    return false;
}

/* Each action jumps straight to the next one's label, which takes an extension of gcc and clang. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
/* NOLINTBEGIN(bugprone-macro-parentheses): labels take none */
#define AS_LABEL(name) &&name,
#define DISPATCH(kind) goto *labels[kind]
/* NOLINTEND(bugprone-macro-parentheses) */

/* Goes on by this many actions if the first try did them, and otherwise has a second. */
#define ADVANCE(done, count) \
    if (!LIKELY(done))       \
        goto second_try;     \
    action += (count);       \
    DISPATCH(action->kind)

/* The same for an action that must know which step it is. */
#define TIMED(done)                              \
    machine->steps = end - left - action->steps; \
    ADVANCE(done, 1)

/* Written out at each jump, so that the processor learns where each one leads. */
#define ENTER()                                                             \
    if (!LIKELY(!action->mark && left >= action->steps && action->entries)) \
        goto GATE;                                                          \
    left -= action->steps;                                                  \
    action->entries++;                                                      \
    DISPATCH(action->own)

#define JUMP(found)                \
    if (!LIKELY(target = (found))) \
        goto second_try;           \
    action = target;               \
    ENTER()

static Halt loop(S5 *s5) {
    static const void *const labels[] = {ACTION_KINDS(AS_LABEL)};
    Machine *machine = s5->machine;
    Lowered *lowered = &s5->lowered;
    Interpreter vm = {
        s5, lowered->registers.items, lowered->actions.items, NULL, NULL, can_fuse_trip(s5), false};
    Action *action = &vm.actions[machine->next], *target;
    uint64_t end = machine->until, left = end - machine->steps;
    uint32_t next;
    goto enter;

GATE:
    if (action->mark && machine->stop_count && may_break(s5, vm.registers, action))
        goto halt;
enter:
    if (action->mark & OBSERVED &&
        !s5_observe(s5, action, end - left, s5->world.frames.count + (vm.caller != NULL)))
        goto halt;
    if (left < action->steps)
        goto halt;
    left -= action->steps;
    if (!action->entries++) {
        assert(lowered->entered.count < lowered->entered.capacity);
        lowered->entered.items[lowered->entered.count++] = action->number;
    }
    DISPATCH(action->own);

    /* clang-format off */
CLEAR:        ADVANCE(deliver(&vm, &action->d, EMPTY_SET, false), 1);
UNION:        ADVANCE(do_union(&vm, action), 1);
SIFT:         ADVANCE(do_sift(&vm, action), 1);
SELECT:       ADVANCE(do_select(&vm, action), 1);
COPY:         ADVANCE(do_copy(&vm, action, false), 1);
NEAR_COPY:    ADVANCE(do_copy(&vm, action, true), 1);
COMPARE:      ADVANCE(do_compare(&vm, action, false), 1);
NEAR_COMPARE: ADVANCE(do_compare(&vm, action, true), 1);
TRIP:         ADVANCE(do_trip(&vm, action, false), 2);
NEAR_TRIP:    ADVANCE(do_trip(&vm, action, true), 2);
READ:         TIMED(do_read(&vm, action, false));
NEAR_READ:    TIMED(do_read(&vm, action, true));
WRITE:        TIMED(do_write(&vm, action, false));
NEAR_WRITE:   TIMED(do_write(&vm, action, true));
CALL:         JUMP(do_call(&vm, action, false, false));
NEAR_CALL:    JUMP(do_call(&vm, action, false, true));
LOOP:         JUMP(do_call(&vm, action, true, false));
NEAR_LOOP:    JUMP(do_call(&vm, action, true, true));
    /* clang-format on */

BODY_END:
    if (vm.caller) {
        action = vm.caller + 1;
        vm.caller = NULL;
        ENTER();
    }
    vm.top = NULL;
    vm.may_defer = false;
    if ((next = leave_bodies(s5)) == RETURN)
        return (Halt){NULL, end - left, false};
    action = &vm.actions[next];
    if (s5->world.stage == OPERANDS_UNREAD &&
        s5->world.frames.count >= machine->stop_conditions.floor)
        goto GATE;
PLAIN:
halt:
    push_caller(&vm);
    return (Halt){action, end - left, false};

PORT:
GROW:
second_try:
    machine->steps = end - left - action->steps;
    Try outcome = s5_try_with_nodes(s5, action);
    if (outcome == TRY_PLAINLY) {
        push_caller(&vm);
        return (Halt){action, machine->steps, true};
    }
    if (outcome == TRY_AGAIN)
        DISPATCH(action->own);
    /* If heavy work has made a pause due, this block is the last. */
    if (machine->effort >= machine->effort_due || machine->until < end) {
        end -= left;
        machine->until = left = 0;
    }
    vm.may_trip = can_fuse_trip(s5);
    action += outcome == TRIED_AND_FUSED ? 2 : 1;
    DISPATCH(action->kind);
}

#pragma GCC diagnostic pop

/*
 * If the loop halted inside a block, the rest of that block was paid for and not run. Blocks that
 * overlap end together, so it can be left out of any one of them that holds it.
 */
static void count_blocks(S5 *s5, Halt halt) {
    Activity *activity = &s5->machine->activity;
    Lowered *lowered = &s5->lowered;
    const Action *not_run = halt.is_mid_block ? halt.at : NULL;
    bool is_wanted = activity->counting || s5->machine->profile;
    for (; lowered->entered.count; lowered->entered.count--) {
        Action *first = &lowered->actions.items[LIST_LAST(lowered->entered)];
        const Action *end = first + first->steps;
        uint64_t times = first->entries;
        assert(times && (!first->steps || end[-1].steps == 1));
        first->entries = 0;
        for (const Action *action = first; is_wanted && times && action < end; action++) {
            if (action == not_run) {
                not_run = NULL;
                times--;
            }
            if (times && activity->counting)
                activity_count(activity, action->number, times);
            if (times && s5->machine->profile)
                s5_observe_runs(s5, action, times);
        }
    }
    assert(!not_run || !is_wanted);
}

ss_status s5_run_fast(S5 *s5) {
    Machine *machine = s5->machine;
    if (s5->world.stage != OPERANDS_UNREAD || set_is_subroutine(s5->world.roots[ROOT_U]) ||
        !s5_lower(s5))
        return SS_PAUSED;
    assert(machine->until - machine->steps <= UINT32_MAX);
    s5->lowered.epoch++;
    Halt halt = loop(s5);
    if (machine->profile)
        s5_observe_halt(s5, halt.steps);
    s5_put_back_registers(s5);
    count_blocks(s5, halt);
    machine->steps = halt.steps;
    machine->next = halt.at ? (size_t)(halt.at - s5->lowered.actions.items) : RETURN;
    if (halt.at && machine->problem.status == SS_INTERRUPTED)
        return SS_INTERRUPTED;
    /* A failure is met again by the plain step, which also explains it. */
    machine->problem.status = SS_PAUSED;
    return halt.at ? SS_PAUSED : SS_FINISHED;
}
