/* What the recorded step read and wrote, worked out from its item and the state that it left. */
#ifndef FIVE_TOUCH_H
#define FIVE_TOUCH_H

#include "languages/five/program.h"

void five_note_touches(Machine *machine);
void five_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
bool five_changed(Machine *machine, const ss_path *path);

#endif
