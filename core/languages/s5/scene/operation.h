/* An operation or a select: its sets and its result, with letters that trace each element. */
#ifndef SETSCOPE_S5_SCENE_OPERATION_H
#define SETSCOPE_S5_SCENE_OPERATION_H

#include "languages/s5/scene/sets.h"

uint64_t s5_operation_parts(const Drawing *drawing);
void s5_draw_operation(const Drawing *drawing, uint64_t first_part);

void s5_draw_select(const Drawing *drawing);

#endif
