#include "app/pace.h"

#include "panes/pane.h"

/* 200 words a minute, at play's first speed of 4 steps a second. */
#define STEPS_FOR_A_WORD 1.2

bool pace_waits(Pace *pace, ss_session *session, double speed, double time) {
    ss_text note = {0};
    describe_narration(session, &note);
    uint64_t hash = 0, words = note.length > 0;
    for (size_t i = 0; i < note.length; i++) {
        hash = hash * 1099511628211U + (unsigned char)note.bytes[i];
        words += note.bytes[i] == ' ';
    }
    ss_text_free(&note);
    if (hash != pace->note)
        *pace = (Pace){hash, time};
    return time < pace->shown_at + STEPS_FOR_A_WORD * (double)words / speed;
}

void pace_start(Pace *pace, ss_session *session) {
    pace_waits(pace, session, 1, 0);
    pace->shown_at = -1e9;
}
