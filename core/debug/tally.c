#include "debug/session.h"

void tally_reset(ss_session *session) {
    session->tally.counts.count = 0;
    session->tally.step = 0;
}

void tally_add(ss_session *session, size_t instruction, uint64_t times) {
    Tally *tally = &session->tally;
    while (tally->kept && tally->counts.count <= instruction)
        tally->kept = LIST_PUSH(&session->machine.memory, tally->counts, 0);
    if (tally->kept)
        tally->counts.items[instruction] += times;
}

uint64_t ss_run_count(const ss_session *session, size_t instruction) {
    const Tally *tally = &session->tally;
    if (!tally->kept)
        return SS_UNSET;
    return instruction < tally->counts.count ? tally->counts.items[instruction] : 0;
}
