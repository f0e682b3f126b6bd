/* Copying a canvas to the terminal. This is the only part that knows ncurses. */
#ifndef TERMINAL_DISPLAY_H
#define TERMINAL_DISPLAY_H

#include "screen/canvas.h"
#include "screen/theme.h"

#include <stdio.h>

/* Returns NULL, or why this kind of terminal cannot show the screen. */
const char *display_open(FILE *file);
void display_close(void);

/* Whether the terminal speaks xterm's dialect, and so can be asked for more than terminfo lists. */
bool display_is_modern(void);

/* Appends what puts the screen back as it was, for a signal handler to write. */
void display_farewell(Bytes *bytes);

/* Gives the screen back for a while. The next display_show takes it again. */
void display_leave(void);
void display_repaint(void);

/* The size to assume where the terminal does not know its own. */
void display_usual_size(int *width, int *height);
void display_show(const Canvas *canvas, Theme theme);

#endif
