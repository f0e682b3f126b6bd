/* Writing sets out, in a notation that the language gives. */
#ifndef FINITE_SPELL_H
#define FINITE_SPELL_H

#include "base/stack.h"
#include "languages/finite/finite.h"

typedef struct {
    const char *open, *between, *close;
} Brackets;

/* A special way to write a value: as a name, or else as two parts in brackets. */
typedef struct {
    Slice name;
    const Brackets *brackets;
    Set left, right;
} Form;

typedef struct {
    Brackets brackets; /* for a list of members */
    /* Asked of each value that is not a number; false means list its members. May be NULL. */
    bool (*recognise)(Store *store, const void *context, Set value, Form *form);
    const void *context;
} Notation;

/* What remains to be written. It can be shared and freed as the stack that it is. */
typedef Stack Spelling;

void finite_begin_spelling(Store *store, Spelling *spelling, Set value);
void finite_keep_spelling(Store *store, const Spelling *spelling);

/* Appends up to `most` values and the marks between them, and returns how many. */
uint64_t finite_spell(Store *store, const Notation *notation, Spelling *spelling, uint64_t most,
                      Buffer *out);

/* For people: runs are shortened to "0‥9", and what does not fit in `width` to "…". */
void finite_describe(Store *store, const Notation *notation, Set value, size_t width,
                     ss_text *text);

/* The same, but a number is given by its members, for a row that shows its value beside them. */
void finite_summarise(Store *store, const Notation *notation, Set value, size_t width,
                      ss_text *text);

/* A name, or the source text of a set, on one line: each stretch of blanks becomes a space. */
void finite_describe_source(Slice source, ss_style style, size_t width, ss_text *text);

/* Appends nothing unless the set is a number. */
void finite_describe_number(const Store *store, Set set, ss_style style, size_t width,
                            ss_text *text);

/* "no members", "1 member", "≈1.00e30 members". */
void finite_describe_count(Store *store, Set set, ss_style style, ss_text *text);

#endif
