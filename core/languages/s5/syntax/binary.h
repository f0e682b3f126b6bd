/* The binary form: a token to a nibble, low nibble first, with an even number of ones. */
#ifndef S5_SYNTAX_BINARY_H
#define S5_SYNTAX_BINARY_H

#include "languages/s5/syntax/program.h"

SourceKind s5_source_kind(const ss_file *file);
bool s5_read_binary(Machine *machine, Program *program, size_t source);
bool s5_encode(Memory *memory, const Codes *codes, Buffer *bytes);

#endif
