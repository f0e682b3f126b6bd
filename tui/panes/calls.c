/* The Calls pane: the stack, innermost first, with recursion folded. */
#include "app/app.h"

enum { MOST_ROWS = 500 };

typedef struct {
    size_t levels[MOST_ROWS];
    size_t count;
    size_t left_out; /* frames between the last two rows */
} Rows;

static void list_rows(App *app, size_t most, Rows *rows) {
    size_t depth = ss_depth(app->session);
    size_t level = 0;
    ss_text unused = {0};
    for (rows->count = 0; level < depth && rows->count + 1 < most; ss_text_clear(&unused)) {
        rows->levels[rows->count++] = level;
        level += ss_describe_frame(app->session, level, 0, &unused).alike;
    }
    rows->left_out = depth - MIN(level, depth);
    rows->levels[rows->count++] = depth;
    ss_text_free(&unused);
}

static void draw_row(App *app, const Rows *rows, size_t row, Rect line) {
    size_t level = rows->levels[row];
    size_t alike = row + 1 < rows->count ? rows->levels[row + 1] - level -
                                               (row + 2 == rows->count ? rows->left_out : 0)
                                         : 1;
    ss_text text = canvas_text(&app->canvas);
    ss_text_add(&text, SS_GOOD, row ? "  " : "▶ ");
    if (alike > 1)
        ss_text_format(&text, SS_LITERAL, "%s× ", ss_grouped(alike).digits);
    if (row + 1 == rows->count && rows->left_out)
        ss_text_format(&text, SS_FAINT, "⋮ %s more, ", ss_grouped(rows->left_out).digits);
    ss_describe_frame(app->session, level,
                      (size_t)line.width - MIN((size_t)line.width, text.column), &text);
    line.width = MIN(line.width, (int)text.column);
    canvas_print(&app->canvas, line, &text);
    if (app->focus == PANE_CALLS && row == app->calls.cursor)
        canvas_select(&app->canvas, rect_from(line, 2));
}

/* Unless it is being explored, it shows only what fits, and always the main program. */
static size_t row_limit(const App *app) {
    return app->focus == PANE_CALLS ? MOST_ROWS
                                    : (size_t)MIN(MAX(app->areas[PANE_CALLS].height, 2), MOST_ROWS);
}

static void draw(App *app, Rect area, ss_text *title) {
    (void)title;
    CallsState *calls = &app->calls;
    Rows rows;
    list_rows(app, row_limit(app), &rows);
    calls->cursor = app->focus == PANE_CALLS ? MIN(calls->cursor, rows.count - 1) : 0;
    calls->top = (size_t)top_for(calls->top, calls->cursor, rows.count, area.height);
    for (int y = 0; y < area.height && calls->top + (size_t)y < rows.count; y++)
        draw_row(app, &rows, calls->top + (size_t)y, rect_row(area, y));
    app->has_more[PANE_CALLS] = calls->top + (size_t)area.height < rows.count;
}

static void act(App *app, Action action) {
    Rows rows;
    list_rows(app, row_limit(app), &rows);
    app->calls.cursor =
        (size_t)cursor_after(action, app->calls.cursor, rows.count, app->areas[PANE_CALLS].height);
    ss_text unused = {0};
    source_show(
        app,
        ss_describe_frame(app->session, rows.levels[app->calls.cursor], 0, &unused).instruction);
    ss_text_free(&unused);
}

static void click(App *app, int column, int row) {
    (void)column;
    app->calls.cursor = app->calls.top + (size_t)row;
    act(app, DO_CHOOSE);
}

const Pane calls_pane = {
    draw, act, click, "Calls", {{DO_DOWN, "caller"}, {DO_OUT, "step out"}, {DO_ZOOM, "zoom"}}};
