/* A canvas as a file. */
#ifndef SCREEN_PICTURE_H
#define SCREEN_PICTURE_H

#include "screen/canvas.h"

void picture_as_text(const Canvas *canvas, Bytes *text);
void picture_as_svg(const Canvas *canvas, Bytes *svg);

#endif
