/* Following a real program: one with no names or comments, and hundreds of slots. */
#include "user.h"

#include <stdlib.h>
#include <string.h>

static int rows_in(const char *pane) {
    int rows = -1;
    for (const char *at = text_of(pane); (at = strchr(at, '\n')); at++)
        rows++;
    return rows;
}

static void sets_shows_what_is_in_use_and_c(void **state) {
    (void)state;
    view_primes("--step 9009");
    await("Sets", "r [70] {∅, {∅}, ∅} 3");
    await("Sets", "r [73]");
    await("Sets", "w [13]");
    await("Sets", "C sub U[11][0]");
    await("Sets", "[72] ○●●●●○●○●○●● 284");
    await(SCREEN, "○ is ∅, ● any other");
    assert_lacks(text_of("Sets"), "[2]");
    press("a");
    await("Sets", "[14‥16]");
    await("Sets", "C sub U[11][0]");
    press("a:watch U[400]" ENTER ":name far U[300]" ENTER);
    await("Sets", "◆ [400]");
    await("Sets", "[300] far");
}

static void a_write_shows_what_it_replaced(void **state) {
    (void)state;
    view_primes("--step 9007");
    await("Sets", "w [9] {∅} 284 → 1");
    await("Last step", "reads back the number written");
}

static void assert_touched_slots_show_in_order(long step) {
    const Result *result = shell("echo 200 | setscope trace -b 64 --from %ld --to %ld " PRIMES
                                 " | sed -n 's/^ *[a-z]* *U\\(\\[[0-9]*\\]\\):.*/\\1/p'",
                                 step, step);
    for (char *label = strtok(result->out, "\n"); label; label = strtok(NULL, "\n"))
        await("Sets", label);
    long previous = -1;
    for (const char *at = text_of("Sets"); (at = strstr(at, " [")); at++) {
        long slot = strtol(at + 2, NULL, 10);
        assert_true(slot > previous);
        previous = slot;
    }
}

static void every_touched_slot_shows_however_far_apart(void **state) {
    (void)state;
    view_primes("--step 8950");
    for (long step = 8951; step < 9000; step++) {
        go("s", step);
        await_whole_frame();
        assert_touched_slots_show_in_order(step);
    }
}

static void subroutines_are_named_everywhere(void **state) {
    (void)state;
    view_primes("--step 9003");
    await("Source", "Source in U[12][2]");
    await("Source", "88 while U[19] ≠ U[72]");
    await("Calls", "▶ U[12][2] ↻25");
    await("Calls", "U[12][4] ↻1");
    press(":name sweep U[12][2]" ENTER ":name U[11][0] add_one" ENTER);
    await("Source", "88 while U[19] ≠ U[72] sweep");
    await("Calls", "▶ sweep ↻25");
    await("Sets", "C {sub add_one}");
    press(":save named.s5a" ENTER);
    await(SCREEN, "saved");
    assert_output("grep ^name named.s5a; echo 9 | setscope run -b 64 named.s5a",
                  "name sweep = U[12][2]\nname add_one = U[11][0]\n2\n3\n5\n7\n4\n");
    assert_contains(shell("echo 9 | setscope trace -b 64 --to 80 named.s5a")->out,
                    "C: sub add_one");
    assert_complains("echo 9 | setscope run -b 64 --max-steps 500 " PRIMES, 3, "U[12][4] ");
}

static void a_row_opens_to_its_instructions(void **state) {
    (void)state;
    view_primes("--step 9003");
    await("Source", "▶ 55 ▸ U[73] ← U[73] + 1 2/5");
    assert_true(rows_in("Source") >= 12);
    assert_lacks(text_of("Source"), "Set");
    go("s", 9004);
    await("Source", "▶ 55 ▸ U[73] ← U[73] + 1 3/5");
    press(ENTER);
    await("Source", "▶ 58 │ call");
    press(ENTER "jb");
    await("Source", "● 60 ");
    await_gone("Source", "select");
    go("r", 0);
    await("Source", "1▸ U ← U ∪ U 5 times");
    await("Source", "8 U[9] ← U[4] + 1");
    await("Source", "20 U[91] ← 256");
    press("/select 3" ENTER);
    await("Source", "97 │ select 3");
}

static void a_statement_stays_as_it_was_written(void **state) {
    (void)state;
    view("mine.s5a", "C = 6\n", "");
    await("Last step", "to begin C = 6");
    go("vvs", 1);
    await("Source", "▸ C = 6 1/5");
    await("Last step", "C = 6, step 1 of 5: C ← U ∖ U");
    press("l");
    await("Source", "▾ C = 6");
    await("Source", "│ C ← U ∖ U");
}

static void a_failure_opens_its_phrase(void **state) {
    (void)state;
    view("bad.s5a", "U[3] = 2\n", "");
    press("c");
    await("Source", "│ U[3] ← C");
}

static void io_hides_round_trips_until_asked(void **state) {
    (void)state;
    view_primes("--step 9003");
    await("I/O", "in 200");
    await("I/O", "out 3");
    assert_lacks(text_of("I/O"), "@");
    focus("I/O");
    press("a");
    await("I/O", "in int@0 284");
}

static void a_comparison_shows_both_sets(void **state) {
    (void)state;
    view("seven.s5a", "grow 2; U[1] = {∅, ∅, ∅, ∅, ∅, ∅, ∅}; U[2] = 7\nC = {U[1]} & {U[2]}\n", "");
    press("c");
    await("Last step", "U[1] is {∅, ∅, ∅, ∅, ∅, ∅, ∅} U[2] is {∅, {∅}, ∅, {∅}, ∅}");
    await("Last step", "one value, 7, but are not equal");
    view("marks.s5a", "U = U | {U}\nC = U - {U[0]}\nC = C | U[0]\n", "--step 2");
    await("Last step", "✓ kept, ✗ dropped");
    press("s");
    await("Last step", "a copy");
}

static void print_answers_and_a_condition_takes_two_nodes(void **state) {
    (void)state;
    view_primes("--break '60 if U[73] == U[70]'");
    go("c", 3914);
    press(":print {U[73]} & {U[70]}" ENTER);
    await(SCREEN, "{U[73]} & {U[70]} = 0 {{∅, {∅}}}");
    press(":p *U[72]" ENTER);
    await(SCREEN, "*U[72] lands in U[260] = 0 ∅");
    await_step("paused", 3914);
}

static void the_other_languages_gain_the_same(void **state) {
    (void)state;
    view("far.set", "set z 4\nset z (z+1) > one more\nset ! A\nset ! B\n", "--break '2 if z > a'");
    go("c", 1);
    go("s", 2);
    await("Sets", "w z 4 → 5");
    await("Source", "> one more");
    press(":print z" ENTER);
    await(SCREEN, "z = 5");
    press("c");
    await("I/O", "out AB");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(sets_shows_what_is_in_use_and_c),
        SCREEN_TEST(a_write_shows_what_it_replaced),
        SCREEN_TEST(every_touched_slot_shows_however_far_apart),
        SCREEN_TEST(subroutines_are_named_everywhere),
        SCREEN_TEST(a_row_opens_to_its_instructions),
        SCREEN_TEST(a_statement_stays_as_it_was_written),
        SCREEN_TEST(a_failure_opens_its_phrase),
        SCREEN_TEST(io_hides_round_trips_until_asked),
        SCREEN_TEST(a_comparison_shows_both_sets),
        SCREEN_TEST(print_answers_and_a_condition_takes_two_nodes),
        SCREEN_TEST(the_other_languages_gain_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
