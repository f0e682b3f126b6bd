/* Made-up questions. Each is a short program, and its answer is what the last statement does. */
#ifndef TEACHING_DRILL_H
#define TEACHING_DRILL_H

#include "base/common.h"

typedef struct {
    Bytes setup, last; /* in the notation */
    Bytes words;       /* the question */
    const char *ask;
    uint64_t *asked; /* a hash of each question so far */
    size_t count;
} Drill;

enum { TOPICS = 5 };

/* SS_NONE for any other word. */
size_t topic_named(const char *word);

/* Levels are from 0, and the higher are harder. False if it has no new question on the topic. */
bool drill_make(Drill *drill, uint64_t *seed, size_t topic, unsigned level);
void drill_free(Drill *drill);

#endif
