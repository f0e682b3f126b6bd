#include "cli/commands.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void read_program(Strings paths, const char *language, Files *files) {
    ss_problem problem;
    for (size_t i = 0; i < MAX(paths.count, 1); i++)
        if (!files_read(files, paths.count ? paths.items[i] : "-", language, &problem))
            console_fail(&problem);
}

ss_session *open_program(const Options *options, const ss_options *session_options) {
    Files files = {0};
    read_program(options->operands, options->language, &files);
    ss_problem problem;
    ss_monitor monitor = console_monitor();
    ss_session *session =
        ss_load(NULL, files.items, files.count, session_options, &monitor, &problem);
    files_free(&files);
    if (!session)
        console_fail(&problem);
    console_report_warnings(session);
    if (options->commands)
        take_names(session, options->commands);
    return session;
}

int open_input(const Options *options) {
    if (!options->input || strcmp(options->input, "-") == 0)
        return STDIN_FILENO;
    int input = open(options->input, O_RDONLY);
    struct stat kind;
    if (input >= 0 && fstat(input, &kind) == 0 && S_ISDIR(kind.st_mode))
        errno = EISDIR;
    else if (input >= 0)
        return input;
    ss_problem problem;
    file_problem(&problem, options->input, "read");
    console_fail(&problem);
}

bool read_input(int input, Bytes *bytes) {
    char chunk[1 << 16];
    ssize_t size;
    while ((size = read(input, chunk, sizeof chunk)) < 0 && (errno == EINTR || errno == EAGAIN))
        wait_for(&(struct pollfd){input, POLLIN, 0}, 1, -1);
    if (size < 0 && errno != EBADF) {
        ss_problem problem;
        file_problem(&problem, "", "read the input");
        console_report(&problem);
        return false;
    }
    if (size > 0)
        bytes_add(bytes, chunk, (size_t)size);
    return true;
}

bool goes_on(ss_session *session, ss_status state, int input) {
    if (state != SS_NEEDS_INPUT)
        return state == SS_RUNNING;
    /* A warning may be why the program is asking, so it comes before any real wait. */
    enum { BRIEF_WAIT_MS = 200 };
    if (wait_for(&(struct pollfd){input, POLLIN, 0}, 1, BRIEF_WAIT_MS) == 0)
        console_report_warnings(session);
    Bytes bytes = {0};
    if (!read_input(input, &bytes))
        return false;
    if (bytes.size)
        ss_give_input(session, bytes.at, bytes.size);
    else
        ss_end_input(session);
    bytes_free(&bytes);
    return true;
}

void deliver(const char *path, Bytes *result) {
    ss_problem problem;
    if (!path || strcmp(path, "-") == 0)
        console_write(STDOUT_FILENO, result->at, result->size);
    else if (!write_file(path, result->at, result->size, &problem))
        console_report(&problem);
    bytes_free(result);
}
