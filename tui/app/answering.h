/* The prompt for an answer, where a slot can also be picked with the arrows or the mouse. */
#ifndef APP_ANSWERING_H
#define APP_ANSWERING_H

#include "app/app.h"

/* Opens that prompt, or for a task the live one. False if nothing is being asked. */
bool answering_begin(App *app);

/* Called before any prompt closes. */
void answering_end(App *app);

/* False if the key is for the editor. */
bool answering_press(App *app, Key key);

/* Takes the slot that has just been chosen in a pane as the answer. */
void answering_notice_pick(App *app);

/* What the prompt says while it is empty. */
const char *answering_advice(const App *app);

#endif
