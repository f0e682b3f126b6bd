/* The inside of a session. Everything in this folder knows a language only through its table. */
#ifndef DEBUG_SESSION_H
#define DEBUG_SESSION_H

#include "debug/excursion.h"
#include "debug/history.h"
#include "debug/index.h"
#include "debug/motion.h"
#include "debug/recent.h"
#include "debug/stops.h"
#include "debug/tally.h"
#include "languages/table.h"

struct ss_session {
    Machine machine;
    const Dialect *dialect;
    const Language *language;

    ss_status state;
    ss_status ending; /* SS_FINISHED or SS_HALTED if the present step ended the program */
    History history;
    Index index;
    Motion motion;
    Recent recent;
    Tally tally;
    Profile profile;
    Stops stops;
    Scene *scene; /* made when it is first wanted */
    char arrival[256];
    char note[512];    /* see ss_stop_note */
    char refusal[256]; /* the reason that a function of debug.h last returned */
};

const char *session_refuse(ss_session *session, const char *format, ...) SS_PRINTF(2);

/* Adds a clause to the note, if there is room. */
void session_note(ss_session *session, const char *format, ...) SS_PRINTF(2);

/* Whether the recorded step wrote at, above or below the path. */
bool session_wrote(const ss_session *session, const ss_path *path);

/* For a formula that is asked in this scope. */
Environment session_environment(ss_session *session, Scope scope);

/* Returns NULL, and then the formula must be freed; or the reason why it cannot be read. */
const char *session_parse(ss_session *session, const Environment *environment, const char *words,
                          Formula *formula);

/* Drops the input from this position on, and all that is known of the run after this step. */
void session_forget_future(ss_session *session, uint64_t position);

/* Copies an earlier version's given names, input, breakpoints and watches. */
bool session_inherit(ss_session *session, const ss_session *earlier);

#endif
