#include "languages/s5/machine/registers.h"

#include "languages/s5/machine/access.h"

bool s5_cache_leaf(S5 *s5, uint64_t slot, bool to_write) {
    Lowered *lowered = &s5->lowered;
    Set *all = &s5->world.roots[ROOT_U];
    uint64_t copies = s5->store.copies;
    if (slot >= set_length(*all))
        return false;
    to_write |= set_is_inline(*all);
    Leaf leaf = to_write ? set_own_leaf(&s5->store, all, slot) : set_leaf(*all, slot);
    lowered->epoch += s5->store.copies != copies;
    if (leaf.items)
        lowered->cached_leaves[slot / LEAF_SIZE % CACHED_LEAVES] =
            (CachedLeaf){leaf, lowered->epoch, to_write};
    return leaf.items;
}

static RegisterState state_for(const StopConditions *stop_conditions, uint64_t root,
                               uint64_t index) {
    RegisterState state = OPEN;
    for (size_t i = 0; i < stop_conditions->watchpoint_count; i++)
        if (slots_overlap(stop_conditions->watchpoints[i].slot, (Slot){root, index}))
            state = stop_conditions->watchpoints[i].on_any_write ? WRITES_WATCHED
                                                                 : MIN(state, CHANGES_WATCHED);
    return state;
}

bool s5_load_register(S5 *s5, uint32_t place) {
    Lowered *lowered = &s5->lowered;
    Register *loaded = &lowered->registers.items[place], *lender;
    if (loaded->state != UNLOADED)
        return true;
    bool is_c = place == REGISTER_C;
    Set *home = is_c ? &s5->world.roots[ROOT_C] : s5_slot(s5, loaded->slot, true, &lender);
    if (!home)
        return false;
    assert(*home != LENT && lowered->loaded.count < lowered->loaded.capacity);
    loaded->value = *home;
    loaded->changes = 0;
    loaded->state = state_for(&s5->machine->stop_conditions, is_c ? ROOT_C : ROOT_U, loaded->slot);
    *home = LENT;
    lowered->loaded.items[lowered->loaded.count++] = place;
    s5->machine->effort += 4;
    return true;
}

static void put_back(S5 *s5, Register *loaded) {
    bool is_c = loaded == &s5->lowered.registers.items[REGISTER_C];
    Set *home = &s5->world.roots[ROOT_C];
    if (!is_c) {
        assert(set_owns_leaf(s5->world.roots[ROOT_U], loaded->slot));
        Leaf leaf = set_leaf(s5->world.roots[ROOT_U], loaded->slot);
        home = &leaf.items[loaded->slot - leaf.first];
    }
    assert(*home == LENT);
    *home = is_c ? loaded->value : set_intern(&s5->store, loaded->value);
    assert(is_c || *home);
    if (loaded->changes)
        machine_note_change(s5->machine, is_c ? ROOT_C : ROOT_U, is_c ? WHOLE_ROOT : loaded->slot);
    loaded->value = NO_SET;
    loaded->state = UNLOADED;
}

/* The steps have been taken, so interning may not be interrupted, and may pass the memory limit. */
void s5_put_back_registers(S5 *s5) {
    Machine *machine = s5->machine;
    Lowered *lowered = &s5->lowered;
    uint64_t effort_due = machine->effort_due;
    size_t limit = machine->memory.limit;
    machine->effort_due = 0;
    machine->memory.limit += limit / 64;
    s5->store.must_intern = true;
    while (lowered->loaded.count)
        put_back(s5, &lowered->registers.items[lowered->loaded.items[--lowered->loaded.count]]);
    s5->store.must_intern = false;
    machine->memory.limit = limit;
    machine->effort_due = effort_due;
    lowered->epoch++;
}

/* A short tail is copied, and the old spine dies, so the leaves still have one holder each. */
bool s5_grow(S5 *s5, Set tail) {
    Set *all = &s5->world.roots[ROOT_U];
    uint64_t length = set_length(*all), added = set_length(tail);
    if (added > LEAF_SIZE || set_is_subroutine(tail))
        return false;
    for (size_t i = 0; i < s5->machine->stop_conditions.watchpoint_count; i++) {
        const Watchpoint *watchpoint = &s5->machine->stop_conditions.watchpoints[i];
        if (watchpoint->slot.root == ROOT_U &&
            (watchpoint->slot.index >= length || watchpoint->on_growth))
            return false;
    }
    CachedLeaf *last = &s5->lowered.cached_leaves[length / LEAF_SIZE % CACHED_LEAVES];
    if (set_try_append(&s5->store, *all, tail)) {
        last->leaf.count += last->leaf.first + last->leaf.count == length ? added : 0;
    } else {
        Set grown = set_join(&s5->store, *all, tail);
        if (!grown)
            return false;
        set_assign(&s5->store, all, grown);
        s5->lowered.epoch++;
    }
    s5_note_growth(s5, length, added);
    return true;
}
