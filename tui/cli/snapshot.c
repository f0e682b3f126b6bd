/* setscope snapshot: the real screen, with no terminal. */
#include "app/frame.h"
#include "app/input.h"
#include "cli/commands.h"
#include "cli/prepare.h"
#include "pictures/format.h"

#include <poll.h>
#include <stdio.h>
#include <string.h>

static void settle(App *app) {
    Player *player = &app->player;
    while (app_is_busy(app) || (player->moving && !player_wants_typing(player))) {
        if (!app_is_busy(app)) {
            poll(&(struct pollfd){player->input, POLLIN, 0}, 1, -1);
            player_read_input(player);
        }
        app_work(app, 1);
    }
    app_draw(app);
}

static void press_keys(App *app, const char *keys) {
    static const char escapes[] = "t\tn\ne\33\\\\";
    while (*keys && !app->quit) {
        Key key = {.code = KEY_UNKNOWN};
        size_t size = ss_utf8_decode(keys, strlen(keys), &key.code);
        const char *escape = *keys == '\\' && keys[1] ? strchr(escapes, keys[1]) : NULL;
        if (escape && (escape - escapes) % 2 == 0)
            key.code = (uint32_t)escape[size++];
        keys += MAX(size, 1);
        app_press(app, key);
        settle(app);
    }
}

static void warn_if_short(const Player *player, uint64_t step) {
    ss_problem warning = {.status = SS_PAUSED};
    snprintf(warning.message, sizeof warning.message,
             "the run %s at step %llu, so that is shown and not step %llu",
             player_wants_typing(player) ? "needs input (see --input)" : "ends",
             (unsigned long long)ss_steps(player->session), (unsigned long long)step);
    if (ss_steps(player->session) < step)
        console_report(&warning);
}

static int refuse_format(const char *path) {
    ss_text formats = {0};
    describe_picture_formats(&formats);
    int status = usage_error("snapshot", "it writes %s, not %s", formats.bytes, strrchr(path, '.'));
    ss_text_free(&formats);
    return status;
}

int command_snapshot(const Options *options) {
    const PictureFormat *format = picture_format_for(options->output);
    if (!format)
        return refuse_format(options->output);
    static App app;
    app_start(&app, &options->session, format->own_encoding ? options->ascii : console_text().ascii,
              options->columns, options->rows);
    app.loader.monitor = console_monitor();
    int status = prepare_app(&app, options, "snapshot");
    if (!status) {
        settle(&app);
        warn_if_short(&app.player, options->step);
        press_keys(&app, options->keys ? options->keys : "");
        Bytes picture = {0};
        format->write(&app.canvas, options->has_theme ? options->theme : THEME_DARK, &picture);
        status = deliver(options->output, &picture);
        bytes_free(&picture);
    }
    app_free(&app);
    return status;
}
