/*
 * The rest of the system that tui/ expects. Files are kept by page/system.js, in memory, and it
 * decides what becomes of one that is written: see "The page" in docs/architecture.md.
 */
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

__attribute__((import_module("page"), import_name("lock"))) bool page_lock(int descriptor);

int flock(int descriptor, int operation) {
    (void)operation;
    if (page_lock(descriptor))
        return 0;
    errno = EWOULDBLOCK;
    return -1;
}

pid_t tcgetpgrp(int descriptor) {
    (void)descriptor;
    errno = ENOTTY;
    return -1;
}

/* There are no links, so a file's name will do. Only the form that allocates is needed. */
char *realpath(const char *path, char *resolved) { /* NOLINT(readability-non-const-parameter) */
    return !resolved && access(path, F_OK) == 0 ? duplicate(path) : NULL;
}

/* Nothing else runs here, so the pattern is as good a name as any. */
int mkstemp(char *pattern) { /* NOLINT(readability-non-const-parameter) */
    return open(pattern, O_RDWR | O_CREAT | O_TRUNC);
}

bool write_all(int descriptor, const void *bytes, size_t size) {
    return !size || write(descriptor, bytes, size) == (ssize_t)size;
}

bool write_file(const char *path, const void *bytes, size_t size, ss_problem *problem) {
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC);
    bool written = (descriptor >= 0 && write_all(descriptor, bytes, size)) ||
                   file_problem(problem, path, "write");
    if (descriptor >= 0)
        close(descriptor);
    return written;
}
