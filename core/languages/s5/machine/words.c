/* The less common half of words.h, kept out of the loop so that the loop stays small. */
#include "languages/s5/machine/words.h"

Set s5_peek_far(S5 *s5, Access access) {
    Set value = follow(s5, peek_base(s5->lowered.registers.items, access), access.hops);
    for (unsigned wraps = access.wraps; wraps; wraps--)
        value = set_is_bits(value) ? bits_wrap(value) : NO_SET;
    return value;
}

static bool is_alarmed(const Attention *attention, uint64_t slot, bool changes) {
    for (size_t i = 0; i < attention->alarm_count; i++)
        if (alarm_covers(&attention->alarms[i], ROOT_U, slot) &&
            (changes || attention->alarms[i].on_any_write))
            return true;
    return false;
}

bool s5_put_far(S5 *s5, Access access, Set value) {
    Machine *machine = s5->machine;
    Set pointer = access.hops
                      ? follow(s5, peek_base(s5->lowered.registers.items, access), access.hops - 1U)
                      : NO_SET;
    if (!pointer || !set_key(value))
        return false;
    uint64_t index = set_value(&s5->store, pointer);
    Register *lender;
    Set *slot = s5_slot(s5, index, true, &lender);
    if (!slot || (lender ? !put_in_register(s5, lender, value)
                         : is_alarmed(&machine->attention, index, *slot != value)))
        return false;
    machine_note_aim(machine, ROOT_U, index);
    if (!lender && *slot != value) {
        machine_note_change(machine, ROOT_U, index);
        set_assign(&s5->store, slot, set_retain(value));
    }
    return true;
}

static void log_number(S5 *s5, uint32_t port, bool output, uint64_t number) {
    machine_log(s5->machine, (Event){.value = number,
                                     .kind = EVENT_NUMBER,
                                     .port = port == BYTE_PORT ? PORT_BYTE : PORT_INT,
                                     .descriptor = port == BYTE_PORT ? NO_DESCRIPTOR : 0,
                                     .output = output});
}

static bool read_port(S5 *s5, Register *registers, const Action *action) {
    Tape *tape = &s5->machine->tape;
    Unread *unread = &s5->world.descriptors[0].unread;
    uint32_t port = action->a.place;
    bool is_byte = port == BYTE_PORT && tape_unread(tape).size;
    uint64_t number = is_byte                   ? (unsigned char)*tape_unread(tape).at
                      : port == ROUND_TRIP_PORT ? unread->number
                                                : NO_NUMBER;
    if (number == NO_NUMBER)
        return false;
    Set value = is_byte && !number ? SET_ZERO : bits_from_value(&s5->store, number);
    if (!(value = join_words(value, peek(s5, registers, &action->b))) ||
        !put(s5, registers, &action->d, value))
        return false;
    if (is_byte)
        tape_read(tape, s5->machine->steps + 1, 1);
    else
        unread->number = NO_NUMBER;
    log_number(s5, port, false, number);
    return true;
}

static bool write_port(S5 *s5, const Register *registers, const Action *action) {
    Set value = join_words(peek(s5, registers, &action->a),
                           action->has_b ? peek(s5, registers, &action->b) : EMPTY_SET);
    uint64_t number = set_is_inline(value) ? set_value(&s5->store, value) : NO_NUMBER;
    if (action->d.place == BYTE_PORT && number <= UINT8_MAX)
        tape_write_byte(&s5->machine->tape, s5->machine->steps + 1, (char)number);
    else if (action->d.place == ROUND_TRIP_PORT && number != NO_NUMBER && descriptor_is_idle(s5))
        s5->world.descriptors[0].unread.number = number;
    else
        return false;
    log_number(s5, action->d.place, true, number);
    return true;
}

bool s5_do_port(S5 *s5, const Action *action) {
    Register *registers = s5->lowered.registers.items;
    bool reads = action->a.way == WAY_PORT, writes = action->d.way == WAY_PORT;
    if ((action->op != OP_UNION && action->has_b) || action->b.way == WAY_PORT || reads == writes)
        return false;
    return reads ? read_port(s5, registers, action) : write_port(s5, registers, action);
}

bool s5_check_holds(S5 *s5, const Check *check) {
    const Register *registers = s5->lowered.registers.items;
    uint64_t values[2];
    for (size_t i = 0; i < 2; i++) {
        uint32_t place = check->places[i];
        if (place != NO_REGISTER && registers[place].state == UNLOADED)
            s5_load_register(s5, place);
        if (place != NO_REGISTER && !registers[place].value)
            return true;
        values[i] = place == NO_REGISTER ? check->numbers[i]
                                         : set_value(&s5->store, registers[place].value);
    }
    unsigned order = values[0] < values[1] ? LESS : values[0] > values[1] ? GREATER : EQUAL_TO;
    return check->accepts & order || (order == EQUAL_TO && values[0] == HUGE_VALUE);
}
