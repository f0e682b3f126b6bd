/* A program's narration: the comment above the instruction that runs next, or the nearest before.
 */
#include "panes/pane.h"

enum { FURTHEST_BACK = 2000, ANY_WIDTH = 2000 };

void describe_narration(ss_session *session, ss_text *text) {
    size_t start = text->length;
    size_t at = ss_next_instruction(session);
    size_t indent = at == SS_NONE ? 0 : ss_place_of(session, at).indent;
    at = MIN(at, ss_program_of(session).instructions);
    for (size_t tried = 0; tried <= MIN(at, FURTHEST_BACK) && text->length == start; tried++) {
        /* A comment inside a body that has closed is about something else. */
        size_t level = ss_place_of(session, at - tried).indent;
        if (level <= indent)
            ss_describe_instruction(session, at - tried, SS_PREAMBLE, ANY_WIDTH, text);
        indent = MIN(indent, level);
    }
    /* Its lines are joined again; an empty comment line begins a paragraph. */
    for (size_t i = start; i < text->length; i++) {
        text->styles[i] = SS_PLAIN;
        if (text->bytes[i] == '\n' && (i == start || text->bytes[i - 1] != ' '))
            text->bytes[i] = ' ';
    }
}
