/* Which procs and subs may lead to which, and what follows from that for their variables. */
#ifndef S5_COMPILER_CALL_GRAPH_H
#define S5_COMPILER_CALL_GRAPH_H

#include "languages/s5/notation/tree.h"

/* Fills in each routine's `cycle`, each call's `may_come_back`, and `is_written_early`. */
bool s5_follow_calls(Memory *memory, const Program *program, Tree *tree);

#endif
