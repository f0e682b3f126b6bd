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

void wish_for_stops(ss_session *session, Wish *wish) {
    const Stops *stops = &session->stops;
    wish->wants_all |= stops->stepwise;
    for (size_t i = 0; i < stops->list.count; i++)
        if (stops->list.items[i].kind == STOP_INSTRUCTION)
            wish_add(&session->machine.memory, wish, INDEX_RAN, stops->list.items[i].instruction,
                     stops->list.items[i].instruction);
    for (size_t i = 0; i < stops->alarms.count; i++)
        wish_for_alarm(session, wish, &stops->alarms.items[i], SS_NONE);
}
