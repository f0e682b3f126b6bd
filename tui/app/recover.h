/* :recover and :discard, which act on the newest journal of this program that was left behind. */
#ifndef APP_RECOVER_H
#define APP_RECOVER_H

#include "app/app.h"

/* The lines are loaded but not run, since running them may be what ended the process. */
void app_recover(App *app, const char *words);
void app_discard(App *app, const char *words);

#endif
