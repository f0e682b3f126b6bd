/* Where a proc still needs its locals after a call that may enter it again. */
#ifndef S5_COMPILER_LIVENESS_H
#define S5_COMPILER_LIVENESS_H

#include "languages/s5/notation/tree.h"

/* Fills in each statement's `needs_locals`. The calls must have been followed. */
void s5_find_needed_locals(const Program *program, Tree *tree);

#endif
