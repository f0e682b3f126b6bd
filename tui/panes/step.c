/* The Last step pane: what just happened, or what went wrong. */
#include "app/app.h"

#include <string.h>

static void add_wrapped(ss_style style, const char *lead, const char *words, size_t width,
                        ss_text *text) {
    if (!*words)
        return;
    ss_text prose = {.ascii = text->ascii};
    ss_text_add(&prose, style, lead);
    ss_text_quote(&prose, style, words, strlen(words));
    ss_text_wrap(text, &prose, width);
    ss_text_add(text, SS_PLAIN, "\n");
    ss_text_free(&prose);
}

static void describe_start(App *app, size_t width, ss_text *text) {
    size_t next = ss_next_instruction(app->session);
    ss_text_add(text, SS_FAINT, "Nothing has run yet.");
    if (next == SS_NONE)
        return;
    ss_text_add(text, SS_FAINT, " Press ");
    describe_key(DO_STEP, text);
    ss_text_add(text, SS_FAINT, " to run  ");
    ss_describe_instruction(app->session, next, SS_GLOSS, width - MIN(width, text->column), text);
}

static void draw(App *app, Rect area, ss_text *title) {
    size_t width = (size_t)area.width;
    ss_text text = canvas_text(&app->canvas);
    const ss_problem *failure = ss_failure(app->session);
    bool failed = app_has_failed(app);
    if (failed) {
        ss_text_add(title, SS_BAD, " failed");
        add_wrapped(SS_BAD, "", failure->message, width, &text);
        add_wrapped(SS_PLAIN, "hint: ", failure->hint, width, &text);
    }
    if (!failed && !ss_steps(app->session))
        describe_start(app, width, &text);
    ss_explain_step(app->session, app->walked_touch, width, &text);
    draw_scrolled(app, PANE_STEP, area, &text);
}

static void walk(App *app, bool forward) {
    size_t count = 0;
    ss_access access;
    ss_path path;
    while (ss_touch_at(app->session, count, &access, &path))
        count++;
    size_t at = app->walked_touch;
    size_t next = at == SS_NONE ? (forward ? 0 : count - 1) : forward ? at + 1 : at - 1;
    app->walked_touch = next < count ? next : SS_NONE;
    app->walked_element = SS_UNSET;
    app->tree.moved = false;
    app->scroll[PANE_STEP] = 0;
}

static void act(App *app, Action action) {
    if (action == DO_LEFT || action == DO_RIGHT || action == DO_CHOOSE)
        walk(app, action != DO_LEFT);
    else
        scroll_text(app, PANE_STEP, action);
}

const Pane step_pane = {draw,
                        act,
                        NULL,
                        "Last step",
                        {{DO_RIGHT, "next hop"}, {DO_LEFT, "previous"}, {DO_ZOOM, "zoom"}}};
