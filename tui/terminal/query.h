/*
 * Asking the terminal for its background. An answer that came after we had left would be typed into
 * the shell, so it is waited for. Not all terminals give one, so a second question follows that all
 * do answer, and in order.
 */
#ifndef TERMINAL_QUERY_H
#define TERMINAL_QUERY_H

#include <stddef.h>

typedef struct {
    double deadline; /* for the answers; 0 once they have come */
    size_t matched;  /* how much of the start of the last answer has been seen */
} Query;

Query query_send(int descriptor);

/* To be shown all that is read from the terminal. */
void query_notice(Query *query, const char *bytes, size_t size);

/* Reads and drops input until the answers have come, or are overdue. Safe in a signal handler. */
void query_finish(Query *query, int descriptor);

#endif
