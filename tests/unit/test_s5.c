/* What S₅ programs do. */
#include "s5_cases.h"

#include <stdio.h>
#include <string.h>

#define DOUBLE_TO_OUTPUT "Set sets Set's sets Set's sets set set's'"
#define CODE_THAT_PRINTS "\xa0\xa3\xa3\xf9"

static void the_three_operations_keep_order_and_duplicates(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(
        SLOTS "U[2] = U[1] | {U[1]}; U[2] = U[2] | U[2]; U[3] = U[2] & U[1]; U[4] = U[2] - U[1]"));
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_string_equal(node_text(session, "U[2]", SS_SUMMARY), "{∅, {∅}, ∅, {∅}}");
    assert_string_equal(node_text(session, "U[3]", SS_SUMMARY), "{∅, ∅}");
    assert_string_equal(node_text(session, "U[4]", SS_SUMMARY), "{{∅}, {∅}}");
    ss_close(session);
}

static void equal_value_is_not_equality(void **state) {
    (void)state;
    assert_prints(S5A(SLOTS "U[2] = U[1] | U[1]; U[3] = U[1] | {U[1]}; int = U[2]; int = U[3]; C = "
                            "{U[2]} & {U[3]}; C = U[1] | C; int = C"),
                  "2\n2\n1\n");
}

static void an_empty_universe_halts(void **state) {
    (void)state;
    const Outcome *outcome = run_case(S5A("sub; U = U - U; int = U; end; call; int = U"));
    assert_int_equal(outcome->status, SS_HALTED);
    assert_int_equal(outcome->steps, 3);
    assert_int_equal(outcome->size, 0);
    assert_int_equal(run_case(S5A("sub U; end"))->status, SS_HALTED);
    assert_int_equal(run_case(S5A(""))->status, SS_FINISHED);
}

static void dispatch_reads_writes_and_calls(void **state) {
    (void)state;
    assert_prints(
        S5A(SLOTS
            "U[2] = int | U[0]; U[3] = int | U[0]; **U[2] = U[1] | U[1]; int = U[5]; int = **U[2]\n"
            "sub **U[2]; int = *U[2]; end; call **U[2]",
            .input = "3\n5\n"),
        "2\n2\n5\n");
    assert_prints(S5A(SLOTS "*{U[0]} = U[1] | U[1]; int = U[1]"), "2\n");
}

static void subroutines_are_plain_sets_that_carry_a_body(void **state) {
    (void)state;
    assert_prints(S5A(SLOTS "sub U[2]; int = U[1]; end; C = {U[2]} & {U[1]}; select 0; call"),
                  "1\n");
    assert_fails(S5A(SLOTS "sub U[2]; int = U[1]; end; C = {U[1]} & {U[2]}; select 0; call"),
                 SS_ERROR, "not a subroutine");
    assert_fails(S5A(SLOTS "sub U[2]; end; C = U[2]; call"), SS_ERROR, "not a subroutine");
    assert_fails(S5A(SLOTS "sub; int = U; end; C[0] = U[0]; call"), SS_ERROR, "not a subroutine");
    assert_prints(S5A(SLOTS "sub U[2]; U[2] = U[0]; int = U[1]; end; call U[2]"), "1\n");
}

static void a_condition_tests_emptiness(void **state) {
    (void)state;
    assert_prints(S5A(SLOTS "sub U[2]; int = U[1]; end; call U[2] if {U[1]}; call U[99] if U[0]"),
                  "1\n");
}

static void a_loop_reuses_its_frame(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS REPEAT(""), .input = "100000"));
    assert_int_equal(seek(session, 300000), SS_PAUSED);
    assert_int_equal(ss_depth(session), 1);
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_int_equal(ss_steps(session), 9 + 4 * 100000);
    assert_string_equal(node_text(session, "U[4]", SS_NUMBER), "100000");
    ss_close(session);
}

static void numbers_are_read_as_people_write_them(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"7\r\n", "7\n"},
        {"\n \n +1_000 \n", "1000\n"},
        {"\xEF\xBB\xBF"
         "12",
         "12\n"},
        {"-3\n", "0\n"},
        {"", "0\n"},
        {"007\xC2\xA0\n", "7\n"},
        {"18446744073709551615\n", "18446744073709551615\n"},
        {"340282366920938463463374607431768211457\n", "340282366920938463463374607431768211457\n"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_prints(S5A(SLOTS "int = int | U[0]", .input = cases[i][0]), cases[i][1]);
    static const char *const refused[] = {"1,000", "3.5", "1__0", "_1", "1_", "+", "1 2", "0x10"};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        assert_fails(S5A(SLOTS "int = int | U[0]", .input = refused[i]), SS_ERROR, refused[i]);
}

static void bytes_and_numbers_share_one_input(void **state) {
    (void)state;
    assert_prints(
        S5A(SLOTS "int = int | C; int = byte | C; byte = int | C", .input = "12\nA16706\n"),
        "12\n65\nBA");
    assert_prints(S5A(SLOTS "C = byte | C; C = U[1] | C; int = C", .input = "", .input_size = 1),
                  "2\n");
}

static void a_descriptor_keeps_its_last_bytes(void **state) {
    (void)state;
    static const struct {
        uint64_t size;
        const char *output;
    } cases[] = {{64, "123\n"}, {4, "123\n"}, {3, "23\n"}, {0, "9\n"}};
    ss_options options = ss_default_options();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        options.buffers[0] = cases[i].size;
        Case test =
            S5A(SLOTS "int@0 = int | C; int = int@0 | C", .input = "123\n9\n", .options = &options);
        assert_prints(test, cases[i].output);
        ss_session *session = open_case(test);
        ss_run(session);
        assert_int_equal(ss_warning(session, 0) != NULL, cases[i].size < 4);
        ss_close(session);
    }
    assert_prints(
        S5A(SLOTS "int@0 = U[1]; int@0 = U; int = byte@0 | C; int = byte@0 | C; int = int@0 | C"),
        "49\n10\n16\n");
    assert_prints(
        S5A(SLOTS "int@1 = U[1]; int = int@1 | C; int = int@1 | C; int@3 = U; int = int@3 | C"),
        "1\n1\n0\n0\n");
}

static void a_failed_step_changes_nothing(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS "int@0 = U[1]; U[99] = int@0 | int", .input = "5\n"));
    for (int attempt = 0; attempt < 2; attempt++) {
        assert_int_equal(ss_run(session), SS_ERROR);
        assert_string_equal(ss_failure(session)->message,
                            "U[99] is out of bounds: U has length 16");
        assert_int_equal(ss_steps(session), 7);
        assert_int_equal(ss_event_count(session), 1);
    }
    ss_close(session);
}

static void a_step_that_reads_twice_can_wait_twice(void **state) {
    (void)state;
    const char *source = "C = int | int";
    ss_problem problem;
    ss_session *session =
        ss_open(&(ss_file){"two.s5a", source, strlen(source), NULL}, 1, NULL, &problem);
    static const char *const pieces[] = {"2", "\n", "1", "\n"};
    for (size_t i = 0; i < sizeof pieces / sizeof *pieces; i++) {
        assert_int_equal(ss_step(session), SS_NEEDS_INPUT);
        assert_string_equal(ss_input_wanted(session), "a number");
        ss_give_input(session, pieces[i], 1);
    }
    assert_int_equal(ss_step(session), SS_FINISHED);
    assert_string_equal(node_text(session, "C", SS_SUMMARY), "{∅, {∅}, ∅}");
    ss_close(session);
}

static void loaded_code_runs_as_an_operand_or_when_called(void **state) {
    (void)state;
    assert_prints(S5A("call code", .input = CODE_THAT_PRINTS), "2\n");
    assert_prints(S5A("C = {code} | U; select 0; int = C | C", .input = CODE_THAT_PRINTS),
                  "2\n2\n2\n");
    assert_int_equal(run_case(S5A("C = code | U", .input = CODE_THAT_PRINTS))->steps, 2);
    assert_prints(S5A("sub code; int = U | U; end"), CODE_THAT_PRINTS);
    assert_prints(S5A("-- buffer: 9\nsub code@0; int = U | U; end; call code@0"), "2\n");
    assert_fails(S5A("call code", .input = "\x01"), SS_ERROR, "byte 0");
    assert_fails(S5A("call code", .input = "\xa0"), SS_ERROR, "not a program");
}

static void files_are_joined_token_by_token(void **state) {
    (void)state;
    ss_file files[] = {{"a.s5", "Set sets", 8, NULL},
                       {"b.S5B", "\xa3\xa3", 2, NULL},
                       {"c.s5", "set Set's set", 13, NULL}};
    ss_problem problem;
    ss_session *session = ss_open(files, 3, NULL, &problem);
    assert_non_null(session);
    assert_string_equal(instruction_text(session, 0, SS_GLOSS), "C ← U ∪ U");
    ss_close(session);
}

static void integers_end_where_the_grammar_says(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"Set sets Sets sets sets' set sets set's' set Set's set", "C ← U[2] ∪ int"},
        {"Set set Set's sets Sets set sets' set sets set Set's sets", "U ← U ∖ C[2]"},
        {"Set sets Set's sets Sets sets sets' set set sets set's'", "byte ← U ∪ U[1]"},
        {"Set Sets' Sets sets' Set's set sets' set sets' set sets", "call **{*C}"},
        {"Set Sets set sets' sets sets set's'", "select code"},
        {"Set Sets set sets' sets sets set", "select 1"},
        {"Set Sets' set set's' sets' Set's sets", "call U if int@0"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ss_session *session = open_case((Case){.source = cases[i][0]});
        assert_string_equal(instruction_text(session, 0, SS_GLOSS), cases[i][1]);
        ss_close(session);
    }
}

static void errors_say_where_and_what(void **state) {
    (void)state;
    static const struct {
        const char *source, *words;
        size_t line, column;
    } cases[] = {
        {"Set sets\n  SET", "did you mean \"Set\"", 2, 3},
        {"-- é\nSet Sets's", "did you mean \"Set's\"", 2, 5},
        {"Set sets Set's Set", "expected \"sets\" (U) or \"set\" (C), but found \"Set\"", 1, 16},
        {"Sets' Sets' Set Sets'", "the program ends", 1, 17},
        {"Sets' Set", "a second", 1, 7},
        {"Set sets Set's set Set's sets set Set's sets", "C is undefined", 1, 10},
        {DOUBLE_TO_OUTPUT "\nSet Sets' Sets sets sets' set",
         "U[1] is out of bounds: U has length 1", 2, 11},
        {"Set Sets' Set's sets sets' set", "hop 1 leaves U", 1, 11},
        {"Set sets Set's sets Set's sets set Sets sets' Set's sets", "cannot write to a wrap", 1,
         36}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_fails((Case){.source = cases[i].source}, SS_ERROR, cases[i].words);
        const Outcome *outcome = run_case((Case){.source = cases[i].source});
        assert_int_equal(outcome->problem.line, cases[i].line);
        assert_int_equal(outcome->problem.column, cases[i].column);
    }
    assert_fails(S5A("C = U[18446744073709551616]"), SS_ERROR, "U[18446744073709551616] is out");
}

static void collect(void *user, const void *bytes, size_t size) {
    snprintf(user, 400, "%.*s", (int)size, (const char *)bytes);
}

static void assert_state(Case test, const char *words) {
    char json[400];
    ss_problem problem;
    ss_session *session = open_case(test);
    ss_run(session);
    assert_true(ss_write_state(session, &(ss_sink){json, collect, NULL}, &problem));
    assert_contains(json, words);
    ss_close(session);
}

static void the_state_is_written_as_json(void **state) {
    (void)state;
    assert_state(S5A("U = U | {U}; sub; call; end"),
                 "{\"status\": \"finished\", \"steps\": 2, \"U\": [[], [[]]], \"C\": "
                 "{\"subroutine\": 1}}\n");
    assert_state(S5A("call"), "{\"status\": \"error\", \"steps\": 0, \"U\": [[]], \"C\": null}\n");
    assert_state(S5A(SLOTS "U[6] = U[1]\n" REPEAT("U[6] = U[6] | U[6]"), .input = "40"),
                 "[], {\"summarised\": true, \"length\": 1099511627776}, []");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_three_operations_keep_order_and_duplicates),
        cmocka_unit_test(equal_value_is_not_equality),
        cmocka_unit_test(an_empty_universe_halts),
        cmocka_unit_test(dispatch_reads_writes_and_calls),
        cmocka_unit_test(subroutines_are_plain_sets_that_carry_a_body),
        cmocka_unit_test(a_condition_tests_emptiness),
        cmocka_unit_test(a_loop_reuses_its_frame),
        cmocka_unit_test(numbers_are_read_as_people_write_them),
        cmocka_unit_test(bytes_and_numbers_share_one_input),
        cmocka_unit_test(a_descriptor_keeps_its_last_bytes),
        cmocka_unit_test(a_failed_step_changes_nothing),
        cmocka_unit_test(a_step_that_reads_twice_can_wait_twice),
        cmocka_unit_test(loaded_code_runs_as_an_operand_or_when_called),
        cmocka_unit_test(files_are_joined_token_by_token),
        cmocka_unit_test(integers_end_where_the_grammar_says),
        cmocka_unit_test(errors_say_where_and_what),
        cmocka_unit_test(the_state_is_written_as_json),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
