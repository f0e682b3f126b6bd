/* Carrying the user's work over to an edited program. */
#include "debug/scope.h"
#include "debug/session.h"

#include <string.h>

static bool same_text(const Listing *old, size_t old_index, const Listing *new, size_t new_index) {
    Slice a = listing_text(old, old->entries.items[old_index].span);
    Slice b = listing_text(new, new->entries.items[new_index].span);
    return old->entries.items[old_index].starts == new->entries.items[new_index].starts &&a.size ==
           b.size &&memcmp(a.at, b.at, a.size) == 0;
}

static size_t apart(size_t a, size_t b) {
    return a > b ? a - b : b - a;
}

/*
 * An instruction before or after the edited stretch keeps its place. One inside it goes to the
 * nearest with the same text, or failing that to whatever now stands where it stood.
 */
static size_t follow(const ss_session *earlier, size_t index, const ss_session *session) {
    const Listing *old = &earlier->machine.listing;
    const Listing *new = &session->machine.listing;
    size_t old_end = listing_own_instructions(old);
    size_t new_end = new->entries.count;
    if (index >= old_end || !new_end)
        return SS_NONE;
    size_t start = 0;
    while (start < old_end && start < new_end && same_text(old, start, new, start))
        start++;
    while (old_end > start && new_end > start && same_text(old, old_end - 1, new, new_end - 1))
        old_end--, new_end--;
    if (index < start || index >= old_end)
        return index < start ? index : index - old_end + new_end;
    size_t best = SS_NONE;
    for (size_t i = start; i < new_end; i++)
        if (same_text(old, index, new, i) &&
            (best == SS_NONE || apart(i, index) < apart(best, index)))
            best = i;
    if (best == SS_NONE)
        best = MIN(MIN(index, new_end > start ? new_end - 1 : start), new->entries.count - 1);
    while (best && !new->entries.items[best].runs)
        best--;
    return best;
}

static bool inherit_names(ss_session *session, const ss_session *earlier) {
    const Listing *listing = &earlier->machine.listing;
    for (size_t i = 0; i < listing->names.count; i++)
        if (listing->names.items[i].given &&
            !names_add(session->machine.listing.memory, &session->machine.listing.names,
                       listing->names.items[i]))
            return false;
    return true;
}

/* A variable's slot may have moved, so what was said of it is read again. */
static void follow_variables(ss_session *session, const ss_session *earlier, Stop *stop) {
    const Names *names = &earlier->machine.listing.names;
    bool is_labelled = stop->kind == STOP_WATCH && stop->path.depth == 2 && !stop->path.at[0] &&
                       label_at(names, stop->path.at[1]);
    const char *name = is_labelled ? ss_name_of(earlier, &stop->path) : NULL;
    ss_path path;
    if (name && ss_parse_path(session, name, &path))
        stop->path = path;
    Condition fresh;
    scope_enter(session, stop->instruction);
    if (!stop->condition.words[0] || condition_parse(session, stop->condition.words, &fresh))
        return;
    condition_free(&stop->condition);
    stop->condition = fresh;
    stop->guard = condition_guard(session, &fresh);
}

bool session_inherit(ss_session *session, const ss_session *earlier) {
    const Tape *tape = &earlier->machine.tape;
    if (!inherit_names(session, earlier) ||
        !tape_give(&session->machine.tape, tape->input.items, tape->input.count))
        return false;
    session->machine.tape.input_ended = tape->input_ended;
    session->tally.kept = earlier->tally.kept && session->machine.options.history;

    session->stops.issued = earlier->stops.issued;
    for (size_t i = 0; i < earlier->stops.list.count; i++) {
        const Stop *old = &earlier->stops.list.items[i];
        Stop stop = *old;
        if (stop.kind == STOP_INSTRUCTION &&
            (stop.instruction = follow(earlier, old->instruction, session)) == SS_NONE)
            continue;
        condition_copy(&stop.condition, &old->condition);
        if (earlier->machine.listing.runtime)
            follow_variables(session, earlier, &stop);
        if (!stops_add(session, &stop))
            return false;
    }
    return true;
}
