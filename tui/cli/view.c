/* setscope FILE...: the visualizer on a real terminal, and its one loop. */
#include "cli/commands.h"
#include "terminal/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In seconds. */
#define FRAME 0.04
#define WORK_BETWEEN_KEYS 0.01
#define SLOW_STEP 0.1
#define DISK_CHECK 0.5

typedef struct {
    App app;
    double work_began, drawn_at, load_began;
    bool stale;         /* the screen is behind the state */
    bool shows_running; /* it already says that work is going on */
    bool in_loop, hung_up;
    Bytes deferred; /* keys that were pressed during a load */
} Viewer;

/* A long step is given up, to be tried again, when a key waits or the screen still says "paused".
 */
static bool should_interrupt(void *user) {
    const Viewer *viewer = user;
    return now() - viewer->work_began > SLOW_STEP && (!viewer->shows_running || terminal_has_key());
}

static void fit_canvas(Canvas *canvas) {
    int width, height;
    terminal_size(&width, &height);
    if (width != canvas->width || height != canvas->height)
        canvas_resize(canvas, width, height);
}

/* ---- A slow load ---- */

static void show_loading(Viewer *viewer, double done) {
    Canvas *canvas = &viewer->app.canvas;
    fit_canvas(canvas);
    Rect line = {0, canvas->height - 1, canvas->width, 1};
    ss_text text = canvas_text(canvas);
    ss_text_format(&text, SS_CAUTION, " loading… %d%%  ", (int)(done * 100));
    ss_text_add(&text, SS_STRONG, "Esc");
    ss_text_add(&text, SS_FAINT, " cancel");
    canvas_clear(canvas, line);
    canvas_print(canvas, line, &text);
    canvas->cursor_x = -1;
    terminal_show(canvas);
    viewer->drawn_at = now();
}

/* Other keys keep until the load is over. */
static bool is_cancelled(Viewer *viewer) {
    Key key;
    for (Reading reading; (reading = terminal_read(&key)) != READ_NOTHING;) {
        if (reading == READ_HANG_UP || (reading == READ_KEY && key_is_way_out(key)))
            return true;
        if (reading != READ_KEY)
            continue;
        key.text = key.text ? duplicate(key.text) : NULL;
        bytes_add(&viewer->deferred, &key, sizeof key);
    }
    return false;
}

/* The first load comes before the screen is up, and an error in it is for the shell to keep. */
static bool watch_load(void *user, double done) {
    Viewer *viewer = user;
    if (done == 0)
        viewer->load_began = now();
    if (done == 1 && !viewer->in_loop)
        terminal_close();
    if (done == 1 || now() - viewer->load_began < SLOW_LOAD || now() - viewer->drawn_at < FRAME)
        return true;
    if (!terminal_is_open() && terminal_open(console_theme() ? console_theme() : THEME_MONO))
        return true;
    show_loading(viewer, done);
    return !is_cancelled(viewer);
}

/* ---- The loop ---- */

static void work(Viewer *viewer, double seconds) {
    App *app = &viewer->app;
    viewer->work_began = now();
    viewer->stale |= app_work(app, seconds);
}

static void show(Viewer *viewer) {
    App *app = &viewer->app;
    fit_canvas(&app->canvas);
    viewer->work_began = now();
    journal_update(app, NULL);
    app_draw(app);
    terminal_use_mouse(app->mouse);
    terminal_show(&app->canvas);
    viewer->stale = false;
    viewer->shows_running = app_is_busy(app) || app->player.playing;
    viewer->drawn_at = now();
}

/* A key's motion gets a moment to finish, so that keys typed ahead each see the state they expect.
 */
static void press(Viewer *viewer, Key key) {
    bool was_busy = app_is_busy(&viewer->app);
    viewer->work_began = now();
    app_press(&viewer->app, key);
    if (viewer->app.edit.file)
        app_finish_edit(&viewer->app, terminal_lend);
    journal_update(&viewer->app, NULL);
    if (!was_busy)
        work(viewer, SLOW_STEP);
}

static bool take_deferred(Viewer *viewer, Key *key) {
    if (!viewer->deferred.size)
        return false;
    memcpy(key, viewer->deferred.at, sizeof *key);
    bytes_remove(&viewer->deferred, 0, sizeof *key);
    return true;
}

static void take_keys(Viewer *viewer) {
    App *app = &viewer->app;
    for (Key key; !app->quit; viewer->stale = true) {
        if (take_deferred(viewer, &key)) {
            press(viewer, key);
            free((char *)key.text);
            continue;
        }
        Reading reading = terminal_read(&key);
        if (reading == READ_NOTHING)
            return;
        if (reading == READ_KEY)
            press(viewer, key);
        if (reading == READ_HANG_UP)
            app->quit = viewer->hung_up = true;
    }
}

/* A key also ends the wait. */
static void feed_when_ready(Viewer *viewer, double seconds) {
    Player *player = &viewer->app.player;
    if (terminal_wait(player_is_starved(player) && !app_is_busy(&viewer->app) ? player->input : -1,
                      seconds))
        player_read_input(player);
}

static void wait_for_something(Viewer *viewer) {
    App *app = &viewer->app;
    double wake = now() + (app_is_busy(app) ? 0 : DISK_CHECK);
    if (app->player.playing && !player_is_starved(&app->player))
        wake = MIN(wake, app->player.next_beat);
    if (viewer->stale)
        wake = MIN(wake, viewer->drawn_at + FRAME);
    feed_when_ready(viewer, wake - now());
}

static void run_loop(Viewer *viewer) {
    App *app = &viewer->app;
    viewer->stale = viewer->in_loop = app->edit.is_possible = true;
    while (!app->quit) {
        work(viewer, WORK_BETWEEN_KEYS);
        feed_when_ready(viewer, 0);
        if (document_notice_change(&app->document)) {
            ss_text_clear(&app->message);
            viewer->stale = true;
        }
        bool settled = !app->player.playing && !app_is_busy(app) &&
                       (!app->player.moving || player_wants_typing(&app->player));
        if (viewer->stale && (settled || now() - viewer->drawn_at >= FRAME))
            show(viewer);
        if (!app->quit && !viewer->deferred.size)
            wait_for_something(viewer);
        take_keys(viewer);
    }
}

void command_view(const Options *options) {
    static Viewer viewer;
    ss_options session_options = options->session;
    session_options.user = &viewer;
    session_options.interrupted = should_interrupt;
    app_start(&viewer.app, &session_options, console_screen_is_ascii(), 1, 1);
    viewer.app.loader.monitor = (ss_monitor){.user = &viewer, .report = watch_load};
    viewer.app.mouse = !options->no_mouse;
    progress_open(&viewer.app.tutor.progress, &viewer.app.notice);
    prepare_app(&viewer.app, options);
    const char *refusal = terminal_open(console_theme());
    if (refusal) {
        ss_problem problem = {.status = SS_ERROR};
        snprintf(problem.message, sizeof problem.message, "%s; setscope run needs none", refusal);
        console_fail(&problem);
    }
    journal_open(&viewer.app);
    run_loop(&viewer);
    journal_close(&viewer.app.journal, viewer.hung_up);
    terminal_close();
    for (Key key; take_deferred(&viewer, &key);)
        free((char *)key.text);
    bytes_free(&viewer.deferred);
    app_free(&viewer.app);
}
