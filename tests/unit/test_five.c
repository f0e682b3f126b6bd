/* What 5, 15 and 35 programs do. */
#include "support.h"

#include "base/memory.h"

#include <stdio.h>
#include <string.h>

#define IN(dialect, ...) ((Case){.language = dialect, .source = __VA_ARGS__})

static const char busy[] = "99999999999999999999?@?{~+\\?#^*³,?`.`@!}|";

static void arithmetic_is_unbounded(void **state) {
    (void)state;
    assert_prints(IN("35", "007#+#«#-#»#²#³#"), "788079749117649");
    assert_prints(IN("35", "2²²²²²²²#"), "340282366920938463463374607431768211456");
    assert_prints(IN("35", "4611686018427387903+#-»#"), "4611686018427387904461168601842738790");
    assert_prints(IN("35", "15505,#50505050505050505050505,#"), "312");
}

static void the_queue_feeds_a_negative_accumulator(void **state) {
    (void)state;
    assert_prints(IN("35", "1?2?3?~#~#0-#"), "123");
    assert_prints(IN("35", "1?2?3?*~#~#~#"), "231");
    assert_prints(IN("35", "1?2?3?^~#~#~#"), "312");
    assert_prints(IN("35", "4*^?*^#"), "4");
}

static void skips_take_a_whole_item(void **state) {
    (void)state;
    assert_prints(IN("35", "!25#;77#"), "00");
    assert_prints(IN("35", "!`a#`1!`b`"), "b");
    assert_prints(IN("35", "; #;"), "0");
    assert_prints(IN("35", "1;\\#"), "1");
}

static void loops_and_brackets(void **state) {
    (void)state;
    assert_prints(IN("35", "2!;[{#-!}|;]`.`"), "21.");
    assert_prints(IN("35", "0!;[{#-!}|;]`.`"), ".");
    assert_prints(IN("35", "][[1#]2#]3#]"), "3");
    assert_prints(IN("35", "[`]7#"), "7");
}

static void the_rule_rewrites_the_accumulator(void **state) {
    (void)state;
    assert_prints(IN("15", ";_+#9+#"), "550");
    assert_prints(IN("15", ";_3-#-#-#"), "254");
    assert_prints(IN("15", ";_25,#"), "5");
    assert_prints(IN("15", "`1 + 1`"), "1 + 1");
    assert_prints(IN("15", ";_@#", .input = "4111111111111111111"), "4555555555555555555");
}

static void the_rule_follows_a_carry_through_a_long_number(void **state) {
    (void)state;
    for (int size = 1; size < 40; size++) {
        char input[80];
        char output[80];
        const char *nines = "9999999999999999999999999999999999999999";
        snprintf(input, sizeof input, "222222222222222222220%.*s", size, nines);
        snprintf(output, sizeof output, "222222222222222222225%0*d", size, 0);
        assert_prints(IN("15", ";_@+#", .input = input), output);
        snprintf(input, sizeof input, "222222222222222222222%0*d", size, 0);
        snprintf(output, sizeof output, "222222222222222222225%.*s", size, nines);
        assert_prints(IN("15", ";_@-#", .input = input), output);
    }
}

static void the_rule_rewrites_the_counter(void **state) {
    (void)state;
    assert_prints(IN("15", "7#####"), "7");
    assert_prints(IN("15", "_12347#"), "7");
    assert_prints(IN("15", "_`abc7#"), "7");
    assert_prints(IN("15", "7«»²³#"), "7");
    char marks[601] = "";
    memset(marks, '_', 600);
    assert_int_equal(run_case(IN("5", marks))->steps,
                     1 + 5 + 1 + 4 * 6 + 5 + 1 + 5 + 1 + 4 * 6 + 5);
}

static void a_backslash_rules_now_and_for_one_step(void **state) {
    (void)state;
    assert_prints(IN("35", "11\\#"), "55");
    assert_prints(IN("35", "\\1#1#"), "51");
    assert_prints(IN("35", "1?\\~#"), "5");
    assert_prints(IN("35", "7_______\\+#_______________________________________+#"), "9");
    assert_prints(IN("15", ";_7\\#"), "7");
}

static void only_later_dialects_have_comments_and_io(void **state) {
    (void)state;
    assert_prints(IN("35", "1(one (two)2#)`a(b)c```955$"), "12ac\nλ");
    assert_prints(IN("5", ";_@#$`a(", .input = "bad"), "");
    assert_fails(IN("5", "(____})"), SS_ERROR, "the stack is empty");
}

static void input_is_a_number_or_a_character(void **state) {
    (void)state;
    assert_prints(IN("35", "{@#`,`!}", .input = " 12\t\r\né\n \n\xE9\n7"), "12,233,32,233,7,0,");
    assert_prints(IN("35", "1@#1@#", .input = "\n\r\n"), "00");
    assert_fails(IN("35", "@", .input = "-3\n"), SS_ERROR, "\"-3\" is neither");
    assert_fails(IN("35", "@", .input = "1 2\n"), SS_ERROR, "neither");
    assert_true(run_case(IN("35", "@", .input = "  \n"))->problem.bad_input);
}

static void a_file_means_the_same_however_it_was_saved(void **state) {
    (void)state;
    assert_prints(IN("15", "7\r\n\r\n\r\n\r\n#"), "7");
    assert_prints(IN("15", "\xEF\xBB\xBF"
                           "7____#"),
                  "7");
    assert_prints(IN("15", "#!/usr/bin/env setscope\r\n7____#"), "7");
    assert_prints(IN("35", "#!/#"), "00");
    assert_prints(IN("35", "3\xB2\xAB#"), "90");
    assert_prints(IN("35",
                     "\xFF\xFE"
                     "3\0\xB2\0#\0",
                     .source_size = 8),
                  "9");
    assert_prints(IN("35", ""), "");
}

static void errors_are_placed_at_the_very_position(void **state) {
    (void)state;
    static const struct {
        const char *source, *words, *output;
        size_t line, column;
    } faults[] = {
        {"#\n«(x)-", "the queue is empty", "0", 2, 5},
        {"7~", "the queue is empty", "", 1, 2},
        {"{|}", "the stack is empty", "", 1, 3},
        {"[`]|`", "the stack is empty", "", 1, 4},
        {"#[[]", "no matching ]", "0", 1, 2},
        {"#`abc", "no closing backquote", "0", 1, 2},
        {"#;`abc", "no closing backquote", "0", 1, 3},
        {"#\n (abc", "never closed", "", 2, 2},
        {"1114111$+$", "above 1114111", "\U0010FFFF", 1, 10},
        {"55295$+$", "surrogate", "\uD7FF", 1, 8},
        {"57344$-$", "surrogate", "\uE000", 1, 8},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const Outcome *outcome = run_case(IN("35", faults[i].source));
        assert_int_equal(outcome->status, SS_ERROR);
        assert_contains(outcome->problem.message, faults[i].words);
        assert_string_equal(outcome->output, faults[i].output);
        assert_int_equal(outcome->problem.line, faults[i].line);
        assert_int_equal(outcome->problem.column, faults[i].column);
    }
}

static void limits_stop_the_run(void **state) {
    (void)state;
    assert_prints(IN("35", "2²²²²²²²²²²²²²²²²²²²²²²²`fits`"), "fits");
    assert_fails(IN("35", "2²²²²²²²²²²²²²²²²²²²²²²²²"), SS_LIMIT, "bits in a value");
    ss_options options = ss_default_options();
    options.max_memory = 1 << 20;
    assert_fails(IN("35", "{?}", .options = &options), SS_LIMIT, "memory");
    assert_fails(IN("35", "1{«?}", .options = &options), SS_LIMIT, "memory");
}

static void survives_allocation_failures(void **state) {
    (void)state;
    assert_survives_allocation_failures(IN("35", busy, .input = "11111111111111111111111\n1\n1\n"));
    assert_survives_allocation_failures(IN("15", "(a);_@?~+²#", .input = "21212121212121212121\n"));
}

static void replay_is_exact(void **state) {
    (void)state;
    assert_replay_is_exact(IN("35", busy, .input = "11111111111111111111111\n1\n1\n1\n1\n"), 70, 1);
    assert_replay_is_exact(IN("35", "{{|+?? ^*~}"), 100000, 2);
    assert_replay_is_exact(IN("15", ";_{+?*#}"), 100000, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_is_unbounded),
        cmocka_unit_test(the_queue_feeds_a_negative_accumulator),
        cmocka_unit_test(skips_take_a_whole_item),
        cmocka_unit_test(loops_and_brackets),
        cmocka_unit_test(the_rule_rewrites_the_accumulator),
        cmocka_unit_test(the_rule_follows_a_carry_through_a_long_number),
        cmocka_unit_test(the_rule_rewrites_the_counter),
        cmocka_unit_test(a_backslash_rules_now_and_for_one_step),
        cmocka_unit_test(only_later_dialects_have_comments_and_io),
        cmocka_unit_test(input_is_a_number_or_a_character),
        cmocka_unit_test(a_file_means_the_same_however_it_was_saved),
        cmocka_unit_test(errors_are_placed_at_the_very_position),
        cmocka_unit_test(limits_stop_the_run),
        cmocka_unit_test(survives_allocation_failures),
        cmocka_unit_test(replay_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
