/*
 * Questions about the whole run, as far as it has been seen. They need the `history` option, and
 * leave the session where it was.
 */
#ifndef SETSCOPE_HISTORY_H
#define SETSCOPE_HISTORY_H

#include "view.h"

typedef struct {
    size_t part;
    uint64_t read, written; /* bytes of input and of output so far */
} ss_sample;

/*
 * Cuts the steps (from, to] into `parts` equal parts, and calls `visit` for each in turn. During
 * the call the session is at the end of that part; or, if those steps are too many to replay
 * quickly, at an earlier step that is quick to reach. `visit` may only look at the state.
 */
SS_API void ss_survey(ss_session *session, uint64_t from, uint64_t to, size_t parts,
                      void (*visit)(void *user, const ss_sample *sample), void *user);

/*
 * Fills in up to `most` of the nodes that samples of the run changed most, and gives how many.
 * Where a program is known to have variables, they are the only ones.
 */
SS_API size_t ss_busiest(ss_session *session, ss_path *nodes, size_t most);

/*
 * Reads and writes are of the root or root's child that holds a node. A call is of the subroutine
 * that the node is, or of one inside it. A use in a run is one of the first three, with the fourth
 * if the instruction's text does not tell of it.
 */
enum { SS_WRITES = 1, SS_READS = 2, SS_CALLS = 4, SS_BY_POINTER = 8 };

/* What the instruction does to the node, as far as can be told without running it. */
SS_API unsigned ss_references(ss_session *session, size_t instruction, const ss_path *node);

/*
 * Calls `visit` for each use of the node in the steps after `from`, for a few milliseconds.
 * Gives the last step that it looked at, which is `from` if it can go no further.
 */
SS_API uint64_t ss_find_references(ss_session *session, const ss_path *node, uint64_t from,
                                   void (*visit)(void *user, size_t instruction, unsigned use),
                                   void *user);

/* A root or its child, as it was after a step. With a root of SS_UNSET, that step's own doing. */
typedef struct {
    uint64_t step;
    uint64_t root, index; /* the index is SS_UNSET for the root itself */
    bool is_pointer;      /* it only said where to read or write */
} ss_source;

#define SS_MOST_SOURCES 8

typedef struct {
    uint64_t step;
    size_t instruction;                 /* SS_NONE for an edit, which has no sources */
    ss_source sources[SS_MOST_SOURCES]; /* what that step read */
    size_t source_count;
    uint64_t passed; /* how often `unless` ran after it; SS_UNSET if that is slow to count */
} ss_cause;

/*
 * Finds the step that gave the source its value, and appends what it wrote and how. Writes by the
 * instruction `unless`, which may be SS_NONE, are passed over. False if there is no such step.
 */
SS_API bool ss_why(ss_session *session, const ss_source *source, size_t unless, ss_cause *cause,
                   ss_text *text);

/* ---- The same, as a reader would ask it: in rows and statements, and with their conditions ----
 */

/* What a question has to do with the row that raised it. */
typedef enum {
    SS_ASKED,        /* no row did */
    SS_GIVES_VALUE,  /* the row read the node */
    SS_ADDS_NOTHING, /* the same, but it was empty */
    SS_SAYS_WHERE,   /* the same, as a pointer or an index */
    SS_ALLOWS,       /* the step is the test that let the row run */
    SS_PREVENTS      /* the step is a later test, which skipped a call that can write the node */
} ss_role;

/* A node at any depth, as it was after a step. With a root of SS_UNSET, that step's own doing. */
typedef struct {
    ss_path node;
    uint64_t step;
    ss_role role;
    bool is_indirect;  /* the row came to it by a pointer, index or branch, and may not again */
    size_t open_calls; /* this many frames, from the outermost, are not taken as one row */
} ss_question;

typedef struct {
    ss_path node;  /* the question's; or, if copies were passed over, the one that they copied */
    uint64_t step; /* that wrote it */
    size_t instruction; /* of that step; SS_NONE for an edit, which has no leads */
    size_t shown;       /* an instruction of the row that stands for the step */
    uint64_t began;     /* the step before that row's first */
    bool is_ambiguous;  /* the row's text does not say that this node is what it sets */
    bool from_input;    /* the row read it */
    bool after_input;   /* by then any had been read, or an edit made */

    ss_question leads[SS_MOST_SOURCES + 2]; /* what the row read, and then any tests */
    size_t lead_count;
    ss_question inside; /* if the row is a call, how that made the value; else of depth 0 */

    uint64_t passed; /* as in ss_cause */
    uint64_t cost;   /* of finding all this, as a number of the quickest steps */
} ss_reason;

/*
 * Finds the row that gave the node its value, and appends that value, or a test's outcome. A call
 * that has returned is one row. Unless the role is SS_ASKED or there is an `unless`, copies are
 * passed over. A test that would be slow to find is left out.
 */
SS_API bool ss_find_reason(ss_session *session, const ss_question *question, size_t unless,
                           ss_reason *reason, ss_text *text);

#endif
