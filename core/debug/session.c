/* The plain facts about a session, and what all the files of this folder share. */
#include "debug/session.h"

#include <stdio.h>
#include <string.h>

const char *ss_version(void) {
    return SETSCOPE_VERSION;
}

ss_status ss_state(const ss_session *session) {
    return session->state;
}

uint64_t ss_steps(const ss_session *session) {
    return session->machine.steps;
}

const ss_problem *ss_failure(const ss_session *session) {
    return &session->machine.problem;
}

const ss_problem *ss_warning(const ss_session *session, size_t index) {
    return index < session->machine.warning_count ? &session->machine.warnings[index] : NULL;
}

void session_note(ss_session *session, const char *format, ...) {
    size_t used = strlen(session->note);
    if (used + sizeof "; " >= sizeof session->note)
        return;
    if (used)
        used += (size_t)snprintf(session->note + used, sizeof "; ", "; ");
    FORMAT_INTO(session->note + used, sizeof session->note - used, format);
}

const char *session_refuse(ss_session *session, const char *format, ...) {
    FORMAT_INTO(session->refusal, sizeof session->refusal, format);
    return session->refusal;
}

bool ss_path_within(const ss_path *inner, const ss_path *outer) {
    return inner->depth >= outer->depth &&
           memcmp(inner->at, outer->at, outer->depth * sizeof *outer->at) == 0;
}

bool session_wrote(const ss_session *session, const ss_path *path) {
    const Record *record = &session->machine.record;
    for (size_t i = 0; record->instruction != SS_NONE && i < record->count; i++) {
        const Touch *touch = &record->touches[i];
        if (touch->access == SS_WRITE &&
            (!path->depth || slots_overlap(touch->slot, slot_around(path))))
            return true;
    }
    return false;
}

Environment session_environment(ss_session *session, Scope scope) {
    return (Environment){.machine = &session->machine,
                         .language = session->language,
                         .sets = session->language->sets,
                         .scope = scope};
}

const char *session_parse(ss_session *session, const Environment *environment, const char *words,
                          Formula *formula) {
    ss_text why = {0};
    if (formula_parse(formula, environment, words, &why))
        return NULL;
    const char *refusal = session_refuse(session, "%s", ss_text_string(&why));
    ss_text_free(&why);
    return refusal;
}
