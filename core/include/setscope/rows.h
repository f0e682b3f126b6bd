/*
 * A program lifted into rows: its constants, tables, calls, branches and loops. Only plain S₅ is.
 *
 * Each instruction is in exactly one row. Rows are numbered from 0 in the order for reading, which
 * is not always that of the instructions. They may change when the session works, if the run does
 * what they assume it does not.
 */
#ifndef SETSCOPE_ROWS_H
#define SETSCOPE_ROWS_H

#include "session.h"

/* 0 if the program is not lifted. */
SS_API size_t ss_row_count(ss_session *session);

typedef struct {
    size_t indent;
    size_t count;    /* of its instructions; 0 for a row such as "end" */
    size_t entry;    /* the one at which it first begins to run, or SS_NONE */
    size_t again;    /* where a loop's test begins on its later turns, if not there; else SS_NONE */
    uint64_t slot;   /* of the first root, if the row's text sets just that one; else SS_UNSET */
    bool only_links; /* it is an "else" or an "end", or has no instruction of its own */
} ss_row;
SS_API ss_row ss_row_at(ss_session *session, size_t row);

/* These give SS_NONE if there is none. */
SS_API size_t ss_row_instruction(ss_session *session, size_t row, size_t index);
SS_API size_t ss_row_of(ss_session *session, size_t instruction);

/* Whether it only leads on to its row, whose words then say nothing of it. */
SS_API bool ss_is_left_unsaid(ss_session *session, size_t instruction);

typedef enum {
    SS_ROW_TEXT,
    SS_ROW_ASIDE, /* SS_ROW_SEEN if there is any; else a block's subroutine, or a head's effects */
    SS_ROW_EFFECTS, /* of a subroutine's head: what it reads and sets, beyond what the head says */
    SS_ROW_SEEN,    /* of a head or a call: what the subroutine has computed in this run */
    SS_ROW_REMARK,  /* the comments that follow its instructions on their lines */
    SS_ROW_PREAMBLE /* the comment lines above them */
} ss_row_part;
SS_API void ss_describe_row(ss_session *session, size_t row, ss_row_part part, size_t width,
                            ss_text *text);

/* What must hold of a run for the rows to be true of it, as a clause; or nothing. */
SS_API void ss_describe_assumptions(ss_session *session, ss_text *text);

/* What the run last did against that, so that the rows had to be made again; or nothing. */
SS_API void ss_describe_surprise(ss_session *session, ss_text *text);

#endif
