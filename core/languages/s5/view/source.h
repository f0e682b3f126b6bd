/* Instructions and phrases, as the rows of a listing. */
#ifndef S5_VIEW_SOURCE_H
#define S5_VIEW_SOURCE_H

#include "languages/s5/machine/state.h"

ss_phrase s5_phrase_of(Machine *machine, size_t instruction);
void s5_describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                             ss_text *text);

#endif
