/* The top line, and the bottom line of hints, messages and prompts. */
#ifndef APP_BARS_H
#define APP_BARS_H

#include "app/app.h"

void draw_top_line(App *app);
void draw_bottom_line(App *app);

#endif
