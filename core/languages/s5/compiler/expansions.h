/* Constants, print and grow, which do their work in C. docs/notation.md promises these very steps.
 */
#ifndef S5_COMPILER_EXPANSIONS_H
#define S5_COMPILER_EXPANSIONS_H

#include "languages/s5/compiler/emit.h"

/* These two leave their set in C. A row is `count` ∅, and at least one. */
void s5_build_constant(Emitter *emitter, Constant constant);
void s5_build_row(Emitter *emitter, Integer count);

/* `last` is the statement's instruction, with its variables given their slots. */
void s5_expand_constant(Emitter *emitter, const Statement *statement, Instruction last);
void s5_expand_text(Emitter *emitter, Range text);
void s5_expand_grow(Emitter *emitter, Integer slots);

/* Whether it is like "C = C | 1", and so keeps what C held while it builds the constant. */
bool s5_builds_beside_c(const Program *program, const Statement *statement);

#endif
