/* Instructions, loops and steps in words. */
#ifndef TOI_GLOSS_H
#define TOI_GLOSS_H

#include "languages/toi/program.h"

void toi_describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                              ss_text *text);
ss_frame toi_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);
void toi_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

#endif
