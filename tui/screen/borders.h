/* The borders of boxes that share their edges, and what is written on them. */
#ifndef SCREEN_BORDERS_H
#define SCREEN_BORDERS_H

#include "screen/canvas.h"

/* Empty boxes are passed over. */
void draw_borders(Canvas *canvas, const Rect *boxes, size_t count);

/* These two free the text. A footer is left out if there is no plain border left for it. */
void draw_title(Canvas *canvas, Rect box, const char *name, ss_text *rest, bool focused);
void draw_footer(Canvas *canvas, Rect box, ss_text *footer);

void draw_more_mark(Canvas *canvas, Rect box);

#endif
