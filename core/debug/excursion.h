/* Looking at other steps, and coming back as if nothing had happened. */
#ifndef DEBUG_EXCURSION_H
#define DEBUG_EXCURSION_H

#include "debug/history.h"

typedef struct {
    Checkpoint present;
    ss_problem problem;
    ChosenFrame chosen;
    ss_status ending;
    uint64_t unsaved;
    bool (*interrupted)(void *user);
    bool recorded, failed, was_away;
} Excursion;

/* False if there is no history, or no memory to leave with. Excursions may nest. */
bool history_leave(ss_session *session, Excursion *excursion);
void history_come_back(ss_session *session, Excursion *excursion);

/* These find it by replay if the log does not hold it. NULL if that fails. */
const Event *history_event(ss_session *session, uint64_t number);
const Line *history_line(ss_session *session, uint64_t number);

#endif
