#include "support.h"

#include <stdlib.h>
#include <string.h>

#define HUGE "1000000000000000000000000000000"

static Case toi(const char *source) {
    return (Case){.language = "toi", .source = source};
}

typedef struct {
    const char *source, *output;
} Example;

static void assert_all_print(const Example *examples, size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_prints(toi(examples[i].source), examples[i].output);
}

#define ASSERT_ALL_PRINT(examples) assert_all_print(examples, sizeof(examples) / sizeof *(examples))

static void literals_are_added_and_removed_as_members(void **state) {
    (void)state;
    static const Example examples[] = {
        {"", ""},
        {"d", "0"},
        {"4d", "<4>"},
        {"4 4 04d", "<4>"},
        {"1,0d", "2"},
        {"<e e<e>>d", "<2>"},
        {"<2 r-d 6>d", "<<2 6>>"},
        {"4r-2d", "<0 1 3>"},
        {"4r- ! <0 1 2>d", "3"},
        {"2r-7d", "2"},
        {"2r--1d-", "1"},
        {"2r-d", "2"},
        {"<2>2<1><<1>>3d", "<<1> 2 <<1>> <2> 3>"},
        {".:nE)λ", ".:\n"},
    };
    ASSERT_ALL_PRINT(examples);
}

static void r_a_and_u_work_on_any_set(void **state) {
    (void)state;
    static const Example examples[] = {
        {"rd", "0"},
        {"8rrd", "7"},
        {"8ruad", "9"},
        {"ud", "1"},
        {"<1 7><9>2rd", "<0 1 7 9>"},
        {"<8>ad", "<8 <8>>"},
        {"2 4ad", "5"},
        {"1uaud", "<<1 <1>>>"},
    };
    ASSERT_ALL_PRINT(examples);
}

static void loops_test_a_copy(void **state) {
    (void)state;
    static const Example examples[] = {
        {"7 3 <1>({d:}", "<1>:3:7:"},
        {"3r({ua}d", "<0 2 3>"},
        {"3r-({9}d", "<1 2 <9>>"},
        {"4r(rr{u}d", "<0 1 2 <3>>"},
        {"2 3(d{:}", "2:3:"},
        {"4r(e{r}d", "3"},
        {"(.{.}d", "0"},
        {"3r(d[r]", "3210"},
        {"-(rr[ua]d", "3"},
        {"<2 3>({({r}}d", "<<1 2>>"},
        {"- x (r[ua]d", "2"},
    };
    ASSERT_ALL_PRINT(examples);
}

static void ordinals_pass_the_size_of_a_word(void **state) {
    (void)state;
    static const Example examples[] = {
        {"9223372036854775807r ua d n r d", "9223372036854775808\n9223372036854775807"},
        {"18446744073709551615r ua d n r d", "18446744073709551616\n18446744073709551615"},
        {HUGE "r -5 <1> 5 -<1> d", HUGE},
        {HUGE " <" HUGE "> 2 d", "<2 " HUGE " <" HUGE ">>"},
        {HUGE "r -7 r d", "999999999999999999999999999999"},
    };
    ASSERT_ALL_PRINT(examples);
}

static void counting_needs_no_more_memory_as_it_goes(void **state) {
    (void)state;
    ss_options options = ss_default_options();
    options.max_memory = 1 << 20;
    Case test = toi("(u-200000[ua]d");
    test.options = &options;
    assert_prints(test, "200000");
    test.source = "e([u]";
    assert_fails(test, SS_LIMIT, "memory");
}

static void an_endless_text_is_printed_a_step_at_a_time(void **state) {
    (void)state;
    ss_options options = ss_default_options();
    options.max_steps = 6;
    Case test = toi(HUGE "r -1 d");
    test.options = &options;
    const Outcome *outcome = run_case(test);
    assert_int_equal(outcome->status, SS_LIMIT);
    assert_memory_equal(outcome->output, "<0 2 3 4 ", 9);
    assert_contains(outcome->output, " 999 1000 1001 ");
    assert_replay_is_exact(toi("3000r -1 d n d"), 12, 1);
}

static char *nested(const char *open, const char *close, size_t depth, const char *tail) {
    char *source = malloc((strlen(open) + strlen(close)) * depth + strlen(tail) + 1);
    assert_non_null(source);
    char *at = source;
    for (size_t i = 0; i < 2 * depth; i++)
        at = stpcpy(at, i < depth ? open : close);
    stpcpy(at, tail);
    return source;
}

static void depth_is_bounded_only_by_memory(void **state) {
    (void)state;
    enum { DEPTH = 100000 };
    char *literal = nested("<", ">", DEPTH, "([r]d");
    char *loops = nested("e(", "{}", DEPTH, "d");
    assert_prints(toi(literal), "0");
    assert_prints(toi(loops), "1");
    free(literal);
    free(loops);
}

static void a_numeral_has_a_limit(void **state) {
    (void)state;
    char *longest = nested("1", "", 5050000, "-e.");
    char *too_long = nested("1", "", 5051000, "");
    assert_prints(toi(longest), ".");
    assert_fails(toi(too_long), SS_LIMIT, "bits in a value");
    free(longest);
    free(too_long);
}

static void unmatched_brackets_are_errors_with_places(void **state) {
    (void)state;
    static const struct {
        const char *source, *words;
        size_t line, column;
    } faults[] = {
        {".\n  <1 <2>", "never closed", 2, 3}, {"e>", "no \"<\"", 1, 2},
        {"<1 [>", "inside a set", 1, 4},       {"r{u}", "no \"(\"", 1, 2},
        {"([[]]", "no \"(\"", 1, 3},           {"(e]", "no \"[\"", 1, 3},
        {"([r}", "began with \"[\"", 1, 4},    {" -(e", "no body", 1, 2},
        {"(e{r", "never closed", 1, 3},        {"-(e[ a > b ]", "no \"<\"", 1, 8},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        const Outcome *outcome = run_case(toi(faults[i].source));
        assert_int_equal(outcome->status, SS_ERROR);
        assert_int_equal(outcome->size, 0);
        assert_contains(outcome->problem.message, faults[i].words);
        assert_int_equal(outcome->problem.line, faults[i].line);
        assert_int_equal(outcome->problem.column, faults[i].column);
    }
}

static void files_are_read_however_they_were_saved(void **state) {
    (void)state;
    assert_prints(toi("\xEF\xBB\xBF#!/usr/bin/env -S setscope run\r\n2r\r\nd\r\n"), "2");
    assert_prints((Case){.language = "toi", .source = "1\0002d", .source_size = 4}, "<1 2>");
}

static void a_loop_that_never_runs_is_a_comment(void **state) {
    (void)state;
    ss_session *session =
        open_case(toi("-(e[ title: Two\n about: Dots ]\n-(e[ read ([d] on ]\n. -(e[ end ]\n."));
    ss_program program = ss_program_of(session);
    assert_string_equal(program.title, "Two");
    assert_string_equal(program.about, "Dots");
    assert_int_equal(program.instructions, 2);
    assert_string_equal(instruction_text(session, 0, SS_PREAMBLE), "read ([d] on");
    assert_string_equal(instruction_text(session, 0, SS_REMARK), "end");
    ss_close(session);
    assert_prints(toi("2r(-(e[ dare ] [r -(e[ u ] d]"), "10");
}

static void check_finds_likely_slips(void **state) {
    (void)state;
    assert_string_equal(
        warnings_of(toi("ua -r <1 d> hello there\n-(e[ quiet - prose ]")),
        "1:4: this \"-\" does nothing, as no set or loop follows it\n"
        "1:10: this \"d\" does nothing inside a set\n"
        "1:14: this \"e\" seems to be part of a word, but it is an instruction and will run\n");
}

static void every_instruction_has_a_gloss(void **state) {
    (void)state;
    static const char *const glosses[] = {
        "S ← S ∪ {{1, 2}}",      "S ← S ∖ {7}",       "S ← ∪S",
        "S ← S ∪ (∪S)",          "S ← {S}",           "print \":\"",
        "print newline",         "print S",           "do nothing",
        "for each member, test", "if = ∅, change it", "next member",
        "while: test a copy",    "if ≠ ∅, do",        "repeat",
    };
    ss_session *session = open_case(toi("<1\n  2>-7rau:ndE-({}([]"));
    for (size_t i = 0; i < sizeof glosses / sizeof *glosses; i++)
        assert_string_equal(instruction_text(session, i, SS_GLOSS), glosses[i]);
    assert_string_equal(instruction_text(session, 0, SS_CODE), "<1 2>");
    ss_close(session);
}

static void the_tree_knows_ordinals_and_tuples(void **state) {
    (void)state;
    ss_session *session = open_case(toi("9r -2 <1> 2 ([r] <0 <<5>>> <<<4>>>"));
    seek(session, 2);
    assert_string_equal(node_text(session, "S", SS_SUMMARY), "{0‥8}");
    assert_string_equal(node_text(session, "S", SS_NUMBER), "9");
    assert_string_equal(node_text(session, "S[8][3]", SS_NUMBER), "3");
    assert_contains(node_explanation(session, "S", SS_UNSET), "the ordinal 9");
    seek(session, 3);
    assert_string_equal(node_text(session, "S", SS_NUMBER), "");
    assert_contains(node_explanation(session, "S", SS_UNSET), "holds 3\nbut not the smaller 2");
    assert_contains(node_explanation(session, "S", 2), "an ordinal has 2 here");
    seek(session, 5);
    assert_contains(node_explanation(session, "S", SS_UNSET), "holds {1}\nwhich is no ordinal");
    seek(session, 1000);
    assert_string_equal(node_text(session, "S", SS_SUMMARY), "(5, {4})");
    assert_string_equal(node_text(session, "S[0]", SS_ROLE), "2nd");
    assert_contains(node_explanation(session, "S", SS_UNSET), "x = 5");
    ss_close(session);
}

static void loops_show_their_contexts(void **state) {
    (void)state;
    ss_session *session = open_case(toi("2 4(e{([r]}"));
    seek(session, 15);
    assert_string_equal(node_text(session, "over", SS_SUMMARY), "{2, 4}");
    assert_string_equal(node_text(session, "done", SS_NUMBER), "1");
    seek(session, 22);
    ss_text calls = {0};
    for (size_t level = 0; level <= ss_depth(session); level++) {
        ss_describe_frame(session, level, 40, &calls);
        ss_text_add(&calls, SS_PLAIN, "\n");
    }
    assert_string_equal(ss_text_string(&calls),
                        "while body 2: 3\neach body 2: 4 of {2, 4}\nmain\n");
    ss_text_free(&calls);
    ss_close(session);
}

static void steps_are_explained(void **state) {
    (void)state;
    ss_session *session = open_case(toi("3 3(r{u}"));
    static const char *const accounts[] = {
        "3 is a new member", "was a member already", "first to test is 3",
        "3  →  2",           "the body runs on 3",   "3  →  {3}",
        "3 has become {3}",
    };
    for (size_t i = 0; i < sizeof accounts / sizeof *accounts; i++) {
        ss_step(session);
        assert_contains(step_explanation(session), accounts[i]);
    }
    ss_close(session);
}

static void watches_and_last_write_follow_members(void **state) {
    (void)state;
    ss_session *session = open_case(toi("5 . 7 9 . 6 . E"));
    ss_path second = {2, {0, 1}};
    seek(session, 3);
    assert_null(ss_watch(session, &second));
    ss_move(session, SS_CONTINUE, false);
    settle(session);
    assert_int_equal(ss_steps(session), 6);
    seek(session, 8);
    ss_seek_write(session, &(ss_path){1, {0}});
    settle(session);
    assert_int_equal(ss_steps(session), 6);
    ss_close(session);
}

static void a_breakpoint_can_ask_about_s(void **state) {
    (void)state;
    ss_session *session = open_case(toi("(u-90[\nu\na]"));
    assert_null(ss_break(session, "2 if S == 40"));
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_string_equal(node_text(session, "S", SS_NUMBER), "40");
    ss_close(session);
}

static void runs_survive_failures_and_replay_exactly(void **state) {
    (void)state;
    assert_survives_allocation_failures(toi("-(e[ x ] 5r<" HUGE ">({ua(e{u}}d a r -3 u."));
    assert_replay_is_exact(toi("(u-40[ua]({(e{uu}.}d"), 4000, 2);
    assert_replay_is_exact(toi("20000r({uu}"), 100000, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(literals_are_added_and_removed_as_members),
        cmocka_unit_test(r_a_and_u_work_on_any_set),
        cmocka_unit_test(loops_test_a_copy),
        cmocka_unit_test(ordinals_pass_the_size_of_a_word),
        cmocka_unit_test(counting_needs_no_more_memory_as_it_goes),
        cmocka_unit_test(an_endless_text_is_printed_a_step_at_a_time),
        cmocka_unit_test(depth_is_bounded_only_by_memory),
        cmocka_unit_test(a_numeral_has_a_limit),
        cmocka_unit_test(unmatched_brackets_are_errors_with_places),
        cmocka_unit_test(files_are_read_however_they_were_saved),
        cmocka_unit_test(a_loop_that_never_runs_is_a_comment),
        cmocka_unit_test(check_finds_likely_slips),
        cmocka_unit_test(every_instruction_has_a_gloss),
        cmocka_unit_test(the_tree_knows_ordinals_and_tuples),
        cmocka_unit_test(loops_show_their_contexts),
        cmocka_unit_test(steps_are_explained),
        cmocka_unit_test(watches_and_last_write_follow_members),
        cmocka_unit_test(a_breakpoint_can_ask_about_s),
        cmocka_unit_test(runs_survive_failures_and_replay_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
