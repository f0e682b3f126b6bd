/* Driving the visualizer with no one at the keys. */
#include "cli/commands.h"

#include "app/message.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>

void finish_motion(App *app) {
    Player *player = &app->player;
    while (app_is_busy(app) || (player->moving && !player_wants_typing(player))) {
        if (!app_is_busy(app)) {
            wait_for(&(struct pollfd){player->input, POLLIN, 0}, 1, -1);
            player_read_input(player);
        }
        app_work(app, 1);
    }
}

Key take_key(const char **keys) {
    static const char escapes[] = "t\tn\ne\33\\\\";
    const char *at = *keys;
    Key key = {.code = KEY_UNKNOWN};
    size_t size = ss_utf8_decode(at, strlen(at), &key.code);
    const char *escape = *at == '\\' && at[1] ? strchr(escapes, at[1]) : NULL;
    if (escape && (escape - escapes) % 2 == 0)
        key.code = (uint32_t)escape[size++];
    *keys += MAX(size, 1);
    return key;
}

void warn_if_short(const Player *player, uint64_t step) {
    ss_problem warning = {.status = SS_PAUSED};
    snprintf(warning.message, sizeof warning.message,
             "the run %s at step %llu, so that is shown and not step %llu",
             player_wants_typing(player) ? "needs input (see --input)" : "ends",
             (unsigned long long)ss_steps(player->session), (unsigned long long)step);
    if (ss_steps(player->session) < step)
        console_report(&warning);
}

static ss_problem problem_at(const char *path, size_t line, ss_status status,
                             const ss_text *words) {
    ss_problem problem = {.status = status, .line = line, .column = 1};
    snprintf(problem.file, sizeof problem.file, "%s", path);
    snprintf(problem.message, sizeof problem.message, "%s", ss_text_string(words));
    return problem;
}

/* Ends each line with a NUL, and blanks out comments. A CR among LFs must not hide a command. */
static void split_lines(Bytes *text) {
    bool at_start = true, in_comment = false;
    for (char *at = text->at; at < text->at + text->size; at++) {
        if (*at == '\r')
            *at = '\n';
        in_comment = *at != '\n' && (in_comment || (at_start && *at == '#'));
        if (in_comment || *at == '\t')
            *at = ' ';
        at_start = *at == '\n' || (at_start && *at == ' ');
        if (*at == '\n')
            *at = '\0';
    }
}

/* A file with any line that may not be run is refused whole. */
static void check_lines(const Bytes *text, const char *path) {
    ss_text refusal = {0};
    for (size_t at = 0, line = 1; at < text->size; at += strlen(text->at + at) + 1, line++) {
        if (!command_suits_file(text->at + at, &refusal)) {
            ss_problem problem = problem_at(path, line, SS_ERROR, &refusal);
            console_fail(&problem);
        }
    }
    ss_text_free(&refusal);
}

static void run_lines(App *app, const Bytes *text, const char *path, bool only_names) {
    size_t failures = 0;
    for (size_t at = 0, line = 1; at < text->size; at += strlen(text->at + at) + 1, line++) {
        const char *words = text->at + at;
        if (!words[strspn(words, " :")] || (only_names && !command_gives_name(words)))
            continue;
        /* The last motion is left to the screen, where it can be watched and stopped. */
        if (!only_names) {
            finish_motion(app);
            app_update_desk(app);
        }
        ss_text_clear(&app->message);
        app_command(app, words);
        if (app->message.length && app->message.styles[0] == SS_BAD) {
            ss_problem warning = problem_at(path, line, SS_PAUSED, &app->message);
            console_report(&warning);
            failures++;
        }
    }
    if (failures)
        say(&app->message, SS_CAUTION, "%zu of the commands in %s failed", failures, path);
}

static void run_file(App *app, const char *path, bool only_names) {
    Bytes text = {0};
    ss_problem problem;
    if (!read_text(path, &text, &problem))
        console_fail(&problem);
    split_lines(&text);
    check_lines(&text, path);
    run_lines(app, &text, path, only_names);
    bytes_free(&text);
}

void run_commands(App *app, const char *path) {
    if (!app->player.session)
        usage_error("--commands needs a program to apply them to");
    run_file(app, path, false);
}

void take_names(ss_session *session, const char *path) {
    App app;
    ss_options options = ss_default_options();
    app_start(&app, &options, console_text().ascii, 1, 1);
    app.player.session = session;
    run_file(&app, path, true);
    app.player.session = NULL;
    app_free(&app);
}
