/* Comments that speak to setscope. One that does not parse is just a comment. */
#ifndef S5_NOTATION_DIRECTIVES_H
#define S5_NOTATION_DIRECTIVES_H

#include "languages/s5/syntax/program.h"

/* Takes a comment's words, and acts at once on "buffer: 64" and "name: counter = U[4]". */
bool s5_add_comment(Machine *machine, Program *program, Span words);

#endif
