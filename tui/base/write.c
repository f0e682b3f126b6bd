/* The one routine that writes a file. */
#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#if defined __linux__
#include <sys/xattr.h>
#elif defined __APPLE__
#include <copyfile.h>
#elif defined __FreeBSD__
#include <sys/acl.h>
#include <sys/extattr.h>
#endif

typedef struct {
    const char *at;
    size_t size;
} Content;

bool write_all(int descriptor, const void *bytes, size_t size) {
    for (const char *at = bytes; size;) {
        ssize_t written = write(descriptor, at, size);
        if (written >= 0) {
            at += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            wait_for(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* Keeps the errno of the first failure. */
static bool close_after(int descriptor, bool done) {
    int reason = errno;
    if (close(descriptor) != 0 && done)
        return false;
    errno = reason;
    return done;
}

/* Some file systems have nothing to sync. */
static bool sync_file(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

/* ---- Finding what a path means ---- */

/* The open descriptor that a path such as /dev/fd/3 names, or -1. */
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    uint64_t number;
    for (size_t i = 0; i < COUNT_OF(folders); i++)
        if (strncmp(path, folders[i], strlen(folders[i])) == 0 &&
            parse_count(path + strlen(folders[i]), &number) && number <= INT_MAX)
            return (int)number;
    return -1;
}

/* Follows symbolic links as far as they go, though the last may lead to nothing yet. */
static bool follow_links(Bytes *path) {
    enum { MOST_LINKS = 40 };
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        ssize_t size =
            descriptor_named(path->at) < 0 ? readlink(path->at, target, sizeof target) : 0;
        if (size <= 0)
            return true;
        path->size = target[0] == '/' ? 0 : (size_t)(base_name(path->at) - path->at);
        bytes_add(path, target, (size_t)size);
    }
    errno = ELOOP;
    return false;
}

/* What has gone to standard output or error must stay, whatever name its file is given by. */
static int standard_stream_at(const struct stat *target) {
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        struct stat status;
        if (fstat(stream, &status) == 0 && status.st_dev == target->st_dev &&
            status.st_ino == target->st_ino)
            return stream;
    }
    return -1;
}

/* ---- Replacing ---- */

#if defined __linux__
/* An access list is an attribute too. The new file may have inherited one from its folder. */
static bool copy_attributes(const char *path, int descriptor) {
    enum { LARGEST = 1 << 16 };
    char *names = resize(NULL, 2, LARGEST), *value = names + LARGEST;
    fremovexattr(descriptor, "system.posix_acl_access");
    ssize_t size = listxattr(path, names, LARGEST);
    bool copied = size >= 0 || errno == ENOTSUP;
    for (char *name = names; copied && size > 0 && name < names + size; name += strlen(name) + 1) {
        ssize_t length = getxattr(path, name, value, LARGEST);
        copied = length >= 0 && fsetxattr(descriptor, name, value, (size_t)length, 0) == 0;
    }
    free(names);
    return copied;
}
#elif defined __APPLE__
static bool copy_attributes(const char *path, int descriptor) {
    int old = open(path, O_RDONLY | O_CLOEXEC);
    return old >= 0 &&
           close_after(old, fcopyfile(old, descriptor, NULL, COPYFILE_ACL | COPYFILE_XATTR) == 0);
}
#elif defined __FreeBSD__
static bool has_access_list(const char *path, int type) {
    int is_trivial = true;
    acl_t list = acl_get_file(path, type);
    if (list) {
        acl_is_trivial_np(list, &is_trivial);
        acl_free(list);
    }
    return !is_trivial;
}

/* Few files have any, and those are written in place. */
static bool copy_attributes(const char *path, int descriptor) {
    (void)descriptor;
    return !has_access_list(path, ACL_TYPE_ACCESS) && !has_access_list(path, ACL_TYPE_NFS4) &&
           extattr_list_file(path, EXTATTR_NAMESPACE_USER, NULL, 0) <= 0;
}
#else
/* No attributes are known here. */
static bool copy_attributes(const char *path, int descriptor) {
    (void)path, (void)descriptor;
    return true;
}
#endif

static bool copy_identity(const char *path, const struct stat *old, int descriptor) {
    struct stat made;
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 && copy_attributes(path, descriptor) &&
           fchmod(descriptor, old->st_mode & 07777) == 0 && fstat(descriptor, &made) == 0 &&
           made.st_mode == old->st_mode;
}

static int create_beside(const char *path, mode_t mode, Bytes *temporary) {
    enum { MOST_TRIES = 1000 };
    int descriptor = -1;
    errno = EEXIST;
    for (int try = 0; descriptor < 0 && errno == EEXIST && try < MOST_TRIES; try++) {
        bytes_set(temporary, path, (size_t)(base_name(path) - path));
        bytes_format(temporary, ".setscope-%ld-%d", (long)getpid(), try);
        descriptor = open(temporary->at, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }
    return descriptor;
}

static void sync_folder_of(const char *path) {
    Bytes folder = {0};
    bytes_format(&folder, "%.*s.", (int)(base_name(path) - path), path);
    int descriptor = open(folder.at, O_RDONLY | O_CLOEXEC);
    if (descriptor >= 0)
        close_after(descriptor, sync_file(descriptor));
    bytes_free(&folder);
}

typedef enum { REPLACED, WRITE_FAILED, CANNOT_REPLACE } Replacement;

/* `old` is NULL for a new file. Unless it is REPLACED, nothing has changed. */
static Replacement replace(const char *path, const struct stat *old, Content content) {
    Bytes temporary = {0};
    int descriptor = create_beside(path, old ? 0600 : 0666, &temporary);
    Replacement result = CANNOT_REPLACE;
    if (descriptor >= 0) {
        bool written = write_all(descriptor, content.at, content.size);
        bool alike = written && (!old || copy_identity(path, old, descriptor));
        if (!close_after(descriptor, written && sync_file(descriptor)))
            result = WRITE_FAILED;
        else if (alike && rename(temporary.at, path) == 0)
            result = REPLACED;
        int reason = errno;
        if (result == REPLACED)
            sync_folder_of(path);
        else
            unlink(temporary.at);
        errno = reason;
    }
    bytes_free(&temporary);
    return result;
}

/* ---- Writing in place ---- */

static bool write_at(int descriptor, size_t offset, Content content) {
    return lseek(descriptor, (off_t)offset, SEEK_SET) >= 0 &&
           write_all(descriptor, content.at, content.size);
}

/* The part past the old end goes first, so that a full disk is found before anything is lost. */
static bool overwrite(int descriptor, size_t old_size, Content content) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && content.size > limit.rlim_cur) {
        errno = EFBIG;
        return false;
    }
    if (content.size > old_size &&
        !write_at(descriptor, old_size,
                  (Content){content.at + old_size, content.size - old_size})) {
        int reason = errno;
        if (ftruncate(descriptor, (off_t)old_size) == 0)
            errno = reason;
        return false;
    }
    return write_at(descriptor, 0, (Content){content.at, MIN(content.size, old_size)}) &&
           ftruncate(descriptor, (off_t)content.size) == 0 && sync_file(descriptor);
}

static bool write_in_place(const char *path, const struct stat *old, Content content) {
    int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    if (!S_ISREG(old->st_mode))
        return close_after(descriptor, write_all(descriptor, content.at, content.size));
    bool written = overwrite(descriptor, (size_t)old->st_size, content);
    /* Writing clears these. */
    if (written && old->st_mode & (S_ISUID | S_ISGID))
        fchmod(descriptor, old->st_mode & 07777);
    return close_after(descriptor, written);
}

static bool write_to(const char *path, Content content) {
    struct stat old;
    int descriptor = descriptor_named(path);
    if (descriptor < 0 && stat(path, &old) != 0)
        return errno == ENOENT && replace(path, NULL, content) == REPLACED;
    if (descriptor >= 0 || (descriptor = standard_stream_at(&old)) >= 0)
        return write_all(descriptor, content.at, content.size);
    if (access(path, W_OK) != 0)
        return false;
    Replacement replacement =
        S_ISREG(old.st_mode) && old.st_nlink == 1 ? replace(path, &old, content) : CANNOT_REPLACE;
    return replacement == CANNOT_REPLACE ? write_in_place(path, &old, content)
                                         : replacement == REPLACED;
}

bool write_file(const char *path, const void *bytes, size_t size, ss_problem *problem) {
    Bytes target = {0};
    bytes_set(&target, path, strlen(path));
    bool written = (follow_links(&target) && write_to(target.at, (Content){bytes, size})) ||
                   file_problem(problem, path, "write");
    bytes_free(&target);
    return written;
}
