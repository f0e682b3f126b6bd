/* The narration: the comment above the instruction that runs next, or the nearest before it. */
#include "app/app.h"

enum { FURTHEST_BACK = 2000, ANY_WIDTH = 2000 };

static void find_comment(ss_session *session, ss_text *comment) {
    size_t at = ss_next_instruction(session);
    size_t count = ss_program_of(session).instructions;
    size_t indent = at == SS_NONE ? 0 : ss_place_of(session, at).indent;
    at = MIN(at, count);
    for (size_t tried = 0; tried <= MIN(at, FURTHEST_BACK) && !comment->length; tried++) {
        /* A comment inside a body that has closed is about something else. */
        size_t level = ss_place_of(session, at - tried).indent;
        if (level <= indent)
            ss_describe_instruction(session, at - tried, SS_PREAMBLE, ANY_WIDTH, comment);
        indent = MIN(indent, level);
    }
}

void narration_text(App *app, size_t width, ss_text *text) {
    ss_text comment = {.ascii = text->ascii};
    find_comment(app->session, &comment);
    /* Its lines are joined again; an empty comment line begins a paragraph. */
    for (size_t i = 0; i < comment.length; i++) {
        comment.styles[i] = SS_PLAIN;
        if (comment.bytes[i] == '\n' && (!i || comment.bytes[i - 1] != ' '))
            comment.bytes[i] = ' ';
    }
    ss_text_wrap(text, &comment, width);
    ss_text_free(&comment);
}

static void draw(App *app, Rect area, ss_text *title) {
    (void)title;
    ss_text text = canvas_text(&app->canvas);
    narration_text(app, (size_t)area.width, &text);
    draw_scrolled(app, PANE_NARRATION, area, &text);
}

static void act(App *app, Action action) {
    scroll_text(app, PANE_NARRATION, action);
}

const Pane narration_pane = {draw, act, NULL, "Lesson", {{DO_NARRATION, "hide"}}};
