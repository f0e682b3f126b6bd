/* Searching backwards: what to ask the index, and which steps to replay next. */

#include "debug/session.h"

Window window_before(const ss_session *session, const IndexQuery *query, uint64_t step,
                     uint64_t last_width) {
    enum { NARROWEST = 128, WIDENING = 16 };
    uint64_t to = index_latest(&session->index, query, step);
    assert(to <= step);
    uint64_t width = MAX(MIN(last_width, UINT32_MAX) * WIDENING, NARROWEST);
    uint64_t base = to ? history_point_before(session, to - 1)->steps : 0;
    return (Window){MAX(base, to - MIN(to, width)), to, width};
}

static void query_add_node(Memory *memory, IndexQuery *query, IndexKind kind,
                           const Watchpoint *watchpoint) {
    uint64_t whole = node_member(watchpoint->slot.root, WHOLE_ROOT),
             own = node_member(watchpoint->slot.root, watchpoint->slot.index);
    query_add(memory, query, kind, own == whole ? node_member(watchpoint->slot.root, 0) : own, own);
    query_add(memory, query, kind, whole, whole);
}

void query_add_watchpoint(ss_session *session, IndexQuery *query, const Watchpoint *watchpoint,
                          size_t unless) {
    Machine *machine = &session->machine;
    Memory *memory = &machine->memory;
    const Language *language = session->language;
    if (language->has_fast_loop && !watchpoint->on_any_write) {
        query_add_node(memory, query, INDEX_CHANGED, watchpoint);
        return;
    }
    query_add_node(memory, query, INDEX_AIMED, watchpoint);
    if (watchpoint->on_growth)
        query_add(memory, query, INDEX_AIMED, node_member(watchpoint->slot.root, GROWN_ROOT),
                  node_member(watchpoint->slot.root, GROWN_ROOT));
    for (size_t i = 0; i < machine->listing.entries.count; i++)
        if (i != unless && (!language->writes || language->writes(machine, i, watchpoint)))
            query_add(memory, query, INDEX_RAN, i, i);
}

static bool is_visit(const Machine *machine, const VisitQuery *visits) {
    if (visits->depth != SS_NONE && machine->depth != visits->depth)
        return false;
    for (size_t i = 0; i < visits->count; i++)
        if (machine->next == visits->instructions[i])
            return true;
    return false;
}

static uint64_t last_visit_in(ss_session *session, Window window, const VisitQuery *visits) {
    const Machine *machine = &session->machine;
    size_t floor = visits->depth == SS_NONE ? 0 : visits->depth + 1;
    uint64_t found = SS_UNSET;
    ss_status status = history_replay_to(session, window.from) ? SS_PAUSED : SS_LIMIT;
    while (status == SS_PAUSED && machine->steps < window.to) {
        if (is_visit(machine, visits))
            found = machine->steps;
        uint64_t until = machine->depth > visits->depth ? window.to : machine->steps + 1;
        status = history_advance(session, (RunRequest){.until = until, .floor = floor});
    }
    return found;
}

/* The last short part of the window in which any of them ran. Counting is quicker than stepping. */
static Window narrow(ss_session *session, Window window, const VisitQuery *visits) {
    enum { PART = 512 };
    Machine *machine = &session->machine;
    if (window.to - window.from <= PART || !history_replay_to(session, window.from))
        return window;
    Window last = {window.from, window.from, window.width};
    Tally tally = {.kept = true};
    uint64_t runs_before = 0;
    for (ss_status status = SS_PAUSED; status == SS_PAUSED && machine->steps < window.to;) {
        uint64_t from = machine->steps, runs = 0;
        status = history_advance(
            session, (RunRequest){.until = MIN(from + PART, window.to), .tally = &tally});
        for (size_t i = 0; i < visits->count; i++)
            runs += tally_count(&tally, visits->instructions[i]);
        if (runs > runs_before)
            last = (Window){from, machine->steps, window.width};
        runs_before = runs;
    }
    bool is_counted = tally.kept;
    LIST_FREE(&machine->memory, tally.counts);
    return is_counted ? last : window;
}

uint64_t search_visits(ss_session *session, const VisitQuery *visits) {
    Machine *machine = &session->machine;
    uint64_t found = SS_UNSET;
    IndexQuery query = {0};
    for (size_t i = 0; i < visits->count; i++)
        query_add(&machine->memory, &query, INDEX_RAN, visits->instructions[i],
                  visits->instructions[i]);
    Window window = {.from = machine->steps};
    while (found == SS_UNSET && session->history.cost < visits->most_cost &&
           (window = window_before(session, &query, window.from, window.width)).to > visits->from) {
        window.from = MAX(window.from, visits->from);
        if (visits->depth == SS_NONE)
            window = narrow(session, window, visits);
        if (window.from < window.to)
            found = last_visit_in(session, window, visits);
    }
    query_free(&machine->memory, &query);
    return found;
}

uint64_t search_visit(ss_session *session, size_t instruction, size_t depth) {
    uint64_t found = search_visits(session, &(VisitQuery){&instruction, 1, depth, 0, UINT64_MAX});
    return found == SS_UNSET ? 0 : found;
}

uint64_t search_saving(ss_session *session) {
    const Listing *listing = &session->machine.listing;
    size_t ran = session->machine.record.instruction;
    const MapResult *result = map_result(
        &listing->map, listing_in_runtime(listing, ran) ? frames_present(&session->machine) : ran);
    if (!result || result->saved_by == UNMAPPED)
        return 0;
    return search_visit(session, result->saved_by, frames_authors_depth(&session->machine));
}

uint64_t search_chosen_value(ss_session *session, const ss_path *node) {
    Machine *machine = &session->machine;
    const Listing *listing = &machine->listing;
    Scope scope = machine->chosen.scope;
    const Label *label = label_around(&listing->names, node);
    if (!label || label->routine != scope.routine || !machine->chosen.level ||
        frames_hold_slots(machine, scope_chosen_depth(session)))
        return machine->steps;
    size_t depth = MIN(frames_first_call(machine, scope_chosen_depth(session)), machine->depth);
    size_t saving = frames_position(machine, depth);
    while (listing_locals(listing, saving) >= LOCALS_SAVING)
        saving--;
    Excursion excursion;
    if (!history_leave(session, &excursion))
        return machine->steps;
    uint64_t step = search_visit(session, saving, depth);
    history_come_back(session, &excursion);
    return step;
}

void query_add_stops(ss_session *session, IndexQuery *query) {
    const Stops *stops = &session->stops;
    const Listing *listing = &session->machine.listing;
    query->wants_all |= stops->stepwise;
    for (size_t i = 0; i < stops->marks.count; i++)
        if (stops->marks.items[i])
            query_add(&session->machine.memory, query, INDEX_RAN, i, i);
    /* An instruction that loads code goes on reading in stretches where it did not begin. */
    query->wants_all |=
        stops->watches_reads && listing_own_instructions(listing) < listing->entries.count;
    for (size_t i = 0; i < stops->watchpoints.count; i++)
        query_add_watchpoint(session, query, &stops->watchpoints.items[i], SS_NONE);
}
