/* S₅'s eight words. */
#ifndef S5_SYNTAX_TOKENS_H
#define S5_SYNTAX_TOKENS_H

#include "languages/s5/syntax/program.h"

/* The token that starts `text` and ends a word there, or T_END. `text` ends in a NUL. */
Code s5_word_at(const char *text, size_t *size);
bool s5_starts_comment(const char *text);
bool s5_ends_word(const char *text);

bool s5_add_token(Machine *machine, Program *program, Code code, Span span);

/* Appends the codes of the tokens [first, end), as they were written. */
bool s5_copy_codes(Memory *memory, const Program *program, size_t first, size_t end, Codes *codes);

#endif
