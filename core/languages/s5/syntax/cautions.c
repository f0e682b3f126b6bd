#include "base/text.h"
#include "languages/s5/syntax/program.h"

/* A "%s" in a message stands for the caution's detail. */
static const struct {
    const char *message, *hint;
} wordings[] = {
    [CAUTION_SCRATCH] =
        {"this reads C, which \"%s\" has overwritten",
         "constants, print, grow and numbers do their work in C; keep your value in a slot of U"},
    [CAUTION_OLD_BECOMES] =
        {"this \"-\" is the difference of sets, as nothing else in the file works with numbers",
         "to subtract, declare a variable with \"var\"; for sets, write = in place of :="},
    [CAUTION_MINUS] =
        {"after \"=\", \"-\" is the difference of sets, and does not subtract numbers",
         "to subtract, assign with := to a variable that \"var\" has declared"},
    [CAUTION_EOF_NEVER_TRUE] =
        {"eof is never true here, as no statement reads a byte with :=",
         "int gives 0 at the end of the input, which S₅ cannot tell from a 0 that was read"},
    [CAUTION_EOF_HANGS] =
        {"the reference interpreter's 0.5 releases hang at the end of the input, and never see eof",
         "run it with 0.6.0 or later, or end the input with a byte that the program looks for"},
    [CAUTION_NO_NEGATIVES] = {"this comparison is always %s, as no number is below 0",
                              "subtraction stops at 0; test with > 0 or == 0 before you subtract"},
    [CAUTION_NO_TURN] = {"this loop takes no turn, as it starts above its end",
                         "a for counts up; to count down, subtract its counter from the top"},
    [CAUTION_LARGE_ARRAY] =
        {"each time this runs, it takes 7 steps to clear each of the array's %s elements",
         "declare it at the top of the file, outside any block, where that takes no steps"},
    [CAUTION_LARGE_SAVE] =
        {"each time this call runs, it takes steps to save and restore each of %s local values",
         "declare whatever each call does not need its own copy of outside the proc"},
    [CAUTION_MANY_SAVES] = {"this proc's calls so far save %s locals in all, at two instructions "
                            "each, so the program is large",
                            "give it fewer locals, or make these calls from fewer places"},
};

static Quoted detail_of(const Listing *listing, const Caution *caution) {
    if (caution->kind == CAUTION_SCRATCH)
        return quoted(listing_text(listing, caution->cause));
    if (caution->kind == CAUTION_NO_NEGATIVES)
        return quoted(slice_of(caution->amount ? "true" : "false"));
    return quoted(slice_of(ss_grouped(caution->amount).digits));
}

void s5_describe_caution(const Listing *listing, const Caution *caution, ss_problem *problem) {
    const char *message = wordings[caution->kind].message, *gap = strstr(message, "%s");
    if (gap)
        problem_set(problem, SS_PAUSED, "%.*s%s%s", (int)(gap - message), message,
                    detail_of(listing, caution).string, gap + strlen("%s"));
    else
        problem_set(problem, SS_PAUSED, "%s", message);
    problem_hint(problem, "%s", wordings[caution->kind].hint);
    problem_locate(problem, listing, caution->place);
}
