#include "terminal/display.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>

static SCREEN *screen;
static int colours;
static Bytes *farewell; /* tputs has no way to pass it */

static bool is_known(const char *kind, int descriptor, bool *can_draw) {
    int found;
    if (setupterm(kind, descriptor, &found) != OK)
        return false;
    *can_draw = cursor_address != NULL;
    del_curterm(cur_term);
    return true;
}

const char *display_open(FILE *file) {
    /* A new terminal's entry is often missing on the far side of SSH, and all are like xterm. */
    static const char *const common_kinds[] = {"xterm-256color", "xterm", "vt100"};
    static char refusal[200];
    const char *given = getenv("TERM"), *kind = given;
    bool can_draw = false;
    bool known = !given || !*given || is_known(given, fileno(file), &can_draw);
    for (size_t i = 0; !known && i < COUNT_OF(common_kinds); i++)
        known = is_known(kind = common_kinds[i], fileno(file), &can_draw);
    if (!can_draw || !(screen = newterm(kind, file, file))) {
        snprintf(refusal, sizeof refusal, "the terminal TERM=%.40s cannot draw; try TERM=xterm",
                 given ? given : "");
        return refusal;
    }
    raw();
    noecho();
    nonl();
    typeahead(-1);
    def_prog_mode();
    colours = has_colors() && start_color() == OK && use_default_colors() == OK ? COLORS : 0;
    /* Direct colour numbers its colours otherwise, but keeps the first eight. */
    colours = colours > 256 ? 8 : colours;
    return NULL;
}

void display_close(void) {
    endwin();
    delscreen(screen);
    screen = NULL;
}

bool display_is_modern(void) {
    return key_mouse && strncmp(termname(), "linux", strlen("linux")) != 0;
}

static int add_to_farewell(int byte) {
    if (byte)
        bytes_add(farewell, &(char){(char)byte}, 1);
    return byte;
}

void display_farewell(Bytes *bytes) {
    const char *parts[] = {exit_attribute_mode, cursor_normal, exit_ca_mode};
    farewell = bytes;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i])
            tputs(parts[i], 1, add_to_farewell);
}

void display_leave(void) {
    endwin();
}

void display_repaint(void) {
    reset_prog_mode();
    clearok(curscr, TRUE);
}

void display_usual_size(int *width, int *height) {
    getmaxyx(stdscr, *height, *width);
}

/* Each style has the colour pair after its number. */
static void show_cell(const Cell *cell, Theme theme, int x, int y) {
    Look look = theme_look(theme, colours, cell->style, cell->selected);
    attr_t attributes =
        (look.bold ? A_BOLD : 0) | (look.dim ? A_DIM : 0) | (look.reverse ? A_REVERSE : 0);
    wchar_t characters[MOST_MARKS + 2] = {(wchar_t)cell->character};
    for (size_t i = 0; i < MOST_MARKS; i++)
        characters[i + 1] = (wchar_t)cell->marks[i];
    cchar_t complex;
    setcchar(&complex, characters, attributes,
             (short)(look.colour == NO_COLOUR ? 0 : cell->style + 1), NULL);
    mvadd_wch(y, x, &complex);
}

void display_show(const Canvas *canvas, Theme theme) {
    if (canvas->height != LINES || canvas->width != COLS) {
        resize_term(canvas->height, canvas->width);
        clearok(curscr, TRUE);
    }
    for (ss_style style = 0; colours && style < SS_STYLE_COUNT; style++)
        init_pair((short)(style + 1), (short)theme_look(theme, colours, style, false).colour, -1);
    for (int y = 0; y < canvas->height; y++)
        for (int x = 0; x < canvas->width; x++)
            if (canvas_cell(canvas, x, y)->character)
                show_cell(canvas_cell(canvas, x, y), theme, x, y);
    curs_set(canvas->cursor_x >= 0);
    if (canvas->cursor_x >= 0)
        move(canvas->cursor_y, canvas->cursor_x);
    refresh();
}
