/* The fast loop's second try at an action: with any sets at all, and still in the registers. */

#include "languages/s5/machine/access.h"
#include "languages/s5/machine/words.h"

static const Instruction *instruction_of(const S5 *s5, const Action *action) {
    return &s5->program.instructions.items[action - s5->lowered.actions.items];
}

/* Whether it loaded any. An access that an action does not use is C's, which does no harm. */
static bool load_registers(S5 *s5, const Action *action) {
    const Access *accesses[] = {&action->a, &action->b, &action->d};
    size_t loaded = s5->lowered.loaded.count;
    for (size_t i = 0; i < COUNT_OF(accesses); i++) {
        uint32_t place = accesses[i]->way < WAY_ELEMENT ? accesses[i]->place : REGISTER_C;
        s5_load_register(s5, place);
    }
    return s5->lowered.loaded.count > loaded;
}

/* Borrowed, and without its wraps. */
static Set read_inside(S5 *s5, Access access) {
    const Register *registers = s5->lowered.registers.items;
    return follow(s5, registers, peek_base(registers, access), access.hops);
}

static Set wrap(S5 *s5, Set inside, unsigned wraps) {
    Set value = set_retain(inside);
    for (; wraps && value; wraps--)
        set_assign(&s5->store, &value, set_wrap(&s5->store, value));
    return value;
}

/* Owned. Loaded code must run before it is used, which is for step.c. */
static Set read(S5 *s5, Access access, const Address *address) {
    if (access.way == WAY_PORT)
        return s5_read_port(s5, address);
    Set inside = read_inside(s5, access);
    return inside && (access.wraps || !s5_has_code_to_run(s5, inside))
               ? wrap(s5, inside, access.wraps)
               : NO_SET;
}

/* Takes over the value. */
static bool write(S5 *s5, const Action *action, Set value) {
    Access access = action->d;
    if (value && access.hops)
        value = set_intern(&s5->store, value);
    bool written = false;
    if (value && access.way == WAY_PORT)
        written = s5_write_port(s5, &instruction_of(s5, action)->d, value);
    else if (value)
        written = put(s5, s5->lowered.registers.items, &access, value);
    set_release(&s5->store, value);
    return written;
}

static Set evaluate(S5 *s5, const Action *action) {
    const Instruction *instruction = instruction_of(s5, action);
    Set a = read(s5, action->a, &instruction->a);
    Set b = a && action->has_b ? read(s5, action->b, &instruction->b) : set_retain(a);
    Set result = b ? s5_operate(&s5->store, action->op, a, b) : NO_SET;
    set_release(&s5->store, a);
    set_release(&s5->store, b);
    return result;
}

static bool operate_with_ports(S5 *s5, const Action *action) {
    PortMark mark = s5_mark_ports(s5);
    bool done = write(s5, action, evaluate(s5, action));
    if (!done)
        s5_unread_ports(s5, &mark);
    return done;
}

/* X ← X ∪ b needs no copy when the register is X's only holder. */
static bool append(S5 *s5, const Action *action) {
    Register *target = &s5->lowered.registers.items[action->d.place];
    if (action->a.way != WAY_REGISTER || action->d.way != WAY_REGISTER ||
        action->a.place != action->d.place || target->state != OPEN || !target->value ||
        set_is_inline(target->value))
        return false;
    Set word = peek(s5, s5->lowered.registers.items, &action->b);
    Set tail = set_is_inline(word) ? word : read(s5, action->b, NULL);
    bool appended = tail && set_try_append(&s5->store, target->value, tail);
    target->changes |= appended;
    set_release(&s5->store, tail);
    return appended;
}

/* Equal wraps are taken off both sides, so most comparisons make no set at all. */
static bool compare(S5 *s5, const Action *action) {
    Set inside_a = read_inside(s5, action->a), inside_b = read_inside(s5, action->b);
    unsigned shared = MIN(action->a.wraps, action->b.wraps);
    Set a = wrap(s5, inside_a, action->a.wraps - shared),
        b = wrap(s5, inside_b, action->b.wraps - shared);
    Equality equality = a && b ? set_equal(&s5->store, a, b) : UNDECIDED;
    bool keeps = (equality == EQUAL) == (action->op == OP_INTERSECTION);
    /* Interned, the result can be found from what it wraps the next time. */
    bool done =
        equality != UNDECIDED &&
        write(s5, action, keeps ? set_intern(&s5->store, wrap(s5, a, shared + 1)) : EMPTY_SET);
    set_release(&s5->store, a);
    set_release(&s5->store, b);
    return done;
}

/* The decimal digits are never spelled, if the buffer is sure to have room for them. */
static bool make_trip(S5 *s5, const Action *action) {
    Machine *machine = s5->machine;
    if (!can_fuse_trip(s5) || peek(s5, s5->lowered.registers.items, &action[1].b) != EMPTY_SET)
        return false;
    Set sum = evaluate(s5, action);
    if (!sum)
        return false;
    uint64_t bits =
        set_value(&s5->store, sum) == HUGE_VALUE ? set_estimate(sum, set_length(sum)).bits : 0;
    bool fits = bits < MAX_VALUE_BITS / 2 &&
                bits * 30103 / 100000 + 2 <= s5->world.descriptors[0].size &&
                machine_afford_bits(machine, bits);
    bool done = fits && write(s5, action + 1, set_canonical(&s5->store, sum));
    set_release(&s5->store, sum);
    machine->tape.at.events += done ? 2 : 0;
    return done;
}

static bool grow(S5 *s5, const Action *action) {
    Set tail = read(s5, action->b, NULL);
    bool grown = tail && s5_grow(s5, tail);
    set_release(&s5->store, tail);
    return grown;
}

static bool perform(S5 *s5, const Action *action) {
    switch (action->general) {
    case DO_UNION:
    case DO_COPY:
    case DO_SIFT:
        return write(s5, action, evaluate(s5, action));
    case DO_CLEAR:
        return write(s5, action, EMPTY_SET);
    case DO_COMPARE:
        return compare(s5, action);
    case DO_TRIP:
    case DO_PORT:
    case DO_READ:
    case DO_WRITE:
        return operate_with_ports(s5, action);
    case DO_GROW:
        return grow(s5, action);
    default:
        return false;
    }
}

Try s5_try_with_nodes(S5 *s5, const Action *action) {
    enum { EFFORT = 8 };
    s5->machine->effort += EFFORT;
    if (action->general == DO_UNION && append(s5, action))
        return TRIED_AND_DONE;
    if (load_registers(s5, action) ||
        (action->general == DO_TRIP && load_registers(s5, action + 1)))
        return TRY_AGAIN;
    if (action->general == DO_TRIP && make_trip(s5, action))
        return TRIED_AND_FUSED;
    return s5->machine->problem.status == SS_PAUSED && perform(s5, action) ? TRIED_AND_DONE
                                                                           : TRY_PLAINLY;
}
