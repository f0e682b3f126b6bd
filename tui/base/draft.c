#include "base/draft.h"

#include "base/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* A file system may have no locks, and then nothing is known to be in use. */
static bool take_lock(int descriptor) {
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

/* Names sort by when they were made. */
static char *new_name(const char *prefix) {
    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    Bytes name = {0};
    bytes_format(&name, "%s%011lld%09ld-%ld", prefix, (long long)time.tv_sec, time.tv_nsec,
                 (long)getpid());
    return name.at;
}

/* Not write_file: the lock must be on the new file first, and a key must not wait for the disk. */
bool draft_write(Draft *draft, const char *prefix, const Bytes *content, ss_problem *problem) {
    char *path = draft->path ? duplicate(draft->path) : new_name(prefix);
    int folder_size = (int)(base_name(path) - path);
    Bytes temporary = {0};
    bytes_format(&temporary, "%.*s.new-XXXXXX", folder_size, path);
    int descriptor = make_folders(path) ? mkstemp(temporary.at) : -1;
    bool written = descriptor >= 0 && take_lock(descriptor) &&
                   write_all(descriptor, content->at, content->size) &&
                   rename(temporary.at, path) == 0;
    if (written) {
        draft_release(draft);
        *draft = (Draft){path, descriptor};
    } else {
        path[folder_size] = '\0';
        file_problem(problem, path, "write");
        free(path);
    }
    if (!written && descriptor >= 0) {
        close(descriptor);
        unlink(temporary.at);
    }
    bytes_free(&temporary);
    return written;
}

/* A file with no links left was replaced or deleted by its owner just after it was opened here. */
static bool claim_file(Draft *draft, const char *path, const char *header, Bytes *text) {
    int descriptor = open(path, O_RDWR | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    struct stat status;
    ss_problem problem;
    text->size = 0;
    if (take_lock(descriptor) && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_nlink && read_text(path, text, &problem) &&
        strncmp(text->at, header, strlen(header)) == 0) {
        *draft = (Draft){duplicate(path), descriptor};
        return true;
    }
    close(descriptor);
    return false;
}

bool draft_claim(Draft *draft, const char *prefix, const char *header, Bytes *text) {
    const char *start = base_name(prefix);
    Bytes path = {0};
    bytes_set(&path, prefix, (size_t)(start - prefix));
    struct dirent **entries = NULL;
    bool claimed = false;
    for (int left = scandir(path.at, &entries, NULL, alphasort); left > 0; free(entries[--left])) {
        const char *name = entries[left - 1]->d_name;
        if (claimed || strncmp(name, start, strlen(start)) != 0)
            continue;
        path.size = (size_t)(start - prefix);
        bytes_add(&path, name, strlen(name));
        claimed = claim_file(draft, path.at, header, text);
    }
    free(entries);
    bytes_free(&path);
    return claimed;
}

void draft_release(Draft *draft) {
    if (draft->path)
        close(draft->lock);
    free(draft->path);
    *draft = (Draft){0};
}

void draft_delete(Draft *draft) {
    if (draft->path)
        unlink(draft->path);
    draft_release(draft);
}
