/* Keys become named actions through one table, which the help is drawn from. */
#ifndef INPUT_BINDINGS_H
#define INPUT_BINDINGS_H

#include "input/key.h"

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
    DO_ROW,
    DO_ROW_BACK,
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
    DO_WHY,
    DO_SET,
    DO_COME_BACK,
    DO_RUN_AHEAD,
    DO_COUNTS,
    DO_NEXT_PANE,
    DO_PREVIOUS_PANE,
    DO_ZOOM,
    DO_WATCH_VIEW,
    DO_STAGE_VIEW,
    DO_RUN_VIEW,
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
    DO_SHOW_ALL,
    DO_CLOSER,
    DO_FURTHER,
    DO_SOURCE_VIEW,
    DO_OUTPUT_VIEW,
    DO_NARRATION,
    DO_SEARCH,
    DO_FIND_NEXT,
    DO_FIND_PREVIOUS,
    DO_COMMAND,
    DO_ANSWER,
    DO_HINT,
    DO_LIVE,
    DO_UNDO,
    DO_RELOAD,
    DO_MOUSE,
    DO_LIST,
    DO_NEXT_EXAMPLE,
    DO_PREVIOUS_EXAMPLE,
    DO_HELP,
    DO_QUIT,
    /* These have no key. */
    DO_FOLLOW, /* the run has moved */
    DO_REVEAL, /* show the selected node */
    DO_BEAT,   /* a pane may use this beat of play, in place of a step */
    ACTION_COUNT
} Action;

static inline bool action_moves_cursor(Action action) {
    return action >= DO_UP && action <= DO_CHOOSE;
}

static inline bool action_goes_up(Action action) {
    return action == DO_UP || action == DO_PAGE_UP;
}

static inline bool action_goes_down(Action action) {
    return action == DO_DOWN || action == DO_PAGE_DOWN;
}

static inline bool action_walks(Action action) {
    return action == DO_LEFT || action == DO_RIGHT || action == DO_CHOOSE;
}

Action action_of_key(Key key);

/* Appends the name of the action's first key. */
void describe_key(Action action, ss_text *text);

/* The whole table, in as many columns as fit. */
void describe_keys(size_t width, ss_text *text);

#endif
