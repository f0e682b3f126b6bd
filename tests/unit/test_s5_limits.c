/* Both sides of each limit, and running out of memory at every allocation. */
#include "s5_cases.h"

#include "base/machine.h"

#include <stdlib.h>
#include <string.h>

/* To be freed. */
static char *with_repeat(const char *before, const char *piece, size_t times, const char *after) {
    char *text = malloc(strlen(before) + strlen(piece) * times + strlen(after) + 1);
    char *end = stpcpy(text, before);
    while (times--)
        end = stpcpy(end, piece);
    stpcpy(end, after);
    return text;
}

static void source_size(void **state) {
    (void)state;
    /* A binary program ends at its stop nibble, so the rest is never looked at. */
    char *source = calloc(SS_MAX_SOURCE_SIZE + 1, 1);
    memcpy(source, "\x66\x86", 3);
    assert_prints((Case){.source = source, .source_size = SS_MAX_SOURCE_SIZE}, "");
    assert_fails((Case){.source = source, .source_size = SS_MAX_SOURCE_SIZE + 1}, SS_LIMIT,
                 "source size");
    free(source);
}

static void nesting_of_wraps(void **state) {
    (void)state;
    for (size_t wraps = 100000; wraps <= 100001; wraps++) {
        char *source =
            with_repeat("Set sets Set's sets ", "Sets sets' ", wraps, "Set's sets set set's'");
        if (wraps == 100000)
            assert_prints((Case){.source = source}, "2\n");
        else
            assert_fails((Case){.source = source}, SS_LIMIT, "nesting of wraps");
        free(source);
    }
}

#define LONGEST_SET SLOTS "U[6] = U[1]\n" REPEAT("U[6] = U[6] | U[6]; U[6] = U[6] | U[1]")

static void set_length(void **state) {
    (void)state;
    assert_prints(S5A(LONGEST_SET "int = U[6]", .input = "62"), "9223372036854775807\n");
    assert_fails(S5A(LONGEST_SET "U[6] = U[6] | U[1]", .input = "62"), SS_LIMIT, "set length");
    assert_fails(S5A("sub; U = U | U; call; end; call"), SS_LIMIT, "set length");
}

/* U[7] ends up as 2^N - 1 doublings. */
#define DOUBLINGS SLOTS "U[6] = {U[1]}\n" REPEAT("U[7] = U[7] | U[6]; U[6] = U[6] | U[6]")

static void bits_in_a_value(void **state) {
    (void)state;
    assert_int_equal(run_case(S5A(DOUBLINGS "C = U[1] | U[7]; byte = C", .input = "24"))->status,
                     SS_FINISHED);
    assert_fails(S5A(DOUBLINGS "C = U[1] | U[6]; byte = C", .input = "24"), SS_LIMIT,
                 "bits in a value");
    assert_prints(S5A(DOUBLINGS "int = U[6] | U[1]", .input = "60"), "1\n");
    assert_fails(S5A(DOUBLINGS "C = U[1] | U[6]; C = *C", .input = "60"), SS_ERROR,
                 "out of bounds");
}

static void dispatch_hops(void **state) {
    (void)state;
    assert_prints(S5A("int = *^10000000 U[0] | U"), "1\n");
    assert_fails(S5A("int = *^10000001 U[0] | U"), SS_LIMIT, "dispatch hops");
    assert_fails(S5A("*^99999999999999999999999 U[0] = U"), SS_LIMIT, "dispatch hops");
}

static void input_line_length(void **state) {
    (void)state;
    char *input = with_repeat("", "0", MAX_INPUT_LINE, "7\n");
    assert_prints(S5A("int = int | U[0]", .input = input + 1), "7\n");
    assert_fails(S5A("int = int | U[0]", .input = input), SS_LIMIT, "input line");
    free(input);
}

static void steps(void **state) {
    (void)state;
    ss_options options = ss_default_options();
    options.max_steps = 2;
    assert_prints(S5A("int = U; int = U", .options = &options), "1\n1\n");
    assert_fails(S5A("int = U; int = U; int = U", .options = &options), SS_LIMIT, "steps (2)");
}

static void memory_counts_frames_sets_and_history(void **state) {
    (void)state;
    ss_options options = ss_default_options();
    options.max_memory = 4 << 20;
    assert_fails(S5A("sub; call; call; end; call", .options = &options), SS_LIMIT,
                 "memory (4 MiB)");
    Case nest = S5A(SLOTS REPEAT("U[6] = {U[6]}"), .input = "10000", .options = &options);
    assert_prints(nest, "");
    nest.input = "100000";
    assert_fails(nest, SS_LIMIT, "memory (4 MiB)");

    ss_session *session = open_case(nest);
    assert_int_equal(ss_run(session), SS_LIMIT);
    assert_string_equal(node_text(session, "U[3]", SS_NUMBER), "100000");
    uint64_t reached = ss_steps(session);
    for (uint64_t step = reached; step > reached - 3; step--) {
        assert_int_equal(seek(session, step), SS_PAUSED);
        assert_int_equal(ss_steps(session), step);
    }
    ss_close(session);
}

static bool at_first_asking(void *user) {
    ++*(int *)user;
    return *(int *)user == 1;
}

static void a_long_step_can_be_interrupted_and_tried_again(void **state) {
    (void)state;
    int asked = 0;
    ss_options options = ss_default_options();
    options.user = &asked;
    options.interrupted = at_first_asking;
    ss_session *session =
        open_case(S5A("C = int | *^1000000 U[0]", .input = "5", .options = &options));
    assert_int_equal(ss_step(session), SS_INTERRUPTED);
    assert_int_equal(ss_steps(session), 0);
    assert_int_equal(settle(session), SS_FINISHED);
    assert_string_equal(node_text(session, "C", SS_NUMBER), "5");
    ss_close(session);
}

static void every_allocation_can_fail(void **state) {
    (void)state;
    assert_survives_allocation_failures(
        S5A(SLOTS "name total = U[6]\n" REPEAT(
                "total = total | {U[4]}; U[7] = total - {U[4]}; U[8] = total & U[7]; U = U | "
                "{total}; C = total | total; C[0] = U") "int = U; C = *U[1]; select 0; int@1 = int "
                                                        "| C; byte@1 = int@1 | C; code = U[1] | U",
            .input = "12\n123456789012345678901234567890\n"));
    assert_survives_allocation_failures(
        S5A(SLOTS "sub code@0; int = U | U; call U[2]; end; sub U[2]; int = U[1]; end; C = "
                  "{code@0} | U; select 0; int = C | C"));
    assert_survives_allocation_failures(
        S5A(SLOTS "U[6] = U[1] | {U[1]}; U[7] = {U[1]} | U[1]\n" REPEAT(
                "U[6] = U[6] | U[6]; U[7] = U[7] | U[7]") "U[6] = U[6] | U[1]; U[7] = U[1] | U[7]; "
                                                          "C = {U[6]} & {U[7]}; int = U[1] | C",
            .input = "20"));
    assert_survives_allocation_failures((Case){.source = "\xFF\xFE"
                                                         "S\0e\0t\0",
                                               .source_size = 8});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(source_size),
        cmocka_unit_test(nesting_of_wraps),
        cmocka_unit_test(set_length),
        cmocka_unit_test(bits_in_a_value),
        cmocka_unit_test(dispatch_hops),
        cmocka_unit_test(input_line_length),
        cmocka_unit_test(steps),
        cmocka_unit_test(memory_counts_frames_sets_and_history),
        cmocka_unit_test(a_long_step_can_be_interrupted_and_tried_again),
        cmocka_unit_test(every_allocation_can_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
