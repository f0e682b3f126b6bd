/* The program's raw output as wrapped rows of text. */
#ifndef PANES_OUTPUT_H
#define PANES_OUTPUT_H

#include "input/bindings.h"
#include "screen/canvas.h"

/* Draws the page that ends at offset `end`, or at the output's. Returns whether there is more. */
bool output_draw(ss_session *session, Canvas *canvas, Rect area, size_t end);

/* Where the page ends after this move; SS_NONE to follow the newest. */
size_t output_scroll(ss_session *session, Rect area, bool ascii, size_t end, Action action);

#endif
