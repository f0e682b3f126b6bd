/* The Why pane: the steps behind a value, back to input or a constant. */
#include "panes/causes.h"
#include "panes/pane.h"

#include <string.h>

enum { ROWS_AT_ONCE = 12 };
#define TIME_AT_ONCE 0.04

typedef struct {
    Causes causes;
    uint64_t asked, edition; /* those that the rows answer */
    uint64_t cursor, top;
} Why;

static void catch_up(Why *why, const Context *context) {
    const Selection *selection = context->selection;
    if (why->asked == selection->asked && why->edition == context->edition)
        return;
    why->causes.ascii = context->ascii;
    causes_start(&why->causes, context->session, &selection->question, selection->question_step);
    if (why->causes.count)
        causes_unfold(&why->causes, context->session, 0, ROWS_AT_ONCE, TIME_AT_ONCE);
    *why = (Why){why->causes, selection->asked, context->edition, 0, 0};
}

static bool takes_focus(void *state, const Context *context) {
    (void)state;
    return context->selection->asked;
}

static int rows_wanted(void *state, const Context *context) {
    if (!takes_focus(state, context))
        return 0;
    catch_up(state, context);
    return (int)MAX(MIN(((Why *)state)->causes.count, INT16_MAX), 1);
}

static void describe_repeat(const CauseRow *row, ss_text *text) {
    ss_text_add(text, SS_LITERAL, "↻ ");
    if (row->turns == SS_UNSET)
        ss_text_add(text, SS_PLAIN, "the same, in earlier turns");
    else
        ss_text_format(text, SS_PLAIN, "the same, %s more time%s", ss_grouped(row->turns).digits,
                       row->turns == 1 ? "" : "s");
}

static void describe_row(const Context *context, const CauseRow *row, size_t step_width,
                         ss_text *text) {
    enum { DEEPEST = 8 };
    size_t width = context_width(context), notes = step_width + MIN(width / 2, 44);
    ss_count step = ss_grouped(row->cause.step);
    ss_text_add(text, SS_GOOD, row->cause.step == ss_steps(context->session) ? "·" : " ");
    ss_text_format(text, SS_FAINT, "%*s ", (int)step_width, step.digits);
    ss_text_pad(text, text->column + 2 * MIN(row->indent, DEEPEST));
    ss_text_add(text, SS_FAINT, causes_can_unfold(row) ? "▸ " : "  ");
    if (row->is_repeat) {
        describe_repeat(row, text);
        return;
    }
    if (row->cause.instruction == SS_NONE) {
        ss_text_add(text, SS_CAUTION, "you set it");
        ss_text_pad(text, MAX(notes, text->column + 2));
        append_text(text, &row->value);
        return;
    }
    bool is_statement = ss_phrase_of(context->session, row->cause.instruction).statement;
    ss_describe_instruction(context->session, row->cause.instruction,
                            is_statement ? SS_PHRASE : SS_GLOSS, notes - MIN(notes, text->column),
                            text);
    ss_text_pad(text, MAX(notes, text->column + 2));
    append_text(text, &row->value);
    ss_text_add(text, SS_FAINT, row->source.is_pointer ? ", says where" : "");
    ss_text place = context_text(context);
    ss_text_format(&place, SS_FAINT, "line %zu",
                   ss_place_of(context->session, row->cause.instruction).line);
    if (text->column + place.column + 2 <= width) {
        ss_text_pad(text, width - place.column);
        append_text(text, &place);
    }
    ss_text_free(&place);
}

static void describe_question(const Why *why, const Context *context, ss_text *title) {
    const ss_path *question = &context->selection->question;
    if (question->at[0] != SS_UNSET) {
        ss_text_add(title, SS_PLAIN, " is ");
        describe_by_name(context->session, question, title);
        const char *value = why->causes.count ? ss_text_string(&why->causes.rows->value) : "";
        int digits = (int)strspn(value, "0123456789");
        ss_text_format(title, SS_LITERAL, digits ? " %.*s" : " so%.*s", digits, value);
    }
    ss_text_format(title, SS_PLAIN,
                   question->at[0] == SS_UNSET ? " did step %s do that?" : " at step %s?",
                   ss_grouped(context->selection->question_step).digits);
}

static void draw(void *state, const Context *context, Surface *surface) {
    Why *why = state;
    Rect area = context->area;
    catch_up(why, context);
    describe_question(why, context, &surface->title);
    if (!why->causes.count) {
        canvas_put(surface->canvas, area, SS_FAINT,
                   "No step wrote it: it is as it was at the start.");
        return;
    }
    why->top = top_for(why->top, why->cursor, why->causes.count, area.height);
    size_t step_width = strlen(ss_grouped(why->causes.rows[0].cause.step).digits);
    for (int y = 0; y < area.height && why->top + (size_t)y < why->causes.count; y++) {
        ss_text text = context_text(context);
        describe_row(context, &why->causes.rows[why->top + (size_t)y], step_width, &text);
        canvas_print(surface->canvas, rect_row(area, y), &text);
    }
    if (context->focused)
        canvas_select(surface->canvas, (Rect){area.x + 1, area.y + (int)(why->cursor - why->top),
                                              (int)step_width, 1});
    surface->has_more = why->top + (size_t)area.height < why->causes.count;
}

static Request act(void *state, const Context *context, Action action) {
    Why *why = state;
    if (!action_moves_cursor(action))
        return IGNORED;
    catch_up(why, context);
    Causes *causes = &why->causes;
    if (!causes->count)
        return DONE;
    size_t at = (size_t)why->cursor;
    const CauseRow *row = &causes->rows[at];
    if (action == DO_CHOOSE)
        return (Request){REQUEST_SEEK, .step = row->cause.step};
    if (action == DO_RIGHT && row->is_repeat && row->is_open)
        causes_unroll(causes, context->session, at);
    else if (action == DO_RIGHT || (action_goes_down(action) && at + 1 == causes->count))
        causes_unfold(causes, context->session, at, ROWS_AT_ONCE, TIME_AT_ONCE);
    else if (action == DO_LEFT && row->is_open)
        causes_fold(causes, at);
    else if (action == DO_LEFT && row->parent != SS_NONE)
        why->cursor = row->parent;
    why->cursor = cursor_after(action, why->cursor, causes->count, context->area.height);
    return DONE;
}

static Request click(void *state, const Context *context, int column, int row) {
    (void)column;
    Why *why = state;
    uint64_t at = why->top + (uint64_t)row;
    if (at == why->cursor)
        return act(state, context, DO_CHOOSE);
    why->cursor = at < why->causes.count ? at : why->cursor;
    return DONE;
}

static void free_why(void *state) {
    causes_free(&((Why *)state)->causes);
}

const Pane why_pane = {
    .name = "Why",
    .state_size = sizeof(Why),
    .hints = {{DO_CHOOSE, "go"}, {DO_COME_BACK, "come back"}, {DO_RIGHT, "unfold"}},
    .takes_focus = takes_focus,
    .rows_wanted = rows_wanted,
    .draw = draw,
    .act = act,
    .click = click,
    .free = free_why};
