/* The benchmark. Its arguments, if any, are the command line of a peer to compare with. */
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

static void bench_speed(const char *const *peer) {
    static const char *const workloads[] = {"count", "echo", "dispatch", "recurse"};
    puts("Speed, at N = 1,000,000 (the peer at 4,000)");
    double product = 1;
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        Cost cost = measure(job_of(workloads[i], OUR_N), RUNS);
        double ours = cost.seconds / (double)steps_of(workloads[i], OUR_N);
        printf("  %-9s %5.1f ns a step  %6.1f MiB%s", workloads[i], ours * 1e9, cost.mebibytes,
               *peer ? "" : "\n");
        if (!*peer)
            continue;
        double theirs =
            peer_seconds(peer, workloads[i], PEER_N, RUNS) / (double)steps_of(workloads[i], PEER_N);
        printf("  peer %5.0f ns  ratio %4.0f", theirs * 1e9, theirs / ours);
        judge(theirs / ours >= 250, "250");
        product *= theirs / ours;
    }
    if (*peer) {
        printf("  geometric mean of the ratios %.0f", pow(product, 0.25));
        judge(pow(product, 0.25) >= 400, "400");
    }
    double ours = measure(job_of("filter", 5000), 3).seconds;
    printf("  filter at 5,000: %.3f s%s", ours, *peer ? "" : "\n");
    if (*peer) {
        double theirs = peer_seconds(peer, "filter", 5000, 1);
        printf("  peer %.1f s  ratio %.0f", theirs, theirs / ours);
        judge(theirs / ours >= 100, "100");
    }
}

static void bench_growth(const char *workload, uint64_t n) {
    Cost small = measure(job_of(workload, n), RUNS);
    Cost large = measure(job_of(workload, 10 * n), RUNS);
    printf("  %-9s %10s: %.3f s   ten times: %.3f s %6.1f MiB   growth %4.1f", workload,
           ss_grouped(n).digits, small.seconds, large.seconds, large.mebibytes,
           large.seconds / small.seconds);
    judge(large.seconds <= 15 * small.seconds, "15");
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

int main(int count, char **arguments) {
    (void)count;
    setlocale(LC_CTYPE, "C.UTF-8");
    /* A child's peak memory starts from its parent's, so these come while this process is small. */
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

    bench_debugger();

    puts("Growth");
    static const char *const growing[] = {"array", "recurse", "nest", "bignum"};
    for (size_t i = 0; i < COUNT_OF(growing); i++)
        bench_growth(growing[i], 100000);
    bench_growth("recurse", 1000000);

    bench_speed((const char *const *)arguments + 1);
    return EXIT_SUCCESS;
}
