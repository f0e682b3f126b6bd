/* Searches through the history, in particular cases. tests/oracle has the generated ones. */
#include "s5_cases.h"

#include "debug/session.h"

#include <setscope/history.h>

/* Follows the first source that is no pointer, and gives the steps on the way. */
static void assert_chain(ss_session *session, ss_source source, const uint64_t *steps) {
    for (; *steps; steps++) {
        ss_cause cause;
        ss_text text = {0};
        assert_true(ss_why(session, &source, SS_NONE, &cause, &text));
        assert_int_equal(cause.step, *steps);
        size_t next = 0;
        while (next + 1 < cause.source_count && cause.sources[next].is_pointer)
            next++;
        source = cause.sources[next];
        ss_text_free(&text);
    }
}

static void why_follows_wraps_selects_pointers_and_a_queue_of_writes(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS "U[3] = int | U[0]\n"  /* 7 */
                                              "U[2] = U[1] | U[1]\n" /* 8 */
                                              "int@0 = U[3]\n"       /* 9 */
                                              "int@0 = U[1]\n"       /* 10 */
                                              "U[3] = U[0]\n"        /* 11: too late to matter */
                                              "C = int@0 | U[0]\n"   /* 12 */
                                              "C = {C}\n"            /* 13 */
                                              "select 0\n"           /* 14 */
                                              "U[5] = C\n"           /* 15 */
                                              "U = U | U\n"          /* 16 */
                                              "U[6] = *U[5]\n",      /* 17 */
                                        .input = "5"));
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_chain(session, (ss_source){17, 0, 6, false}, (uint64_t[]){17, 15, 14, 13, 12, 0});
    ss_cause cause;
    ss_text text = {0};
    assert_true(
        ss_why(session, &(ss_source){12, SS_UNSET, SS_UNSET, false}, SS_NONE, &cause, &text));
    assert_chain(session, cause.sources[cause.source_count - 1], (uint64_t[]){9, 7, 0});
    ss_text_free(&text);
    ss_close(session);
}

static void a_far_write_is_found_without_replaying_the_way_there(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS REPEAT(""), .input = "2000000"));
    assert_int_equal(ss_run(session), SS_FINISHED);
    uint64_t whole = session->history.cost;
    ss_seek_write(session, &(ss_path){2, {0, 3}});
    settle(session);
    assert_int_equal(ss_steps(session), 7);
    assert_true(session->history.cost - whole < whole / 10);
    ss_close(session);
}

/* Each far slot sends the fast loop back to a plain step, in the middle of a block. */
static void steps_that_leave_a_block_are_counted_once(void **state) {
    (void)state;
    ss_session *session =
        open_case(S5A("grow 99\nU[7] = 83; U[83] = 21; U[21] = 64\nsub U[64]\n  C = U[0]\nend\n"
                      "call ***U[7]\n"));
    ss_keep_counts(session, true);
    settle(session);
    assert_int_equal(ss_run(session), SS_FINISHED);
    for (size_t i = 0; i < ss_program_of(session).instructions; i++)
        assert_int_equal(ss_run_count(session, i), ss_place_of(session, i).runs);
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_that_leave_a_block_are_counted_once),
        cmocka_unit_test(why_follows_wraps_selects_pointers_and_a_queue_of_writes),
        cmocka_unit_test(a_far_write_is_found_without_replaying_the_way_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
