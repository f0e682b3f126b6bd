/* A row of U's slots, in order, with the far ones drawn together. */
#ifndef SETSCOPE_S5_SCENE_SLOTS_H
#define SETSCOPE_S5_SCENE_SLOTS_H

#include "languages/s5/scene/sets.h"

enum { MOST_SLOTS = 40 };

typedef struct {
    size_t count;
    struct {
        uint64_t index;
        Set value;
        ss_shape *box;
    } at[MOST_SLOTS];
} Slots;

/* Asks for a slot, if there is room for one more. `value` is what to show in it. */
void s5_want_slot(Slots *slots, uint64_t index, Set value);

/* Draws those asked for, and as many of their neighbours as the detail allows. */
void s5_draw_slots(const Drawing *drawing, const ss_shape *row, Slots *slots);

/* NULL if it was not drawn. */
ss_shape *s5_box_of_slot(const Slots *slots, uint64_t index);

/* A row of C and U, around what the last step touched and what has a name. */
void s5_draw_memory(const Drawing *drawing);

#endif
