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

/* Fills the page for a slot. False if there is no such slot, or memory runs out. */
bool s5_turn_page(S5 *s5, uint64_t slot, bool to_write);

/* U ← U ∪ tail. False, with nothing changed, if it is better left to a plain step. */
bool s5_grow(S5 *s5, Set tail);

/* Where the slot's set is kept: in U, or in its register. NULL as for s5_turn_page. */
HOT Set *s5_slot(S5 *s5, uint64_t slot, bool to_write, Register **lender) {
    Lowered *lowered = &s5->lowered;
    const Page *page = &lowered->pages[slot / LEAF_SIZE % PAGES];
    if ((page->epoch != lowered->epoch || slot - page->leaf.first >= page->leaf.count ||
         to_write > page->is_own) &&
        !s5_turn_page(s5, slot, to_write))
        return NULL;
    Set *item = &page->leaf.items[slot - page->leaf.first];
    *lender = NULL;
    if (*item != LENT)
        return item;
    *lender = &lowered->registers
                   .items[slot < FIRST_SLOTS ? slot + 1
                                             : table_probe(&lowered->register_of, slot + 1)->value];
    assert((*lender)->slot == slot && (*lender)->state != UNLOADED);
    return &(*lender)->value;
}

#endif
