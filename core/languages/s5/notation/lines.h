/* Reading a file of notation: its statements, and the comments among them. */
#ifndef S5_NOTATION_LINES_H
#define S5_NOTATION_LINES_H

#include "languages/s5/notation/reader.h"

bool s5_open_reader(Reader *reader, Machine *machine, Program *program, Tree *tree);
void s5_close_reader(Reader *reader);
void s5_free_tree(Memory *memory, Tree *tree);

/*
 * Reads a source from the offset `*at` to its end, and sets `*at` to SS_NONE. Or else it stops
 * after the line of a "use", with `wanted_file` set, and `*at` is where to go on.
 */
bool s5_read_notation(Reader *reader, size_t source, size_t *at);

#endif
