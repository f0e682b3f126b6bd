#include "languages/s5/syntax/cautions.h"
#include "base/text.h"

static const char *const hints[] = {
    [CAUTION_SCRATCH] =
        "constants, print, grow and numbers do their work in C; keep your value in a slot of U",
    [CAUTION_OLD_BECOMES] =
        "to subtract, declare a variable with \"var\"; for sets, write = in place of :=",
    [CAUTION_MINUS] = "to subtract, assign with := to a variable that \"var\" has declared",
    [CAUTION_EOF_NEVER_TRUE] =
        "int gives 0 at the end of the input, which S₅ cannot tell from a 0 that was read",
    [CAUTION_EOF_HANGS] =
        "run it with 0.6.0 or later, or end the input with a byte that the program looks for",
    [CAUTION_NO_NEGATIVES] = "subtraction stops at 0; test with > 0 or == 0 before you subtract",
    [CAUTION_NO_TURN] = "a for counts up; to count down, subtract its counter from the top",
    [CAUTION_LARGE_ARRAY] =
        "declare it at the top of the file, outside any block, where that takes no steps",
    [CAUTION_LARGE_SAVE] =
        "declare whatever each call does not need its own copy of outside the proc",
    [CAUTION_MANY_SAVES] = "give it fewer locals, or make these calls from fewer places",
};

static void set_message(const Listing *listing, const Caution *caution, ss_problem *problem) {
    ss_count amount = ss_grouped(caution->amount);
    switch (caution->kind) {
    case CAUTION_SCRATCH:
        problem_set(problem, SS_PAUSED, "this reads C, which \"%s\" has overwritten",
                    quoted(listing_text(listing, caution->cause)).string);
        break;
    case CAUTION_OLD_BECOMES:
        problem_set(
            problem, SS_PAUSED,
            "this \"-\" is the difference of sets, as nothing else in the file works with numbers");
        break;
    case CAUTION_MINUS:
        problem_set(problem, SS_PAUSED,
                    "after \"=\", \"-\" is the difference of sets, and does not subtract numbers");
        break;
    case CAUTION_EOF_NEVER_TRUE:
        problem_set(problem, SS_PAUSED,
                    "eof is never true here, as no statement reads a byte with :=");
        break;
    case CAUTION_EOF_HANGS:
        problem_set(problem, SS_PAUSED,
                    "the reference interpreter's 0.5 releases hang at the end of the input, and "
                    "never see eof");
        break;
    case CAUTION_NO_NEGATIVES:
        problem_set(problem, SS_PAUSED, "this comparison is always %s, as no number is below 0",
                    caution->amount ? "true" : "false");
        break;
    case CAUTION_NO_TURN:
        problem_set(problem, SS_PAUSED, "this loop takes no turn, as it starts above its end");
        break;
    case CAUTION_LARGE_ARRAY:
        problem_set(
            problem, SS_PAUSED,
            "each time this runs, it takes 7 steps to clear each of the array's %s elements",
            amount.digits);
        break;
    case CAUTION_LARGE_SAVE:
        problem_set(
            problem, SS_PAUSED,
            "each time this call runs, it takes steps to save and restore each of %s local values",
            amount.digits);
        break;
    case CAUTION_MANY_SAVES:
        problem_set(problem, SS_PAUSED,
                    "this proc's calls so far save %s locals in all, at two instructions each, so "
                    "the program is large",
                    amount.digits);
        break;
    }
}

void s5_describe_caution(const Listing *listing, const Caution *caution, ss_problem *problem) {
    set_message(listing, caution, problem);
    problem_hint(problem, "%s", hints[caution->kind]);
    problem_locate(problem, listing, caution->place);
}
