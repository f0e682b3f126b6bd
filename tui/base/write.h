/* The one routine that writes a file. */
#ifndef BASE_WRITE_H
#define BASE_WRITE_H

#include "base/common.h"

/*
 * Gives the file this content, and keeps all else that it had: owner, permissions, attributes and
 * links. It is replaced in one move where that keeps them, and otherwise written in place.
 */
bool write_file(const char *path, const void *bytes, size_t size, ss_problem *problem);

/* Writes it all, waiting if need be. False with errno set. */
bool write_all(int descriptor, const void *bytes, size_t size);

#endif
