#include "app/page.h"

#include "panes/pane.h"

void page_open(Page *page, const char *title) {
    page->title = title;
    page->top = 0;
    page->link_count = page->cursor = 0;
    ss_text_clear(&page->text);
}

void page_link(Page *page, int line, size_t instruction) {
    page->links = resize(page->links, page->link_count + 1, sizeof *page->links);
    page->links[page->link_count++] = (Link){line, instruction};
}

/* The lines above the first link and below the last come into view with them. */
static void scroll_to_link(Page *page) {
    int line = page->links[page->cursor].line;
    if (!page->cursor)
        page->top = 0;
    else if (page->cursor + 1 == page->link_count)
        page->top = line;
    page->top = clamp(page->top, MAX(line - page->height + 1, 0), line);
}

bool page_scroll(Page *page, Action action) {
    if (page->link_count && action_moves_cursor(action) && action != DO_CHOOSE) {
        page->cursor = (size_t)cursor_after(action, page->cursor, page->link_count, page->height);
        return true;
    }
    return action != DO_CHOOSE &&
           scroll_text(action, page->height, &page->top).kind == REQUEST_DONE;
}

void page_draw(Page *page, Canvas *canvas, Rect box, ss_text *text) {
    Surface surface = {.canvas = canvas};
    page->height = box.height - 2;
    if (page->link_count)
        scroll_to_link(page);
    draw_borders(canvas, &box, 1);
    draw_title(canvas, box, page->title, &surface.title, false);
    draw_scrolled(&surface, (Rect){box.x + 2, box.y + 1, box.width - 4, page->height}, &page->top,
                  text);
    if (page->link_count)
        canvas_select(canvas,
                      (Rect){box.x + 2, box.y + 1 + page->links[page->cursor].line - page->top,
                             box.width - 4, 1});
    if (surface.has_more)
        draw_more_mark(canvas, box);
}
