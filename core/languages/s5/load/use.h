/* Joining the file that a "use" names. The host does the reading. */
#ifndef S5_LOAD_USE_H
#define S5_LOAD_USE_H

#include "base/machine.h"

/* Gives the new source, or SS_NONE if the program has that file already. */
bool s5_use_file(Machine *machine, Span name, size_t *source);

#endif
