/* The errors whose messages show a set. */
#ifndef S5_VIEW_FAULT_H
#define S5_VIEW_FAULT_H

#include "languages/s5/machine/state.h"

/* Writes the message and hint of the fault that the failed step left, if it left one. */
void s5_describe_fault(S5 *s5);

#endif
