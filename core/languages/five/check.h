/* Likely mistakes in a 5, 15 or 35 program. */
#ifndef FIVE_CHECK_H
#define FIVE_CHECK_H

#include "languages/five/program.h"

void five_check(Machine *machine, const ss_sink *sink);

#endif
