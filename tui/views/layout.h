/* Sharing the screen among a view's panes. A box includes its borders, which neighbours share. */
#ifndef VIEWS_LAYOUT_H
#define VIEWS_LAYOUT_H

#include "views/view.h"

enum { LEAST_WIDTH = 24, LEAST_HEIGHT = 6 };

typedef struct {
    const View *view;
    size_t focus;
    bool zoomed;
    void *user;
    int (*rows_wanted)(void *user, size_t pane, int box_width);
} Demands;

typedef struct {
    Rect boxes[MOST_PANES]; /* empty for a pane that is not shown */
    /* The most that each band has wanted. Going by this keeps the borders still from step to step.
     */
    int wanted[MOST_BANDS];
} Layout;

void lay_out(Layout *layout, const Demands *demands, Rect whole);

#endif
