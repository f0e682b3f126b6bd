/* What a structured program begins with: its slots, its constants, and the runtime's routines that
 * it uses. */
#ifndef S5_COMPILER_SETUP_H
#define S5_COMPILER_SETUP_H

#include "languages/s5/compiler/lowering.h"

/* Finds `base`, and gives the variables their slots. */
void s5_begin_layout(Lowering *lowering);

/* After the rehearsal: finds the routines that others need, and places the arrays. Gives U's
 * length. */
uint64_t s5_finish_layout(Lowering *lowering);

void s5_lower_setup(Lowering *lowering, uint64_t length, bool with_comments);

#endif
