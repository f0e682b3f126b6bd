/* The call stack in words. */
#ifndef S5_VIEW_FRAMES_H
#define S5_VIEW_FRAMES_H

#include "languages/s5/machine/state.h"

ss_frame s5_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);

/* Where the frame at this level is now, which may be inside blocks that it has called. */
size_t s5_frame_position(const S5 *s5, size_t level);

ss_call s5_call_at(Machine *machine, size_t index, ss_text *name);

#endif
