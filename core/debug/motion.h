/* A motion in progress. */
#ifndef DEBUG_MOTION_H
#define DEBUG_MOTION_H

#include "base/language.h"
#include "debug/index.h"
#include <setscope/debug.h>

typedef enum {
    IDLE,
    GOING,     /* forward, until a step of interest */
    SEARCHING, /* backward for one, by replaying ever earlier stretches */
    COUNTING,  /* replaying the steps between the tally and the target */
    ARRIVING   /* at the target, with its step recorded */
} Phase;

/* Where the run is to a reader of the rows, for whom a block is part of its subroutine. */
typedef struct {
    bool begins_row;
    size_t routine; /* whose rows have the next instruction */
    size_t depth;   /* of the frame in which that routine began */
    bool is_called; /* that frame was made by a call that is no block's */
} RowPosition;

/* Where a motion ends, if no breakpoint, write or last step comes first. */
typedef enum {
    TO_DEPTH,         /* the stack is shallower than `depth_under`; if that is 0, it never is */
    TO_ANY_STATEMENT, /* one of the author's begins */
    TO_OWN_STATEMENT, /* in a structured program, one begins that is in no call above `base` */
    TO_OWN_ROW        /* a row begins that is in no call made from `row`, where the motion began */
} Destination;

typedef struct {
    Phase phase;
    uint64_t origin;

    /* What is of interest. */
    uint64_t last; /* going ends here at the latest */
    Destination destination;
    size_t depth_under; /* steps are looked at only while the stack is shallower than this */
    size_t base;
    bool began_in_routine; /* of the compiler's */
    RowPosition row;
    bool heeds_stops;
    bool seeks_write; /* to `path` */
    ss_path path;
    Watchpoint write;
    uint64_t
        edit; /* the step of the latest edit there, which only a later write beats; or SS_UNSET */
    IndexQuery query;
    uint64_t width; /* of the latest window searched */

    uint64_t from, to; /* the stretch being searched is (from, to]; others replay up to `from` */
    uint64_t target;   /* while searching, the latest find, or SS_UNSET */
    ss_status outcome; /* the state to be in on arrival */
    bool cancelled;
} Motion;

void motion_end(ss_session *session, ss_status state);

#endif
