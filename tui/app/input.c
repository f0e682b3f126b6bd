/* Sending each key to whatever is listening: a question, an overlay, a prompt, or the panes. */
#include "app/app.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_mouse(Key key) {
    return key.code == KEY_CLICK || key.code == KEY_WHEEL_UP || key.code == KEY_WHEEL_DOWN;
}

static bool is_way_out(Key key) {
    return key.code == KEY_ESCAPE || key.code == CONTROL('C');
}

static void use_mouse(App *app, Key key) {
    enum { WHEEL_ROWS = 3 };
    if (key.code == KEY_CLICK && rect_holds(app->timeline, key.x, key.y)) {
        app_pause(app);
        app_seek(app, timeline_step(app, key.x));
        return;
    }
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        Rect area = app->areas[id];
        if (!area.height ||
            !rect_holds((Rect){area.x - 1, area.y - 1, area.width + 2, area.height + 1}, key.x,
                        key.y))
            continue;
        const Pane *pane = pane_of(id);
        for (int i = 0; key.code != KEY_CLICK && i < WHEEL_ROWS; i++)
            pane->act(app, key.code == KEY_WHEEL_UP ? DO_UP : DO_DOWN);
        if (key.code == KEY_CLICK && id != PANE_OVERLAY)
            app->focus = id;
        if (key.code == KEY_CLICK && pane->click && key.y >= area.y)
            pane->click(app, key.x - area.x, key.y - area.y);
        return;
    }
}

static void answer(App *app, Key key) {
    Action action = app->confirming;
    app->confirming = DO_NOTHING;
    if (key.code == 'y' || key.code == 'Y') {
        app->confirmed = true;
        app_perform(app, action);
        app->confirmed = false;
    }
}

static void press_in_overlay(App *app, Key key) {
    Action action = key.code == ' ' ? DO_PAGE_DOWN : action_of_key(key.code);
    if (action >= DO_UP && action <= DO_BOTTOM) {
        overlay_pane.act(app, action);
        return;
    }
    app->overlay_title = NULL;
    /* Any other key closes it, and those that do not just mean "close" also act. */
    if (action != DO_QUIT && action != DO_HELP && action != DO_CHOOSE && !is_way_out(key))
        app_perform(app, action);
}

/* As on a terminal, Enter sends the line with its newline, and Ctrl-D sends it without. */
static void press_in_entry(App *app, Key key) {
    if (is_way_out(key)) {
        app_pause(app);
    } else if (key.code == '\n' || key.code == CONTROL('D')) {
        char *line = editor_take(&app->entry);
        size_t size = strlen(line);
        line[size] = '\n';
        if (size && key.code != '\n')
            ss_give_input(app->session, line, size);
        app_give_input(app, line, key.code == '\n' ? size + 1 : 0);
        free(line);
    } else {
        editor_key(&app->entry, key.code);
    }
}

static void submit(App *app, Prompt prompt, const char *line) {
    if (prompt == PROMPT_LIVE) {
        live_enter(app, line);
    } else if (prompt == PROMPT_COMMAND) {
        app_command(app, line);
    } else {
        if (*line)
            snprintf(app->search.words, sizeof app->search.words, "%s", line);
        app->search.pane = app->focus == PANE_IO ? PANE_IO : PANE_SOURCE;
        search_begin(app, false);
    }
}

static void press_in_prompt(App *app, Key key) {
    Prompt prompt = app->prompt;
    Editor *editor = &app->editors[prompt];
    bool empty = !*editor_line(editor);
    if (is_way_out(key) ||
        (empty && key.code == (prompt == PROMPT_LIVE ? CONTROL('D') : KEY_RUB_OUT))) {
        app->prompt = PROMPT_NONE;
        if (prompt == PROMPT_LIVE)
            app_pause(app);
    } else if (key.code == '\n') {
        char *line = editor_take(editor);
        app->prompt = prompt == PROMPT_LIVE ? prompt : PROMPT_NONE;
        submit(app, prompt, line);
        free(line);
    } else {
        editor_key(editor, key.code);
    }
}

void app_press(App *app, Key key) {
    if (key.code == KEY_UNKNOWN || (is_mouse(key) && !app->mouse))
        return;
    ss_text_clear(&app->message);
    if (app->session)
        sets_refresh(app);
    if (app->confirming)
        answer(app, key);
    else if (app->menu.open)
        menu_press(app, key);
    else if (is_mouse(key))
        use_mouse(app, key);
    else if (app->overlay_title)
        press_in_overlay(app, key);
    else if (app_wants_typing(app) && (!app->prompt || app->prompt == PROMPT_LIVE))
        press_in_entry(app, key);
    else if (app->prompt)
        press_in_prompt(app, key);
    else
        app_perform(app, action_of_key(key.code));
}
