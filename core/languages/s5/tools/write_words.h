/* A program as S₅'s own words, one instruction a line. */
#ifndef S5_TOOLS_WRITE_WORDS_H
#define S5_TOOLS_WRITE_WORDS_H

#include "languages/s5/syntax/program.h"

bool s5_write_words(Machine *machine, const Program *program, Buffer *out);

/* With its integers spelled canonically, as the reference interpreter's --pretty has them. */
bool s5_write_respelled(Machine *machine, const Program *program, Buffer *out);

#endif
