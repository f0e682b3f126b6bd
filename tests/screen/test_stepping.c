/* Moving through a run, forwards and backwards, and giving it input. */
#include "user.h"

static void a_program_opens_paused_with_all_four_panes(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "");
    await_step("paused", 0);
    await(TOP_LINE, "count.s5a");
    await("Source", "▶ 1 U = U | U");
    await("Sets", "C~undefined");
    await("Value", "+1");
    await("I/O", "nothing");
    await(SCREEN, "s step~? help~q quit");
    press("q");
    await_clean_exit(0);
}

static void a_program_can_be_stepped_to_its_end_and_back(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "");
    for (long step = 1; step < 19; step++)
        go("s", step);
    press("s");
    await_step("finished", 19);
    press("s");
    await(SCREEN, "is over");
    for (long step = 18; step >= 0; step--)
        go("S", step);
    await("Source", "▶ 1 ");
}

static void over_and_out_take_a_loop_as_one_call(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 5");
    go("n", 18);
    await("Source", "▶~12 C");
    go("N", 5);
    go(":goto 9" ENTER, 9);
    go("n", 10);
    await("Source", "▶ 6 ");
    go("f", 18);
    go(":goto 12" ENTER, 12);
    go("F", 5);
}

static void continue_and_restart_go_to_either_end(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "");
    press("c");
    await_step("finished", 19);
    go("C", 0);
    press(":goto 5000" ENTER);
    await_step("finished", 19);
    go("r", 0);
}

static void play_goes_either_way_at_a_speed_that_can_be_changed(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "");
    await_gone(TOP_LINE, "/s");
    press("-");
    await(TOP_LINE, " 2~/s");
    press("++++++");
    await(TOP_LINE, " 120~/s");
    press(" ");
    await_step("finished", 19);
    go("P", 0);
}

static void keys_work_while_an_endless_program_runs(void **state) {
    (void)state;
    view("endless.s5", ENDLESS, "");
    press(" ");
    await(TOP_LINE, "playing");
    press(" ");
    await(TOP_LINE, "paused");
    press("c");
    await(TOP_LINE, "running");
    await_step_beyond(await_step_beyond(1000));
    press("?");
    await("Help", "continue");
    press("?");
    await("Source", "call");
    await(TOP_LINE, "running");
    press(ESC);
    await(TOP_LINE, "paused");
    press("c");
    await(TOP_LINE, "running");
    press("q");
    await_clean_exit(0);
}

static void a_halted_run_can_go_back(void **state) {
    (void)state;
    view("halt.s5", DOUBLE_U HALT PRINT_2, "");
    press("c");
    await_step("halted", 2);
    go("S", 1);
    await("Sets", "U~ 2");
}

static void an_error_stops_on_its_instruction_with_the_state_still_there(void **state) {
    (void)state;
    view("bad.s5", DOUBLE_U READ_SLOT_4 PRINT_2, "");
    press("c");
    await_step("error", 1);
    await(SCREEN, "U[4] is out of bounds");
    await("Source", "C ← U[4]");
    focus("Sets");
    press("g");
    await("Value", "2 = 0b10");
    press("S");
    await(TOP_LINE, "paused");
    await_gone(SCREEN, "out of bounds");
}

static void a_limit_is_named(void **state) {
    (void)state;
    view("endless.s5", ENDLESS, "--max-steps 100");
    press("c");
    await_step("error", 100);
    await(SCREEN, "--max-steps");
}

static void ask(const char *keys, long step) {
    press(keys);
    await_step("waiting for input", step);
}

static void a_read_opens_a_prompt(void **state) {
    (void)state;
    view("echo.s5", ECHO_INT ECHO_INT ECHO_INT, "");
    ask("c", 0);
    go(ESC, 0);
    ask("c", 0);
    press("49\1771");
    await("I/O", "number~41");
    ask(ENTER, 1);
    await("I/O", "out 41");
    press(CTRL_D);
    await_step("finished", 3);
    await("I/O", "out 0");
}

static void a_bad_entry_can_be_typed_again(void **state) {
    (void)state;
    view("echo.s5", ECHO_INT, "");
    ask("s", 0);
    press("3.5" ENTER);
    await(SCREEN, "\"3.5\"");
    await_step("waiting for input", 0);
    press(CTRL_U "35" ENTER);
    await_step("finished", 1);
    await("I/O", "out 35");
}

static void going_back_takes_back_the_log_and_keeps_the_input(void **state) {
    (void)state;
    view("echo.s5", DOUBLE_U ECHO_INT, "");
    ask("c", 1);
    press("41" ENTER);
    await("I/O", "out 41");
    go("r", 0);
    await_gone("I/O", "41");
    press("c");
    await_step("finished", 2);
    await("I/O", "out 41");

    go("S", 1);
    press(":forget" ENTER);
    await(SCREEN, "forgotten");
    ask("c", 1);
    press("77" ENTER);
    await("I/O", "out 77");
    await_gone("I/O", "41");
}

static void going_back_takes_back_the_descriptor_buffers(void **state) {
    (void)state;
    view("trip.s5", UNION(INT AT_0, U, U) UNION(INT, INT AT_0, NOTHING), "-b 64");
    focus("I/O");
    press("a");
    for (int turn = 0; turn < 2; turn++) {
        press("c");
        await_step("finished", 2);
        await("I/O", "in int@0 2");
        go("S", 1);
        await_gone("I/O", "in int@0");
    }
}

static void a_missing_buffer_is_pointed_out_at_the_prompt(void **state) {
    (void)state;
    view("trip.s5", UNION(INT AT_0, U, U) UNION(INT, INT AT_0, NOTHING), "");
    ask("c", 1);
    await(SCREEN, "-b 64");
    launch("exec setscope run trip.s5", "-b 64");
}

static void a_run_that_filled_its_memory_can_step_back(void **state) {
    (void)state;
    view("ordinals.s5a", "U = U | U; sub; U[1] = U[1] | {U[1]}; call; end; call\n",
         "--max-memory 8M");
    press("c");
    await(SCREEN, "--max-memory");
    await_whole_frame();
    long last = await_step_beyond(0);
    go("S", last - 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(a_program_opens_paused_with_all_four_panes),
        SCREEN_TEST(a_program_can_be_stepped_to_its_end_and_back),
        SCREEN_TEST(over_and_out_take_a_loop_as_one_call),
        SCREEN_TEST(continue_and_restart_go_to_either_end),
        SCREEN_TEST(play_goes_either_way_at_a_speed_that_can_be_changed),
        SCREEN_TEST(keys_work_while_an_endless_program_runs),
        SCREEN_TEST(a_halted_run_can_go_back),
        SCREEN_TEST(an_error_stops_on_its_instruction_with_the_state_still_there),
        SCREEN_TEST(a_limit_is_named),
        SCREEN_TEST(a_read_opens_a_prompt),
        SCREEN_TEST(a_bad_entry_can_be_typed_again),
        SCREEN_TEST(going_back_takes_back_the_log_and_keeps_the_input),
        SCREEN_TEST(going_back_takes_back_the_descriptor_buffers),
        SCREEN_TEST(a_missing_buffer_is_pointed_out_at_the_prompt),
        SCREEN_TEST(a_run_that_filled_its_memory_can_step_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
