#include "web/news.h"

#include "panes/pane.h"
#include "recordings/recording.h"

#include <string.h>

__attribute__((import_module("page"), import_name("tell"))) void page_tell(const char *json,
                                                                           size_t size);

static Bytes begin(const char *kind) {
    Bytes news = {0};
    bytes_format(&news, "{\"kind\":\"%s\"", kind);
    return news;
}

static void put_bytes(Bytes *news, const char *name, const char *bytes, size_t size) {
    bytes_format(news, ",\"%s\":", name);
    bytes_add_json(news, bytes, size);
}

static void put_string(Bytes *news, const char *name, const char *string) {
    put_bytes(news, name, string, strlen(string));
}

/* Empties the text. */
static void put_text(Bytes *news, const char *name, ss_text *text) {
    put_string(news, name, ss_text_string(text));
    ss_text_free(text);
}

static void send(Bytes *news) {
    bytes_add(news, "}", 1);
    page_tell(news->at, news->size);
    bytes_free(news);
}

void tell_styles(Theme asked_for) {
    Bytes news = begin("styles"), css = {0};
    html_styles(&css);
    put_string(&news, "css", css.at);
    put_string(&news, "theme", theme_name(asked_for));
    bytes_free(&css);
    send(&news);
}

static void put_problem(Bytes *news, const ss_problem *problem) {
    ss_problem advised = with_advice(problem);
    bytes_format(news, "{\"line\":%zu,\"column\":%zu,\"isError\":%s", advised.line, advised.column,
                 advised.status == SS_PAUSED ? "false" : "true");
    put_string(news, "file", advised.file);
    put_string(news, "message", advised.message);
    put_string(news, "hint", advised.hint);
    bytes_add(news, "}", 1);
}

/* What is under a cursor; or all of a page such as the help, which has none. */
static void put_selected(Bytes *news, const App *app) {
    const Canvas *canvas = &app->canvas;
    Bytes selected = {0};
    for (int i = 0; i < canvas->width * canvas->height; i++)
        if (canvas->cells[i].selected || app->page.title)
            cell_spell(&canvas->cells[i], &selected);
    put_bytes(news, "selected", selected.at, selected.size);
    bytes_free(&selected);
}

/* Whole, and apart from the panes, which cut and wrap their text and may not be showing. */
static void put_speech(Bytes *news, App *app) {
    enum { WIDTH = 200 };
    ss_session *session = app->player.session;
    const Quiz *quiz = &app->tutor.quiz;
    ss_text step = {0}, narration = {0}, message = {0};
    bool shows_run = session && !app->menu.open;
    if (shows_run) {
        ss_text_format(&step, SS_PLAIN, "Step %s. %s\n", ss_grouped(ss_steps(session)).digits,
                       has_failed(session) ? ss_failure(session)->message : "");
        ss_explain_step(session, app->desk.selection.touch, WIDTH, &step);
    }
    if (shows_run && app->desk.narrating) {
        ss_text_format(&narration, SS_PLAIN, "%s ", ss_text_string(&quiz->verdict));
        if (!quiz->stands_alone && quiz->note.length)
            append_text(&narration, &quiz->note);
        else if (!quiz->stands_alone)
            describe_narration(session, &narration);
        ss_text_format(&narration, SS_PLAIN, " %s", ss_text_string(&quiz->question));
    }
    append_text(&message, &app->notice);
    append_text(&message, &app->message);
    if (player_wants_typing(&app->player))
        ss_text_format(&message, SS_PLAIN, " Type %s.", ss_input_wanted(session));
    put_text(news, "lastStep", &step);
    put_text(news, "narration", &narration);
    put_text(news, "message", &message);
    put_selected(news, app);
}

/* A task in mid-lesson has a run of its own, which no link can open. */
static unsigned long long step_for_link(const App *app) {
    return app->document.cut ? app->tutor.work.step : app->shown_step;
}

/*
 * What a link needs, beyond the files, the view and the step, to come back here. In a lesson, the
 * typed lines and the input are part of the work.
 */
static void put_moment(Bytes *news, App *app) {
    Bytes typed = {0}, commands = {0}, work = {0};
    put_work(app, &work);
    if (!work.size)
        bytes_add_lines(&typed, &app->document.typed);
    put_setting(app, !work.size, &commands);
    if (commands.size) /* some of them move */
        bytes_format(&commands, ":goto %llu\n", step_for_link(app));
    put_bytes(news, "typed", typed.at, typed.size);
    put_bytes(news, "commands", commands.at, commands.size);
    put_bytes(news, "work", work.at, work.size);
    bytes_free(&typed);
    bytes_free(&commands);
    bytes_free(&work);
}

void tell_screen(App *app, bool settled) {
    const Canvas *canvas = &app->canvas;
    ss_session *session = app->player.session;
    Bytes news = begin("screen");
    bytes_format(&news, ",\"rows\":[");
    for (int y = 0; y < canvas->height; y++) {
        bytes_add(&news, ",", y > 0);
        html_row(canvas, y, &news);
    }
    bytes_format(&news, "],\"cursor\":[%d,%d],\"step\":\"%llu\",\"view\":\"%s\"", canvas->cursor_x,
                 canvas->cursor_y, step_for_link(app), app->desk.view->name);
    bytes_format(&news, ",\"confirming\":%s,\"reading\":%s", app->confirming ? "true" : "false",
                 player_wants_typing(&app->player) ? "true" : "false");
    bytes_format(&news, ",\"settled\":%s,\"listing\":%s,\"playing\":%s", settled ? "true" : "false",
                 app->menu.open ? "true" : "false", app->player.playing ? "true" : "false");
    if (settled)
        put_speech(&news, app);
    if (settled && session)
        put_moment(&news, app);
    if (settled && session && has_failed(session)) {
        bytes_format(&news, ",\"failure\":");
        put_problem(&news, ss_failure(session));
    }
    send(&news);
}

void tell_program(const App *app) {
    const Files *files = &app->document.files;
    const ss_file *twin = bundled_twin(files);
    Bytes news = begin("program");
    bytes_format(&news, ",\"files\":%zu,\"isLesson\":%s", files->count,
                 ss_program_of(app->player.session).lesson ? "true" : "false");
    if (twin && strcmp(twin->name, files->items->name) == 0) {
        put_string(&news, "example", twin->name);
        put_bytes(&news, "text", twin->bytes, twin->size);
    }
    send(&news);
}

static void add_problem(void *user, const ss_problem *problem) {
    enum { LONGEST_LIST = 1 << 15 };
    Bytes *list = user;
    if (list->size > LONGEST_LIST)
        return;
    bytes_add(list, ",", list->size > 0);
    put_problem(list, problem);
}

bool tell_problems(const Files *files, const ss_options *options) {
    Bytes news = begin("problems"), list = {0};
    ss_status status =
        ss_check_files(files->items, files->count, options, &(ss_monitor){.read = read_used_file},
                       &(ss_sink){.user = &list, .warn = add_problem});
    bytes_format(&news, ",\"problems\":[%s]", list.size ? list.at : "");
    bytes_free(&list);
    send(&news);
    return status == SS_PAUSED;
}

void tell_edit(const EditRequest *edit) {
    Bytes news = begin("edit");
    put_string(&news, "file", edit->file);
    bytes_format(&news, ",\"line\":%zu", edit->line);
    send(&news);
}
