#include "terminal.h"

#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>
#include <vterm.h>
#include <wchar.h>

static Terminal state;
const Terminal *const terminal = &state;

static VTerm *emulator;
static int master = -1;
static bool answers_held;
static struct termios first_modes;

/* Small, so that a test that has fallen behind still sees each thing that the screen showed. */
static char received[256];
static size_t held; /* the start of a character: libvterm 0.1 garbles one given in halves */

static int note_property(VTermProp property, VTermValue *value, void *user) {
    (void)user;
    if (property == VTERM_PROP_ALTSCREEN)
        state.alternate = value->boolean;
    else if (property == VTERM_PROP_CURSORVISIBLE)
        state.cursor_visible = value->boolean;
    else if (property == VTERM_PROP_MOUSE)
        state.mouse_reported = value->number != VTERM_PROP_MOUSE_NONE;
    else if (property == VTERM_PROP_TITLE)
        state.retitled = true;
    return 1;
}

static void start_emulator(int columns, int rows) {
    static const VTermScreenCallbacks callbacks = {.settermprop = note_property};
    assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
    emulator = vterm_new(rows, columns);
    vterm_set_utf8(emulator, true);
    VTermScreen *screen = vterm_obtain_screen(emulator);
    vterm_screen_enable_altscreen(screen, true);
    vterm_screen_set_callbacks(screen, &callbacks, NULL);
    vterm_screen_reset(screen, true);
}

static int colour_number(const VTermColor *colour) {
    if (colour->type & VTERM_COLOR_DEFAULT_MASK)
        return DEFAULT_COLOUR;
    return VTERM_COLOR_IS_INDEXED(colour) ? colour->indexed.idx : 256;
}

static Cell read_cell(int row, int column) {
    VTermScreenCell found = {0};
    vterm_screen_get_cell(vterm_obtain_screen(emulator), (VTermPos){row, column}, &found);
    Cell cell = {" ",
                 colour_number(&found.fg),
                 colour_number(&found.bg),
                 found.attrs.bold,
                 found.attrs.reverse,
                 found.attrs.underline};
    if (found.chars[0] == UINT32_MAX)
        cell.text[0] = '\0';
    for (size_t i = 0, size = 0; i < 3 && found.chars[i] && found.chars[0] != UINT32_MAX; i++)
        size += wcrtomb(cell.text + size, (wchar_t)found.chars[i], &(mbstate_t){0});
    return cell;
}

static void read_cells(void) {
    for (int row = 0; row < state.rows; row++)
        for (int column = 0; column < state.columns; column++)
            state.cells[row][column] = read_cell(row, column);
}

void terminal_hang_up(void) {
    if (master >= 0)
        close(master);
    master = -1;
}

static void terminal_close(void) {
    terminal_hang_up();
    if (state.child) {
        kill(-state.child, SIGKILL);
        kill(state.child, SIGKILL);
        status_of(state.child);
    }
    if (emulator)
        vterm_free(emulator);
    emulator = NULL;
    held = 0;
    answers_held = false;
    memset(&state, 0, sizeof state);
}

static struct {
    pid_t child;
    int master;
} aside;

void terminal_set_aside(void) {
    fcntl(master, F_SETFD, FD_CLOEXEC);
    aside.child = state.child;
    aside.master = master;
    state.child = 0;
    master = -1;
}

void end_set_aside(void) {
    if (!aside.child)
        return;
    kill(aside.child, SIGKILL);
    close(aside.master);
    status_of(aside.child);
    aside.child = 0;
}

int leave_terminal(void **unused) {
    end_set_aside();
    terminal_close();
    return leave_scratch(unused);
}

static _Noreturn void run_on(int slave, const char *command) {
    setsid();
    ioctl(slave, TIOCSCTTY, 0);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        dup2(slave, stream);
    close(slave);
    close(master);
    /* Not xterm, whose description uses a repeat sequence that libvterm 0.1 lacks. */
    setenv("TERM", "tmux-256color", true);
    become(command);
}

void terminal_open(int columns, int rows, const char *command) {
    terminal_close();
    master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    int slave = open(ptsname(master), O_RDWR | O_NOCTTY);
    assert_int_equal(tcgetattr(slave, &first_modes), 0);
    start_emulator(columns, rows);
    terminal_resize(columns, rows);
    pid_t child = fork();
    assert_true(child >= 0);
    if (!child)
        run_on(slave, command);
    state.child = child;
    close(slave);
}

void terminal_claim_size(int columns, int rows) {
    struct winsize size = {.ws_row = (unsigned short)rows, .ws_col = (unsigned short)columns};
    assert_int_equal(ioctl(master, TIOCSWINSZ, &size), 0);
}

void terminal_resize(int columns, int rows) {
    assert_true(columns <= MOST_COLUMNS && rows <= MOST_ROWS);
    state.columns = columns;
    state.rows = rows;
    vterm_set_size(emulator, rows, columns);
    terminal_claim_size(columns, rows);
    read_cells();
}

static size_t whole_characters(size_t size) {
    for (size_t back = 1; back <= 3 && back <= size; back++) {
        unsigned char lead = (unsigned char)received[size - back];
        if (lead >= 0xC0)
            return back < (lead >= 0xF0 ? 4U : lead >= 0xE0 ? 3U : 2U) ? size - back : size;
    }
    return size;
}

void terminal_hold_answers(void) {
    answers_held = true;
}

/* The command may have ended, so a write that fails is no fault. */
static void send_answers(void) {
    char answers[64];
    size_t size = vterm_output_read(emulator, answers, sizeof answers);
    if (size && !answers_held && write(master, answers, size) < 0)
        answers_held = true;
}

bool terminal_listen(int milliseconds) {
    if (poll(&(struct pollfd){master, POLLIN, 0}, 1, milliseconds) != 1)
        return true;
    ssize_t size = read(master, received + held, sizeof received - held);
    if (size <= 0)
        return false;
    held += (size_t)size;
    size_t whole = whole_characters(held);
    vterm_input_write(emulator, received, whole);
    send_answers();
    held -= whole;
    memmove(received, received + whole, held);
    read_cells();
    return true;
}

void press(const char *keys) {
    say(master, keys);
}

void use_mouse(int button, int column, int row) {
    vterm_mouse_move(emulator, row, column, VTERM_MOD_NONE);
    vterm_mouse_button(emulator, button, true, VTERM_MOD_NONE);
    if (button < 4)
        vterm_mouse_button(emulator, button, false, VTERM_MOD_NONE);
    /* The press and the release arrive together, as from a tap or over a slow link. */
    char report[64] = "";
    vterm_output_read(emulator, report, sizeof report - 1);
    press(report);
}

bool terminal_modes_are_restored(void) {
    struct termios modes;
    assert_int_equal(tcgetattr(master, &modes), 0);
    return modes.c_lflag == first_modes.c_lflag && modes.c_iflag == first_modes.c_iflag &&
           modes.c_oflag == first_modes.c_oflag;
}

long long milliseconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000LL + time.tv_nsec / 1000000;
}

static bool has_ended(pid_t child) {
    siginfo_t news = {0};
    waitid(P_PID, (id_t)child, &news, WEXITED | WNOHANG | WNOWAIT);
    return news.si_pid == child;
}

int await_exit(void) {
    long long deadline = milliseconds_now() + PATIENCE_MS;
    while ((master >= 0 && terminal_listen(10)) || !has_ended(state.child)) {
        if (milliseconds_now() > deadline)
            fail_msg("%s", "the program did not end");
        poll(NULL, 0, 1);
    }
    int status = status_of(state.child);
    state.child = 0;
    return status;
}
