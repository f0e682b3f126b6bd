/* Telling the author's part of a structured program from the compiler's. */
#ifndef BASE_STRUCTURED_H
#define BASE_STRUCTURED_H

#include <setscope/view.h>

static inline ss_frame frame_at(ss_session *session, size_t level) {
    ss_text unused = {0};
    ss_frame frame = ss_describe_frame(session, level, 0, &unused);
    ss_text_free(&unused);
    return frame;
}

static inline bool is_structured(ss_session *session) {
    return ss_phrase_of(session, 0).is_setup;
}

static inline bool is_compilers_node(ss_session *session, const ss_path *path) {
    return ss_owner_of(session, path) == SS_COMPILERS;
}

/* Whether it is one of those that are in scope. */
static inline bool is_variable(ss_session *session, const ss_path *path) {
    ss_path variable;
    for (size_t i = 0; ss_variable_at(session, i, &variable); i++)
        if (variable.depth == path->depth && ss_path_within(path, &variable))
            return true;
    return false;
}

/* Whether the run is at a statement's start, or the user is looking at a caller's statement. */
static inline bool is_between_statements(ss_session *session) {
    size_t next = ss_next_instruction(session);
    ss_phrase phrase = ss_phrase_of(session, next);
    return is_structured(session) && (next == SS_NONE || ss_state(session) == SS_ERROR ||
                                      phrase.entry == next || ss_chosen_frame(session));
}

/* The first level from this one that is not just a block of a statement. */
static inline size_t level_outside_blocks(ss_session *session, size_t level) {
    size_t depth = ss_depth(session);
    while (level < depth && ss_call_at(session, depth - 1 - level, NULL).kind == SS_CALL_BLOCK)
        level++;
    return level;
}

/* Whether the frame is a routine's, and not that of one of its loops or blocks. */
static inline bool is_call(ss_session *session, size_t level) {
    ss_call_kind kind = ss_call_at(session, ss_depth(session) - 1 - level, NULL).kind;
    return kind == SS_CALL_ROUTINE || kind == SS_CALL_RUNTIME;
}

/* The frame of the routine that this one is waiting for; or its own level, if there is none. */
static inline size_t level_of_callee(ss_session *session, size_t level) {
    for (size_t inner = level; inner--;)
        if (is_call(session, inner))
            return inner;
    return level;
}

/* The call that the frame is waiting in, be that deep in its loops; or else where it is. */
static inline size_t waiting_position(ss_session *session, size_t level) {
    size_t callee = level_of_callee(session, level);
    if (callee == level)
        return frame_at(session, level).instruction;
    return ss_call_at(session, ss_depth(session) - 1 - callee, NULL).site;
}

static inline bool is_authors_call(ss_call call) {
    return call.kind <= SS_CALL_LOOP;
}

#endif
