/* Cursors and pages, for panes that are lists or plain text. */
#ifndef PANES_SCROLLING_H
#define PANES_SCROLLING_H

#include "panes/pane.h"

/* Where a move takes a cursor that is at one of `count` rows, on a page of `height`. */
uint64_t cursor_after(Action action, uint64_t cursor, uint64_t count, int height);

/* The first row to show, as near `top` as keeps the cursor in view and the page full. */
uint64_t top_for(uint64_t top, uint64_t cursor, uint64_t count, int height);

/* How many rows a move goes, up or down. */
int rows_moved(Action action, int height);

/* Draws the text from line `*top`, which it keeps within bounds, and frees the text. */
void draw_scrolled(Surface *surface, Rect area, int *top, ss_text *text);
Request scroll_text(Action action, int height, int *top);

/* Frees the text. */
int count_lines(ss_text *text);

#endif
