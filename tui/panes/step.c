/* The Last step pane: what just happened, or what went wrong. */
#include "panes/pane.h"

#include <string.h>

typedef struct {
    int top;
} Step;

static void add_wrapped(ss_style style, const char *lead, const char *words, size_t width,
                        ss_text *text) {
    if (!*words)
        return;
    ss_text prose = {.ascii = text->ascii};
    ss_text_add(&prose, style, lead);
    ss_text_quote(&prose, style, words, strlen(words));
    ss_text_wrap(text, &prose, width);
    ss_text_add(text, SS_PLAIN, "\n");
    ss_text_free(&prose);
}

static void describe_start(ss_session *session, size_t width, ss_text *text) {
    size_t next = ss_next_instruction(session);
    ss_text_add(text, SS_FAINT, "Nothing has run yet.");
    if (next == SS_NONE)
        return;
    ss_text_add(text, SS_FAINT, " Press ");
    if (ss_phrase_of(session, next).is_setup) {
        describe_key(DO_OVER, text);
        ss_text_add(text, SS_FAINT, " to take a statement, or ");
        describe_key(DO_STEP, text);
        ss_text_add(text, SS_FAINT, " for one instruction.");
        return;
    }
    describe_key(DO_STEP, text);
    bool expands = ss_phrase_of(session, next).statement;
    ss_text_add(text, SS_FAINT, expands ? " to begin  " : " to run  ");
    ss_describe_instruction(session, next, expands ? SS_PHRASE : SS_GLOSS, room_in(text, width),
                            text);
}

static ss_text compose(const Context *context) {
    size_t width = context_width(context);
    ss_text text = context_text(context), edits = text;
    if (has_failed(context->session)) {
        ss_problem failure = with_advice(ss_failure(context->session));
        add_wrapped(SS_BAD, "", failure.message, width, &text);
        add_wrapped(SS_PLAIN, "hint: ", failure.hint, width, &text);
    } else if (describe_edits_here(context->session, &edits)) {
        ss_text_wrap(&text, &edits, width);
    } else if (!ss_steps(context->session)) {
        describe_start(context->session, width, &text);
    }
    if (context->selection->row_taken != SS_NONE && context->selection->touch == SS_NONE)
        describe_row_taken(context->selection, context->session, width * 2 / 3, &text);
    else
        ss_explain_step(context->session, context->selection->touch, width, &text);
    ss_text_free(&edits);
    return text;
}

static int rows_wanted(void *state, const Context *context) {
    (void)state;
    ss_text text = compose(context);
    int lines = count_lines(&text);
    return MAX(lines, 1);
}

static void draw(void *state, const Context *context, Surface *surface) {
    ss_text text = compose(context);
    ss_text_add(&surface->title, SS_BAD, has_failed(context->session) ? " failed" : "");
    draw_scrolled(surface, context->area, &((Step *)state)->top, &text);
}

static void walk(const Context *context, bool forward) {
    Selection *selection = context->selection;
    size_t count = 0;
    ss_access access;
    ss_path path;
    while (ss_touch_at(context->session, count, &access, &path))
        count++;
    selection->touch =
        (size_t)walk_on(selection->touch == SS_NONE ? SS_UNSET : selection->touch, count, forward);
    selection->element = SS_UNSET;
    selection->node_chosen = false;
}

static Request act(void *state, const Context *context, Action action) {
    Step *step = state;
    if (!action_walks(action))
        return scroll_text(action, context->area.height, &step->top);
    walk(context, action != DO_LEFT);
    step->top = 0;
    return DONE;
}

const Pane step_pane = {.name = "Last step",
                        .state_size = sizeof(Step),
                        .hints = {{DO_RIGHT, "next hop"}, {DO_LEFT, "previous"}, {DO_ZOOM, "zoom"}},
                        .rows_wanted = rows_wanted,
                        .draw = draw,
                        .act = act};
