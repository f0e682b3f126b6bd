/* The Lesson pane: the narration, and any question. */
#include "panes/pane.h"

typedef struct {
    int top;
} Lesson;

static ss_text compose(const Context *context) {
    ss_text prose = context_text(context), text = prose;
    const Quiz *quiz = context->quiz;
    append_text(&prose, &quiz->verdict);
    if (!quiz->stands_alone) {
        ss_text_add(&prose, SS_PLAIN, prose.length ? " " : "");
        if (quiz->note.length)
            append_text(&prose, &quiz->note);
        else
            describe_narration(context->session, &prose);
    }
    ss_text_add(&prose, SS_PLAIN, prose.length && quiz->question.length ? "\n" : "");
    append_text(&prose, &quiz->question);
    ss_text_wrap(&text, &prose, context_width(context));
    ss_text_free(&prose);
    return text;
}

static int rows_wanted(void *state, const Context *context) {
    (void)state;
    if (!context->narrating)
        return 0;
    ss_text text = compose(context);
    int lines = count_lines(&text);
    return MAX(lines, 1);
}

/* Only when there is some of it that cannot be seen. */
static bool takes_focus(void *state, const Context *context) {
    return context->narrating &&
           (context->focused || rows_wanted(state, context) > context->area.height);
}

static void draw(void *state, const Context *context, Surface *surface) {
    ss_text text = compose(context);
    ss_text_add(&surface->title, SS_PLAIN, context->quiz->standing.length ? " " : "");
    append_text(&surface->title, &context->quiz->standing);
    draw_scrolled(surface, context->area, &((Lesson *)state)->top, &text);
}

static Request act(void *state, const Context *context, Action action) {
    if (action == DO_FOLLOW)
        ((Lesson *)state)->top = 0;
    return scroll_text(action, context->area.height, &((Lesson *)state)->top);
}

const Pane lesson_pane = {.name = "Lesson",
                          .state_size = sizeof(Lesson),
                          .hints = {{DO_NARRATION, "hide"}},
                          .takes_focus = takes_focus,
                          .rows_wanted = rows_wanted,
                          .draw = draw,
                          .act = act};
