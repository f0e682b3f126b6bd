#include "languages/s5/syntax/cautions.h"
#include "base/text.h"

void s5_describe_caution(const Listing *listing, const Caution *caution, ss_problem *problem) {
    if (caution->kind == CAUTION_SCRATCH) {
        problem_set(problem, SS_PAUSED, "this reads C, which \"%s\" has overwritten",
                    quoted(listing_text(listing, caution->cause)).string);
        problem_hint(problem, "constants, print, grow and numbers do their work in C; keep your "
                              "value in a slot of U");
    } else if (caution->kind == CAUTION_MINUS) {
        problem_set(problem, SS_PAUSED,
                    "after \"=\", \"-\" is the difference of sets, and does not subtract numbers");
        problem_hint(problem, "to subtract, assign with := in a file that has a \"var\"");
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
