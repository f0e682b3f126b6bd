/* The benchmark: bench [--only PART] [--earlier SETSCOPE] [PEER...]. See docs/performance.md. */
#include "measure.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RUNS = 11, PEER_N = 4000, OUR_N = 1000000 };

/* Its start-up, as the time of the smallest run, is taken off. */
static double peer_seconds(const char *const *peer, const char *workload, uint64_t n, int runs) {
    Job job = job_of(workload, n);
    job.command = peer;
    double whole = measure(job, runs).seconds;
    job = job_of("count", 1);
    job.command = peer;
    return whole - measure(job, RUNS).seconds;
}

static void bench_against_peer(const char *const *peer) {
    static const char *const workloads[] = {"count", "echo", "dispatch", "recurse"};
    puts("Against the peer, which runs at N = 4,000");
    double product = 1;
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        double ours = measure(job_of(workloads[i], OUR_N), RUNS).seconds /
                      (double)steps_of(workloads[i], OUR_N);
        double theirs =
            peer_seconds(peer, workloads[i], PEER_N, RUNS) / (double)steps_of(workloads[i], PEER_N);
        printf("  %-9s peer %5.0f ns a step  ratio %4.0f", workloads[i], theirs * 1e9,
               theirs / ours);
        judge(theirs / ours >= 250, "250");
        product *= theirs / ours;
    }
    printf("  geometric mean of the ratios %.0f", pow(product, 0.25));
    judge(pow(product, 0.25) >= 400, "400");
    double ours = measure(job_of("filter", 5000), 3).seconds,
           theirs = peer_seconds(peer, "filter", 5000, 1);
    printf("  filter at 5,000: %.3f s  peer %.1f s  ratio %.0f", ours, theirs, theirs / ours);
    judge(theirs / ours >= 100, "100");
}

/* The two builds take turns, so that a slow spell of the machine falls on both. */
static void bench_speed(const char *earlier) {
    static const struct {
        const char *name;
        double gain;
    } workloads[] = {{"count", 2},     {"echo", 2},   {"dispatch", 2}, {"library", 2},
                     {"recurse", 1.5}, {"table", 4},  {"unary", 10},   {"records", 2},
                     {"array", 1},     {"bignum", 1}, {"nest", 1},     {"wide", 1}};
    puts("Speed, at N = 1,000,000");
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        Cost ours = {INFINITY, 0}, theirs = ours;
        for (int run = 0; run < RUNS; run++) {
            ours = best_of(ours, measure(job_of(workloads[i].name, OUR_N), 1));
            if (!earlier)
                continue;
            Job job = job_of(workloads[i].name, OUR_N);
            job.command = (const char *[]){earlier, "run", NULL};
            theirs = best_of(theirs, measure(job, 1));
        }
        double steps = (double)steps_of(workloads[i].name, OUR_N);
        printf("  %-9s %5.1f ns a step %6.1f MiB%s", workloads[i].name, ours.seconds / steps * 1e9,
               ours.mebibytes, earlier ? "" : "\n");
        if (!earlier)
            continue;
        char target[16];
        snprintf(target, sizeof target, "%g", workloads[i].gain);
        printf("  earlier %5.1f ns %6.1f MiB  ratio %4.1f", theirs.seconds / steps * 1e9,
               theirs.mebibytes, theirs.seconds / ours.seconds);
        judge(theirs.seconds / ours.seconds >= workloads[i].gain, target);
    }
}

static void bench_growth(const char *workload, uint64_t n) {
    Cost small = measure(job_of(workload, n), RUNS);
    Cost large = measure(job_of(workload, 10 * n), RUNS);
    printf("  %-9s %10s: %.3f s   ten times: %.3f s %6.1f MiB   growth %4.1f", workload,
           ss_grouped(n).digits, small.seconds, large.seconds, large.mebibytes,
           large.seconds / small.seconds);
    judge(large.seconds <= 13 * small.seconds, "13");
}

static void bench_within(const char *name, Job job, double seconds, double mebibytes,
                         const char *target) {
    Cost cost = measure(job, RUNS);
    printf("  %-22s %8.1f ms %6.1f MiB", name, cost.seconds * 1e3, cost.mebibytes);
    judge(cost.seconds < seconds && cost.mebibytes < mebibytes, target);
}

static void bench_file(const char *name, const char *path, const char *output, double seconds,
                       double mebibytes, const char *target) {
    Job job = {setscope_command, path, {0}, {0}};
    bytes_add(&job.output, output, strlen(output));
    bench_within(name, job, seconds, mebibytes, target);
}

static void bench_loading(void) {
    char path[] = "/tmp/setscope-bench-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    if (!file)
        exit(EXIT_FAILURE);
    while (ftell(file) < 10000000)
        fputs("Set sets Set's sets Sets sets sets' set Set's set\n", file);
    fclose(file);
    bench_file("10 MB of source", path, "", 0.3, INFINITY, "0.3 s");
    unlink(path);
}

static void bench_size(void) {
    puts("Size");
    bench_file("hello world", EXAMPLES "s5/hello.s5", "Hello, world!\n", 0.005, INFINITY, "5 ms");
    bench_loading();
    bench_within("double at 60", job_of("double", 60), INFINITY, 16, "16 MiB");
    bench_within("tower at 1,000", job_of("tower", 1000), INFINITY, 16, "16 MiB");
    bench_within("count at 10,000,000", job_of("count", 10000000), INFINITY, 16, "16 MiB");

    puts("Other languages");
    bench_file("Toi, to a million", WORKLOADS "million.toi", "1000000", 1, 64, "1 s, 64 MiB");
    bench_file("Set, sum", WORKLOADS "sum.set", "@", 0.3, INFINITY, "0.3 s");
    bench_file("35, countdown", WORKLOADS "countdown.35", "0", 0.06, INFINITY, "0.06 s");
    bench_file("HSL, all its fuel", WORKLOADS "paradox.hsl", "undecided within 1000000 steps\n", 1,
               INFINITY, "1 s");
}

static void bench_all_growth(void) {
    static const char *const growing[] = {"array", "recurse", "nest",   "bignum",
                                          "table", "unary",   "records"};
    puts("Growth");
    for (size_t i = 0; i < COUNT_OF(growing); i++)
        bench_growth(growing[i], OUR_N);
}

/* Gives the flag's value, and passes over both; NULL if it is not next. */
static const char *take_flag(char ***arguments, const char *flag) {
    if (!(*arguments)[0] || !(*arguments)[1] || strcmp(**arguments, flag) != 0)
        return NULL;
    *arguments += 2;
    return (*arguments)[-1];
}

int main(int count, char **arguments) {
    (void)count;
    setlocale(LC_CTYPE, "C.UTF-8");
    arguments++;
    const char *only = take_flag(&arguments, "--only"),
               *earlier = take_flag(&arguments, "--earlier");
    only = only ? only : take_flag(&arguments, "--only");
    /* A child's peak memory starts from its parent's, so size comes while this process is small. */
    if (!only || strcmp(only, "size") == 0)
        bench_size();
    if (!only || strcmp(only, "screen") == 0)
        bench_debugger();
    if (!only || strcmp(only, "history") == 0)
        bench_history();
    if (!only || strcmp(only, "growth") == 0)
        bench_all_growth();
    if (!only || strcmp(only, "speed") == 0)
        bench_speed(earlier);
    if (*arguments)
        bench_against_peer((const char *const *)arguments);
    return EXIT_SUCCESS;
}
