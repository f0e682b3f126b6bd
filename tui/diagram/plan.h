/* Where a scene's shapes and arrows go. It knows no language. */
#ifndef DIAGRAM_PLAN_H
#define DIAGRAM_PLAN_H

#include "screen/canvas.h"

/* How much room is left between things. */
typedef enum { AIR_NONE, AIR_SOME, AIR_PLENTY, AIR_LAVISH, AIR_VAST, AIR_MOST } Air;

typedef struct {
    Rect box;               /* with its border, if it has one */
    int cell_x, cell_width; /* the columns that are its own, for its tag and notes too */
    int notes_y;
    size_t top; /* its ancestor that stands in a row, or itself */

    /* While measuring. */
    int inner_width, inner_height, notes_height, ports_width, children, cursor;
    bool has_only_beads, has_only_cells;
} Place;

/* An arrow goes up from one column, along row `y`, and down at another. */
typedef struct {
    int from_x, to_x, y, label_x;
    int level, extra; /* its height among the arrows, and the width added for its label */
} Route;

/* {0} is an empty one. */
typedef struct {
    Place *places;
    Route *routes;
    size_t place_capacity, route_capacity;
    int width, height;
} Plan;

/* Centres the scene in the room. False if it does not fit whole; `width` is then at least a hint.
 */
bool plan_scene(Plan *plan, const ss_scene *scene, Air air, Rect room);
void plan_free(Plan *plan);

/* Moves a scene that has been centred in the room down to its foot. */
void plan_sink(Plan *plan, const ss_scene *scene, Rect room);

static inline bool is_row(const ss_shape *shape) {
    return shape->parent == SS_NONE;
}

static inline bool has_border(const ss_shape *shape) {
    return !is_row(shape) && shape->figure != SS_WORDS;
}

/* ---- In routes.c: arrows as arcs above a line of boxes ---- */

/* Sets each box's `ports_width`: what it needs for the arrows that begin and end on it. */
void reserve_ports(Plan *plan, const ss_scene *scene);

/*
 * Gives each arrow its columns and level, once the boxes have theirs. False if a label found no
 * room; the arrow has then asked for more, and all must be measured again.
 */
bool route_arrows(Plan *plan, const ss_scene *scene);

/* ---- In paint.c ---- */

void paint_scene(Canvas *canvas, const ss_scene *scene, const Plan *plan);

#endif
