/* The panes at work: their states, the view that is showing, the focus and the selection. */
#ifndef VIEWS_DESK_H
#define VIEWS_DESK_H

#include "views/view.h"

enum { LEAST_WIDTH = 24, LEAST_HEIGHT = 6 };

/* A box includes its borders, which neighbours share. */
typedef struct {
    Rect boxes[MOST_PANES]; /* empty for a pane that is not shown */
    int wanted[MOST_BANDS]; /* the most that each has wanted, which keeps the borders still */
} Layout;

typedef struct {
    const Pane *pane;
    void *state;
} OpenPane;

typedef struct {
    /* Kept up to date by the application. */
    ss_session *session;
    const Quiz *quiz;
    const Editor *entry; /* while the program waits for typed input */
    const Pane *searched;
    const char *sought, *tried;
    bool ascii, narrating, playing, end_seen;
    uint64_t edition;

    const View *view;
    size_t focus; /* among the view's panes */
    bool zoomed;
    Selection selection;

    OpenPane *open; /* a pane keeps its state from view to view */
    size_t open_count;
    Layout layout;
    Rect whole, timeline; /* as last drawn */
} Desk;

/* Puts every pane back as it first was. The view stays. */
void desk_reset(Desk *desk);
void desk_free(Desk *desk);

void desk_show_view(Desk *desk, const View *view);
const Pane *desk_focused_pane(const Desk *desk);
void desk_turn_focus(Desk *desk, bool forward);

/* The pane, which must be in the view, with what it needs for a call of one of its operations. */
void *desk_prepare(Desk *desk, size_t pane, Context *context);

/* Offers the action to the panes, as pane.h describes. One that takes DO_REVEAL gets the focus. */
Request desk_act(Desk *desk, Action action);
void desk_tell_all(Desk *desk, Action action);
Request desk_use_mouse(Desk *desk, Key key);

/* Whether a pane on the screen shows the prompt for the program's input. */
bool desk_shows_entry(const Desk *desk);

/* Takes the focus from a pane that no longer wants it. Gives the pane that must be shown. */
size_t desk_settle_focus(Desk *desk);

/* How many rows the pane could use in a box of this width; 0 to be left out. */
int desk_rows_wanted(Desk *desk, size_t index, int box_width);

/* ---- In layout.c ---- */

void desk_draw(Desk *desk, Canvas *canvas, Rect whole);

/* ---- In search.c ---- */

typedef struct {
    char words[256];
    size_t pane;
    bool backwards;
    uint64_t at, left, total; /* a search is under way while any places are left to try */
} Search;

typedef enum { SEARCH_GOING, SEARCH_FOUND, SEARCH_NOT_FOUND, SEARCH_IMPOSSIBLE } SearchOutcome;

/* It looks in the pane last searched; failing that, the one with the focus, or the first that can.
 */
SearchOutcome search_begin(Search *search, Desk *desk, bool backwards);
SearchOutcome search_work(Search *search, Desk *desk);

/* ---- In timeline.c ---- */

/* Returns where the steps lie, between its two labels. */
Rect timeline_draw(const ss_session *session, Canvas *canvas, Rect line);
uint64_t timeline_step(const ss_session *session, Rect steps, int x);

#endif
