/* What the commands print, and the exit status that comes of it. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "base/common.h"
#include "screen/theme.h"

/* In seconds. A load that takes longer shows its progress. */
#define SLOW_LOAD 0.3

/* Reads the locale, before anything is printed. `command` is NULL for the visualizer. */
void console_start(const char *command);

/* THEME_EITHER leaves the environment's. */
void console_set_look(Theme theme, bool ascii);
Theme console_theme(void);
void console_report_on_stdout(void);

/* An empty text, in ASCII unless the terminal can show more. */
ss_text console_text(void);

/* The same for the visualizer, which is always on a terminal. */
bool console_screen_is_ascii(void);

/* If so, it now reads as empty. */
bool console_input_was_closed(void);

/* Shows a slow load's progress, if standard error is a terminal. */
ss_monitor console_monitor(void);

/* The terminal's width, or 100 where there is none. */
size_t console_width(void);

/* Writes the text to stream 1 or 2, in colour on a terminal, and empties it. */
void console_print(int stream, ss_text *text);

/* The same, but the text is kept. */
void console_show(int stream, const ss_text *text);
void console_write(int stream, const void *bytes, size_t size);

/* Whether a write has failed, so that there is no use in going on. */
bool console_is_broken(void);

/* Prints a diagnostic. Unless it is a warning, the command will have failed. */
void console_report(const ss_problem *problem);

/* These two end the program there and then. The second also says where to find help. */
_Noreturn void console_fail(const ss_problem *problem);
_Noreturn void usage_error(const char *format, ...) SS_PRINTF(1);

/* An ss_sink's warn hook. */
void console_warn(void *user, const ss_problem *warning);

/* Prints those of the run's warnings that have not been printed yet. */
void console_report_warnings(const ss_session *session);

/* Prints the run's failure with its call stack, then its warnings. */
void console_report_run(ss_session *session);

/* For a failure that is not a diagnostic. The first failure's status stands. */
void console_set_status(int status);

/* The exit status to end on: a failure if any output was lost. */
int console_finish(void);

#endif
