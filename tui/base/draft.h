/*
 * A draft is a private file in the state folder that outlives a process that dies. Its owner holds
 * a lock on it, so one that can be locked was left behind. Drafts of one subject share a prefix,
 * and each has a name of its own, so none is ever written over by another process.
 */
#ifndef BASE_DRAFT_H
#define BASE_DRAFT_H

#include "base/common.h"

/* {0} is none. */
typedef struct {
    char *path;
    int lock; /* an open descriptor, while there is a path */
} Draft;

/* Replaces its content in one move. One that has no file yet gets a name that begins with `prefix`.
 */
bool draft_write(Draft *draft, const char *prefix, const Bytes *content, ss_problem *problem);

/* Takes the newest that was left behind and begins with `header`, and reads it. False if none was.
 */
bool draft_claim(Draft *draft, const char *prefix, const char *header, Bytes *text);

/* Leaves the file behind. */
void draft_release(Draft *draft);
void draft_delete(Draft *draft);

#endif
