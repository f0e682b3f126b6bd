/* Where each pane goes. Neighbours share a border, and a column of air lies inside each. */
#include "app/app.h"

#include <string.h>

enum {
    LEAST_WIDTH = 24,
    LEAST_HEIGHT = 6,
    TWO_PANE_WIDTH = 60,
    ALL_PANE_HEIGHT = 18,
    COLUMNS_WIDTH = 130,
    FOCUS_ROWS = 3
};

bool pane_is_offered(const App *app, PaneId pane) {
    if (pane == PANE_CALLS)
        return ss_program_of(app->session).has_calls || ss_depth(app->session);
    return pane == PANE_NARRATION ? app->narrating && (app->has_more[pane] || app->scroll[pane] ||
                                                       !app->areas[pane].height)
                                  : pane != PANE_OVERLAY;
}

/* A box includes its borders. Each of these cuts a box off the one given. */
static Rect cut_top(Rect *box, int rows) {
    Rect top = {box->x, box->y, box->width, rows + 2};
    box->y += rows + 1;
    box->height -= rows + 1;
    return top;
}

static Rect cut_bottom(Rect *box, int rows) {
    box->height -= rows + 1;
    return (Rect){box->x, box->y + box->height - 1, box->width, rows + 2};
}

static Rect cut_right(Rect *box, int columns) {
    box->width -= columns + 1;
    return (Rect){box->x + box->width - 1, box->y, columns + 2, box->height};
}

static void place(App *app, PaneId pane, Rect box) {
    /* Source and Sets have gutters for their marks, which serve as air. */
    int air = pane == PANE_SOURCE || pane == PANE_SETS || pane == PANE_CALLS ? 0 : 1;
    app->areas[pane] =
        (Rect){box.x + 1 + air, box.y + 1,
               box.width - 2 - air - (pane != PANE_SOURCE && pane != PANE_CALLS), box.height - 2};
    app->boxes[pane] = box;
}

static int clamp(int value, int least, int most) {
    return MAX(least, MIN(value, most));
}

static int narration_rows(App *app, Rect box) {
    ss_text text = canvas_text(&app->canvas);
    narration_text(app, (size_t)box.width - 4, &text);
    int rows = clamp(text_lines(&text), box.width < COLUMNS_WIDTH ? 3 : 2, MAX(box.height / 5, 3));
    ss_text_free(&text);
    return rows;
}

/* Three bands, so that an instruction's tokens have the whole width to be taken apart in. */
static void place_in_bands(App *app, Rect box, int right) {
    int rows = box.height - 4;
    int step = clamp(rows * 2 / 9 + (rows < 18), 3, 8);
    int bottom = clamp(rows * 2 / 7, 3, 10);
    /* A low pane grows while it is being explored, at the cost of the other. */
    if (app->focus == PANE_VALUE || app->focus == PANE_STEP) {
        int lent = MIN(FOCUS_ROWS, app->focus == PANE_VALUE ? step - 2 : bottom - 3);
        bottom += app->focus == PANE_VALUE ? lent : -lent;
        step += app->focus == PANE_VALUE ? -lent : lent;
    }
    Rect low = cut_bottom(&box, bottom);
    place(app, PANE_STEP, cut_bottom(&box, step));
    place(app, PANE_SETS, cut_right(&box, right));
    place(app, PANE_SOURCE, box);
    place(app, PANE_VALUE, cut_right(&low, right));
    bool io_needs_room = app_wants_typing(app) || app->focus == PANE_IO;
    bool calls_wanted = ss_depth(app->session) || app->focus == PANE_CALLS;
    bool over = ss_next_instruction(app->session) == SS_NONE;
    app->calls_seen |= calls_wanted && !io_needs_room;
    if (!io_needs_room && (calls_wanted || (app->calls_seen && !over)))
        place(app, PANE_CALLS, cut_right(&low, (low.width - 3) / 2));
    place(app, PANE_IO, low);
}

static void place_in_columns(App *app, Rect box, int right) {
    int rows = box.height - 4;
    int middle = clamp(rows / 4, 4, 10);
    int bottom = clamp(rows / 5, 3, 9);
    Rect side = cut_right(&box, right);
    place(app, PANE_IO, cut_bottom(&box, bottom));
    place(app, PANE_STEP, cut_bottom(&box, middle));
    place(app, PANE_SOURCE, box);
    if (pane_is_offered(app, PANE_CALLS))
        place(app, PANE_CALLS, cut_bottom(&side, bottom));
    place(app, PANE_VALUE,
          cut_bottom(&side, pane_is_offered(app, PANE_CALLS) ? middle : middle + bottom + 1));
    place(app, PANE_SETS, side);
}

bool layout_panes(App *app) {
    Rect box = {0, 1, app->canvas.width, app->canvas.height - 2};
    if (!pane_is_offered(app, app->focus) && (app->focus != PANE_NARRATION || !app->narrating))
        app->focus = PANE_SOURCE;
    memset(app->areas, 0, sizeof app->areas);
    app->timeline = (Rect){0};
    if (app->canvas.width < LEAST_WIDTH || app->canvas.height < LEAST_HEIGHT)
        return false;

    PaneId wanted = app->overlay_title      ? PANE_OVERLAY
                    : app_wants_typing(app) ? PANE_IO
                                            : app->focus;
    bool alone = app->zoomed || wanted == PANE_OVERLAY;
    int right = clamp(box.width * 9 / 20 - 1, 26, 60);
    if (app->narrating && !alone && app->canvas.height >= ALL_PANE_HEIGHT - 4)
        place(app, PANE_NARRATION, cut_top(&box, narration_rows(app, box)));
    bool roomy = box.height >= ALL_PANE_HEIGHT - 4;
    if (alone || box.width < TWO_PANE_WIDTH || (!roomy && wanted > PANE_SETS)) {
        place(app, wanted == PANE_NARRATION && app->areas[wanted].height ? PANE_SOURCE : wanted,
              box);
    } else if (!roomy) {
        place(app, PANE_SETS, cut_right(&box, right));
        place(app, PANE_SOURCE, box);
    } else if (box.width < COLUMNS_WIDTH) {
        place_in_bands(app, box, right);
    } else {
        place_in_columns(app, box, clamp(box.width * 3 / 8, 48, 80));
    }
    return true;
}
