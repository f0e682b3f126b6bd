/* An operation's two sets and its result, element by element. */
#ifndef S5_VIEW_OPERATION_H
#define S5_VIEW_OPERATION_H

#include "languages/s5/machine/state.h"

/* A, B and the result of the recorded operation, with what was kept and dropped. */
void s5_explain_operation(const S5 *s5, Op op, size_t width, ss_text *text);

#endif
