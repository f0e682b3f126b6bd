#include "views/desk.h"

#include <stdlib.h>
#include <string.h>

void desk_free(Desk *desk) {
    for (size_t i = 0; i < desk->open_count; i++) {
        if (desk->open[i].pane->free)
            desk->open[i].pane->free(desk->open[i].state);
        free(desk->open[i].state);
    }
    free(desk->open);
    desk->open = NULL;
    desk->open_count = 0;
}

void desk_show_view(Desk *desk, const View *view) {
    desk->view = view;
    desk->focus = 0;
    desk->zoomed = false;
    desk->layout = (Layout){0};
}

void desk_reset(Desk *desk) {
    desk_free(desk);
    desk_show_view(desk, desk->view ? desk->view : view_at(0));
    desk->selection = selection_at_start();
    desk->searched = NULL;
}

static const Pane *pane_at(const Desk *desk, size_t pane) {
    return desk->view->panes[pane].pane;
}

const Pane *desk_focused_pane(const Desk *desk) {
    return pane_at(desk, desk->focus);
}

static void *state_of(Desk *desk, const Pane *pane) {
    for (size_t i = 0; i < desk->open_count; i++)
        if (desk->open[i].pane == pane)
            return desk->open[i].state;
    void *state = memset(resize(NULL, pane->state_size, 1), 0, pane->state_size);
    desk->open = resize(desk->open, desk->open_count + 1, sizeof *desk->open);
    desk->open[desk->open_count++] = (OpenPane){pane, state};
    return state;
}

/* A column of air lies inside each side of the box, unless the pane's own margins serve. */
static Rect area_in(const Pane *pane, Rect box) {
    int air = !pane->has_gutter;
    if (!box.width)
        return box;
    return (Rect){box.x + 1 + air, box.y + 1, box.width - 2 - 2 * air, MAX(box.height - 2, 0)};
}

static Context context_for(Desk *desk, const Pane *pane, Rect box) {
    return (Context){.session = desk->session,
                     .selection = &desk->selection,
                     .quiz = desk->quiz,
                     .area = area_in(pane, box),
                     .entry = desk->entry,
                     .sought = desk->searched == pane ? desk->sought : NULL,
                     .tried = desk->tried,
                     .ascii = desk->ascii,
                     .focused = desk_focused_pane(desk) == pane,
                     .narrating = desk->narrating,
                     .playing = desk->playing,
                     .end_seen = desk->end_seen,
                     .edition = desk->edition};
}

void *desk_prepare(Desk *desk, size_t pane, Context *context) {
    *context = context_for(desk, pane_at(desk, pane), desk->layout.boxes[pane]);
    return state_of(desk, pane_at(desk, pane));
}

static bool takes_focus(Desk *desk, size_t pane) {
    Context context;
    void *state = desk_prepare(desk, pane, &context);
    return !pane_at(desk, pane)->takes_focus || pane_at(desk, pane)->takes_focus(state, &context);
}

void desk_turn_focus(Desk *desk, bool forward) {
    size_t count = view_pane_count(desk->view), pane = desk->focus;
    do
        pane = (pane + (forward ? 1 : count - 1)) % count;
    while (pane != desk->focus && !takes_focus(desk, pane));
    desk->focus = pane;
    desk->selection.element = SS_UNSET;
}

/* ---- Actions ---- */

Request desk_act(Desk *desk, Action action) {
    size_t count = action_moves_cursor(action) ? 1 : view_pane_count(desk->view);
    for (size_t i = 0; i < count; i++) {
        size_t pane = (desk->focus + i) % view_pane_count(desk->view);
        Context context;
        void *state = desk_prepare(desk, pane, &context);
        Request request = pane_at(desk, pane)->act(state, &context, action);
        if (request.kind == REQUEST_IGNORED)
            continue;
        if (action == DO_REVEAL)
            desk->focus = pane;
        return request;
    }
    return IGNORED;
}

void desk_tell_all(Desk *desk, Action action) {
    for (size_t i = 0; i < desk->open_count; i++) {
        Context context = context_for(desk, desk->open[i].pane, (Rect){0});
        desk->open[i].pane->act(desk->open[i].state, &context, action);
    }
}

static Request use_mouse_in(Desk *desk, size_t index, Key key) {
    enum { WHEEL_ROWS = 3 };
    const Pane *pane = pane_at(desk, index);
    if (key.code == KEY_CLICK)
        desk->focus = index;
    Context context;
    void *state = desk_prepare(desk, index, &context);
    int column = key.x - context.area.x, row = key.y - context.area.y;
    if (key.code == KEY_CLICK)
        return pane->click && row >= 0 ? pane->click(state, &context, column, row) : DONE;
    if (pane->turn_wheel)
        pane->turn_wheel(state, &context, column, key.code == KEY_WHEEL_UP);
    for (int i = 0; !pane->turn_wheel && i < WHEEL_ROWS; i++)
        pane->act(state, &context, key.code == KEY_WHEEL_UP ? DO_UP : DO_DOWN);
    return DONE;
}

Request desk_use_mouse(Desk *desk, Key key) {
    if (key.code == KEY_CLICK && rect_holds(desk->timeline, key.x, key.y))
        return (Request){REQUEST_SEEK, .step = timeline_step(desk->session, desk->timeline, key.x)};
    for (size_t pane = 0; pane < view_pane_count(desk->view); pane++) {
        Rect box = desk->layout.boxes[pane];
        if (rect_holds((Rect){box.x, box.y, box.width - 1, box.height - 1}, key.x, key.y))
            return use_mouse_in(desk, pane, key);
    }
    return IGNORED;
}

/* ---- What the layout goes by ---- */

static size_t entry_pane(const Desk *desk) {
    for (size_t pane = 0; pane < view_pane_count(desk->view); pane++)
        if (desk->view->panes[pane].takes_input)
            return pane;
    return SS_NONE;
}

bool desk_shows_entry(const Desk *desk) {
    return entry_pane(desk) != SS_NONE;
}

int desk_rows_wanted(Desk *desk, size_t index, int box_width) {
    const Pane *pane = pane_at(desk, index);
    Context context = context_for(desk, pane, (Rect){.width = box_width});
    return pane->rows_wanted ? pane->rows_wanted(state_of(desk, pane), &context) : INT16_MAX;
}

size_t desk_settle_focus(Desk *desk) {
    if (!takes_focus(desk, desk->focus))
        desk->focus = 0;
    return desk->entry && desk_shows_entry(desk) ? entry_pane(desk) : desk->focus;
}
