/* Where notable steps fell, in fixed space: its buckets widen as the run grows. */
#ifndef BASE_TIMELINE_H
#define BASE_TIMELINE_H

#include <stddef.h>
#include <stdint.h>

enum { TIMELINE_BUCKETS = 2048, TIMELINE_HITS = 256 };

typedef struct {
    uint8_t marks[TIMELINE_BUCKETS];
    unsigned shift;               /* a bucket holds 2^shift steps */
    uint64_t hits[TIMELINE_HITS]; /* the first are kept exactly, for a close look */
    size_t hit_count;
} Timeline;

void timeline_mark(Timeline *timeline, uint64_t step, unsigned mark);
unsigned timeline_marks(const Timeline *timeline, uint64_t from, uint64_t to);
void timeline_clear_after(Timeline *timeline, uint64_t step);

#endif
