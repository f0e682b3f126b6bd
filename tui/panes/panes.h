/* A pane is a table of functions and a little state. None knows which language is running. */
#ifndef PANES_PANES_H
#define PANES_PANES_H

#include "app/keys.h"
#include "panes/tree.h"
#include "screen/canvas.h"

typedef struct App App;

/* In Tab's order. The overlay is never reached by it. */
typedef enum {
    PANE_SOURCE,
    PANE_SETS,
    PANE_VALUE,
    PANE_STEP,
    PANE_IO,
    PANE_CALLS,
    PANE_NARRATION,
    PANE_OVERLAY,
    PANE_COUNT
} PaneId;

typedef struct {
    /* Draws the inside, and appends to `title` what follows the pane's name. */
    void (*draw)(App *app, Rect area, ss_text *title);
    void (*act)(App *app, Action action);         /* DO_UP to DO_CHOOSE */
    void (*click)(App *app, int column, int row); /* may be NULL */
    const char *name;
    struct {
        Action action;
        const char *words;
    } hints[4]; /* for the hint bar, while it has the focus */
} Pane;

extern const Pane source_pane, sets_pane, value_pane, step_pane, io_pane, calls_pane,
    narration_pane, overlay_pane;
const Pane *pane_of(PaneId id);

typedef enum { SHOW_BOTH, SHOW_CODE, SHOW_GLOSS, SOURCE_VIEWS } SourceView;

/* An instruction's own row is line 0, and the comment lines above it count down from -1. */
typedef struct {
    size_t instruction;
    int line;
} SourceRow;

typedef struct {
    size_t cursor;
    bool moved; /* by the user, since the last motion */
    SourceRow top;
    int left;
    SourceView view;
    /* These only grow, so that the text does not jump about. */
    int number_width;
    size_t gloss_width;
} SourceState;

typedef struct {
    bool as_text;
    uint64_t cursor, top; /* events; a cursor of SS_UNSET follows the newest */
    size_t text_end;      /* where the text shown ends; SS_NONE follows the newest */
} IoState;

typedef struct {
    size_t cursor, top; /* rows */
} CallsState;

/* ---- What panes share ---- */

/* Where a move takes a cursor that is at one of `count` rows, on a page of `height`. */
uint64_t cursor_after(Action action, uint64_t cursor, uint64_t count, int height);

/* The first row to show, as near `top` as keeps the cursor in view and the page full. */
uint64_t top_for(uint64_t top, uint64_t cursor, uint64_t count, int height);

/* For a pane that is just text. Drawing empties the text. */
void draw_scrolled(App *app, PaneId pane, Rect area, ss_text *text);
void scroll_text(App *app, PaneId pane, Action action);

/* ---- What the rest of the program asks of them ---- */

void source_show(App *app, size_t instruction);
size_t source_cursor(App *app);

/* Brings the tree up to date with the step and the walks. Needed before any use of it. */
void sets_refresh(App *app);

/* A row of the log. False if the event cannot be had. */
bool io_describe_event(App *app, uint64_t index, size_t width, ss_text *text);

/* The narration for this step, wrapped. */
void narration_text(App *app, size_t width, ss_text *text);

#endif
