/*
 * Calling a proc. Its locals have slots of their own, like any variable. So a caller that the call
 * may enter again first saves them in $stack, which is {the earlier stack, locals…, temporaries…}.
 *
 * A call between procs of one group always saves. One that can come back only by way of a sub saves
 * just if something is needed after it. Programs' steps depend on both rules.
 */
#ifndef S5_COMPILER_CALLS_H
#define S5_COMPILER_CALLS_H

#include "languages/s5/compiler/lowering.h"

/* Its arguments are the values from `first` on. No value may be in a variable. */
void s5_lower_call(Lowering *lowering, size_t routine, size_t first);

/* The author's own `call`, in a statement that `needs_locals`. */
void s5_lower_saving_call(Lowering *lowering, Instruction call);

/* Gives an array the elements of a list that is as long. */
void s5_fill_array(Lowering *lowering, size_t array, Address list);

/* Fills in `groups`. Returns whether any proc is called above its definition. */
bool s5_group_procs(Lowering *lowering);

#endif
