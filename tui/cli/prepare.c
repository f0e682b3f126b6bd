/* Setting up the visualizer as the flags ask, for the commands that have a screen. */
#include "cli/commands.h"

#include <unistd.h>

static void set_stops(App *app, const Options *options) {
    ss_session *session = app->player.session;
    for (size_t i = 0; i < options->breakpoints.count; i++) {
        const char *refusal = ss_break(session, options->breakpoints.items[i]);
        if (refusal)
            usage_error("--break %s: %s", options->breakpoints.items[i], refusal);
        if (*ss_stop_note(session))
            app_announce_stop(app, NULL);
    }
    for (size_t i = 0; i < options->watches.count; i++) {
        const char *node = options->watches.items[i];
        const char *refusal = ss_watch_for(session, node);
        if (refusal)
            usage_error("--watch %s: %s", node, refusal);
    }
}

/* Input that is the keyboard, by whatever name, or that is closed, is typed at the prompt. */
static bool is_typed(int input) {
    if (input == STDIN_FILENO)
        return isatty(input) || console_input_was_closed();
    return tcgetpgrp(input) >= 0;
}

/* One of the files may be a hand-in for the lesson that the others make. */
static void open_files(App *app, Files *files) {
    Files program = {0};
    Bytes text = {0};
    ss_problem problem;
    const char *hand_in = NULL;
    for (const ss_file *file = files->items; file && file < files->items + files->count; file++) {
        if (!holds_hand_in(file, &text))
            files_add(&program, file->name, file->bytes, file->size, file->language);
        else if (hand_in)
            usage_error("%s and %s are both hand-ins; open one at a time", hand_in, file->name);
        else
            hand_in = file->name;
    }
    bool is_open =
        hand_in && !program.count
            ? file_refusal(&problem, hand_in, "open a hand-in alone", "name its lesson too")
            : app_open(app, &program, &problem) &&
                  (!hand_in || app_carry_on(app, hand_in, &text, &problem));
    files_free(files);
    bytes_free(&text);
    if (!is_open)
        console_fail(&problem);
}

void prepare_app(App *app, const Options *options) {
    int input = open_input(options);
    app->player.input = is_typed(input) ? -1 : input;
    Files files = {0};
    if (options->operands.count)
        read_program(options->operands, options->language, &files);
    if (options->view)
        desk_show_view(&app->desk, options->view);
    if (files.count || options->live)
        open_files(app, &files);
    if (options->commands)
        run_commands(app, options->commands);
    if (!app->player.session) {
        menu_open(&app->menu, &app->document.files);
        return;
    }
    /* A flag counts for more than a lesson's choice, or a file's. */
    if (options->view)
        desk_show_view(&app->desk, options->view);
    if (options->live)
        app_perform(app, DO_LIVE);
    if (options->step)
        player_seek(&app->player, options->step);
    set_stops(app, options);
}
