/* The list of lessons and examples. */
#ifndef APP_MENU_H
#define APP_MENU_H

#include "base/files.h"
#include "input/bindings.h"
#include "screen/canvas.h"
#include "teaching/progress.h"

typedef struct {
    const ss_file *file;
    char *title, *about;
    const char *group;
    bool lesson;
} Example;

typedef struct {
    Example *items;
    size_t count, cursor, top;
    bool open;
    const char *own_way; /* how to open a program of one's own, where there is no shell */
} Menu;

/* The cursor starts on the program that is open, if that is an example. */
void menu_open(Menu *menu, const Files *current);

/* The lesson after this one, or before it. Where there is none it opens the list, and gives NULL.
 */
const ss_file *menu_turn(Menu *menu, const Files *current, bool forward);

/* Moves the cursor. Gives the example that the key chooses, or NULL. */
const ss_file *menu_press(Menu *menu, Key key, int screen_height);

void menu_draw(Menu *menu, const Progress *progress, Canvas *canvas);
void menu_free(Menu *menu);

#endif
