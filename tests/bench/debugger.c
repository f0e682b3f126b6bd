/* How quickly the screen answers. */
#include "driver.h"
#include "measure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void time_travel(const char *workload, uint64_t n) {
    enum { RUNS = 5, JUMPS = 100 };
    double plain = measure(job_of(workload, n), RUNS).seconds;
    double recording = continue_to_end(workload, n);
    for (int run = 1; run < RUNS; run++) {
        app_free(&app);
        double seconds = continue_to_end(workload, n);
        recording = MIN(recording, seconds);
    }
    printf("  %s at %s\n    continue %.3f s, run %.3f s, ratio %.2f", workload,
           ss_grouped(n).digits, recording, plain, recording / plain);
    judge(recording <= 1.3 * plain, "1.3");

    double back = 0, jump = 0;
    uint64_t end = ss_steps(app.player.session);
    for (uint64_t i = 1; i <= JUMPS; i++) {
        char keys[40];
        double seconds = press("S");
        back = MAX(back, seconds);
        snprintf(keys, sizeof keys, ":goto %llu\n",
                 (unsigned long long)(i * 0x9E3779B97F4A7C15U % end));
        seconds = press(keys);
        jump = MAX(jump, seconds);
    }
    printf("    slowest of %d steps back %.1f ms", JUMPS, back * 1e3);
    judge(back < 0.016, "16 ms");
    printf("    slowest of %d jumps %.1f ms", JUMPS, jump * 1e3);
    judge(jump < 0.1, "100 ms");
}

static void report_slowest(const char *keys) {
    double slowest = 0;
    for (; *keys; keys++) {
        double seconds = press((char[]){*keys, '\0'});
        slowest = MAX(slowest, seconds);
    }
    printf(" %.2f ms", slowest * 1e3);
    judge(slowest < 0.005, "5 ms");
}

/* Opens the big slot, walks its working, and pages through all of U. */
static void browse(const char *workload, uint64_t n) {
    continue_to_end(workload, n);
    press(":show U[6]\n");
    printf("  slowest frame on %-7s at %9s:", workload, ss_grouped(n).digits);
    report_slowest("alllllllllllllllllllljjjjG\6\2\2\2kkkhhhga\tllllhhhhhhhh");
}

/* The last steps, and then the big slot, explored in depth. */
static void browse_stage(const char *workload, uint64_t n) {
    columns = 200;
    rows = 60;
    continue_to_end(workload, n);
    press("2:goto -24\n");
    printf("  slowest Stage frame on %-7s at %9s:", workload, ss_grouped(n).digits);
    report_slowest(
        "slhhslhhslhhslhhslhhslhhslhhslhhslhhslhhslhhslhhssssssssssssjlllllljlljljjjjjkkkkkkkkk");
}

/* Slot i points to slot i + 1, and one read follows them all. */
static void browse_chain(const char *unused, uint64_t n) {
    (void)unused;
    Bytes source = {0};
    bytes_format(
        &source,
        "grow %llu\nU[1] = 5\nU[2] = %llu\nsub U[3]\nint@0 = U[1] | {U[0]}\nC = int@0 | U[0]\n"
        "*U[1] = C\nU[1] = C\nC = {U[2]} - {U[1]}\ncall U[3] if C\nend\ncall U[3]\nC = ",
        (unsigned long long)n + 9, (unsigned long long)n + 7);
    for (uint64_t i = 0; i < n; i++)
        bytes_add(&source, "*", 1);
    bytes_format(&source, "U[5] | U[0]\n");
    open_file("made.s5a", &source, 200, 60);
    press("c2");
    printf("  slowest Stage frame on a chain of %s hops:", ss_grouped(n).digits);
    report_slowest("llllllllllllllllhhhhhhhhhhhhhhhhhhhhhhh");
}

/* A program of n instructions in the style of real ones: tables, names, constants and calls. */
static void browse_long_program(const char *unused, uint64_t n) {
    (void)unused;
    Bytes source = {0};
    bytes_format(&source, "grow 5000\n");
    for (uint64_t i = 0; i < n / 18; i++)
        bytes_format(
            &source,
            "name v%llu = U[%llu]\nsub; C = 21; U[%llu] = C | U[1]; end; U[2] = U[2] | {C}\n"
            "C = U[2]; select %llu; call\nU[1] = U[0]; U[1] = U[0]; U[1] = U[0]\n",
            (unsigned long long)i, (unsigned long long)(i % 4990 + 10),
            (unsigned long long)(i % 4990 + 10), (unsigned long long)i);
    open_file("made.s5a", &source, columns, rows);
    press(":goto 60000\n");
    printf("  slowest frame on a program of %s instructions:",
           ss_grouped(ss_program_of(app.player.session).instructions).digits);
    report_slowest("ssssssssssssssssssssjjjjG\2\2\nkkkg\6\6\tjjjjaG\2\2ga");
}

/* Plain S₅ of about n lines: routines in the idioms of real programs, each with slots of its own.
 */
static void write_plain_program(uint64_t n, Bytes *plain) {
    enum { LINES_IN_A_ROUTINE = 35 };
    Bytes source = {0};
    unsigned long long count = n / LINES_IN_A_ROUTINE;
    bytes_format(&source,
                 "grow %llu\nU[1] = {U[0]}; U[6] = int | U[0]\n"
                 "sub; int@0 = U[2] | U[1]; U[3] = int@0 | U[0]; end; U[4] = {C}\n",
                 4 * count + 10);
    for (unsigned long long t = 10; t < 4 * count + 10; t += 4) {
        static const char again[] = "U[5] = {U[%llu]} - {U[%llu]}; C = U[%llu]; select 1\n"
                                    "call if U[5]; end; U[%llu] = U[%llu] | {C}\n";
        static const char add_one[] = "U[2] = U[%llu]; C = U[4]; select 0; call; U[%llu] = U[3]\n";
        bytes_format(&source, "sub; U[%llu] = U[0]\n", t + 1);
        bytes_format(&source, again, t + 1, t + 2, t, t, t);
        bytes_format(&source, "sub\n");
        bytes_format(&source, add_one, t + 1, t + 1);
        bytes_format(&source, add_one, t + 3, t + 3);
        bytes_format(&source, again, t + 1, t + 2, t, t, t);
        bytes_format(&source, "C = U[6]; U[%llu] = C; C = U[%llu]; select 0; call\n", t + 2, t);
        bytes_format(&source, "C = U[%llu]; int = C\n", t + 3);
    }
    ss_problem problem;
    ss_session *session =
        ss_open(&(ss_file){"a.s5a", source.at, source.size, NULL}, 1, NULL, &problem);
    if (!session || !ss_convert(session, "s5", &(ss_sink){plain, bytes_collect, NULL}, &problem))
        exit(EXIT_FAILURE);
    ss_close(session);
    bytes_free(&source);
}

static double time_lifting(const Bytes *plain) {
    ss_options options = ss_default_options();
    options.buffers[0] = 64;
    ss_problem problem;
    double best = INFINITY;
    for (int run = 0; run < 5; run++) {
        ss_session *session =
            ss_open(&(ss_file){"a.s5", plain->at, plain->size, NULL}, 1, &options, &problem);
        double start = now();
        if (!session || !ss_row_count(session))
            exit(EXIT_FAILURE);
        best = MIN(best, now() - start);
        ss_close(session);
    }
    return best;
}

static void lift(const char *unused, uint64_t n) {
    (void)unused;
    Bytes small = {0}, large = {0};
    write_plain_program(n / 20, &small);
    write_plain_program(n, &large);
    double seconds = time_lifting(&small), more = time_lifting(&large);
    printf("  lifting %s lines: %.1f ms", ss_grouped(n / 20).digits, seconds * 1e3);
    judge(seconds < 0.05, "50 ms");
    printf("  twenty times as many: %.0f ms, growth %.1f", more * 1e3, more / seconds);
    judge(more < 40 * seconds, "40");
    open_file("made.s5", &large, columns, rows);
    ss_give_input(app.player.session, "3\n", 2);
    press(":goto 60000\n");
    printf("  slowest frame on those:");
    report_slowest("ssssssssssssssssssssjjjjG\2\2\nkkkg\6\6\tjjjjaG\2\2ga");
}

/* Steps, and pages through the variables, in each view. */
static void browse_variables(const char *unused, uint64_t n) {
    (void)unused;
    Bytes source = {0};
    for (uint64_t i = 0; i < n; i++)
        bytes_format(&source, "var v%llu\n", (unsigned long long)i);
    for (uint64_t i = 0; i < n; i += n / 100)
        bytes_format(&source, "v%llu := %llu\n", (unsigned long long)i, (unsigned long long)i);
    open_file("made.s5a", &source, columns, rows);
    press("c");
    printf("  slowest frame with %s variables:", ss_grouped(n).digits);
    report_slowest("SSSSNNnn\tjjjjG\2\2g\6\t1SSs\tjjG\2g2SSs");
    double seconds = press("3");
    printf("    the Run view opens in %.1f ms", seconds * 1e3);
    judge(seconds < 0.1, "100 ms");
    printf("    and then its slowest frame:");
    report_slowest("jjhhlSs");
}

void bench_debugger(void) {
    puts("The visualizer");
    double mebibytes = in_child(time_travel, "count", 10000000);
    printf("    peak memory %.1f MiB", mebibytes);
    judge(mebibytes < 64, "64 MiB");
    printf("    peak memory %.1f MiB\n", in_child(time_travel, "array", 1000000));
    in_child(browse, "double", 60);
    in_child(browse, "tower", 1000);
    in_child(browse, "array", 1000000);
    in_child(browse, "bignum", 1000000);
    in_child(browse, "nest", 1000000);
    in_child(browse_long_program, "", 100000);
    in_child(lift, "", 100000);
    in_child(browse_variables, "", 20000);
    in_child(browse_stage, "double", 60);
    in_child(browse_stage, "tower", 1000);
    in_child(browse_stage, "nest", 1000000);

    in_child(browse_chain, "", 1000000);
}
