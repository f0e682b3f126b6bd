#include "debug/history.h"

#include <string.h>

void recent_note(Recent *recent, const Machine *machine) {
    const Record *record = &machine->record;
    if (!recent->steps)
        return;
    RecentStep *step = &recent->steps[machine->steps % RECENT_STEPS];
    step->step = machine->steps;
    step->instruction = record->instruction;
    step->count = MIN(record->count, RECENT_TOUCHES);
    memcpy(step->touches, record->touches, step->count * sizeof(Touch));
    /* Of a long chain, the end matters most. */
    if (record->count > RECENT_TOUCHES)
        step->touches[RECENT_TOUCHES - 1] = record->touches[record->count - 1];
    recent->ranked_at = 0;
}

static uint64_t window_start(uint64_t step) {
    return step - MIN(step, RECENT_STEPS) + 1;
}

uint64_t recent_first_gap(const Recent *recent, uint64_t floor, uint64_t step) {
    for (uint64_t at = MAX(window_start(step), floor + 1); recent->steps && at < step; at++)
        if (recent->steps[at % RECENT_STEPS].step != at)
            return at;
    return step;
}

void recent_forget_after(Recent *recent, uint64_t step) {
    for (size_t i = 0; recent->steps && i < RECENT_STEPS; i++)
        if (recent->steps[i].step > step)
            recent->steps[i].step = 0;
    recent->ranked_at = 0;
}

/* The ranking stays sorted. Of two that are used alike, the one counted first comes first. */
static void count_use(Recent *recent, Slot node) {
    size_t at = 0;
    while (at < recent->ranked && !slots_equal(recent->ranking[at].node, node))
        at++;
    if (at == RECENT_NODES)
        return;
    size_t uses = at < recent->ranked ? recent->ranking[at].uses + 1 : 1;
    recent->ranked = MAX(recent->ranked, at + 1);
    for (; at && recent->ranking[at - 1].uses < uses; at--)
        recent->ranking[at] = recent->ranking[at - 1];
    recent->ranking[at].node = node;
    recent->ranking[at].uses = uses;
    assert(at + 1 == recent->ranked || uses >= recent->ranking[at + 1].uses);
}

const Slot *recent_node(Recent *recent, uint64_t step, size_t index) {
    if (!recent->steps || !step)
        return NULL;
    if (recent->ranked_at != step) {
        recent->ranked = 0;
        recent->ranked_at = step;
        for (uint64_t at = step; at >= window_start(step); at--) {
            const RecentStep *known = &recent->steps[at % RECENT_STEPS];
            for (size_t i = 0; known->step == at && i < known->count; i++)
                count_use(recent, known->touches[i].slot);
        }
    }
    return index < recent->ranked ? &recent->ranking[index].node : NULL;
}

size_t recent_instruction(const Recent *recent, uint64_t step) {
    return recent->steps && step && recent->steps[step % RECENT_STEPS].step == step
               ? recent->steps[step % RECENT_STEPS].instruction
               : SS_NONE;
}
