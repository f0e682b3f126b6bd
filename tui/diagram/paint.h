/* A planned scene on the canvas. */
#ifndef DIAGRAM_PAINT_H
#define DIAGRAM_PAINT_H

#include "diagram/plan.h"

void paint_scene(Canvas *canvas, const ss_scene *scene, const Plan *plan);

#endif
