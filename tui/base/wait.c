/*
 * macOS answers poll on a device, such as /dev/tty, with POLLNVAL at once. Its select does wait
 * there, but select cannot name a high descriptor, so it is only the second resort.
 */
#include "base/files.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>

static int select_instead(struct pollfd *waits, size_t count, int milliseconds) {
    fd_set reading, writing;
    FD_ZERO(&reading);
    FD_ZERO(&writing);
    int end = 0, ready = 0;
    for (struct pollfd *wait = waits; wait < waits + count; wait++) {
        if (wait->fd >= 0)
            FD_SET(wait->fd, wait->events & POLLOUT ? &writing : &reading);
        end = MAX(end, wait->fd + 1);
    }
    struct timeval limit = {milliseconds / 1000, (suseconds_t)(milliseconds % 1000) * 1000};
    if (select(end, &reading, &writing, NULL, milliseconds < 0 ? NULL : &limit) < 0)
        return -1;
    for (struct pollfd *wait = waits; wait < waits + count; wait++) {
        wait->revents = 0;
        if (wait->fd >= 0 && (FD_ISSET(wait->fd, &reading) || FD_ISSET(wait->fd, &writing)))
            wait->revents = wait->events;
        ready += wait->revents != 0;
    }
    return ready;
}

int wait_for(struct pollfd *waits, size_t count, int milliseconds) {
    int ready = poll(waits, (nfds_t)count, milliseconds);
    bool is_refused = false, can_select = true;
    for (size_t i = 0; ready > 0 && i < count; i++) {
        /* One that is really closed is ready, in that a read of it fails at once. */
        is_refused |= waits[i].revents & POLLNVAL && fcntl(waits[i].fd, F_GETFD) >= 0;
        can_select &= waits[i].fd < FD_SETSIZE;
    }
    return is_refused && can_select ? select_instead(waits, count, milliseconds) : ready;
}
