/* Sharing the screen among a view's panes, and drawing them there. */
#include "views/desk.h"

#include <string.h>

enum {
    TWO_PANE_WIDTH = 60,
    WIDE = 130,
    ALL_BANDS_HEIGHT = 14,
    STAYING_HEIGHT = 12,
    STACKING_HEIGHT = 30,
    LEAST_MAIN_ROWS = 5,
    FOCUS_ROWS = 3
};

typedef struct {
    Desk *desk;
    Rect whole;
    size_t count, focus;
    int rows[MOST_BANDS]; /* 0 for a band that is not shown */
    int spare;
} Plan;

static Position position_of(const Plan *plan, size_t pane) {
    const Placement *placement = &plan->desk->view->panes[pane];
    return plan->whole.width >= WIDE ? placement->wide : placement->narrow;
}

/* Sets the columns of a band's boxes. Each shown pane runs up to the next. */
static void divide_band(Plan *plan, int band, const bool shown[MOST_PANES]) {
    int width = plan->whole.width;
    int side = width >= WIDE ? clamp(width * 3 / 8, 48, 80) : clamp(width * 19 / 40 - 1, 26, 60);
    int starts[COLUMN_COUNT] = {0, (width - side - 2) / 2, width - side - 2};
    int end = width;
    Rect *leftmost = NULL;
    for (Column column = COLUMN_COUNT; column--;) {
        for (size_t pane = 0; pane < plan->count; pane++) {
            Position position = position_of(plan, pane);
            if (!shown[pane] || position.band != band || position.column != column)
                continue;
            leftmost = &plan->desk->layout.boxes[pane];
            *leftmost = (Rect){starts[column], 0, end - starts[column], 0};
            end = starts[column] + 1;
        }
    }
    if (leftmost)
        *leftmost = (Rect){0, 0, leftmost->x + leftmost->width, 0};
}

/* Whether there is room for it, and it is not being asked to make way. */
static bool is_eligible(const Plan *plan, size_t pane) {
    const Band *bands = plan->desk->view->bands;
    Position own = position_of(plan, pane), focus = position_of(plan, plan->focus);
    if (pane == plan->focus || plan->desk->zoomed)
        return pane == plan->focus;
    if (bands[own.band].stays)
        return plan->whole.height >= STAYING_HEIGHT;
    bool beside_main = own.band == focus.band && bands[own.band].main;
    /* A phone's screen is narrow but tall, so it has one pane of each band. */
    if (plan->whole.width < TWO_PANE_WIDTH && plan->whole.height >= STACKING_HEIGHT)
        return own.band != focus.band && own.column == COLUMN_LEFT;
    if (plan->whole.width < TWO_PANE_WIDTH)
        return bands[focus.band].stays && !pane;
    if (plan->whole.height < ALL_BANDS_HEIGHT)
        return beside_main;
    return own.column != COLUMN_MIDDLE || focus.band != own.band || focus.column != COLUMN_LEFT;
}

/* Gives the band's wish, having left out the panes that want nothing. */
static int choose_panes(Plan *plan, int band) {
    bool shown[MOST_PANES] = {0};
    for (size_t pane = 0; pane < plan->count; pane++)
        shown[pane] = position_of(plan, pane).band == band && is_eligible(plan, pane);
    divide_band(plan, band, shown);
    int wish = 0;
    for (size_t pane = 0; pane < plan->count; pane++) {
        if (!shown[pane])
            continue;
        int rows = desk_rows_wanted(plan->desk, pane, plan->desk->layout.boxes[pane].width);
        shown[pane] = rows || pane == plan->focus;
        wish = MAX(wish, MAX(rows, shown[pane]));
        plan->desk->layout.boxes[pane] = (Rect){0};
    }
    divide_band(plan, band, shown);
    return wish;
}

static void grow(Plan *plan, int band, int rows) {
    int added = plan->rows[band] ? clamp(rows - plan->rows[band], 0, plan->spare) : 0;
    plan->rows[band] += added;
    plan->spare -= added;
}

/* The other bands get their usual rows, then the main one what it wants, then they what they do. */
static void share_rows(Plan *plan) {
    const Band *bands = plan->desk->view->bands;
    const int *wanted = plan->desk->layout.wanted;
    int total = plan->spare, focus = position_of(plan, plan->focus).band, main = focus;
    for (int band = 0; band < MOST_BANDS; band++) {
        total += plan->rows[band];
        main = bands[band].main && plan->rows[band] ? band : main;
    }
    grow(plan, main, MIN(wanted[main], MIN(LEAST_MAIN_ROWS, total / 3)));
    for (int band = 0; band < MOST_BANDS; band++)
        grow(plan, band,
             MIN(wanted[band], MAX(bands[band].rows, total * bands[band].percent / 100)));
    if (focus != main)
        grow(plan, focus, MIN(wanted[focus], plan->rows[focus] + FOCUS_ROWS));
    for (int band = 0; band < MOST_BANDS; band++)
        if (bands[band].stays)
            grow(plan, band, MIN(wanted[band], total / 3));
    grow(plan, main, wanted[main]);
    for (int rows = 1; rows <= total / 3; rows++)
        for (int band = 0; band < MOST_BANDS; band++)
            grow(plan, band, MIN(wanted[band], rows));
    grow(plan, main, total);
}

static void lay_out(Desk *desk, Rect whole) {
    Layout *layout = &desk->layout;
    size_t focus = desk_settle_focus(desk);
    bool resized = whole.width != desk->whole.width || whole.height != desk->whole.height;
    if (resized || !ss_steps(desk->session))
        *layout = (Layout){0};
    desk->whole = whole;
    Plan plan = {desk, whole, view_pane_count(desk->view), focus, {0}, whole.height - 1};
    memset(layout->boxes, 0, sizeof layout->boxes);
    for (int band = 0; band < MOST_BANDS; band++) {
        int wish = choose_panes(&plan, band);
        if (!desk->zoomed)
            layout->wanted[band] = MAX(layout->wanted[band], wish);
        plan.rows[band] = wish > 0;
        plan.spare -= 2 * plan.rows[band];
    }
    share_rows(&plan);
    for (int band = 0, y = whole.y; band < MOST_BANDS; band++) {
        for (size_t pane = 0; pane < plan.count; pane++) {
            Rect *box = &layout->boxes[pane];
            if (box->width && position_of(&plan, pane).band == band)
                *box = (Rect){whole.x + box->x, y, box->width, plan.rows[band] + 2};
        }
        y += plan.rows[band] + (plan.rows[band] > 0);
    }
}

static void draw_pane(Desk *desk, size_t index, Canvas *canvas, Surface *surface) {
    const Pane *pane = desk->view->panes[index].pane;
    Context context;
    void *state = desk_prepare(desk, index, &context);
    *surface = (Surface){canvas, canvas_text(canvas), canvas_text(canvas), false};
    pane->draw(state, &context, surface);
    draw_title(canvas, desk->layout.boxes[index], pane->name, &surface->title, context.focused);
    if (surface->has_more)
        draw_more_mark(canvas, desk->layout.boxes[index]);
}

void desk_draw(Desk *desk, Canvas *canvas, Rect whole) {
    size_t count = view_pane_count(desk->view);
    const Rect *boxes = desk->layout.boxes;
    Surface surfaces[MOST_PANES];
    lay_out(desk, whole);
    draw_borders(canvas, boxes, count);
    for (size_t pane = 0; pane < count; pane++)
        if (boxes[pane].width)
            draw_pane(desk, pane, canvas, &surfaces[pane]);
    desk->timeline = (Rect){0};
    if (desk->view->has_timeline)
        desk->timeline =
            timeline_draw(desk->session, canvas,
                          (Rect){whole.x + 1, whole.y + whole.height - 1, whole.width - 2, 1});
    /* A footer shares its border with the titles below, so it goes in whatever room they leave. */
    for (size_t pane = 0; pane < count; pane++)
        if (boxes[pane].width)
            draw_footer(canvas, boxes[pane], &surfaces[pane].footer);
}
