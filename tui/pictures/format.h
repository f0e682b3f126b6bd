/* The kinds of file that a canvas can be written as. */
#ifndef PICTURES_FORMAT_H
#define PICTURES_FORMAT_H

#include "screen/canvas.h"
#include "screen/theme.h"

typedef struct {
    const char *extension;
    bool own_encoding; /* it is UTF-8 whatever the locale */
    void (*write)(const Canvas *canvas, Theme theme, Bytes *file);
} PictureFormat;

/* By the path's extension; text if it has none, or is NULL. NULL for a kind that is not made. */
const PictureFormat *picture_format_for(const char *path);

/* ".txt or .svg" */
void describe_picture_formats(ss_text *text);

#endif
