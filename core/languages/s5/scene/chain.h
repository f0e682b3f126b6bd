/* A dispatch: the slots on the way, and an arrow for each hop. */
#ifndef SETSCOPE_S5_SCENE_CHAIN_H
#define SETSCOPE_S5_SCENE_CHAIN_H

#include "languages/s5/scene/sets.h"

/* How many parts the operand's chain has to walk; 0 if it made no hop. */
uint64_t s5_chain_parts(const Drawing *drawing, Operand operand);

void s5_draw_chain(const Drawing *drawing, Operand operand, uint64_t first_part);

#endif
