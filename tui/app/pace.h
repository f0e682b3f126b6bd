/* In a lesson, play waits for each note to be read. */
#ifndef APP_PACE_H
#define APP_PACE_H

#include "base/common.h"

typedef struct {
    uint64_t note; /* a hash of the one last seen */
    double shown_at;
} Pace;

/* Takes the note that is showing as read. */
void pace_start(Pace *pace, ss_session *session);

/* Whether the reader still needs time. `speed` is play's, in steps a second. */
bool pace_waits(Pace *pace, ss_session *session, double speed, double time);

#endif
