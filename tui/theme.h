/* How each style looks, on a terminal and in a picture. */
#ifndef TUI_THEME_H
#define TUI_THEME_H

#include <setscope/text.h>

/* The eight ANSI colours, which follow the user's palette on dark and light backgrounds alike. */
typedef enum { NO_COLOUR = -1, BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE } Colour;

typedef struct {
    Colour colour;
    bool bold, dim, reverse;
} Look;

Look theme_look(ss_style style, bool colour);

/* The same for a cell of the screen, which may be under a cursor. */
Look theme_cell_look(ss_style style, bool selected, bool colour);

/* False when the user has set NO_COLOR. */
bool theme_allows_colour(void);

#endif
