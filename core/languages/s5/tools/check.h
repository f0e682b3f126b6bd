/* The traps of the language. */
#ifndef S5_TOOLS_CHECK_H
#define S5_TOOLS_CHECK_H

#include "languages/s5/syntax/program.h"

/* As ss_check. It covers the host's files, not code loaded by the run. */
void s5_check(Machine *machine, const Program *program, const ss_sink *sink);

#endif
