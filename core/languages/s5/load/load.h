/* From a machine's sources to an S₅ program at its first step. */
#ifndef S5_LOAD_LOAD_H
#define S5_LOAD_LOAD_H

#include "languages/s5/machine/state.h"

bool s5_load(Machine *machine);
void s5_unload(Machine *machine);

#endif
