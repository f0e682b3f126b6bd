/* Hyper Set Language in the debugger. */
#include "support.h"

#include <stdio.h>
#include <string.h>

#define PARADOX "R={[0.#]/([#]&#)}\\*;\n[R]&R"

static Case hsl(const char *source) {
    return (Case){.language = "hsl", .source = source};
}

static const char *plain(ss_text *text) {
    static char copy[512];
    snprintf(copy, sizeof copy, "%s", ss_text_string(text));
    ss_text_free(text);
    return copy;
}

/* The part of the next row that is marked. The row must fit the width. */
static const char *live_expression(ss_session *session, ss_form form, size_t width) {
    ss_text row = {0}, live = {0};
    ss_describe_instruction(session, ss_next_instruction(session), form, width, &row);
    assert_in_range(row.column, 1, width);
    for (size_t i = 0; i < row.length; i++)
        if (row.styles[i] == SS_FOCUS)
            ss_text_quote(&live, SS_PLAIN, row.bytes + i, 1);
    ss_text_free(&row);
    return plain(&live);
}

static const char *call_at(ss_session *session, size_t level) {
    ss_text text = {0};
    ss_describe_frame(session, level, 40, &text);
    return plain(&text);
}

static void a_row_is_a_definition_on_one_line(void **state) {
    (void)state;
    ss_session *session = open_case(hsl("== above\nf={<#|  == within\n  *!#};\nf\\[f/1] == after"));
    assert_int_equal(ss_program_of(session).instructions, 2);
    assert_string_equal(instruction_text(session, 0, SS_CODE), "f={<#| *!#}");
    assert_string_equal(instruction_text(session, 0, SS_GLOSS), "f = {left # ∪ all ∖ #}");
    assert_string_equal(instruction_text(session, 1, SS_GLOSS), "f over [f of 1]");
    assert_string_equal(instruction_text(session, 0, SS_PREAMBLE), "above");
    assert_string_equal(instruction_text(session, 0, SS_REMARK), "within");
    assert_string_equal(instruction_text(session, 1, SS_REMARK), "after");
    ss_close(session);
}

static void the_live_expression_is_marked_and_kept_in_view(void **state) {
    (void)state;
    ss_session *session =
        open_case(hsl("main=(1000000000000;2000000000000;3000000000000;5.6;4000000000000);"));
    do
        assert_int_equal(ss_step(session), SS_PAUSED);
    while (!strstr(step_explanation(session), "evaluate  5.6"));
    for (size_t width = 16; width < 90; width++) {
        assert_string_equal(live_expression(session, SS_CODE, width), "5.6");
        assert_string_equal(live_expression(session, SS_GLOSS, width), "5.6");
    }
    ss_close(session);
}

static void calls_show_the_paradox_asking_itself(void **state) {
    (void)state;
    ss_session *session = open_case(hsl(PARADOX));
    do
        assert_int_equal(ss_step(session), SS_PAUSED);
    while (!strstr(step_explanation(session), "depends on itself"));
    assert_int_equal(ss_depth(session), 3);
    assert_string_equal(call_at(session, 0), "R ∈ R?");
    assert_string_equal(call_at(session, 1), "{[0.#]/([#]&#)}/R");
    assert_string_equal(call_at(session, 2), "R ∈ R?");
    assert_string_equal(call_at(session, 3), "main");
    assert_string_equal(node_text(session, "arguments[0]", SS_LABEL), "#");
    assert_string_equal(node_text(session, "arguments[0]", SS_SUMMARY), "R");
    do
        assert_int_equal(ss_step(session), SS_PAUSED);
    while (!strstr(step_explanation(session), "Nested 16 deep"));
    ss_close(session);
}

static void a_lazy_set_opens_a_page_at_a_time(void **state) {
    (void)state;
    ss_session *session = open_case(hsl("n={#|[#]}%0; few=[1.2]%1; two=[0.5;0.6]/0; x=x;"));
    assert_string_equal(node_text(session, "definitions[0]", SS_LABEL), "n");
    assert_string_equal(node_text(session, "definitions[0]", SS_SUMMARY), "{#|[#]}%0");
    assert_string_equal(node_text(session, "definitions[0]", SS_ROLE), "lazy");
    assert_string_equal(node_text(session, "definitions[0][7]", SS_NUMBER), "8");
    assert_string_equal(node_text(session, "definitions[0][8]", SS_SUMMARY), "… unfinished");
    assert_string_equal(node_text(session, "definitions[0][8][8][0]", SS_NUMBER), "17");
    assert_contains(node_explanation(session, "definitions[0]", SS_UNSET), "unfinished");
    assert_contains(node_explanation(session, "definitions[1]", SS_UNSET), "found to be finite");
    assert_string_equal(node_text(session, "definitions[2]", SS_SUMMARY), "5, 6");
    assert_string_equal(node_text(session, "definitions[3]", SS_SUMMARY), "none so far");
    ss_close(session);
}

static void a_breakpoint_fires_once_for_each_application(void **state) {
    (void)state;
    ss_session *session = open_case(hsl("f={[#]|[[#]]};\nc=9;\nf\\[5;6]|c"));
    assert_null(ss_break(session, "1"));
    assert_null(ss_break(session, "2"));
    static const char *const arguments[] = {"5", "6"};
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(ss_run(session), SS_PAUSED);
        assert_string_equal(node_text(session, "arguments[0]", SS_NUMBER), arguments[i]);
    }
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_int_equal(ss_next_instruction(session), 1);
    assert_int_equal(ss_run(session), SS_FINISHED);
    ss_move(session, SS_CONTINUE, true);
    settle(session);
    assert_int_equal(ss_next_instruction(session), 1);
    ss_close(session);
}

static void the_answers_can_be_watched(void **state) {
    (void)state;
    ss_session *session = open_case(hsl("(reverse\\{#|[#]})/12"));
    ss_path answers;
    assert_true(ss_parse_path(session, "answers", &answers));
    assert_null(ss_watch(session, &answers));
    assert_string_equal(node_text(session, "answers", SS_SUMMARY), "none so far");
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_string_equal(node_text(session, "answers", SS_SUMMARY), "11");
    uint64_t found_at = ss_steps(session);
    seek(session, found_at + 500);
    ss_seek_write(session, &answers);
    settle(session);
    assert_int_equal(ss_steps(session), found_at);
    ss_close(session);
}

static void check_warns_of_what_will_not_run(void **state) {
    (void)state;
    assert_contains(warnings_of(hsl("a=1;")), "nothing to run");
    assert_contains(warnings_of(hsl("main=1; 2")), "main never runs");
    assert_string_equal(warnings_of(hsl("main=1; [main]")), "");
    assert_string_equal(warnings_of(hsl("main=1;")), "");
}

static void views_depend_on_the_step_alone(void **state) {
    (void)state;
    assert_replay_is_exact(hsl(PARADOX), 3000, 1);
    assert_replay_is_exact(hsl("n={#|[#]}; p=reverse\\n; [p/3.n; *]"), 70000, 2);
    assert_replay_is_exact(hsl("(5;{#.@}%[*])"), 300, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_row_is_a_definition_on_one_line),
        cmocka_unit_test(the_live_expression_is_marked_and_kept_in_view),
        cmocka_unit_test(calls_show_the_paradox_asking_itself),
        cmocka_unit_test(a_lazy_set_opens_a_page_at_a_time),
        cmocka_unit_test(a_breakpoint_fires_once_for_each_application),
        cmocka_unit_test(the_answers_can_be_watched),
        cmocka_unit_test(check_warns_of_what_will_not_run),
        cmocka_unit_test(views_depend_on_the_step_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
