/* setscope FILE...: the visualizer on a real terminal, and its one loop. */
#include "app/app.h"
#include "cli/commands.h"
#include "screen/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* In seconds. */
#define FRAME 0.04
#define WORK_BETWEEN_KEYS 0.01
#define SLOW_STEP 0.1
#define DISK_CHECK 0.5

typedef struct {
    App app;
    double work_began, drawn_at;
    bool stale;         /* the screen is behind the state */
    bool shows_running; /* it already says that work is going on */
} Viewer;

/* A long step is given up, to be tried again, when a key waits or the screen still says "paused".
 */
static bool should_interrupt(void *user) {
    const Viewer *viewer = user;
    return now() - viewer->work_began > SLOW_STEP && (!viewer->shows_running || terminal_has_key());
}

static void work(Viewer *viewer, double seconds) {
    App *app = &viewer->app;
    viewer->stale |= app->moving || app_is_busy(app) || (app->playing && app->next_beat <= now());
    viewer->work_began = now();
    app_work(app, seconds);
}

static void show(Viewer *viewer) {
    App *app = &viewer->app;
    int width, height;
    terminal_size(&width, &height);
    if (width != app->canvas.width || height != app->canvas.height)
        canvas_resize(&app->canvas, width, height);
    viewer->work_began = now();
    app_draw(app);
    terminal_use_mouse(app->mouse);
    terminal_show(&app->canvas);
    viewer->stale = false;
    viewer->shows_running = app_is_busy(app) || app->playing;
    viewer->drawn_at = now();
}

/* A key's motion gets a moment to finish, so that keys typed ahead each see the state they expect.
 */
static void take_keys(Viewer *viewer) {
    App *app = &viewer->app;
    for (Key key; !app->quit && (key = terminal_read()).code != KEY_NONE;) {
        bool was_busy = app_is_busy(app);
        viewer->stale = true;
        viewer->work_began = now();
        if (key.code == KEY_HUNG_UP)
            app->quit = true;
        else if (key.code != KEY_RESIZED)
            app_press(app, key);
        if (!was_busy)
            work(viewer, SLOW_STEP);
    }
}

static bool is_starved(const App *app) {
    return app->session && ss_state(app->session) == SS_NEEDS_INPUT;
}

/* A key also ends the wait. */
static void feed_when_ready(Viewer *viewer, double seconds) {
    App *app = &viewer->app;
    if (terminal_wait(is_starved(app) ? app->input : -1, seconds)) {
        viewer->work_began = now();
        app_read_input(app);
        viewer->stale = true;
    }
}

static void wait_for_something(Viewer *viewer) {
    App *app = &viewer->app;
    double wake = now() + (app_is_busy(app) ? 0 : DISK_CHECK);
    if (app->playing && !is_starved(app))
        wake = MIN(wake, app->next_beat);
    if (viewer->stale)
        wake = MIN(wake, viewer->drawn_at + FRAME);
    feed_when_ready(viewer, wake - now());
}

static void run_loop(Viewer *viewer) {
    App *app = &viewer->app;
    for (viewer->stale = true; !app->quit; take_keys(viewer)) {
        if (!is_starved(app))
            work(viewer, WORK_BETWEEN_KEYS);
        feed_when_ready(viewer, 0);
        viewer->stale |= document_notice_change(app);
        bool settled =
            !app->playing && (!app->moving || app_wants_typing(app)) && !app_is_busy(app);
        if (viewer->stale && (settled || now() - viewer->drawn_at >= FRAME))
            show(viewer);
        wait_for_something(viewer);
    }
}

static int set_stops(App *app, const Options *options, const char *command) {
    for (size_t i = 0; i < options->breakpoints.count; i++) {
        const char *refusal = ss_break(app->session, options->breakpoints.items[i]);
        if (refusal)
            return usage_error(command, "--break %s: %s", options->breakpoints.items[i], refusal);
    }
    for (size_t i = 0; i < options->watches.count; i++) {
        ss_path path;
        const char *node = options->watches.items[i];
        const char *refusal = ss_parse_path(app->session, node, &path)
                                  ? ss_watch(app->session, &path)
                                  : "the state has no such node";
        if (refusal)
            return usage_error(command, "--watch %s: %s", node, refusal);
    }
    return EXIT_SUCCESS;
}

int prepare_app(App *app, const Options *options, const char *command) {
    int status = EXIT_SUCCESS;
    if ((options->input || !isatty(STDIN_FILENO)) &&
        (app->input = open_input(options, &status)) < 0)
        return status;
    if (!options->operands.count && !options->live) {
        menu_open(app);
        return status;
    }
    Files files = {0};
    ss_problem problem;
    if (options->operands.count && !read_program(options, &files, &status))
        return status;
    if (!document_open(app, &files, &problem))
        return console_report(&problem);
    if (options->live)
        live_open(app);
    if (options->step)
        app_seek(app, options->step);
    return set_stops(app, options, command);
}

int command_view(const Options *options) {
    static Viewer viewer;
    ss_options session_options = options->session;
    session_options.user = &viewer;
    session_options.interrupted = should_interrupt;
    app_start(&viewer.app, &session_options, console_text().ascii, 1, 1);
    viewer.app.mouse = !options->no_mouse;
    int status = prepare_app(&viewer.app, options, NULL);
    const char *refusal = status ? NULL : terminal_open();
    if (refusal) {
        ss_problem problem = {.status = SS_ERROR};
        snprintf(problem.message, sizeof problem.message, "%s; setscope run needs none", refusal);
        status = console_report(&problem);
    } else if (!status) {
        run_loop(&viewer);
        terminal_close();
    }
    app_free(&viewer.app);
    return status;
}
