/* A set as boxes within boxes, in any language whose sets can be told by a word. */
#ifndef BASE_NESTING_H
#define BASE_NESTING_H

#include "base/scene.h"

typedef struct {
    void *user;
    /* 0 for anything that is not to be opened. */
    uint64_t (*length)(void *user, uint64_t set);
    uint64_t (*element)(void *user, uint64_t set, uint64_t index);
    /* The bounds of the identical elements around this one. May be NULL. */
    void (*find_run)(void *user, uint64_t set, uint64_t index, uint64_t *start, uint64_t *end);
    /* On one line. At a width of 1 it is a bead. */
    void (*describe)(void *user, uint64_t set, size_t width, bool is_element, ss_text *text);
    /* What to call its box, if anything. May be NULL. */
    void (*label)(void *user, uint64_t set, ss_text *text);
} SetSource;

typedef struct {
    uint64_t set;
    size_t depth;
    uint64_t focus; /* an element that must have a shape of its own, or SS_UNSET */
    uint64_t split; /* no shape stands for elements on both sides of this; else 0 */
} Nest;

/* Adds the set's box to a row. `scene->items` then says which elements each child stands for. */
ss_shape *scene_add_set(Scene *scene, const ss_shape *row, const SetSource *source, Nest nest);

/* A count, cut to a few characters if it is large. */
void describe_count(uint64_t count, ss_style style, ss_text *text);

#endif
