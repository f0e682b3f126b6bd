/* From a tree to instructions, with their tokens and a source map. */
#ifndef S5_COMPILER_COMPILE_H
#define S5_COMPILER_COMPILE_H

#include "languages/s5/notation/tree.h"

/* The program's tokens must be those that the tree's S_TOKENS refer to. The tree gains the
 * runtime's statements. */
bool s5_compile_tree(Machine *machine, Program *program, Tree *tree);

/* Reads the runtime alone, into an empty machine, program and tree. */
bool s5_read_runtime(Machine *machine, Program *program, Tree *tree);

/* ---- In call_graph.c: which procs and subs may lead to which, and what follows from that ---- */

/* Fills in each routine's `group`. Returns whether any proc is called above its definition. */
bool s5_group_procs(Tree *tree);

/* Fills in each routine's `cycle`, each call's `may_come_back`, and `is_written_early`. */
bool s5_follow_calls(Memory *memory, const Program *program, Tree *tree);

/* ---- In liveness.c: where a proc still needs its locals after a call that may enter it ---- */

/* Fills in each statement's `needs_locals` and `unkept`, from the routines' cycles and groups. */
void s5_follow_locals(const Program *program, Tree *tree);

/* ---- In scratch.c: where C is read after a statement has used it to work in ---- */

/* That is an error, but only a caution in the cases that have always been let through. */
bool s5_check_scratch_use(Machine *machine, Program *program, const Tree *tree);

#endif
