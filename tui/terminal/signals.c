#include "terminal/signals.h"

#include "base/common.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static int ends[2] = {-1, -1}; /* of a pipe, so that a signal just before a wait still ends it */
static void (*restore_terminal)(void);

static void pass_to_loop(int number) {
    int reason = errno;
    char byte = (char)number;
    while (write(ends[1], &byte, 1) < 0 && errno == EINTR)
        continue;
    errno = reason;
}

static void restore_and_die(int number) {
    restore_terminal();
    raise(number);
}

static void handle(int number, void (*handler)(int), int flags) {
    struct sigaction old;
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL);
}

static bool is_among(int number, const int *numbers, size_t count) {
    while (count--)
        if (numbers[count] == number)
            return true;
    return false;
}

bool signals_catch(void (*restore)(void)) {
    static const int passed[] = {SIGINT, SIGTSTP, SIGCONT, SIGWINCH};
    static const int harmless[] = {SIGCHLD, SIGURG, SIGTTIN, SIGTTOU, SIGKILL, SIGSTOP};
    if (ends[0] < 0 && pipe(ends) != 0)
        return false;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    }
    restore_terminal = restore;
    for (int number = 1; number < NSIG; number++) {
        if (is_among(number, passed, COUNT_OF(passed)))
            handle(number, pass_to_loop, SA_RESTART);
        else if (!is_among(number, harmless, COUNT_OF(harmless)))
            handle(number, restore_and_die, (int)(SA_RESETHAND | SA_NODEFER));
    }
    return true;
}

int signals_descriptor(void) {
    return ends[0];
}

int signals_take(void) {
    char byte;
    return read(ends[0], &byte, 1) == 1 ? byte : 0;
}

/* Ctrl-Z stops both, so that the shell gets the terminal back. */
int signals_wait_for(pid_t child) {
    static const int numbers[] = {SIGINT, SIGQUIT, SIGTSTP};
    struct sigaction old[COUNT_OF(numbers)];
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sigaction(numbers[i],
                  &(struct sigaction){.sa_handler = numbers[i] == SIGTSTP ? SIG_DFL : SIG_IGN},
                  &old[i]);
    int status = -1;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sigaction(numbers[i], &old[i], NULL);
    return status;
}

void signals_stop(void) {
    handle(SIGTSTP, SIG_DFL, 0);
    raise(SIGTSTP);
    handle(SIGTSTP, pass_to_loop, SA_RESTART);
}
