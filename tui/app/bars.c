/* The top line, and the bottom line of hints, messages and prompts. */
#include "app/app.h"
#include "base/structured.h"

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
    ss_status state = ss_state(app->player.session);
    if (state == SS_NEEDS_INPUT && !player_is_starved(&app->player))
        state = SS_RUNNING;
    if (app->player.playing && state != SS_NEEDS_INPUT)
        ss_text_add(text, SS_GOOD, app->player.playing > 0 ? "playing" : "playing back");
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
    size_t stepped = status.length;
    ss_text_add(&status, SS_CAUTION,
                app->preview.session && !app->preview.is_unasked ? "  trying" : "");
    if (count_edits(app->player.session))
        ss_text_format(&status, SS_CAUTION, "  what if: %zu", count_edits(app->player.session));
    if (ss_depth(app->player.session) && !is_between_statements(app->player.session) &&
        line.width >= 70 && ss_progress(app->player.session) < 0)
        ss_text_format(&status, SS_FAINT, "  call depth %zu", ss_depth(app->player.session));
    if (line.width >= 60 && (app->player.playing || app->player.speed_changed))
        ss_text_format(&status, SS_FAINT, "  %g/s", player_speed(&app->player));
    /* Scripts match "step 9 " so as not to match step 90, and a line's last blanks are trimmed. */
    if (line.width >= 60 && status.length == stepped)
        ss_text_add(&status, SS_FAINT, "  ·");

    const Files *files = &app->document.files;
    ss_text_add(&name, SS_FAINT, " setscope");
    add_name(files->count ? base_name(files->items[files->count - 1].name) : "new program",
             SS_STRONG, &name);
    if (files->count > 1)
        ss_text_format(&name, SS_PLAIN, " +%zu", files->count - 1);
    ss_text_add(&name, SS_CAUTION, app->document.unsaved ? " (unsaved)" : "");
    ss_text_add(&name, SS_CAUTION, app->document.changed_on_disk ? " (changed)" : "");
    add_name(ss_program_of(app->player.session).title, SS_PLAIN, &name);
    int split = MAX(line.width - (int)status.column - 1, 0);
    canvas_print(canvas, (Rect){0, 0, split - 2, 1}, &name);
    canvas_print(canvas, rect_from(line, split), &status);
}

static void add_hint(Action action, const char *words, size_t room, ss_text *text) {
    if (!words || text->column + strlen(words) + 8 > room)
        return;
    describe_key(action, text);
    ss_text_format(text, SS_FAINT, " %s  ", words);
}

static void describe_menu_hints(size_t width, ss_text *text) {
    add_hint(DO_CHOOSE, "open", width, text);
    add_hint(DO_DOWN, "down", width, text);
    add_hint(DO_UP, "up", width, text);
    add_hint(DO_LIVE, "type a new program", width, text);
    add_hint(DO_QUIT, "quit", width, text);
}

static void describe_page_hints(const Page *page, size_t width, ss_text *text) {
    if (page->link_count)
        add_hint(DO_CHOOSE, "go there", width, text);
    add_hint(DO_DOWN, "down", width, text);
    add_hint(DO_UP, "up", width, text);
    add_hint(DO_ESCAPE, "close", width, text);
}

static void describe_hints(const App *app, size_t width, ss_text *text) {
    enum { LAST_HINTS_WIDTH = 28 };
    size_t room = width - MIN(width, width < 70 ? LAST_HINTS_WIDTH / 2 : LAST_HINTS_WIDTH);
    const Pane *pane = desk_focused_pane(&app->desk);
    bool over = ss_next_instruction(app->player.session) == SS_NONE;
    bool going = app->player.playing || app->player.moving;
    bool asking = app->desk.narrating && app->tutor.quiz.question.length;
    if (asking)
        add_hint(app_enter_answers(app) ? DO_CHOOSE : DO_ANSWER,
                 app->tutor.quiz.is_task ? "try it" : "answer", room, text);
    if (asking && app->tutor.quiz.is_task)
        add_hint(DO_HINT, "hint", room, text);
    bool by_statements = !over && is_structured(app->player.session);
    if (by_statements)
        add_hint(DO_OVER, "statement", room, text);
    add_hint(over ? DO_RESTART : DO_STEP, over ? "restart" : "step", room, text);
    add_hint(DO_STEP_BACK, "back", room, text);
    if (over && app->desk.narrating)
        add_hint(DO_NEXT_EXAMPLE, "more lessons", room, text);
    if (going || (!app->desk.focus && !over))
        add_hint(DO_PLAY, going ? "pause" : "play", room, text);
    for (size_t i = 0; i < COUNT_OF(pane->hints) && !asking; i++)
        if ((!over || pane->hints[i].action > DO_CONTINUE) &&
            !(by_statements && pane->hints[i].action == DO_OVER))
            add_hint(pane->hints[i].action, pane->hints[i].words, room, text);

    bool is_lesson = ss_program_of(app->player.session).lesson;
    for (size_t i = 0; view_at(i); i++)
        if (view_at(i) != app->desk.view && !(is_lesson && view_at(i)->action == DO_RUN_VIEW))
            add_hint(view_at(i)->action, view_at(i)->name, width - MIN(width, 10), text);
    if (app->desk.view == view_at(0) || app->desk.focus)
        add_hint(DO_NEXT_PANE, "pane", width - MIN(width, 12), text);
    add_hint(DO_HELP, "help", width + 4, text);
    add_hint(DO_QUIT, "quit", width + 6, text);
}

static void describe_input_ahead(const App *app, ss_text *text) {
    enum { MOST_SHOWN = 24 };
    const Bytes *ahead = &app->entry.ahead;
    size_t size = MIN(ahead->size, MOST_SHOWN);
    while (size < ahead->size && size && (ahead->at[size] & 0xC0) == 0x80)
        size--;
    ss_text_add(text, SS_FAINT, "Input waits for a read: ");
    ss_text_quote(text, SS_PLAIN, ahead->at, size);
    ss_text_add(text, SS_FAINT, size < ahead->size ? "…  " : "  ");
    add_hint(DO_ESCAPE, app->player.moving || app->player.playing ? "pause" : "set it aside",
             SIZE_MAX, text);
}

/* What matters more than the hints just now, if anything. */
static void describe_news(const App *app, ss_text *text) {
    const Search *search = &app->search;
    double progress = search->left ? 1 - (double)search->left / (double)search->total
                                   : ss_progress(app->player.session);
    if (app->preview.session) {
        add_hint(DO_RIGHT, "walk", SIZE_MAX, text);
        add_hint(DO_DOWN, "look inside", SIZE_MAX, text);
        add_hint(DO_ESCAPE, "go back to the run", SIZE_MAX, text);
    } else if (progress >= 0) {
        ss_text_format(text, SS_CAUTION, "searching… %d%%  ", (int)(progress * 100));
        add_hint(DO_ESCAPE, "cancel", SIZE_MAX, text);
    } else if (player_wants_typing(&app->player)) {
        ss_text_add(text, SS_FAINT, "Type the input.  ");
        add_hint(DO_CHOOSE, "send", SIZE_MAX, text);
        ss_text_add(text, SS_STRONG, "Ctrl-D");
        ss_text_add(text, SS_FAINT, " end of input  ");
        add_hint(DO_ESCAPE, "pause", SIZE_MAX, text);
    } else if (app->document.changed_on_disk) {
        ss_text_add(text, SS_CAUTION, "The file changed on disk.  ");
        add_hint(DO_RELOAD, "reload", SIZE_MAX, text);
    } else if (app->entry.ahead.size) {
        describe_input_ahead(app, text);
    }
}

/* What the user should know before entering a line at the live prompt. */
static void describe_live_notes(const App *app, ss_text *text) {
    size_t waiting = app->live.held ? live_lines_waiting(&app->live) : 0;
    if (waiting)
        ss_text_format(text, SS_CAUTION, "%s%zu more line%s after this one; Ctrl-C drops %s.",
                       text->length ? "\n" : "", waiting, waiting == 1 ? " waits" : "s wait",
                       waiting == 1 ? "it" : "them");
    if (!text->length && app->player.moving && now() > app->live.entered_at + 1)
        ss_text_add(
            text, SS_CAUTION,
            "Still running. Esc stops it and leaves the prompt; u then takes the line back.");
    if (!text->length && !app->player.moving && ss_state(app->player.session) == SS_PAUSED)
        ss_text_add(text, SS_CAUTION,
                    "A line typed here joins the program's end, so the program first runs to its "
                    "end. To see a value at this step, use :print.");
}

/* A long message grows upward, over the panes. */
static void draw_message(App *app, bool live, int bottom) {
    enum { MOST_ROWS = 4 };
    Canvas *canvas = &app->canvas;
    ss_text prose = canvas_text(canvas), text = prose;
    append_text(&prose, &app->notice);
    ss_text_add(&prose, SS_PLAIN, prose.length && app->message.length ? "\n" : "");
    append_text(&prose, &app->message);
    app->notice_drawn = app->notice.length;
    if (live)
        describe_live_notes(app, &prose);
    ss_text_wrap(&text, &prose, (size_t)MAX(canvas->width - 2, 1));
    int rows = MIN(text_lines(&text), MOST_ROWS);
    Rect area = {0, bottom - rows + 1, canvas->width, rows};
    canvas_clear(canvas, area);
    canvas_print(canvas, rect_from(area, 1), &text);
    ss_text_free(&prose);
}

static void draw_prompt(App *app, Rect line) {
    static const char *const labels[] = {[PROMPT_COMMAND] = ":",
                                         [PROMPT_SEARCH] = "/",
                                         [PROMPT_LIVE] = " live> ",
                                         [PROMPT_ANSWER] = " answer> "};
    bool live = app->prompts.open == PROMPT_LIVE;
    const Editor *editor = app_editor(app);
    editor_draw(editor, live && app->document.unclosed.size ? " ...> " : labels[app->prompts.open],
                &app->canvas, line);
    if (app->prompts.open == PROMPT_ANSWER && !*editor_line(editor))
        canvas_put(&app->canvas, rect_from(line, 11), SS_FAINT, answering_advice(app));
    if (!live || *editor_line(editor))
        return;
    const char *advice = "an instruction such as U = U | U, or undo, or :save FILE; Esc leaves";
    if (app->document.unclosed.size)
        advice = "the next line, or end, or undo";
    else if (tutor_task(&app->tutor))
        advice = "an instruction, hint, undo or skip; Esc leaves";
    canvas_put(&app->canvas, rect_from(line, 9), SS_FAINT, advice);
}

void draw_bottom_line(App *app) {
    Canvas *canvas = &app->canvas;
    Rect line = {0, canvas->height - 1, canvas->width, 1};
    size_t width = (size_t)line.width - 1;
    bool live = app->prompts.open == PROMPT_LIVE;
    bool prompting = app->prompts.open && !app->confirming && !app->page.title &&
                     !(live && player_wants_typing(&app->player));
    ss_text text = canvas_text(canvas);
    if (app->menu.open)
        describe_menu_hints(width, &text);
    else
        describe_news(app, &text);
    if (!text.length && app->page.title)
        describe_page_hints(&app->page, width, &text);
    if (!text.length)
        describe_hints(app, width, &text);
    canvas_clear(canvas, line);
    canvas_print(canvas, rect_from(line, 1), &text);
    if (prompting)
        draw_prompt(app, line);
    bool asks = !prompting && !app->menu.open && !app->page.title && app->desk.entry &&
                !desk_shows_entry(&app->desk);
    if (asks) {
        ss_text_format(&text, SS_PLAIN, " Type %s: ", ss_input_wanted(app->player.session));
        canvas_clear(canvas, line);
        editor_draw(app->desk.entry, ss_text_string(&text), canvas, line);
        ss_text_free(&text);
    }
    /* No key asked for a notice, so it leaves the hints in view. */
    bool keeps_line = prompting || asks || (app->notice.length && !app->message.length);
    if (app->menu.open || ss_progress(app->player.session) < 0)
        draw_message(app, live && prompting, line.y - keeps_line);
}
