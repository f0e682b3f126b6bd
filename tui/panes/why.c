/* The Why pane: the rows behind a value, back to input or a constant. */
#include "panes/causes.h"
#include "panes/pane.h"

#include <string.h>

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

static size_t step_width_in(const Context *context) {
    return strlen(ss_grouped(context->selection->question_step).digits);
}

static void describe_repeat(const Cause *cause, ss_text *text) {
    ss_text_add(text, SS_LITERAL, "↻ ");
    if (cause->turns == SS_UNSET)
        ss_text_add(text, SS_PLAIN, "the same, in earlier turns");
    else
        ss_text_format(text, SS_PLAIN, "the same, %s more time%s", ss_grouped(cause->turns).digits,
                       cause->turns == 1 ? "" : "s");
}

static void describe_statement(ss_session *session, size_t instruction, size_t width,
                               ss_text *text) {
    size_t row = ss_row_of(session, instruction);
    if (instruction == SS_NONE)
        ss_text_add(text, SS_CAUTION, "you set it");
    else if (ss_phrase_of(session, instruction).statement)
        ss_describe_instruction(session, instruction, SS_PHRASE, width, text);
    else if (row != SS_NONE)
        ss_describe_row(session, row, SS_ROW_TEXT, width, text);
    else
        ss_describe_instruction(session, instruction, SS_GLOSS, width, text);
}

static void describe_note(ss_session *session, const Causes *causes, const Cause *cause,
                          ss_text *text) {
    if (cause->reason.is_ambiguous) {
        describe_by_name(session, &cause->reason.node, text);
        ss_text_add(text, SS_FAINT, " is ");
    }
    append_text(text, &cause->value);
    if (!same_path(&cause->reason.node, &cause->question.node)) {
        ss_text_add(text, SS_FAINT, ", copied to ");
        describe_by_name(session, &cause->question.node, text);
    }
    if (cause->question.role == SS_SAYS_WHERE)
        ss_text_add(text, SS_FAINT, ", says where");
    if (cause->question.role == SS_ALLOWS)
        ss_text_add(text, SS_FAINT, ", which let that run");
    if (cause->question.role == SS_PREVENTS) {
        ss_text_add(text, SS_CAUTION, ", skipping a write to ");
        describe_by_name(session, &causes->all[cause->parent].reason.node, text);
    }
}

static void describe_place(ss_session *session, size_t instruction, ss_text *text) {
    ss_place place = ss_place_of(session, instruction);
    size_t entry = ss_row_at(session, ss_row_of(session, instruction)).entry;
    if (entry != SS_NONE)
        place = ss_place_of(session, entry);
    if (ss_program_of(session).files > 1)
        ss_text_format(text, SS_FAINT, "%s:%zu", base_name(place.file), place.line);
    else
        ss_text_format(text, SS_FAINT, "line %zu", place.line);
}

static void describe_row(const Context *context, const Causes *causes, size_t at, ss_text *text) {
    size_t step_width = step_width_in(context);
    const CauseRow *row = &causes->rows[at];
    const Cause *cause = cause_at(causes, at);
    ss_session *session = context->session;
    size_t width = context_width(context), notes = step_width + MIN(width / 2, 48);
    ss_text_add(text, SS_GOOD, cause->reason.step == ss_steps(session) ? "·" : " ");
    ss_text_format(text, SS_FAINT, "%*s ", (int)step_width, ss_grouped(cause->reason.step).digits);
    for (size_t i = 0; i < row->indent; i++)
        ss_text_add(text, SS_FAINT, row->bars >> i & 1 ? "  │" : "  ");
    ss_text_add(text, SS_FAINT, cause_is_folded(cause) ? "▸ " : "  ");
    if (cause->is_repeat) {
        describe_repeat(cause, text);
        return;
    }
    describe_statement(session, cause->reason.shown, room_in(text, notes), text);
    ss_text_pad(text, MAX(notes, text->column + 2));
    describe_note(session, causes, cause, text);
}

/* The place is at the right. In a narrow pane it gives way to the rest. */
static void draw_row(const Context *context, const Causes *causes, size_t at, Canvas *canvas,
                     Rect area) {
    enum { ROOMY = 70 };
    const Cause *cause = cause_at(causes, at);
    ss_text text = context_text(context), place = context_text(context);
    describe_row(context, causes, at, &text);
    if (!cause->is_repeat && cause->reason.shown != SS_NONE)
        describe_place(context->session, cause->reason.shown, &place);
    int taken = (int)MIN(place.column, (size_t)area.width / 3);
    if (taken && (area.width >= ROOMY || (int)(text.column + place.column) < area.width)) {
        canvas_print(canvas, (Rect){area.x + area.width - taken, area.y, taken, 1}, &place);
        area.width -= taken + 1;
    }
    canvas_print(canvas, area, &text);
    ss_text_free(&place);
}

static void describe_question(const Why *why, const Context *context, ss_text *title) {
    const ss_path *question = &context->selection->question;
    if (question->at[0] != SS_UNSET) {
        ss_text_add(title, SS_PLAIN, " is ");
        describe_by_name(context->session, question, title);
        const char *value = why->causes.count ? ss_text_string(&why->causes.all->value) : "";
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
        const char *words = "No step wrote it: it is as it was at the start.";
        if (ss_state(context->session) == SS_LIMIT)
            words = "No write to it was found, though the limit may have stopped the search.";
        canvas_put(surface->canvas, area, SS_FAINT, words);
        return;
    }
    why->top = top_for(why->top, why->cursor, why->causes.count, area.height);
    for (int y = 0; y < area.height && why->top + (size_t)y < why->causes.count; y++)
        draw_row(context, &why->causes, (size_t)why->top + (size_t)y, surface->canvas,
                 rect_row(area, y));
    if (context->focused)
        canvas_select(surface->canvas, (Rect){area.x + 1, area.y + (int)(why->cursor - why->top),
                                              (int)step_width_in(context), 1});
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
    if (action == DO_CHOOSE)
        return (Request){REQUEST_SEEK, .step = cause_at(causes, at)->reason.step};
    if (action == DO_RIGHT)
        causes_go_into(causes, context->session, at);
    else if (action_goes_down(action) && at + 1 == causes->count)
        causes_unfold(causes, context->session, at);
    else if (action == DO_LEFT)
        why->cursor = causes_fold(causes, at);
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
