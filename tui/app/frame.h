/* One frame of the screen, drawn on the application's canvas. */
#ifndef APP_FRAME_H
#define APP_FRAME_H

#include "app/app.h"

void app_draw(App *app);

#endif
