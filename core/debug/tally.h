/* How often each instruction has run. Motions bring it to the step that they end at. */
#ifndef DEBUG_TALLY_H
#define DEBUG_TALLY_H

#include "base/machine.h"

typedef struct {
    LIST(uint64_t) counts;
    uint64_t step; /* the counts are of the steps up to this one */
    uint64_t end;  /* while counting, where the replay ends */
    bool kept;
} Tally;

void tally_reset(ss_session *session);

/* `times` wraps round, to take some away. Turns the tally off if memory runs out. */
void tally_add(Memory *memory, Tally *tally, size_t instruction, uint64_t times);
uint64_t tally_count(const Tally *tally, size_t instruction);

#endif
