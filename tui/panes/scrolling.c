/* Cursors and pages, for panes that are lists or plain text. */
#include "panes/pane.h"

int rows_moved(Action action, int height) {
    return action == DO_PAGE_UP || action == DO_PAGE_DOWN ? MAX(height - 1, 1) : 1;
}

uint64_t cursor_after(Action action, uint64_t cursor, uint64_t count, int height) {
    uint64_t last = count ? count - 1 : 0;
    uint64_t distance = (uint64_t)rows_moved(action, height);
    cursor = MIN(cursor, last);
    if (action_goes_up(action))
        return cursor - MIN(cursor, distance);
    if (action_goes_down(action))
        return MIN(cursor + distance, last);
    if (action == DO_TOP)
        return 0;
    return action == DO_BOTTOM ? last : cursor;
}

uint64_t top_for(uint64_t top, uint64_t cursor, uint64_t count, int height) {
    uint64_t rows = (uint64_t)MAX(height, 1);
    top = MIN(MIN(top, cursor), count - MIN(count, rows));
    return cursor - top >= rows ? cursor - rows + 1 : top;
}

void draw_scrolled(Surface *surface, Rect area, int *top, ss_text *text) {
    int hidden = MAX(text_lines(text) - area.height, 0);
    *top = MIN(*top, hidden);
    surface->has_more = *top < hidden;
    canvas_draw(surface->canvas, area, text, *top, 0);
    ss_text_free(text);
}

Request scroll_text(Action action, int height, int *top) {
    enum { MORE_THAN_ANY_TEXT = 1 << 20 };
    if (action == DO_FOLLOW)
        *top = 0;
    if (!action_moves_cursor(action))
        return IGNORED;
    *top = (int)cursor_after(action, (uint64_t)*top, MORE_THAN_ANY_TEXT, height);
    return DONE;
}

int count_lines(ss_text *text) {
    int lines = text_lines(text);
    ss_text_free(text);
    return lines;
}
