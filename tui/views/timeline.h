/* The run as a line along the bottom border: ● is now, o output, and ! a stop that fired. */
#ifndef VIEWS_TIMELINE_H
#define VIEWS_TIMELINE_H

#include "screen/canvas.h"

/* Returns where the steps lie, between its two labels. */
Rect timeline_draw(const ss_session *session, Canvas *canvas, Rect line);
uint64_t timeline_step(const ss_session *session, Rect steps, int x);

#endif
