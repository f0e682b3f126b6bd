#include "app/app.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_SPEED = 2 };

void app_start(App *app, const ss_options *options, bool ascii, int width, int height) {
    *app = (App){.options = *options,
                 .input = -1,
                 .speed = FIRST_SPEED,
                 .canvas.ascii = ascii,
                 .message.ascii = ascii,
                 .overlay.ascii = ascii};
    app->options.history = true;
    canvas_resize(&app->canvas, width, height);
    app_reset_views(app);
}

void app_reset_views(App *app) {
    tree_free(&app->tree);
    app->tree.cursor.depth = 1;
    app->source = (SourceState){.view = app->source.view};
    app->io = (IoState){.cursor = SS_UNSET, .text_end = SS_NONE};
    app->calls = (CallsState){0};
    app->search = (Search){.pane = PANE_COUNT};
    app->walked_element = SS_UNSET;
    app->walked_touch = SS_NONE;
    app->focus = PANE_SOURCE;
    app->zoomed = app->calls_seen = false;
}

void app_free(App *app) {
    ss_close(app->session);
    document_free(&app->document);
    canvas_free(&app->canvas);
    tree_free(&app->tree);
    menu_free(&app->menu);
    for (size_t i = 0; i < COUNT_OF(app->editors); i++)
        editor_free(&app->editors[i]);
    editor_free(&app->entry);
    ss_text_free(&app->message);
    ss_text_free(&app->overlay);
}

void app_say(App *app, ss_style style, const char *format, ...) {
    char words[1200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    ss_text_clear(&app->message);
    ss_text_quote(&app->message, style, words, strlen(words));
}

bool app_accepted(App *app, const char *refusal) {
    if (refusal)
        app_say(app, SS_BAD, "%s", refusal);
    return !refusal;
}

void app_say_problem(App *app, const ss_problem *problem) {
    bool warning = problem->status == SS_PAUSED;
    app_say(app, warning ? SS_CAUTION : SS_BAD, "%s%s", warning ? "warning: " : "",
            problem->message);
    if (problem->hint[0])
        ss_text_format(&app->message, SS_PLAIN, " (%s)", problem->hint);
}

void app_open_overlay(App *app, const char *title) {
    app->overlay_title = title;
    app->scroll[PANE_OVERLAY] = 0;
    ss_text_clear(&app->overlay);
}
