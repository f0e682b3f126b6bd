/* How each style looks, on a terminal and in a picture. */
#ifndef SCREEN_THEME_H
#define SCREEN_THEME_H

#include <setscope/text.h>

/* The first has colours that can be read on light and dark alike, for when it is not known which.
 */
typedef enum { THEME_EITHER, THEME_DARK, THEME_LIGHT, THEME_MONO } Theme;

enum { NO_COLOUR = -1 };

typedef struct {
    int colour; /* in the terminal's palette */
    bool bold, dim, reverse;
} Look;

/* That of THEME_EITHER is empty. */
const char *theme_name(Theme theme);
bool theme_named(const char *name, Theme *theme);

/* What NO_COLOR and COLORFGBG say. */
Theme theme_of_environment(void);

/* `colours` is how many the terminal has. A selected cell is one under a cursor. */
Look theme_look(Theme theme, int colours, ss_style style, bool selected);

/* For pictures, as 0xRRGGBB. */
uint32_t theme_background(Theme theme);
uint32_t theme_ink(Theme theme, Look look);

#endif
