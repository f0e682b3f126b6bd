/*
 * Runs shell commands as a user would type them, in a scratch folder, with the setscope under test
 * first on the path.
 */
#ifndef TESTS_SHELL_H
#define TESTS_SHELL_H

#include "support.h"

#include <sys/types.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* How long to wait for something that should happen at once. Only a failing test waits it out. */
#ifndef PATIENCE_MS
#define PATIENCE_MS 60000
#endif

/* Each test gets an empty folder and a known environment. */
#define SHELL_TEST(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)
int enter_scratch(void **state);
int leave_scratch(void **state);

void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);

typedef struct {
    int status;
    char *out, *err;
    size_t out_size;
} Result;

/* Runs the command with no input. The result lasts until the next call. */
const Result *shell(const char *format, ...) SS_PRINTF(1);

/* The command must succeed, print just this, and be silent on standard error. */
void assert_output(const char *command, const char *output);

/* The command must end with this status, and `words` on standard error. */
const Result *assert_complains(const char *command, int status, const char *words);

void assert_lacks(const char *text, const char *words);

/* Replaces this process, which must be a child, with a shell that runs the command. */
_Noreturn void become(const char *command);

/* The exit status, or 128 plus the signal that ended it. */
int status_of(pid_t child);

/* A command that is still running, with a pipe to its input and one from its output. */
typedef struct {
    pid_t child;
    int input, output;
} Dialogue;
Dialogue begin_dialogue(const char *command);
void say(int descriptor, const char *text);

/* Reads until the output holds these words. */
void await_output(const Dialogue *dialogue, const char *words);

/* Closes both pipes, and gives the exit status. */
int end_dialogue(const Dialogue *dialogue);

#endif
