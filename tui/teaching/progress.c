/* The file is a header, then a line for each lesson: its name, and a 1 or 0 for each exercise. */
#include "teaching/progress.h"

#include "base/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define HEADER "setscope progress "
enum { VERSION = 1, LARGEST_FILE = 1 << 16 };

static Standing *find(const Progress *progress, const char *lesson) {
    for (size_t i = 0; i < progress->count; i++)
        if (strcmp(progress->items[i].lesson, lesson) == 0)
            return &progress->items[i];
    return NULL;
}

static bool is_done(const Standing *standing) {
    return (size_t)__builtin_popcountll(standing->passed) == standing->exercises;
}

/* If the lesson has changed its number of exercises, what is done stands, or else the newer. */
static void merge(Progress *progress, const Standing *more, bool is_newer) {
    Standing *known = find(progress, more->lesson);
    if (!known) {
        progress->items = resize(progress->items, progress->count + 1, sizeof *known);
        progress->items[progress->count++] = *more;
    } else if (known->exercises == more->exercises) {
        known->passed |= more->passed;
    } else if (!is_done(known) && (is_newer || is_done(more))) {
        *known = *more;
    }
}

static void read_line(Progress *progress, const char *line) {
    Standing standing = {0};
    char marks[MOST_EXERCISES + 2];
    if (sscanf(line, "%63s %65s", standing.lesson, marks) != 2)
        return;
    standing.exercises = strcmp(marks, "read") == 0 ? 0 : strlen(marks);
    if (standing.exercises > MOST_EXERCISES || strspn(marks, "01") != standing.exercises)
        return;
    for (size_t i = 0; i < standing.exercises; i++)
        standing.passed |= (uint64_t)(marks[i] == '1') << i;
    merge(progress, &standing, false);
}

/* False if it must not be written over: it cannot be read, or is a later version's. */
static bool read_file(Progress *progress, ss_problem *problem) {
    struct stat status;
    if (stat(progress->path, &status) != 0)
        return true;
    if (!S_ISREG(status.st_mode))
        return file_refusal(problem, progress->path, "write", "it is not a plain file");
    Bytes text = {0};
    if (!read_text(progress->path, &text, problem))
        return false;
    bytes_remove(&text, 0, strspn(text.at, " \t\n"));
    text.at[MIN(text.size, LARGEST_FILE)] = '\0';
    char *rest, *line = strtok_r(text.at, "\r\n", &rest);
    long version = 0;
    if (line && strncmp(line, HEADER, strlen(HEADER)) == 0)
        version = strtol(line + strlen(HEADER), NULL, 10);
    while (version == VERSION && (line = strtok_r(NULL, "\r\n", &rest)))
        read_line(progress, line);
    bytes_free(&text);
    return version <= VERSION ||
           file_refusal(problem, progress->path, "write", "it is a later version's");
}

void progress_open(Progress *progress, ss_text *warnings) {
    ss_problem problem;
    progress->warnings = warnings;
    progress->path = state_path("progress");
    if (progress->path)
        read_file(progress, &problem);
}

void progress_free(Progress *progress) {
    free(progress->path);
    free(progress->items);
}

static bool write_progress(Progress *progress, ss_problem *problem) {
    Bytes text = {0};
    bytes_format(&text, HEADER "%d\n", VERSION);
    for (const Standing *at = progress->items; at && at < progress->items + progress->count; at++) {
        bytes_format(&text, "%s %s", at->lesson, at->exercises ? "" : "read");
        for (size_t i = 0; i < at->exercises; i++)
            bytes_add(&text, at->passed >> i & 1 ? "1" : "0", 1);
        bytes_add(&text, "\n", 1);
    }
    bool written = make_folders(progress->path)
                       ? write_file(progress->path, text.at, text.size, problem)
                       : file_problem(problem, progress->path, "write");
    bytes_free(&text);
    return written;
}

/* The file is read first, as another setscope may have written since. */
static void keep(Progress *progress) {
    ss_problem problem;
    if (progress->path && read_file(progress, &problem) && write_progress(progress, &problem))
        return;
    warn_not_kept(&progress->warnings, "your progress", progress->path ? &problem : NULL);
}

void name_lesson(const Files *files, const char *title, char name[LESSON_NAME_SIZE]) {
    const ss_file *bundled = bundled_twin(files);
    const char *file = base_name(files->items[files->count - 1].name);
    uint64_t hash = hash_on(hash_on(0, file, strlen(file) + 1), title, strlen(title));
    if (bundled)
        snprintf(name, LESSON_NAME_SIZE, "%s", bundled->name);
    else
        snprintf(name, LESSON_NAME_SIZE, "own/%.40s-%08x", file, (unsigned)(hash ^ hash >> 32));
    for (char *at = name; *at; at++)
        if (*at <= ' ' || *at > '~')
            *at = '_';
}

void progress_pass(Progress *progress, const char *lesson, size_t exercise, size_t exercises) {
    if (exercises > MOST_EXERCISES)
        return;
    Standing standing = {.exercises = exercises, .passed = (uint64_t)(exercises > 0) << exercise};
    snprintf(standing.lesson, sizeof standing.lesson, "%s", lesson);
    const Standing *known = find(progress, lesson);
    if (known && known->exercises == exercises && !(standing.passed & ~known->passed))
        return;
    merge(progress, &standing, true);
    keep(progress);
}

void describe_score(size_t passed, size_t exercises, ss_text *text) {
    if (passed == exercises)
        ss_text_add(text, SS_GOOD, "✓ done");
    else
        ss_text_format(text, SS_CAUTION, "%zu/%zu", passed, exercises);
}

void describe_progress(const Progress *progress, const char *lesson, ss_text *text) {
    const Standing *standing = find(progress, lesson);
    if (standing)
        describe_score((size_t)__builtin_popcountll(standing->passed), standing->exercises, text);
}
