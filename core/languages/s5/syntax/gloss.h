/* Instructions in the readable notation, and tokens in the colours of their roles. */
#ifndef S5_SYNTAX_GLOSS_H
#define S5_SYNTAX_GLOSS_H

#include "languages/s5/syntax/program.h"

/* Names from the listing stand for their slots, unless `listing` is NULL. */
void s5_gloss(const Program *program, const Listing *listing, const Instruction *instruction,
              size_t width, ss_text *text);
void s5_gloss_operands(const Program *program, const Listing *listing,
                       const Instruction *instruction, size_t width, ss_text *text);
void s5_gloss_address(const Program *program, const Listing *listing, const Address *address,
                      size_t width, ss_text *text);
void s5_gloss_integer(const Program *program, Integer integer, size_t width, ss_style style,
                      ss_text *text);

/* The tokens as they were written, each in the style of its role. */
void s5_describe_tokens(const Program *program, size_t first, size_t end, size_t width,
                        ss_text *text);

#endif
