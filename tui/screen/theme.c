#include "screen/theme.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { PLAIN, GREY, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, HUES } Hue;

static const struct {
    Hue hue;
    bool bold, reverse;
} roles[SS_STYLE_COUNT] = {
    [SS_PLAIN] = {.hue = PLAIN},
    [SS_FAINT] = {.hue = GREY},
    [SS_STRONG] = {.hue = PLAIN, .bold = true},
    [SS_KEYWORD] = {.hue = BLUE, .bold = true},
    [SS_OPERATOR] = {.hue = MAGENTA, .bold = true},
    [SS_ADDRESS] = {.hue = CYAN},
    [SS_LITERAL] = {.hue = GREEN},
    [SS_PORT] = {.hue = YELLOW},
    [SS_DISPATCH] = {.hue = RED},
    [SS_COMMENT] = {.hue = GREY},
    [SS_GOOD] = {.hue = GREEN, .bold = true},
    [SS_CAUTION] = {.hue = YELLOW, .bold = true},
    [SS_BAD] = {.hue = RED, .bold = true},
    [SS_FOCUS] = {.hue = YELLOW, .reverse = true},
};

/* Of the 256 colours, all but the first 16 are the same everywhere, so their contrast is known. */
static const int rich[THEME_MONO][HUES] = {
    [THEME_EITHER] = {NO_COLOUR, 243, 167, 28, 130, 32, 133, 30},
    [THEME_DARK] = {NO_COLOUR, 246, 210, 114, 179, 75, 176, 80},
    [THEME_LIGHT] = {NO_COLOUR, 242, 160, 28, 94, 26, 127, 24},
};

/* Of the eight, yellow, green and cyan are too pale for white, and blue too dark for black. */
static const int basic[THEME_MONO][HUES] = {
    [THEME_EITHER] = {NO_COLOUR, NO_COLOUR, 1, NO_COLOUR, 1, NO_COLOUR, 5, NO_COLOUR},
    [THEME_DARK] = {NO_COLOUR, NO_COLOUR, 1, 2, 3, NO_COLOUR, 5, 6},
    [THEME_LIGHT] = {NO_COLOUR, NO_COLOUR, 1, NO_COLOUR, 1, 4, 5, 4},
};

const char *theme_name(Theme theme) {
    static const char *const names[] = {
        [THEME_EITHER] = "", [THEME_DARK] = "dark", [THEME_LIGHT] = "light", [THEME_MONO] = "mono"};
    return names[theme];
}

bool theme_named(const char *name, Theme *theme) {
    for (*theme = THEME_DARK; *theme <= THEME_MONO; ++*theme)
        if (strcasecmp(name, theme_name(*theme)) == 0)
            return true;
    return false;
}

Theme theme_of_environment(void) {
    const char *refusal = getenv("NO_COLOR"), *pair = getenv("COLORFGBG");
    if (refusal && *refusal)
        return THEME_MONO;
    const char *background = pair ? strrchr(pair, ';') : NULL;
    if (!background)
        return THEME_EITHER;
    if (strcmp(background, ";7") == 0 || strcmp(background, ";15") == 0)
        return THEME_LIGHT;
    return strcmp(background, ";0") == 0 ? THEME_DARK : THEME_EITHER;
}

Look theme_look(Theme theme, int colours, ss_style style, bool selected) {
    if (selected)
        return (Look){.colour = NO_COLOUR, .reverse = true};
    Hue hue = roles[style].hue;
    Look look = {NO_COLOUR, roles[style].bold, false, roles[style].reverse};
    if (theme != THEME_MONO && colours >= 8)
        look.colour = colours >= 256 ? rich[theme][hue] : basic[theme][hue];
    look.dim = hue == GREY && look.colour == NO_COLOUR;
    return look;
}

uint32_t theme_background(Theme theme) {
    return theme == THEME_LIGHT || theme == THEME_MONO ? 0xFFFFFF : 0x1B1E24;
}

/* Colours from 16 are a cube with six levels a side, and those from 232 are greys. */
static uint32_t rgb_of(uint32_t colour) {
    static const uint32_t levels[] = {0, 0x5F, 0x87, 0xAF, 0xD7, 0xFF};
    if (colour >= 232)
        return (8 + 10 * (colour - 232)) * 0x010101;
    colour -= 16;
    return levels[colour / 36] << 16 | levels[colour / 6 % 6] << 8 | levels[colour % 6];
}

uint32_t theme_ink(Theme theme, Look look) {
    if (look.colour != NO_COLOUR)
        return rgb_of((uint32_t)look.colour);
    if (look.dim)
        return 0x6C6C6C;
    return theme_background(theme) == 0xFFFFFF ? 0x1C1C1C : 0xD7DAE0;
}
