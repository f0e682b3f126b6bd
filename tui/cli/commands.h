/*
 * The commands, one to a file, and what they share. What cannot read or load something that a
 * command needs reports that and ends the program, so no caller has a failure to pass on.
 */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "app/app.h"
#include "cli/console.h"
#include "cli/options.h"

void command_view(const Options *options);
void command_run(const Options *options);
void command_trace(const Options *options);
void command_profile(const Options *options);
void command_compare(const Options *options);
void command_read(const Options *options);
void command_explain(const Options *options);
void command_convert(const Options *options);
void command_check(const Options *options);
void command_snapshot(const Options *options);
void command_record(const Options *options);
void command_practice(const Options *options);
void command_mark(const Options *options);
void command_worksheet(const Options *options);

/* With no paths, standard input is read. */
void read_program(Strings paths, const char *language, Files *files);

/* Loads the operands. The session's options are `options->session`, or an altered copy. */
ss_session *open_program(const Options *options, const ss_options *session_options);

/* The descriptor to take the program's input from. */
int open_input(const Options *options);

/* Waits for more input, and appends it; nothing at its end. False if it cannot be read. */
bool read_input(int input, Bytes *bytes);

/* After a slice of work: waits for any input that the session needs. False if its motion is over.
 */
bool goes_on(ss_session *session, ss_status state, int input);

/* Sends a result to `path`, or to standard output if that is NULL or "-". Frees it. */
void deliver(const char *path, Bytes *result);

/* ---- In lesson.c ---- */

/* Start from {0}. */
typedef struct {
    Files files;
    Course course;
    Bytes input; /* from --input, or else made up */
} Lesson;

/* For files that have been read. */
void load_lesson(const Options *options, Lesson *lesson);

/* Reads so many of the operands, which must be a lesson. */
void open_lesson(const Options *options, size_t operands, Lesson *lesson);
void close_lesson(Lesson *lesson);

/* ---- In prepare.c ---- */

void prepare_app(App *app, const Options *options);

/* ---- In script.c ---- */

/* Lets any motion finish, unless it needs input to be typed. */
void finish_motion(App *app);

/* Takes one key off the front of a --keys string. */
Key take_key(const char **keys);

/* Carries out a --commands file. A command that fails is a warning. */
void run_commands(App *app, const char *path);

/* The same for a command with no screen, which takes only the names. */
void take_names(ss_session *session, const char *path);

/* For when the run has not got as far as was asked. */
void warn_if_short(const Player *player, uint64_t step);

#endif
