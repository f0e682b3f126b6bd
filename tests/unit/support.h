/* What the unit tests share. Everything here works through the public interface, in any language.
 */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <setscope/setscope.h>

/* A program and its whole input. Fields left out mean no input and the default options. */
typedef struct {
    const char *language, *source, *input;
    size_t source_size, input_size; /* 0: up to the NUL */
    const ss_options *options;
} Case;

typedef struct {
    ss_status status; /* a load error is SS_ERROR too */
    uint64_t steps;
    ss_problem problem;
    size_t size;
    char output[1 << 16]; /* standard output, cut at this size, with a NUL after it */
} Outcome;

/* Runs the case to its end. The result lasts until the next call. */
const Outcome *run_case(Case test);

void assert_prints(Case test, const char *output);

/* The status must match, and the problem's message must hold `words`. */
void assert_fails(Case test, ss_status status, const char *words);
void assert_contains(const char *text, const char *words);

/* Opens the case with history, and with its input given and ended. It must load. */
ss_session *open_case(Case test);

/* Works until the motion is over. */
ss_status settle(ss_session *session);
ss_status seek(ss_session *session, uint64_t step);

/* These give plain text, which lasts until the next call of any of them. */
const char *node_text(ss_session *session, const char *words, ss_part part);
const char *node_explanation(ss_session *session, const char *words, uint64_t focus);
const char *step_explanation(ss_session *session);
const char *instruction_text(ss_session *session, size_t instruction, ss_form form);

/* What ss_check warns of, as lines of "LINE:COLUMN: message". */
const char *warnings_of(Case test);

/* Makes the allocation that is this many from now fail. With 0, none does. */
void fail_allocation(uint64_t number);

/* Fails each allocation of a run in turn. Each must end in SS_LIMIT or the right result, unleaked.
 */
void assert_survives_allocation_failures(Case test);

/* On a random walk over the first `steps`, all that the views show depends on the step alone. */
void assert_replay_is_exact(Case test, uint64_t steps, uint64_t seed);

/* A sink's `write`, for one whose `user` is an ss_text. */
void collect_text(void *user, const void *bytes, size_t size);

/* A seeded generator: a number below `bound`. */
uint64_t random_below(uint64_t *seed, uint64_t bound);

/* The whole file with a NUL after it, to be freed; NULL if it is missing. `size` may be NULL. */
char *read_file(const char *path, size_t *size);

#endif
