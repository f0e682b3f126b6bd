#include "shell.h"

#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[4096];
static Result result;

static void set_environment(void) {
    static const char *const unwanted[] = {
        "LC_ALL",   "LC_CTYPE", "NO_COLOR",        "COLUMNS",  "LINES",
        "ESCDELAY", "TERMINFO", "POSIXLY_CORRECT", "BASH_ENV", "XDG_STATE_HOME"};
    for (size_t i = 0; i < LENGTH(unwanted); i++)
        unsetenv(unwanted[i]);
    setenv("PATH", PROGRAM_FOLDER ":/usr/bin:/bin:/usr/local/bin", true);
    setenv("HOME", scratch, true);
    setenv("LANG", "C.UTF-8", true);
    /* The sanitizers' usual status, 1, would pass for an error that a test expects. */
    setenv("ASAN_OPTIONS", "exitcode=99", true);
    setenv("UBSAN_OPTIONS", "exitcode=99", true);
}

int enter_scratch(void **state) {
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/setscope-test-XXXXXX", parent ? parent : "/tmp");
    if (!mkdtemp(scratch))
        return -1;
    set_environment();
    signal(SIGPIPE, SIG_IGN);
    return chdir(scratch);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

int leave_scratch(void **state) {
    (void)state;
    return chdir("/") || nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

void become(const char *command) {
    /* Whatever started the tests may have had these ignored, and that would be inherited. */
    static const int signals[] = {SIGPIPE, SIGINT, SIGQUIT, SIGHUP, SIGTSTP, SIGTTIN, SIGTTOU};
    for (size_t i = 0; i < LENGTH(signals); i++)
        signal(signals[i], SIG_DFL);
    execl("/bin/sh", "sh", "-c", command, (char *)NULL);
    _exit(127);
}

int status_of(pid_t child) {
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

const Result *shell(const char *format, ...) {
    char command[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);

    pid_t child = fork();
    assert_true(child >= 0);
    if (!child) {
        setsid(); /* away from the terminal of whoever runs the tests */
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
        dup2(open(".out", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), STDOUT_FILENO);
        dup2(open(".err", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), STDERR_FILENO);
        become(command);
    }
    result.status = status_of(child);
    free(result.out);
    free(result.err);
    result.out = read_file(".out", &result.out_size);
    result.err = read_file(".err", NULL);
    /* A pipeline hides the status of all but its last command. */
    assert_lacks(result.err, "Sanitizer");
    return &result;
}

static void assert_status(const char *command, int status) {
    if (result.status != status)
        fail_msg("%s\nended with %d, not %d, and said:\n%s", command, result.status, status,
                 result.err);
}

void assert_output(const char *command, const char *output) {
    shell("%s", command);
    assert_status(command, 0);
    if (*result.err || strcmp(result.out, output) != 0 || result.out_size != strlen(output))
        fail_msg("%s\nshould print:\n%s\nbut printed:\n%s%s", command, output, result.out,
                 result.err);
}

const Result *assert_complains(const char *command, int status, const char *words) {
    shell("%s", command);
    assert_status(command, status);
    assert_contains(result.err, words);
    return &result;
}

void assert_lacks(const char *text, const char *words) {
    if (strstr(text, words))
        fail_msg("did not expect \"%s\" in:\n%s", words, text);
}

Dialogue begin_dialogue(const char *command) {
    int to[2];
    int from[2];
    assert_int_equal(pipe(to) | pipe(from), 0);
    pid_t child = fork();
    assert_true(child >= 0);
    if (!child) {
        dup2(to[0], STDIN_FILENO);
        dup2(from[1], STDOUT_FILENO);
        for (int end = 0; end < 2; end++) {
            close(to[end]);
            close(from[end]);
        }
        become(command);
    }
    close(to[0]);
    close(from[1]);
    return (Dialogue){child, to[1], from[0]};
}

void say(int descriptor, const char *text) {
    assert_int_equal(write(descriptor, text, strlen(text)), strlen(text));
}

void await_output(const Dialogue *dialogue, const char *words) {
    char heard[4096] = "";
    for (size_t size = 0; !strstr(heard, words); size++)
        if (size + 1 == sizeof heard ||
            poll(&(struct pollfd){dialogue->output, POLLIN, 0}, 1, PATIENCE_MS) != 1 ||
            read(dialogue->output, heard + size, 1) != 1)
            fail_msg("expected \"%s\" in:\n%s", words, heard);
}

int end_dialogue(const Dialogue *dialogue) {
    close(dialogue->input);
    close(dialogue->output);
    return status_of(dialogue->child);
}
