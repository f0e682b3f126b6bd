/* Keeping the names, stops, input, view and step as a file of commands, and :input, which it needs.
 */
#ifndef APP_KEEP_H
#define APP_KEEP_H

#include "app/app.h"

/* Only `overwrite` writes over a file that :keep did not make. */
void app_keep(App *app, const char *asked, bool overwrite);

/*
 * Appends the commands for the names, breakpoints and watches; `with_typed` if the typed lines will
 * be there when they are run. Gives how many breakpoints had to be left out.
 */
size_t put_marks(App *app, bool with_typed, Bytes *file);

/* Takes text in quotes, with the escapes \n, \xHH and the like, or the word "end". */
void app_give_input(App *app, const char *words);

#endif
