/*
 * Profiling the fast loop. While there is a profile, every jump leads through a gate, and so does
 * every action that follows a pointer. The gate reports to these functions. Whatever an
 * instruction's text says that it uses is counted afterwards, from how often it ran.
 */
#ifndef SETSCOPE_S5_MACHINE_OBSERVE_H
#define SETSCOPE_S5_MACHINE_OBSERVE_H

#include "languages/s5/machine/state.h"

/* The loop is about to enter a block here. False if it must halt, for the debugger to look. */
bool s5_observe(S5 *s5, Action *action, uint64_t steps, size_t depth);

/* The loop has halted, and its registers are still loaded. */
void s5_observe_halt(S5 *s5, uint64_t steps);

void s5_observe_runs(S5 *s5, const Action *action, uint64_t times);

#endif
