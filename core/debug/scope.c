#include "debug/scope.h"

#include "debug/session.h"

size_t scope_present(ss_session *session) {
    size_t at = session->machine.next;
    for (size_t depth = session->machine.depth;
         depth && listing_in_runtime(&session->machine.listing, at);)
        at = ss_call_at(session, --depth, NULL).site;
    return at;
}

void scope_enter(ss_session *session, size_t instruction) {
    Listing *listing = &session->machine.listing;
    size_t at = instruction == SS_NONE ? scope_present(session) : instruction;
    listing->names.scope = listing_routine(listing, at);
}

static bool is_routine(ss_call call) {
    return call.kind == SS_CALL_ROUTINE || call.kind == SS_CALL_RUNTIME;
}

size_t scope_depth(ss_session *session, bool or_loop) {
    size_t depth = session->machine.depth;
    for (; depth; depth--) {
        ss_call call = ss_call_at(session, depth - 1, NULL);
        if (is_routine(call) || (or_loop && call.kind == SS_CALL_LOOP))
            break;
    }
    return depth;
}

size_t scope_first_call(ss_session *session, size_t base) {
    for (size_t index = base; index < session->machine.depth; index++)
        if (is_routine(ss_call_at(session, index, NULL)))
            return index;
    return SS_NONE;
}

bool ss_variable_at(ss_session *session, size_t index, ss_path *path) {
    const Names *names = &session->machine.listing.names;
    scope_enter(session, SS_NONE);
    const Label *label = labels_variable(names->labels, names->scope, index);
    if (!label)
        return false;
    path->depth = 2;
    path->at[0] = 0;
    path->at[1] = label->slot;
    return true;
}
