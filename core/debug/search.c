#include "debug/search.h"

#include "debug/session.h"

Window window_before(const ss_session *session, const Wish *wish, uint64_t step,
                     uint64_t last_width) {
    enum { NARROWEST = 128, WIDENING = 16 };
    uint64_t to = index_latest(&session->index, wish, step);
    assert(to <= step);
    uint64_t width = MAX(MIN(last_width, UINT32_MAX) * WIDENING, NARROWEST);
    return (Window){to ? MAX(history_base(session, to - 1), to - MIN(to, width)) : 0, to, width};
}

Alarm alarm_for(const ss_path *path, bool on_any_write) {
    return (Alarm){path->at[0], path->depth > 1 ? path->at[1] : SS_UNSET, on_any_write,
                   on_any_write};
}

static void wish_for_node(Memory *memory, Wish *wish, IndexKind kind, const Alarm *alarm) {
    uint64_t whole = node_member(alarm->root, WHOLE_ROOT),
             own = node_member(alarm->root, alarm->index);
    wish_add(memory, wish, kind, own == whole ? node_member(alarm->root, 0) : own, own);
    wish_add(memory, wish, kind, whole, whole);
}

void wish_for_alarm(ss_session *session, Wish *wish, const Alarm *alarm, size_t unless) {
    Machine *machine = &session->machine;
    Memory *memory = &machine->memory;
    const Language *language = session->language;
    if (language->runs_unattended && !alarm->on_any_write) {
        wish_for_node(memory, wish, INDEX_CHANGED, alarm);
        return;
    }
    wish_for_node(memory, wish, INDEX_AIMED, alarm);
    if (alarm->on_growth)
        wish_add(memory, wish, INDEX_AIMED, node_member(alarm->root, GROWN_ROOT),
                 node_member(alarm->root, GROWN_ROOT));
    for (size_t i = 0; i < machine->listing.entries.count; i++)
        if (i != unless && (!language->writes || language->writes(machine, i, alarm)))
            wish_add(memory, wish, INDEX_RAN, i, i);
}

uint64_t search_visit(ss_session *session, size_t instruction, size_t depth) {
    Machine *machine = &session->machine;
    uint64_t found = 0;
    Wish wish = {0};
    wish_add(&machine->memory, &wish, INDEX_RAN, instruction, instruction);
    for (Window window = {.from = machine->steps};
         !found && (window = window_before(session, &wish, window.from, window.width)).to;) {
        ss_status status = history_replay_to(session, window.from) ? SS_PAUSED : SS_LIMIT;
        while (status == SS_PAUSED && machine->steps < window.to) {
            if (machine->next == instruction && machine->depth == depth)
                found = machine->steps;
            uint64_t until = machine->depth > depth ? window.to : machine->steps + 1;
            status = history_advance(session, (RunRequest){.until = until, .floor = depth + 1});
        }
    }
    wish_free(&machine->memory, &wish);
    return found;
}

uint64_t search_chosen_value(ss_session *session, const ss_path *node) {
    Machine *machine = &session->machine;
    const Listing *listing = &machine->listing;
    Scope scope = machine->chosen.scope;
    const Label *label =
        node->depth > 1 && !node->at[0] ? label_at(&listing->names, node->at[1]) : NULL;
    if (!label || label->routine != scope.routine || (!scope.list && !scope.is_lost))
        return machine->steps;
    CallStack calls = session_calls(session);
    size_t depth = MIN(frames_first_call(calls, scope_chosen_depth(session)), machine->depth);
    size_t saving = frames_position(calls, depth);
    while (listing_locals(listing, saving) >= LOCALS_SAVING)
        saving--;
    Excursion excursion;
    if (!history_leave(session, &excursion))
        return machine->steps;
    uint64_t step = search_visit(session, saving, depth);
    history_come_back(session, &excursion);
    return step;
}

void wish_for_stops(ss_session *session, Wish *wish) {
    const Stops *stops = &session->stops;
    const Listing *listing = &session->machine.listing;
    wish->wants_all |= stops->stepwise;
    for (size_t i = 0; i < stops->marks.count; i++)
        if (stops->marks.items[i])
            wish_add(&session->machine.memory, wish, INDEX_RAN, i, i);
    /* An instruction that loads code goes on reading in stretches where it did not begin. */
    wish->wants_all |=
        stops->watches_reads && listing_own_instructions(listing) < listing->entries.count;
    for (size_t i = 0; i < stops->alarms.count; i++)
        wish_for_alarm(session, wish, &stops->alarms.items[i], SS_NONE);
}
