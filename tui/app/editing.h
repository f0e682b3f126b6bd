/* :edit. The application only says what to run, since the terminal is its host's to lend. */
#ifndef APP_EDITING_H
#define APP_EDITING_H

#include "app/app.h"

void app_edit(App *app, const char *words);

/* Runs the editor through `run`, which gives a status as waitpid does or -1, and then reloads. */
void app_finish_edit(App *app, int (*run)(char *const *arguments));

#endif
