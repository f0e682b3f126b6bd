/* The Stage, in a real terminal. */
#include "user.h"

#define TRAIL "grow 8\nU[1] = 3\nU[3] = 5\nU[4] = 4\nU[6] = 99\n"

static void the_stage_has_a_diagram_and_nothing_else(void **state) {
    (void)state;
    view("a.s5a", COUNT_TO_3, "--step 11");
    press("2");
    await("Diagram", "U[1] = 2");
    await("Diagram", "+1 +1");
    await("Diagram", "next int ← U[1]");
    await(SCREEN, "out: 1");
    await_gone(SCREEN, "Source");
    press("1");
    await(SCREEN, "Source");
}

static void hops_are_walked_one_at_a_time(void **state) {
    (void)state;
    view("a.s5a", TRAIL "C = **U[1]\n", "--view stage");
    press("c");
    await("Diagram", "─ 3 ─~─ 5 ─");
    press("l");
    await("Diagram", "Hop 1: U[1] is worth 3, so go to slot 3.");
    await_gone("Diagram", "─ 5 ─╮");
    press("l");
    await("Diagram", "Hop 2: U[3] is worth 5");
    press("h");
    await("Diagram", "Hop 1");
}

static void a_cycle_and_a_failing_hop_are_drawn(void **state) {
    (void)state;
    view("a.s5a", TRAIL "C = *******U[4]\nC = *U[6]\n", "--view stage");
    press("c");
    await("Diagram", "past the end");
    await("Diagram", "[99]");
    press("S");
    press("s");
    await("Diagram", "After 7 hops, round a cycle of 1");
}

static void play_shows_the_parts_in_turn(void **state) {
    (void)state;
    view("a.s5a", COUNT_TO_3, "--view stage --step 3");
    press(" ");
    await("Diagram", "Element 0 is empty, so it adds 1: 0 becomes 1.");
    await("Diagram", "Element 2 is empty, so it adds 1: 2 becomes 3.");
    await_step("playing", 5);
}

static void calls_show_the_stack_and_the_condition(void **state) {
    (void)state;
    view("a.s5a", COUNT_TO_3, "--view stage --step 6");
    await("Diagram", "calls");
    go(":10\n", 10);
    await("Diagram", "tail call");
    await("Diagram", "C is not empty.");
    go(":18\n", 18);
    await("Diagram", "returns");
    await("Diagram", "The call is skipped");
}

static void a_node_is_explored_in_depth(void **state) {
    (void)state;
    view("a.s5a", "grow 4\nU[1] = 6\nU[2] = U[1] | {U[1]}\n", "--view stage");
    press("c:show U[2]\n");
    await(SCREEN, "Diagram of U[2] ");
    press("hj");
    await(SCREEN, "Diagram of U[2][4] ");
    await("Diagram", "U[2][4] = 6");
    press("kk");
    await(SCREEN, "Diagram of U ");
}

static void input_is_typed_on_the_stage(void **state) {
    (void)state;
    view("a.s5a", "C = int | U[0]\n", "--view stage");
    press("s");
    await("Diagram", "Type a number");
    press("5" ENTER);
    await("Diagram", "101");
    await("Diagram", "C = 5");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(the_stage_has_a_diagram_and_nothing_else),
        SCREEN_TEST(hops_are_walked_one_at_a_time),
        SCREEN_TEST(a_cycle_and_a_failing_hop_are_drawn),
        SCREEN_TEST(play_shows_the_parts_in_turn),
        SCREEN_TEST(calls_show_the_stack_and_the_condition),
        SCREEN_TEST(a_node_is_explored_in_depth),
        SCREEN_TEST(input_is_typed_on_the_stage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
