#include "files.h"

#include "bundled.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_problem(ss_problem *problem, const char *path, const char *verb) {
    const char *reason =
        errno == EISDIR ? "it is a folder (directory), not a file" : strerror(errno);
    *problem = (ss_problem){.status = SS_ERROR};
    snprintf(problem->file, sizeof problem->file, "%s", path);
    snprintf(problem->message, sizeof problem->message, "cannot %s: %s", verb, reason);
    return false;
}

static void take(Files *files, const char *name, Bytes bytes, const char *language) {
    files->items = resize(files->items, files->count + 1, sizeof *files->items);
    files->items[files->count++] = (ss_file){duplicate(name), bytes.at, bytes.size, language};
}

void files_add(Files *files, const char *name, const void *bytes, size_t size,
               const char *language) {
    Bytes copy = {0};
    bytes_add(&copy, bytes, size);
    take(files, name, copy, language);
}

static const ss_file *find_bundled(const char *wanted) {
    size_t size = strlen(wanted);
    for (const ss_file *file = bundled_files; file->name; file++)
        if (strncmp(file->name, wanted, size) == 0 &&
            (!file->name[size] || file->name[size] == '.'))
            return file;
    return NULL;
}

/* Stops just past the limit on source size, so that an endless file still gets its message. */
static bool read_all(int descriptor, Bytes *bytes) {
    char chunk[1 << 16];
    bytes_add(bytes, "", 0);
    while (bytes->size <= SS_MAX_SOURCE_SIZE) {
        ssize_t size = read(descriptor, chunk, sizeof chunk);
        if (size > 0)
            bytes_add(bytes, chunk, (size_t)size);
        else if (size == 0 || errno != EINTR)
            return size == 0;
    }
    return true;
}

bool files_read(Files *files, const char *path, const char *language, ss_problem *problem) {
    bool standard = strcmp(path, "-") == 0;
    int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY);
    const ss_file *bundled = descriptor < 0 && errno == ENOENT ? find_bundled(path) : NULL;
    if (bundled) {
        files_add(files, bundled->name, bundled->bytes, bundled->size, language);
        return true;
    }
    Bytes bytes = {0};
    const char *name = standard ? "<stdin>" : path;
    bool whole =
        (descriptor >= 0 && read_all(descriptor, &bytes)) || file_problem(problem, name, "read");
    if (descriptor >= 0 && !standard)
        close(descriptor);
    if (whole)
        take(files, name, bytes, language);
    else
        bytes_free(&bytes);
    return whole;
}

void files_free(Files *files) {
    for (size_t i = 0; i < files->count; i++) {
        free((void *)files->items[i].name);
        free((void *)files->items[i].bytes);
    }
    free(files->items);
    *files = (Files){0};
}

const char *form_named(const char *word) {
    static const char *const forms[] = {"s5", "s5b", "s5a"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (strcasecmp(word, forms[i]) == 0)
            return forms[i];
    return NULL;
}

const char *form_of(const char *path) {
    const char *dot = strrchr(base_name(path), '.');
    return dot ? form_named(dot + 1) : NULL;
}

bool write_all(int descriptor, const void *bytes, size_t size) {
    for (const char *at = bytes; size;) {
        ssize_t written = write(descriptor, at, size);
        if (written >= 0) {
            at += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static bool write_and_close(int descriptor, const void *bytes, size_t size) {
    bool written = descriptor >= 0 && write_all(descriptor, bytes, size);
    int reason = errno;
    if (descriptor >= 0 && close(descriptor) != 0)
        return false;
    errno = reason;
    return written;
}

static mode_t default_mode(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static bool replace(const char *path, mode_t mode, const void *bytes, size_t size) {
    char temporary[PATH_MAX + 32];
    snprintf(temporary, sizeof temporary, "%.*s.setscope-XXXXXX", (int)(base_name(path) - path),
             path);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return false;
    fchmod(descriptor, mode);
    if (write_and_close(descriptor, bytes, size) && rename(temporary, path) == 0)
        return true;
    int reason = errno;
    unlink(temporary);
    errno = reason;
    return false;
}

static int standard_stream_at(const struct stat *target) {
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        struct stat status;
        if (fstat(stream, &status) == 0 && status.st_dev == target->st_dev &&
            status.st_ino == target->st_ino)
            return stream;
    }
    return -1;
}

bool write_atomically(const char *path, const void *bytes, size_t size, ss_problem *problem) {
    struct stat status;
    char real[PATH_MAX];
    bool written;
    if (stat(path, &status) != 0)
        written = replace(path, default_mode(), bytes, size);
    else if (standard_stream_at(&status) >= 0) /* /dev/stdout: what went before must stay */
        written = write_all(standard_stream_at(&status), bytes, size);
    else if (!S_ISREG(status.st_mode))
        written = write_and_close(open(path, O_WRONLY), bytes, size);
    else
        written = access(path, W_OK) == 0 && realpath(path, real) &&
                  replace(real, status.st_mode & 0777, bytes, size);
    return written || file_problem(problem, path, "write");
}
