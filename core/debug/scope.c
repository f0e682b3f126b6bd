/* The frame that the user has chosen, and whose locals it sees. */
#include "debug/session.h"

/* The innermost frame has its locals in their slots, but for any that have no value. */
static Scope present_scope(Machine *machine) {
    return listing_scope(&machine->listing, frames_present(machine), false);
}

void scope_choose(ss_session *session, size_t level) {
    Machine *machine = &session->machine;
    machine->chosen = (ChosenFrame){.level = level};
    Scope scope =
        level ? frames_scope(machine, scope_chosen_depth(session)) : present_scope(machine);
    if (level || scope.unkept || scope.unset)
        machine->chosen.scope = scope;
}

bool ss_choose_frame(ss_session *session, size_t level) {
    if (level > session->machine.depth || session->state == SS_RUNNING)
        return false;
    scope_choose(session, level);
    return true;
}

size_t ss_chosen_frame(const ss_session *session) {
    return session->machine.chosen.level;
}

size_t scope_chosen_depth(ss_session *session) {
    Machine *machine = &session->machine;
    return MIN(machine->depth - machine->chosen.level, frames_authors_depth(machine));
}

Scope scope_chosen(ss_session *session) {
    Machine *machine = &session->machine;
    return machine->chosen.level ? machine->chosen.scope : present_scope(machine);
}

bool ss_variable_at(ss_session *session, size_t index, ss_path *path) {
    const Labels *labels = session->machine.listing.names.labels;
    const Label *label = labels_variable(labels, scope_chosen(session).routine, index);
    if (!label)
        return false;
    path->depth = 2;
    path->at[0] = 0;
    path->at[1] = label->slot;
    return true;
}

ss_owner ss_owner_of(const ss_session *session, const ss_path *path) {
    const Listing *listing = &session->machine.listing;
    const Label *label = label_of_node(&listing->names, path);
    if (!listing->map.is_structured)
        return SS_AUTHORS;
    if (label && label->elements)
        return SS_ARRAY;
    /* Every statement works in the other roots. */
    return path->at[0] || (label && label->kind >= LABEL_RESULT) ? SS_COMPILERS : SS_AUTHORS;
}

size_t scope_chosen_call(ss_session *session) {
    return frames_enclosing(&session->machine, scope_chosen_depth(session), false);
}
