/* Finding where C is read after a statement has used it to work in. */
#ifndef S5_COMPILER_SCRATCH_H
#define S5_COMPILER_SCRATCH_H

#include "languages/s5/notation/tree.h"

/* That is an error, but only a caution in the cases that have always been let through. */
bool s5_check_scratch_use(Machine *machine, Program *program, const Tree *tree);

#endif
