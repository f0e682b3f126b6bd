/* What tui/ uses of POSIX and wasi-libc lacks. Every file has this first, and posix.c defines it.
 */
#ifndef WEB_POSIX_H
#define WEB_POSIX_H

#include <sys/types.h>

#define TIOCGWINSZ 0x5413 /* which ioctl refuses */

struct winsize {
    unsigned short ws_row, ws_col;
};

pid_t tcgetpgrp(int descriptor);
char *realpath(const char *path, char *resolved);
int mkstemp(char *pattern);

#endif
