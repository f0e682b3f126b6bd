#include "theme.h"

#include <stdlib.h>

static const Look looks[SS_STYLE_COUNT] = {
    [SS_PLAIN] = {NO_COLOUR},
    [SS_FAINT] = {NO_COLOUR, .dim = true},
    [SS_STRONG] = {NO_COLOUR, .bold = true},
    [SS_KEYWORD] = {BLUE, .bold = true},
    [SS_OPERATOR] = {MAGENTA, .bold = true},
    [SS_ADDRESS] = {CYAN},
    [SS_LITERAL] = {GREEN},
    [SS_PORT] = {YELLOW},
    [SS_DISPATCH] = {RED},
    [SS_COMMENT] = {NO_COLOUR, .dim = true},
    [SS_GOOD] = {GREEN, .bold = true},
    [SS_CAUTION] = {YELLOW, .bold = true},
    [SS_BAD] = {RED, .bold = true},
    [SS_FOCUS] = {YELLOW, .reverse = true},
};

Look theme_look(ss_style style, bool colour) {
    Look look = looks[style];
    if (!colour)
        look.colour = NO_COLOUR;
    return look;
}

bool theme_allows_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return !refusal || !*refusal;
}
