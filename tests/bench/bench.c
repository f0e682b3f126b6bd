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
    static const char *const loops[] = {"count", "echo", "dispatch", "recurse"};
    puts("Against the peer, which runs at N = 4,000");
    double product = 1;
    for (size_t i = 0; i < COUNT_OF(loops); i++) {
        double ours =
            measure(job_of(loops[i], OUR_N), RUNS).seconds / (double)steps_of(loops[i], OUR_N);
        double theirs =
            peer_seconds(peer, loops[i], PEER_N, RUNS) / (double)steps_of(loops[i], PEER_N);
        printf("  %-9s peer %5.0f ns a step  ratio %4.0f", loops[i], theirs * 1e9, theirs / ours);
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

static const char *const workloads[] = {"count", "echo",  "dispatch", "library", "recurse",
                                        "table", "unary", "records",  "array",   "bignum",
                                        "nest",  "wide",  "slots"};

/* The two commands take turns, so that a slow spell of the machine falls on both. */
static void race(const char *workload, const char *const *rival, bool checks_rival, Cost *ours,
                 Cost *theirs) {
    *ours = *theirs = (Cost){INFINITY, 0};
    for (int run = 0; run < RUNS; run++) {
        *ours = best_of(*ours, measure(job_of(workload, OUR_N), 1));
        if (!rival[0])
            continue;
        Job job = job_of(workload, OUR_N);
        job.command = rival;
        if (!checks_rival)
            bytes_free(&job.output);
        *theirs = best_of(*theirs, measure(job, 1));
    }
}

static void bench_speed(const char *earlier) {
    puts("Speed, at N = 1,000,000");
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        Cost ours, theirs;
        race(workloads[i], (const char *[]){earlier, "run", NULL}, true, &ours, &theirs);
        double steps = (double)steps_of(workloads[i], OUR_N), ratio = theirs.seconds / ours.seconds;
        printf("  %-9s %5.1f ns a step %6.1f MiB%s", workloads[i], ours.seconds / steps * 1e9,
               ours.mebibytes, earlier ? "" : "\n");
        if (!earlier)
            continue;
        printf("  earlier %5.1f ns %6.1f MiB  ratio %4.2f", theirs.seconds / steps * 1e9,
               theirs.mebibytes, ratio);
        if (strcmp(workloads[i], "slots") == 0)
            judge(ratio >= 3, "3");
        else
            judge(ratio * 1.1 >= 1, "at most a tenth slower");
    }
}

static void bench_profile(void) {
    puts("Profiling, at N = 1,000,000");
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        Cost plain, profiled;
        race(workloads[i], (const char *[]){SETSCOPE, "profile", NULL}, false, &plain, &profiled);
        printf("  %-9s run %.3f s  profile %.3f s  ratio %4.2f", workloads[i], plain.seconds,
               profiled.seconds, profiled.seconds / plain.seconds);
        judge(profiled.seconds <= 3 * plain.seconds, "3");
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

static void bench_long_program(const char *earlier) {
    char path[] = "/tmp/setscope-bench-XXXXXX.s5a";
    FILE *file = fdopen(mkstemps(path, 4), "w");
    if (!file)
        exit(EXIT_FAILURE);
    fputs("var x\n", file);
    for (int i = 1; i <= 100000; i++)
        fprintf(file, "x := x + %d\n", i);
    fclose(file);
    Cost ours = measure((Job){(const char *[]){SETSCOPE, "run", NULL}, path, {0}, {0}}, 1);
    printf("  %-22s %8.1f ms %6.1f MiB%s", "100,000 statements", ours.seconds * 1e3, ours.mebibytes,
           earlier ? "" : "\n");
    if (earlier) {
        Cost theirs = measure((Job){(const char *[]){earlier, "run", NULL}, path, {0}, {0}}, 1);
        printf("  earlier %6.1f MiB", theirs.mebibytes);
        judge(3 * ours.mebibytes <= theirs.mebibytes, "a third");
    }
    unlink(path);
}

static void bench_marking(void) {
    enum { FILES = 300 };
    static const char lesson[] = "lessons/12-homework";
    char path[] = "/tmp/setscope-bench-XXXXXX";
    close(mkstemp(path));
    Bytes keys = {0};
    bytes_format(&keys, "nssnnnAb\nA5\nfAcall **pet\n\\esAmeow\nA*pet = 5\n:hand-in %s\n", path);
    measure(
        (Job){(const char *[]){SETSCOPE, "snapshot", "--keys", keys.at, NULL}, lesson, {0}, {0}},
        1);
    const char *command[FILES + 4] = {SETSCOPE, "mark", "--csv", lesson};
    Job job = {command, path, {0}, {0}};
    bytes_format(
        &job.output,
        "file,Q1,Q2,T3,Q4,T5,score,note,Q1 answer,Q2 answer,T3 answer,Q4 answer,T5 answer\n");
    for (int i = 0; i < FILES; i++) {
        command[4 + i] = i + 1 < FILES ? path : NULL;
        bytes_format(&job.output, "%s,1,1,1,1,1,5,,b,5,call **pet,meow,*pet = 5\n", path);
    }
    bench_within("marking 300 hand-ins", job, 3, INFINITY, "3 s");
    bytes_free(&keys);
    unlink(path);
}

static void bench_size(const char *earlier) {
    puts("Size");
    bench_file("hello world", EXAMPLES "s5/hello.s5", "Hello, world!\n", 0.005, INFINITY, "5 ms");
    bench_loading();
    bench_long_program(earlier);
    bench_marking();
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
        bench_size(earlier);
    if (!only || strcmp(only, "screen") == 0)
        bench_debugger();
    if (!only || strcmp(only, "history") == 0)
        bench_history();
    if (!only || strcmp(only, "growth") == 0)
        bench_all_growth();
    if (!only || strcmp(only, "speed") == 0)
        bench_speed(earlier);
    if (!only || strcmp(only, "profile") == 0)
        bench_profile();
    if (*arguments)
        bench_against_peer((const char *const *)arguments);
    return EXIT_SUCCESS;
}
