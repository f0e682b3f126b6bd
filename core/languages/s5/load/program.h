/* From the host's files to instructions. */
#ifndef S5_LOAD_PROGRAM_H
#define S5_LOAD_PROGRAM_H

#include "languages/s5/syntax/program.h"

bool s5_read_program(Machine *machine, Program *program);

/* The same, but only as far as tokens, so that the last files may end in mid-instruction. */
bool s5_read_tokens(Machine *machine, Program *program);

#endif
