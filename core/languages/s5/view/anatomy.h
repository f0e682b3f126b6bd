/* An instruction taken apart: its tokens in groups, each over a bracket that names its role. */
#ifndef S5_VIEW_ANATOMY_H
#define S5_VIEW_ANATOMY_H

#include "languages/s5/machine/state.h"

/* The tokens, brackets that name their roles, and the working of their integers. */
void s5_take_apart(const S5 *s5, size_t index, size_t width, ss_text *text);

/* What kind of thing the instruction does, in a few words. */
const char *s5_meaning(const Instruction *instruction);

#endif
