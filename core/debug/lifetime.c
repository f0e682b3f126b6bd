/*
 * A watch on a local belongs to one call of its proc. Frames have no identity, so the call is known
 * by its depth and the steps that it lasts for. Its beginning is searched for when the watch is
 * set. Its end is found as the run goes: every step up to `seen_to` has been run with a floor that
 * would have paused at the return.
 */
#include "debug/session.h"

Lifetime lifetime_of_local(ss_session *session, const ss_path *path) {
    Machine *machine = &session->machine;
    const Label *label = label_of_node(&machine->listing.names, path);
    if (!label || !label->routine || label->routine != scope_chosen(session).routine)
        return (Lifetime){0};
    size_t depth = scope_chosen_call(session);
    /* A proc's head is in its scope, though the main program runs that. */
    if (!depth)
        return (Lifetime){0};
    Lifetime lifetime = {.depth = depth, .began = machine->steps, .seen_to = machine->steps};
    Excursion excursion;
    if (history_leave(session, &excursion)) {
        lifetime.began =
            search_visit(session, ss_call_at(session, depth - 1, NULL).site, depth - 1);
        history_come_back(session, &excursion);
    }
    return lifetime;
}

/* A run pauses only as its stack drops below `floor`. Once below, it must go step by step. */
void lifetime_limit(const Lifetime *lifetime, const Machine *machine, RunRequest *request) {
    if (machine->steps < lifetime->seen_to)
        request->until = MIN(request->until, lifetime->seen_to);
    if (machine->steps != lifetime->seen_to || lifetime->is_over)
        return;
    request->floor = MAX(request->floor, lifetime->depth);
    if (machine->depth < lifetime->depth)
        request->until = machine->steps + 1;
}

void lifetime_follow(Lifetime *lifetime, const Machine *machine, uint64_t before) {
    if (!lifetime->depth || lifetime->is_over || before != lifetime->seen_to)
        return;
    lifetime->seen_to = machine->steps;
    lifetime->is_over =
        machine->depth < lifetime->depth && listing_is_settled(&machine->listing, machine->next);
}

void lifetime_catch_up(ss_session *session, Lifetime *lifetime) {
    Machine *machine = &session->machine;
    uint64_t now = machine->steps;
    Excursion excursion;
    if (!lifetime->depth || lifetime->is_over || lifetime->seen_to >= now ||
        !history_leave(session, &excursion))
        return;
    ss_status status = history_replay_to(session, lifetime->seen_to) ? SS_PAUSED : SS_LIMIT;
    while (status == SS_PAUSED && machine->steps < now && !lifetime->is_over) {
        uint64_t before = machine->steps;
        RunRequest request = {.until = now};
        lifetime_limit(lifetime, machine, &request);
        status = history_advance(session, request);
        lifetime_follow(lifetime, machine, before);
    }
    history_come_back(session, &excursion);
}

void lifetime_forget_after(Lifetime *lifetime, uint64_t step) {
    if (step <= lifetime->began && step < lifetime->seen_to)
        *lifetime = (Lifetime){0};
    else if (step < lifetime->seen_to)
        *lifetime = (Lifetime){lifetime->depth, lifetime->began, step, false};
}

/* One instruction puts a single local back. The compiler's routines save and put back an array. */
static bool moves_local(ss_session *session) {
    const Listing *listing = &session->machine.listing;
    size_t ran = session->machine.record.instruction;
    const MapResult *result = map_result(&listing->map, ran);
    if (result)
        return result->saved_by != UNMAPPED;
    return listing_in_runtime(listing, ran) &&
           listing_locals(listing, frames_present(&session->machine)) >= LOCALS_SAVING;
}

bool lifetime_owns_access(ss_session *session, const Lifetime *lifetime, const Label *local) {
    Machine *machine = &session->machine;
    if (moves_local(session))
        return false;
    if (!lifetime->depth)
        return true;
    if (machine->steps <= lifetime->began || machine->steps > lifetime->seen_to)
        return false;
    if (machine->depth < lifetime->depth)
        return listing_routine(&machine->listing, machine->record.instruction) == local->routine;
    /* A statement can name only the locals of its own call. A pointer can reach any. */
    if (listing_origin(&machine->listing, machine->record.instruction) == FROM_COMPILER &&
        frames_authors_call(machine) != lifetime->depth)
        return false;
    return frames_hold_slots(machine, lifetime->depth);
}
