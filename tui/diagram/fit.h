/* Finding the fullest scene that the room can hold. */
#ifndef DIAGRAM_FIT_H
#define DIAGRAM_FIT_H

#include "diagram/plan.h"

typedef struct {
    ss_session *session;
    const ss_path *node; /* NULL for the last step */
    uint64_t part;
    bool ascii;
    const ss_staging *staging; /* in place of the node, unless NULL */
} Subject;

/* The least of scenes, for its title, caption and parts. */
const ss_scene *barest_scene(const Subject *subject);

/* Leaves its plan in `plan`. NULL if not even the least of scenes fits. */
const ss_scene *fit_scene(const Subject *subject, Rect room, Plan *plan);

/* The same for a row of slots, where more slots are worth more than a fuller picture of each. */
const ss_scene *fit_row(const Subject *subject, Rect room, Plan *plan);

#endif
