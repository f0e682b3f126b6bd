#include "measure.h"

#include "base/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

const char *const setscope_command[] = {SETSCOPE, "run", NULL};

static void put_line(Bytes *bytes, uint64_t number) {
    char line[24];
    bytes_add(bytes, line,
              (size_t)snprintf(line, sizeof line, "%llu\n", (unsigned long long)number));
}

static bool is(const char *workload, const char *name) {
    return strcmp(workload, name) == 0;
}

static void expect(const char *workload, uint64_t n, Bytes *output) {
    if (is(workload, "echo")) {
        for (uint64_t i = 0; i < n; i++)
            bytes_add(output, &"abcdefghijklmnopqrstuvwxyz"[i % 26], 1);
    } else if (is(workload, "bignum")) {
        for (uint64_t i = 0; i <= n / 8; i++)
            bytes_add(output, &(unsigned char){i < n / 8 ? 0 : (unsigned char)(1U << n % 8)}, 1);
    } else if (is(workload, "wide")) {
        put_line(output, ((uint64_t)1 << 62) + n);
    } else if (is(workload, "filter")) {
        put_line(output, 5);
        put_line(output, n - 1);
    } else {
        put_line(output, is(workload, "dispatch")                        ? 4 * n / 3
                         : is(workload, "records")                       ? 1
                         : is(workload, "array")                         ? n - 1
                         : is(workload, "double")                        ? (uint64_t)1 << n
                         : is(workload, "tower") || is(workload, "nest") ? 2
                                                                         : n);
    }
}

Job job_of(const char *workload, uint64_t n) {
    static char path[sizeof WORKLOADS + 32];
    bool is_readable = is(workload, "wide") || is(workload, "slots");
    snprintf(path, sizeof path, WORKLOADS "%s.s5%s", workload, is_readable ? "a" : "");
    Job job = {setscope_command, path, {0}, {0}};
    expect(workload, n, &job.output);
    if (is(workload, "echo")) {
        bytes_add(&job.input, "|", 1);
        bytes_add(&job.input, job.output.at, job.output.size);
        bytes_add(&job.input, "|", 1);
    } else {
        put_line(&job.input, n);
    }
    return job;
}

static _Noreturn void give_up(const char *file, const char *why) {
    fprintf(stderr, "bench: %s: %s\n", file, why);
    exit(EXIT_FAILURE);
}

static double reap(pid_t child, const char *file) {
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0)
        give_up(file, "the run failed");
    return (double)usage.ru_maxrss / 1024;
}

static _Noreturn void become(const Job *job, FILE *input, FILE *output) {
    size_t count = 0;
    while (job->command[count])
        count++;
    const char **words = resize(NULL, count + 4, sizeof *words);
    memcpy(words, job->command, count * sizeof *words);
    words[count + 3] = NULL;
    words[count++] = "-b";
    words[count++] = "64";
    words[count] = job->file;
    dup2(fileno(input), STDIN_FILENO);
    dup2(fileno(output), STDOUT_FILENO);
    execvp(words[0], (char *const *)words);
    _exit(127);
}

static bool holds_exactly(FILE *file, const Bytes *bytes) {
    rewind(file);
    for (size_t i = 0; i < bytes->size; i++)
        if (fgetc(file) != (unsigned char)bytes->at[i])
            return false;
    return fgetc(file) == EOF;
}

static Cost run_once(const Job *job) {
    FILE *input = tmpfile();
    FILE *output = job->output.at ? tmpfile() : fopen("/dev/null", "w");
    if (!input || !output || !write_all(fileno(input), job->input.at, job->input.size))
        give_up(job->file, "cannot make a temporary file");
    lseek(fileno(input), 0, SEEK_SET);
    double start = now();
    pid_t child = fork();
    if (!child)
        become(job, input, output);
    Cost cost = {.mebibytes = reap(child, job->file)};
    cost.seconds = now() - start;
    if (job->output.at && !holds_exactly(output, &job->output))
        give_up(job->file, "the output is wrong");
    fclose(input);
    fclose(output);
    return cost;
}

Cost best_of(Cost a, Cost b) {
    return (Cost){MIN(a.seconds, b.seconds), MAX(a.mebibytes, b.mebibytes)};
}

Cost measure(Job job, int runs) {
    Cost best = run_once(&job);
    while (--runs)
        best = best_of(best, run_once(&job));
    bytes_free(&job.input);
    bytes_free(&job.output);
    return best;
}

double in_child(void (*work)(const char *workload, uint64_t n), const char *workload, uint64_t n) {
    fflush(stdout);
    pid_t child = fork();
    if (!child) {
        work(workload, n);
        exit(EXIT_SUCCESS);
    }
    return reap(child, workload);
}

uint64_t steps_of(const char *workload, uint64_t n) {
    Job job = job_of(workload, n);
    Files files = {0};
    ss_problem problem;
    ss_options options = ss_default_options();
    options.buffers[0] = 64;
    ss_session *session = files_read(&files, job.file, NULL, &problem)
                              ? ss_open(files.items, 1, &options, &problem)
                              : NULL;
    if (!session || !ss_give_input(session, job.input.at, job.input.size) ||
        ss_run(session) != SS_FINISHED)
        give_up(job.file, "it does not run");
    uint64_t steps = ss_steps(session);
    ss_close(session);
    files_free(&files);
    bytes_free(&job.input);
    bytes_free(&job.output);
    return steps;
}

void judge(bool met, const char *target) {
    printf("   [%s: %s]\n", target, met ? "met" : "MISSED");
    fflush(stdout);
}
