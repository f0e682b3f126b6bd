/* The visualizer under any keys at any size, and so its commands, conditions and prompts. */
#include "exercise.h"

#include "app/app.h"

#include <string.h>

static const char program[] =
    "-- buffer: 64\nU = U | U; U = U | U; U = U | U\nname n = U[2]\nU[1] = {U[0]}\n"
    "sub U[3]\n  n = n | int\n  C = *U[1]\n  int = n -- shown\n  call U[3] if n\nend\ncall U[3]\n";

/* Whole words, which chance would take too long to spell. */
static const char *const phrases[] = {
    ":break ", ":watch ", ":goto ", ":delete ", ":name ", ":show ", ":who ",       ":forget\n",
    ":print ", " if ",    "len(",   "U[2]",     " == ",   "io",     "iC = U\n\33", "sub\n"};

static void press(App *app, uint32_t code, uint8_t place) {
    /* No file is written: a line that could be a save is never entered. */
    const char *line = editor_line(app_editor(app));
    line += strspn(line, " \t:");
    if (code == '\n' &&
        (strncmp(line, "save", 4) == 0 || (line[0] == 'w' && line[1] != 'a' && line[1] != 'h')))
        code = CONTROL('U');
    app_press(app, (Key){.code = code,
                         .x = place % app->canvas.width,
                         .y = place / 3 % app->canvas.height,
                         .text = "U = U\n7\n",
                         .size = 8});
    for (int slices = 0; slices < 4 && app_is_busy(app); slices++)
        app_work(app, 0);
    /* Drawing is most of the cost, and keys typed ahead skip it too. */
    if (code == '\n' || (place && place % 8 == 0))
        app_draw(app);
}

static bool is_overlong(void *user) {
    return ++*(unsigned *)user % 8 == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { MOST_KEYS = 100, FIRST_SPECIAL = 0x80, FIRST_PHRASE = 0x90, RESIZE = 0xA0 };
    static App app;
    unsigned check_ins = 0;
    ss_options options = ss_default_options();
    options.max_steps = 500;
    options.max_memory = 16 << 20;
    options.user = &check_ins;
    options.interrupted = is_overlong;
    app_start(&app, &options, size % 2, 80, 24);
    app.mouse = true;
    Files files = {0};
    ss_problem problem;
    files_add(&files, "<fuzz>", program, strlen(program), "s5a");
    app_open(&app, &files, &problem);
    app_draw(&app);
    for (size_t i = 0; i + 1 < MIN(size, MOST_KEYS) && !app.quit; i++) {
        unsigned byte = data[i];
        if (byte >= FIRST_PHRASE && byte < RESIZE) {
            for (const char *at = phrases[byte - FIRST_PHRASE]; *at; at++)
                press(&app, (uint32_t)*at, 0);
        } else if (byte == RESIZE) {
            canvas_resize(&app.canvas, data[i + 1] % 150, data[i / 2] % 40);
            app_draw(&app);
        } else if (byte) {
            press(&app,
                  byte >= FIRST_SPECIAL && byte < FIRST_PHRASE ? KEY_ARROW_UP + byte - FIRST_SPECIAL
                                                               : byte,
                  data[i + 1]);
        }
    }
    app_draw(&app);
    app_free(&app);
    return 0;
}
