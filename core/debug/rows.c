/* setscope/rows.h. */
#include "debug/session.h"

#include <setscope/rows.h>

size_t ss_row_count(ss_session *session) {
    const Lifting *lifting = session->language->lifting;
    return lifting ? lifting->row_count(&session->machine) : 0;
}

ss_row ss_row_at(ss_session *session, size_t row) {
    if (row >= ss_row_count(session))
        return (ss_row){.entry = SS_NONE, .again = SS_NONE, .slot = SS_UNSET};
    return session->language->lifting->row_at(&session->machine, row);
}

size_t ss_row_instruction(ss_session *session, size_t row, size_t index) {
    if (row >= ss_row_count(session))
        return SS_NONE;
    return session->language->lifting->row_instruction(&session->machine, row, index);
}

size_t ss_row_of(ss_session *session, size_t instruction) {
    if (!ss_row_count(session))
        return SS_NONE;
    return session->language->lifting->row_of(&session->machine, instruction);
}

void ss_describe_row(ss_session *session, size_t row, ss_row_part part, size_t width,
                     ss_text *text) {
    if (row < ss_row_count(session))
        session->language->lifting->describe_row(&session->machine, row, part, width, text);
}

void ss_describe_assumptions(ss_session *session, ss_text *text) {
    if (ss_row_count(session))
        session->language->lifting->describe_assumptions(&session->machine, text);
}

void ss_describe_surprise(ss_session *session, ss_text *text) {
    if (session->language->lifting)
        session->language->lifting->describe_surprise(&session->machine, text);
}
