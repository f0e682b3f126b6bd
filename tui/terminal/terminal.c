#include "terminal/terminal.h"

#include "base/files.h"
#include "input/decoder.h"
#include "terminal/display.h"
#include "terminal/query.h"
#include "terminal/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#define PASTE_ON "\33[?2004h"
#define PASTE_OFF "\33[?2004l"
#define MOUSE_ON "\33[?1000h\33[?1006h"
#define MOUSE_OFF "\33[?1006l\33[?1000l"

static struct {
    FILE *file;
    int descriptor;
    volatile sig_atomic_t taken; /* the modes and the screen are ours */
    bool mouse;
    Theme theme;
    Query query;
    Decoder decoder;
    struct termios original;
    Bytes farewell;
} tty;

static void send(const char *sequence) {
    write_all(tty.descriptor, sequence, strlen(sequence));
}

/* From the background, touching the terminal would write over the shell, or stop us again. */
static void restore_in_handler(void) {
    pid_t owner = tcgetpgrp(tty.descriptor);
    if (!tty.taken || (owner >= 0 && owner != getpgrp()))
        return;
    query_finish(&tty.query, tty.descriptor);
    if (write(tty.descriptor, tty.farewell.at, tty.farewell.size) >= 0)
        tcsetattr(tty.descriptor, TCSANOW, &tty.original);
}

static int open_device(void) {
    int descriptor = open("/dev/tty", O_RDWR | O_CLOEXEC);
    return descriptor < 0 && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) ? dup(STDIN_FILENO)
                                                                           : descriptor;
}

static bool ask_size(int *width, int *height) {
    struct winsize size;
    if (ioctl(tty.descriptor, TIOCGWINSZ, &size) != 0 || !size.ws_col || !size.ws_row)
        return false;
    *width = size.ws_col;
    *height = size.ws_row;
    return true;
}

static double escape_delay(void) {
    uint64_t milliseconds;
    const char *setting = getenv("ESCDELAY");
    return setting && parse_count(setting, &milliseconds) ? (double)milliseconds / 1000
                                                          : USUAL_ESCAPE_DELAY;
}

const char *terminal_open(Theme theme) {
    tty.descriptor = open_device();
    /* This waits, stopped, until the process is in the foreground. */
    if (tty.descriptor < 0 || tcdrain(tty.descriptor) != 0 ||
        tcgetattr(tty.descriptor, &tty.original) != 0 || !signals_catch(restore_in_handler) ||
        !(tty.file = fdopen(tty.descriptor, "r+")))
        return "there is no terminal to show the screen on";
    /* ncurses believes these over the terminal itself, and they are often stale. */
    int width, height;
    if (ask_size(&width, &height)) {
        unsetenv("LINES");
        unsetenv("COLUMNS");
    }
    const char *refusal = display_open(tty.file);
    if (refusal) {
        fclose(tty.file);
        tty.file = NULL;
        return refusal;
    }
    bytes_set(&tty.farewell, MOUSE_OFF PASTE_OFF, strlen(MOUSE_OFF PASTE_OFF));
    display_farewell(&tty.farewell);
    tty.taken = true;
    tty.theme = theme;
    tty.decoder.escape_delay = escape_delay();
    atexit(terminal_close);
    send(PASTE_ON);
    if (theme == THEME_EITHER && display_is_modern())
        tty.query = query_send(tty.descriptor);
    return NULL;
}

bool terminal_is_open(void) {
    return tty.file;
}

/* After this the terminal sends only what is typed. */
static void end_reports(void) {
    terminal_use_mouse(false);
    send(PASTE_OFF);
    query_finish(&tty.query, tty.descriptor);
}

void terminal_close(void) {
    if (!tty.file)
        return;
    end_reports();
    display_close();
    tty.taken = false;
    fclose(tty.file);
    tty.file = NULL;
    decoder_free(&tty.decoder);
    tty.decoder = (Decoder){0};
    bytes_free(&tty.farewell);
}

void terminal_use_mouse(bool use) {
    if (use != tty.mouse && display_is_modern())
        send(use ? MOUSE_ON : MOUSE_OFF);
    tty.mouse = use;
}

void terminal_size(int *width, int *height) {
    if (!ask_size(width, height))
        display_usual_size(width, height);
}

void terminal_show(const Canvas *canvas) {
    display_show(canvas, tty.theme);
}

bool terminal_wait(int other, double seconds) {
    struct pollfd waits[] = {
        {other, POLLIN, 0}, {tty.descriptor, POLLIN, 0}, {signals_descriptor(), POLLIN, 0}};
    double deadline = decoder_deadline(&tty.decoder);
    if (deadline > 0)
        seconds = MIN(seconds, deadline - now());
    return wait_for(waits, COUNT_OF(waits), seconds > 0 ? (int)(seconds * 1000) + 1 : 0) > 0 &&
           waits[0].revents;
}

bool terminal_has_key(void) {
    struct pollfd waits[] = {{tty.descriptor, POLLIN, 0}, {signals_descriptor(), POLLIN, 0}};
    double deadline = decoder_deadline(&tty.decoder);
    return (deadline > 0 && deadline <= now()) || wait_for(waits, COUNT_OF(waits), 0) > 0;
}

static void take_back(void) {
    tcdrain(tty.descriptor);
    tty.taken = true;
    display_repaint();
    send(PASTE_ON);
}

static void give_up(void) {
    end_reports();
    display_leave();
    tty.taken = false;
}

static void suspend(void) {
    give_up();
    signals_stop();
    take_back();
}

/* Our own input and output may be pipes, and the program's input must not be eaten. */
static void become(char *const *arguments) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        dup2(tty.descriptor, stream);
    execv(arguments[0], arguments);
    _exit(127);
}

int terminal_lend(char *const *arguments) {
    give_up();
    pid_t child = fork();
    if (!child)
        become(arguments);
    int status = child < 0 ? -1 : signals_wait_for(child), reason = errno;
    /* One that was killed has left its own modes behind. */
    tcsetattr(tty.descriptor, TCSADRAIN, &tty.original);
    take_back();
    errno = reason;
    return status;
}

static Reading take_signal(Key *key) {
    int number = signals_take();
    if (number == SIGINT) {
        *key = (Key){.code = CONTROL('C')};
        return READ_KEY;
    }
    if (number == SIGTSTP)
        suspend();
    if (number == SIGCONT)
        take_back();
    return number ? READ_REDRAW : READ_NOTHING;
}

/* False if the terminal has gone. */
static bool read_bytes(void) {
    char bytes[4096];
    if (wait_for(&(struct pollfd){tty.descriptor, POLLIN, 0}, 1, 0) <= 0)
        return true;
    ssize_t size = read(tty.descriptor, bytes, sizeof bytes);
    if (size > 0) {
        query_notice(&tty.query, bytes, (size_t)size);
        decoder_feed(&tty.decoder, bytes, (size_t)size, now());
    }
    return size > 0 || (size < 0 && (errno == EINTR || errno == EAGAIN));
}

/*
 * The terminal is raw, so that nothing in a paste can raise a signal, and so that Ctrl-C does not
 * also end whatever is piping us input. The other keys that would raise one do so from here.
 */
static Reading interpret(Key key) {
    if (key.code == CONTROL('Z') || key.code == CONTROL('\\'))
        kill(0, key.code == CONTROL('Z') ? SIGTSTP : SIGQUIT);
    else if (key.code == CONTROL('L'))
        display_repaint();
    else if (key.code != KEY_LIGHT_BACKGROUND && key.code != KEY_DARK_BACKGROUND)
        return READ_KEY;
    else if (tty.theme == THEME_EITHER)
        tty.theme = key.code == KEY_LIGHT_BACKGROUND ? THEME_LIGHT : THEME_DARK;
    return READ_REDRAW;
}

Reading terminal_read(Key *key) {
    Reading reading = take_signal(key);
    if (reading != READ_NOTHING)
        return reading;
    /* What has arrived is read before anything is given up for late. */
    if (decoder_next(&tty.decoder, 0, key))
        return interpret(*key);
    if (!read_bytes())
        return READ_HANG_UP;
    return decoder_next(&tty.decoder, now(), key) ? interpret(*key) : READ_NOTHING;
}
