/* The top line, the timeline, and the bottom line of hints, messages and prompts. */
#include "app/app.h"

#include <string.h>

static void describe_state(const App *app, ss_text *text) {
    static const struct {
        const char *word;
        ss_style style;
    } states[] = {
        [SS_PAUSED] = {"paused", SS_STRONG},
        [SS_RUNNING] = {"running", SS_GOOD},
        [SS_NEEDS_INPUT] = {"waiting for input", SS_CAUTION},
        [SS_FINISHED] = {"finished", SS_GOOD},
        [SS_HALTED] = {"halted", SS_CAUTION},
        [SS_ERROR] = {"error", SS_BAD},
        [SS_LIMIT] = {"error (limit)", SS_BAD},
    };
    ss_status state = ss_state(app->session);
    if (app->playing && state != SS_NEEDS_INPUT)
        ss_text_add(text, SS_GOOD, app->playing > 0 ? "playing" : "playing back");
    else
        ss_text_add(text, states[state].style, states[state].word);
    ss_text_format(text, SS_PLAIN, "  step %llu", (unsigned long long)app->shown_step);
}

/* Scripts look for the first "step N" on this line, so a name must not offer one. */
static void add_name(const char *name, ss_style style, ss_text *text) {
    size_t start = text->length;
    ss_text_add(text, SS_PLAIN, "  ");
    ss_text_quote(text, style, name, strlen(name));
    for (char *at = text->bytes + start; text->length > start && (at = strstr(at, "step ")); at++)
        if (at[5] >= '0' && at[5] <= '9')
            at[4] = '_';
}

void draw_top_line(App *app) {
    Canvas *canvas = &app->canvas;
    Rect line = {0, 0, canvas->width, 1};
    canvas_clear(canvas, line);
    ss_text status = canvas_text(canvas), name = status;
    describe_state(app, &status);
    if (ss_depth(app->session) && line.width >= 70 && ss_progress(app->session) < 0)
        ss_text_format(&status, SS_FAINT, "  call depth %zu", ss_depth(app->session));
    if (line.width >= 60)
        ss_text_format(&status, SS_FAINT, "  %g/s", app_steps_per_second(app));

    const Files *files = &app->document.files;
    ss_text_add(&name, SS_FAINT, " setscope");
    add_name(files->count ? base_name(files->items[files->count - 1].name) : "new program",
             SS_STRONG, &name);
    if (files->count > 1)
        ss_text_format(&name, SS_PLAIN, " +%zu", files->count - 1);
    ss_text_add(&name, SS_CAUTION, app->document.unsaved ? " (unsaved)" : "");
    ss_text_add(&name, SS_CAUTION, app->document.changed_on_disk ? " (changed)" : "");
    add_name(ss_program_of(app->session).title, SS_PLAIN, &name);
    int split = MAX(line.width - (int)status.column - 1, 0);
    canvas_print(canvas, (Rect){0, 0, split - 2, 1}, &name);
    canvas_print(canvas, rect_from(line, split), &status);
}

uint64_t timeline_step(const App *app, int x) {
    double fraction = (double)(x - app->timeline.x) / MAX(app->timeline.width - 1, 1);
    return (uint64_t)(fraction * (double)ss_furthest_step(app->session) + 0.5);
}

static int column_of(const App *app, uint64_t step) {
    uint64_t furthest = ss_furthest_step(app->session);
    return furthest ? (int)((double)step / (double)furthest * (app->timeline.width - 1) + 0.5) : 0;
}

/* The first step that falls in this column or a later one. */
static uint64_t first_step_from(const App *app, int column) {
    uint64_t step = timeline_step(app, app->timeline.x + MAX(column - 1, 0));
    for (uint64_t beyond = ss_furthest_step(app->session) + 1; step < beyond;) {
        uint64_t middle = step + (beyond - step) / 2;
        if (column_of(app, middle) < column)
            step = middle + 1;
        else
            beyond = middle;
    }
    return step;
}

/* It lies along the bottom border: ● is now, o marks output, and ! a breakpoint or watch that
 * fired. */
void draw_timeline(App *app) {
    Canvas *canvas = &app->canvas;
    ss_count end = ss_grouped(ss_furthest_step(app->session));
    Rect line = {1, canvas->height - 2, canvas->width - 2, 1};
    app->timeline = (Rect){line.x + 3, line.y, MAX(line.width - 5 - (int)strlen(end.digits), 1), 1};
    int present = column_of(app, ss_steps(app->session));
    ss_text text = canvas_text(canvas);
    ss_text_add(&text, SS_FAINT, " 0 ");
    for (int column = 0; column < app->timeline.width; column++) {
        uint64_t from = first_step_from(app, column);
        uint64_t beyond = first_step_from(app, column + 1);
        unsigned marks = from < beyond ? ss_marks(app->session, from, beyond - 1) : 0;
        if (column == present)
            ss_text_add(&text, SS_GOOD, "●");
        else if (marks)
            ss_text_add(&text, marks & SS_MARK_HIT ? SS_BAD : SS_PORT,
                        marks & SS_MARK_HIT ? "!" : "o");
        else
            ss_text_add(&text, column < present ? SS_ADDRESS : SS_FAINT,
                        column < present ? "━" : "─");
    }
    ss_text_format(&text, SS_FAINT, " %s ", end.digits);
    canvas_print(canvas, line, &text);
}

static void add_hint(Action action, const char *words, size_t room, ss_text *text) {
    if (!words || text->column + strlen(words) + 8 > room)
        return;
    describe_key(action, text);
    ss_text_format(text, SS_FAINT, " %s  ", words);
}

static void describe_hints(const App *app, size_t width, ss_text *text) {
    enum { LAST_HINTS_WIDTH = 21 };
    size_t room = width - MIN(width, LAST_HINTS_WIDTH);
    const Pane *pane = pane_of(app->overlay_title ? PANE_OVERLAY : app->focus);
    if (app->menu.open) {
        add_hint(DO_CHOOSE, "open", width, text);
        add_hint(DO_DOWN, "down", width, text);
        add_hint(DO_UP, "up", width, text);
        add_hint(DO_LIVE, "type a new program", width, text);
        add_hint(DO_QUIT, "quit", width, text);
        return;
    }
    bool over = ss_next_instruction(app->session) == SS_NONE;
    if (!app->overlay_title) {
        add_hint(over ? DO_RESTART : DO_STEP, over ? "restart" : "step", room, text);
        add_hint(DO_STEP_BACK, "back", room, text);
        if (over && app->narrating)
            add_hint(DO_NEXT_EXAMPLE, "more lessons", room, text);
        if (app->playing || app->moving || (app->focus == PANE_SOURCE && !over))
            add_hint(DO_PLAY, app->playing || app->moving ? "pause" : "play", room, text);
    }
    for (size_t i = 0; i < COUNT_OF(pane->hints); i++)
        if (!over || pane->hints[i].action > DO_CONTINUE)
            add_hint(pane->hints[i].action, pane->hints[i].words, room, text);
    if (app->overlay_title)
        return;
    add_hint(DO_NEXT_PANE, "pane", width - MIN(width, 12), text);
    add_hint(DO_HELP, "help", width + 4, text);
    add_hint(DO_QUIT, "quit", width + 6, text);
}

/* What matters more than the hints just now, if anything. */
static void describe_news(const App *app, ss_text *text) {
    const Search *search = &app->search;
    double progress =
        search->left ? 1 - (double)search->left / (double)search->total : ss_progress(app->session);
    if (progress >= 0) {
        ss_text_format(text, SS_CAUTION, "searching… %d%%  ", (int)(progress * 100));
        add_hint(DO_ESCAPE, "cancel", SIZE_MAX, text);
    } else if (app_wants_typing(app)) {
        ss_text_add(text, SS_FAINT, "Type the input.  ");
        add_hint(DO_CHOOSE, "send", SIZE_MAX, text);
        ss_text_add(text, SS_STRONG, "Ctrl-D");
        ss_text_add(text, SS_FAINT, " end of input  ");
        add_hint(DO_ESCAPE, "pause", SIZE_MAX, text);
    } else if (app->document.changed_on_disk) {
        ss_text_add(text, SS_CAUTION, "The file changed on disk.  ");
        add_hint(DO_RELOAD, "reload", SIZE_MAX, text);
    }
}

/* A long message grows upward, over the panes. */
static void draw_message(App *app, int bottom) {
    enum { MOST_ROWS = 4 };
    Canvas *canvas = &app->canvas;
    ss_text text = canvas_text(canvas);
    ss_text_wrap(&text, &app->message, (size_t)MAX(canvas->width - 2, 1));
    int rows = MIN(text_lines(&text), MOST_ROWS);
    Rect area = {0, bottom - rows + 1, canvas->width, rows};
    canvas_clear(canvas, area);
    canvas_print(canvas, rect_from(area, 1), &text);
}

static void draw_prompt(App *app, Rect line) {
    const char *label = app->prompt == PROMPT_COMMAND  ? ":"
                        : app->prompt == PROMPT_SEARCH ? "/"
                        : app->document.unclosed.size  ? " ...> "
                                                       : " live> ";
    const Editor *editor = &app->editors[app->prompt];
    editor_draw(editor, label, &app->canvas, line);
    if (app->prompt == PROMPT_LIVE && !*editor_line(editor))
        canvas_put(&app->canvas, rect_from(line, 9), SS_FAINT,
                   "an instruction such as U = U | U, or undo, or :save FILE; Esc leaves");
}

void draw_bottom_line(App *app) {
    Canvas *canvas = &app->canvas;
    Rect line = {0, canvas->height - 1, canvas->width, 1};
    canvas_clear(canvas, line);
    bool prompting = app->prompt && !app->confirming && !app->overlay_title &&
                     !(app->prompt == PROMPT_LIVE && app_wants_typing(app));
    bool replaying = !app->menu.open && ss_progress(app->session) >= 0;
    ss_text text = canvas_text(canvas);
    if (!app->menu.open)
        describe_news(app, &text);
    if (!text.length)
        describe_hints(app, (size_t)line.width - 1, &text);
    canvas_print(canvas, rect_from(line, 1), &text);
    if (prompting)
        draw_prompt(app, line);
    if (app->message.length && !replaying)
        draw_message(app, line.y - prompting);
}
