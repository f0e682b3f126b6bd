/* Which exercises of each lesson have been passed. No fault with its file stops anything.
 */
#ifndef TEACHING_PROGRESS_H
#define TEACHING_PROGRESS_H

#include "base/files.h"

enum { MOST_EXERCISES = 64, LESSON_NAME_SIZE = 64 };

typedef struct {
    char lesson[LESSON_NAME_SIZE];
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

/* A teacher's own lesson goes by its file's name and its title, so it can be moved and mended. */
void name_lesson(const Files *files, const char *title, char name[LESSON_NAME_SIZE]);

/* A lesson with no exercises is passed by reaching its end, as exercise 0 of 0. */
void progress_pass(Progress *progress, const char *lesson, size_t exercise, size_t exercises);

/* "✓ done" or "2/5". The second gives nothing for a lesson that has not been begun. */
void describe_score(size_t passed, size_t exercises, ss_text *text);
void describe_progress(const Progress *progress, const char *lesson, ss_text *text);

#endif
