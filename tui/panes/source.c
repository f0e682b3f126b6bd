/* The Source pane: one instruction a row, under its comments. */
#include "app/app.h"

#include <stdio.h>
#include <string.h>

enum { MARKS_WIDTH = 2, SIDEWAYS = 8, ANY_WIDTH = 400 };

static size_t instruction_count(const App *app) {
    return ss_program_of(app->session).instructions;
}

void source_show(App *app, size_t instruction) {
    if (instruction == SS_NONE)
        return;
    app->source.cursor = instruction;
    app->source.moved = true;
}

size_t source_cursor(App *app) {
    SourceState *source = &app->source;
    size_t next = ss_next_instruction(app->session);
    size_t last = ss_last_instruction(app->session);
    if (!source->moved && (next != SS_NONE || last != SS_NONE))
        source->cursor = next != SS_NONE ? next : last;
    return source->cursor = MIN(source->cursor, MAX(instruction_count(app), 1) - 1);
}

/* The file's name where a new one begins, and the comments unless they are being narrated. */
static int describe_preamble(App *app, size_t instruction, ss_text *text) {
    const char *file = ss_place_of(app->session, instruction).file;
    bool begins = instruction ? file != ss_place_of(app->session, instruction - 1).file
                              : ss_program_of(app->session).files > 1;
    if (begins && instruction < instruction_count(app)) {
        ss_text_add(text, SS_FAINT, "── ");
        ss_text_quote(text, SS_STRONG, base_name(file), strlen(base_name(file)));
        ss_text_add(text, SS_PLAIN, "\n");
    }
    if (!app->narrating && app->source.view != SHOW_CODE)
        ss_describe_instruction(app->session, instruction, SS_PREAMBLE, ANY_WIDTH, text);
    return text_lines(text);
}

static int preamble_lines(App *app, size_t instruction) {
    ss_text text = {0};
    int lines = describe_preamble(app, instruction, &text);
    ss_text_free(&text);
    return lines;
}

/* The comments after the last instruction hang above one that does not exist. */
static bool next_row(App *app, SourceRow *row) {
    SourceRow next = row->line < 0 ? (SourceRow){row->instruction, row->line + 1}
                                   : (SourceRow){row->instruction + 1,
                                                 -preamble_lines(app, row->instruction + 1)};
    if (next.instruction + (next.line == 0) > instruction_count(app))
        return false;
    *row = next;
    return true;
}

static bool previous_row(App *app, SourceRow *row) {
    if (row->line > -preamble_lines(app, row->instruction))
        row->line--;
    else if (row->instruction)
        *row = (SourceRow){row->instruction - 1, 0};
    else
        return false;
    return true;
}

static bool is_before(SourceRow a, SourceRow b) {
    return a.instruction < b.instruction || (a.instruction == b.instruction && a.line < b.line);
}

static void scroll_to(App *app, SourceRow target, int height) {
    SourceRow top = app->source.top;
    top.line = MAX(top.line, -preamble_lines(app, top.instruction));
    top = is_before(target, top) ? target : top;
    SourceRow bottom = top;
    int shown = 1;
    while (shown < height && next_row(app, &bottom))
        shown++;
    if (is_before(bottom, target)) {
        top = target;
        shown = 1;
    }
    while (shown++ < height && previous_row(app, &top))
        continue;
    app->source.top = top;
}

/* Keeps a row of context on each side of the cursor, and the last instruction where it can. */
static void scroll_to_cursor(App *app, int height) {
    SourceRow cursor = {source_cursor(app), 0}, above = cursor, below = cursor;
    size_t last = ss_last_instruction(app->session);
    if (!app->source.moved && last != SS_NONE && last < instruction_count(app))
        scroll_to(app, (SourceRow){last, 0}, height);
    /* Narration speaks of what is coming, so then that gets the room. */
    for (int rows = app->narrating && !app->source.moved ? height - 2 : height > 2;
         rows > 0 && next_row(app, &below);)
        rows--;
    scroll_to(app, below, height);
    if (height > 2 && previous_row(app, &above))
        scroll_to(app, above, height);
    scroll_to(app, cursor, height);
}

typedef struct {
    char string[48];
} Number;

/* Blank for the later instructions that one statement stands for. */
static Number number_of(const App *app, size_t instruction) {
    Number number = {""};
    ss_place place = ss_place_of(app->session, instruction);
    ss_place before = ss_place_of(app->session, instruction - 1);
    bool same_line = before.file == place.file && before.line == place.line;
    if (!same_line || before.column != place.column)
        snprintf(number.string, sizeof number.string, same_line ? ":%zu" : "%zu",
                 same_line ? place.column : place.line);
    return number;
}

static void describe_marks(App *app, size_t instruction, ss_text *text) {
    const char *breakpoint = " ";
    ss_stop stop;
    for (size_t i = 0; ss_stop_at(app->session, i, &stop, NULL); i++)
        if (stop.instruction == instruction)
            breakpoint = stop.conditional ? "◆" : "●";
    ss_text_add(text, SS_BAD, breakpoint);
    if (instruction == ss_next_instruction(app->session))
        ss_text_add(text, app_has_failed(app) ? SS_BAD : SS_GOOD, app_has_failed(app) ? "✗" : "▶");
    else
        ss_text_add(text, SS_STRONG, instruction == ss_last_instruction(app->session) ? "·" : " ");
}

typedef struct {
    int counts; /* 0 when they are off */
    size_t gloss, text;
} Widths;

static void describe_meaning(App *app, size_t instruction, size_t width, ss_text *text) {
    SourceView view = app->source.view;
    ss_text_pad(text, 2 * MIN(ss_place_of(app->session, instruction).indent, 8));
    ss_describe_instruction(app->session, instruction,
                            view == SHOW_BOTH   ? SS_AUTHORED
                            : view == SHOW_CODE ? SS_CODE
                                                : SS_GLOSS,
                            width - MIN(width, text->column), text);
}

static void describe_remark(App *app, size_t instruction, ss_text *text) {
    ss_text remark = {.ascii = text->ascii};
    ss_describe_instruction(app->session, instruction, SS_REMARK, ANY_WIDTH, &remark);
    if (remark.length)
        ss_text_format(text, SS_COMMENT, "  -- %s", remark.bytes);
    ss_text_free(&remark);
}

/* The code is left out where it would only repeat the gloss. */
static void describe_code(App *app, size_t instruction, Widths widths, size_t gloss_end,
                          ss_text *text) {
    ss_text code = {.ascii = text->ascii};
    ss_describe_instruction(app->session, instruction, SS_CODE, widths.text, &code);
    bool repeats = !code.length ||
                   (code.length <= gloss_end &&
                    memcmp(code.bytes, text->bytes + gloss_end - code.length, code.length) == 0);
    ss_text_free(&code);
    size_t column = MAX(text->column, widths.gloss) + 2;
    if (repeats || column + 4 > widths.text)
        return;
    ss_text_pad(text, column);
    ss_describe_instruction(app->session, instruction, SS_CODE, widths.text - column, text);
}

static void draw_instruction(App *app, size_t instruction, Widths widths, Rect line) {
    SourceState *source = &app->source;
    ss_text text = canvas_text(&app->canvas);
    describe_marks(app, instruction, &text);
    ss_text_format(&text, SS_FAINT, "%*s", source->number_width,
                   number_of(app, instruction).string);
    uint64_t runs = ss_run_count(app->session, instruction);
    if (widths.counts && runs)
        ss_text_format(&text, SS_CAUTION, " %*s×", widths.counts - 2, ss_grouped(runs).digits);
    canvas_print(&app->canvas, line, &text);
    if (instruction == source->cursor && (source->moved || app->focus == PANE_SOURCE))
        canvas_select(&app->canvas, (Rect){line.x + MARKS_WIDTH, line.y, source->number_width, 1});

    describe_meaning(app, instruction, widths.text, &text);
    size_t gloss_end = text.length;
    describe_remark(app, instruction, &text);
    if (source->view == SHOW_BOTH)
        describe_code(app, instruction, widths, gloss_end, &text);
    canvas_draw(&app->canvas,
                rect_from(line, MARKS_WIDTH + source->number_width + widths.counts + 1), &text, 0,
                source->left);
    ss_text_free(&text);
}

static void draw_comment(App *app, SourceRow row, Widths widths, Rect line) {
    ss_text text = canvas_text(&app->canvas);
    int lines = describe_preamble(app, row.instruction, &text);
    int indent = 2 * (int)MIN(ss_place_of(app->session, row.instruction).indent, 8);
    line = rect_from(line, MARKS_WIDTH + app->source.number_width + widths.counts + 1 + indent);
    bool is_file_name = lines + row.line == 0 && text.length && text.styles[0] == SS_FAINT;
    canvas_put(&app->canvas, line, SS_COMMENT, is_file_name ? "" : "--");
    canvas_draw(&app->canvas, rect_from(line, is_file_name ? 0 : 3), &text, lines + row.line,
                app->source.left);
    ss_text_free(&text);
}

static void measure_gutter(App *app, size_t instruction, Widths *widths) {
    uint64_t runs = ss_run_count(app->session, instruction);
    int number_width = MAX((int)strlen(number_of(app, instruction).string), 2);
    app->source.number_width = MAX(app->source.number_width, number_width);
    widths->counts =
        runs == SS_UNSET ? 0 : MAX(widths->counts, (int)strlen(ss_grouped(runs).digits) + 2);
}

/* The code lines up after the longest gloss that leaves it some room. */
static Widths measure(App *app, Rect area) {
    enum { LEAST_CODE = 8, WIDEST_GLOSS = 56 };
    SourceState *source = &app->source;
    Widths widths = {0};
    size_t end = MIN(source->top.instruction + (size_t)area.height, instruction_count(app));
    for (size_t i = source->top.instruction; i < end; i++)
        measure_gutter(app, i, &widths);
    int room = MAX(area.width - MARKS_WIDTH - source->number_width - widths.counts - 1, LEAST_CODE);
    size_t widest = (size_t)MIN(room - LEAST_CODE, WIDEST_GLOSS);
    ss_text text = canvas_text(&app->canvas);
    for (size_t i = source->top.instruction; i < end; i++, ss_text_clear(&text)) {
        describe_meaning(app, i, (size_t)room, &text);
        describe_remark(app, i, &text);
        if (text.column <= widest)
            source->gloss_width = MAX(source->gloss_width, text.column);
    }
    ss_text_free(&text);
    widths.gloss = MIN(source->gloss_width, widest);
    widths.text = (size_t)room + (size_t)source->left;
    return widths;
}

static void draw(App *app, Rect area, ss_text *title) {
    SourceState *source = &app->source;
    if (!instruction_count(app)) {
        canvas_put(&app->canvas, rect_from(area, 1), SS_FAINT,
                   ss_program_of(app->session).live ? "An empty program: i adds to it."
                                                    : "An empty program.");
        return;
    }
    scroll_to_cursor(app, area.height);
    if (ss_program_of(app->session).files > 1) {
        const char *file = base_name(ss_place_of(app->session, source->cursor).file);
        ss_text_add(title, SS_PLAIN, " in ");
        ss_text_quote(title, SS_PLAIN, file, strlen(file));
    }
    Widths widths = measure(app, area);
    SourceRow row = source->top;
    bool more = true;
    for (int y = 0; y < area.height && more; y++, more = next_row(app, &row)) {
        if (row.line < 0)
            draw_comment(app, row, widths, rect_row(area, y));
        else
            draw_instruction(app, row.instruction, widths, rect_row(area, y));
    }
    app->has_more[PANE_SOURCE] = more;
    if (app->search.pane == PANE_SOURCE)
        canvas_highlight(&app->canvas, rect_from(area, MARKS_WIDTH + source->number_width),
                         app->search.words);
}

static void act(App *app, Action action) {
    SourceState *source = &app->source;
    size_t cursor = source_cursor(app);
    if (action == DO_LEFT || action == DO_RIGHT)
        source->left = MAX(source->left + (action == DO_LEFT ? -SIDEWAYS : SIDEWAYS), 0);
    source_show(app, (size_t)cursor_after(action, cursor, instruction_count(app),
                                          app->areas[PANE_SOURCE].height));
    /* At either end, the view goes on through the comments there. */
    if (source->cursor == cursor && action == DO_UP)
        previous_row(app, &source->top);
    if (source->cursor == cursor && action == DO_DOWN)
        next_row(app, &source->top);
}

static void click(App *app, int column, int y) {
    SourceRow row = app->source.top;
    bool found = instruction_count(app) > 0;
    while (found && y--)
        found = next_row(app, &row);
    if (!found || row.line < 0)
        return;
    source_show(app, row.instruction);
    if (column < MARKS_WIDTH + app->source.number_width)
        app_perform(app, DO_BREAK);
}

const Pane source_pane = {
    draw,
    act,
    click,
    "Source",
    {{DO_CONTINUE, "continue"}, {DO_BREAK, "break"}, {DO_OVER, "over"}, {DO_SOURCE_VIEW, "view"}}};
