/* The questions in progress, and what the last step asked or found out. */
#ifndef HSL_CALLS_H
#define HSL_CALLS_H

#include "languages/hsl/state.h"

ss_frame hsl_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);

/* What the last step asked, or the reply that it came to, on one line. */
void hsl_describe_move(Hsl *hsl, size_t width, ss_text *text);
void hsl_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

#endif
