/* A lesson's directives, its questions, and the marking of answers. */
#include "support.h"

#include <stdio.h>
#include <string.h>

#define S5A(text) ((Case){.language = "s5a", .source = (text)})

/* The reply to an answer about all that the program prints. It lasts until the next call. */
static const char *reply_to(Case test, const char *answer, ss_verdict wanted) {
    static char words[400];
    ss_session *session = open_case(test);
    ss_text reply = {0};
    assert_int_equal(seek(session, SS_UNSET - 1), SS_FINISHED);
    assert_int_equal(ss_judge(session, "output", 0, answer, &reply), wanted);
    snprintf(words, sizeof words, "%s", ss_text_string(&reply));
    ss_text_free(&reply);
    ss_close(session);
    return words;
}

static void any_blanks_stand_for_a_line_break(void **state) {
    (void)state;
    Case test = S5A("print \"one\\ntwo\\n\"");
    assert_string_equal(reply_to(test, "one two", SS_RIGHT), "");
    assert_string_equal(reply_to(test, "  one \t two ", SS_RIGHT), "");
    assert_contains(reply_to(test, "onetwo", SS_WRONG), "begin one, but goes on otherwise");
    assert_contains(reply_to(test, "one two three", SS_WRONG), "but ends there");
    assert_contains(reply_to(test, "two", SS_WRONG), "does not begin like that");
    assert_contains(reply_to(test, "nothing", SS_WRONG), "does not begin like that");
}

static void a_reply_does_not_split_a_character(void **state) {
    (void)state;
    assert_contains(reply_to(S5A("print \"aé\""), "aè", SS_WRONG), "begin a, but");
    assert_contains(reply_to(S5A("print \"é\""), "è", SS_WRONG), "does not begin like that");
}

static void nothing_is_an_answer(void **state) {
    (void)state;
    Case test = S5A("U = U | U");
    assert_string_equal(reply_to(test, "nothing", SS_RIGHT), "");
    assert_string_equal(reply_to(test, NULL, SS_RIGHT), "nothing");
    assert_contains(reply_to(test, "4", SS_WRONG), "Does this print at all?");
}

static void a_wrong_number_gets_the_working_of_the_set_that_was_printed(void **state) {
    (void)state;
    Case test = S5A("C = 5\nint = C");
    assert_string_equal(reply_to(test, NULL, SS_RIGHT), "5");
    assert_null(strstr(reply_to(test, "4", SS_WRONG), "begin"));
    /* Here the digits are not the value of the last set, or there is no set. */
    assert_contains(reply_to(S5A("print \"12\""), "13", SS_WRONG), "begin 1, but");
    assert_contains(reply_to((Case){.language = "set", .source = "set ! 55"}, "8", SS_WRONG),
                    "does not begin like that");
}

static void a_question_needs_a_next_step_and_a_language_that_has_it(void **state) {
    (void)state;
    ss_text question = {0}, givens = {0};
    ss_session *session = open_case((Case){.language = "set", .source = "set ! 55"});
    assert_false(ss_pose(session, "value", &question, &givens));
    assert_false(ss_pose(session, "colour", &question, &givens));
    assert_true(ss_pose(session, "output", &question, &givens));
    assert_string_equal(ss_text_string(&question), "What will be printed?");
    seek(session, 1);
    assert_false(ss_pose(session, "output", &question, &givens));
    assert_int_equal(ss_judge(session, "value", 0, "7", &givens), SS_NO_ANSWER);
    ss_close(session);

    session = open_case(S5A("U = U | U\nC = U[7]"));
    assert_int_equal(ss_judge(session, "value", 0, "2", &givens), SS_NO_ANSWER);
    seek(session, 1);
    assert_int_equal(ss_judge(session, "colour", 0, "2", &givens), SS_NO_ANSWER);
    assert_int_equal(ss_judge(session, "length", 0, "2", &givens), SS_RIGHT);
    assert_int_equal(seek(session, 2), SS_ERROR);
    assert_int_equal(ss_judge(session, "value", 0, "2", &givens), SS_NO_ANSWER);
    ss_close(session);
    ss_text_free(&question);
    ss_text_free(&givens);
}

static void directives_come_with_their_places(void **state) {
    (void)state;
    ss_session *session =
        open_case(S5A("-- lesson: Two\n-- a note\nU = U | U\n-- ask: length\nU = U | U\n"));
    size_t cursor = 0;
    ss_directive directive;
    assert_true(ss_next_directive(session, &cursor, &directive));
    assert_string_equal(directive.key, "ask");
    assert_int_equal(directive.size, strlen("length"));
    assert_memory_equal(directive.words, "length", directive.size);
    assert_int_equal(directive.before, 1);
    assert_false(ss_next_directive(session, &cursor, &directive));
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_blanks_stand_for_a_line_break),
        cmocka_unit_test(a_reply_does_not_split_a_character),
        cmocka_unit_test(nothing_is_an_answer),
        cmocka_unit_test(a_wrong_number_gets_the_working_of_the_set_that_was_printed),
        cmocka_unit_test(a_question_needs_a_next_step_and_a_language_that_has_it),
        cmocka_unit_test(directives_come_with_their_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
