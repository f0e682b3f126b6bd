/* Breakpoints and watches. */
#ifndef DEBUG_STOPS_H
#define DEBUG_STOPS_H

#include "base/memory.h"
#include "debug/condition.h"

typedef enum { STOP_INSTRUCTION, STOP_IO, STOP_WATCH } StopKind;

typedef struct {
    unsigned number;
    StopKind kind;
    size_t instruction;
    ss_path path;
    Condition condition;
    Guard guard; /* it accepts nothing if the condition is not one for a guard */
} Stop;

typedef struct {
    LIST(Stop) list;
    unsigned issued;
    size_t latest; /* the index of the one last set */
    /* Worked out from the list, for the run loop. */
    LIST(uint8_t) marks;
    LIST(Guard) guards;
    LIST(Alarm) alarms;
    bool stepwise; /* one can fire where no mark is: after I/O, or on entering loaded code */

} Stops;

/* Takes over the stop's condition, even when it fails for want of memory. */
bool stops_add(ss_session *session, Stop *stop);

/* Whether the step just run ends a motion. `events` is the event count before it. */
bool stops_hit(ss_session *session, uint64_t events, bool announce);

void stops_close(ss_session *session);

#endif
