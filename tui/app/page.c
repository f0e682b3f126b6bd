#include "app/page.h"

#include "panes/pane.h"

void page_open(Page *page, const char *title) {
    page->title = title;
    page->top = 0;
    ss_text_clear(&page->text);
}

bool page_scroll(Page *page, Action action) {
    return action != DO_CHOOSE &&
           scroll_text(action, page->height, &page->top).kind == REQUEST_DONE;
}

void page_draw(Page *page, Canvas *canvas, Rect box, ss_text *text) {
    Surface surface = {.canvas = canvas};
    page->height = box.height - 2;
    draw_borders(canvas, &box, 1);
    draw_title(canvas, box, page->title, &surface.title, false);
    draw_scrolled(&surface, (Rect){box.x + 2, box.y + 1, box.width - 4, page->height}, &page->top,
                  text);
    if (surface.has_more)
        draw_more_mark(canvas, box);
}
