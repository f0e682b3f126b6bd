/* A program in its other forms. */
#ifndef S5_TOOLS_CONVERT_H
#define S5_TOOLS_CONVERT_H

#include "languages/s5/syntax/program.h"

/* As ss_convert. It covers the host's files, not code loaded by the run. */
bool s5_convert(Machine *machine, const Program *program, const char *name, const ss_sink *sink);

/* As ss_compile, on a machine that has its sources and has not been loaded. */
bool s5_compile(Machine *machine, const ss_sink *sink);

#endif
