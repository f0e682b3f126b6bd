/* The folder where setscope keeps things from one start to the next. */
#ifndef BASE_STATE_H
#define BASE_STATE_H

#include "base/common.h"

/* The path of `name` in that folder, to be freed. NULL if the environment names none. */
char *state_path(const char *name);

/* Makes the missing folders on the way to a file, for the user's eyes only. False with errno set.
 */
bool make_folders(char *path);

/*
 * Adds a line to `*warnings`, if that is not NULL, and makes it NULL so that this is said once.
 * With no problem, the reason is that there is no such folder.
 */
void warn_not_kept(ss_text **warnings, const char *what, const ss_problem *problem);

#endif
