/*
 * Operands, by short roads for the shapes that loops are made of. Each road is taken only where it
 * cannot fail and needs no record; anything else goes the long way, through access.c.
 */
#ifndef S5_SHORTCUTS_H
#define S5_SHORTCUTS_H

#include "languages/s5/machine/access.h"
#include "languages/s5/machine/ports.h"
#include "languages/s5/machine/state.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)

/* The slot that a pointer leads to, if the whole chain is in the window; else one outside it. */
HOT uint64_t follow_in_window(S5 *s5, const Address *address) {
    uint64_t slot = address->index;
    for (Integer hops = s5->program.suffixes.items[address->first_suffix];
         hops && slot < s5->readable; hops--)
        slot = set_value(&s5->store, s5->slots[slot]);
    return s5->last_slot = slot;
}

HOT void log_number(S5 *s5, Port port, int8_t descriptor, bool output, uint64_t number) {
    machine_log(s5->machine, (Event){.value = number,
                                     .kind = EVENT_NUMBER,
                                     .port = (uint8_t)port,
                                     .descriptor = descriptor,
                                     .output = output});
}

HOT Set read_operand(S5 *s5, const Address *address, Operand operand, bool recording) {
    uint64_t index = address->index;
    if (LIKELY(address->shape == SHAPE_SLOT && index < s5->readable))
        return set_retain(s5->slots[index]);
    Set cache = s5->world.roots[ROOT_C];
    Unread *unread = &s5->world.descriptors[0].unread;
    Tape *tape = &s5->machine->tape;
    switch (recording ? SHAPE_OTHER : address->shape) {
    case SHAPE_WRAPPED_SLOT:
        if (index < s5->readable && set_is_bits(s5->slots[index]))
            return bits_wrap(s5->slots[index]);
        break;
    case SHAPE_POINTER:
        if ((index = follow_in_window(s5, address)) < s5->readable)
            return set_retain(s5->slots[index]);
        break;
    case SHAPE_C:
        if (cache)
            return set_retain(cache);
        break;
    case SHAPE_WRAPPED_C:
        if (set_is_bits(cache))
            return bits_wrap(cache);
        break;
    case SHAPE_ROUND_TRIP:
        if (unread->number != NO_NUMBER) {
            uint64_t number = unread->number;
            unread->number = NO_NUMBER;
            log_number(s5, PORT_INT, 0, false, number);
            return set_from_value(&s5->store, number);
        }
        break;
    case SHAPE_BYTE:
        if (tape_unread(tape).size) {
            unsigned char byte = (unsigned char)*tape_unread(tape).at;
            tape_read(tape, s5->machine->steps + 1, 1);
            log_number(s5, PORT_BYTE, NO_DESCRIPTOR, false, byte);
            return s5_set_of_byte(s5, byte);
        }
        break;
    default:
        break;
    }
    s5->trace.operand = operand;
    return s5_read(s5, address);
}

HOT bool put_in_window(S5 *s5, uint64_t index, Set value) {
    assert(s5->writable <= s5->readable && s5->readable <= set_length(s5->world.roots[ROOT_U]));
    if (index < s5->writable)
        set_assign(&s5->store, &s5->slots[index], value);
    return index < s5->writable;
}

HOT bool hold_number(S5 *s5, uint64_t number) {
    Descriptor *descriptor = &s5->world.descriptors[0];
    Unread *unread = &descriptor->unread;
    if (descriptor->size < LONGEST_LINE || unread->number != NO_NUMBER ||
        unread->start != unread->end || descriptor->loss)
        return false;
    unread->number = number;
    log_number(s5, PORT_INT, 0, true, number);
    return true;
}

HOT bool write_byte(S5 *s5, uint64_t number) {
    if (number > UINT8_MAX)
        return false;
    tape_write_byte(&s5->machine->tape, s5->machine->steps + 1, (char)number);
    log_number(s5, PORT_BYTE, NO_DESCRIPTOR, true, number);
    return true;
}

HOT bool write_inline(S5 *s5, const Address *address, Set value) {
    if (LIKELY(address->shape == SHAPE_SLOT))
        return put_in_window(s5, address->index, value);
    if (address->shape == SHAPE_ROUND_TRIP)
        return hold_number(s5, set_value(&s5->store, value));
    if (address->shape == SHAPE_POINTER)
        return put_in_window(s5, follow_in_window(s5, address), value);
    if (address->shape == SHAPE_C)
        set_assign(&s5->store, &s5->world.roots[ROOT_C], value);
    return address->shape == SHAPE_C ||
           (address->shape == SHAPE_BYTE && write_byte(s5, set_value(&s5->store, value)));
}

/* Takes over `value`. */
HOT bool write_result(S5 *s5, const Address *address, Set value, bool recording) {
    return LIKELY(!recording && set_is_inline(value) && write_inline(s5, address, value)) ||
           s5_write(s5, address, value);
}

#endif
