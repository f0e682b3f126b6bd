/* The call stack in words. */
#ifndef S5_VIEW_FRAMES_H
#define S5_VIEW_FRAMES_H

#include "languages/s5/machine/state.h"

ss_frame s5_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);

ss_call s5_call_at(Machine *machine, size_t index, ss_text *name);

#endif
