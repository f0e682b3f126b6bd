#include "screen/terminal.h"

#include "theme.h"

#include <curses.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

/* Older versions of ncurses cannot report the wheel turning down. */
#ifndef BUTTON5_PRESSED
#define BUTTON5_PRESSED 0
#endif

static struct {
    SCREEN *screen;
    FILE *file;
    int descriptor;
    bool colour, mouse;
    int empty_wakings; /* readable yet with nothing to read, in a row */
    struct termios original;
    char farewell[256]; /* puts the screen back, from a signal handler */
    size_t farewell_size;
    volatile sig_atomic_t interrupted;
} tty;

static void restore_and_die(int number) {
    if (tty.screen && write(tty.descriptor, tty.farewell, tty.farewell_size) >= 0)
        tcsetattr(tty.descriptor, TCSANOW, &tty.original);
    raise(number);
}

static void note_interrupt(int number) {
    tty.interrupted = number;
}

static void handle(int number, void (*handler)(int), int flags) {
    struct sigaction old;
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL);
}

static int add_to_farewell(int byte) {
    if (byte && tty.farewell_size < sizeof tty.farewell)
        tty.farewell[tty.farewell_size++] = (char)byte;
    return byte;
}

/* ncurses restores the terminal after some signals, but not after a crash. */
static void guard_against_signals(void) {
    static const int fatal[] = {SIGTERM, SIGHUP, SIGQUIT, SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    const char *parts[] = {key_mouse ? "\33[?1006l\33[?1000l" : NULL, exit_attribute_mode,
                           cursor_normal, keypad_local, exit_ca_mode};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i])
            tputs(parts[i], 1, add_to_farewell);
    for (size_t i = 0; i < COUNT_OF(fatal); i++)
        handle(fatal[i], restore_and_die, (int)(SA_RESETHAND | SA_NODEFER));
    handle(SIGINT, note_interrupt, 0);
    atexit(terminal_close);
}

/* Ctrl-C arrives as a key: as a signal it would also end whatever is piping us input. */
static void set_modes(void) {
    cbreak();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    if (!getenv("ESCDELAY"))
        set_escdelay(25);
    struct termios modes;
    if (tcgetattr(tty.descriptor, &modes) == 0) {
        modes.c_cc[VINTR] = _POSIX_VDISABLE;
        tcsetattr(tty.descriptor, TCSANOW, &modes);
        def_prog_mode();
    }
}

static void set_colours(void) {
    tty.colour =
        theme_allows_colour() && has_colors() && start_color() == OK && use_default_colors() == OK;
    for (short colour = BLACK; tty.colour && colour <= WHITE; colour++)
        init_pair((short)(colour + 1), colour, -1);
}

static int open_device(void) {
    int descriptor = open("/dev/tty", O_RDWR | O_CLOEXEC);
    return descriptor < 0 && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) ? dup(STDIN_FILENO)
                                                                           : descriptor;
}

const char *terminal_open(void) {
    tty.descriptor = open_device();
    if (tty.descriptor < 0 || tcgetattr(tty.descriptor, &tty.original) != 0 ||
        !(tty.file = fdopen(tty.descriptor, "r+")))
        return "there is no terminal to show the screen on";
    int found;
    if (setupterm(NULL, tty.descriptor, &found) != OK)
        return "this kind of terminal (TERM) is unknown";
    bool can_draw = cursor_address != NULL;
    del_curterm(cur_term);
    if (!can_draw || !(tty.screen = newterm(NULL, tty.file, tty.file)))
        return "this kind of terminal (TERM) cannot show the screen";
    guard_against_signals();
    set_modes();
    set_colours();
    return NULL;
}

void terminal_close(void) {
    SCREEN *screen = tty.screen;
    if (!screen)
        return;
    terminal_use_mouse(false);
    endwin();
    tty.screen = NULL;
    delscreen(screen);
    fclose(tty.file);
}

void terminal_use_mouse(bool use) {
    if (use == tty.mouse)
        return;
    tty.mouse = use;
    mouseinterval(0);
    mousemask(use ? BUTTON1_PRESSED | BUTTON1_RELEASED | BUTTON1_CLICKED | BUTTON4_PRESSED |
                        BUTTON5_PRESSED
                  : 0,
              NULL);
}

void terminal_size(int *width, int *height) {
    getmaxyx(stdscr, *height, *width);
}

static void show_cell(const Cell *cell, int x, int y) {
    Look look = theme_cell_look(cell->style, cell->selected, tty.colour);
    attr_t attributes =
        (look.bold ? A_BOLD : 0) | (look.dim ? A_DIM : 0) | (look.reverse ? A_REVERSE : 0);
    wchar_t characters[] = {(wchar_t)cell->character, (wchar_t)cell->accent, 0};
    cchar_t complex;
    setcchar(&complex, characters, attributes, (short)(look.colour + 1), NULL);
    mvadd_wch(y, x, &complex);
}

void terminal_show(const Canvas *canvas) {
    for (int y = 0; y < canvas->height; y++)
        for (int x = 0; x < canvas->width; x++)
            if (canvas_cell(canvas, x, y)->character)
                show_cell(canvas_cell(canvas, x, y), x, y);
    curs_set(canvas->cursor_x >= 0);
    if (canvas->cursor_x >= 0)
        move(canvas->cursor_y, canvas->cursor_x);
    /* ncurses ignores Ctrl-Z while it draws; blocked, the signal waits instead. */
    sigset_t suspend;
    sigemptyset(&suspend);
    sigaddset(&suspend, SIGTSTP);
    sigprocmask(SIG_BLOCK, &suspend, NULL);
    refresh();
    sigprocmask(SIG_UNBLOCK, &suspend, NULL);
}

bool terminal_wait(int other, double seconds) {
    struct pollfd waits[] = {{tty.descriptor, POLLIN, 0}, {other, POLLIN, 0}};
    if (tty.interrupted ||
        poll(waits, COUNT_OF(waits), seconds > 0 ? (int)(seconds * 1000) + 1 : 0) <= 0)
        return false;
    tty.empty_wakings += waits[0].revents != 0;
    return waits[1].revents != 0;
}

bool terminal_has_key(void) {
    return tty.interrupted || poll(&(struct pollfd){tty.descriptor, POLLIN, 0}, 1, 0) > 0;
}

static Key read_mouse(void) {
    MEVENT event;
    if (getmouse(&event) != OK)
        return (Key){.code = KEY_UNKNOWN};
    uint32_t code = event.bstate & (BUTTON1_PRESSED | BUTTON1_CLICKED) ? KEY_CLICK
                    : event.bstate & BUTTON4_PRESSED                   ? KEY_WHEEL_UP
                    : event.bstate & BUTTON5_PRESSED                   ? KEY_WHEEL_DOWN
                                                                       : KEY_UNKNOWN;
    return (Key){code, event.x, event.y};
}

/* Decoded here, not by the locale, so that typing works where the locale is missing. */
static uint32_t read_character(int lead) {
    char bytes[4] = {(char)lead};
    uint32_t character = KEY_UNKNOWN;
    timeout(50);
    for (size_t size = 1; !ss_utf8_decode(bytes, size, &character) && size < sizeof bytes; size++) {
        int next = getch();
        if (next != ERR && (next & ~0x3F) != 0x80)
            ungetch(next);
        if ((next & ~0x3F) != 0x80)
            break;
        bytes[size] = (char)next;
    }
    timeout(0);
    return character;
}

/* A sequence that terminfo does not know must not arrive as Esc and a few commands. */
static uint32_t read_after_escape(void) {
    int next = getch();
    if (next != '[' && next != 'O') {
        if (next != ERR)
            ungetch(next);
        return KEY_ESCAPE;
    }
    do
        next = getch();
    while (next >= ' ' && next < '@');
    return KEY_UNKNOWN;
}

Key terminal_read(void) {
    static const struct {
        int curses;
        uint32_t ours;
    } translations[] = {
        {KEY_UP, KEY_ARROW_UP},
        {KEY_DOWN, KEY_ARROW_DOWN},
        {KEY_LEFT, KEY_ARROW_LEFT},
        {KEY_RIGHT, KEY_ARROW_RIGHT},
        {KEY_PPAGE, KEY_PAGE_UP},
        {KEY_NPAGE, KEY_PAGE_DOWN},
        {KEY_HOME, KEY_FIRST},
        {KEY_END, KEY_LAST},
        {KEY_BTAB, KEY_BACK_TAB},
        {KEY_DC, KEY_DELETE},
        {KEY_BACKSPACE, KEY_RUB_OUT},
        {127, KEY_RUB_OUT},
        {'\b', KEY_RUB_OUT},
        {KEY_ENTER, '\n'},
        {'\r', '\n'},
        {KEY_RESIZE, KEY_RESIZED},
    };
    enum { WAKINGS_WHEN_GONE = 100 };
    if (tty.interrupted) {
        tty.interrupted = 0;
        return (Key){.code = CONTROL('C')};
    }
    int code = getch();
    if (code == ERR)
        return (Key){.code = tty.empty_wakings > WAKINGS_WHEN_GONE ? KEY_HUNG_UP : KEY_NONE};
    tty.empty_wakings = 0;
    if (code == KEY_ESCAPE)
        return (Key){.code = read_after_escape()};
    if (code == CONTROL('L'))
        clearok(curscr, TRUE);
    for (size_t i = 0; i < COUNT_OF(translations); i++)
        if (translations[i].curses == code)
            return (Key){.code = translations[i].ours};
    if (code == KEY_MOUSE)
        return read_mouse();
    return (Key){.code = code > 0xFF || !code ? KEY_UNKNOWN
                         : code < 0x80        ? (uint32_t)code
                                              : read_character(code)};
}
