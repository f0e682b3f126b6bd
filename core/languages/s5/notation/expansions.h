/*
 * Statements that stand for several instructions. They all work in C, as it is the only set besides
 * U whose elements have addresses: once C begins with ∅, C[0] is an ∅ to build the rest from.
 */
#ifndef S5_NOTATION_EXPANSIONS_H
#define S5_NOTATION_EXPANSIONS_H

#include "languages/s5/notation/reader.h"

/* `op` is as written; for "D = A" it is OP_INTERSECTION, and `b` is NULL. */
bool s5_expand_assignment(Reader *reader, Op op, const Operand *d, const Operand *a,
                          const Operand *b);
bool s5_expand_print(Reader *reader);
bool s5_expand_grow(Reader *reader, const mpz_t slots);

/* Emits an instruction with no constant in it, unless it would read what one left in C. */
bool s5_emit_plain(Reader *reader, const Instruction *instruction);

#endif
