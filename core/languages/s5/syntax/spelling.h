/*
 * Instructions back to tokens, as the reference interpreter spells them. One that came from
 * notation keeps no tokens, as they would be most of a program's memory, and is spelled whenever it
 * is shown.
 */
#ifndef S5_SYNTAX_SPELLING_H
#define S5_SYNTAX_SPELLING_H

#include "languages/s5/syntax/program.h"

/* Appends the instruction's tokens, with its integers spelled canonically. */
bool s5_spell(Memory *memory, const Program *program, const Instruction *instruction, Codes *codes);

/* These append an instruction's tokens as they were written; or if they never were, as above, with
 * no spans. */
bool s5_codes_of(Memory *memory, const Program *program, size_t index, Codes *codes);
bool s5_tokens_of(Memory *memory, const Program *program, size_t index, Tokens *tokens);

/* Where the address ends, if it begins at token `at` of an instruction that ends at `end`. */
size_t s5_address_end(const Program *program, const Address *address, const Token *tokens,
                      size_t at, size_t end);

/* Whether a number that ends one address would take in the "sets" that begins the next. */
bool s5_swallows(const Address *before, const Address *after);

#endif
