/* The fast loop, in particular cases. tests/oracle holds it to the plain step on generated ones. */
#include "s5_cases.h"

#include "debug/session.h"
#include "languages/s5/sets/set.h"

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
        cmocka_unit_test(a_breakpoint_inside_a_fused_trip_stops_there),
        cmocka_unit_test(a_successor_is_the_canonical_set_of_one_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
