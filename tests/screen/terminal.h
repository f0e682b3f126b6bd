/* One terminal: a pseudo-terminal with libvterm on the far side, and a command running in it. */
#ifndef TESTS_TERMINAL_H
#define TESTS_TERMINAL_H

#include "shell.h"

#define SCREEN_TEST(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_terminal)
int leave_terminal(void **unused);

enum { MOST_COLUMNS = 200, MOST_ROWS = 60, DEFAULT_COLOUR = -1 };

typedef struct {
    char text[16]; /* empty for the right half of a wide character */
    int foreground, background;
    bool bold, reverse, underline;
} Cell;

typedef struct {
    int columns, rows;
    Cell cells[MOST_ROWS][MOST_COLUMNS];
    bool alternate, cursor_visible, mouse_reported;
    bool retitled; /* something set the window's title */
    pid_t child;   /* 0 once it has ended */
} Terminal;

/* As of the last terminal_listen. */
extern const Terminal *const terminal;

/* Ends whatever ran in the terminal before. */
void terminal_open(int columns, int rows, const char *command);
void terminal_resize(int columns, int rows);

/* Tells only the command, for sizes so small or so brief that libvterm 0.1 would crash. */
void terminal_claim_size(int columns, int rows);

/* Takes in what the command has written, waiting up to `milliseconds`. False once it has ended. */
bool terminal_listen(int milliseconds);

/* From now on the test answers the command's questions to the terminal, or no one does. */
void terminal_hold_answers(void);

void press(const char *keys);

/* Button 1 is a click, and 4 and 5 are the wheel, up and down. */
void use_mouse(int button, int column, int row);

/* Whether the line discipline is as it was before the command began. */
bool terminal_modes_are_restored(void);

/* As when the window is closed. */
void terminal_hang_up(void);

/* Leaves the command running unwatched, so that another can be opened; and kills it. */
void terminal_set_aside(void);
void end_set_aside(void);

/* Waits for the command to end, and gives its status. */
int await_exit(void);

/* Milliseconds on a clock that only goes forward. */
long long milliseconds_now(void);

#endif
