/* Sets of nodes near the top of the state: roots, and their children. They are kept in order. */
#ifndef PANES_SLOTS_H
#define PANES_SLOTS_H

#include "base/common.h"

typedef struct {
    uint64_t root, index; /* the index is SS_UNSET for the root itself */
} Slot;

typedef struct {
    Slot *items;
    size_t count, capacity;
} Slots;

/* The slot that is the node, or has it inside. */
Slot slot_of(const ss_path *path);

void slots_add(Slots *slots, Slot slot);

/* For many at once: append them in any order, and then sort. */
void slots_append(Slots *slots, Slot slot);
void slots_sort(Slots *slots);

bool slots_hold(const Slots *slots, Slot slot);

/* The nearest child of `root` in the set that is at or after, or at or before, `index`; or
 * SS_UNSET. */
uint64_t slots_next_child(const Slots *slots, uint64_t root, uint64_t index);
uint64_t slots_previous_child(const Slots *slots, uint64_t root, uint64_t index);

void slots_copy(Slots *copy, const Slots *slots);
void slots_free(Slots *slots);

#endif
