/* Printing for the commands that have no screen. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "base/common.h"
#include "screen/theme.h"

/* In seconds. A load that takes longer shows its progress. */
#define SLOW_LOAD 0.3

/* Reads the locale. Called before anything is printed. */
void console_start(void);
void console_set_look(Theme theme, bool ascii);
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

/* Prints a diagnostic, and returns the exit status that it calls for. */
int console_report(const ss_problem *problem);

/* An ss_sink's warn hook. */
void console_warn(void *user, const ss_problem *warning);

/* Prints those of the run's warnings that have not been printed yet. */
void console_report_warnings(const ss_session *session);

/* Prints the run's failure with its call stack, then its warnings. Returns the exit status. */
int console_report_run(ss_session *session);

/* The exit status to end on: a failure if any output was lost. */
int console_finish(int status);

#endif
