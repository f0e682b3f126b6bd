/* What writes, reads and calls a node: by the program's text, and by replaying the run. */
#include "debug/session.h"

#include <setscope/history.h>

bool ss_defines_routine(ss_session *session, size_t instruction) {
    const SourceMap *map = &session->machine.listing.map;
    const References *references = session->language->references;
    if (instruction >= session->machine.shown)
        return false;
    if (references)
        return references->defines(&session->machine, instruction);
    size_t at;
    BISECT(at, map->routines.count,
           map->routines.items[at].head == UNMAPPED || map->routines.items[at].head < instruction);
    return at < map->routines.count && map->routines.items[at].head == instruction;
}

unsigned ss_references(ss_session *session, size_t instruction, const ss_path *node) {
    const References *references = session->language->references;
    if (!references || !node->depth || instruction >= session->machine.shown)
        return 0;
    return references->named(&session->machine, instruction, node);
}

/* Taking a root whole reads none of its slots, and making it afresh writes those that change. */
static bool is_use(ss_session *session, const ss_path *node, ss_access access,
                   const ss_path *touched) {
    if (touched->at[0] != node->at[0])
        return false;
    if (node->depth == 1 || touched->depth > 1)
        return node->depth == 1 || touched->at[1] == node->at[1];
    if (!(session->language->slotted_roots >> node->at[0] & 1))
        return true;
    return access == SS_WRITE &&
           session->language->changed(&session->machine, &(ss_path){2, {node->at[0], node->at[1]}});
}

static unsigned uses_in_step(ss_session *session, const ss_path *node) {
    const References *references = session->language->references;
    unsigned uses = references && references->called(&session->machine, node) ? SS_CALLS : 0;
    ss_access access;
    ss_path touched;
    for (size_t i = 0; ss_touch_at(session, i, &access, &touched); i++)
        if (is_use(session, node, access, &touched))
            uses |= access == SS_WRITE ? SS_WRITES : SS_READS;
    return uses;
}

/* A step that takes a root whole has no need of a pointer to get at what is in it. */
static bool touches_slot(const ss_session *session, const ss_path *node, unsigned use) {
    ss_access access;
    ss_path touched;
    for (size_t i = 0; node->depth > 1 && ss_touch_at(session, i, &access, &touched); i++)
        if (touched.depth > 1 && touched.at[0] == node->at[0] && touched.at[1] == node->at[1] &&
            (access == SS_WRITE) == (use == SS_WRITES))
            return true;
    return false;
}

static bool is_by_pointer(ss_session *session, const ss_path *node, unsigned use) {
    return session->language->references && (use == SS_CALLS || touches_slot(session, node, use)) &&
           !(ss_references(session, ss_last_instruction(session), node) & use);
}

uint64_t ss_find_references(ss_session *session, const ss_path *node, uint64_t from,
                            void (*visit)(void *user, size_t instruction, unsigned use),
                            void *user) {
    Machine *machine = &session->machine;
    Excursion excursion;
    uint64_t end = session->history.furthest, reached = from;
    if (!node->depth || from >= end || !history_leave(session, &excursion))
        return from;
    bool goes_on = history_replay_to(session, from);
    /* Getting here may have cost a whole interval, so several are spent on the looking. */
    uint64_t most_cost = session->history.cost + 4 * session->history.interval;
    while (goes_on && reached < end && session->history.cost < most_cost) {
        goes_on =
            history_advance(session, (RunRequest){.until = end, .records = true}) == SS_PAUSED;
        if (machine->steps == reached)
            continue;
        reached = machine->steps;
        unsigned uses = uses_in_step(session, node);
        for (unsigned use = SS_WRITES; use <= uses; use *= 2)
            if (uses & use)
                visit(user, ss_last_instruction(session),
                      is_by_pointer(session, node, use) ? use | SS_BY_POINTER : use);
    }
    history_come_back(session, &excursion);
    return reached;
}
