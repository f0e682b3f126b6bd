/* Why in rows. That its answers are true of any program is for the oracle to check. */
#include "support.h"

#include <string.h>

#define SLOTS "-- buffer: 64\ngrow 31\n"
#define READ_TWO "U[1] = int | U[0]; U[2] = int | U[0]\n"

static ss_session *run_notation(const char *notation, const char *input) {
    ss_session *session = open_case((Case){.language = "s5a", .source = notation, .input = input});
    ss_run(session);
    return session;
}

static ss_session *run_as_plain(const char *notation, const char *input) {
    ss_session *session = open_case((Case){.language = "s5a", .source = notation});
    ss_text plain = {0};
    ss_problem problem;
    assert_true(ss_convert(session, "s5", &(ss_sink){&plain, collect_text, NULL}, &problem));
    ss_close(session);
    ss_options options = ss_default_options();
    options.buffers[0] = 64;
    session = open_case(
        (Case){.language = "s5", .source = plain.bytes, .input = input, .options = &options});
    ss_text_free(&plain);
    ss_run(session);
    return session;
}

static ss_reason add_reason(ss_session *session, const ss_question *question, ss_text *text) {
    static const char *const marks[] = {"", "", "empty ", "where ", "allows ", "prevents "};
    ss_reason reason;
    ss_text value = {0};
    assert_true(ss_find_reason(session, question, SS_NONE, &reason, &value));
    ss_text_add(text, SS_PLAIN, marks[question->role]);
    if (ss_row_count(session))
        ss_describe_row(session, ss_row_of(session, reason.shown), SS_ROW_TEXT, 80, text);
    else
        ss_describe_instruction(session, reason.shown, SS_PHRASE, 80, text);
    ss_text_format(text, SS_PLAIN, " (%s)", ss_text_string(&value));
    ss_text_free(&value);
    return reason;
}

/* The answer is the row, and then those of its leads. */
static ss_reason assert_answer(ss_session *session, const ss_question *question,
                               const char *answer) {
    ss_text text = {0};
    ss_reason reason = add_reason(session, question, &text);
    for (size_t i = 0; i < reason.lead_count; i++) {
        ss_text_add(&text, SS_PLAIN, i ? "; " : ": ");
        add_reason(session, &reason.leads[i], &text);
    }
    assert_string_equal(ss_text_string(&text), answer);
    ss_text_free(&text);
    return reason;
}

static ss_question question_of(ss_session *session, const char *node) {
    ss_question question = {.step = ss_steps(session)};
    assert_true(ss_parse_path(session, node, &question.node));
    return question;
}

static void assert_why(ss_session *session, const char *node, const char *answer) {
    ss_question question = question_of(session, node);
    assert_answer(session, &question, answer);
    ss_close(session);
}

static void it_follows_the_operand_that_carries_the_value(void **state) {
    (void)state;
    const char *program = SLOTS READ_TWO "C = U[1] | U[2]; int@0 = C; C = C - C; C = int@0 | C\n"
                                         "U[3] = C";
    ss_session *session = run_notation(program, "5\n0\n");
    ss_question question = question_of(session, "C");
    assert_answer(session, &question,
                  "C = int@0 | C (5, read back from the buffer): int@0 = C (5)");
    ss_close(session);
    session = run_as_plain(program, "5\n0\n");
    question = question_of(session, "U[3]");
    ss_reason reason;
    ss_text text = {0};
    assert_true(ss_find_reason(session, &question, SS_NONE, &reason, &text));
    assert_int_equal(reason.lead_count, 2);
    assert_int_equal(reason.leads[0].node.at[1], 1);
    assert_int_equal(reason.leads[0].role, SS_GIVES_VALUE);
    assert_int_equal(reason.leads[1].role, SS_ADDS_NOTHING);
    ss_text_free(&text);
    ss_close(session);
}

static void a_look_up_leads_to_its_element_and_its_index(void **state) {
    (void)state;
    assert_why(run_as_plain(SLOTS READ_TWO "U[5] = {U[1]}; U[5] = U[5] | {U[2]}\n"
                                           "U[6] = int | U[0]; int = U[6]\n"
                                           "C = U[5]; select U[6]; U[7] = C",
                            "7\n8\n0\n"),
               "U[7]",
               "U[7] ← U[5][U[6]] (7): where U[6] ← int (0, from the input); "
               "U[5] ← {U[1]} ∪ {U[2]} (7)");
}

static void copies_are_passed_over(void **state) {
    (void)state;
    assert_why(run_notation(SLOTS READ_TWO "U[3] = U[1]; C = U[3]; U[4] = C; U[5] = U[4] | U[2]",
                            "7\n1\n"),
               "U[5]",
               "U[5] = U[4] | U[2] (8, by +1): U[1] = int | U[0] (7, from the input); "
               "U[2] = int | U[0] (1, from the input)");
}

static void a_call_is_one_row_that_can_be_opened(void **state) {
    (void)state;
    ss_session *session = run_as_plain(
        SLOTS "sub U[9]; U[5] = U[3] | U[4]; U[5] = U[5] | {U[0]}; int = U[5]; end\n" READ_TWO
              "int = U[1]; int = U[2]\n"
              "U[3] = U[1]; U[4] = U[2]; call U[9]; U[6] = U[5]\n"
              "U[3] = U[2]; U[4] = U[2]; call U[9]; U[7] = U[5]",
        "2\n1\n");
    ss_question question = question_of(session, "U[6]");
    ss_reason call = assert_answer(session, &question,
                                   "U[6] ← U[9](U[1], U[2]) (4): U[1] ← int (2, from the input); "
                                   "U[2] ← int (1, from the input)");
    assert_answer(session, &call.inside,
                  "U[5] ← U[3] ∪ U[4] ∪ {∅} (4): U[6] ← U[9](U[1], U[2]) (2); "
                  "U[6] ← U[9](U[1], U[2]) (1)");
    ss_close(session);
}

static void tests_say_what_ran_and_what_was_skipped(void **state) {
    (void)state;
    const char *plain = SLOTS READ_TWO "sub U[9]; U[3] = U[2]; end\n"
                                       "U[3] = 4; int = U[3]; C = {U[1]} & {U[2]}; call U[9] if C\n"
                                       "int = U[3]";
    assert_why(run_as_plain(plain, "6\n6\n"), "U[3]",
               "U[3] ← U[2] (6): U[2] ← int (6, from the input); allows if U[1] = U[2] (true)");
    assert_why(run_as_plain(plain, "5\n6\n"), "U[3]",
               "U[3] ← 4 (4): prevents if U[1] = U[2] (false)");
    const char *structured = "var x, y, z\nproc put()\nz := 9\nend\nx := int\n"
                             "if x == 3\ny := 1\nelse\ny := 2\nend\nif x > 5\nput()\nend";
    assert_why(run_notation(structured, "3\n"), "y", "y := 1 (1): allows if x == 3 (true)");
    assert_why(run_notation(structured, "4\n"), "y", "y := 2 (2): allows if x == 3 (false)");
    assert_why(run_notation(structured, "4\n"), "z", "var x, y, z (0): prevents if x > 5 (false)");
}

static void another_call_skips_no_write_to_a_local(void **state) {
    (void)state;
    ss_session *session = run_notation("var r\nproc f(n)\nvar m\nif n\nm := 5\nf(0)\nr := m\nend\n"
                                       "end\nf(1)",
                                       NULL);
    ss_question question = question_of(session, "r");
    ss_reason reason =
        assert_answer(session, &question, "r := m (5): m := 5 (5); allows if n (true)");
    assert_answer(session, &reason.leads[0], "m := 5 (5): allows if n (true)");
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_follows_the_operand_that_carries_the_value),
        cmocka_unit_test(a_look_up_leads_to_its_element_and_its_index),
        cmocka_unit_test(copies_are_passed_over),
        cmocka_unit_test(a_call_is_one_row_that_can_be_opened),
        cmocka_unit_test(tests_say_what_ran_and_what_was_skipped),
        cmocka_unit_test(another_call_skips_no_write_to_a_local),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
