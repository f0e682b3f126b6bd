/* The tools that work on a session or on files, in languages that lack them and with no memory. */
#include "support.h"

#include <string.h>

#define PROGRAM "grow 3\nU[1] = 5\nsub U[2]; int = U[1]; end\ncall U[2]\n"

static void only_s5_converts_and_compiles(void **state) {
    (void)state;
    ss_problem problem;
    ss_session *session = open_case((Case){.language = "set", .source = "set a 1"});
    assert_false(ss_convert(session, "s5", &(ss_sink){0}, &problem));
    assert_contains(problem.message, "only S₅ converts");
    ss_check(session, &(ss_sink){0});
    ss_text json = {0};
    assert_true(ss_write_state(session, &(ss_sink){&json, collect_text, NULL}, &problem));
    assert_contains(json.bytes, "{\"status\": \"paused\", \"steps\": 0, \"a\": 0");
    assert_true(ss_write_state(session, &(ss_sink){0}, &problem));
    ss_text_free(&json);
    ss_close(session);
    assert_false(ss_compile(&(ss_file){"a.set", "set a 1", 7, NULL}, 1, &(ss_sink){0}, &problem));
    assert_contains(problem.message, "only S₅ compiles");
    assert_false(ss_compile(&(ss_file){"a.s5", "Set x", 5, NULL}, 1, &(ss_sink){0}, &problem));
    assert_int_equal(problem.status, SS_ERROR);
    assert_false(ss_compile(&(ss_file){"a", "", 0, "cobol"}, 1, &(ss_sink){0}, &problem));
    assert_contains(problem.message, "cobol");
}

static bool use_tool(ss_session *session, unsigned tool, ss_text *text, ss_problem *problem) {
    ss_sink sink = {text, collect_text, NULL};
    if (tool == 0)
        return ss_convert(session, "s5", &sink, problem);
    if (tool == 1)
        return ss_write_state(session, &sink, problem);
    return ss_compile(&(ss_file){"a.s5", "Set sets", 8, NULL}, 1, &(ss_sink){0}, problem);
}

static void a_tool_with_no_memory_says_so_and_leaves_the_run_alone(void **state) {
    (void)state;
    ss_session *session = open_case((Case){.language = "s5a", .source = PROGRAM});
    assert_int_equal(ss_run(session), SS_FINISHED);
    for (unsigned tool = 0; tool < 3; tool++) {
        size_t failures = 0;
        for (uint64_t number = 1; number < 30; number++) {
            ss_text text = {0};
            ss_problem problem;
            fail_allocation(number);
            bool is_done = use_tool(session, tool, &text, &problem);
            fail_allocation(0);
            assert_true(is_done || problem.status == SS_LIMIT);
            assert_int_equal(ss_state(session), SS_FINISHED);
            failures += !is_done;
            ss_text_free(&text);
        }
        assert_true(failures > 0 && failures < 29);
    }
    ss_close(session);
}

static void rows_and_logs_that_are_not_there_are_empty(void **state) {
    (void)state;
    ss_text text = {0};
    ss_problem problem;
    ss_session *session = ss_open(&(ss_file){"a.set", "set ! 65", 8, NULL}, 1, NULL, &problem);
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_int_equal(ss_row_count(session), 0);
    assert_int_equal(ss_row_instruction(session, 0, 0), SS_NONE);
    ss_describe_row(session, 0, SS_ROW_TEXT, 80, &text);
    ss_describe_assumptions(session, &text);
    assert_false(ss_describe_event(session, 0, &(ss_event){0}, 80, &text));
    assert_false(ss_describe_line(session, 0, &(ss_line){0}, 80, &text));
    assert_int_equal(text.length, 0);
    assert_int_equal(ss_busiest(session, &(ss_path){0}, 1), 0);
    assert_false(ss_start_profile(session, false));
    assert_false(ss_end_profile(session, &(ss_profile){0}));
    ss_close(session);
    session = open_case((Case){.language = "set", .source = "set ! 65"});
    assert_false(ss_start_profile(session, false));
    assert_false(ss_describe_event(session, 0, &(ss_event){0}, 80, &text));
    assert_false(ss_describe_line(session, 0, &(ss_line){0}, 80, &text));
    ss_close(session);
}

static void an_edit_that_makes_no_sense_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"x", "takes a node"},
                                           {"= 4", "takes a node"},
                                           {"x =", "takes a node"},
                                           {"x == 4", "takes a node"},
                                           {"x + 1 = 4", "not a place"},
                                           {"cells = 4", "an element at a time"},
                                           {"cells[x + 9] = 4", "range"},
                                           {"x = cells[9]", "range"},
                                           {"y = 4", "y"},
                                           {"x = y", "y"}};
    ss_session *session = open_case((Case){.language = "s5a", .source = "var x, cells[2]\nx := 1"});
    assert_int_equal(ss_run(session), SS_FINISHED);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *refusal = ss_set(session, cases[i][0]);
        assert_non_null(refusal);
        assert_contains(refusal, cases[i][1]);
    }
    assert_string_equal(node_text(session, "x", SS_NUMBER), "1");
    assert_null(ss_set(session, "cells[x] := x + 6"));
    settle(session);
    assert_string_equal(node_text(session, "cells[1]", SS_NUMBER), "7");
    ss_close(session);

    session = open_case((Case){.language = "s5a", .source = "U = U - U"});
    assert_int_equal(ss_run(session), SS_HALTED);
    assert_contains(ss_set(session, "C = 1"), "halted");
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_s5_converts_and_compiles),
        cmocka_unit_test(a_tool_with_no_memory_says_so_and_leaves_the_run_alone),
        cmocka_unit_test(rows_and_logs_that_are_not_there_are_empty),
        cmocka_unit_test(an_edit_that_makes_no_sense_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
