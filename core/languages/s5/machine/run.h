/* The language's `run`. */
#ifndef S5_MACHINE_RUN_H
#define S5_MACHINE_RUN_H

#include "languages/s5/machine/state.h"

ss_status s5_run(Machine *machine);

#endif
