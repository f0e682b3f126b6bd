/* What a lifted statement reads and calls, for building.c and joining.c. */
#ifndef S5_ANALYSIS_STATEMENTS_H
#define S5_ANALYSIS_STATEMENTS_H

#include "languages/s5/analysis/analysis.h"

enum { MOST_READS = 2 + 2 * MOST_RESULTS + MOST_ARGUMENTS };

/* Lists where it keeps the values that it reads. The condition is first. */
size_t list_reads(const Analysis *analysis, LiftedStatement *statement, uint32_t **reads);

/* With a value of NOTHING, the reads become constants. False, with no change, if that fails. */
bool replace_reads(Analysis *analysis, LiftedStatement *statement, uint32_t place, uint32_t with);

typedef struct {
    unsigned count; /* of reads of the place */
    bool port, may_point_to_it;
} Reads;
Reads reads_of(const Analysis *analysis, LiftedStatement *statement, uint32_t place);

/* NULL unless it is a call that is shown by its callee's name, or as a block. */
Body *callee_of(const Analysis *analysis, const LiftedStatement *statement);

/* Whether its callee is shown as a block, and not as a call. */
bool is_jump(const Analysis *analysis, const LiftedStatement *statement);

/* A comment means its line to be seen, and what follows an edit starts from another state. */
bool is_kept_apart(const Analysis *analysis, const LiftedStatement *earlier);

/* Adds a place to a sorted list, unless it is there. False if there is no room. */
bool enlist(uint32_t *places, uint8_t *count, size_t most, uint32_t place);

/* In joining.c. Puts the body's statements, which were made backwards, in order and joins them. */
void join_statements(Analysis *analysis, Body *body);

#endif
