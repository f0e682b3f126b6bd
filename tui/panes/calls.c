/* The Calls pane: the stack, innermost first, with recursion folded. */
#include "base/structured.h"
#include "panes/pane.h"

enum { MOST_ROWS = 500 };

typedef struct {
    size_t top; /* a row */
    bool seen;  /* it comes with the first call and then stays, so as not to flicker */
} Calls;

typedef struct {
    size_t levels[MOST_ROWS];
    size_t count;
    size_t left_out; /* frames between the last two rows */
    size_t skipped;  /* frames that are left out just above the chosen one */
    size_t chosen;   /* the row that has the chosen frame */
} Rows;

/*
 * Unless it is being explored, it shows only what fits, and always the main program. A chosen frame
 * has a row of its own, even among others that are folded or left out.
 */
static void list_rows(const Context *context, Rows *rows) {
    ss_session *session = context->session;
    size_t depth = ss_depth(session), chosen = ss_chosen_frame(session);
    size_t most = (size_t)clamp(context->area.height, 2, MOST_ROWS);
    if (context->focused || chosen)
        most = MOST_ROWS;
    size_t level = level_outside_blocks(session, 0);
    for (rows->count = rows->skipped = 0; level < depth && rows->count + 1 < most;) {
        if (rows->count + 2 == most && level < chosen && chosen < depth) {
            rows->skipped = chosen - level;
            level = chosen;
        }
        rows->levels[rows->count++] = level;
        size_t next = level + frame_at(session, level).alike;
        if (chosen && level <= chosen)
            next = MIN(next, MAX(chosen, level + 1));
        level = level_outside_blocks(session, next);
    }
    rows->left_out = depth - MIN(level, depth);
    rows->levels[rows->count++] = depth;
    for (rows->chosen = 0; rows->chosen + 1 < rows->count && rows->levels[rows->chosen] < chosen;)
        rows->chosen++;
}

static size_t frames_in_row(const Rows *rows, size_t row) {
    if (row + 1 == rows->count)
        return 1;
    size_t frames = rows->levels[row + 1] - rows->levels[row];
    if (row + 1 == rows->chosen)
        frames -= rows->skipped;
    return row + 2 == rows->count ? frames - rows->left_out : frames;
}

static void draw_row(const Calls *calls, const Context *context, Canvas *canvas, const Rows *rows,
                     size_t row) {
    Rect line = rect_row(context->area, (int)(row - calls->top));
    ss_text text = context_text(context);
    if (row && row == rows->chosen)
        ss_text_add(&text, SS_CAUTION, "▷ ");
    else
        ss_text_add(&text, SS_GOOD, row ? "  " : "▶ ");
    /* Blocks are frames too, so a structured program's are not worth counting. */
    bool counts = !is_structured(context->session);
    if (counts && frames_in_row(rows, row) > 1)
        ss_text_format(&text, SS_LITERAL, "%s× ", ss_grouped(frames_in_row(rows, row)).digits);
    if (row == rows->chosen && rows->skipped)
        ss_text_add(&text, SS_FAINT, "⋮ ");
    if (row + 1 == rows->count && rows->left_out)
        ss_text_format(&text, SS_FAINT, "⋮ %s%smore, ",
                       counts ? ss_grouped(rows->left_out).digits : "", counts ? " " : "");
    ss_describe_frame(context->session, rows->levels[row], room_in(&text, context_width(context)),
                      &text);
    line.width = MIN(line.width, (int)text.column);
    canvas_print(canvas, line, &text);
    if (context->focused && row == rows->chosen)
        canvas_select(canvas, rect_from(line, 2));
}

static void draw(void *state, const Context *context, Surface *surface) {
    Calls *calls = state;
    size_t height = (size_t)context->area.height;
    Rows rows;
    list_rows(context, &rows);
    calls->top = (size_t)top_for(context->focused ? calls->top : 0, rows.chosen, rows.count,
                                 context->area.height);
    for (size_t row = calls->top; row < MIN(calls->top + height, rows.count); row++)
        draw_row(calls, context, surface->canvas, &rows, row);
    surface->has_more = calls->top + height < rows.count;
}

static bool takes_focus(void *state, const Context *context) {
    (void)state;
    return ss_program_of(context->session).has_calls || ss_depth(context->session);
}

static int rows_wanted(void *state, const Context *context) {
    Calls *calls = state;
    size_t depth = ss_depth(context->session);
    for (size_t i = 0, frames = depth;
         i < MIN(frames, MOST_ROWS) && is_structured(context->session); i++)
        depth -= ss_call_at(context->session, i, NULL).kind == SS_CALL_BLOCK;
    bool under_way = ss_steps(context->session) && ss_next_instruction(context->session) != SS_NONE;
    calls->seen = depth || (calls->seen && under_way);
    return calls->seen ? (int)MIN(depth + 1, MOST_ROWS) : 0;
}

/* The cursor is the chosen frame. */
static Request act(void *state, const Context *context, Action action) {
    (void)state;
    if (!action_moves_cursor(action))
        return IGNORED;
    Rows rows;
    list_rows(context, &rows);
    size_t row = (size_t)cursor_after(action, rows.chosen, rows.count, context->area.height);
    select_frame(context->selection, context->session, rows.levels[row]);
    return DONE;
}

static Request click(void *state, const Context *context, int column, int row) {
    const Calls *calls = state;
    (void)column;
    Rows rows;
    list_rows(context, &rows);
    select_frame(context->selection, context->session,
                 rows.levels[MIN(calls->top + (size_t)row, rows.count - 1)]);
    return DONE;
}

const Pane calls_pane = {.name = "Calls",
                         .state_size = sizeof(Calls),
                         .has_gutter = true,
                         .hints = {{DO_DOWN, "caller"}, {DO_OUT, "step out"}, {DO_ZOOM, "zoom"}},
                         .takes_focus = takes_focus,
                         .rows_wanted = rows_wanted,
                         .draw = draw,
                         .act = act,
                         .click = click};
