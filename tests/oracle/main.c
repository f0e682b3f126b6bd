/*
 * oracle [--from SEED] [--count N] [--actions N] [--tell] [FILE...]
 *
 * Runs a trial for each seed, on a generated program or else on the files in turn. Trials run in a
 * child, so that a crash is a failure like any other. The first failure is shrunk and printed.
 */
#include "trial.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    Plan plan; /* of the trial under way */
    Totals totals;
} Progress;

typedef struct {
    uint64_t from, count;
    char **paths;
    size_t path_count;
} Batch;

/* Runs the plan as it stands, or with a batch all of that. */
static bool passes(Progress *progress, const Batch *batch, bool quietly) {
    enum { MOST_SECONDS = 120 };
    fflush(NULL);
    pid_t child = fork();
    if (!child) {
        if (quietly)
            dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
        for (uint64_t i = 0; i < (batch ? batch->count : 1); i++) {
            if (batch)
                progress->plan.seed = batch->from + i;
            if (batch && batch->path_count)
                progress->plan.path = batch->paths[progress->plan.seed % batch->path_count];
            alarm(MOST_SECONDS);
            run_trial(&progress->plan, &progress->totals);
        }
        exit(EXIT_SUCCESS);
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* Leaves out stretches, ever shorter, for as long as the trial still fails. */
static bool shrink(Progress *progress, bool *skips, size_t count) {
    bool has_shrunk = false, before[MOST_LINES];
    for (size_t size = count / 2; size; size = size > 4 ? size / 2 : size - 1) {
        for (size_t first = 0; first<count; first += size> 4 ? size : 1) {
            size_t part = MIN(size, count - first);
            if (!memchr(skips + first, false, part))
                continue;
            memcpy(before, skips + first, part);
            memset(skips + first, true, part);
            if (passes(progress, NULL, true))
                memcpy(skips + first, before, part);
            else
                has_shrunk = true;
        }
    }
    return has_shrunk;
}

static void report_failure(Progress *progress) {
    Plan *plan = &progress->plan;
    fprintf(stderr, "seed %llu failed: oracle --from %llu --count 1 --tell %s\n",
            (unsigned long long)plan->seed, (unsigned long long)plan->seed,
            plan->path ? plan->path : "");
    if (plan->is_told)
        return;
    for (int round = 0; round < 3; round++) {
        shrink(progress, plan->skips_action, ACTIONS);
        if (plan->path || !shrink(progress, plan->skips_line, MOST_LINES))
            break;
    }
    fputs("Shrunk, it is this.\n", stderr);
    plan->is_told = true;
    passes(progress, NULL, false);
}

int main(int count, char **arguments) {
    Progress *progress =
        mmap(NULL, sizeof *progress, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    EXPECT(progress != MAP_FAILED);
    Batch batch = {.from = 1, .count = 1000};
    int at = 1;
    for (; at < count && arguments[at][0] == '-'; at++) {
        if (strcmp(arguments[at], "--from") == 0 && at + 1 < count)
            batch.from = strtoull(arguments[++at], NULL, 10);
        else if (strcmp(arguments[at], "--count") == 0 && at + 1 < count)
            batch.count = strtoull(arguments[++at], NULL, 10);
        else if (strcmp(arguments[at], "--actions") == 0 && at + 1 < count)
            for (size_t i = strtoull(arguments[++at], NULL, 10); i < ACTIONS; i++)
                progress->plan.skips_action[i] = true;
        else
            EXPECT((progress->plan.is_told = strcmp(arguments[at], "--tell") == 0));
    }
    batch.paths = arguments + at;
    batch.path_count = (size_t)(count - at);
    if (!passes(progress, &batch, false)) {
        report_failure(progress);
        return EXIT_FAILURE;
    }
    Totals totals = progress->totals;
    printf("%s programs of %s steps in all agreed with the oracle after %s actions\n",
           ss_grouped(totals.loaded).digits, ss_grouped(totals.steps).digits,
           ss_grouped(totals.checks).digits);
    /* A generator whose programs did not load would test nothing. */
    EXPECT(totals.loaded >= batch.count * 9 / 10);
    return EXIT_SUCCESS;
}
