/* From instructions to the actions of the fast loop. */
#ifndef SETSCOPE_S5_MACHINE_LOWER_H
#define SETSCOPE_S5_MACHINE_LOWER_H

#include "languages/s5/machine/state.h"

/* Makes them afresh if the program or the marks have changed. False if memory runs out. */
bool s5_lower(S5 *s5);
void s5_free_lowered(S5 *s5);

#endif
