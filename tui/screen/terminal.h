/* The real terminal. This is the only part that knows ncurses. */
#ifndef SCREEN_TERMINAL_H
#define SCREEN_TERMINAL_H

#include "app/keys.h"
#include "screen/canvas.h"

/* Returns NULL, or why the screen cannot be shown. It is restored however the process ends. */
const char *terminal_open(void);
void terminal_close(void);

void terminal_use_mouse(bool use);
void terminal_size(int *width, int *height);
void terminal_show(const Canvas *canvas);

/* Waits for a key, or for `other` to be readable, which it then returns. -1 means no other. */
bool terminal_wait(int other, double seconds);

bool terminal_has_key(void);

/* Never waits: KEY_NONE if there is nothing. */
Key terminal_read(void);

#endif
