#include "base/tape.h"

#include "base/memory.h"
#include <setscope/debug.h>
#include <stddef.h>
#include <string.h>

/* False if there is no room to keep it exactly. */
static bool keep_hit(Timeline *timeline, uint64_t step) {
    for (size_t i = 0; i < timeline->hit_count; i++)
        if (timeline->hits[i] == step)
            return true;
    if (timeline->hit_count == TIMELINE_HITS)
        return false;
    timeline->hits[timeline->hit_count++] = step;
    return true;
}

void timeline_mark(Timeline *timeline, uint64_t step, unsigned mark) {
    uint8_t *marks = timeline->marks;
    if (mark == SS_MARK_HIT && keep_hit(timeline, step))
        return;
    for (; step >> timeline->shift >= TIMELINE_BUCKETS; timeline->shift++) {
        for (size_t i = 0; i < TIMELINE_BUCKETS / 2; i++)
            marks[i] = marks[2 * i] | marks[2 * i + 1];
        memset(marks + TIMELINE_BUCKETS / 2, 0, TIMELINE_BUCKETS / 2);
    }
    marks[step >> timeline->shift] |= (uint8_t)mark;
}

unsigned timeline_marks(const Timeline *timeline, uint64_t from, uint64_t to) {
    unsigned marks = 0;
    for (uint64_t i = from >> timeline->shift; i <= to >> timeline->shift && i < TIMELINE_BUCKETS;
         i++)
        marks |= timeline->marks[i];
    for (size_t i = 0; i < timeline->hit_count; i++)
        marks |= timeline->hits[i] >= from && timeline->hits[i] <= to ? SS_MARK_HIT : 0U;
    return marks;
}

void timeline_clear_after(Timeline *timeline, uint64_t step) {
    for (uint64_t i = (step >> timeline->shift) + 1; i < TIMELINE_BUCKETS; i++)
        timeline->marks[i] = 0;
    for (size_t i = timeline->hit_count; i--;)
        if (timeline->hits[i] > step)
            timeline->hits[i] = timeline->hits[--timeline->hit_count];
}
