#include "cli/console.h"

#include "files.h"
#include "theme.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct {
    bool ascii;
    int report_stream;
    int failure;     /* the errno of the first write that failed */
    size_t warnings; /* printed so far */
} console = {.report_stream = STDERR_FILENO};

void console_start(void) {
    console.ascii = !setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0;
    /* Both are then ordinary failed writes. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

void console_force_ascii(void) {
    console.ascii = true;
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
    return theme_allows_colour() && term && strcmp(term, "dumb") != 0 && isatty(stream);
}

static void paint(const ss_text *text, Bytes *painted) {
    for (size_t at = 0, end; at < text->length; at = end) {
        for (end = at; end < text->length && text->styles[end] == text->styles[at];)
            end++;
        Look look = theme_look(text->styles[at], true);
        char code[32];
        int size = snprintf(code, sizeof code, "\33[%s%s%s3%dm", look.bold ? "1;" : "",
                            look.dim ? "2;" : "", look.reverse ? "7;" : "",
                            look.colour == NO_COLOUR ? 9 : look.colour);
        bytes_add(painted, code, (size_t)size);
        bytes_add(painted, text->bytes + at, end - at);
        bytes_add(painted, "\33[m", 3);
    }
}

void console_print(int stream, ss_text *text) {
    if (takes_colour(stream)) {
        Bytes painted = {0};
        paint(text, &painted);
        console_write(stream, painted.at, painted.size);
        bytes_free(&painted);
    } else {
        console_write(stream, text->bytes, text->length);
    }
    ss_text_free(text);
}

bool console_is_broken(void) {
    return console.failure != 0;
}

int console_report(const ss_problem *problem) {
    ss_text text = console_text();
    ss_describe_problem(problem, &text);
    console_print(console.report_stream, &text);
    return problem->status == SS_LIMIT ? EXIT_LIMIT : EXIT_FAILURE;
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
        ss_describe_instruction(session, ss_next_instruction(session), SS_GLOSS, 200, text);
        ss_text_add(text, SS_PLAIN, "\n");
    }
    size_t depth = ss_depth(session);
    if (!depth && !ss_program_of(session).has_calls)
        return;
    ss_text_add(text, SS_PLAIN, "  call stack:\n");
    size_t level = 0;
    for (int rows = 0; level < depth && rows < MOST_FRAMES; rows++)
        level += describe_frame(session, level, text);
    if (level < depth)
        ss_text_format(text, SS_FAINT, "    … %s more\n", ss_grouped(depth - level).digits);
    describe_frame(session, depth, text);
}

void console_report_warnings(const ss_session *session) {
    while (ss_warning(session, console.warnings))
        console_report(ss_warning(session, console.warnings++));
}

int console_report_run(ss_session *session) {
    int status = EXIT_SUCCESS;
    if (ss_state(session) == SS_ERROR || ss_state(session) == SS_LIMIT) {
        status = console_report(ss_failure(session));
        ss_text text = console_text();
        describe_context(session, &text);
        console_print(console.report_stream, &text);
    }
    console_report_warnings(session);
    return status;
}

int console_finish(int status) {
    if (!console.failure)
        return status;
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
