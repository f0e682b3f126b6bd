/* Sets and slots as the shapes of a scene. */
#ifndef SETSCOPE_S5_SCENE_SETS_H
#define SETSCOPE_S5_SCENE_SETS_H

#include "base/nesting.h"
#include "languages/s5/machine/state.h"

enum { SCENE_VALUE_WIDTH = 12, SCENE_NAME_WIDTH = 24 };

typedef struct {
    S5 *s5;
    Scene *scene;
    const Instruction *instruction; /* of the recorded step, or NULL */
    ss_text *caption;               /* a scratch text, for a section that is not the main one */
} Drawing;

ss_shape *s5_draw_set(const Drawing *drawing, const ss_shape *row, Nest nest);

bool s5_has_use_as_number(Set set);

/* Appends " = 5" to the box's label. */
void s5_label_value(ss_shape *box, Set set);

/*
 * Puts what each element does, and the running total, under the set's box. The elements from
 * `shown` on are pending.
 */
void s5_draw_working(const Drawing *drawing, const ss_shape *box, Set set, uint64_t shown);

/* Puts "[3]" under each element, for a set that is U. */
void s5_number_slots(const Drawing *drawing, const ss_shape *box);

/* "Element 3 is ∅, so it adds 1: 4 becomes 5." */
void s5_tell_element(Set set, uint64_t index, ss_text *caption);

/* A box with a set on one line. `index` may be SS_UNSET. */
ss_shape *s5_draw_slot(const Drawing *drawing, const ss_shape *row, uint64_t root, uint64_t index,
                       Set value);

/* If the slot holds a subroutine, adds as many of its instructions as the depth allows. */
void s5_draw_body(const Drawing *drawing, ss_shape *box, Set subroutine);

/* Where a part of the walk falls among the `count` from `first`; SS_UNSET if it does not. */
static inline uint64_t s5_part_among(const Drawing *drawing, uint64_t first, uint64_t count) {
    uint64_t part = drawing->scene->detail.part;
    return part >= first && part - first < count ? part - first : SS_UNSET;
}

/* Whether the walk has yet to come to this part. */
static inline bool s5_is_pending(const Drawing *drawing, uint64_t part) {
    return part > drawing->scene->detail.part;
}

#endif
