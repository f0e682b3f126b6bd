/* Lowering statements, and the blocks that they open and close. */
#ifndef S5_COMPILER_CONTROL_H
#define S5_COMPILER_CONTROL_H

#include "languages/s5/compiler/lowering.h"

void s5_lower_statement(Lowering *lowering, const Statement *statement);

#endif
