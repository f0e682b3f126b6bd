#include "languages/s5/machine/access.h"

void s5_clear_trace(S5 *s5) {
    Trace *trace = &s5->trace;
    while (trace->count)
        set_release(&s5->store, trace->touches[--trace->count].value);
    for (size_t i = 0; i < COUNT_OF(trace->operands); i++)
        set_assign(&s5->store, &trace->operands[i], NO_SET);
    set_assign(&s5->store, &trace->overwritten, NO_SET);
    set_assign(&s5->store, &trace->fault.culprit, NO_SET);
    trace->fault.kind = NO_FAULT;
    trace->entered = RETURN;
    if (trace->matches.capacity)
        table_free(&s5->machine->memory, &trace->matches);
    trace->matched = trace->runs_matched = 0;
}

/* The last place is kept for the write. */
static void note(S5 *s5, ss_access access, uint64_t root, uint64_t index, Set value) {
    Trace *trace = &s5->trace;
    if (!s5->machine->recording || (access != SS_WRITE && trace->count + 1 >= MAX_TOUCHES))
        return;
    assert(trace->count < MAX_TOUCHES && trace->count == s5->machine->record.count);
    machine_touch(s5->machine, access, root, index);
    trace->touches[trace->count].value = set_retain(value);
    trace->touches[trace->count].operand = trace->operand;
    trace->touches[trace->count++].hop = access == SS_READ ? 0 : trace->hops;
}

static bool is_defined(S5 *s5, size_t root, const Address *address) {
    if (s5->world.roots[root])
        return true;
    machine_error(s5->machine, "C is undefined: nothing has been written to it yet");
    return s5_blame(s5, address);
}

bool s5_fail(S5 *s5, Fault fault) {
    set_release(&s5->store, s5->trace.fault.culprit);
    set_retain(fault.culprit);
    s5->trace.fault = fault;
    machine_error(s5->machine, "the instruction failed");
    return s5_blame(s5, &fault.address);
}

/* Whether the root or slot that the address begins with is there to be read. */
static bool exists(S5 *s5, const Address *address, Slot slot) {
    size_t root = (size_t)slot.root;
    return is_defined(s5, root, address) &&
           (slot.index == SS_UNSET || slot.index < set_length(s5->world.roots[root]) ||
            s5_fail(s5, (Fault){OUT_OF_BOUNDS, *address, root, NO_SET}));
}

static Set read_base(S5 *s5, const Address *address) {
    if (s5_is_port(address))
        return s5_read_port(s5, address);
    Slot slot = s5_slot_at(address);
    if (!exists(s5, address, slot))
        return NO_SET;
    Set value = s5->world.roots[slot.root];
    if (slot.index != SS_UNSET)
        value = set_at(value, slot.index);
    note(s5, SS_READ, slot.root, slot.index, value);
    return set_retain(value);
}

/* Leaves the slot that `pointer` points to in `last_slot`. */
static bool aim(S5 *s5, const Address *address, Set pointer) {
    Trace *trace = &s5->trace;
    if (trace->hops++ == MAX_HOPS) {
        machine_limit(s5->machine, "dispatch hops", MAX_HOPS);
        return s5_blame(s5, address);
    }
    s5->last_slot = set_value(&s5->store, pointer);
    if (s5->last_slot < set_length(s5->world.roots[ROOT_U]))
        return machine_spend(s5->machine, 4);
    return s5_fail(s5, (Fault){HOP_OUT_OF_BOUNDS, *address, ROOT_U, pointer});
}

/* Takes over `value`. */
static Set follow(S5 *s5, const Address *address, Set value, Integer hops) {
    for (; hops && value; hops--) {
        Set found = NO_SET;
        if (aim(s5, address, value)) {
            uint64_t slot = s5->last_slot;
            found = set_at(s5->world.roots[ROOT_U], slot);
            if (s5->trace.hops <= RECORDED_HOPS || hops == 1)
                note(s5, SS_HOP, ROOT_U, slot, found);
        }
        set_assign(&s5->store, &value, set_retain(found));
    }
    return value;
}

/* Stops `short_by` hops before the end. */
static Set resolve(S5 *s5, const Address *address, Integer short_by) {
    s5->trace.hops = 0;
    Set value = read_base(s5, address);
    for (size_t layer = 0; value && layer <= address->wraps; layer++) {
        if (layer)
            set_assign(&s5->store, &value, set_wrap(&s5->store, value));
        Integer hops = s5_hops(&s5->program, address, layer);
        value = follow(s5, address, value, layer == address->wraps ? hops - short_by : hops);
    }
    return value;
}

Set s5_read(S5 *s5, const Address *address) {
    return resolve(s5, address, 0);
}

void s5_note_growth(S5 *s5, uint64_t length, uint64_t added) {
    machine_note_aim(s5->machine, ROOT_U, GROWN_ROOT);
    for (uint64_t slot = length; s5->machine->activity.noting && slot < length + added; slot++) {
        machine_note_aim(s5->machine, ROOT_U, slot);
        machine_note_change(s5->machine, ROOT_U, slot);
    }
}

/* Takes over `value`. An `index` of SS_UNSET means the whole root. */
static bool store_at(S5 *s5, size_t root, uint64_t index, Set value, bool is_named) {
    Store *store = &s5->store;
    Machine *machine = s5->machine;
    Set *place = &s5->world.roots[root];
    Set old = index == SS_UNSET ? *place : set_at(*place, index);
    if (machine->recording)
        set_assign(store, &s5->trace.overwritten, set_retain(old));
    if (index == SS_UNSET)
        set_assign(store, place, value);
    else if (!set_put(store, place, index, value))
        return false;
    note(s5, SS_WRITE, root, index, index == SS_UNSET ? *place : set_at(*place, index));
    /* A step of loaded code may be counted to the operation that ran it, so its text is no guide.
     */
    if (!is_named || s5->loaded.count)
        machine_note_aim(machine, root, index);
    if (old != value || root == ROOT_C || index == SS_UNSET)
        machine_note_change(machine, root, index);
    return true;
}

bool s5_write(S5 *s5, const Address *address, Set value) {
    bool written = false;
    s5->trace.operand = OPERAND_D;
    s5->trace.hops = 0;
    if (s5_hops(&s5->program, address, address->wraps)) {
        Set pointer = resolve(s5, address, 1);
        bool aimed = pointer && aim(s5, address, pointer);
        set_release(&s5->store, pointer);
        if (aimed) {
            s5_note_pointed_at(s5, s5->last_slot);
            return store_at(s5, ROOT_U, s5->last_slot, value, false);
        }
    } else if (address->wraps) {
        machine_error(s5->machine,
                      "cannot write to a wrap: it makes a new set, and is not a place");
        s5_blame(s5, address);
    } else if (s5_is_port(address)) {
        written = s5_write_port(s5, address, value);
    } else {
        Slot slot = s5_slot_at(address);
        if (slot.index == SS_UNSET || exists(s5, address, slot))
            return store_at(s5, (size_t)slot.root, slot.index, value, address->base != AT_U);
    }
    set_release(&s5->store, value);
    return written;
}

bool s5_select(S5 *s5, const Instruction *instruction) {
    const Address *address = &instruction->b;
    if (!is_defined(s5, ROOT_C, &instruction->a))
        return false;
    s5->trace.operand = OPERAND_B;
    Set pointer = address->base == AT_NUMBER ? NO_SET : s5_read(s5, address);
    if (!pointer && address->base != AT_NUMBER)
        return false;
    uint64_t index = pointer ? set_value(&s5->store, pointer) : address->index;
    Set cache = s5->world.roots[ROOT_C];
    bool exists = index < set_length(cache) ||
                  s5_fail(s5, (Fault){SELECT_OUT_OF_BOUNDS, *address, ROOT_C, pointer});
    set_release(&s5->store, pointer);
    if (!exists)
        return false;
    Set element = set_at(cache, index);
    s5->trace.selected = index;
    s5->trace.operand = OPERAND_A;
    note(s5, SS_READ, ROOT_C, SS_UNSET, cache);
    return s5_write(s5, &instruction->d, set_retain(element));
}
