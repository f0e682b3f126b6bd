/* One line being typed. */
#ifndef APP_EDITOR_H
#define APP_EDITOR_H

#include "app/keys.h"
#include "screen/canvas.h"

typedef struct {
    Bytes line;
    size_t cursor;
    Bytes past; /* earlier lines, each ended by a NUL, for the up and down arrows */
    size_t recalled;
} Editor;

const char *editor_line(const Editor *editor);
void editor_set(Editor *editor, const char *line);
void editor_key(Editor *editor, uint32_t code);

/* Empties the editor, and gives its line, to be freed. */
char *editor_take(Editor *editor);

/* Draws the label and the line, scrolled to keep the cursor in view. */
void editor_draw(const Editor *editor, const char *label, Canvas *canvas, Rect row);
void editor_free(Editor *editor);

#endif
