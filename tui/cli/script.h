/* Driving the visualizer with no one at the keys. */
#ifndef CLI_SCRIPT_H
#define CLI_SCRIPT_H

#include "app/app.h"

/* Lets any motion finish, unless it needs input to be typed. */
void settle(App *app);

/* Takes one key off the front of a --keys string. */
Key take_key(const char **keys);

/* Carries out a --commands file, and returns an exit status. A command that fails is a warning. */
int run_commands(App *app, const char *path, const char *command);

/* For when the run has not got as far as was asked. */
void warn_if_short(const Player *player, uint64_t step);

#endif
