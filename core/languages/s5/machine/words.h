/*
 * The fast loop's actions, for the sets that need no allocation. Each does its whole step and says
 * so, or does nothing. It then gets a second try in nodes.c.
 */
#ifndef SETSCOPE_S5_MACHINE_WORDS_H
#define SETSCOPE_S5_MACHINE_WORDS_H

#include "languages/s5/machine/frames.h"
#include "languages/s5/machine/ports.h"
#include "languages/s5/machine/registers.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)

/* The set before any hops and wraps, borrowed. Like all below, NO_SET if it is not to be had. */
HOT Set peek_base(const Register *registers, Access access) {
    if (access.way != WAY_ELEMENT)
        return registers[access.place].value;
    Set cache = registers[REGISTER_C].value;
    if (!cache || access.place >= set_length(cache))
        return NO_SET;
    bool is_leaf = !set_is_inline(cache) && !set_node(cache)->height && !set_is_subroutine(cache);
    return is_leaf ? set_node(cache)->items[access.place] : set_at(cache, access.place);
}

HOT Set follow(S5 *s5, Set pointer, unsigned hops) {
    for (Register *lender; hops && pointer; hops--) {
        const Set *slot = s5_slot(s5, set_value(&s5->store, pointer), false, &lender);
        pointer = slot ? *slot : NO_SET;
    }
    return pointer;
}

Set s5_peek_far(S5 *s5, Access access);

HOT Set peek(S5 *s5, const Register *registers, const Access *access) {
    if (LIKELY(access->way == WAY_REGISTER))
        return registers[access->place].value;
    if (access->way != WAY_WRAPPED)
        return s5_peek_far(s5, *access);
    Set value = registers[access->place].value;
    return set_is_bits(value) ? bits_wrap(value) : NO_SET;
}

/* The value is borrowed. */
HOT bool put_in_register(S5 *s5, Register *target, Set value) {
    Set old = target->value;
    if (!LIKELY(target->state == OPEN))
        return target->state == WATCHED && old == value;
    target->changes |= old ^ value;
    target->value = set_retain(value);
    set_release(&s5->store, old);
    return true;
}

bool s5_put_far(S5 *s5, Access access, Set value);

HOT bool put(S5 *s5, Register *registers, const Access *access, Set value) {
    if (LIKELY(access->way == WAY_REGISTER))
        return put_in_register(s5, &registers[access->place], value);
    return s5_put_far(s5, *access, value);
}

/* What an operation can give back as it is. */
HOT bool is_plain(Set set) {
    return LIKELY(set_is_inline(set)) || (set && !set_is_subroutine(set));
}

HOT Set join_words(Set a, Set b) {
    if (b == EMPTY_SET)
        return is_plain(a) ? a : NO_SET;
    if (set_is_bits(a) && set_is_bits(b) && bits_length(a) + bits_length(b) <= INLINE_LENGTH)
        return ((a >> TAG_BITS << bits_length(b) | bits_elements(b)) << TAG_BITS) | TAG_INLINE;
    return a == EMPTY_SET && is_plain(b) ? b : NO_SET;
}

HOT Set sift_words(Set a, Set b, bool keep_shared) {
    if (a == EMPTY_SET ? is_plain(b) : a == b ? is_plain(a) : b == EMPTY_SET && is_plain(a))
        return (a == b) == keep_shared ? a : EMPTY_SET;
    if (!set_is_inline(a & b))
        return NO_SET;
    if (!set_is_bits(a) || !set_is_bits(b))
        return keep_shared ? EMPTY_SET : a;
    /* All that matters of B is whether it has a ∅, and whether it has a {∅}. */
    unsigned ones = (unsigned)__builtin_popcountll(bits_elements(a)), zeros = bits_length(a) - ones;
    bool keeps_ones = (bits_elements(b) != 0) == keep_shared;
    bool keeps_zeros = (bits_elements(b) + 1 != (uint64_t)1 << bits_length(b)) == keep_shared;
    if (keeps_ones == keeps_zeros)
        return keeps_ones ? a : EMPTY_SET;
    return keeps_ones ? bits_of(((uint64_t)1 << ones) - 1, ones) : bits_of(0, zeros);
}

HOT bool do_copy(S5 *s5, Register *registers, const Action *action) {
    Set a = peek(s5, registers, &action->a);
    return is_plain(a) && put(s5, registers, &action->d, a);
}

HOT bool do_union(S5 *s5, Register *registers, const Action *action) {
    Set result = join_words(peek(s5, registers, &action->a), peek(s5, registers, &action->b));
    return result && put(s5, registers, &action->d, result);
}

HOT bool do_sift(S5 *s5, Register *registers, const Action *action) {
    Set result = sift_words(peek(s5, registers, &action->a), peek(s5, registers, &action->b),
                            action->op == OP_INTERSECTION);
    return result && put(s5, registers, &action->d, result);
}

HOT bool do_compare(S5 *s5, Register *registers, const Action *action) {
    Set a = peek(s5, registers, &action->a), b = peek(s5, registers, &action->b);
    if (!set_is_bits(a) || !set_is_inline(b))
        return false;
    return put(s5, registers, &action->d,
               (a == b) == (action->op == OP_INTERSECTION) ? bits_wrap(a) : EMPTY_SET);
}

/* Whether a number written to descriptor 0 would be all that there is to read back. */
HOT bool descriptor_is_idle(const S5 *s5) {
    const Descriptor *descriptor = &s5->world.descriptors[0];
    return descriptor->unread.number == NO_NUMBER &&
           descriptor->unread.start == descriptor->unread.end && !descriptor->loss &&
           descriptor->size >= LONGEST_LINE;
}

HOT bool do_trip(S5 *s5, Register *registers, const Action *write) {
    const Action *read = write + 1;
    Set a = peek(s5, registers, &write->a),
        b = write->has_b ? peek(s5, registers, &write->b) : EMPTY_SET;
    if (!descriptor_is_idle(s5) || s5->machine->tape.logs_all ||
        peek(s5, registers, &read->b) != EMPTY_SET)
        return false;
    Set result;
    if (LIKELY(b == SET_ONE && set_is_bits(a) && a >> (INLINE_LENGTH + TAG_BITS) == 0 &&
               bits_are_canonical(a)))
        result = bits_successor(a);
    else if (!set_is_inline(result = join_words(a, b)) ||
             !(result = bits_from_value(&s5->store, set_value(&s5->store, result))))
        return false;
    if (!put(s5, registers, &read->d, result))
        return false;
    s5->machine->tape.at.events += 2;
    return true;
}

HOT bool do_select(S5 *s5, Register *registers, const Action *action) {
    Access element = action->a;
    if (action->has_b) {
        Set pointer = peek(s5, registers, &action->b);
        uint64_t index = pointer ? set_value(&s5->store, pointer) : HUGE_VALUE;
        if (index >= NO_REGISTER)
            return false;
        element.place = (uint32_t)index;
    }
    element.way = WAY_ELEMENT;
    Set value = peek_base(registers, element);
    return value && put_in_register(s5, &registers[REGISTER_C], value);
}

/* Gives the action to go on with, or NULL. */
HOT Action *do_call(S5 *s5, Register *registers, Action *actions, Action *action, bool is_last) {
    if (action->has_b) {
        Set condition = peek(s5, registers, &action->b);
        if (!condition)
            return NULL;
        if (set_is_inline(condition) ? condition == EMPTY_SET : !set_node(condition)->length)
            return action + 1;
    }
    Set target = peek(s5, registers, &action->a);
    if (!target || !set_is_subroutine(target))
        return NULL;
    uint32_t entry = actions[set_node(target)->body].other, site = (uint32_t)(action - actions);
    if (entry == RETURN)
        return action + 1;
    return (is_last ? reuse_frame(s5, site) : push_frame(s5, site) != NULL) ? &actions[entry]
                                                                            : NULL;
}

/* A byte in or out, or half of a round trip. `machine->steps` must be true. */
bool s5_do_port(S5 *s5, const Action *action);

/* Whether a breakpoint's condition may hold. */
bool s5_check_holds(S5 *s5, const Check *check);

#endif
