/* The pieces of an SVG picture, which an animation uses too. */
#ifndef PICTURES_SVG_H
#define PICTURES_SVG_H

#include "screen/canvas.h"
#include "screen/theme.h"

enum { SVG_ROW_HEIGHT = 17 };

/* Opens a picture of this many cells, with its background. Gives its width in pixels. */
int svg_begin(int columns, int rows, Theme theme, Bytes *svg);
void svg_title(const char *title, Bytes *svg);
void svg_row(const Canvas *canvas, Theme theme, int y, Bytes *svg);

#endif
