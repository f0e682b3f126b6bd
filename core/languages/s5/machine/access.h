/* Reading and writing through any address, with its wraps and hops. */
#ifndef S5_MACHINE_ACCESS_H
#define S5_MACHINE_ACCESS_H

#include "languages/s5/machine/state.h"

/* For plain steps, which use no registers. Results are owned, and `value` is taken over. */
Set s5_read(S5 *s5, const Address *address);
bool s5_write(S5 *s5, const Address *address, Set value);
bool s5_select(S5 *s5, const Instruction *instruction);

/* Tells the debugger that U, which had this length, has gained slots and no more. */
void s5_note_growth(S5 *s5, uint64_t length, uint64_t added);

static inline Set s5_operate(Store *store, unsigned op, Set a, Set b) {
    return op == OP_UNION ? set_union(store, a, b) : set_sift(store, a, b, op == OP_INTERSECTION);
}

/* Borrows the culprit, and returns false. */
bool s5_fail(S5 *s5, Fault fault);

void s5_clear_trace(S5 *s5);

/* Points the failure at an address, or at the instruction if the address was left out. */
static inline bool s5_blame(S5 *s5, const Address *address) {
    if (address->detail)
        machine_blame(s5->machine, s5_detail(&s5->program, address).span);
    return false;
}

/* ---- In ports.c ---- */

/* `value` is borrowed. */
Set s5_read_port(S5 *s5, const Address *port);
bool s5_write_port(S5 *s5, const Address *port, Set value);

/* What reading a port changes, to be put back if the step then fails. */
typedef struct {
    TapePosition tape;
    Unread unread[DESCRIPTORS];
    size_t shown;
} PortMark;

PortMark s5_mark_ports(const S5 *s5);
void s5_unread_ports(S5 *s5, const PortMark *mark);

#endif
