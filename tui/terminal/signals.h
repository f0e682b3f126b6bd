/* Signals while the screen is up: those that the loop sees to, and those that end the process. */
#ifndef TERMINAL_SIGNALS_H
#define TERMINAL_SIGNALS_H

#include <stdbool.h>
#include <sys/types.h>

/* `restore` is called from a handler before any fatal signal takes effect. */
bool signals_catch(void (*restore)(void));

/* Readable while a signal is waiting to be taken. */
int signals_descriptor(void);

/* SIGINT, SIGTSTP, SIGCONT or SIGWINCH; 0 if none is waiting. */
int signals_take(void);

/* Stops the process, as SIGTSTP would have, until it is continued. */
void signals_stop(void);

/* Waits for a child that has the terminal, and gives its status or -1. Ctrl-C is only for it. */
int signals_wait_for(pid_t child);

#endif
