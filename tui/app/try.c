/* :try, which lends the Stage to a second session until the next key. */
#include "app/app.h"

#include "app/message.h"

void app_try(App *app, const char *statement) {
    Preview *preview = &app->preview;
    if (!*statement) {
        say(&app->message, SS_BAD, "try takes an instruction or a statement, as in :try call *C");
        return;
    }
    if (app->player.playing || app->player.moving)
        app_pause(app);
    ss_problem problem;
    preview->session = document_try(&app->document, app->player.session, statement, &problem);
    if (!preview->session) {
        say_problem(&app->message, &problem);
        return;
    }
    preview->statement = duplicate(statement);
    say(&app->message, SS_PLAIN, "trying… Esc gives up");
}

void preview_failed_line(App *app) {
    Preview *preview = &app->preview;
    Bytes *failed = &app->live.failed;
    if (!failed->size || app->player.moving)
        return;
    ss_problem unused;
    if (app->desk.view == view_named("stage") && app->prompts.open == PROMPT_LIVE)
        preview->session = document_try(&app->document, app->player.session, failed->at, &unused);
    if (preview->session) {
        preview->statement = duplicate(failed->at);
        preview->is_unasked = true;
    }
    failed->size = 0;
}

static void describe_outcome(const App *app, ss_text *text) {
    enum { MOST_SHOWN = 40 };
    const ss_session *session = app->preview.session;
    size_t size;
    const char *output = ss_output(session, &size);
    if (size) {
        ss_text_add(text, SS_PLAIN, "It would print \"");
        ss_text_quote(text, SS_STRONG, output, MIN(size, MOST_SHOWN));
        ss_text_add(text, SS_PLAIN, size > MOST_SHOWN ? "…\". " : "\". ");
    }
    if (has_failed(session))
        ss_text_add(text, SS_BAD, "It would fail. ");
    if (ss_state(session) == SS_HALTED)
        ss_text_add(text, SS_CAUTION, "It would halt the program. ");
    ss_text_add(text, SS_FAINT, "Nothing has changed; Esc goes back.");
}

static void show(App *app) {
    Preview *preview = &app->preview;
    Desk *desk = &app->desk;
    preview->before = *desk;
    preview->is_shown = true;
    desk_show_view(desk, view_named("stage"));
    desk->narrating &= preview->is_unasked;
    desk->selection.node_chosen = false;
    selection_release(&desk->selection);
    app_update_desk(app);
    desk_tell_all(desk, DO_ESCAPE);
    ss_text_clear(&app->message);
    if (!preview->is_unasked)
        describe_outcome(app, &app->message);
}

void preview_work(App *app) {
    ss_session *session = app->preview.session;
    ss_status state = ss_work(session);
    if (app->preview.is_unasked && (state == SS_NEEDS_INPUT || state == SS_LIMIT)) {
        preview_end(app);
    } else if (state == SS_NEEDS_INPUT) {
        say(&app->message, SS_CAUTION,
            "It would read %s, beyond the input so far. :input gives it some to try with.",
            ss_input_wanted(session));
        preview_end(app);
    } else if (state == SS_LIMIT) {
        say_problem(&app->message, ss_failure(session));
        preview_end(app);
    } else if (state != SS_RUNNING && state != SS_INTERRUPTED) {
        show(app);
    }
}

bool preview_press(App *app, Key key) {
    Action action = key_is_mouse(key) ? DO_NOTHING : action_of_key(key);
    if (app->preview.is_shown && !app->prompts.open && action >= DO_UP && action <= DO_RIGHT) {
        app_grant(app, desk_act(&app->desk, action));
        return true;
    }
    bool was_asked = !app->preview.is_unasked;
    preview_end(app);
    return was_asked && (key_is_way_out(key) || key_is_mouse(key));
}
