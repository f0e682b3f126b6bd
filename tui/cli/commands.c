#include "cli/commands.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool read_program(const Options *options, Files *files, int *status) {
    ss_problem problem;
    for (size_t i = 0; i < MAX(options->operands.count, 1); i++) {
        const char *path = options->operands.count ? options->operands.items[i] : "-";
        if (!files_read(files, path, options->language, &problem)) {
            files_free(files);
            *status = console_report(&problem);
            return false;
        }
    }
    return true;
}

ss_session *open_program(const Options *options, const ss_options *session_options, int *status) {
    Files files = {0};
    if (!read_program(options, &files, status))
        return NULL;
    ss_problem problem;
    ss_monitor monitor = console_monitor();
    ss_session *session =
        ss_load(NULL, files.items, files.count, session_options, &monitor, &problem);
    files_free(&files);
    if (!session) {
        *status = console_report(&problem);
        return NULL;
    }
    console_report_warnings(session);
    if (options->commands && (*status = take_names(session, options->commands))) {
        ss_close(session);
        return NULL;
    }
    return session;
}

int open_input(const Options *options, int *status) {
    if (!options->input || strcmp(options->input, "-") == 0)
        return STDIN_FILENO;
    int input = open(options->input, O_RDONLY);
    struct stat kind;
    if (input >= 0 && fstat(input, &kind) == 0 && S_ISDIR(kind.st_mode)) {
        close(input);
        input = -1;
        errno = EISDIR;
    }
    if (input < 0) {
        ss_problem problem;
        file_problem(&problem, options->input, "read");
        *status = console_report(&problem);
    }
    return input;
}

bool read_input(int input, Bytes *bytes, int *status) {
    char chunk[1 << 16];
    ssize_t size;
    while ((size = read(input, chunk, sizeof chunk)) < 0 && (errno == EINTR || errno == EAGAIN))
        wait_for(&(struct pollfd){input, POLLIN, 0}, 1, -1);
    if (size < 0 && errno != EBADF) {
        ss_problem problem;
        file_problem(&problem, "", "read the input");
        *status = console_report(&problem);
        return false;
    }
    if (size > 0)
        bytes_add(bytes, chunk, (size_t)size);
    return true;
}

bool feed(ss_session *session, int input, int *status) {
    /* A warning may be why the program is asking, so it comes before any real wait. */
    enum { BRIEF_WAIT_MS = 200 };
    if (wait_for(&(struct pollfd){input, POLLIN, 0}, 1, BRIEF_WAIT_MS) == 0)
        console_report_warnings(session);
    Bytes bytes = {0};
    if (!read_input(input, &bytes, status))
        return false;
    if (bytes.size)
        ss_give_input(session, bytes.at, bytes.size);
    else
        ss_end_input(session);
    bytes_free(&bytes);
    return true;
}

int deliver(const char *path, const Bytes *result) {
    ss_problem problem;
    if (!path || strcmp(path, "-") == 0)
        console_write(STDOUT_FILENO, result->at, result->size);
    else if (!write_file(path, result->at, result->size, &problem))
        return console_report(&problem);
    return EXIT_SUCCESS;
}

bool reach_step(ss_session *session, uint64_t step, int input, int *status) {
    ss_seek(session, step);
    for (ss_status state; (state = ss_work(session)) == SS_RUNNING || state == SS_NEEDS_INPUT;) {
        console_report_warnings(session);
        if (state == SS_NEEDS_INPUT && !feed(session, input, status))
            return false;
    }
    return ss_steps(session) == step;
}
