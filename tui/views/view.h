/* A view is data: which panes it has, and where they go. The screen is cut into bands, top down. */
#ifndef VIEWS_VIEW_H
#define VIEWS_VIEW_H

#include "panes/pane.h"

enum { MOST_BANDS = 4, MOST_PANES = 8 };

typedef enum { COLUMN_LEFT, COLUMN_MIDDLE, COLUMN_RIGHT, COLUMN_COUNT } Column;

typedef struct {
    int band;
    Column column;
} Position;

typedef struct {
    const Pane *pane;
    Position narrow, wide;
    bool takes_input; /* it shows the prompt for the program's input */
} Placement;

/* A band gets no more rows than its panes want, and these say how many it may insist on. */
typedef struct {
    int rows, percent; /* whichever is more */
    bool main;         /* it has whatever the others leave */
    bool stays;        /* it is shown even where there is room for just one other */
} Band;

typedef struct {
    const char *name; /* for --view */
    Action action;    /* that turns to it */
    bool has_timeline;
    Band bands[MOST_BANDS];
    Placement panes[MOST_PANES]; /* in Tab's order */
} View;

/* From 0 until NULL. The first is the default. */
const View *view_at(size_t index);
const View *view_named(const char *name);
size_t view_pane_count(const View *view);

#endif
