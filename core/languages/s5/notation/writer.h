/*
 * A program as notation. Unlike the gloss, this leaves nothing out and abbreviates nothing: even a
 * suffix of 0 is kept, as the `code` port would write it.
 */
#ifndef S5_NOTATION_WRITER_H
#define S5_NOTATION_WRITER_H

#include "languages/s5/syntax/program.h"

bool s5_write_notation(Machine *machine, const Program *program, Buffer *out);

#endif
