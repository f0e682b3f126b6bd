/*
 * The fast loop's actions, for the sets that need no allocation. Each does its whole step and says
 * so, or does nothing. It then gets a second try in nodes.c.
 */
#ifndef SETSCOPE_S5_MACHINE_WORDS_H
#define SETSCOPE_S5_MACHINE_WORDS_H

#include "languages/s5/machine/access.h"
#include "languages/s5/machine/frames.h"
#include "languages/s5/machine/registers.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)

/* The fast loop's own state, which the compiler can keep in the processor's registers. */
typedef struct {
    S5 *s5;
    Register *registers;
    Action *actions;
    Frame *top;     /* the innermost frame, if it is known to be writable */
    Action *caller; /* a call whose frame is not pushed yet, as most return before it matters */
    bool may_trip;  /* as can_fuse_trip */
    bool may_defer; /* as can_defer_frame, if that has been asked since the stack changed */
} Interpreter;

/* The result is borrowed. Here and below, NO_SET means that a slower way must be tried. */
HOT Set element_of(Set set, uint64_t index) {
    if (!set || index >= set_length(set))
        return NO_SET;
    if (set_is_bits(set))
        return bits_at(set, index);
    bool is_leaf = !set_is_inline(set) && !set_node(set)->height && !set_is_subroutine(set);
    return is_leaf ? set_node(set)->items[index] : set_at(set, index);
}

/* The set before any hops and wraps. */
HOT Set peek_base(const Register *registers, Access access) {
    return access.way >= WAY_ELEMENT ? element_of(registers[REGISTER_C].value, access.place)
                                     : registers[access.place].value;
}

Set s5_peek_slot(S5 *s5, uint64_t slot);

HOT Set follow(S5 *s5, const Register *registers, Set pointer, unsigned hops) {
    for (; hops && pointer; hops--) {
        uint64_t slot = set_value(&s5->store, pointer);
        pointer = slot < FIRST_SLOTS ? registers[slot + 1].value : NO_SET;
        if (!pointer)
            pointer = s5_peek_slot(s5, slot);
    }
    return pointer;
}

Set s5_peek_far(S5 *s5, Access access);

HOT Set peek(S5 *s5, const Register *registers, const Access *access) {
    if (LIKELY(access->way == WAY_REGISTER))
        return registers[access->place].value;
    if (access->way == WAY_POINTER)
        return follow(s5, registers, registers[access->place].value, access->hops);
    if (access->way == WAY_ELEMENT)
        return element_of(registers[REGISTER_C].value, access->place);
    if (access->way != WAY_WRAPPED)
        return s5_peek_far(s5, *access);
    Set value = registers[access->place].value;
    return value == EMPTY_SET ? SET_ONE : set_known_wrap(value);
}

/* The value is borrowed. */
HOT bool put_in_register(S5 *s5, Register *target, Set value) {
    Set old = target->value;
    if (!LIKELY(target->state == OPEN))
        return target->state == CHANGES_WATCHED && old == value;
    target->changes |= old ^ value;
    target->value = set_retain(value);
    set_release(&s5->store, old);
    return true;
}

bool s5_put_element(S5 *s5, uint32_t index, Set value);
bool s5_put_far(S5 *s5, Access access, Set value);

HOT bool put(S5 *s5, Register *registers, const Access *access, Set value) {
    if (LIKELY(access->way == WAY_REGISTER))
        return put_in_register(s5, &registers[access->place], value);
    return access->hops ? s5_put_far(s5, *access, value) : s5_put_element(s5, access->place, value);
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
    if (a == EMPTY_SET ? is_plain(b) : (a == b || b == EMPTY_SET) && is_plain(a))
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

/*
 * An action is *near* if its A and D, and a call's condition, are plain registers, or the
 * port `byte`. Each function below is compiled both ways, so the usual one tests no access.
 */
HOT Set fetch(const Interpreter *vm, const Access *access, bool is_near) {
    assert(!is_near || access->way == WAY_REGISTER);
    return is_near ? vm->registers[access->place].value : peek(vm->s5, vm->registers, access);
}

HOT bool deliver(const Interpreter *vm, const Access *access, Set value, bool is_near) {
    return is_near ? put_in_register(vm->s5, &vm->registers[access->place], value)
                   : put(vm->s5, vm->registers, access, value);
}

HOT bool do_copy(const Interpreter *vm, const Action *action, bool is_near) {
    Set a = fetch(vm, &action->a, is_near);
    return is_plain(a) && deliver(vm, &action->d, a, is_near);
}

HOT bool do_union(const Interpreter *vm, const Action *action) {
    Set result = join_words(fetch(vm, &action->a, false), fetch(vm, &action->b, false));
    return result && deliver(vm, &action->d, result, false);
}

HOT bool do_sift(const Interpreter *vm, const Action *action) {
    Set result = sift_words(fetch(vm, &action->a, false), fetch(vm, &action->b, false),
                            action->op == OP_INTERSECTION);
    return result && deliver(vm, &action->d, result, false);
}

/* A node of another length is unequal to a word, whatever else it is. */
HOT bool do_compare(const Interpreter *vm, const Action *action, bool is_near) {
    Set a = fetch(vm, &action->a, is_near), b = fetch(vm, &action->b, is_near);
    bool keeps = (a == b) == (action->op == OP_INTERSECTION);
    if (LIKELY(set_is_bits(a) && set_is_inline(b)))
        return deliver(vm, &action->d, keeps ? bits_wrap(a) : EMPTY_SET, is_near);
    if (!a || !b || (a != b && set_length(a) == set_length(b)))
        return false;
    Set result = keeps ? set_known_wrap(a) : EMPTY_SET;
    return result && deliver(vm, &action->d, result, is_near);
}

/* Whether a number written to descriptor 0 would be all that there is to read back. */
HOT bool descriptor_is_idle(const S5 *s5) {
    const Descriptor *descriptor = &s5->world.descriptors[0];
    return descriptor->unread.number == NO_NUMBER &&
           descriptor->unread.start == descriptor->unread.end && !descriptor->loss &&
           descriptor->size >= LONGEST_LINE;
}

/* A fused trip counts its two events, but does not log them. */
HOT bool can_fuse_trip(const S5 *s5) {
    return descriptor_is_idle(s5) && !s5->machine->tape.logs_all;
}

HOT bool do_trip(const Interpreter *vm, const Action *write, bool is_near) {
    const Action *read = write + 1;
    const Store *store = &vm->s5->store;
    Set a = fetch(vm, &write->a, is_near),
        b = write->has_b ? fetch(vm, &write->b, false) : EMPTY_SET;
    if (!vm->may_trip || fetch(vm, &read->b, is_near) != EMPTY_SET)
        return false;
    Set result;
    if (LIKELY(b == SET_ONE && has_short_successor(a)))
        result = bits_successor(a);
    else if (!set_is_inline(result = join_words(a, b)) ||
             !(result = bits_from_value(store, set_value(store, result))))
        return false;
    if (!deliver(vm, &read->d, result, is_near))
        return false;
    vm->s5->machine->tape.at.events += 2;
    return true;
}

HOT bool do_select(const Interpreter *vm, const Action *action) {
    uint64_t index = action->a.place;
    if (action->has_b) {
        Set pointer = fetch(vm, &action->b, false);
        index = pointer ? set_value(&vm->s5->store, pointer) : HUGE_VALUE;
    }
    Set value = element_of(vm->registers[REGISTER_C].value, index);
    return value && put_in_register(vm->s5, &vm->registers[REGISTER_C], value);
}

/* Cannot fail, as the stack had room when the call was made. */
HOT void push_caller(Interpreter *vm) {
    if (!vm->caller)
        return;
    vm->top = push_frame(vm->s5, vm->caller->number);
    assert(vm->top);
    vm->caller = NULL;
    vm->may_defer = false;
}

/* Whether a frame could be pushed later without fail, and a return from it would not be a stop. */
HOT bool can_defer_frame(const S5 *s5) {
    return stack_has_room(&s5->world.frames) &&
           s5->world.frames.count >= s5->machine->stop_conditions.floor;
}

/* Gives the action to go on with, or NULL. */
HOT Action *do_call(Interpreter *vm, Action *action, bool is_last, bool is_near) {
    if (action->has_b) {
        Set condition = fetch(vm, &action->b, is_near);
        if (set_is_inline(condition) ? condition == EMPTY_SET
                                     : condition && !set_node(condition)->length)
            return action + 1;
        if (!condition)
            return NULL;
    }
    Set target = fetch(vm, &action->a, is_near);
    if (!target || !set_is_subroutine(target))
        return NULL;
    /* A body follows its head, unless it is empty. */
    if (!set_node(target)->length)
        return action + 1;

    push_caller(vm);
    if (!is_last && (LIKELY(vm->may_defer) || (vm->may_defer = can_defer_frame(vm->s5))))
        vm->caller = action;
    else if (!(vm->top = is_last ? reuse_frame(vm->s5, vm->top, action->number, action->is_turn)
                                 : push_frame(vm->s5, action->number)))
        return NULL;
    /* Guessing the last callee lets the processor go on before it has found the subroutine. */
    if (!LIKELY(action->callee->number == set_node(target)->body + 1))
        action->callee = &vm->actions[set_node(target)->body + 1];
    assert(action->callee->number == s5_body_start(&vm->s5->program, set_node(target)->body));
    return action->callee;
}

/* ---- Ports. `machine->steps` must be true for these. ---- */

HOT void log_number(Machine *machine, bool is_byte, bool output, uint64_t number) {
    if (!machine->tape.logs_all) {
        machine->tape.at.events++;
        return;
    }
    machine_log(machine, (Event){.value = number,
                                 .kind = EVENT_NUMBER,
                                 .port = is_byte ? PORT_BYTE : PORT_INT,
                                 .descriptor = is_byte ? NO_DESCRIPTOR : 0,
                                 .output = output});
}

HOT bool do_read(Interpreter *vm, const Action *action, bool is_near) {
    S5 *s5 = vm->s5;
    Tape *tape = &s5->machine->tape;
    Unread *unread = &s5->world.descriptors[0].unread;
    bool is_byte = is_near || action->a.place == BYTE_PORT;
    if (is_byte ? !tape_unread(tape).size : unread->number == NO_NUMBER)
        return false;
    uint64_t number = is_byte ? (unsigned char)*tape_unread(tape).at : unread->number;
    Set value = is_byte ? s5->store.of_byte[number] : bits_from_value(&s5->store, number);
    if (!(value = join_words(value, fetch(vm, &action->b, is_near))) ||
        !deliver(vm, &action->d, value, is_near))
        return false;
    if (is_byte) {
        tape_read(tape, s5->machine->steps + 1, 1);
    } else {
        unread->number = NO_NUMBER;
        vm->may_trip = can_fuse_trip(s5);
    }
    log_number(s5->machine, is_byte, false, number);
    return true;
}

HOT bool do_write(Interpreter *vm, const Action *action, bool is_near) {
    S5 *s5 = vm->s5;
    Set value = join_words(fetch(vm, &action->a, is_near),
                           !is_near && action->has_b ? fetch(vm, &action->b, false) : EMPTY_SET);
    uint64_t number = set_is_inline(value) ? set_value(&s5->store, value) : NO_NUMBER;
    bool is_byte = is_near || action->d.place == BYTE_PORT;
    if (is_byte ? number > UINT8_MAX : number == NO_NUMBER || !descriptor_is_idle(s5))
        return false;
    if (is_byte) {
        tape_write_byte(&s5->machine->tape, s5->machine->steps + 1, (char)number);
    } else {
        s5->world.descriptors[0].unread.number = number;
        vm->may_trip = false;
    }
    log_number(s5->machine, is_byte, true, number);
    return true;
}

#endif
