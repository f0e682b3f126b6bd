/* The fast loop. */
#ifndef SETSCOPE_S5_MACHINE_FAST_H
#define SETSCOPE_S5_MACHINE_FAST_H

#include "languages/s5/machine/state.h"

/*
 * Takes as many steps as it can, which may be none. It stops short of `until`, of a breakpoint
 * after its first step, and of any step that would fail or set off an alarm.
 */
ss_status s5_run_fast(S5 *s5);

#endif
