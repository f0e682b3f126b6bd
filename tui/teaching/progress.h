/* Which exercises of the bundled lessons have been passed. No fault with its file stops anything.
 */
#ifndef TEACHING_PROGRESS_H
#define TEACHING_PROGRESS_H

#include "base/common.h"

enum { MOST_EXERCISES = 64 };

typedef struct {
    char lesson[64];
    size_t exercises;
    uint64_t passed; /* a bit for each */
} Standing;

/* {0} keeps no file. */
typedef struct {
    char *path;
    ss_text *warnings; /* NULL once one has been given */
    Standing *items;
    size_t count;
} Progress;

/* Reads the user's file, and keeps it up to date from now on, or warns that it cannot. */
void progress_open(Progress *progress, ss_text *warnings);
void progress_free(Progress *progress);

/* A lesson with no exercises is passed by reaching its end, as exercise 0 of 0. */
void progress_pass(Progress *progress, const char *lesson, size_t exercise, size_t exercises);

/* "✓", "2/5", or nothing. */
void describe_progress(const Progress *progress, const char *lesson, ss_text *text);

#endif
