/* setscope record: the real screen at each step or key, as a page, a cast or an animation. */
#include "cli/commands.h"
#include "recordings/recording.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

/* In seconds. */
#define PART_TIME 0.4
#define STEP_TIME 0.6
#define TYPING_TIME 0.12
#define WORD_TIME 0.3
#define ENDING_TIME 2.5

enum { MOST_STEPS_IN_PARTS = 100, PHONE_WIDTH = 44, PHONE_HEIGHT = 32, MOST_CELLS = 1 << 24 };
enum { PATIENCE = 10000000 }; /* steps to look ahead */

extern const Pane lesson_pane, step_pane;

typedef struct {
    App app;
    const RecordingFormat *format;
    Recording recording;
    uint64_t room; /* how many more steps or keys it may have */
    bool in_parts, for_phones;
    bool is_page; /* of steps, so the reader has some keys and no others */
    Bytes keys;   /* those, at this step */
    Bytes note;   /* the latest narration */
} Recorder;

static bool is_explanation_cut(Desk *desk) {
    for (size_t i = 0; i < view_pane_count(desk->view); i++) {
        const Pane *pane = desk->view->panes[i].pane;
        Context context;
        void *state = desk_prepare(desk, i, &context);
        if ((pane == &lesson_pane || pane == &step_pane) && context.area.height > 0 &&
            pane->rows_wanted(state, &context) > context.area.height)
            return true;
    }
    return false;
}

/*
 * A page's panes cannot be scrolled, so its screen grows until the explanations are whole. The
 * layout remembers how tall its panes have been, so the real one is put back.
 */
static int *take_whole(App *app, Film *film, int width, int *height) {
    enum { TALLEST = 90, MORE_ROWS = 2 };
    Canvas canvas = app->canvas;
    Desk desk = app->desk;
    app->canvas = (Canvas){.ascii = canvas.ascii};
    for (;; *height += MORE_ROWS) {
        canvas_resize(&app->canvas, width, *height);
        app_draw(app);
        if (*height >= TALLEST || app->menu.open || app->page.title ||
            !is_explanation_cut(&app->desk))
            break;
    }
    int *rows = film_take(film, &app->canvas);
    canvas_free(&app->canvas);
    app->canvas = canvas;
    app->desk.layout = desk.layout;
    app->desk.whole = desk.whole;
    app->desk.timeline = desk.timeline;
    return rows;
}

/* Waits for input only so long, since a pipe may never end. False if the motion is not over. */
static bool look_ahead(App *app, uint64_t most, int milliseconds) {
    Player *player = &app->player;
    for (ss_status state;
         (state = ss_work(player->session)) == SS_RUNNING || state == SS_NEEDS_INPUT;) {
        if (ss_steps(player->session) > most)
            return false;
        if (state == SS_RUNNING)
            continue;
        if (player->input < 0 ||
            wait_for(&(struct pollfd){player->input, POLLIN, 0}, 1, milliseconds) <= 0)
            return false;
        player_read_input(player);
    }
    return true;
}

static void return_to(ss_session *session, uint64_t step) {
    for (ss_seek(session, step); ss_work(session) == SS_RUNNING;)
        continue;
}

/* The right answer comes from taking the step, as a learner's is marked. */
static void find_answer(App *app, const Exercise *question, Frame *frame) {
    ss_session *session = app->player.session;
    ss_text words = canvas_text(&app->canvas), givens = words, answer = words;
    Taking taking = {.question = question};
    if (question_pose(question, session, &words, &givens)) {
        bool is_taken = true;
        for (ss_motion motion; is_taken && taking_next(&taking, session, &motion);) {
            ss_move(session, motion, false);
            is_taken = look_ahead(app, frame->step + PATIENCE, -1) &&
                       ss_steps(session) - frame->step < PATIENCE;
        }
        if (is_taken && question_judge(&taking, session, NULL, &answer) == SS_RIGHT) {
            frame->question = duplicate(ss_text_string(&words));
            frame->answer = duplicate(ss_text_string(&answer));
        }
        return_to(session, frame->step);
    }
    ss_text_free(&words);
    ss_text_free(&givens);
    ss_text_free(&answer);
}

/* A frame with a new note stays long enough to be read, and goes on the handout. */
static void finish_frame(Recorder *recorder, Frame *frame) {
    App *app = &recorder->app;
    frame->is_handed_out = true;
    if (app->menu.open || !app->desk.narrating)
        return;
    ss_text note = {0};
    describe_narration(app->player.session, &note);
    append_text(&note, &app->tutor.quiz.question);
    frame->is_handed_out =
        !recorder->note.at || strcmp(recorder->note.at, ss_text_string(&note)) != 0;
    for (size_t i = 0; frame->is_handed_out && i < note.length; i++)
        frame->seconds += note.bytes[i] == ' ' ? WORD_TIME : 0;
    bytes_set(&recorder->note, ss_text_string(&note), note.length + 1);
    ss_text_free(&note);
    frame->has_task = recorder->is_page && tutor_task(&app->tutor);
    const Exercise *question = tutor_question(&app->tutor);
    if (question && !app->prompts.open)
        find_answer(app, question, frame);
}

static Frame *take_frame(Recorder *recorder, double seconds) {
    App *app = &recorder->app;
    Recording *recording = &recorder->recording;
    if (recorder->is_page) {
        app_update_desk(app);
        recorder->keys.size = 0;
        bytes_format(&recorder->keys, " s S n c r p Space %s%s", recorder->in_parts ? "h l " : "",
                     tutor_question(&app->tutor) ? "Enter A " : "");
        app->tutor.quiz.keys = recorder->keys.at;
    }
    app_draw(app);
    Frame *frame = recording_add(recording, &app->canvas, ss_steps(app->player.session), seconds);
    if (recorder->is_page && is_explanation_cut(&app->desk)) {
        free(frame->rows);
        frame->rows = take_whole(app, &recording->film, app->canvas.width, &frame->height);
    }
    if (recorder->for_phones) {
        frame->narrow_height = PHONE_HEIGHT;
        frame->narrow_rows =
            take_whole(app, &recording->narrow, PHONE_WIDTH, &frame->narrow_height);
    }
    return frame;
}

/* Shows the step's parts in turn, as play does. */
static void take_step(Recorder *recorder) {
    App *app = &recorder->app;
    app->player.playing = recorder->in_parts;
    app_update_desk(app);
    app->player.playing = 0;
    Frame *frame = take_frame(recorder, PART_TIME);
    while (desk_act(&app->desk, DO_BEAT).kind == REQUEST_DONE) {
        frame->is_part = true;
        frame = take_frame(recorder, PART_TIME);
    }
    frame->seconds = recorder->in_parts ? 2 * STEP_TIME : STEP_TIME;
    finish_frame(recorder, frame);
}

static void go_to(App *app, uint64_t step) {
    player_seek(&app->player, step);
    finish_motion(app);
}

/* False if there are too many. A step that fails has a frame too. */
static bool record_steps(Recorder *recorder, uint64_t to) {
    App *app = &recorder->app;
    ss_session *session = app->player.session;
    uint64_t from = ss_steps(session);
    go_to(app, MIN(to, from + recorder->room + 1));
    uint64_t last = ss_steps(session);
    if (last - from > recorder->room)
        return false;
    if (to != UINT64_MAX || player_wants_typing(&app->player))
        warn_if_short(&app->player, to == UINT64_MAX ? last + 1 : to);
    bool fails = has_failed(session);
    recorder->in_parts =
        last - from <= MOST_STEPS_IN_PARTS && app->desk.view == view_named("stage");
    go_to(app, from);
    finish_frame(recorder, take_frame(recorder, 2 * STEP_TIME));
    for (uint64_t step = from; step++ < last + fails;) {
        ss_text_clear(&app->message);
        go_to(app, step);
        take_step(recorder);
    }
    return true;
}

/*
 * Play goes by the clock, so here it is taken a beat at a time, for as long as it lasts. A
 * recording of the Stage has a frame for every step, with --keys as without.
 */
static bool record_play(Recorder *recorder) {
    App *app = &recorder->app;
    Player *player = &app->player;
    player->by_statements = false;
    for (int direction = player->playing; direction && !player_wants_typing(player);) {
        if (!recorder->room--)
            return false;
        player->next_beat = HUGE_VAL;
        player_move(player, app_plays_statements(app) ? SS_STATEMENT : SS_INTO, direction < 0);
        finish_motion(app);
        direction = player->playing;
        player->playing = 0;
        finish_frame(recorder, take_frame(recorder, 1 / player_speed(player)));
        player->playing = direction;
    }
    return true;
}

static bool record_keys(Recorder *recorder, const char *keys) {
    App *app = &recorder->app;
    finish_frame(recorder, take_frame(recorder, 2 * STEP_TIME));
    while (*keys && !app->quit) {
        if (!recorder->room--)
            return false;
        app_press(app, take_key(&keys));
        if (!record_play(recorder))
            return false;
        finish_motion(app);
        Frame *frame = take_frame(recorder, app->prompts.open ? TYPING_TIME : 2 * STEP_TIME);
        if (!app->prompts.open)
            finish_frame(recorder, frame);
    }
    return true;
}

/* These two run ahead, which would show on the timeline, so they come after the frames. */
static void find_steps_over(Recorder *recorder) {
    ss_session *session = recorder->app.player.session;
    Frame *last = &recorder->recording.frames[recorder->recording.count - 1];
    for (Frame *frame = recorder->recording.frames; frame < last; frame++) {
        return_to(session, frame->step);
        ss_move(session, SS_OVER, false);
        look_ahead(&recorder->app, last->step, 0);
        if (ss_steps(session) > frame->step + 1)
            frame->over = MIN(ss_steps(session), last->step);
    }
}

static void find_total(Recorder *recorder) {
    App *app = &recorder->app;
    Recording *recording = &recorder->recording;
    ss_session *session = app->player.session;
    uint64_t last = recording->frames[recording->count - 1].step;
    ss_seek(session, last + MIN(PATIENCE, UINT64_MAX - last));
    bool ends = look_ahead(app, UINT64_MAX, 0) && ss_state(session) != SS_PAUSED;
    bytes_format(&recording->total, "%s%s", ends ? "" : "more than ",
                 ss_grouped(ss_steps(session)).digits);
    if (!ends || ss_steps(session) != last)
        bytes_format(&recording->excerpt, "This is an excerpt. It ends at %s of %s steps.",
                     ss_grouped(last).digits, recording->total.at);
}

/* A film has nothing around its screen, so its last frame has the words on its bottom line. */
static void caption_excerpt(Recording *recording, bool ascii) {
    Canvas line = {.ascii = ascii};
    Film *film = &recording->film;
    int height = film->height;
    canvas_resize(&line, film->width, 1);
    canvas_put(&line, (Rect){1, 0, film->width - 1, 1}, SS_CAUTION, recording->excerpt.at);
    int *row = film_take(film, &line);
    recording->frames[recording->count - 1].rows[height - 1] = *row;
    film->height = height;
    free(row);
    canvas_free(&line);
}

static void record(Recorder *recorder, const Options *options) {
    App *app = &recorder->app;
    if (options->has_from)
        go_to(app, options->from);
    finish_motion(app);
    warn_if_short(&app->player, options->has_from ? options->from : options->step);
    if (options->to < ss_steps(app->player.session))
        usage_error("--to %llu comes before the first step recorded",
                    (unsigned long long)options->to);
    recorder->is_page = recorder->format->adapts && !options->keys;
    recorder->for_phones = recorder->format->adapts && options->columns > PHONE_WIDTH;
    uint64_t most = recorder->room = MIN(recorder->format->most_steps,
                                         MOST_CELLS / (uint64_t)(options->columns * options->rows));
    if (!(options->keys ? record_keys(recorder, options->keys)
                        : record_steps(recorder, options->to)))
        usage_error("that is too long to be useful: a %s recording of this size holds %llu "
                    "steps. Shorten it with --from and --to, or with %s--keys",
                    recorder->format->extension, (unsigned long long)most,
                    options->keys ? "fewer " : "");
    Recording *recording = &recorder->recording;
    const char *title = ss_program_of(app->player.session).title;
    recording->title =
        *title ? title : base_name(options->operands.items[options->operands.count - 1]);
    recording->of_keys = options->keys;
    recording->theme = options->theme;
    recording->frames[recording->count - 1].seconds += ENDING_TIME;
    recording->frames[recording->count - 1].is_handed_out = true;
    if (recorder->is_page)
        find_steps_over(recorder);
    if (!options->keys)
        find_total(recorder);
    if (recording->excerpt.size && !recorder->is_page)
        caption_excerpt(recording, options->ascii);
    Bytes file = {0};
    recorder->format->write(recording, &file);
    deliver(options->output, &file);
}

void command_record(const Options *options) {
    static Recorder recorder;
    if (!(recorder.format = recording_format_for(options->output)))
        usage_error("record needs -o with a file that ends in .html, .cast or .svg");
    if (options->keys && options->to != UINT64_MAX)
        usage_error("--keys says how far to go, so --to cannot too");
    App *app = &recorder.app;
    app_start(app, &options->session, options->ascii, options->columns, options->rows);
    app->loader.monitor = console_monitor();
    prepare_app(app, options);
    record(&recorder, options);
    recording_free(&recorder.recording);
    bytes_free(&recorder.note);
    bytes_free(&recorder.keys);
    app_free(app);
}
