#include "debug/session.h"

void tally_reset(ss_session *session) {
    session->tally.counts.count = 0;
    session->tally.step = 0;
}

void tally_add(Memory *memory, Tally *tally, size_t instruction, uint64_t times) {
    while (tally->kept && tally->counts.count <= instruction)
        tally->kept = LIST_PUSH(memory, tally->counts, 0);
    if (tally->kept)
        tally->counts.items[instruction] += times;
}

uint64_t tally_count(const Tally *tally, size_t instruction) {
    if (!tally->kept)
        return SS_UNSET;
    return instruction < tally->counts.count ? tally->counts.items[instruction] : 0;
}

uint64_t ss_run_count(const ss_session *session, size_t instruction) {
    return tally_count(&session->tally, instruction);
}
