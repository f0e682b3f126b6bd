/* The real terminal: its modes, its keys, and giving it back however the process ends. */
#ifndef TERMINAL_TERMINAL_H
#define TERMINAL_TERMINAL_H

#include "input/key.h"
#include "screen/canvas.h"
#include "screen/theme.h"

/* Returns NULL, or why the screen cannot be shown. With THEME_EITHER it asks the terminal which. */
const char *terminal_open(Theme theme);
bool terminal_is_open(void);
void terminal_close(void);

/* Runs a program on the terminal, and takes it back. Gives its status as waitpid does, or -1. */
int terminal_lend(char *const *arguments);

void terminal_use_mouse(bool use);
void terminal_size(int *width, int *height);
void terminal_show(const Canvas *canvas);

/* Waits for a key, or for `other` to be readable, which it then returns. -1 means no other. */
bool terminal_wait(int other, double seconds);

/* Whether a key or a signal is waiting. */
bool terminal_has_key(void);

typedef enum { READ_NOTHING, READ_KEY, READ_REDRAW, READ_HANG_UP } Reading;

/* Never waits. */
Reading terminal_read(Key *key);

#endif
