/* One line being typed, with readline's keys. */
#ifndef INPUT_EDITOR_H
#define INPUT_EDITOR_H

#include "input/key.h"
#include "screen/canvas.h"

typedef struct {
    Bytes line;
    size_t cursor;
    Bytes past; /* earlier lines, each ended by a NUL */
    size_t recalled;
    Bytes draft;   /* the line that was being typed, while an earlier one is shown */
    Bytes *killed; /* for yanking; all editors share one */
    bool killing;  /* the last key killed text, so another adds to it */
} Editor;

const char *editor_line(const Editor *editor);
void editor_set(Editor *editor, const char *line);
void editor_insert(Editor *editor, const char *text, size_t size);
void editor_press(Editor *editor, Key key);

/* Empties the editor, and gives its line, to be freed. */
char *editor_take(Editor *editor);

/* Draws the label and the line, scrolled to keep the cursor in view. */
void editor_draw(const Editor *editor, const char *label, Canvas *canvas, Rect row);
void editor_free(Editor *editor);

#endif
