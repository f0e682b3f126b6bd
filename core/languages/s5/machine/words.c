/* The less common half of words.h, kept out of the loop so that the loop stays small. */
#include "languages/s5/machine/words.h"

Set s5_peek_slot(S5 *s5, uint64_t slot) {
    Register *lender;
    if (slot < FIRST_SLOTS)
        s5_load_register(s5, (uint32_t)slot + 1);
    const Set *found = s5_slot(s5, slot, false, &lender);
    return found ? *found : NO_SET;
}

Set s5_peek_far(S5 *s5, Access access) {
    const Register *registers = s5->lowered.registers.items;
    Set value = follow(s5, registers, peek_base(registers, access), access.hops);
    for (unsigned wraps = access.wraps; wraps; wraps--)
        value = set_known_wrap(value);
    return value;
}

static bool is_watched(const StopConditions *stop_conditions, uint64_t slot, bool changes) {
    for (size_t i = 0; i < stop_conditions->watchpoint_count; i++)
        if (slots_overlap(stop_conditions->watchpoints[i].slot, (Slot){ROOT_U, slot}) &&
            (changes || stop_conditions->watchpoints[i].on_any_write))
            return true;
    return false;
}

static bool put_in_slot(S5 *s5, uint64_t index, Set value) {
    Machine *machine = s5->machine;
    Register *lender;
    Set *slot = set_key(value) ? s5_slot(s5, index, true, &lender) : NULL;
    if (!slot || (lender ? !put_in_register(s5, lender, value)
                         : is_watched(&machine->stop_conditions, index, *slot != value)))
        return false;
    machine_note_aim(machine, ROOT_U, index);
    s5_note_pointed_at(s5, index);
    if (!lender && *slot != value) {
        machine_note_change(machine, ROOT_U, index);
        set_assign(&s5->store, slot, set_retain(value));
    }
    return true;
}

bool s5_put_element(S5 *s5, uint32_t index, Set value) {
    Register *cache = &s5->lowered.registers.items[REGISTER_C];
    Set old = element_of(cache->value, index);
    if (cache->state != OPEN || !old)
        return false;
    /* Even a write that changes no element makes a subroutine plain. */
    if (old == value && !set_is_subroutine(cache->value))
        return true;
    cache->changes = true;
    return set_put(&s5->store, &cache->value, index, set_retain(value));
}

bool s5_put_far(S5 *s5, Access access, Set value) {
    Register *registers = s5->lowered.registers.items;
    Set pointer = follow(s5, registers, peek_base(registers, access), access.hops - 1U);
    if (!pointer)
        return false;
    uint64_t index = set_value(&s5->store, pointer);
    if (index >= FIRST_SLOTS || registers[index + 1].state != OPEN)
        return put_in_slot(s5, index, value);
    machine_note_aim(s5->machine, ROOT_U, index);
    s5_note_pointed_at(s5, index);
    return put_in_register(s5, &registers[index + 1], value);
}
