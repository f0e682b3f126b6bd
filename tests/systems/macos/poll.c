/* macOS's poll cannot wait on a device such as /dev/tty: it answers POLLNVAL at once. */
#include <poll.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
int __real_poll(struct pollfd *waits, nfds_t count, int milliseconds);
int __wrap_poll(struct pollfd *waits, nfds_t count, int milliseconds);

int __wrap_poll(struct pollfd *waits, nfds_t count, int milliseconds) {
    int refused = 0;
    for (nfds_t i = 0; i < count; i++) {
        waits[i].revents = isatty(waits[i].fd) ? POLLNVAL : 0;
        refused += waits[i].revents != 0;
    }
    return refused ? refused : __real_poll(waits, count, milliseconds);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
