/* Lowering expressions. The value at each depth of the stack has a temporary slot of its routine's.
 */
#ifndef S5_COMPILER_VALUES_H
#define S5_COMPILER_VALUES_H

#include "languages/s5/compiler/lowering.h"

/* Emits the statement's terms. A condition, or a result to return, is left on the stack. */
void s5_lower_terms(Lowering *lowering, Range terms);

/* Whether the terms need subroutines of their own, which cannot be called from where they are
 * defined. */
bool s5_has_branches(const Tree *tree, Range terms);

Value s5_pop_value(Lowering *lowering);

/* The same, with a test made into 0 or 1. */
Value s5_pop_number(Lowering *lowering);

/* Adds 1 to a variable that is one number, and canonical. */
void s5_increment_variable(Lowering *lowering, size_t variable);

void s5_zero_variable(Lowering *lowering, size_t variable);

#endif
