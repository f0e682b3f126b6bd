#include "support.h"

#include "base/memory.h"

#include <string.h>

#define SET(...) ((Case){.language = "set", .source = __VA_ARGS__})

static const char countdown[] = "set n 3\n"
                                "> again\n"
                                "set ! (n+48)\n"
                                "set n (n-1)\n"
                                "[n/0] set ? 2\n";

static const char mixed[] = "set x 4611686018427387000\n"
                            "set c !\n"
                            "set x (x+x)\n"
                            "set y (0-x)\n"
                            "set ! (y+c)\n"
                            "[c/0] set ? (?-4)\n";

static void variables_start_at_zero_or_their_code(void **state) {
    (void)state;
    assert_prints(SET("set ! A\nset ! (Z+z)\nset A 120\nset ! A\nset ! (B+a)"), "AZxB");
    assert_prints(SET(""), "");
    assert_int_equal(run_case(SET("> nothing\n\n"))->status, SS_FINISHED);
}

static void integers_are_unbounded_both_ways(void **state) {
    (void)state;
    assert_prints(SET("set a -99999999999999999999\nset ! (a+100000000000000000064)"), "A");
    assert_prints(SET("set a (4611686018427387903+1)\n[a=4611686018427387904] set ! Y"), "Y");
    assert_prints(SET("set a 18446744073709551616\n[a=0] set ! N\n[a/0] set ! Y"), "Y");
}

static void output_is_modulo_256(void **state) {
    (void)state;
    assert_prints(SET("set ! 321\nset ! -190\nset ! -18446744073709551805"), "ABC");
}

static void jumps_count_every_line(void **state) {
    (void)state;
    assert_prints(SET(countdown), "321");
    assert_int_equal(run_case(SET(countdown))->steps, 10);
    assert_prints(SET("\n> two\nset ! (A+?)"), "D");
    assert_prints(SET("set a (a+1)\nset ! (A+a)\n[a=1] set ? 0\n[a=2] set ? (0-a)"), "BCD");
    assert_prints(SET("set ? 18446744073709551618\nset ! N"), "");
    assert_prints(SET("set a 4\nset ? a\nset ! N\n> the end"), "");
}

static void a_file_means_the_same_however_it_was_saved(void **state) {
    (void)state;
    assert_prints(SET("#!/usr/bin/env setscope\nset ? 3\nset ! N\nset ! (A+?)"), "D");
    assert_prints(SET("\xEF\xBB\xBFset ? 3\r\nset ! N\r\nset ! Y\r\n"), "Y");
    assert_prints(SET("set ? 3\rset ! N\rset ! Y"), "Y");
    assert_prints(SET("\t[ a = 0 ]SeT\u00A0!\t( A + 1 )> caf\xE9"), "B");
}

static void input_is_read_in_order_and_only_when_needed(void **state) {
    (void)state;
    assert_prints(SET("[!=A] set ! (!-!)", .input = "Az9"), "A");
    assert_prints(SET("[!=A] set a !\nset ! !", .input = "Bxy"), "x");
    assert_prints(SET("set ! (A+!)\nset ! (B+!)"), "AB");
}

static void a_statement_that_waits_gives_back_what_it_read(void **state) {
    (void)state;
    const char source[] = "set a (!-!)";
    ss_problem problem;
    ss_options options = ss_default_options();
    ss_session *session =
        ss_open(&(ss_file){"a.set", source, strlen(source), NULL}, 1, &options, &problem);
    ss_give_input(session, "9", 1);
    assert_int_equal(ss_run(session), SS_NEEDS_INPUT);
    ss_give_input(session, "2", 1);
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_string_equal(node_text(session, "a", SS_NUMBER), "7");
    ss_close(session);
}

static void bad_lines_are_placed_and_explained(void **state) {
    (void)state;
    static const struct {
        const char *source, *words;
        size_t line, column;
    } faults[] = {
        {"set ! A\nput a 1", "expected \"set\", but found \"put\"", 2, 1},
        {"seta 1", "found \"seta\"", 1, 1},
        {"set! 1", "a space after \"set\"", 1, 4},
        {"set a(1+2)", "a space before the value", 1, 6},
        {"set ab 1", "found \"ab\"", 1, 5},
        {"set 5 a", "to set", 1, 5},
        {"set é 1", "found \"é\"", 1, 5},
        {"set a > 1", "the line ends", 1, 6},
        {"set a 1 2", "the end of the line", 1, 9},
        {"set a - 5", "a digit straight after", 1, 8},
        {"set a (1+-2)", "found \"-\"", 1, 10},
        {"set a ((1+2)+3)", "found \"(\"", 1, 8},
        {"set a (1*2)", "\"+\" or \"-\"", 1, 9},
        {"set a (1+2", "expected \")\"", 1, 11},
        {"[a<1] set a 1", "\"=\" or \"/\"", 1, 3},
        {"[a=1 set a 1", "expected \"]\"", 1, 6},
        {"[a=0] [b=0] set a 1", "found \"[\"", 1, 7},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const Outcome *outcome = run_case(SET(faults[i].source));
        assert_int_equal(outcome->status, SS_ERROR);
        assert_contains(outcome->problem.message, faults[i].words);
        assert_int_equal(outcome->problem.line, faults[i].line);
        assert_int_equal(outcome->problem.column, faults[i].column);
        assert_int_equal(outcome->size, 0);
    }
}

static void limits_stop_the_run(void **state) {
    (void)state;
    ss_options options = ss_default_options();
    options.max_steps = 10;
    assert_prints(SET(countdown, .options = &options), "321");
    options.max_steps = 9;
    assert_fails(SET(countdown, .options = &options), SS_LIMIT, "steps");
    options = ss_default_options();
    options.max_memory = 1 << 16;
    assert_fails(SET("set A (A+A)\nset ? 1", .options = &options), SS_LIMIT, "memory");
}

static void statements_have_glosses(void **state) {
    (void)state;
    static const char *const glosses[] = {
        "n ← 3", "if n ≠ 0: go to 4 ↓", "print 'H'", "c ← input − ?", "go to c", "if c = 1: stop"};
    ss_session *session = open_case(
        SET("set n 3\n[n/0] set ? (?+2)\nset ! H\nset c (!-?) > why\nset ? c\n[c=1] set ? 99"));
    for (size_t i = 0; i < COUNT_OF(glosses); i++)
        assert_string_equal(instruction_text(session, i, SS_GLOSS), glosses[i]);
    assert_string_equal(instruction_text(session, 3, SS_CODE), "set c (!-?)");
    assert_string_equal(instruction_text(session, 3, SS_REMARK), "why");
    ss_close(session);
}

static void the_tree_has_all_variables_with_those_in_use_first(void **state) {
    (void)state;
    ss_session *session = open_case(SET("set z Q\n\nset b 1"));
    ss_node root;
    assert_true(ss_node_at(session, &(ss_path){0}, &root));
    assert_int_equal(root.children, 53);
    ss_text labels = {0};
    for (uint64_t i = 0; i < 6; i++)
        ss_describe_node(session, &(ss_path){1, {i}}, SS_LABEL, 10, &labels);
    assert_string_equal(ss_text_string(&labels), "?bzQac");
    ss_text_free(&labels);
    seek(session, 1);
    assert_string_equal(node_text(session, "?", SS_NUMBER), "3");
    assert_string_equal(node_text(session, "Z", SS_NUMBER), "90");
    assert_contains(node_explanation(session, "z", SS_UNSET),
                    "0x51 = 'Q'\nset on line 1\nnever read");
    ss_close(session);
}

static void steps_explain_conditions_and_jumps(void **state) {
    (void)state;
    ss_session *session = open_case(SET(countdown));
    seek(session, 2);
    assert_contains(step_explanation(session), "n + 48 = 3 + 48 = 51: prints '3'");
    seek(session, 3);
    assert_contains(step_explanation(session), "n ← n − 1 = 3 − 1 = 2, was 3");
    seek(session, 4);
    assert_contains(step_explanation(session), "n ≠ 0 holds, as 2 ≠ 0");
    assert_contains(step_explanation(session), "jumps back to line 3");
    seek(session, 10);
    assert_contains(step_explanation(session), "does not hold, as 0 = 0");
    ss_close(session);
}

static void breakpoints_watches_and_last_write(void **state) {
    (void)state;
    ss_session *session = open_case(SET(countdown));
    ss_path n;
    assert_true(ss_parse_path(session, "n", &n));
    assert_null(ss_break(session, "3 if n == 1"));
    ss_move(session, SS_CONTINUE, false);
    settle(session);
    assert_int_equal(ss_steps(session), 7);
    ss_seek_write(session, &n);
    settle(session);
    assert_int_equal(ss_steps(session), 6);
    seek(session, 1);
    assert_null(ss_watch(session, &n));
    ss_move(session, SS_CONTINUE, false);
    settle(session);
    assert_int_equal(ss_steps(session), 3);
    ss_close(session);
}

static void check_finds_likely_mistakes(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"set ! h\nset ! h", "1:1: h is never set, so it is always 0 and not 104\n"},
        {"[1=2] set a 1", "1:1: this condition never holds\n"},
        {"[A=A] set a 1", "1:1: this condition always holds\n"},
        {"> top\nset ? 1", "2:1: this jumps to itself, and so would loop for ever\n"},
        {"set a !\n[a=1] set ? 0", "2:1: a jump to 0 or less starts the program again at line 1\n"},
        {"set ? 4\nset a 1\nset a 2", "2:1: this line never runs: no jump leads to it\n"},
        {"set ! 300", "1:1: this value is outside 0 to 255, so it prints the byte 44\n"},
        {"set ! 5", "1:1: this prints the control byte 5, not a digit\n"},
        {"[!=!] set ? 1\nset ? A\nset a 1", ""},
        {countdown, ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(warnings_of(SET(cases[i][0])), cases[i][1]);
}

static void survives_allocation_failures(void **state) {
    (void)state;
    assert_survives_allocation_failures(SET(mixed, .input = "abc"));
}

static void replay_is_exact(void **state) {
    (void)state;
    assert_replay_is_exact(SET(mixed, .input = "going back and forth"), 100, 1);
    assert_replay_is_exact(SET("set s (s+9223372036854775807)\nset ? 1"), 100000, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(variables_start_at_zero_or_their_code),
        cmocka_unit_test(integers_are_unbounded_both_ways),
        cmocka_unit_test(output_is_modulo_256),
        cmocka_unit_test(jumps_count_every_line),
        cmocka_unit_test(a_file_means_the_same_however_it_was_saved),
        cmocka_unit_test(input_is_read_in_order_and_only_when_needed),
        cmocka_unit_test(a_statement_that_waits_gives_back_what_it_read),
        cmocka_unit_test(bad_lines_are_placed_and_explained),
        cmocka_unit_test(limits_stop_the_run),
        cmocka_unit_test(statements_have_glosses),
        cmocka_unit_test(the_tree_has_all_variables_with_those_in_use_first),
        cmocka_unit_test(steps_explain_conditions_and_jumps),
        cmocka_unit_test(breakpoints_watches_and_last_write),
        cmocka_unit_test(check_finds_likely_mistakes),
        cmocka_unit_test(survives_allocation_failures),
        cmocka_unit_test(replay_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
