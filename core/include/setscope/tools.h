/* Checking, translating and explaining programs without running them, and saving a run's state. */
#ifndef SETSCOPE_TOOLS_H
#define SETSCOPE_TOOLS_H

#include "debug.h"

/* Where a tool sends its results. Either hook may be NULL. */
typedef struct {
    void *user;
    void (*write)(void *user, const void *bytes, size_t size);
    void (*warn)(void *user, const ss_problem *warning);
} ss_sink;

/* Warns of likely mistakes. */
SS_API void ss_check(ss_session *session, const ss_sink *sink);

/*
 * Loads the files as ss_load does, and sends to `sink->warn` either every independent error, in the
 * order of the text, or else every warning. Returns SS_PAUSED if they load, and else why not.
 */
SS_API ss_status ss_check_files(const ss_file *files, size_t count, const ss_options *options,
                                const ss_monitor *monitor, const ss_sink *sink);

/*
 * Writes an S₅ program as "s5", "s5b" or "s5a", or as "pretty": the reference interpreter's
 * --pretty, which is "s5" with integers respelled and no comments.
 */
SS_API bool ss_convert(ss_session *session, const char *form, const ss_sink *sink,
                       ss_problem *problem);

/* The forms that are kinds of file, from 0 until NULL. Each is also its extension. */
SS_API const char *ss_conversion_name(size_t index);

/* Writes the tokens of S₅ files as "s5b" without parsing them, so part of a program will do. */
SS_API bool ss_compile(const ss_file *files, size_t count, const ss_sink *sink,
                       ss_problem *problem);

/*
 * Finds the next path that a "use" names in a text of S₅'s notation, as ss_decode_text gives it and
 * ended by a NUL. `*at` is where to look from, 0 at first, and moves past the statement.
 */
SS_API bool ss_find_use(const char *text, size_t size, size_t *at, size_t *path_at,
                        size_t *path_size);

/* Writes the status and steps as one JSON object, with U and C for S₅. */
SS_API bool ss_write_state(ss_session *session, const ss_sink *sink, ss_problem *problem);

/* The same, but a set more than `depth` levels inside a root is given only by its length. */
SS_API bool ss_write_state_within(ss_session *session, uint64_t depth, const ss_sink *sink,
                                  ss_problem *problem);

/* Explains an S₅ number, set literal, integer or instruction. */
SS_API bool ss_explain(const char *subject, size_t width, ss_text *text, ss_problem *problem);

#endif
