/* Calls and returns: the stack as boxes, with the condition that decided it. */
#ifndef SETSCOPE_S5_SCENE_CALLS_H
#define SETSCOPE_S5_SCENE_CALLS_H

#include "languages/s5/scene/sets.h"

void s5_draw_call(const Drawing *drawing);

/* Whether the recorded step was the last of a subroutine. */
bool s5_has_returned(const Drawing *drawing);
void s5_draw_return(const Drawing *drawing);

#endif
