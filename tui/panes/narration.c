/* A program's narration: the comment above the instruction that runs next, or the nearest before.
 */
#include "base/structured.h"
#include "panes/pane.h"

enum { FURTHEST_BACK = 2000, FURTHEST_OUT = 16, ANY_WIDTH = 2000 };

/* Whether there is a comment above the instruction, within the subroutine that it is in. */
static bool has_own_note(ss_session *session, size_t at) {
    size_t indent = ss_place_of(session, at).indent;
    /* Without stored routines, or in a structured program, a routine's heading is its note. */
    if (!indent || !ss_program_of(session).live || is_structured(session))
        return true;
    ss_text note = {0};
    for (size_t tried = 0; tried <= MIN(at, FURTHEST_BACK) && !note.length; tried++) {
        size_t level = ss_place_of(session, at - tried).indent;
        if (level < indent)
            break;
        if (level == indent)
            ss_describe_instruction(session, at - tried, SS_PREAMBLE, ANY_WIDTH, &note);
    }
    bool found = note.length;
    ss_text_free(&note);
    return found;
}

void describe_narration(ss_session *session, ss_text *text) {
    size_t start = text->length;
    size_t at = ss_next_instruction(session);
    /* In a subroutine with no note of its own, the note is that of the call. */
    for (size_t level = 1; level <= MIN(ss_depth(session), FURTHEST_OUT) && at != SS_NONE &&
                           !has_own_note(session, at);
         level++) {
        at = frame_at(session, level).instruction;
    }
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
