/* A definition as a row of the Source pane, scrolled so that the live expression is in view. */
#ifndef HSL_ROWS_H
#define HSL_ROWS_H

#include "languages/hsl/state.h"

void hsl_describe_instruction(Machine *machine, size_t row, ss_form form, size_t width,
                              ss_text *text);

#endif
