/*
 * Subroutines, and code that passes through the code port. Loaded code joins the program for good,
 * once for each distinct text, so a replay finds the same instructions under the same numbers.
 */
#ifndef S5_MACHINE_CODE_H
#define S5_MACHINE_CODE_H

#include "languages/s5/machine/state.h"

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
