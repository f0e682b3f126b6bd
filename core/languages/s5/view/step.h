/* The last step in words: what it was, where its chains led, and what came of it. */
#ifndef S5_VIEW_STEP_H
#define S5_VIEW_STEP_H

#include "languages/s5/machine/state.h"

void s5_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
void s5_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

#endif
