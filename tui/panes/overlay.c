/* A page of text over the whole screen: the help, the list of breakpoints, or a long error. */
#include "app/app.h"

static void draw(App *app, Rect area, ss_text *title) {
    ss_text_add(title, SS_STRONG, app->overlay_title);
    ss_text text = canvas_text(&app->canvas);
    if (app->overlay.length) {
        ss_text_wrap(&text, &app->overlay, (size_t)area.width);
    } else {
        describe_keys((size_t)area.width, &text);
        describe_commands(&text);
    }
    draw_scrolled(app, PANE_OVERLAY, area, &text);
}

static void act(App *app, Action action) {
    scroll_text(app, PANE_OVERLAY, action);
}

const Pane overlay_pane = {
    draw, act, NULL, "", {{DO_DOWN, "down"}, {DO_UP, "up"}, {DO_ESCAPE, "close"}}};
