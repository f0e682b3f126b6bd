/* What the debugger and `check` show of 5, 15 and 35. */
#include "support.h"

#include "base/memory.h"

#include <string.h>

static ss_session *open_in(const char *dialect, const char *source) {
    return open_case((Case){.language = dialect, .source = source});
}

static uint64_t go_on(ss_session *session) {
    ss_move(session, SS_CONTINUE, false);
    settle(session);
    return ss_steps(session);
}

static void rows_show_positions_and_what_can_run(void **state) {
    (void)state;
    static const char *const glosses[] = {"@0   acc ← acc + 1 ↓5", "@1 ✗ print acc",
                                          "@2 ✗ nothing ×2", "@4 ▸ acc ← 123 from 5",
                                          "@7   print \"hi\""};
    ss_session *session = open_in("15", "+#_ 123`hi`");
    assert_int_equal(ss_program_of(session).instructions, COUNT_OF(glosses));
    for (size_t i = 0; i < COUNT_OF(glosses); i++)
        assert_string_equal(instruction_text(session, i, SS_GLOSS), glosses[i]);
    seek(session, 1);
    assert_int_equal(ss_next_instruction(session), 3);
    seek(session, 2);
    assert_contains(step_explanation(session), "at 5 (mid-number): acc ← 23");
    assert_string_equal(instruction_text(session, 3, SS_GLOSS), "@5 ▸ acc ← 23");
    ss_close(session);
}

static void no_row_that_runs_is_marked_as_never_running(void **state) {
    (void)state;
    static const char items[] = "\\\\\\{{}}[];!+0___`";
    uint64_t seed = 7;
    for (int round = 0; round < 1500; round++) {
        char source[80] = "";
        for (size_t i = 0; i + 1 < sizeof source; i++)
            source[i] = items[random_below(&seed, sizeof items - 1)];
        ss_session *session = open_in(round % 3 ? "35" : "15", source);
        for (int i = 0; i < 100 && ss_step(session) == SS_PAUSED; i++)
            assert_null(
                strstr(instruction_text(session, ss_next_instruction(session), SS_GLOSS), "✗"));
        ss_close(session);
    }
}

static void comments_belong_to_items_and_not_to_blanks(void **state) {
    (void)state;
    ss_session *session = open_in("35", "(title: T)\n(first)\n1 (one)\n(above)\n+(\nhidden\n)#");
    assert_string_equal(ss_program_of(session).title, "T");
    assert_string_equal(instruction_text(session, 0, SS_PREAMBLE), "first");
    assert_string_equal(instruction_text(session, 1, SS_REMARK), "one");
    assert_string_equal(instruction_text(session, 3, SS_PREAMBLE), "above");
    assert_string_equal(instruction_text(session, 4, SS_PREAMBLE), "hidden");
    ss_close(session);
}

static void the_rule_is_shown_before_and_after(void **state) {
    (void)state;
    ss_session *session = open_in("15", ";_1019___+`never`");
    seek(session, 2);
    assert_contains(step_explanation(session), "1 = 5 in acc: 1019 → 5059");
    assert_contains(node_explanation(session, "acc", SS_UNSET),
                    "before  1019\n1 = 5   ↓ ↓\nafter   5059\n");
    assert_contains(node_explanation(session, "pc", SS_UNSET), "straight on: 6‥9\n");
    seek(session, 6);
    assert_contains(step_explanation(session),
                    "10 → 50, past the end, jumping over 10‥16: `never`");
    assert_string_equal(node_text(session, "pc", SS_NUMBER), "50");
    ss_close(session);
}

static void the_queue_and_stack_are_shown(void **state) {
    (void)state;
    ss_session *session = open_in("35", "{1?2?3?{^~|");
    seek(session, 9);
    assert_string_equal(node_text(session, "queue", SS_SUMMARY), "3, 1, 2");
    assert_string_equal(node_text(session, "queue[2]", SS_NUMBER), "2");
    assert_string_equal(node_text(session, "stack[1]", SS_NUMBER), "7");
    assert_int_equal(ss_depth(session), 2);
    assert_contains(step_explanation(session), "moves 3 to the front");
    seek(session, 10);
    assert_contains(step_explanation(session), "acc takes 3 from the queue");
    seek(session, 11);
    assert_contains(step_explanation(session), "pops 7 and goes on");
    ss_close(session);
}

static void a_breakpoint_on_blanks_fires_once(void **state) {
    (void)state;
    ss_session *session = open_in("35", "+    ++");
    assert_null(ss_break_at(session, 1, NULL));
    assert_int_equal(go_on(session), 1);
    assert_int_equal(go_on(session), 7);
    ss_close(session);
}

static void a_watch_stops_only_when_the_value_changes(void **state) {
    (void)state;
    static const struct {
        const char *source, *path;
        uint64_t from, stop;
    } cases[] = {
        {"7,0+__", "acc", 2, 4},          {"??1?*~__", "queue[0]", 4, 6},
        {"1?0??^*~__", "queue[2]", 5, 8}, {"??*^1?__", "queue", 2, 6},
        {"{{|||", "stack[0]", 2, 4},      {"++;+__", "pc", 0, 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ss_session *session = open_in("35", cases[i].source);
        ss_path path;
        seek(session, cases[i].from);
        assert_true(ss_parse_path(session, cases[i].path, &path));
        assert_null(ss_watch(session, &path));
        assert_int_equal(go_on(session), cases[i].stop);
        ss_close(session);
    }
}

static void the_last_write_is_found(void **state) {
    (void)state;
    ss_session *session = open_in("35", "1?+++##");
    ss_path queue;
    go_on(session);
    assert_true(ss_parse_path(session, "queue[0]", &queue));
    ss_seek_write(session, &queue);
    settle(session);
    assert_int_equal(ss_steps(session), 2);
    ss_close(session);
}

static void check_finds_likely_mistakes(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"15", "7+++_#", "1:2: this never runs: the 1 = 5 rule keeps the counter off position 1\n"},
        {"15", "_2345678",
         "1:2: the 1 = 5 rule lands the counter inside this number, at position 5\n"},
        {"15", ";_212", "1:3: each 1 in this number becomes a 5 as soon as it is loaded\n"},
        {"15", ";_3{-!}", "1:5: counting down never reaches 0, since 2 - 1 is 5\n"},
        {"5", ";_##", "1:3: # does nothing in 5; it is a command of 15 and 35\n"},
        {"5", ";_(a)", "1:3: 5 has no comments, so the text between parentheses runs\n"},
        {"35", "(a(b))", "1:6: this ) closes no comment\n"},
        {"35", "`f(x)`", "1:1: the parentheses in this string are a comment, not printed\n"},
        {"35", "{! }", "1:2: this skips only the blank that follows it\n"},
        {"35", "#[", "1:2: this [ has no matching ]\n"},
        {"35", "#`a", "1:2: this string has no closing backquote\n"},
        {"35", ";`a", "1:1: this skips a string that has no closing backquote\n"},
        {"35", "}", "1:1: the stack is always empty here, as no { can run\n"},
        {"35", "~", "1:1: this takes from the queue, which is always empty, as no ? can run\n"},
        {"35", "2!;[{#-!}|;][}]", ""},
        {"15", ";_@{#!}", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(warnings_of((Case){.language = cases[i][0], .source = cases[i][1]}),
                            cases[i][2]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_show_positions_and_what_can_run),
        cmocka_unit_test(no_row_that_runs_is_marked_as_never_running),
        cmocka_unit_test(comments_belong_to_items_and_not_to_blanks),
        cmocka_unit_test(the_rule_is_shown_before_and_after),
        cmocka_unit_test(the_queue_and_stack_are_shown),
        cmocka_unit_test(a_breakpoint_on_blanks_fires_once),
        cmocka_unit_test(a_watch_stops_only_when_the_value_changes),
        cmocka_unit_test(the_last_write_is_found),
        cmocka_unit_test(check_finds_likely_mistakes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
