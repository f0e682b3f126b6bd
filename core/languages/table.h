/* The language table. */
#ifndef LANGUAGES_TABLE_H
#define LANGUAGES_TABLE_H

#include "base/language.h"

typedef struct {
    const char *name;  /* for --lang */
    const char *title; /* for people */
    const char *extensions[3];
    const Language *language;
} Dialect;

/* The rows, from 0 until NULL. The first is the default. */
const Dialect *dialect_at(size_t index);

/* The row that a file belongs to; NULL if it names a language that there is not. */
const Dialect *dialect_of(const ss_file *file);

#endif
