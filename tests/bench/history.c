/* Questions about a run of a billion steps. */
#include "driver.h"
#include "measure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void report(const char *what, double seconds) {
    printf("    %-40s %6.1f ms", what, seconds * 1e3);
    judge(seconds < 0.1, "100 ms");
}

/* Each answer must be within the first thousand steps. */
static void go_far_back(const char *what, const char *preparation, const char *keys) {
    press(":delete all\n:goto end\n");
    press(preparation);
    report(what, press(keys));
    if (ss_steps(app.player.session) > 1000 || !ss_steps(app.player.session))
        exit(EXIT_FAILURE);
}

static void ask(const char *workload, uint64_t n) {
    bool is_count = *workload == 'c';
    double plain = measure(job_of(workload, n), 2).seconds,
           recording = continue_to_end(workload, n);
    printf("  %s, %s steps: continue %.2f s, run %.2f s, ratio %.2f", workload,
           ss_grouped(ss_steps(app.player.session)).digits, recording, plain, recording / plain);
    judge(recording <= 1.3 * plain, "1.3");
    report("the Run view opens", press("3"));
    double slowest = 0;
    for (const char *key = "hhhhh>>>>>>>>>>>>>>l<<<<<<<<<<<<<<"; *key; key++) {
        double seconds = press((char[]){*key, '\0'});
        slowest = MAX(slowest, seconds);
    }
    report("its slowest zoom", slowest);
    report("Why, all the way to a constant", press(is_count ? ":why U[4]\n" : ":why U[3]\n"));
    press("1:goto -1000\n");
    report("an edit", press(":set U[1] = 7\n"));
    if (!count_edits(app.player.session))
        exit(EXIT_FAILURE);
    report("taking it back", press(":unset\n"));
    go_far_back("last write", "", is_count ? ":who U[3]\n" : ":who U[2]\n");
    go_far_back("back to a breakpoint", ":break 5\n", "C");
    go_far_back("back to a watch", is_count ? ":watch U[3]\n" : ":watch U[2]\n", "C");
}

static double time_with(const char *workload, uint64_t n, const char *keys) {
    open_workload(workload, n);
    press(":goto 1000\n");
    press(keys);
    double seconds = press("c");
    if (ss_state(app.player.session) != SS_FINISHED)
        exit(EXIT_FAILURE);
    app_free(&app);
    return seconds;
}

/* Runs with and without take turns, so that a slow spell of the machine falls on both. */
static void weigh_stops(const char *workload, uint64_t n) {
    static const char *const stops[][2] = {
        {"an equality in the loop", ":break 10 if U[4] == 7\n"},
        {"an inequality in the loop", ":break 10 if U[4] > U[3]\n"},
        {"a watch", ":watch U[3]\n"},
        {"run counts", "#"}};

    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        double plain = INFINITY, with = INFINITY;
        for (int run = 0; run < 7; run++) {
            plain = fmin(plain, time_with(workload, n, ""));
            with = fmin(with, time_with(workload, n, stops[i][1]));
        }
        double ratio = with / plain;
        printf("  %s with %-26s ratio %.2f", workload, stops[i][0], ratio);
        judge(ratio <= 2, "2");
    }
}

static void time_trace(const char *flag) {
    enum { N = 250000 };
    Job job = job_of("count", N);
    bytes_free(&job.output);
    job.command = (const char *[]){SETSCOPE, "trace", flag, NULL};
    double rate = (double)steps_of("count", N) / measure(job, 11).seconds;
    printf("  trace %-6s %s steps a second", flag ? flag : "", ss_grouped((uint64_t)rate).digits);
    judge(rate >= 1e6, "a million");
}

void bench_history(void) {
    puts("History");
    printf("    peak memory %.1f MiB\n", in_child(ask, "count", 250000000));
    printf("    peak memory %.1f MiB\n", in_child(ask, "table", 100000000));
    in_child(weigh_stops, "count", 20000000);
    time_trace(NULL);
    time_trace("--json");
}
