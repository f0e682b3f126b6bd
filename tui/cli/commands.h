/* The commands, one to a file, and what they share. Each returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "app/app.h"
#include "cli/console.h"
#include "cli/options.h"

int command_view(const Options *options);
int command_run(const Options *options);
int command_trace(const Options *options);
int command_profile(const Options *options);
int command_compare(const Options *options);
int command_read(const Options *options);
int command_explain(const Options *options);
int command_convert(const Options *options);
int command_check(const Options *options);
int command_snapshot(const Options *options);
int command_record(const Options *options);
int command_practice(const Options *options);
int command_mark(const Options *options);
int command_worksheet(const Options *options);

/* These report their own failures, and then set `status`. With no operands, standard input is read.
 */
bool read_program(const Options *options, Files *files, int *status);
ss_session *open_program(const Options *options, const ss_options *session_options, int *status);

/* The descriptor to take the program's input from, or -1. */
int open_input(const Options *options, int *status);

/* Waits for more input, and appends it; nothing at its end. False if it cannot be read. */
bool read_input(int input, Bytes *bytes, int *status);

/* Waits for more input and gives it to the session. False if it cannot be read. */
bool feed(ss_session *session, int input, int *status);

/* Sends a result to `path`, or to standard output if that is NULL or "-". */
int deliver(const char *path, const Bytes *result);

/* Runs to a step, reading input as it is needed. False if the run ends or fails before it. */
bool reach_step(ss_session *session, uint64_t step, int input, int *status);

/* ---- In lesson.c. These report their own failures, and return the exit status so far. ---- */

/* Start from {0}, and close it whatever happens. */
typedef struct {
    Files files;
    Course course;
    Bytes input; /* from --input, or else made up */
} Lesson;

/* For files that have been read. */
int load_lesson(const Options *options, Lesson *lesson);

/* Reads so many of the operands, which must be a lesson. */
int open_lesson(const Options *options, size_t operands, Lesson *lesson);
void close_lesson(Lesson *lesson);

/* ---- In prepare.c ---- */

/* Reports its own failures, and returns the exit status so far. */
int prepare_app(App *app, const Options *options, const char *command);

/* ---- In script.c ---- */

/* Lets any motion finish, unless it needs input to be typed. */
void settle(App *app);

/* Takes one key off the front of a --keys string. */
Key take_key(const char **keys);

/* Carries out a --commands file, and returns an exit status. A command that fails is a warning. */
int run_commands(App *app, const char *path, const char *command);

/* The same for a command with no screen, which takes only the names. */
int take_names(ss_session *session, const char *path);

/* For when the run has not got as far as was asked. */
void warn_if_short(const Player *player, uint64_t step);

#endif
