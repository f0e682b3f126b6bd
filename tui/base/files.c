#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_refusal(ss_problem *problem, const char *path, const char *verb, const char *reason) {
    *problem = (ss_problem){.status = SS_ERROR};
    snprintf(problem->file, sizeof problem->file, "%s", path);
    snprintf(problem->message, sizeof problem->message, "cannot %s: %s", verb, reason);
    return false;
}

bool file_problem(ss_problem *problem, const char *path, const char *verb) {
    return file_refusal(problem, path, verb,
                        errno == EISDIR ? "it is a folder (directory), not a file"
                                        : strerror(errno));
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

static const char *name_of(const char *path) {
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

/* Leaves the reason for a failure in errno too. */
bool read_raw(const char *path, Bytes *bytes, ss_problem *problem) {
    bool standard = strcmp(path, "-") == 0;
    int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY);
    bool whole = (descriptor >= 0 && read_all(descriptor, bytes)) ||
                 file_problem(problem, name_of(path), "read");
    if (descriptor >= 0 && !standard)
        close(descriptor);
    return whole;
}

bool files_read(Files *files, const char *path, const char *language, ss_problem *problem) {
    Bytes bytes = {0};
    if (read_raw(path, &bytes, problem)) {
        take(files, name_of(path), bytes, language);
        return true;
    }
    const ss_file *bundled = errno == ENOENT ? find_bundled(path) : NULL;
    bytes_free(&bytes);
    if (bundled)
        files_add(files, bundled->name, bundled->bytes, bundled->size, language);
    return bundled;
}

bool read_text(const char *path, Bytes *text, ss_problem *problem) {
    Bytes bytes = {0};
    bool whole = read_raw(path, &bytes, problem);
    const char *fault = whole ? ss_decode_text(bytes.at, bytes.size, bytes_collect, text) : NULL;
    bytes_free(&bytes);
    return whole && (!fault || file_refusal(problem, name_of(path), "read", fault));
}

void files_join(Files *files, const Files *program, size_t cut, const Bytes *lines,
                const char *language) {
    for (size_t i = 0; i < program->count; i++) {
        const ss_file *file = &program->items[i];
        Bytes text = {0};
        bytes_add(&text, "", 0);
        if (cut && i + 1 == program->count) {
            ss_decode_text(file->bytes, file->size, bytes_collect, &text);
            size_t size = 0;
            for (size_t line = 1; line < cut && size < text.size; size++)
                line += text.at[size] == '\n';
            bytes_remove(&text, size, text.size - size);
        } else {
            bytes_add(&text, file->bytes, file->size);
        }
        take(files, file->name, text, file->language);
    }
    if (lines && lines->size)
        files_add(files, LIVE_FILE, lines->at, lines->size, language);
}

const char *read_kept_file(void *user, ss_file *file) {
    const Files *kept = user;
    for (size_t i = 0; i < kept->count; i++) {
        if (strcmp(kept->items[i].name, file->name) == 0) {
            file->bytes = kept->items[i].bytes;
            file->size = kept->items[i].size;
            return NULL;
        }
    }
    return "a student's lines can read no file";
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
    for (size_t i = 0; ss_conversion_name(i); i++)
        if (strcasecmp(word, ss_conversion_name(i)) == 0)
            return ss_conversion_name(i);
    return NULL;
}

const char *form_of(const char *path) {
    return *extension_of(path) ? form_named(extension_of(path) + 1) : NULL;
}

FormList list_forms(const char *prefix) {
    FormList list = {""};
    for (size_t i = 0; ss_conversion_name(i); i++) {
        size_t used = strlen(list.string);
        const char *separator = ss_conversion_name(i + 1) ? ", " : " or ";
        snprintf(list.string + used, sizeof list.string - used, "%s%s%s", i ? separator : "",
                 prefix, ss_conversion_name(i));
    }
    return list;
}

char *expand_home(const char *path) {
    if (*path != '~')
        return duplicate(path);
    size_t size = strcspn(path, "/");
    Bytes user = {0}, expanded = {0};
    bytes_set(&user, path + 1, size - 1);
    const char *home = user.size ? NULL : getenv("HOME");
    if (!home) {
        const struct passwd *account = user.size ? getpwnam(user.at) : getpwuid(getuid());
        home = account ? account->pw_dir : NULL;
    }
    bytes_format(&expanded, "%s%s", home ? home : "", home ? path + size : path);
    bytes_free(&user);
    return expanded.at;
}

const ss_file *bundled_twin(const Files *files) {
    for (const ss_file *file = bundled_files; files->count == 1 && file->name; file++)
        if (files->items->size == file->size &&
            memcmp(files->items->bytes, file->bytes, file->size) == 0)
            return file;
    return NULL;
}

const char *read_used_file(void *user, ss_file *file) {
    static Files latest;
    (void)user;
    files_free(&latest);
    /* A pipe or a device could keep the load waiting for ever. */
    struct stat status;
    if (stat(file->name, &status) == 0 && !S_ISREG(status.st_mode))
        return "it is not a plain file";
    ss_problem problem;
    if (!files_read(&latest, file->name, NULL, &problem))
        return strerror(errno);
    file->bytes = latest.items->bytes;
    file->size = latest.items->size;
    return NULL;
}

bool has_content(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size;
}

bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}
