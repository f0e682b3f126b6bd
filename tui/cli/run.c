/* setscope run, which stands in for the S₅ reference interpreter. */
#include "cli/commands.h"

#include <string.h>
#include <unistd.h>

enum { SHORT_RUN = 10000 }; /* steps, which take far less than a millisecond */

static size_t stem_size(const char *path) {
    const char *form = form_of(path);
    return strlen(path) - (form ? strlen(form) + 1 : 0);
}

static Bytes with_extension(const char *path, const char *extension) {
    Bytes result = {0};
    bytes_add(&result, path, stem_size(path));
    bytes_add(&result, extension, strlen(extension));
    return result;
}

/* As in the reference, the word after -c names the target, and is the first source too if it
 * exists. */
static bool read_compiled(const Options *options, Files *files, ss_problem *problem) {
    const char *named = options->compile_target;
    bool read = true;
    if (named) {
        Bytes guess = with_extension(named, ".s5");
        bool guessed = access(named, F_OK) != 0 && !named[stem_size(named)];
        const char *source = guessed ? guess.at : named;
        if (access(source, F_OK) == 0 ||
            (!options->operands.count && !guessed && strcmp(source, guess.at) == 0))
            read = files_read(files, source, options->language, problem);
        bytes_free(&guess);
    }
    for (size_t i = 0; read && i < options->operands.count; i++)
        read = files_read(files, options->operands.items[i], options->language, problem);
    return read && (files->count || files_read(files, "-", options->language, problem));
}

/* ss_compile takes files that end in mid-instruction, but cannot fetch one that they use. */
static bool compile_files(const Files *files, const ss_sink *sink, ss_problem *problem) {
    if (ss_compile(files->items, files->count, sink, problem))
        return true;
    if (strncmp(problem->message, "cannot use", strlen("cannot use")) != 0)
        return false;
    ss_monitor monitor = console_monitor();
    ss_session *session = ss_load(NULL, files->items, files->count, NULL, &monitor, problem);
    bool converted = session && ss_convert(session, "s5b", sink, problem);
    ss_close(session);
    return converted;
}

static void compile(const Options *options) {
    Files files = {0};
    Bytes binary = {0};
    Bytes target =
        with_extension(options->compile_target ? options->compile_target : "out", ".s5b");
    ss_sink sink = {&binary, bytes_collect, console_warn};
    ss_problem problem;
    if (read_compiled(options, &files, &problem) && compile_files(&files, &sink, &problem))
        deliver(target.at, &binary);
    else
        console_report(&problem);
    files_free(&files);
    bytes_free(&binary);
    bytes_free(&target);
}

static void print_pretty(ss_session *session) {
    Bytes text = {0};
    ss_problem problem;
    if (!ss_convert(session, "pretty", &(ss_sink){&text, bytes_collect, NULL}, &problem))
        console_fail(&problem);
    deliver(NULL, &text);
}

static void save_state(ss_session *session, const Options *options) {
    Bytes json = {0};
    ss_problem problem;
    if (!ss_write_state_within(session, options->state_depth,
                               &(ss_sink){&json, bytes_collect, NULL}, &problem))
        console_fail(&problem);
    deliver(options->state_json, &json);
}

static void pass_on(void *user, int stream, const void *bytes, size_t size) {
    const bool *repl = user;
    if (!console_is_broken())
        console_write(*repl ? STDOUT_FILENO : stream, bytes, size);
}

static void execute(ss_session *session, const Options *options, bool repl) {
    int input = open_input(options);
    ss_move(session, SS_CONTINUE, false);
    ss_status state;
    do {
        state = ss_work(session);
        /* A script may expect a short run's own standard error first, and whole. */
        if (state == SS_RUNNING || ss_steps(session) > SHORT_RUN || isatty(STDERR_FILENO))
            console_report_warnings(session);
    } while (!console_is_broken() && goes_on(session, state, input));

    console_report_run(session);
    if (options->state_json)
        save_state(session, options);
    if (repl && (state == SS_FINISHED || state == SS_HALTED)) {
        const char *word = state == SS_HALTED ? "halted\n" : "finished\n";
        console_write(STDOUT_FILENO, word, strlen(word));
    }
}

void command_run(const Options *options) {
    if (options->compile) {
        compile(options);
        return;
    }
    bool repl = options->repl || (!options->operands.count && isatty(STDIN_FILENO));
    if (repl)
        console_report_on_stdout();
    ss_options session_options = options->session;
    session_options.user = &repl;
    session_options.output = pass_on;
    ss_session *session = open_program(options, &session_options);
    if (options->pretty)
        print_pretty(session);
    else
        execute(session, options, repl);
    ss_close(session);
}
