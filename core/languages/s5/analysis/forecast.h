/*
 * What can be told of a run from the program's text.
 *
 * The main program is rehearsed on real sets, with calls skipped and ports giving ∅. Every value is
 * thus a guess, and each also knows whether it is sure: whether it would be the same on any input.
 * Guesses say where subroutines will probably be kept. Only sure values are ever shown as results.
 */
#ifndef S5_ANALYSIS_FORECAST_H
#define S5_ANALYSIS_FORECAST_H

#include "languages/s5/analysis/locations.h"

typedef struct {
    bool sure;    /* the instruction's result is the same whenever it runs */
    bool b_empty; /* operand B is sure to be ∅ */
    Set result;   /* if sure; but not kept for a large one that the next instruction extends */
} Outcome;

typedef struct {
    uint32_t head;
    ShortPath location;
} ExpectedLocation;

typedef struct {
    Outcome *outcomes; /* for the first `count` instructions */
    size_t count;
    LIST(ExpectedLocation) locations;
    Table location_of; /* places in `locations`, by head + 1 */
} Forecast;

/* It does what memory allows, and leaves the run untouched. */
void s5_forecast(S5 *s5, Forecast *forecast);
void s5_free_forecast(S5 *s5, Forecast *forecast);

/* NULL if there is no guess. */
const ShortPath *s5_expected_location(const Forecast *forecast, uint32_t head);

#endif
