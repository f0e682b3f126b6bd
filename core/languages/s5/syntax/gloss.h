/* Instructions in the readable notation, and tokens in the colours of their roles. */
#ifndef S5_SYNTAX_GLOSS_H
#define S5_SYNTAX_GLOSS_H

#include "languages/s5/syntax/program.h"

/* Names from the listing stand for their slots, unless `listing` is NULL. */
void s5_gloss(const Program *program, const Listing *listing, const Instruction *instruction,
              size_t width, ss_text *text);
void s5_gloss_address(const Program *program, const Listing *listing, const Address *address,
                      size_t width, ss_text *text);
/* The address without the hops of its outermost layer. */
void s5_gloss_pointer(const Program *program, const Address *address, size_t width, ss_text *text);
void s5_gloss_integer(const Program *program, Integer integer, size_t width, ss_style style,
                      ss_text *text);

/* Each is in the style of its role. */
void s5_describe_tokens(const Token *tokens, size_t first, size_t end, size_t width, ss_text *text);

#endif
