/* Looking ahead into loaded operands, since entering one is no step. */
#ifndef S5_MACHINE_UPCOMING_H
#define S5_MACHINE_UPCOMING_H

#include "languages/s5/machine/state.h"

/* The instruction that the next step will run, which is not `next` if that has code to run first.
 */
size_t s5_upcoming(Machine *machine);

#endif
