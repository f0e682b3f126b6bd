/* Reading a stranger's program: its lifted rows, on the screen and from `setscope read`. */
#include "user.h"

#define PLAIN(notation) "printf '" notation "' | setscope convert --lang s5a --to s5 - > plain.s5"

static void read_prints_the_rows_and_what_they_assume(void **state) {
    (void)state;
    const Result *result = shell("setscope read -b 64 " PRIMES);
    assert_contains(result->out, "This assumes that no number through int@0 has over 63 digits");
    assert_contains(result->out, "\n  7  sub U[11][0]                                reads U[4]");
    assert_contains(result->out, "\n 88        while U[19] ≠ U[72]");
    assert_contains(result->out, "\n             end\n");
    assert_string_equal(result->err, "");
    assert_contains(shell("setscope read " PRIMES)->err, "run with -b 64");
}

static void read_keeps_comments_and_names_files(void **state) {
    (void)state;
    shell(PLAIN(
        "grow 3; C = U; U[2] = C; C = int | U[0]; U[1] = C") "; echo 'C = 2 -- two' > more.s5a");
    shell("sed -i '$s/$/ -- the input/; 1s/^/-- room\\n/' plain.s5; echo '-- over' >> more.s5a");
    const char *out = shell("setscope read plain.s5 more.s5a")->out;
    assert_contains(out, "── plain.s5\n   -- room\n2  U ← {∅, ∅, ∅, ∅}");
    assert_contains(out, "  -- the input\n   ── more.s5a\n1  C = 2  -- two\n   -- over\n");
    assert_output("echo 'set a 1 > one' > a.set; setscope read a.set | grep -c '^1  a.*> one'",
                  "1\n");
    assert_output(": > empty.s5; setscope read empty.s5", "");
}

static void kept_names_reach_the_commands_with_no_screen(void **state) {
    (void)state;
    shell("printf ':name limit U[19]\\n:break 55\\n:name mark U[12][2]\\n:goto 500\\n' > notes");
#define NAMED(command) shell("echo 9 | setscope " command " -b 64 --commands notes " PRIMES)->out
    assert_contains(NAMED("read"), "while limit ≠ U[72]");
    assert_contains(NAMED("profile"), "mark");
    assert_contains(NAMED("trace --to 60"), "limit ←");
    assert_contains(NAMED("convert --to s5a"), "name limit = U[19]");
    assert_complains("setscope read --commands missing " PRIMES, 1, "missing");
}

static void x_takes_a_row_into_blocks_and_over_calls(void **state) {
    (void)state;
    view_primes("--step 9003");
    press("x");
    await("Source", "▶ 60 ▸ if U[73] = U[70]");
    press("x");
    await("Source", "▶ 64 ");
    press("x");
    await("Source", "▶ 88 ");
    go("XXX", 9001);
    go("r", 0);
    press("/call U[12][4]" ENTER "bc");
    await("Source", "●▶120");
    press("x");
    await("Source", "▶139");
    press("X");
    await("Source", "●▶120");
}

static void a_loop_counts_and_stops_at_each_of_its_tests(void **state) {
    (void)state;
    view_primes("--step 9003");
    press("kbc");
    await("Source", "●▶ 88 ▸ while");
    press("#");
    await("Source", "88 223× ▸ while");
    press(":goto 9003" ENTER "kbc");
    await(TOP_LINE, "finished");
}

static void refs_lists_uses_and_goes_to_them(void **state) {
    (void)state;
    view_primes("");
    press(":refs U[73]" ENTER);
    await(SCREEN, "Nothing has run yet");
    await(SCREEN, "0× 51 U[73] ← 0");
    press(ESC);
    await_gone(SCREEN, "References");
    press("c");
    await(TOP_LINE, "finished");
    press(":refs U[260]" ENTER);
    await(SCREEN, "1× 50 *U[72] ← 1 through a pointer");
    await(SCREEN, "1× 95 if *U[71] is ∅ through a pointer");
    press("j" ENTER "b");
    await("Source", "● 50");
    press(":refs U[12][4]" ENTER);
    await(SCREEN, "Called by");
    await(SCREEN, "197× 109 until");
    await(SCREEN, "1× 120 call U[12][4](2, 258)");
}

static void outline_lists_subroutines_but_not_blocks(void **state) {
    (void)state;
    view_primes("");
    press(":outline" ENTER);
    await(SCREEN, "31 sub U[12][0](U[17], U[19]) reads U[18]");
    await(SCREEN, "The rows assume that");
    assert_lacks(text_of(SCREEN), "U[12][2]");
    press("G" ENTER);
    await("Source", "94▸ sub U[12][4]");
}

static void outline_lists_procs(void **state) {
    (void)state;
    view("twice.s5a", "var n := 2\nproc twice(a)\n  return a + a\nend\nn := twice(n)\n", "");
    press(":outline" ENTER);
    await(SCREEN, "2 proc twice(a)");
}

static void search_finds_a_slot_by_its_name_or_its_index(void **state) {
    (void)state;
    view_primes("");
    press(":name n U[90]" ENTER "/U[90]" ENTER "b");
    await("Source", "● 19▸ n ← 0");
    press(",b");
    await("Source", "● 139~int ← n");
}

static void the_screen_says_when_the_run_changes_the_rows(void **state) {
    (void)state;
    shell(PLAIN("grow 9; U[1] = int | U[0]; *U[1] = U[1]; C = U[0]; int = C") "; echo 0 > zero");
    launch("setscope --input zero plain.s5", "int ← 0");
    await(SCREEN, "assum");
    press("c");
    await(SCREEN, "Source's rows have changed, since a pointer wrote to U[0].");
    await("Source", "int ← U[0]");
}

static void run_plots_variables_and_not_scratch_slots(void **state) {
    (void)state;
    view_primes("");
    press("c");
    await(TOP_LINE, "finished");
    press("3");
    await_gone(SCREEN, "Last step");
    await("Run", "U[90]");
    assert_lacks(text_of("Run"), "U[4] ");
    assert_lacks(text_of("Run"), "U[9] ");
}

static void a_whole_row_is_told_by_what_it_set(void **state) {
    (void)state;
    view_primes("--break 33");
    press("c");
    await(SCREEN, "breakpoint 1");
    press("x");
    await("Last step", "U[19] ← U[19] + 1 U[19] is now");
    await(SCREEN, "Value of U[19]");
    press("2");
    await(SCREEN, "Diagram of U[19] ← U[19] + 1");
    await("Diagram", "next U[18] ← U[18] + 1");
    press("s");
    await_gone("Diagram", "is now");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(read_prints_the_rows_and_what_they_assume),
        SCREEN_TEST(read_keeps_comments_and_names_files),
        SCREEN_TEST(kept_names_reach_the_commands_with_no_screen),
        SCREEN_TEST(x_takes_a_row_into_blocks_and_over_calls),
        SCREEN_TEST(a_loop_counts_and_stops_at_each_of_its_tests),
        SCREEN_TEST(refs_lists_uses_and_goes_to_them),
        SCREEN_TEST(outline_lists_subroutines_but_not_blocks),
        SCREEN_TEST(outline_lists_procs),
        SCREEN_TEST(search_finds_a_slot_by_its_name_or_its_index),
        SCREEN_TEST(the_screen_says_when_the_run_changes_the_rows),
        SCREEN_TEST(run_plots_variables_and_not_scratch_slots),
        SCREEN_TEST(a_whole_row_is_told_by_what_it_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
