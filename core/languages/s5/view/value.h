/* The Value pane: why a set is worth what it is, and what surprises people about that. */
#ifndef S5_VIEW_VALUE_H
#define S5_VIEW_VALUE_H

#include "languages/s5/view/evaluation.h"

/* The working, the value in each base, and whatever is surprising about it. */
void s5_explain_set(S5 *s5, Set set, WorkingStyle style, size_t width, ss_text *text);

#endif
