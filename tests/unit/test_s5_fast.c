/* The fast loop against the plain step, which ss_step always takes. */
#include "s5_cases.h"
#include "s5_random.h"

#include "debug/session.h"
#include "languages/s5/sets/set.h"

#include <stdio.h>
#include <string.h>

/* All that can be seen of the state, in a few words for each slot. */
static void describe_state(ss_session *session, ss_text *text) {
    static const char *const nodes[] = {"C",      "U[4]",  "U[5]",  "U[6]",  "U[7]",
                                        "U[8]",   "U[9]",  "U[20]", "U[22]", "U[70]",
                                        "U[200]", "*U[7]", "U[256]"};
    size_t size;
    ss_output(session, &size);
    ss_text_format(text, SS_PLAIN, "step %llu state %d next %zu events %llu output %zu\n",
                   (unsigned long long)ss_steps(session), (int)ss_state(session),
                   ss_next_instruction(session), (unsigned long long)ss_event_count(session), size);
    ss_evaluate(session, "len(U)", 80, text);
    for (size_t i = 0; i < COUNT_OF(nodes); i++) {
        char length[32];
        snprintf(length, sizeof length, "len(%s)", nodes[i]);
        ss_evaluate(session, length, 80, text);
        ss_evaluate(session, nodes[i], 120, text);
    }
    for (size_t level = 0; level <= MIN(ss_depth(session), 6); level++)
        ss_describe_frame(session, level, 80, text);
    if (ss_state(session) == SS_ERROR || ss_state(session) == SS_LIMIT)
        ss_describe_problem(ss_failure(session), text);
}

static void assert_alike(ss_session *fast, ss_session *plain, const char *source) {
    ss_text a = {0}, b = {0};
    describe_state(fast, &a);
    describe_state(plain, &b);
    if (strcmp(a.bytes, b.bytes) != 0)
        fail_msg("%s\nfast:\n%s\nplain:\n%s", source, a.bytes, b.bytes);
    size_t sizes[2];
    const char *outputs[] = {ss_output(fast, &sizes[0]), ss_output(plain, &sizes[1])};
    assert_memory_equal(outputs[0], outputs[1], sizes[0]);
    ss_text_free(&a);
    ss_text_free(&b);
}

/* With no history the steps before a stop are not taken again, so all but the last are fast ones.
 */
static ss_session *open_without_history(const char *source, uint64_t max_steps) {
    ss_options options = ss_default_options();
    options.log = true;
    options.max_steps = max_steps;
    ss_problem problem;
    ss_session *session =
        ss_open(&(ss_file){"random.s5a", source, strlen(source), NULL}, 1, &options, &problem);
    if (!session)
        fail_msg("%s\nline %zu: %s", source, problem.line, problem.message);
    ss_give_input(session, RANDOM_S5_INPUT, strlen(RANDOM_S5_INPUT));
    ss_end_input(session);
    return session;
}

static void random_programs_agree_at_random_steps(void **state) {
    (void)state;
    uint64_t seed = 17, steps = 0;
    for (int round = 0; round < 150; round++) {
        const char *source = random_s5_program(&seed);
        uint64_t most = 200 + random_below(&seed, 3000);
        ss_session *fast = open_without_history(source, most),
                   *plain = open_without_history(source, most);
        fast->machine.tape.logs_all = round % 4 == 0;
        while (ss_state(fast) == SS_PAUSED) {
            uint64_t step = ss_steps(fast) + 1 + random_below(&seed, 300);
            seek(fast, step);
            while (ss_steps(plain) < step && ss_step(plain) == SS_PAUSED)
                continue;
            assert_alike(fast, plain, source);
        }
        steps += ss_steps(fast);
        ss_close(fast);
        ss_close(plain);
    }
    assert_true(steps > 100000);
}

static void a_breakpoint_inside_a_fused_trip_stops_there(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS REPEAT(""), .input = "100000"));
    assert_null(ss_break(session, "7 if U[4] == 70000"));
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_int_equal(ss_steps(session), 9 + 4 * 70000 + 1);
    ss_close(session);
}

static void a_successor_is_the_canonical_set_of_one_more(void **state) {
    (void)state;
    Machine machine = {0};
    Store store;
    store_open(&store, &machine);
    uint64_t seed = 3;
    for (uint64_t i = 1; i < 100000; i++) {
        uint64_t value =
            i < 5000 ? i : random_below(&seed, UINT32_MAX / 4) | (((uint64_t)1 << i % 30) - 1);
        Set set = bits_from_value(&store, value);
        assert_true(bits_are_canonical(set));
        assert_int_equal(bits_successor(set), bits_from_value(&store, value + 1));
        Set any = bits_of(i % 4096, 12);
        assert_int_equal(bits_are_canonical(any), set_is_canonical(any));
    }
    store_close(&store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_agree_at_random_steps),
        cmocka_unit_test(a_breakpoint_inside_a_fused_trip_stops_there),
        cmocka_unit_test(a_successor_is_the_canonical_set_of_one_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
