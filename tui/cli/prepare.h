/* Setting up the visualizer as the flags ask, for the commands that have a screen. */
#ifndef CLI_PREPARE_H
#define CLI_PREPARE_H

#include "app/app.h"
#include "cli/options.h"

/* Reports its own failures, and returns the exit status so far. */
int prepare_app(App *app, const Options *options, const char *command);

#endif
