/*
 * U and C while the fast loop runs. A register is loaded when it is first needed, by moving its set
 * out of U and leaving LENT there. So the set has one holder fewer and can grow in place, and it
 * need not be interned until it goes back. Pointers reach other slots through a cache of leaves.
 *
 * Invariant: a leaf with LENT in it, and every node above it, has one holder and no summary.
 * Nothing but these functions may look at U until the registers have been put back.
 */
#ifndef SETSCOPE_S5_MACHINE_REGISTERS_H
#define SETSCOPE_S5_MACHINE_REGISTERS_H

#include "languages/s5/machine/state.h"

#define LENT ((Set)(TAG_INLINE | TAG_WRAPPED))

/* False if its slot does not exist, or memory runs out. */
bool s5_load_register(S5 *s5, uint32_t place);

/* Cannot fail. */
void s5_put_back_registers(S5 *s5);

/* Caches the leaf of U that holds a slot. False if there is no such slot, or memory runs out. */
bool s5_cache_leaf(S5 *s5, uint64_t slot, bool to_write);

/* U ← U ∪ tail. False, with nothing changed, if it is better left to a plain step. */
bool s5_grow(S5 *s5, Set tail);

/* Where the slot's set is kept: in U, or in its register. NULL as for s5_cache_leaf. */
HOT Set *s5_slot(S5 *s5, uint64_t slot, bool to_write, Register **lender) {
    Lowered *lowered = &s5->lowered;
    const CachedLeaf *cached = &lowered->cached_leaves[slot / LEAF_SIZE % CACHED_LEAVES];
    if ((cached->epoch != lowered->epoch || slot - cached->leaf.first >= cached->leaf.count ||
         to_write > cached->is_own) &&
        !s5_cache_leaf(s5, slot, to_write))
        return NULL;
    Set *item = &cached->leaf.items[slot - cached->leaf.first];
    *lender = NULL;
    if (*item != LENT)
        return item;
    *lender = &lowered->registers
                   .items[slot < FIRST_SLOTS ? slot + 1
                                             : table_probe(&lowered->register_of, slot + 1)->value];
    assert((*lender)->slot == slot && (*lender)->state != UNLOADED);
    return &(*lender)->value;
}

/* ---- In lower.c: from instructions to the actions of the fast loop ---- */

/* Makes them afresh if the program or the marks have changed. False if memory runs out. */
bool s5_lower(S5 *s5);
void s5_free_lowered(S5 *s5);

/* ---- In nodes.c ---- */

typedef enum {
    TRIED_AND_DONE,
    TRIED_AND_FUSED, /* the next action is done too */
    TRY_AGAIN,       /* registers have been loaded, so the first try may now do */
    TRY_PLAINLY      /* nothing has changed, and step.c must do it, or say why it cannot */
} Try;

/* `machine->steps` must be true. */
Try s5_try_with_nodes(S5 *s5, const Action *action);

/* ---- In observe.c ---- */

/* The loop is about to enter a block here. False if it must halt, for the debugger to look. */
bool s5_observe(S5 *s5, Action *action, uint64_t steps, size_t depth);

/* The loop has halted, and its registers are still loaded. */
void s5_observe_halt(S5 *s5, uint64_t steps);

void s5_observe_runs(S5 *s5, const Action *action, uint64_t times);

#endif
