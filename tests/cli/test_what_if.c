/* :set, :try and setscope compare. The oracle holds edits to the rest of the debugger. */
#include "shell.h"

#define FACTORIAL                \
    "var total\n"                \
    "proc fact(n)\n"             \
    "  if n == 0\n"              \
    "    return 1\n"             \
    "  end\n"                    \
    "  return fact(n - 1) * n\n" \
    "end\n"                      \
    "total := fact(4)\n"         \
    "print \"<\", total, \">\\n\"\n"

#define POINTERS "U = U | U\nU = U | U\nU[1] = {U[0]}\nU[2] = {U[1]}\nint = U[1]\n"

static void assert_shows(const char *keys, const char *program, const char *words) {
    const Result *result = shell("setscope snapshot --keys '%s' %s", keys, program);
    assert_int_equal(result->status, 0);
    assert_contains(result->out, words);
}

static void an_edit_is_part_of_the_history(void **state) {
    (void)state;
    assert_shows(":9\\n:set choice = 4\\n", "s5/dispatch", "step 9  what if: 1");
    assert_shows(":9\\n:set choice = 4\\nS:print choice\\n", "s5/dispatch", "choice = 5");
    assert_shows(":9\\n:set *pointer = 4\\nrc", "s5/dispatch", "error  step 9");
    assert_shows(":9\\n:set choice = 4\\n:unset\\nc", "s5/dispatch", "finished");
    assert_shows(":9\\n:set choice = 6\\nc:list\\n", "s5/dispatch", "edit at step 9: choice = 6");
    assert_shows(":9\\n:set choice = 4\\n:why choice\\n", "s5/dispatch", "you set it");
    assert_shows(":9\\n:set U[80] = 4\\n", "s5/dispatch", "out of bounds");
}

static void a_callers_local_is_set_where_it_is_saved_and_is_kept(void **state) {
    (void)state;
    write_text("a.s5a", FACTORIAL);
    assert_shows(":break 4\\nc:up 2\\n:set n = 10\\n:keep kept\\nc", "a.s5a", "<120>");
    assert_shows("c", "--commands kept a.s5a", "<120>");
}

static void an_edit_keeps_its_place_when_a_live_line_lengthens_the_setup(void **state) {
    (void)state;
    write_text("a.s5a", "var x\nx := 1\nx := 2\n");
    assert_shows("c:set x = 70\\niprint \"<\", x * 300 / 7, \">\"\\n", "a.s5a", "<3000>");
}

static void each_language_is_set_or_says_why_not(void **state) {
    (void)state;
    write_text("a.set", "set a 1\nset ! a\n");
    assert_shows("s:set a = 66\\n", "a.set", "You set a to 66; it was 1.");
    assert_shows(":set acc = 17\\n", "five/pi", "You set acc to 57");
    assert_shows(":set S = <0 <0>>\\n", "toi/ordinals", "You set S to 2");
    assert_shows(":set x = 1\\n", "hsl/russell", "has nothing to set");
}

static void a_trial_changes_nothing(void **state) {
    (void)state;
    write_text("a.s5a", FACTORIAL);
    write_text("b.s5a", "var x\nx := int\nprint \"<\", x, \">\"\n");
    assert_shows(":9\\n:try call *pointer\\n", "s5/dispatch", "It would fail");
    assert_shows(":9\\n:try choice = zero\\n:print choice\\n", "s5/dispatch", "choice = 5");
    assert_shows(":break 4\\nc:up 3\\n:try print fact(n) + n\\n", "a.s5a", "would print \"9\"");
    assert_shows(":input \"7\\x0a\"\\nn:try x := int\\nc", "b.s5a", "<7>");
}

/* Each of these statements needs constants or routines that move the compiler's slots. */
static void a_trial_starts_from_a_copy_of_the_state(void **state) {
    (void)state;
    write_text("a.s5a", "var cells[3], i\nproc sum(n)\n  var own[2]\n  own[1] := n\n"
                        "  if n > 1\n    n := sum(n - 1)\n  end\n  return n + own[1]\nend\n"
                        "sub U[2]\n  print \"woof\"\nend\ncells[2] := 40\ni := sum(3)\n");
    assert_shows("c:try print cells[2] * 1000 / 7 + sum(i)\\n", "a.s5a", "would print \"5743\"");
    assert_shows(":break 8\\nc:up\\n:try print own[1] * 77\\n", "a.s5a", "would print \"154\"");
    assert_shows("c:try if i % 5 == 2; call U[2]; end\\n", "a.s5a", "would print \"woof\"");
    write_text("b.s5a", "proc f(n)\nprint n\nvar t := n + 1\nprint t\nend\nf(3)\n");
    assert_shows(":break 2\\nc:try print t + 1\\n", "b.s5a", "t has no value here");
    assert_shows(":break 2\\nc:try t := n\\n", "b.s5a", "t is now 3");
    assert_shows(":try print sum(2) * 9\\n", "a.s5a", "would print \"36\"");
    write_text("b.s5a", "grow 4\nU[1] = 42\nint@0 = U[1]\nC = int@0 | U[0]\n");
    assert_shows(":break 4\\nc:try int = int@0 | U[0]\\n", "-b 64 b.s5a", "print \"42\\n\"");
    assert_shows("c:try call loaded\\n", "s5/loader", "The call enters loaded");
    write_text("c.s5a", "proc f()\n  for i from 5 to 6\n    print 0\n  end\nend\n"
                        "for i from 1 to 2\n  f()\nend\n");
    assert_shows(":break 3\\nc:try print i * 3\\n", "c.s5a", "would print \"15\"");
}

static void a_trial_says_why_not_in_the_other_languages(void **state) {
    (void)state;
    assert_shows(":try set a 1\\n", "set/primes", "no line can be added to a program in Set. :set");
    assert_shows(":try x\\n", "hsl/russell", "in Hyper Set Language. Change");
}

static void compare_finds_the_first_write_that_differs(void **state) {
    (void)state;
    write_text("a.s5a", POINTERS);
    shell("sed 's/= {U.1.}/= {U[2]} - {U[2]}/' a.s5a >b.s5a");
    assert_output("setscope compare a.s5a --with a.s5a", "They agree, in 5 steps.\n");
    const Result *result = shell("setscope compare a.s5a --with b.s5a");
    assert_int_equal(result->status, 1);
    assert_contains(result->out, "They differ at step 4:\n  a.s5a:4");
    assert_contains(result->out, "setscope --step 4 b.s5a");
    assert_output("setscope compare --output a.s5a --with b.s5a",
                  "They print the same, in 5 steps.\n");
    assert_complains("setscope compare --max-steps 2 a.s5a --with b.s5a", 3, "limit on steps");
    assert_complains("setscope compare a.s5a", 2, "two programs");
}

static void compare_tells_apart_sets_of_one_value_and_length(void **state) {
    (void)state;
    write_text("a.s5a", "C = {U}\n");
    write_text("b.s5a", "C = {{U}}\n");
    assert_int_equal(shell("setscope compare a.s5a --with b.s5a")->status, 1);
}

static void compare_follows_variables_and_output_on_one_input(void **state) {
    (void)state;
    write_text("a.s5a", "var x\nx := int\nx := x * 2\nprint x\n");
    write_text("b.s5a", "var x\nx := int\nx := x + 2\nprint x\n");
    assert_int_equal(shell("echo 2 | setscope compare a.s5a --with b.s5a")->status, 0);
    assert_contains(shell("echo 3 | setscope compare a.s5a --with b.s5a")->out,
                    "b.s5a:3  x := x + 2\n      writes x = 5");
    assert_contains(shell("echo 3 | setscope compare --output a.s5a --with b.s5a")->out,
                    "a.s5a:4  print x\n      prints \"6\"");
}

static void a_blank_follows_the_step_on_the_top_line(void **state) {
    (void)state;
    assert_shows(":9\\n", "s5/dispatch", "paused  step 9  ");
    assert_shows("c", "s5/dispatch", "finished  step 15  ");
}

static void a_variable_stays_a_number_however_it_is_named(void **state) {
    (void)state;
    write_text("a.s5a", "var x, y, cells[2]\nx := 1\ny := x + 2\nprint \"<\", y, \">\"\n");
    assert_shows(":break 3\\nc:set U[1] = {∅,∅,∅}\\nc", "a.s5a", "<5>");
    assert_shows(":break 3\\nc:set U[1][0] = {∅}\\n", "a.s5a", "inside x, which holds a number");
    assert_shows(":break 3\\nc:set U[3] = 1\\n", "a.s5a", "holds the length of cells");
    assert_shows(":break 3\\ncss:set x = 9\\n", "a.s5a", "This statement has begun");
}

static void the_stage_draws_what_was_set(void **state) {
    (void)state;
    write_text("a.s5a", FACTORIAL);
    assert_shows(":break 4\\nc:up 2\\n2:set n = 10\\n", "a.s5a", "2→10");
    write_text("b.s5a",
               "grow 99\nC = 7\nU[70] = {C} | {C}\nC = 9\nU[70] = U[70] | {C}\nC = U[0]\n");
    assert_shows("c2:set U[70][1] = 300\\n", "b.s5a", "[7 300 9]");
    assert_shows(":10\\n2lE", "s5/dispatch", ":set choice =");
    assert_shows(":9\\n2jkhhhE", "s5/dispatch", ":set choice =");
}

static void a_program_agrees_with_its_conversion(void **state) {
    (void)state;
    write_text("a.s5a", "var cells[2]\ncells[0] := 1\n" FACTORIAL);
    shell("setscope convert --to s5 -o a.s5 a.s5a");
    assert_contains(shell("setscope compare a.s5a --with a.s5")->out, "They agree");
    write_text("b.s5a", "var other\n" FACTORIAL);
    assert_contains(shell("setscope compare a.s5a --with b.s5a")->out, "--output compares only");
}

static void the_arrows_stay_while_a_slot_is_picked_and_pins_are_drawn_once(void **state) {
    (void)state;
    assert_shows(":9\\n2:show choice\\n", "s5/dispatch", "would land in slot 5");
    assert_output(
        "setscope snapshot --keys ':8\\n:pin\\n:set zero = 1\\n' s5/dispatch | grep -cF [3]",
        "1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(an_edit_is_part_of_the_history),
        SHELL_TEST(a_callers_local_is_set_where_it_is_saved_and_is_kept),
        SHELL_TEST(an_edit_keeps_its_place_when_a_live_line_lengthens_the_setup),
        SHELL_TEST(each_language_is_set_or_says_why_not),
        SHELL_TEST(a_trial_changes_nothing),
        SHELL_TEST(a_trial_starts_from_a_copy_of_the_state),
        SHELL_TEST(a_trial_says_why_not_in_the_other_languages),
        SHELL_TEST(compare_finds_the_first_write_that_differs),
        SHELL_TEST(compare_tells_apart_sets_of_one_value_and_length),
        SHELL_TEST(compare_follows_variables_and_output_on_one_input),
        SHELL_TEST(a_blank_follows_the_step_on_the_top_line),
        SHELL_TEST(a_variable_stays_a_number_however_it_is_named),
        SHELL_TEST(the_stage_draws_what_was_set),
        SHELL_TEST(a_program_agrees_with_its_conversion),
        SHELL_TEST(the_arrows_stay_while_a_slot_is_picked_and_pins_are_drawn_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
