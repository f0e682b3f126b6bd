/*
 * The visualizer on a web page, in place of cli/view.c. A worker gets its messages only between
 * calls, so the loop is turned inside out: main sets things up and returns, and page/worker.js then
 * calls the functions that are exported here.
 */
#include "cli/commands.h"
#include "input/decoder.h"
#include "web/news.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define EXPORT(name) __attribute__((export_name(name)))

EXPORT("inbox") char *web_inbox(size_t size);
EXPORT("start") int web_start(void);
EXPORT("turn") double web_turn(void);
EXPORT("keys") void web_keys(void);
EXPORT("size") void web_size(int width, int height);
EXPORT("run") void web_run(void);
EXPORT("reload") void web_reload(void);

/* In seconds. */
#define FRAME 0.04
#define WORK_BETWEEN_KEYS 0.02
#define SLOW_STEP 0.1

#define MOST_MEMORY ((size_t)1 << 30)

int main(int count, char **arguments);

static struct {
    App app;
    Bytes inbox;
    bool stale; /* the screen is behind the state */
    double drawn_at;
    double give_up_at, patience; /* for a long step */
    bool gave_up;
    uint64_t program; /* a hash of the one that the page was last told of */
} page;

/*
 * Keys cannot be seen during a step. So a long one is given up, in case any wait, and is tried
 * again with twice the time. That wastes at most twice what the step needs.
 */
static bool should_interrupt(void *user) {
    (void)user;
    bool is_late = now() > page.give_up_at;
    page.gave_up |= is_late;
    return is_late;
}

static void allow(double seconds) {
    page.give_up_at = now() + seconds;
    page.gave_up = false;
}

static void work(double seconds) {
    allow(seconds + page.patience);
    page.stale |= app_work(&page.app, seconds);
    page.patience = page.gave_up ? 2 * page.patience : MAX(0.9 * page.patience, SLOW_STEP);
}

static void notice_program(void) {
    const Document *document = &page.app.document;
    uint64_t program = document->text_hash + (page.app.player.session != NULL);
    for (const ss_file *file = document->files.items;
         file < document->files.items + document->files.count; file++)
        program = hash_on(program, file->name, strlen(file->name));
    if (program != page.program)
        tell_program(&page.app);
    page.program = program;
}

static void show(bool settled) {
    App *app = &page.app;
    allow(SLOW_STEP);
    journal_update(app, NULL);
    app_draw(app);
    tell_screen(app, settled);
    page.stale = false;
    page.drawn_at = now();
}

/* Gives the seconds until it wants another turn, or -1 to wait for a message. */
double web_turn(void) {
    App *app = &page.app;
    Player *player = &app->player;
    if (player_is_starved(player) && player->input >= 0 && !app_is_busy(app))
        player_read_input(player);
    work(WORK_BETWEEN_KEYS);
    notice_program();
    bool goes_on = app_is_busy(app) || (player->moving && !player_wants_typing(player));
    bool plays = player->playing && !player_wants_typing(player);
    if (page.stale && (!(goes_on || plays) || now() - page.drawn_at >= FRAME))
        show(!(goes_on || plays));
    if (goes_on)
        return 0;
    if (!plays)
        return -1;
    double wake = page.stale ? MIN(player->next_beat, page.drawn_at + FRAME) : player->next_beat;
    return MAX(wake - now(), 0);
}

/* Where the page puts the bytes for its next call. */
char *web_inbox(size_t size) {
    page.inbox = (Bytes){resize(page.inbox.at, size + 1, 1), size, size + 1};
    page.inbox.at[size] = '\0';
    return page.inbox.at;
}

/* A key's motion gets a moment to finish, so that keys typed ahead each see the state they expect.
 */
static void press(Key key) {
    App *app = &page.app;
    bool was_busy = app_is_busy(app);
    page.patience = SLOW_STEP;
    allow(SLOW_STEP);
    app_press(app, key);
    if (app->edit.file)
        tell_edit(&app->edit);
    free(app->edit.file);
    app->edit.file = NULL;
    notice_program();
    journal_update(app, NULL);
    if (app->quit) {
        journal_close(&app->journal, false);
        exit(EXIT_SUCCESS);
    }
    if (!was_busy)
        work(SLOW_STEP);
}

/* The inbox has whole keys, as a terminal would send them, so a lone Esc need not wait for more. */
void web_keys(void) {
    Decoder decoder = {0};
    decoder_feed(&decoder, page.inbox.at, page.inbox.size, now());
    for (Key key; decoder_next(&decoder, now() + 1, &key);)
        press(key);
    decoder_free(&decoder);
    page.stale = true;
}

void web_size(int width, int height) {
    canvas_resize(&page.app.canvas, width, height);
    page.stale = true;
}

/* An edited program runs on to its end or a breakpoint. A lesson goes back to where it was. */
static void run_edited(uint64_t step) {
    App *app = &page.app;
    if (ss_program_of(app->player.session).lesson) {
        player_seek(&app->player, step);
        return;
    }
    work(SLOW_STEP);
    if (ss_state(app->player.session) == SS_PAUSED)
        app_perform(app, DO_CONTINUE);
}

/* The open program's files have been edited. One with errors leaves the screen as it was. */
void web_reload(void) {
    App *app = &page.app;
    const Files *known = &app->document.files;
    Files files = {0};
    ss_problem problem;
    allow(SLOW_STEP);
    app_pause(app);
    for (const ss_file *file = known->items; file < known->items + known->count; file++)
        files_read(&files, file->name, file->language, &problem);
    if (tell_problems(&files, &app->loader.options)) {
        uint64_t step = ss_steps(app->player.session);
        app->menu.open = false;
        app->page.title = NULL;
        app_perform(app, DO_RELOAD);
        if (!app->page.title)
            run_edited(step);
    }
    files_free(&files);
    page.stale = true;
}

/* For a program that the editor has just started. */
void web_run(void) {
    if (page.app.player.session)
        run_edited(0);
}

static void check_operands(const Options *options, const ss_options *session_options) {
    Files files = {0}, program = {0};
    if (!options->operands.count)
        return;
    read_program(options->operands, options->language, &files);
    for (const ss_file *file = files.items; file < files.items + files.count; file++)
        if (!holds_hand_in(file, NULL))
            files_add(&program, file->name, file->bytes, file->size, file->language);
    if (program.count)
        tell_problems(&program, session_options);
    files_free(&program);
    files_free(&files);
}

void command_view(const Options *options) {
    App *app = &page.app;
    ss_options session_options = options->session;
    if (session_options.max_memory > MOST_MEMORY)
        usage_error("on this page, --max-memory may be 1G at most");
    tell_styles(options->theme);
    check_operands(options, &session_options);
    session_options.interrupted = should_interrupt;
    page.patience = SLOW_STEP;
    page.give_up_at = HUGE_VAL; /* a file of commands takes the time that it needs */
    app_start(app, &session_options, options->ascii, 1, 1);
    app->mouse = !options->no_mouse;
    app->menu.own_way = "Editor, or Open";
    progress_open(&app->tutor.progress, &app->notice);
    prepare_app(app, options);
    journal_open(app);
    app->edit.is_possible = true;
}

/* The inbox has a command line, with a NUL after each word. Gives the exit status. */
int web_start(void) {
    static char **arguments; /* kept, since options point into them */
    int count = 0;
    for (const char *word = page.inbox.at; word < page.inbox.at + page.inbox.size;
         word += strlen(word) + 1) {
        arguments = resize(arguments, (size_t)count + 2, sizeof *arguments);
        arguments[count++] = duplicate(word);
        arguments[count] = NULL;
    }
    return main(count, arguments);
}
