/* The Run view and Why, in a real terminal. */
#include "user.h"

static void it_offers_to_run_ahead_and_then_shows_the_sieve(void **state) {
    (void)state;
    view_primes("--view run");
    await("Run", "e runs ahead");
    press("e");
    await(SCREEN, "Run, steps 0 to 118,174, sampled");
    await_step("paused", 0);
    await("Run", "U[12][4] ↻197");
    await("Run", "U[72]");
    await("Run", "I/O i~o~o~o");
}

static void a_loop_is_not_named_after_the_routine_that_tail_calls_it(void **state) {
    (void)state;
    view("a.s5a",
         "grow 8\nU[3] = {U[0]} | {U[0]}\nU[3] = U[3] | {U[0]}\n"
         "sub U[2]\n U[1] = U[1] | {U[0]}\n C = {U[3]} - {U[1]}\n call U[2] if C\nend\n"
         "sub U[4]\n call U[2]\nend\n"
         "call U[4]\nC = U & U\n",
         "--view run");
    press("e");
    await("Run", "U[2] ↻3"); /* one tail call in, and two round */
}

static void the_cursor_is_in_a_call_only_if_its_own_step_was_sampled(void **state) {
    (void)state;
    view_primes("--view run --step 9003");
    press("e");
    await("Run", "step 9,003 near U[12][4]");
    press(">>>>>>");
    await("Run", "step 9,003 in U[12][4]");
}

static void it_zooms_to_single_steps_and_goes_there(void **state) {
    (void)state;
    view_primes("--view run --step 9000");
    await(SCREEN, "Run, steps 0 to 9,000");
    press(">>>>>>");
    await_gone(SCREEN, "sampled");
    press("hh");
    await("Run", "step 8,998");
    go(ENTER, 8998);
    go("\177", 9000);
}

static void the_mouse_moves_the_cursor_and_a_second_click_goes(void **state) {
    (void)state;
    view("a.s5a", COUNT_TO_3, "--view run --step 18");
    Spot output = find("I/O");
    output.column += 8;
    click(output);
    await("Run", "step 1 ");
    click(output);
    await_step("paused", 1);
}

static void a_plot_is_added_and_taken_away(void **state) {
    (void)state;
    view_primes("--step 9000");
    press(":plot U[13]" ENTER);
    await("Run", "U[13]");
    press(":plot U[13]" ENTER);
    await_gone("Run", "U[13]");
}

static void why_goes_back_to_a_constant_and_enter_goes_there(void **state) {
    (void)state;
    view_primes("--step 9008");
    press("y");
    await(SCREEN, "Why is U[73] 1 at step 9,008?");
    await("Why", "9,008 U[73] ← U[73] + 1");
    await("Why", "8,990 U[73] ← 0");
    go("j" ENTER, 9001);
    go("\177", 9008);
}

static void why_folds_a_loop_and_unrolls_it(void **state) {
    (void)state;
    view_primes("--step 117772");
    press(":why U[70]" ENTER "z");
    await("Why", "↻ the same, 190 more times");
    await("Why", "U[70] is 2");
    press("jjjjl");
    await("Why", "↻ the same, 189 more times");
}

static void why_takes_a_line_of_output(void **state) {
    (void)state;
    view("a.s5a", COUNT_TO_3, "--step 18");
    focus("I/O");
    press("ky");
    await("Why", "12 int ← U[1] 2");
}

static void input_is_asked_for_on_the_bottom_line(void **state) {
    (void)state;
    view("a.s5a", "C = int | U[0]\nint = C\n", "--view run");
    press("c");
    await(SCREEN, "Type a number");
    press("7" ENTER);
    await_step("finished", 2);
}

static void a_tail_call_that_makes_no_loop_is_no_turn(void **state) {
    (void)state;
    view("a.s5a",
         "grow 4\nsub U[1]\n  C = U[0]\n  C = U[0]\n  call U[2]\nend\n"
         "sub U[2]\n  C = U[0]\n  C = U[0]\n  C = U[0]\nend\ncall U[1]\n",
         "--view run");
    press("c");
    await("Run", "┣U[1]~┫┣U[2]━");
    await_gone("Run", "↻1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(it_offers_to_run_ahead_and_then_shows_the_sieve),
        SCREEN_TEST(a_loop_is_not_named_after_the_routine_that_tail_calls_it),
        SCREEN_TEST(the_cursor_is_in_a_call_only_if_its_own_step_was_sampled),
        SCREEN_TEST(it_zooms_to_single_steps_and_goes_there),
        SCREEN_TEST(the_mouse_moves_the_cursor_and_a_second_click_goes),
        SCREEN_TEST(a_plot_is_added_and_taken_away),
        SCREEN_TEST(why_goes_back_to_a_constant_and_enter_goes_there),
        SCREEN_TEST(why_folds_a_loop_and_unrolls_it),
        SCREEN_TEST(why_takes_a_line_of_output),
        SCREEN_TEST(input_is_asked_for_on_the_bottom_line),
        SCREEN_TEST(a_tail_call_that_makes_no_loop_is_no_turn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
