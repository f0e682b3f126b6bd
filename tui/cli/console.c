#include "cli/console.h"

#include "base/files.h"
#include "base/structured.h"

#include <errno.h>
#include <fcntl.h>
#include <gmp.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct {
    const char *command;
    bool ascii, input_was_closed, shows_progress;
    Theme theme;
    double progress_due;
    int report_stream, status;
    int failure;     /* the errno of the first write that failed */
    size_t warnings; /* printed so far */
} console = {.report_stream = STDERR_FILENO};

/* GMP cannot be told that memory has run out. Left to itself, it would abort. */
static void *allocate_for_gmp(size_t size) {
    return resize(NULL, size, 1);
}

static void *resize_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return resize(block, size, 1);
}

static bool term_starts(const char *prefix) {
    const char *term = getenv("TERM");
    return term && strncmp(term, prefix, strlen(prefix)) == 0;
}

void console_start(const char *command) {
    console.command = command;
    mp_set_memory_functions(allocate_for_gmp, resize_for_gmp, NULL);
    /* Otherwise the next file to be opened would become standard input. */
    console.input_was_closed = fcntl(STDIN_FILENO, F_GETFD) < 0 && open("/dev/null", O_RDONLY) >= 0;
    console.theme = theme_of_environment();
    console.ascii = !setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0;
    /* Both are then ordinary failed writes. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

/* The Linux console takes UTF-8, but its font lacks the signs for sets. */
bool console_screen_is_ascii(void) {
    return console.ascii || term_starts("linux");
}

void console_set_look(Theme theme, bool ascii) {
    if (theme != THEME_EITHER)
        console.theme = theme;
    console.ascii |= ascii || (console_screen_is_ascii() && isatty(STDOUT_FILENO));
}

Theme console_theme(void) {
    return console.theme;
}

bool console_input_was_closed(void) {
    return console.input_was_closed;
}

static bool show_progress(void *user, double done) {
    static const double interval = 0.1;
    (void)user;
    if (done == 0)
        console.progress_due = now() + SLOW_LOAD;
    if (done == 1 ? !console.shows_progress : now() < console.progress_due)
        return true;
    console.shows_progress = done < 1;
    console.progress_due = now() + interval;
    if (done < 1)
        fprintf(stderr, "\rloading... %d%%", (int)(done * 100));
    else
        fprintf(stderr, "\r%20s\r", "");
    return true;
}

ss_monitor console_monitor(void) {
    return (ss_monitor){NULL, isatty(STDERR_FILENO) ? show_progress : NULL, read_used_file};
}

void console_report_on_stdout(void) {
    console.report_stream = STDOUT_FILENO;
}

ss_text console_text(void) {
    return (ss_text){.ascii = console.ascii};
}

size_t console_width(void) {
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 100;
}

void console_write(int stream, const void *bytes, size_t size) {
    if (!write_all(stream, bytes, size) && !console.failure)
        console.failure = errno;
}

static bool takes_colour(int stream) {
    const char *term = getenv("TERM");
    return console.theme != THEME_MONO && term && !term_starts("dumb") && isatty(stream);
}

static void paint(const ss_text *text, Bytes *painted) {
    const char *term = getenv("TERM");
    bool rich = (term && strstr(term, "256color")) || getenv("COLORTERM");
    for (size_t at = 0, end; at < text->length; at = end) {
        for (end = at; end < text->length && text->styles[end] == text->styles[at];)
            end++;
        Look look = theme_look(console.theme, rich ? 256 : 8, text->styles[at], false);
        bytes_format(painted, "\33[%s%s%s", look.bold ? "1;" : "", look.dim ? "2;" : "",
                     look.reverse ? "7;" : "");
        if (look.colour == NO_COLOUR)
            bytes_format(painted, "39m");
        else
            bytes_format(painted, rich ? "38;5;%dm" : "3%dm", look.colour);
        bytes_add(painted, text->bytes + at, end - at);
        bytes_add(painted, "\33[m", 3);
    }
}

void console_show(int stream, const ss_text *text) {
    if (takes_colour(stream)) {
        Bytes painted = {0};
        paint(text, &painted);
        console_write(stream, painted.at, painted.size);
        bytes_free(&painted);
    } else {
        console_write(stream, text->bytes, text->length);
    }
}

void console_print(int stream, ss_text *text) {
    console_show(stream, text);
    ss_text_free(text);
}

bool console_is_broken(void) {
    return console.failure != 0;
}

void console_set_status(int status) {
    if (!console.status)
        console.status = status;
}

void console_report(const ss_problem *problem) {
    ss_text text = console_text();
    ss_problem advised = with_advice(problem);
    ss_describe_problem(&advised, &text);
    console_print(console.report_stream, &text);
    if (problem->status != SS_PAUSED)
        console_set_status(problem->status == SS_LIMIT ? EXIT_LIMIT : EXIT_FAILURE);
}

void console_fail(const ss_problem *problem) {
    console_report(problem);
    exit(console_finish());
}

void usage_error(const char *format, ...) {
    const char *command = console.command;
    ss_problem problem = {.status = SS_ERROR};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem.message, sizeof problem.message, format, arguments);
    va_end(arguments);
    snprintf(problem.hint, sizeof problem.hint, "see setscope %s%s--help", command ? command : "",
             command ? " " : "");
    console_set_status(EXIT_USAGE);
    console_fail(&problem);
}

void console_warn(void *user, const ss_problem *warning) {
    (void)user;
    console_report(warning);
}

static size_t describe_frame(ss_session *session, size_t level, ss_text *text) {
    ss_text_add(text, SS_PLAIN, "    ");
    ss_frame frame = ss_describe_frame(session, level, 100, text);
    if (frame.alike > 1)
        ss_text_format(text, SS_FAINT, " × %s", ss_grouped(frame.alike).digits);
    if (frame.instruction != SS_NONE) {
        ss_place place = ss_place_of(session, frame.instruction);
        ss_text_add(text, SS_FAINT, "  at ");
        ss_text_quote(text, SS_FAINT, place.file, strlen(place.file));
        ss_text_format(text, SS_FAINT, ":%zu:%zu", place.line, place.column);
    }
    ss_text_add(text, SS_PLAIN, "\n");
    return frame.alike;
}

static void describe_context(ss_session *session, ss_text *text) {
    enum { MOST_FRAMES = 12 };
    if (ss_next_instruction(session) != SS_NONE) {
        ss_text_format(text, SS_PLAIN,
                       "  in step %llu: ", (unsigned long long)ss_steps(session) + 1);
        ss_phrase phrase = ss_phrase_of(session, ss_next_instruction(session));
        ss_describe_instruction(session, ss_next_instruction(session),
                                phrase.compiled && !phrase.is_setup ? SS_PHRASE : SS_GLOSS, 200,
                                text);
        ss_text_add(text, SS_PLAIN, "\n");
    }
    size_t depth = ss_depth(session);
    if (!depth && !ss_program_of(session).has_calls)
        return;
    ss_text_add(text, SS_PLAIN, "  call stack:\n");
    size_t level = level_outside_blocks(session, 0);
    for (int rows = 0; level < depth && rows < MOST_FRAMES; rows++)
        level = level_outside_blocks(session, level + describe_frame(session, level, text));
    if (level < depth && is_structured(session))
        ss_text_add(text, SS_FAINT, "    … more\n");
    else if (level < depth)
        ss_text_format(text, SS_FAINT, "    … %s more\n", ss_grouped(depth - level).digits);
    describe_frame(session, depth, text);
}

void console_report_warnings(const ss_session *session) {
    while (ss_warning(session, console.warnings))
        console_report(ss_warning(session, console.warnings++));
}

void console_report_run(ss_session *session) {
    if (ss_state(session) == SS_ERROR || ss_state(session) == SS_LIMIT) {
        console_report(ss_failure(session));
        ss_text text = console_text();
        describe_context(session, &text);
        console_print(console.report_stream, &text);
    }
    console_report_warnings(session);
}

int console_finish(void) {
    if (!console.failure)
        return console.status;
    /* A reader that has seen enough, such as head, needs no message. */
    if (console.failure != EPIPE) {
        ss_problem problem;
        errno = console.failure;
        console.report_stream = STDERR_FILENO;
        file_problem(&problem, "", "write the output");
        console_report(&problem);
    }
    return EXIT_FAILURE;
}
