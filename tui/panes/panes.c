#include "app/app.h"

const Pane *pane_of(PaneId id) {
    static const Pane *const panes[] = {&source_pane, &sets_pane,  &value_pane,     &step_pane,
                                        &io_pane,     &calls_pane, &narration_pane, &overlay_pane};
    return panes[id];
}

uint64_t cursor_after(Action action, uint64_t cursor, uint64_t count, int height) {
    uint64_t last = count ? count - 1 : 0;
    uint64_t distance = action == DO_UP || action == DO_DOWN ? 1 : (uint64_t)MAX(height - 1, 1);
    cursor = MIN(cursor, last);
    if (action == DO_UP || action == DO_PAGE_UP)
        return cursor - MIN(cursor, distance);
    if (action == DO_DOWN || action == DO_PAGE_DOWN)
        return MIN(cursor + distance, last);
    return action == DO_TOP ? 0 : action == DO_BOTTOM ? last : cursor;
}

uint64_t top_for(uint64_t top, uint64_t cursor, uint64_t count, int height) {
    uint64_t rows = (uint64_t)MAX(height, 1);
    top = MIN(MIN(top, cursor), count - MIN(count, rows));
    return cursor - top >= rows ? cursor - rows + 1 : top;
}

void draw_scrolled(App *app, PaneId pane, Rect area, ss_text *text) {
    int hidden = MAX(text_lines(text) - area.height, 0);
    app->scroll[pane] = MIN(app->scroll[pane], hidden);
    app->has_more[pane] = app->scroll[pane] < hidden;
    canvas_draw(&app->canvas, area, text, app->scroll[pane], 0);
    ss_text_free(text);
}

void scroll_text(App *app, PaneId pane, Action action) {
    enum { MORE_THAN_ANY_TEXT = 1 << 20 };
    app->scroll[pane] = (int)cursor_after(action, (uint64_t)app->scroll[pane], MORE_THAN_ANY_TEXT,
                                          app->areas[pane].height);
}
