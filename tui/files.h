/* Reading programs, and writing files so that a failure loses nothing. */
#ifndef TUI_FILES_H
#define TUI_FILES_H

#include "common.h"

/* A program's files, each owning its name and bytes. {0} is an empty one. */
typedef struct {
    ss_file *items;
    size_t count;
} Files;

/* Adds a file. "-" is standard input, and a missing one may be a bundled example: "s5/hello". */
bool files_read(Files *files, const char *path, const char *language, ss_problem *problem);
void files_add(Files *files, const char *name, const void *bytes, size_t size,
               const char *language);
void files_free(Files *files);

/* "s5", "s5b" or "s5a" for that word in any case; else NULL. */
const char *form_named(const char *word);

/* The same for a path's extension. */
const char *form_of(const char *path);

/* Replaces the file in one move, or leaves it as it was. */
bool write_atomically(const char *path, const void *bytes, size_t size, ss_problem *problem);

/* Writes it all, waiting if need be. False with errno set. */
bool write_all(int descriptor, const void *bytes, size_t size);

/* Fills in "cannot VERB: the reason in errno", and returns false. */
bool file_problem(ss_problem *problem, const char *path, const char *verb);

#endif
