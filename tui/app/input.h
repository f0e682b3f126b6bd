/* Sending each key to whatever is listening, and doing the work that keys begin. */
#ifndef APP_INPUT_H
#define APP_INPUT_H

#include "app/app.h"

void app_press(App *app, Key key);

/* Runs, plays and searches until there is nothing to do, or for about this long. Returns whether it
 * did anything. */
bool app_work(App *app, double seconds);

#endif
