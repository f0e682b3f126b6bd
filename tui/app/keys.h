/* Keys become named actions through one table, which the help is drawn from. */
#ifndef APP_KEYS_H
#define APP_KEYS_H

#include "common.h"

#define CONTROL(letter) ((letter)&0x1F)

/* A key is a character, or one of these. */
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
    KEY_RESIZED,
    KEY_HUNG_UP,
    KEY_UNKNOWN
};

typedef struct {
    uint32_t code;
    int x, y; /* of the mouse */
} Key;

typedef enum {
    DO_NOTHING,
    /* In the order of ss_motion, forwards and then backwards. */
    DO_STEP,
    DO_OVER,
    DO_OUT,
    DO_CONTINUE,
    DO_STEP_BACK,
    DO_OVER_BACK,
    DO_OUT_BACK,
    DO_CONTINUE_BACK,
    DO_PLAY,
    DO_PLAY_BACK,
    DO_FASTER,
    DO_SLOWER,
    DO_RESTART,
    DO_ESCAPE,
    DO_INTERRUPT,
    DO_BREAK,
    DO_BREAK_IF,
    DO_WATCH,
    DO_LAST_WRITE,
    DO_COUNTS,
    DO_NEXT_PANE,
    DO_PREVIOUS_PANE,
    DO_ZOOM,
    /* These go to the pane that has the focus. */
    DO_UP,
    DO_DOWN,
    DO_LEFT,
    DO_RIGHT,
    DO_PAGE_UP,
    DO_PAGE_DOWN,
    DO_TOP,
    DO_BOTTOM,
    DO_CHOOSE,
    DO_DEFINITION,
    DO_SOURCE_VIEW,
    DO_OUTPUT_VIEW,
    DO_NARRATION,
    DO_SEARCH,
    DO_FIND_NEXT,
    DO_FIND_PREVIOUS,
    DO_COMMAND,
    DO_LIVE,
    DO_UNDO,
    DO_RELOAD,
    DO_MOUSE,
    DO_LIST,
    DO_NEXT_EXAMPLE,
    DO_PREVIOUS_EXAMPLE,
    DO_HELP,
    DO_QUIT
} Action;

Action action_of_key(uint32_t code);

/* Appends the name of the action's first key. */
void describe_key(Action action, ss_text *text);

/* The whole table, in as many columns as fit. */
void describe_keys(size_t width, ss_text *text);

#endif
