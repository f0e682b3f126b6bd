/* The rows of a lifted program: setscope/rows.h for S₅. */
#ifndef S5_VIEW_LIFTED_H
#define S5_VIEW_LIFTED_H

#include "base/language.h"
#include "languages/s5/analysis/analysis.h"
#include "languages/s5/view/describe.h"
#include <setscope/rows.h>

const SourceMap *s5_lift(Machine *machine);
void s5_describe_row(Machine *machine, size_t number, ss_row_part part, size_t width,
                     ss_text *text);
void s5_describe_assumptions(Machine *machine, ss_text *text);
void s5_describe_surprise(Machine *machine, ss_text *text);

/* ---- The rows and the run, in references.c ---- */

bool s5_is_variable(Machine *machine, const ss_path *node);
extern const References s5_references;

/* The analysis as it stands, if it has lifted this instruction; else NULL. */
static inline const Analysis *s5_lifting_of(const S5 *s5, size_t index) {
    const MapStatement *statement = s5->analysis ? map_lifted(&s5->analysis->map, index) : NULL;
    return statement && statement->origin == FROM_LIFTING ? s5->analysis : NULL;
}

/* ---- Values, in wording.c ---- */

typedef struct {
    const Analysis *analysis;
    size_t width; /* for a constant or a table */
    ss_text *text;
} Wordsmith;

void s5_word_place(const Wordsmith *out, uint32_t place);

/* A value as the set that it is, and as the target takes it. */
void s5_word_set(const Wordsmith *out, uint32_t number);
void s5_word_stored(const Wordsmith *out, uint32_t target, uint32_t number);

/* Whether it is not empty, or else the opposite. */
void s5_word_test(const Wordsmith *out, uint32_t number, bool is_negated);

#endif
