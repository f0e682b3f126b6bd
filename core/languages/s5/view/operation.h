/* An operation's two sets and its result, element by element. */
#ifndef S5_VIEW_OPERATION_H
#define S5_VIEW_OPERATION_H

#include "languages/s5/machine/state.h"

/* Whether the recorded operation asks if two sets are equal, as {A} ∩ {B} and {A} ∖ {B} do. */
bool s5_is_comparison(const S5 *s5, const Instruction *instruction);

/* The recorded operation, with what was kept and dropped. */
void s5_explain_operation(S5 *s5, const Instruction *instruction, size_t width, ss_text *text);

/* What came of the recorded comparison, as a sentence. */
void s5_tell_verdict(S5 *s5, ss_text *prose);

#endif
