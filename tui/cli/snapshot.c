/* setscope snapshot: the real screen, with no terminal. */
#include "cli/commands.h"
#include "pictures/format.h"

static void press_keys(App *app, const char *keys) {
    for (app_draw(app); *keys && !app->quit; app_draw(app)) {
        app_press(app, take_key(&keys));
        finish_motion(app);
    }
}

void command_snapshot(const Options *options) {
    const PictureFormat *format = picture_format_for(options->output);
    if (!format) {
        ss_text formats = {0};
        describe_picture_formats(&formats);
        usage_error("it writes %s, not %s; record makes pages and casts", formats.bytes,
                    extension_of(options->output));
    }
    static App app;
    app_start(&app, &options->session, format->own_encoding ? options->ascii : console_text().ascii,
              options->columns, options->rows);
    app.loader.monitor = console_monitor();
    prepare_app(&app, options);
    finish_motion(&app);
    warn_if_short(&app.player, options->step);
    press_keys(&app, options->keys ? options->keys : "");
    Bytes picture = {0};
    format->write(&app.canvas, options->theme, &picture);
    deliver(options->output, &picture);
    app_free(&app);
}
