#include "debug/session.h"

void tally_reset(ss_session *session) {
    session->tally.counts.count = 0;
    session->tally.step = 0;
}

size_t tally_subject(const Machine *machine) {
    return machine->midway ? SS_NONE : machine->next;
}

void tally_add(ss_session *session, size_t instruction, bool backwards) {
    Tally *tally = &session->tally;
    while (instruction != SS_NONE && tally->kept && tally->counts.count <= instruction)
        tally->kept = LIST_PUSH(&session->machine.memory, tally->counts, 0);
    if (instruction != SS_NONE && tally->kept)
        tally->counts.items[instruction] += backwards ? UINT64_MAX : 1;
}

uint64_t ss_run_count(const ss_session *session, size_t instruction) {
    const Tally *tally = &session->tally;
    if (!tally->kept)
        return SS_UNSET;
    return instruction < tally->counts.count ? tally->counts.items[instruction] : 0;
}
