/* Time travel, breakpoints and watches. S₅ stands in for any language. */
#include "s5_cases.h"

#include "debug/session.h"

#include <stdio.h>
#include <string.h>

/* The loop's body is lines 5 to 9; its first turn begins at step 9, and each takes five. */
#define PRINTING_LOOP SLOTS REPEAT("int = U[4]") "int = U[1]"

static uint64_t move(ss_session *session, ss_motion motion, bool backwards) {
    ss_move(session, motion, backwards);
    settle(session);
    return ss_steps(session);
}

static ss_path path_of(ss_session *session, const char *words) {
    ss_path path;
    assert_true(ss_parse_path(session, words, &path));
    return path;
}

static void add_random_statement(ss_text *source, uint64_t lowest_callee, uint64_t *seed) {
    static const char *const operands[] = {"U[0]",   "U[1]", "U[4]",   "U[6]",  "U[7]",  "C",
                                           "{U[6]}", "{C}",  "{U[9]}", "*U[1]", "int@0", "int@1"};
    static const char *const places[] = {"U[6]",  "U[7]",  "C",   "C",
                                         "int@0", "int@1", "int", "**U[15]"};
    uint64_t choice = random_below(seed, 10);
    const char *a = operands[random_below(seed, COUNT_OF(operands))];
    const char *b = operands[random_below(seed, COUNT_OF(operands))];
    const char *place = places[random_below(seed, COUNT_OF(places))];
    if (choice < 2 && lowest_callee < 12)
        ss_text_format(source, SS_PLAIN, "call U[%d] if %s\n",
                       (int)(lowest_callee + random_below(seed, 12 - lowest_callee)), a);
    else if (choice == 2)
        ss_text_add(source, SS_PLAIN, random_below(seed, 2) ? "U = U | {U[4]}\n" : ADD_ONE("U[4]"));
    else if (choice < 6)
        ss_text_format(source, SS_PLAIN, "%s = %s | %s\n", place[0] == 'i' ? "C" : place, a,
                       operands[random_below(seed, 2)]);
    else
        ss_text_format(source, SS_PLAIN, "%s = {%s} %c {%s}\n", place, a,
                       "|&-"[random_below(seed, 3)], b);
}

static void the_state_at_a_step_is_the_same_however_reached(void **state) {
    (void)state;
    for (uint64_t program = 1; program <= 12; program++) {
        uint64_t seed = program;
        ss_text source = {0};
        ss_text_add(&source, SS_PLAIN, SLOTS "U[15] = int | U[0]; U[14] = int | U[0]\n");
        for (uint64_t slot = 8; slot < 12; slot++) {
            ss_text_format(&source, SS_PLAIN, "sub U[%d]\n", (int)slot);
            for (uint64_t left = 3 + random_below(&seed, 6); left--;)
                add_random_statement(&source, slot + 1, &seed);
            /* Some loop, and some recurse without end. */
            ss_text_add(&source, SS_PLAIN,
                        slot > 8      ? "end\n"
                        : program % 3 ? "call U[8]\nend\n"
                                      : "call U[8]\nC = C\nend\n");
        }
        ss_text_add(&source, SS_PLAIN, "call U[8]\n");
        Case test = S5A(source.bytes, .input = "14\n7\n5\n6\n100\n");
        ss_session *session = open_case(test);
        assert_int_equal(seek(session, 1000), SS_PAUSED);
        ss_close(session);
        assert_replay_is_exact(test, program % 4 ? 3000 : 100000, seed);
        ss_text_free(&source);
    }
    assert_replay_is_exact(
        S5A(SLOTS "sub code@1; int = U | U; C = U[4]; end; U[9] = {code@1}| U[0]\n" REPEAT(
                "C = U[9]; select 0; U[6] = C | C"),
            .input = "30"),
        1000, 1);
}

static void over_and_out_treat_a_tail_call_as_a_loop(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(PRINTING_LOOP, .input = "3"));
    seek(session, 8);
    assert_int_equal(move(session, SS_OVER, false), 24);
    assert_int_equal(move(session, SS_OVER, true), 8);
    seek(session, 13);
    assert_int_equal(move(session, SS_OVER, false), 14);
    assert_int_equal(move(session, SS_OVER, true), 13);
    assert_int_equal(move(session, SS_OUT, false), 24);
    seek(session, 20);
    assert_int_equal(move(session, SS_OUT, true), 8);
    assert_int_equal(move(session, SS_OUT, false), 25);
    assert_int_equal(ss_state(session), SS_FINISHED);
    assert_int_equal(move(session, SS_INTO, true), 24);
    assert_int_equal(ss_state(session), SS_PAUSED);
    ss_close(session);
}

static void over_takes_a_whole_statement(void **state) {
    (void)state;
    ss_session *session = open_case(S5A("U = U | U\nprint \"Hi\"\nU = U | U"));
    assert_int_equal(move(session, SS_OVER, false), 1);
    assert_int_equal(move(session, SS_OVER, false), ss_program_of(session).instructions - 1);
    assert_int_equal(move(session, SS_OVER, true), 1);
    ss_close(session);
}

/* Visits the steps going forward, and then the same going back. */
static void assert_stops_at(ss_session *session, const uint64_t *steps, size_t count) {
    seek(session, 0);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(move(session, SS_CONTINUE, false), steps[i]);
        assert_true(*ss_arrival(session));
        assert_true(ss_marks(session, steps[i], steps[i]) & SS_MARK_HIT);
    }
    move(session, SS_CONTINUE, false);
    assert_int_equal(ss_state(session), SS_FINISHED);
    for (size_t i = count - (ss_steps(session) == steps[count - 1]); i--;)
        assert_int_equal(move(session, SS_CONTINUE, true), steps[i]);
    assert_int_equal(move(session, SS_CONTINUE, true), 0);
    ss_stop stop;
    while (ss_stop_at(session, 0, &stop, NULL))
        assert_true(ss_remove_stop(session, stop.number));
}

static void breakpoints_and_watches_work_both_ways(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(PRINTING_LOOP, .input = "3"));
    assert_null(ss_break(session, "5"));
    assert_stops_at(session, (uint64_t[]){9, 14, 19}, 3);
    assert_null(ss_break(session, "test:5 if len(U[4]) >= 1"));
    assert_stops_at(session, (uint64_t[]){14, 19}, 2);
    assert_null(ss_break(session, "io if U[4] == 1"));
    assert_stops_at(session, (uint64_t[]){12, 15, 16}, 3);
    ss_path element = path_of(session, "U[4][1]");
    assert_null(ss_watch(session, &element));
    assert_stops_at(session, (uint64_t[]){17}, 1);
    ss_close(session);

    session = open_case(S5A(PRINTING_LOOP, .input = "50000"));
    assert_null(ss_break(session, "5 if U[4] == 100"));
    assert_null(ss_break(session, "5 if U[4] == 0xC000"));
    assert_stops_at(session, (uint64_t[]){509, 9 + 5 * 0xC000}, 2);
    ss_close(session);
}

static void bad_breakpoints_are_refused_with_a_reason(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"99", "no instruction"},
                                           {"other.s5:3", "no instruction"},
                                           {"here", "LINE"},
                                           {"5 if 1 < U[4] < 9", "do not chain"},
                                           {"5 if X == 1", "\"X\""},
                                           {"5 if U[4] == ", "number"},
                                           {"5 if U[4] == 1 2", "found \"2\""},
                                           {"5 if U[ == 1", "number"}};
    ss_session *session = open_case(S5A(PRINTING_LOOP));
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(ss_break(session, cases[i][0]), cases[i][1]);
    ss_stop stop;
    assert_false(ss_stop_at(session, 0, &stop, NULL));
    ss_close(session);
}

static void the_last_write_may_be_direct_dispatched_or_to_a_parent(void **state) {
    (void)state;
    ss_session *session =
        open_case(S5A(SLOTS "U[2] = U[1] | U[1]; *U[2] = U[1]; U[3] = U[1]; U = U | U; C = U", ));
    ss_run(session);
    ss_path path = path_of(session, "U[2][0]");
    static const uint64_t writers[] = {10, 8, 7, 4, 3, 2, 1, 1};
    for (size_t i = 0; i < COUNT_OF(writers); i++) {
        ss_seek_write(session, &path);
        settle(session);
        assert_int_equal(ss_steps(session), writers[i]);
    }
    assert_contains(ss_arrival(session), "no earlier step");
    ss_close(session);
}

static void counts_follow_the_present_step(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(PRINTING_LOOP, .input = "20000"));
    seek(session, 50009);
    assert_int_equal(ss_run_count(session, 8), SS_UNSET);
    ss_keep_counts(session, true);
    settle(session);
    assert_int_equal(ss_run_count(session, 8), 10000);
    ss_run(session);
    assert_int_equal(ss_run_count(session, 8), 20000);
    seek(session, 15);
    assert_int_equal(ss_run_count(session, 8), 2);
    assert_int_equal(ss_run_count(session, 9), 1);
    ss_close(session);
}

static void cancelling_the_count_still_arrives(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(PRINTING_LOOP, .input = "20000"));
    seek(session, 90000);
    ss_keep_counts(session, true);
    assert_int_equal(ss_work(session), SS_RUNNING);
    ss_cancel(session);
    assert_int_equal(settle(session), SS_PAUSED);
    assert_int_equal(ss_steps(session), 90000);
    assert_int_equal(ss_run_count(session, 8), SS_UNSET);
    ss_close(session);
}

static void count_bytes(void *user, int stream, const void *bytes, size_t size) {
    (void)stream, (void)bytes;
    *(size_t *)user += size;
}

static void going_back_takes_back_the_log_and_replay_emits_nothing(void **state) {
    (void)state;
    size_t emitted = 0, size;
    ss_options options = ss_default_options();
    options.user = &emitted;
    options.output = count_bytes;
    ss_session *session = open_case(S5A(PRINTING_LOOP, .input = "3", .options = &options));
    ss_run(session);
    seek(session, 15);
    assert_memory_equal(ss_output(session, &size), "0\n1\n", 4);
    assert_int_equal(size, 4);
    assert_int_equal(ss_event_count(session), 5);
    ss_run(session);
    assert_int_equal(emitted, 8);
    assert_int_equal(ss_marks(session, 10, 10), SS_MARK_OUTPUT);
    assert_int_equal(ss_marks(session, 11, 14), 0);
    ss_close(session);
}

static void old_events_are_found_again(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(PRINTING_LOOP, .input = "100000"));
    ss_run(session);
    for (uint64_t turn = 0; turn < 100000; turn += 9973) {
        char expected[24];
        snprintf(expected, sizeof expected, "%llu", (unsigned long long)turn);
        ss_text text = {0};
        ss_event event;
        assert_true(ss_describe_event(session, 1 + 3 * turn, &event, 40, &text));
        assert_string_equal(text.bytes, expected);
        assert_int_equal(event.step, 10 + 5 * turn);
        ss_text_free(&text);
    }
    assert_int_equal(ss_state(session), SS_FINISHED);
    assert_contains(step_explanation(session), "int ← U[1]");
    ss_close(session);
}

static void input_can_be_forgotten_or_retracted(void **state) {
    (void)state;
    ss_session *session = open_case(S5A("U[0] = int | U[0]; C = int | int", .input = "1\n2\n3\n"));
    ss_run(session);
    seek(session, 1);
    ss_forget_input(session);
    settle(session);
    assert_int_equal(ss_furthest_step(session), 1);
    assert_int_equal(ss_run(session), SS_NEEDS_INPUT);
    ss_give_input(session, "1\nx\n", 4);
    assert_int_equal(settle(session), SS_ERROR);
    assert_true(ss_failure(session)->bad_input);
    ss_retract_input(session);
    assert_int_equal(settle(session), SS_NEEDS_INPUT);
    ss_give_input(session, "1\n", 2);
    assert_int_equal(settle(session), SS_FINISHED);
    assert_string_equal(node_text(session, "C", SS_SUMMARY), "{∅, ∅}");
    ss_close(session);
}

static void a_search_shows_progress_and_cancels_to_where_it_began(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(PRINTING_LOOP, .input = "50000"));
    seek(session, 200000);
    /* No index can tell where this holds, so every turn is looked at. */
    assert_null(ss_break(session, "io if len(U) == 3"));
    ss_move(session, SS_CONTINUE, true);
    for (int slice = 0; slice < 10; slice++)
        assert_int_equal(ss_work(session), SS_RUNNING);
    assert_true(ss_progress(session) > 0 && ss_progress(session) < 1);
    ss_cancel(session);
    assert_int_equal(settle(session), SS_PAUSED);
    assert_int_equal(ss_steps(session), 200000);
    assert_true(ss_progress(session) < 0);
    ss_close(session);
}

/* Each turn makes a new set of U[7]'s size, so every checkpoint holds memory of its own. */
static void history_gives_way_to_the_run_when_memory_is_short(void **state) {
    (void)state;
    ss_options options = ss_default_options();
    options.max_memory = 2 << 20;
    ss_session *session = open_case(S5A(
        SLOTS REPEAT(
            "U[7] = U[7] | {U[4]}; U[7] = U[7] | U[1]; U[7] = U[7] | {U[4]}; U[8] = U[7] - U[1]"),
        .input = "3000", .options = &options));
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_true(session->history.points.count < session->history.cost / CHECKPOINT_COST / 2);
    assert_true(session->history.points.count > 2);
    assert_int_equal(seek(session, 9 + 8 * 1234), SS_PAUSED);
    assert_string_equal(node_text(session, "U[4]", SS_NUMBER), "1234");
    ss_close(session);
}

static void breakpoints_follow_their_instructions_through_an_edit(void **state) {
    (void)state;
    ss_session *old = open_case(S5A("U = U | U\nC = int | U\nint = C", .input = "4"));
    ss_path slot = path_of(old, "U[1]");
    assert_null(ss_break(old, "3 if len(C) > 1"));
    assert_null(ss_give_name(old, "spare", &slot));
    const char *source = "C = U\nC = U\nU = U | U\nC = int | U\nint = C\nint = U[1]";
    ss_problem problem;
    ss_session *new =
        ss_reopen(old, &(ss_file){"new.s5a", source, strlen(source), NULL}, 1, &problem);
    assert_non_null(new);
    ss_close(old);
    assert_int_equal(move(new, SS_CONTINUE, false), 4);
    assert_string_equal(ss_arrival(new), "breakpoint 1 at line 5 if len(C) > 1");
    assert_string_equal(instruction_text(new, 5, SS_GLOSS), "int ← spare");
    ss_close(new);
}

static void a_breakpoint_stops_before_loaded_code_that_is_an_operand(void **state) {
    (void)state;
    static const char *const uses[] = {"C = code@1 | U",
                                       "C = U | code@1",
                                       "C = {code@1} | U; select 0; C = C | U",
                                       "C = {code@1} | U; C = C[0] | U",
                                       "U = U | {code@1}; C = U[1] | U",
                                       "U = U | {code@1}; C = *{U[0]} | U"};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        char source[200];
        snprintf(source, sizeof source, "-- buffer: 9\nsub code@1; int@2 = U | U; end\n%s\n",
                 uses[i]);
        ss_session *session = open_case(S5A(source));
        size_t head = ss_program_of(session).instructions;
        uint64_t end = move(session, SS_CONTINUE, false);
        assert_int_equal(ss_state(session), SS_FINISHED);
        assert_null(ss_break_at(session, head + 1, NULL));

        /* The loaded instruction is one step, and the operation that waited for it the last. */
        assert_int_equal(move(session, SS_CONTINUE, true), end - 2);
        seek(session, 0);
        assert_int_equal(move(session, SS_CONTINUE, false), end - 2);
        move(session, SS_INTO, false);
        assert_int_equal(ss_last_instruction(session), head + 1);
        ss_close(session);
    }
}

static void a_name_must_be_a_free_word_for_a_shallow_node(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(SLOTS));
    ss_path slot = path_of(session, "U[4]");
    static const char *const malformed[] = {"", "4th", "a-b", "größe",
                                            "a_name_of_forty_letters_is_one_too_long_"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++)
        assert_contains(ss_give_name(session, malformed[i], &slot), "a name is up to 39");
    assert_contains(ss_give_name(session, "U", &slot), "already means something");
    assert_contains(ss_give_name(session, "select", &slot), "already means something");
    assert_contains(ss_give_name(session, "all", &(ss_path){0}), "can reach 6 levels");
    assert_contains(ss_give_name(session, "deep", &(ss_path){.depth = 7}), "can reach 6 levels");
    assert_null(ss_give_name(session, "x_1", &slot));
    assert_string_equal(ss_name_of(session, &slot), "x_1");
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_state_at_a_step_is_the_same_however_reached),
        cmocka_unit_test(over_and_out_treat_a_tail_call_as_a_loop),
        cmocka_unit_test(over_takes_a_whole_statement),
        cmocka_unit_test(breakpoints_and_watches_work_both_ways),
        cmocka_unit_test(bad_breakpoints_are_refused_with_a_reason),
        cmocka_unit_test(the_last_write_may_be_direct_dispatched_or_to_a_parent),
        cmocka_unit_test(counts_follow_the_present_step),
        cmocka_unit_test(going_back_takes_back_the_log_and_replay_emits_nothing),
        cmocka_unit_test(cancelling_the_count_still_arrives),
        cmocka_unit_test(old_events_are_found_again),
        cmocka_unit_test(input_can_be_forgotten_or_retracted),
        cmocka_unit_test(a_search_shows_progress_and_cancels_to_where_it_began),
        cmocka_unit_test(history_gives_way_to_the_run_when_memory_is_short),
        cmocka_unit_test(breakpoints_follow_their_instructions_through_an_edit),
        cmocka_unit_test(a_breakpoint_stops_before_loaded_code_that_is_an_operand),
        cmocka_unit_test(a_name_must_be_a_free_word_for_a_shallow_node),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
