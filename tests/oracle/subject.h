/* The program that is being checked, and how a check fails. */
#ifndef ORACLE_SUBJECT_H
#define ORACLE_SUBJECT_H

#include "generate.h"
#include "support.h"

#include "debug/session.h"

_Noreturn void disagree(const char *file, int line, const char *format, ...) SS_PRINTF(3);
void expect_equal(const char *file, int line, const char *what, uint64_t got, uint64_t wanted);

#define EXPECT(test) ((test) ? (void)0 : disagree(__FILE__, __LINE__, "%s is false", #test))
#define EXPECT_EQUAL(got, wanted) \
    expect_equal(__FILE__, __LINE__, #got, (uint64_t)(got), (uint64_t)(wanted))

enum { MOST_EDITS = 4 };

/* A value that the user has set. */
typedef struct {
    unsigned number;
    uint64_t step;
    char words[320];
} Setting;

/* A program, and how it is run. The second file is the lines that have been typed. */
typedef struct {
    ss_file files[2];
    size_t file_count;
    Slice input;
    ss_options options;
    Setting edits[MOST_EDITS]; /* in the order in which they were made */
    size_t edit_count;
} Subject;

/* A session with all the input and no history. NULL if the program does not load. */
ss_session *open_plain(const Subject *subject);

/* In rows.c: lifts the program, as plain S₅ and perhaps with one token changed, and checks every
 * row. */
void check_rows(const Subject *subject, Writer *dice, bool is_told);

/* In rows.c. It is a Program; the header that leads to one has names that the oracle uses too. */
const void *s5_program_in(const Machine *machine);

/* There too. A block belongs to the routine of its one caller; SS_NONE is the main program. */
bool calls_block(ss_session *session, size_t call);

/* Gives how many there are, which is 0 unless it calls one of our compiler's routines for
 * arithmetic. */
size_t arithmetic_operands(ss_session *session, size_t call, Slot operands[2]);

size_t outermost_head(ss_session *session, size_t head);

#endif
