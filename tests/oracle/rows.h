/* Lifted rows, read back from their text and held to a run. */
#ifndef ORACLE_ROWS_H
#define ORACLE_ROWS_H

#include "generate.h"
#include "subject.h"

#include "languages/s5/machine/state.h"

enum { MOST_INPUTS = 8 };

/* Reads a row's words, and works them out on the state at the row's start. */
typedef struct {
    S5 *s5;
    const char *at;
    Set roots[2];
    Set buffer;              /* what a row last put there */
    Set inputs[MOST_INPUTS]; /* what the row read from ports, in order */
    size_t input_count, inputs_taken;
    bool is_lost; /* something was too large, or was shown only in part */
    LIST(Set) held;
} RowReader;

typedef struct {
    Set set;
    bool is_test; /* only whether it is empty is claimed */
} Meaning;

/* Passes over the words, if they are next. */
bool row_takes(RowReader *reader, const char *words);
Meaning row_value(RowReader *reader);
bool row_matches(RowReader *reader, Meaning claimed, Set actual);
void row_reader_free(RowReader *reader);

/* In sightings.c: holds what a run has seen its subroutines compute to a second run. */
void check_sightings(ss_session *session, const Subject *subject);

#endif
