/* Statements, and the comments between them. The grammar is above each function. */
#ifndef S5_NOTATION_STATEMENTS_H
#define S5_NOTATION_STATEMENTS_H

#include "languages/s5/syntax/program.h"

/* Appends the tokens that one of the listing's sources stands for. */
bool s5_read_notation(Machine *machine, Program *program, size_t source);

#endif
