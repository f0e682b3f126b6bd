/* What is worked out from the syntax tree before it is lowered. */
#ifndef S5_COMPILER_PASSES_H
#define S5_COMPILER_PASSES_H

#include "languages/s5/notation/tree.h"

/* ---- In call_graph.c ---- */

/* Which procs and subs may lead to which, and what follows from that for their variables. */

/* Fills in each routine's `cycle`, each call's `may_come_back`, and `is_written_early`. */
bool s5_follow_calls(Memory *memory, const Program *program, Tree *tree);

/* ---- In liveness.c ---- */

/* Where a proc still needs its locals after a call that may enter it again. */

/* Fills in each statement's `needs_locals`. The calls must have been followed. */
void s5_find_needed_locals(const Program *program, Tree *tree);

/* After that, fills in each statement's `unkept`. Calls within one of `groups` always save. */
void s5_find_unkept_locals(const Program *program, Tree *tree, const size_t *groups);

/* ---- In scratch.c ---- */

/* That is an error, but only a caution in the cases that have always been let through. */
bool s5_check_scratch_use(Machine *machine, Program *program, const Tree *tree);

#endif
