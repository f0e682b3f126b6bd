/* setscope snapshot: the real screen, with no terminal. */
#include "app/app.h"
#include "cli/commands.h"
#include "screen/picture.h"

#include <locale.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void settle(App *app) {
    while (app_is_busy(app) || (app->moving && !app_wants_typing(app))) {
        if (ss_state(app->session) == SS_NEEDS_INPUT) {
            poll(&(struct pollfd){app->input, POLLIN, 0}, 1, -1);
            app_read_input(app);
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

static void warn_if_short(const App *app, uint64_t step) {
    ss_problem warning = {.status = SS_PAUSED};
    snprintf(warning.message, sizeof warning.message,
             "the run %s at step %llu, so that is shown and not step %llu",
             app_wants_typing(app) ? "needs input (see --input)" : "ends",
             (unsigned long long)ss_steps(app->session), (unsigned long long)step);
    if (ss_steps(app->session) < step)
        console_report(&warning);
}

int command_snapshot(const Options *options) {
    const char *dot = options->output ? strrchr(options->output, '.') : NULL;
    bool svg = dot && strcasecmp(dot, ".svg") == 0;
    static const char *const other_pictures[] = {".png", ".jpg", ".jpeg", ".gif", ".pdf"};
    for (size_t i = 0; dot && i < COUNT_OF(other_pictures); i++)
        if (strcasecmp(dot, other_pictures[i]) == 0)
            return usage_error("snapshot", "it writes text or .svg, not %s", dot);
    /* A picture is UTF-8 whatever the locale, which is needed only to know characters' widths. */
    if (svg && console_text().ascii)
        setlocale(LC_CTYPE, "C.UTF-8");
    static App app;
    app_start(&app, &options->session, svg ? options->ascii : console_text().ascii,
              options->columns, options->rows);
    int status = prepare_app(&app, options, "snapshot");
    if (!status) {
        settle(&app);
        warn_if_short(&app, options->step);
        press_keys(&app, options->keys ? options->keys : "");
        Bytes picture = {0};
        (svg ? picture_as_svg : picture_as_text)(&app.canvas, &picture);
        status = deliver(options->output, &picture);
        bytes_free(&picture);
    }
    app_free(&app);
    return status;
}
