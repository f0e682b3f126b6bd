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

static void the_next_hops_are_dashed(void **state) {
    (void)state;
    view("a.s5a", TRAIL "call **U[1]\n", "--view stage --break 6");
    press("c");
    await("Diagram", "╌ 3 ╌~╌ 5 ╌");
    await("Diagram", "The call would fail");
}

static void a_question_shows_the_slots_and_no_arrow(void **state) {
    (void)state;
    view("a.s5a", "-- lesson: L\n-- view: stage\n" TRAIL "-- ask: slot\nC = **U[1]\n", "--break 9");
    press("c");
    await("Diagram", "[1]~[3]~[4]~[5]~[6]");
    await("Diagram", "99");
    await_gone("Diagram", "▼");
    await_gone("Diagram", "┏");
}

static void pins_stay_from_step_to_step(void **state) {
    (void)state;
    view("a.s5a", TRAIL "C = **U[1]\nC = U[0]\nC = U[0]\n", "");
    press(":pin 1, U[3] 5 nonesuch\n");
    await(SCREEN, "the state has no \"nonesuch\"");
    press(":pin 1, U[3] 5\nc");
    await("Diagram", "▼~▼");
    await("Diagram", "│ 3 │~│ 5 │~│ ∅ │");
    press(":unpin\n");
    await_gone("Diagram", "▼");
}

static void a_lesson_pins_from_where_it_says(void **state) {
    (void)state;
    view("a.s5a",
         "-- lesson: L\n-- view: stage\ngrow 8\n-- pin: this is prose\nU[6] = 77\n"
         "-- pin: U[6], U[7]\nC = U[0]\nC = U[0]\n",
         "--break 5");
    press("c");
    await("Lesson", "pin: this is prose");
    press("c");
    await("Diagram", "77");
}

static void a_subroutine_shows_its_statements_and_the_note_of_its_call(void **state) {
    (void)state;
    view("a.s5a",
         "-- lesson: L\n-- view: stage\ngrow 4\nU[1] = 2\n-- Store it.\nsub U[2]\n"
         "  print \"woof\"\nend\n-- Call it.\ncall *U[1]\n",
         "--break 10");
    press("cs");
    await("Diagram", "┃~print \"woof\"~┃");
    await("Lesson", "Call it.");
}

static void a_statement_is_drawn_as_its_variables(void **state) {
    (void)state;
    view("a.s5a", "var dash, cells[3]\ndash := 45\ncells[1] := dash + 1\nprint dash\n",
         "--view stage --break 4");
    press("c");
    await("Diagram", "45~0 46 0");
    await("Diagram", "cells[1] is now 46");
}

#define TRIPLING "var n\nn := 1\nn := n * 3\nn := n * 3\nprint n\n"

/* By instructions this would take minutes. */
static void play_takes_statements_unless_it_begins_inside_one(void **state) {
    (void)state;
    view("a.s5a", TRIPLING, "--view stage --break 5");
    press(" ");
    await("Diagram", "n is now 9");
    await(SCREEN, "breakpoint 1");
    press("rs ");
    await_step("playing", 2);
}

static void pins_with_no_room_are_listed_and_then_counted(void **state) {
    (void)state;
    view("a.s5a", "grow 99\nU[95] = 77\n", "--view stage");
    press("c:pin\n");
    await("Diagram", "and 88 more");
    press(":unpin\n:pin 80 81 82 83 84 85 86 87 88 89 90 91 92 95\n");
    await("Diagram", "U[92] = 0, U[95] = 77");
}

static void a_table_is_its_numbers_with_the_chosen_one_marked(void **state) {
    (void)state;
    view("a.s5a",
         "grow 8\nC = 200\nU[2] = {C}\nC = 50\nU[2] = U[2] | {C}\nC = 20\nU[2] = U[2] | {C}\n"
         "U[1] = 1\nC = U[2]\nselect U[1]\n",
         "--break 10");
    press("c");
    await("Sets", "[2] [200 ▸50 20]");
    await("Value", "A table of 3 numbers");
    press("s");
    await("Sets", "[2] [200 ▸50 20]");
    press("2");
    await("Diagram", "200 ▸50 20");
}

static void values_that_mean_nothing_are_left_out(void **state) {
    (void)state;
    view("a.s5a", "U = U | U\nU = U | U\nU = U | U\n", "--step 3");
    await("Value", "The memory: 8 slots");
    await_gone("Sets", "4 → 8");
}

static void a_variable_has_no_working(void **state) {
    (void)state;
    view("a.s5a", "var dash\ndash := 45\nprint dash\n", "--break 3");
    press("c");
    await("Value", "45 =~'-'");
    await_gone("Value", "×2");
}

static void a_failing_live_line_is_drawn_and_left_to_mend(void **state) {
    (void)state;
    view("a.s5a", TRAIL, "--view stage");
    press("iC = *U[6]" ENTER);
    await(SCREEN, "past the end");
    await(SCREEN, "live> C = *U[6]");
    press(CTRL_U "C = *U[1]" ENTER);
    await(SCREEN, "─ 3 ─");
}

static void russells_paradox_is_a_loop(void **state) {
    (void)state;
    view("a.hsl", "within = {[#]&#}; outsider = {[0.#]/(within/#)}; R = outsider\\*; [R]&R",
         "--view stage --step 60");
    await("Diagram", "asks again");
    await("Diagram", "R ∈ R?~outsider/R~within/R");
    await_gone("Diagram", "fuel");
}

static void a_number_shows_its_digits(void **state) {
    (void)state;
    launch("setscope --view stage --step 40 five/pi", "step 40");
    await("Diagram", "3545592653589793");
    await_gone("Diagram", "≈");
}

static void sentences_are_joined_by_a_blank(void **state) {
    (void)state;
    launch("setscope --view stage --step 14 toi/ordinals", "step 14");
    await("Diagram", "has become 2. The next");
}

static void a_choice_is_not_given_away_and_is_seen_whole_while_it_is_answered(void **state) {
    (void)state;
    view("a.s5a",
         "-- lesson: L\n-- view: stage\n" TRAIL
         "-- question: Where?\n-- choice: [ ] 3\n-- choice: [x] 5\nC = **U[1]\n",
         "--break 11");
    press("c");
    await("Diagram", "[1]~[3]~[5]");
    await_gone("Diagram", "would land");
    assert_contains(shell("setscope snapshot --size 60x18 --keys '2\\n' hsl/russell")->out,
                    "c) neither");
}

static void the_setup_is_not_named_once_it_is_over(void **state) {
    (void)state;
    view("a.s5a", "var a, t[2]\na := 6\nt[1] := 9\na := a + t[1]\nprint a\n",
         "--view stage --break 5");
    press("c");
    await("Diagram", "a is now 15");
    press("SSSSSS");
    await_gone("Diagram", "setup");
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
        SCREEN_TEST(the_next_hops_are_dashed),
        SCREEN_TEST(a_question_shows_the_slots_and_no_arrow),
        SCREEN_TEST(pins_stay_from_step_to_step),
        SCREEN_TEST(a_lesson_pins_from_where_it_says),
        SCREEN_TEST(a_subroutine_shows_its_statements_and_the_note_of_its_call),
        SCREEN_TEST(a_statement_is_drawn_as_its_variables),
        SCREEN_TEST(play_takes_statements_unless_it_begins_inside_one),
        SCREEN_TEST(pins_with_no_room_are_listed_and_then_counted),
        SCREEN_TEST(a_table_is_its_numbers_with_the_chosen_one_marked),
        SCREEN_TEST(values_that_mean_nothing_are_left_out),
        SCREEN_TEST(a_variable_has_no_working),
        SCREEN_TEST(a_failing_live_line_is_drawn_and_left_to_mend),
        SCREEN_TEST(russells_paradox_is_a_loop),
        SCREEN_TEST(a_number_shows_its_digits),
        SCREEN_TEST(sentences_are_joined_by_a_blank),
        SCREEN_TEST(a_choice_is_not_given_away_and_is_seen_whole_while_it_is_answered),
        SCREEN_TEST(the_setup_is_not_named_once_it_is_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
