/* From a tree to instructions, with their tokens and a source map. */
#ifndef S5_COMPILER_COMPILE_H
#define S5_COMPILER_COMPILE_H

#include "languages/s5/notation/tree.h"

/* The program's tokens must be those that the tree's S_TOKENS refer to. The tree gains the
 * runtime's statements. */
bool s5_compile_tree(Machine *machine, Program *program, Tree *tree);

/* Reads the runtime alone, into an empty machine, program and tree. */
bool s5_read_runtime(Machine *machine, Program *program, Tree *tree);

#endif
