/* Timing whole processes. Every run's output is checked, so a fast wrong answer cannot count. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "base/common.h"

typedef struct {
    double seconds; /* the best of the runs, by the wall clock */
    double mebibytes;
} Cost;

typedef struct {
    const char *const *command; /* ends in NULL */
    const char *file;
    Bytes input, output; /* an output that is not set is not checked */
} Job;

extern const char *const setscope_command[];

/* An S₅ workload at size `n`, with its input and the output that it must give. */
Job job_of(const char *workload, uint64_t n);

Cost best_of(Cost a, Cost b);

/* Frees the job. Exits if a run fails. */
Cost measure(Job job, int runs);

/* Runs the function in a child, and gives that child's peak memory in MiB. */
double in_child(void (*work)(const char *workload, uint64_t n), const char *workload, uint64_t n);

/* The steps that the workload takes. */
uint64_t steps_of(const char *workload, uint64_t n);

/* Ends the line with the target, and whether it was met. */
void judge(bool met, const char *target);

/* In the files of these names. */
void bench_debugger(void);
void bench_history(void);

#endif
