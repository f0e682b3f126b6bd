/* The Run pane: the whole run, or a part of it, in lanes from left to right. */
#include "base/structured.h"
#include "charts/lanes.h"
#include "panes/pane.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHOSEN = 5, CANDIDATES = 12, LABEL_WIDTH = 8, VALUE_WIDTH = 7, FEWEST_STEPS = 8 };

typedef struct {
    uint64_t from, span; /* the span is 0 while all of the run is shown */
    uint64_t cursor;
    bool cursor_chosen;
    size_t lane; /* from 1, among the plots and then I/O; 0 for none */

    ss_path chosen[MOST_CHOSEN];
    size_t chosen_count;
    uint64_t chosen_at; /* the length of the run that they were chosen for */

    Samples samples;
    uint64_t taken_for; /* a hash of all that they depend on */
    Rect plot;          /* the columns of the lanes, as last drawn */
    size_t plots;
} Run;

static uint64_t end_of(const Run *run, const Context *context) {
    return run->span ? run->from + run->span : ss_furthest_step(context->session);
}

static uint64_t cursor_of(const Run *run, const Context *context) {
    return run->cursor_chosen ? run->cursor : ss_steps(context->session);
}

/* Keeps the window inside the run, and the cursor inside the window. */
static void settle_window(Run *run, const Context *context) {
    uint64_t furthest = ss_furthest_step(context->session);
    run->cursor = MIN(run->cursor, furthest);
    uint64_t cursor = cursor_of(run, context);
    if (run->span >= furthest)
        run->span = 0;
    if (cursor < run->from || cursor > run->from + run->span)
        run->from = cursor - MIN(cursor, run->span / 2);
    run->from = run->span ? MIN(run->from, furthest - run->span) : 0;
}

/* ---- Sampling ---- */

/*
 * A subroutine or a line counter is not. Nor, where slots are written one by one, is the whole
 * store, or the C that S₅ passes everything through.
 */
static bool is_worth_plotting(ss_session *session, const ss_path *path, bool has_slots) {
    ss_node node;
    if (!ss_node_at(session, path, &node))
        return true;
    bool is_store = node.open || (path->depth == 1 && ss_program_of(session).live);
    return node.instruction == SS_NONE && !(has_slots && is_store);
}

static void choose_plots(Run *run, const Context *context) {
    enum { SAMPLES = 128 };
    Samples *samples = &run->samples;
    run->chosen_at = ss_furthest_step(context->session);
    samples->series_count = ss_busiest(context->session, samples->series, CANDIDATES);
    bool has_slots = false;
    for (size_t i = 0; i < samples->series_count; i++)
        has_slots |= samples->series[i].depth > 1;
    size_t kept = 0;
    for (size_t i = 0; i < samples->series_count; i++)
        if (is_worth_plotting(context->session, &samples->series[i], has_slots))
            samples->series[kept++] = samples->series[i];
    samples->series_count = kept;
    samples_take(samples, context->session, 0, run->chosen_at, SAMPLES, context->ascii);
    run->chosen_count = samples_choose(samples, run->chosen, MOST_CHOSEN);
}

_Static_assert(MOST_PLOTTED + MOST_CHOSEN <= MOST_SERIES, "there is room for every plot");

static void add_series(Samples *samples, const ss_path *node) {
    if (find_path(samples->series, samples->series_count, node) == samples->series_count)
        samples->series[samples->series_count++] = *node;
}

static void refresh(Run *run, const Context *context) {
    static const double counting_time = 0.02;
    ss_session *session = context->session;
    Samples *samples = &run->samples;
    uint64_t furthest = ss_furthest_step(session);
    bool is_still = ss_state(session) != SS_RUNNING && !context->playing;
    settle_window(run, context);
    if (furthest < run->chosen_at ||
        furthest > run->chosen_at + run->chosen_at / (is_still ? 8 : 1)) {
        choose_plots(run, context);
        run->taken_for = 0;
    }
    samples->series_count = 0;
    for (size_t i = 0; i < context->selection->plotted_count; i++)
        add_series(samples, &context->selection->plotted[i]);
    for (size_t i = 0; i < run->chosen_count; i++)
        add_series(samples, &run->chosen[i]);

    uint64_t terms[] = {run->from, end_of(run, context), (uint64_t)run->plot.width, is_still,
                        context->edition};
    uint64_t hash = hash_on(0, terms, sizeof terms);
    for (const ss_path *node = samples->series; node < samples->series + samples->series_count;
         node++)
        hash = hash_on(hash + node->depth, node->at, node->depth * sizeof *node->at);
    if (hash == run->taken_for)
        return;
    run->taken_for = hash;
    samples_take(samples, session, run->from, end_of(run, context), (size_t)run->plot.width,
                 context->ascii);
    if (is_still)
        samples_count_turns(samples, session, counting_time);
}

/* ---- Drawing ---- */

static int column_of_step(const Run *run, uint64_t step) {
    const Samples *samples = &run->samples;
    double share = (double)(MAX(step, samples->from + 1) - samples->from - 1) /
                   (double)(samples->to - samples->from);
    return column_of(samples, run->plot.width,
                     MIN((size_t)(share * (double)samples->count), samples->count - 1));
}

/* The last step of a sample's part. */
static uint64_t step_of_sample(const Samples *samples, size_t sample) {
    uint64_t span = samples->to - samples->from, count = samples->count;
    return samples->from + span / count * (sample + 1) +
           (span % count * (sample + 1) + count - 1) / count;
}

static void draw_label(const Context *context, Canvas *canvas, int y, ss_text *label,
                       bool selected) {
    Rect place = {context->area.x, y, LABEL_WIDTH - 1, 1};
    canvas_print(canvas, place, label);
    if (selected && context->focused)
        canvas_select(canvas, place);
}

static void draw_words(const Context *context, Canvas *canvas, int y, const char *words,
                       bool selected) {
    ss_text label = context_text(context);
    ss_text_add(&label, SS_FAINT, words);
    draw_label(context, canvas, y, &label, selected);
}

/* A local's proc gets what room its own name leaves. */
static void name_series(ss_session *session, const ss_path *node, ss_text *text) {
    const char *name = ss_name_of(session, node), *dot = name ? strchr(name, '.') : NULL;
    if (!dot) {
        describe_by_name(session, node, text);
        return;
    }
    int size = clamp(LABEL_WIDTH - 1 - (int)strlen(dot), 0, (int)(dot - name));
    while ((name[size] & 0xC0) == 0x80)
        size--;
    ss_text_format(text, SS_ADDRESS, "%.*s%s", size, name, size ? dot : dot + 1);
}

static void draw_series(const Run *run, const Context *context, Canvas *canvas, size_t series,
                        Rect lane) {
    static const ss_style styles[] = {SS_ADDRESS, SS_LITERAL, SS_PORT};
    const Samples *samples = &run->samples;
    ss_text text = context_text(context);
    int last = lane.y + lane.height - 1;
    name_series(context->session, &samples->series[series], &text);
    draw_label(context, canvas, lane.y + lane.height / 2, &text, run->lane == series + 1);
    draw_plot(canvas, lane, samples, series, styles[series % COUNT_OF(styles)]);

    Range range = samples_range(samples, series);
    for (int end = 0; range.low <= range.high && end < MIN(lane.height, 2); end++) {
        double value = end ? range.low : range.high;
        ss_text_add(&text, SS_FAINT, lane.height == 1 ? "↑" : "");
        if (value > 1e300)
            ss_text_add(&text, SS_FAINT, "huge");
        else
            ss_text_format(&text, SS_FAINT, fabs(value) < 1e5 ? "%.0f" : "%.0e", value);
        canvas_print(canvas,
                     (Rect){lane.x + lane.width + 1, end ? last : lane.y, VALUE_WIDTH - 1, 1},
                     &text);
    }
}

static void draw_cursor(const Run *run, const Context *context, Canvas *canvas, int y) {
    uint64_t cursor = cursor_of(run, context), present = ss_steps(context->session);
    int x = run->plot.x + column_of_step(run, cursor);
    if (present >= run->samples.from && present <= run->samples.to)
        canvas_put(canvas, (Rect){run->plot.x + column_of_step(run, present), y, 1, 1}, SS_GOOD,
                   "●");
    ss_text text = context_text(context);
    ss_text_format(&text, SS_PLAIN, " step %s ", ss_grouped(cursor).digits);
    const Sample *sample =
        &run->samples.items[sample_in(&run->samples, run->plot.width, x - run->plot.x)];
    /* The stack is the sample's, which may be of another step in the cursor's column. */
    const char *where = sample->step == cursor ? "in" : "near";
    for (size_t i = 0; i < MIN(sample->depth, MOST_LEVELS) &&
                       text.column + strlen(sample->levels[i].name) < (size_t)run->plot.width / 2;
         i++)
        ss_text_format(&text, SS_FAINT, "%s %s ", i ? "▸" : where, sample->levels[i].name);
    int width = (int)text.column;
    canvas_put(canvas, (Rect){x, y, 1, 1}, SS_CAUTION, "▲");
    bool goes_left = x + width >= context->area.x + context->area.width ||
                     (present > cursor && x - width >= context->area.x);
    canvas_print(canvas, (Rect){goes_left ? x - width : x + 1, y, width, 1}, &text);
}

static int levels_of(const Samples *samples) {
    size_t levels = 0;
    for (size_t i = 0; i < samples->count; i++)
        levels = MAX(levels, MIN(samples->items[i].depth, MOST_LEVELS));
    return (int)levels;
}

static void draw_lanes(Run *run, const Context *context, Canvas *canvas) {
    enum { TALLEST = 9 };
    const Samples *samples = &run->samples;
    int rows = context->area.height - 2, y = context->area.y;
    int levels = MIN(levels_of(samples), MAX(rows - (int)samples->series_count, (rows + 1) / 2));
    run->plots = MIN(samples->series_count, (size_t)MAX(rows - levels, 0));
    int share = run->plots ? MIN((rows - levels) / (int)run->plots, TALLEST) : 0, gap = share >= 3;
    if (levels > 0) {
        draw_words(context, canvas, y, "calls", false);
        draw_calls(canvas, (Rect){run->plot.x, y, run->plot.width, levels}, samples);
        y += levels;
    }
    for (int i = 0, spare = rows - levels - share * (int)run->plots; i < (int)run->plots; i++) {
        int height = share + (i < spare && share < TALLEST);
        draw_series(run, context, canvas, (size_t)i,
                    (Rect){run->plot.x, y + gap, run->plot.width, height - gap});
        y += height;
    }
    if (rows < 0)
        return;
    draw_words(context, canvas, y, "I/O", run->lane == run->plots + 1);
    draw_traffic(canvas, (Rect){run->plot.x, y, run->plot.width, 1}, samples, context->session);
    draw_cursor(run, context, canvas, y + 1);
}

static void draw(void *state, const Context *context, Surface *surface) {
    Run *run = state;
    Rect area = context->area;
    const Samples *samples = &run->samples;
    run->plot = (Rect){area.x + LABEL_WIDTH, area.y, MAX(area.width - LABEL_WIDTH - VALUE_WIDTH, 1),
                       area.height};
    refresh(run, context);
    ss_text offer = context_text(context);
    if (!context->end_seen && ss_state(context->session) != SS_RUNNING) {
        describe_key(DO_RUN_AHEAD, &offer);
        ss_text_add(&offer, SS_PLAIN, " runs ahead to the end, and comes back");
    }
    if (!samples->count) {
        canvas_put(surface->canvas, rect_row(area, 0), SS_FAINT, "Nothing has run yet.");
        canvas_print(surface->canvas, rect_row(area, 1), &offer);
        return;
    }
    ss_text_format(&surface->title, SS_PLAIN, ", steps %s", ss_grouped(samples->from).digits);
    ss_text_format(&surface->title, SS_PLAIN, " to %s", ss_grouped(samples->to).digits);
    ss_text_add(&surface->title, SS_FAINT,
                samples->count < samples->to - samples->from ? ", sampled" : "");
    ss_text_free(&surface->footer);
    surface->footer = offer;
    /* In plain S₅, one turn of a loop may go through several subroutines. */
    bool counts_calls = ss_program_of(context->session).live && !is_structured(context->session);
    if (!offer.length && context->focused)
        ss_text_format(&surface->footer, SS_FAINT, "i input, o output, ↻ %s a loop",
                       counts_calls ? "tail calls in" : "turns of");
    draw_lanes(run, context, surface->canvas);
}

/* ---- Acting ---- */

static void move_cursor(Run *run, const Context *context, uint64_t step) {
    run->cursor = step;
    run->cursor_chosen = true;
    settle_window(run, context);
}

/* The cursor stays in its column. */
static void zoom(Run *run, const Context *context, bool closer) {
    enum { FACTOR = 4 };
    uint64_t span = end_of(run, context) - run->from, cursor = cursor_of(run, context);
    double share = span ? (double)(cursor - MIN(cursor, run->from)) / (double)span : 0;
    run->span = closer ? MAX(span / FACTOR, FEWEST_STEPS) : MIN(span, UINT64_MAX / FACTOR) * FACTOR;
    run->from = cursor - MIN(cursor, (uint64_t)(share * (double)run->span));
    settle_window(run, context);
}

/* On the I/O lane, it is about the last line of output that began by the cursor. */
static Request ask_why(const Run *run, const Context *context) {
    uint64_t cursor = cursor_of(run, context), low = 0;
    if (run->lane <= run->plots)
        return run->lane
                   ? ask_about_node(context->selection, &run->samples.series[run->lane - 1], cursor)
                   : IGNORED;
    ss_line line = {0};
    ss_text unused = {0};
    for (uint64_t high = ss_line_count(context->session); low < high;) {
        uint64_t middle = low + (high - low) / 2;
        if (ss_describe_line(context->session, middle, &line, 1, &unused) && line.step <= cursor)
            low = middle + 1;
        else
            high = middle;
    }
    bool found = low && ss_describe_line(context->session, low - 1, &line, 1, &unused);
    ss_text_free(&unused);
    return found
               ? ask_about_step(context->selection, line.step)
               : (Request){REQUEST_SAY, .words = "there is no input or output by the present step"};
}

static Request act(void *state, const Context *context, Action action) {
    Run *run = state;
    uint64_t cursor = cursor_of(run, context), span = end_of(run, context) - run->from;
    uint64_t stride = action == DO_LEFT || action == DO_RIGHT
                          ? MAX(span / (uint64_t)MAX(run->plot.width, 1), 1)
                          : span / 2;
    if (action == DO_LEFT || action == DO_PAGE_UP)
        move_cursor(run, context, cursor - MIN(cursor, stride));
    else if (action == DO_RIGHT || action == DO_PAGE_DOWN)
        move_cursor(run, context, cursor + stride);
    else if (action == DO_TOP || action == DO_BOTTOM)
        move_cursor(run, context, action == DO_TOP ? 0 : UINT64_MAX);
    else if (action == DO_UP || action == DO_DOWN)
        run->lane = (run->lane + (action == DO_DOWN ? 1 : run->plots + 1)) % (run->plots + 2);
    else if (action == DO_CLOSER || action == DO_FURTHER)
        zoom(run, context, action == DO_CLOSER);
    else if (action == DO_FOLLOW || action == DO_ESCAPE)
        run->cursor_chosen = false;
    else if (action == DO_CHOOSE)
        return (Request){REQUEST_SEEK, .step = cursor};
    else
        return action == DO_WHY && context->focused ? ask_why(run, context) : IGNORED;
    return DONE;
}

static bool point_at(Run *run, const Context *context, int column) {
    column += context->area.x - run->plot.x;
    if (!run->samples.count || column < 0 || column >= run->plot.width)
        return false;
    move_cursor(run, context,
                step_of_sample(&run->samples, sample_in(&run->samples, run->plot.width, column)));
    return true;
}

/* A second click in the same place goes there. */
static Request click(void *state, const Context *context, int column, int row) {
    (void)row;
    Run *run = state;
    uint64_t before = run->cursor_chosen ? run->cursor : SS_UNSET;
    return point_at(run, context, column) && run->cursor == before
               ? (Request){REQUEST_SEEK, .step = before}
               : DONE;
}

static void turn_wheel(void *state, const Context *context, int column, bool up) {
    point_at(state, context, column);
    zoom(state, context, up);
}

static void free_run(void *state) {
    free(((Run *)state)->samples.items);
}

const Pane run_pane = {
    .name = "Run",
    .state_size = sizeof(Run),
    .hints = {{DO_CLOSER, "zoom in"}, {DO_FURTHER, "out"}, {DO_CHOOSE, "go"}, {DO_WHY, "why"}},
    .draw = draw,
    .act = act,
    .click = click,
    .turn_wheel = turn_wheel,
    .free = free_run};
