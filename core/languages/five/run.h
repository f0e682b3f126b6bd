/*
 * The semantics. An item either gives the accumulator a new value or acts on something else, never
 * both, so each step does all that can fail before it changes anything.
 */
#ifndef FIVE_RUN_H
#define FIVE_RUN_H

#include "languages/five/program.h"

ss_status five_run(Machine *machine);
void five_forget_step(Machine *machine);

#endif
