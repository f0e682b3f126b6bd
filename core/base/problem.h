/* Building an ss_problem. Nothing here allocates, so running out of memory can be reported. */
#ifndef BASE_PROBLEM_H
#define BASE_PROBLEM_H

#include "base/listing.h"
#include <setscope/tools.h>

#include <stdarg.h>

/* Starts afresh, with no place. Returns false, so that a failing function can end on it. */
bool problem_set(ss_problem *problem, ss_status status, const char *format, ...) SS_PRINTF(3);
void problem_set_list(ss_problem *problem, ss_status status, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

void problem_locate(ss_problem *problem, const Listing *listing, Span span);
void problem_hint(ss_problem *problem, const char *format, ...) SS_PRINTF(2);

/* Sends a warning from a language's `check`. `hint` may be NULL. */
void problem_warn(const ss_sink *sink, const Listing *listing, Span span, const char *hint,
                  const char *format, ...) SS_PRINTF(5);

#endif
