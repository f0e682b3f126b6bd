/* The file is a header, then a line for each lesson: its name, and a 1 or 0 for each exercise. */
#include "teaching/progress.h"

#include "base/write.h"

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

/* If the lesson has changed its number of exercises, the one with `is_newer` stands. */
static void merge(Progress *progress, const Standing *more, bool is_newer) {
    Standing *known = find(progress, more->lesson);
    if (!known) {
        progress->items = resize(progress->items, progress->count + 1, sizeof *known);
        progress->items[progress->count++] = *more;
    } else if (known->exercises == more->exercises) {
        known->passed |= more->passed;
    } else if (is_newer) {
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

/* False if it must not be written: it is a later version's, or is no ordinary file. */
static bool read_file(Progress *progress) {
    struct stat status;
    if (stat(progress->path, &status) != 0)
        return true;
    FILE *file = S_ISREG(status.st_mode) ? fopen(progress->path, "r") : NULL;
    if (!file)
        return false;
    char line[256];
    long version = fgets(line, sizeof line, file) && strncmp(line, HEADER, strlen(HEADER)) == 0
                       ? strtol(line + strlen(HEADER), NULL, 10)
                       : 0;
    while (version == VERSION && ftell(file) < LARGEST_FILE && fgets(line, sizeof line, file))
        read_line(progress, line);
    fclose(file);
    return version <= VERSION;
}

void progress_open(Progress *progress) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    Bytes path = {0};
    if (state && *state == '/')
        bytes_format(&path, "%s/setscope/progress", state);
    else if (home && *home)
        bytes_format(&path, "%s/.local/state/setscope/progress", home);
    progress->path = path.at;
    if (progress->path)
        read_file(progress);
}

void progress_free(Progress *progress) {
    free(progress->path);
    free(progress->items);
}

static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static void write_progress(Progress *progress) {
    Bytes text = {0};
    bytes_format(&text, HEADER "%d\n", VERSION);
    for (const Standing *at = progress->items; at < progress->items + progress->count; at++) {
        bytes_format(&text, "%s %s", at->lesson, at->exercises ? "" : "read");
        for (size_t i = 0; i < at->exercises; i++)
            bytes_add(&text, at->passed >> i & 1 ? "1" : "0", 1);
        bytes_add(&text, "\n", 1);
    }
    ss_problem ignored;
    make_folders(progress->path);
    write_file(progress->path, text.at, text.size, &ignored);
    bytes_free(&text);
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
    /* Another setscope may have written since. */
    if (progress->path && read_file(progress))
        write_progress(progress);
}

void describe_progress(const Progress *progress, const char *lesson, ss_text *text) {
    const Standing *standing = find(progress, lesson);
    if (!standing)
        return;
    size_t passed = (size_t)__builtin_popcountll(standing->passed);
    if (passed == standing->exercises)
        ss_text_add(text, SS_GOOD, "✓ done");
    else
        ss_text_format(text, SS_CAUTION, "%zu/%zu", passed, standing->exercises);
}
