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

/* Fills in up to `most` of the nodes that samples of the run changed most, and gives how many. */
SS_API size_t ss_busiest(ss_session *session, ss_path *nodes, size_t most);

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

/*
 * The same, for a node at any depth, as it was after a step. If the cause wrote a set that the node
 * is part of, `origin` is the node that this part was, or wraps, or was found inside; it lies in or
 * under the first source. Otherwise the depth of `origin` is 0.
 */
SS_API bool ss_why_node(ss_session *session, const ss_path *node, uint64_t step, size_t unless,
                        ss_cause *cause, ss_path *origin, ss_text *text);

#endif
