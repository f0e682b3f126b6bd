/* Driving the session: motions, play, and the program's input. */
#include "app/app.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const double speeds[] = {1, 2, 4, 8, 15, 30, 60, 120, 250, 500, 1000, 5000};

double app_steps_per_second(const App *app) {
    return speeds[app->speed];
}

void app_change_speed(App *app, bool faster) {
    if (faster ? app->speed + 1 < COUNT_OF(speeds) : app->speed > 0)
        app->speed = faster ? app->speed + 1 : app->speed - 1;
    app->next_beat = MIN(app->next_beat, now() + 1 / speeds[app->speed]);
}

bool app_has_failed(const App *app) {
    return ss_state(app->session) == SS_ERROR || ss_state(app->session) == SS_LIMIT;
}

bool app_wants_typing(const App *app) {
    return app->session && ss_state(app->session) == SS_NEEDS_INPUT && app->input < 0;
}

bool app_is_busy(const App *app) {
    return app->session && (ss_state(app->session) == SS_RUNNING || app->search.left);
}

void app_set_off(App *app) {
    app->moving = true;
    app->source.moved = false;
    app->walked_element = SS_UNSET;
    app->walked_touch = SS_NONE;
    app->io.cursor = SS_UNSET;
    app->io.text_end = SS_NONE;
    app->calls.cursor = 0;
    app->search.left = 0;
    app->scroll[PANE_VALUE] = app->scroll[PANE_STEP] = app->scroll[PANE_NARRATION] = 0;
}

void app_seek(App *app, uint64_t step) {
    app->playing = 0;
    ss_seek(app->session, step);
    app_set_off(app);
}

void app_play(App *app, int direction) {
    app->playing = direction;
    app->next_beat = now();
}

/* What was typed comes back to the prompt, to be mended. */
static void ask_again(App *app) {
    app_say_problem(app, ss_failure(app->session));
    editor_key(&app->entry, KEY_ARROW_UP);
    ss_retract_input(app->session);
}

static void tell_warning(App *app) {
    const ss_problem *warning = ss_warning(app->session, app->warnings_seen);
    if (warning) {
        app->warnings_seen++;
        app_say_problem(app, warning);
    }
}

static void tell_arrival(App *app) {
    ss_session *session = app->session;
    const char *reason = ss_arrival(session);
    if (*reason)
        app_say(app, SS_CAUTION, "%s", reason);
    tell_warning(app);
    bool at_end = app->playing > 0 ? ss_state(session) != SS_PAUSED : !ss_steps(session);
    if (*reason || at_end)
        app->playing = 0;
}

static void finish_motion(App *app) {
    if (ss_state(app->session) == SS_ERROR && ss_failure(app->session)->bad_input &&
        app->input < 0) {
        ask_again(app);
    } else {
        app->moving = false;
        tell_arrival(app);
        live_judge(app);
    }
}

void app_move(App *app, ss_motion motion, bool backwards) {
    ss_move(app->session, motion, backwards);
    app_set_off(app);
}

/* False if the host cut a long step short, to see to the keys. */
static bool work_on_motion(App *app) {
    ss_status status = ss_work(app->session);
    if (status == SS_NEEDS_INPUT)
        tell_warning(app);
    else if (status != SS_RUNNING && status != SS_INTERRUPTED)
        finish_motion(app);
    return status != SS_INTERRUPTED;
}

static void beat(App *app) {
    static const double most_lag = 0.1;
    app->next_beat = MAX(app->next_beat, now() - most_lag) + 1 / app_steps_per_second(app);
    app_move(app, SS_INTO, app->playing < 0);
}

void app_work(App *app, double seconds) {
    double deadline = now() + seconds;
    do {
        if (!app->session || ss_state(app->session) == SS_NEEDS_INPUT)
            return;
        if (app->moving) {
            if (!work_on_motion(app))
                return;
        } else if (app->search.left) {
            search_work(app);
        } else if (app->playing && app->next_beat <= now()) {
            beat(app);
        } else {
            return;
        }
    } while (now() < deadline);
}

bool app_pause(App *app) {
    static const double patience = 0.3;
    bool was_going = app->playing || app->moving || app->search.left;
    app->playing = 0;
    app->search.left = 0;
    app->document.on_trial = false;
    if (app->moving) {
        ss_cancel(app->session);
        app_work(app, patience);
    }
    return was_going;
}

void app_give_input(App *app, const char *bytes, size_t size) {
    if (size)
        ss_give_input(app->session, bytes, size);
    else
        ss_end_input(app->session);
    work_on_motion(app);
}

void app_read_input(App *app) {
    char chunk[1 << 16];
    ssize_t size = read(app->input, chunk, sizeof chunk);
    if (size < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    if (size < 0)
        app_say(app, SS_BAD, "cannot read the input: %s", strerror(errno));
    app_give_input(app, chunk, size > 0 ? (size_t)size : 0);
}
