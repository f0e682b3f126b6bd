#include "theme.h"

#include <stdlib.h>

static const Look looks[SS_STYLE_COUNT] = {
    [SS_PLAIN] = {.colour = NO_COLOUR},
    [SS_FAINT] = {.colour = NO_COLOUR, .dim = true},
    [SS_STRONG] = {.colour = NO_COLOUR, .bold = true},
    [SS_KEYWORD] = {.colour = BLUE, .bold = true},
    [SS_OPERATOR] = {.colour = MAGENTA, .bold = true},
    [SS_ADDRESS] = {.colour = CYAN},
    [SS_LITERAL] = {.colour = GREEN},
    [SS_PORT] = {.colour = YELLOW},
    [SS_DISPATCH] = {.colour = RED},
    [SS_COMMENT] = {.colour = NO_COLOUR, .dim = true},
    [SS_GOOD] = {.colour = GREEN, .bold = true},
    [SS_CAUTION] = {.colour = YELLOW, .bold = true},
    [SS_BAD] = {.colour = RED, .bold = true},
    [SS_FOCUS] = {.colour = YELLOW, .reverse = true},
};

Look theme_look(ss_style style, bool colour) {
    Look look = looks[style];
    if (!colour)
        look.colour = NO_COLOUR;
    return look;
}

Look theme_cell_look(ss_style style, bool selected, bool colour) {
    return selected ? (Look){.colour = NO_COLOUR, .reverse = true} : theme_look(style, colour);
}

bool theme_allows_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return !refusal || !*refusal;
}
