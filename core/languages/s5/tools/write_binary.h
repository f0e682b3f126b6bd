/* A program as .s5b. */
#ifndef S5_TOOLS_WRITE_BINARY_H
#define S5_TOOLS_WRITE_BINARY_H

#include "languages/s5/syntax/program.h"

/* The program need not have been parsed. */
bool s5_write_binary(Machine *machine, const Program *program, Buffer *out);

#endif
