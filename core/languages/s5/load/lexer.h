/* S₅ text to tokens. */
#ifndef S5_LOAD_LEXER_H
#define S5_LOAD_LEXER_H

#include "languages/s5/syntax/program.h"

/* Appends the tokens of one of the listing's sources, which is text or binary. */
bool s5_read_source(Machine *machine, Program *program, size_t source);

#endif
