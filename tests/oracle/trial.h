/* One program, taken through one script by the debugger and the oracle together. */
#ifndef ORACLE_TRIAL_H
#define ORACLE_TRIAL_H

#include "chronicle.h"
#include "generate.h"

enum { ACTIONS = 24, MOST_POINTS = 5, MOST_LINES = 4096 };

/* All that decides a trial. Shrinking leaves out lines and actions, and changes nothing else. */
typedef struct {
    uint64_t seed;
    const char *path; /* of the program, or NULL to generate one */
    bool skips_line[MOST_LINES], skips_action[ACTIONS];
    bool is_told; /* the program and the script are printed as they go */
} Plan;

/* What the debugger showed at a step, to be held to a plain run that stops there. */
typedef struct {
    uint64_t step;
    ss_text text;
} Claim;

typedef struct {
    const Plan *plan;
    Writer dice;
    ss_text source, typed, input;
    Subject subject;
    Node nodes[NODES];
    Chronicle chronicle;

    ss_session *session;
    Breakpoint points[MOST_POINTS];
    size_t point_count;
    size_t sought; /* the node of the last motion, if that was to a write; else SS_NONE */
    bool keeps_counts;
    bool is_starved; /* an allocation has failed, so the counts may have been given up */
    unsigned interruptions;
    uint64_t delivered; /* bytes of output */
    LIST(Claim) claims;
    Memory memory;
} Trial;

typedef struct {
    uint64_t loaded, steps, checks;
} Totals;

/* Ends the process if the two disagree. */
void run_trial(const Plan *plan, Totals *totals);

/* Prints a line of the script, if the plan wants that. */
void tell(const Trial *trial, const char *format, ...) SS_PRINTF(2);

/* Gives a newly loaded session the short intervals of a trial. */
void trial_adopt(Trial *trial, ss_session *session);

/* Works until the motion is over, giving input as it is asked for. */
ss_status trial_settle(Trial *trial);

/* Writes the chronicle again, for the subject as it now is. False if that does not load. */
bool trial_rewrite(Trial *trial);

/* In actions.c: does one thing that a user might, and checks the answer. */
void take_action(Trial *trial);

/* In questions.c: these ask, and must leave the session where it was. */
void ask_why(Trial *trial);
void ask_reasons(Trial *trial);
void check_repeats(Trial *trial, const ss_question *question); /* in reasons.c */
void ask_condition(Trial *trial);
void ask_survey(Trial *trial);
void ask_frames(Trial *trial);
void ask_references(Trial *trial);

/* A node whose every value the oracle knows, or SS_NONE. */
size_t choose_known_node(Trial *trial);

/* In conditions.c: appends its words. It may come out as no condition at all. */
Condition choose_condition(Trial *trial, ss_text *words);
bool is_condition_known(const Trial *trial, const Condition *condition);

/* In edits.c: these change the program, and load it again. */
void type_line(Trial *trial);
void undo_line(Trial *trial);
void reload(Trial *trial);
void mend_input(Trial *trial);

/* There too: these edit the run. */
void set_node(Trial *trial);
void unset_node(Trial *trial);
void try_line(Trial *trial);

/* In actions.c too: goes to a step, or as near as the run gets. */
void seek_step(Trial *trial, uint64_t step);
size_t choose_frame(Trial *trial); /* gives its level, which is often 0 */
void remove_point(Trial *trial, size_t index);

/* In checks.c. */
void check_state(Trial *trial);
void check_present(Trial *trial);
void check_claims(Trial *trial);
void check_profile(Trial *trial);
void look_around(Trial *trial);

#endif
