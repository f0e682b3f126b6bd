/* Likely mistakes in a Set program. */
#ifndef SET_CHECK_H
#define SET_CHECK_H

#include "languages/set/program.h"

void setlang_check(Machine *machine, const ss_sink *sink);

#endif
