#include "debug/scope.h"

#include "debug/session.h"

/* In one of the compiler's routines, the present is the statement that called it. */
void scope_enter(ss_session *session, size_t instruction) {
    Listing *listing = &session->machine.listing;
    size_t at = instruction == SS_NONE ? session->machine.next : instruction;
    for (size_t depth = session->machine.depth;
         instruction == SS_NONE && depth && listing_in_runtime(listing, at);)
        at = ss_call_at(session, --depth, NULL).site;
    listing->names.scope = at < listing->entries.count ? listing->entries.items[at].routine : 0;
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
    for (int local = 1; names->labels && local >= 0; local--) {
        for (size_t i = 0; i < names->labels->count && names->labels->items[i].kind <= LABEL_LOCAL;
             i++) {
            const Label *label = &names->labels->items[i];
            bool is_wanted =
                local ? label->routine && label->routine == names->scope : !label->routine;
            if (is_wanted && !index--) {
                path->depth = 2;
                path->at[0] = 0;
                path->at[1] = label->slot;
                return true;
            }
        }
    }
    return false;
}
