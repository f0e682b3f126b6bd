#include "terminal/query.h"

#include "base/files.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#define ASK_BACKGROUND "\33]11;?\a"
#define ASK_ATTRIBUTES "\33[c"
#define PATIENCE 1.5 /* in seconds */

Query query_send(int descriptor) {
    static const char questions[] = ASK_BACKGROUND ASK_ATTRIBUTES;
    write_all(descriptor, questions, strlen(questions));
    return (Query){.deadline = now() + PATIENCE};
}

/* The attributes come as ESC [ ? numbers c. */
void query_notice(Query *query, const char *bytes, size_t size) {
    static const char start[] = "\33[?";
    for (const char *at = bytes; query->deadline > 0 && at < bytes + size; at++) {
        if (query->matched < strlen(start))
            query->matched = *at == start[query->matched] ? query->matched + 1 : *at == start[0];
        else if (*at == 'c')
            query->deadline = 0;
    }
}

/* A byte at a time, since what follows the answers is for the shell. */
void query_finish(Query *query, int descriptor) {
    while (query->deadline > 0) {
        int left = (int)((query->deadline - now()) * 1000);
        int ready = left > 0 ? wait_for(&(struct pollfd){descriptor, POLLIN, 0}, 1, left) : 0;
        char byte;
        if (ready > 0 && read(descriptor, &byte, 1) == 1)
            query_notice(query, &byte, 1);
        else if (ready >= 0 || errno != EINTR)
            query->deadline = 0;
    }
}
