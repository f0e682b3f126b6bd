#include "languages/s5/syntax/cautions.h"
#include "base/text.h"

void s5_describe_caution(const Listing *listing, const Caution *caution, ss_problem *problem) {
    if (caution->kind == CAUTION_SCRATCH) {
        problem_set(problem, SS_PAUSED, "this reads C, which \"%s\" has overwritten",
                    quoted(listing_text(listing, caution->cause)).string);
        problem_hint(problem, "constants, print, grow and numbers do their work in C; keep your "
                              "value in a slot of U");
    } else if (caution->kind == CAUTION_EOF) {
        problem_set(problem, SS_PAUSED,
                    "eof is never true here, as no statement reads a byte with :=");
        problem_hint(
            problem,
            "int gives 0 at the end of the input, which S₅ cannot tell from a 0 that was read");
    } else if (caution->kind == CAUTION_MINUS) {
        problem_set(problem, SS_PAUSED,
                    "after \"=\", \"-\" is the difference of sets, and does not subtract numbers");
        problem_hint(problem,
                     "to subtract, assign with := to a variable that \"var\" has declared");
    } else {
        problem_set(
            problem, SS_PAUSED,
            "this \"-\" is the difference of sets, as nothing else in the file works with numbers");
        problem_hint(
            problem,
            "to subtract, declare a variable with \"var\"; for sets, write = in place of :=");
    }
    problem_locate(problem, listing, caution->place);
}
