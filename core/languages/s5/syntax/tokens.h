/* S₅'s eight words. */
#ifndef S5_SYNTAX_TOKENS_H
#define S5_SYNTAX_TOKENS_H

#include "languages/s5/syntax/program.h"

/* The token that starts `text` and ends a word there, or T_END. `text` ends in a NUL. */
Code s5_word_at(const char *text, size_t *size);
bool s5_starts_comment(const char *text);
bool s5_ends_word(const char *text);

bool s5_add_token(Machine *machine, Program *program, Code code, Span span);

/* Notes that the latest instruction was written as the tokens [first, end). */
bool s5_add_wording(Memory *memory, Program *program, size_t first, size_t end);

/* NULL if the instruction was not written as tokens. */
const Wording *s5_wording_of(const Program *program, size_t instruction);

/* ---- In binary.c ---- */

SourceKind s5_source_kind(const ss_file *file);
bool s5_read_binary(Machine *machine, Program *program, size_t source);

/* These append to a program in binary, which is all that `bytes` holds. */
bool s5_encode_word(Memory *memory, Code code, Buffer *bytes);
bool s5_encode(Memory *memory, const Tokens *tokens, Buffer *bytes);

/* ---- In spelling.c ---- */

/* Appends the instruction's tokens, with its integers spelled canonically, and with no spans. */
bool s5_spell(Memory *memory, const Program *program, size_t index, Tokens *tokens);

/* Appends them as they were written; or if they never were, as above. */
bool s5_tokens_of(Memory *memory, const Program *program, size_t index, Tokens *tokens);

/* Where the address ends, if it begins at token `at` of an instruction that ends at `end`. */
size_t s5_address_end(const Program *program, const Address *address, const Token *tokens,
                      size_t at, size_t end);

/* Whether a number that ends one address would take in the "sets" that begins the next. */
bool s5_swallows(const Address *before, const Address *after);

#endif
