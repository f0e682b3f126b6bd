#include "panes/tree.h"

#include <stdlib.h>
#include <string.h>

Slot slot_of(const ss_path *path) {
    return (Slot){path->at[0], path->depth > 1 ? path->at[1] : SS_UNSET};
}

static bool comes_before(Slot a, Slot b) {
    return a.root < b.root || (a.root == b.root && a.index < b.index);
}

/* How many come before it. */
static size_t rank_of(const Slots *slots, Slot slot) {
    size_t low = 0;
    for (size_t high = slots->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (comes_before(slots->items[middle], slot))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool slots_hold(const Slots *slots, Slot slot) {
    size_t rank = rank_of(slots, slot);
    return rank < slots->count && slots->items[rank].root == slot.root &&
           slots->items[rank].index == slot.index;
}

void slots_add(Slots *slots, Slot slot) {
    if (slots_hold(slots, slot))
        return;
    if (slots->count == slots->capacity) {
        slots->capacity = slots->capacity * 2 + 16;
        slots->items = resize(slots->items, slots->capacity, sizeof slot);
    }
    size_t rank = rank_of(slots, slot), later = slots->count++ - rank;
    memmove(&slots->items[rank + 1], &slots->items[rank], later * sizeof slot);
    slots->items[rank] = slot;
}

uint64_t slots_next_child(const Slots *slots, uint64_t root, uint64_t index) {
    size_t rank = rank_of(slots, (Slot){root, index});
    return rank < slots->count && slots->items[rank].root == root ? slots->items[rank].index
                                                                  : SS_UNSET;
}

uint64_t slots_previous_child(const Slots *slots, uint64_t root, uint64_t index) {
    size_t rank = rank_of(slots, (Slot){root, MIN(index, SS_UNSET - 1) + 1});
    return rank && slots->items[rank - 1].root == root ? slots->items[rank - 1].index : SS_UNSET;
}

void slots_copy(Slots *copy, const Slots *slots) {
    if (copy->capacity < slots->capacity)
        copy->items = resize(copy->items, copy->capacity = slots->capacity, sizeof(Slot));
    if ((copy->count = slots->count))
        memcpy(copy->items, slots->items, slots->count * sizeof(Slot));
}

void slots_free(Slots *slots) {
    free(slots->items);
    *slots = (Slots){0};
}
