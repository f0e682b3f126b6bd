/* One frame: the borders, the panes inside them, and the bars above and below. */
#include "app/app.h"

#include <stdlib.h>
#include <string.h>

enum { UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8 };

static void trace_box(uint8_t *joints, int width, Rect box) {
    int right = box.x + box.width - 1;
    int bottom = box.y + box.height - 1;
    for (int x = box.x; x <= right; x++) {
        uint8_t ways = (x > box.x ? LEFT : 0) | (x < right ? RIGHT : 0);
        joints[box.y * width + x] |= ways;
        joints[bottom * width + x] |= ways;
    }
    for (int y = box.y; y <= bottom; y++) {
        uint8_t ways = (y > box.y ? UP : 0) | (y < bottom ? DOWN : 0);
        joints[y * width + box.x] |= ways;
        joints[y * width + right] |= ways;
    }
}

static void draw_borders(App *app) {
    static const uint32_t lines[] = U" │││─┘┐┤─└┌├─┴┬┼";
    static const char ascii_lines[] = " |||-+++-+++-+++";
    Canvas *canvas = &app->canvas;
    size_t size = (size_t)canvas->width * (size_t)canvas->height;
    uint8_t *joints = memset(resize(NULL, size, 1), 0, size);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (app->areas[id].height > 0)
            trace_box(joints, canvas->width, app->boxes[id]);
    for (size_t i = 0; i < size; i++)
        if (joints[i])
            canvas->cells[i] = (Cell){.character = canvas->ascii ? (uint32_t)ascii_lines[joints[i]]
                                                                 : lines[joints[i]],
                                      .style = SS_FAINT};
    free(joints);
}

static void draw_pane(App *app, PaneId id) {
    Canvas *canvas = &app->canvas;
    const Pane *pane = pane_of(id);
    Rect box = app->boxes[id];
    ss_text title = canvas_text(canvas);
    ss_text_format(&title, SS_STRONG, " %s", pane->name);
    int name_width = (int)title.column;
    app->has_more[id] = false;
    pane->draw(app, app->areas[id], &title);
    ss_text_add(&title, SS_PLAIN, " ");
    canvas_print(canvas, (Rect){box.x + 1, box.y, box.width - 2, 1}, &title);
    if (id == app->focus)
        canvas_select(canvas, (Rect){box.x + 1, box.y, name_width + 1, 1});
    if (app->has_more[id])
        canvas_put(canvas, (Rect){box.x + box.width - 1, box.y + box.height - 2, 1, 1}, SS_PLAIN,
                   "↓");
}

static void draw_notice(App *app) {
    Canvas *canvas = &app->canvas;
    ss_text words = canvas_text(canvas), text = words;
    ss_text_add(&words, SS_PLAIN, "Too small. Enlarge the terminal, or q quits.");
    ss_text_wrap(&text, &words, (size_t)canvas->width);
    canvas_print(canvas, (Rect){0, 0, canvas->width, canvas->height}, &text);
    ss_text_free(&words);
}

void app_draw(App *app) {
    Canvas *canvas = &app->canvas;
    canvas->cursor_x = -1;
    /* During a replay the state is elsewhere, so the panes stay as they were. */
    bool held = !app->menu.open && ss_progress(app->session) >= 0 && app->timeline.width &&
                app->timeline.y == canvas->height - 2 &&
                canvas_cell(canvas, canvas->width - 1, 1)->character != ' ';
    if (!held)
        canvas_clear(canvas, (Rect){0, 0, canvas->width, canvas->height});
    if (app->menu.open) {
        menu_draw(app);
        draw_bottom_line(app);
        return;
    }
    if (!held) {
        if (!layout_panes(app)) {
            draw_notice(app);
            return;
        }
        sets_refresh(app);
        draw_borders(app);
        for (PaneId id = 0; id < PANE_COUNT; id++)
            if (app->areas[id].height > 0)
                draw_pane(app, id);
        app->shown_step = ss_steps(app->session);
        draw_timeline(app);
    }
    draw_top_line(app);
    draw_bottom_line(app);
}
