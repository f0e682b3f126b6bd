/* A stretch of the run as columns: the stack, some nodes' values, and the I/O in each. */
#ifndef CHARTS_SAMPLES_H
#define CHARTS_SAMPLES_H

#include "base/common.h"

enum { MOST_LEVELS = 8, MOST_SERIES = 20, MOST_READINGS = 8, ROUTINE_NAME_SIZE = 48 };

typedef struct {
    uint64_t identity; /* the same in two samples only if it is the very same call */
    uint64_t turns;
    bool is_counted; /* `turns` is its last, and not just the latest seen */
    bool is_loop;    /* the call was seen to begin a routine again, and not just to hand over */
    size_t routine;
    char name[ROUTINE_NAME_SIZE];
} Level;

typedef struct {
    uint64_t step, read, written;
    size_t depth; /* which may be more than there are levels */
    Level levels[MOST_LEVELS];
    double values[MOST_SERIES][MOST_READINGS]; /* up to its step; NAN where there is no number */
} Sample;

typedef struct {
    uint64_t from, to;
    ss_path series[MOST_SERIES];
    size_t series_count;
    Sample start; /* at `from` */
    Sample *items;
    size_t count, readings; /* the second is of each value, in each sample */
} Samples;

/* Takes up to `most` samples of the steps (from, to], of the series that are already set. */
void samples_take(Samples *samples, ss_session *session, uint64_t from, uint64_t to, size_t most,
                  bool ascii);

/* Finds how many turns the longest loops really made, for about this many seconds at most. */
void samples_count_turns(Samples *samples, ss_session *session, double seconds);

/* The end of the samples from this one on that are in one loop, or one routine of one call. */
size_t samples_call_end(const Samples *samples, size_t first, size_t level);

typedef struct {
    double low, high; /* the first is above the second if there is no number at all */
} Range;

Range samples_range(const Samples *samples, size_t series);

/* Where a value lies in the range, from 0 to 1. */
static inline double range_share(Range range, double value) {
    return range.high > range.low ? (value / 2 - range.low / 2) / (range.high / 2 - range.low / 2)
                                  : 0;
}

/* The readings of a series, one after another. */
static inline double samples_reading(const Samples *samples, size_t series, size_t reading) {
    return samples->items[reading / samples->readings].values[series][reading % samples->readings];
}

/* Chooses series, leaving out constants, flags, scratch space and twins. Gives how many. */
size_t samples_choose(const Samples *samples, ss_path *chosen, size_t most);

#endif
