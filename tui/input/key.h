/* One thing that the user did: a whole key, a paste, or a use of the mouse. */
#ifndef INPUT_KEY_H
#define INPUT_KEY_H

#include "base/common.h"

#define CONTROL(letter) ((letter)&0x1F)

/* A code is a character, or one of these. */
enum {
    KEY_NONE = 0,
    KEY_ESCAPE = 27,
    KEY_ARROW_UP = 0x110000,
    KEY_ARROW_DOWN,
    KEY_ARROW_LEFT,
    KEY_ARROW_RIGHT,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_FIRST,
    KEY_LAST,
    KEY_BACK_TAB,
    KEY_DELETE,
    KEY_RUB_OUT,
    KEY_CLICK,
    KEY_WHEEL_UP,
    KEY_WHEEL_DOWN,
    KEY_PASTE,
    KEY_LIGHT_BACKGROUND, /* these two are the terminal's answers, not the user's doing */
    KEY_DARK_BACKGROUND,
    KEY_UNKNOWN
};

typedef struct {
    uint32_t code;
    int x, y;         /* of the mouse */
    bool alt;         /* or, on an arrow or Delete, Ctrl */
    const char *text; /* of a paste, with "\n" for every line end */
    size_t size;
    double time;  /* when its bytes arrived; 0 for a key from a script */
    bool in_rush; /* it is in a whole line that arrived together with the line before */
} Key;

static inline bool key_is_mouse(Key key) {
    return key.code == KEY_CLICK || key.code == KEY_WHEEL_UP || key.code == KEY_WHEEL_DOWN;
}

static inline bool key_is_printable(Key key) {
    return !key.alt && (key.code >= ' ' || key.code == '\t') && key.code < KEY_ARROW_UP;
}

static inline bool key_is_way_out(Key key) {
    return key.code == KEY_ESCAPE || key.code == CONTROL('C');
}

#endif
