#include "app/app.h"
#include "base/structured.h"

#include <stdlib.h>

#define FASTEST_IN_PARTS 8 /* steps a second */

void app_start(App *app, const ss_options *options, bool ascii, int width, int height) {
    *app = (App){.loader.options = *options,
                 .document.loader = &app->loader,
                 .player = player_new(&app->message),
                 .tutor = {.document = &app->document, .player = &app->player},
                 .desk.ascii = ascii,
                 .desk.quiz = &app->tutor.quiz,
                 .page.text.ascii = ascii,
                 .message.ascii = ascii,
                 .notice.ascii = ascii,
                 .canvas.ascii = ascii};
    app->loader.options.history = true;
    app->entry.editor.killed = app->live.editor.killed = app->prompts.command.killed =
        app->prompts.search.killed = app->prompts.answer.killed = &app->prompts.killed;
    canvas_resize(&app->canvas, width, height);
    desk_reset(&app->desk);
}

void app_free(App *app) {
    preview_end(app);
    ss_close(app->player.session);
    document_free(&app->document);
    entry_free(&app->entry);
    live_free(&app->live);
    desk_free(&app->desk);
    menu_free(&app->menu);
    editor_free(&app->prompts.command);
    editor_free(&app->prompts.search);
    editor_free(&app->prompts.answer);
    tutor_free(&app->tutor);
    bytes_free(&app->given_names);
    bytes_free(&app->hand_in_path);
    bytes_free(&app->prompts.killed);
    ss_text_free(&app->page.text);
    free(app->page.links);
    free(app->uses.counts);
    ss_text_free(&app->message);
    ss_text_free(&app->notice);
    canvas_free(&app->canvas);
}

bool app_open(App *app, Files *files, ss_problem *problem) {
    if (!document_open(&app->document, &app->player, files, problem))
        return false;
    tutor_start(&app->tutor, false);
    app->hand_in_path.size = 0;
    const char *view = app->tutor.course.view;
    if (view || app->view_is_lessons)
        desk_show_view(&app->desk, view ? view_named(view) : view_at(0));
    app->view_is_lessons = view;
    app->given_names.size = 0;
    if (!app->live.held)
        editor_set(&app->live.editor, "");
    desk_reset(&app->desk);
    app->desk.narrating = ss_program_of(app->player.session).lesson;
    app->search = (Search){0};
    app->menu.open = false;
    app_update_desk(app);
    journal_turn(app);
    return true;
}

static void tell_surprise(App *app) {
    ss_text words = {.ascii = app->notice.ascii};
    ss_describe_surprise(app->player.session, &words);
    uint64_t hash = hash_on(0, ss_text_string(&words), words.length);
    if (words.length && hash != app->surprise_told && app->desk.view->action == DO_WATCH_VIEW)
        ss_text_format(&app->notice, SS_CAUTION, "%sSource's rows have changed, since %s.",
                       app->notice.length ? "\n" : "", ss_text_string(&words));
    app->surprise_told = hash;
    ss_text_free(&words);
}

/* A row that came to just one step is better told as that step. */
static size_t row_taken(const Player *player) {
    ss_session *session = player->session;
    size_t from = player->row_from, last = ss_last_instruction(session);
    if (player->moving || from == SS_NONE || last == SS_NONE || last == from || has_failed(session))
        return SS_NONE;
    size_t row = ss_row_of(session, from);
    return row == ss_row_of(session, ss_next_instruction(session)) ? SS_NONE : row;
}

void app_update_desk(App *app) {
    Desk *desk = &app->desk;
    desk->session = app->player.session;
    if (!desk->session)
        return;
    if (app->preview.is_shown) {
        desk->session = app->preview.session;
        desk->tried = app->preview.statement;
        selection_follow(&desk->selection, desk->session);
        return;
    }
    desk->entry = player_wants_typing(&app->player) ? &app->entry.editor : NULL;
    desk->end_seen = app->player.end_seen;
    desk->edition = app->player.edition;
    desk->playing = app->player.playing > 0 && !app->player.by_statements &&
                    player_speed(&app->player) <= FASTEST_IN_PARTS;
    if (app->motions_seen != app->player.motions) {
        app->motions_seen = app->player.motions;
        app->search.left = 0;
        selection_release(&desk->selection);
        desk_tell_all(desk, DO_FOLLOW);
    }
    desk->selection.row_taken = row_taken(&app->player);
    selection_follow(&desk->selection, desk->session);
    if (!app->player.moving)
        tell_surprise(app);
    tutor_update(&app->tutor, desk->ascii);
    app->tutor.quiz.is_being_answered =
        app->prompts.open == PROMPT_ANSWER && !app->tutor.quiz.verdict.length;
}

void preview_end(App *app) {
    Preview *preview = &app->preview;
    Desk *desk = &app->desk;
    if (preview->is_shown) {
        desk_tell_all(desk, DO_ESCAPE);
        desk_show_view(desk, preview->before.view);
        desk->focus = preview->before.focus;
        desk->zoomed = preview->before.zoomed;
        desk->narrating = preview->before.narrating;
        desk->selection = preview->before.selection;
    }
    desk->session = app->player.session;
    desk->tried = NULL;
    ss_close(preview->session);
    free(preview->statement);
    *preview = (Preview){0};
}

Editor *app_editor(App *app) {
    if (app->prompts.open == PROMPT_LIVE)
        return &app->live.editor;
    if (app->prompts.open == PROMPT_ANSWER)
        return &app->prompts.answer;
    return app->prompts.open == PROMPT_SEARCH ? &app->prompts.search : &app->prompts.command;
}

bool app_enter_answers(const App *app) {
    return app->desk.view->action == DO_STAGE_VIEW && app->desk.narrating &&
           app->tutor.quiz.question.length;
}

bool app_plays_statements(const App *app) {
    return is_between_statements(app->player.session) &&
           (app->desk.view->action != DO_STAGE_VIEW || app->player.by_statements);
}
