/* The run as a line along the bottom border: ● is now, * an edit, ! a stop, and o output. */
#include "views/desk.h"

#include <string.h>

uint64_t timeline_step(const ss_session *session, Rect steps, int x) {
    double fraction = (double)(x - steps.x) / MAX(steps.width - 1, 1);
    return (uint64_t)(fraction * (double)ss_furthest_step(session) + 0.5);
}

static int column_of(const ss_session *session, Rect steps, uint64_t step) {
    uint64_t furthest = ss_furthest_step(session);
    return furthest ? (int)((double)step / (double)furthest * (steps.width - 1) + 0.5) : 0;
}

/* The first step that falls in this column or a later one. */
static uint64_t first_step_from(const ss_session *session, Rect steps, int column) {
    uint64_t step = timeline_step(session, steps, steps.x + MAX(column - 1, 0));
    for (uint64_t beyond = ss_furthest_step(session) + 1; step < beyond;) {
        uint64_t middle = step + (beyond - step) / 2;
        if (column_of(session, steps, middle) < column)
            step = middle + 1;
        else
            beyond = middle;
    }
    return step;
}

static void describe_column(const ss_session *session, Rect steps, int column, ss_text *text) {
    int present = column_of(session, steps, ss_steps(session));
    uint64_t from = first_step_from(session, steps, column);
    uint64_t beyond = first_step_from(session, steps, column + 1);
    unsigned marks = from < beyond ? ss_marks(session, from, beyond - 1) : 0;
    if (column == present)
        ss_text_add(text, SS_GOOD, "●");
    else if (marks & SS_MARK_EDIT)
        ss_text_add(text, SS_CAUTION, "*");
    else if (marks & SS_MARK_HIT)
        ss_text_add(text, SS_BAD, "!");
    else if (marks)
        ss_text_add(text, SS_PORT, "o");
    else if (column < present)
        ss_text_add(text, SS_ADDRESS, "━");
    else
        ss_text_add(text, SS_FAINT, "─");
}

Rect timeline_draw(const ss_session *session, Canvas *canvas, Rect line) {
    ss_count end = ss_grouped(ss_furthest_step(session));
    Rect steps = {line.x + 3, line.y, MAX(line.width - 5 - (int)strlen(end.digits), 1), 1};
    ss_text text = canvas_text(canvas);
    ss_text_add(&text, SS_FAINT, " 0 ");
    for (int column = 0; column < steps.width; column++)
        describe_column(session, steps, column, &text);
    ss_text_format(&text, SS_FAINT, " %s ", end.digits);
    canvas_print(canvas, line, &text);
    return steps;
}
