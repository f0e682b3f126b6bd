/* Arrows as arcs above a line of boxes. */
#ifndef DIAGRAM_ROUTES_H
#define DIAGRAM_ROUTES_H

#include "diagram/plan.h"

/* Sets each box's `ports_width`: what it needs for the arrows that begin and end on it. */
void reserve_ports(Plan *plan, const ss_scene *scene);

/*
 * Gives each arrow its columns and level, once the boxes have theirs. False if a label found no
 * room; the arrow has then asked for more, and all must be measured again.
 */
bool route_arrows(Plan *plan, const ss_scene *scene);

#endif
