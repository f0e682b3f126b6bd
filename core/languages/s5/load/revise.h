/* Putting a new version of the program under a run that is already going. */
#ifndef S5_LOAD_REVISE_H
#define S5_LOAD_REVISE_H

#include "languages/s5/machine/state.h"

size_t s5_shared_start(const Machine *running, const Machine *fresh);
void s5_exchange_programs(Machine *running, Machine *fresh, size_t shared);

#endif
