/* Drafted instructions to tokens, checked by parsing them back. */
#ifndef S5_NOTATION_EMIT_H
#define S5_NOTATION_EMIT_H

#include "languages/s5/notation/reader.h"

/* Appends the instruction's tokens, unless they would parse as something else. */
bool s5_emit(Reader *reader, const Instruction *instruction);

/* Checks that the tokens from `first` on are whole instructions, and keeps `in_body` true. */
bool s5_pass_tokens(Reader *reader, size_t first);

#endif
