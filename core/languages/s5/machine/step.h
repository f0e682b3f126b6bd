/* One step, the plain way. This is what the language means; fast.c must agree with it. */
#ifndef SETSCOPE_S5_MACHINE_STEP_H
#define SETSCOPE_S5_MACHINE_STEP_H

#include "languages/s5/machine/state.h"

/* SS_PAUSED, an ending or a failure, as for Language.run. */
ss_status s5_step(S5 *s5);

#endif
