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

/*
 * ---- In code.c ----
 *
 * Subroutines, and code that passes through the code port. Loaded code joins the program for good,
 * once for each distinct text, so a replay finds the same instructions under the same numbers.
 */

/* The one set for the body under this head. Borrowed. */
Set s5_subroutine(S5 *s5, uint32_t head);

/* Parses a binary program into a loaded subroutine. Borrowed. */
Set s5_load_code(S5 *s5, Slice bytes);

/* Appends a subroutine's body in binary. */
bool s5_encode_body(S5 *s5, uint32_t head, Buffer *bytes);

/* As s5_load_code, but only if these bytes have been loaded before; else NO_SET. */
Set s5_known_code(S5 *s5, Slice bytes);

/* Whether, as an operand, it is run before the operation. */
static inline bool s5_has_code_to_run(const S5 *s5, Set operand) {
    return set_is_subroutine(operand) && set_length(operand) &&
           s5->program.instructions.items[set_node(operand)->body].op == OP_LOADED;
}

#endif
