/* What each pane shows, and moving about in them. */
#include "user.h"

#include <stdio.h>

static void view_dispatch(const char *input, long step) {
    char flags[64];
    snprintf(flags, sizeof flags, "--input input --step %ld", step);
    write_text("input", input);
    view("dispatch.s5a", DISPATCH, flags);
}

static void each_pane_takes_the_focus_and_zooms(void **state) {
    (void)state;
    static const char *const panes[] = {"Sets", "Value", "I/O", "Last step", "Calls", "Source"};
    view_dispatch("3\n5\n", 7);
    for (size_t i = 0; i < LENGTH(panes); i++) {
        focus(panes[i]);
        press("z");
        await_gone(SCREEN, "┬");
        await(panes[i], panes[i]);
        press("z");
        await(SCREEN, "Source~┬ Sets");
    }
}

static void help_lists_the_keys_and_scrolls(void **state) {
    (void)state;
    view("two.s5", PRINT_2, "");
    press("?");
    await("Help", "s S~step");
    await("Help", "W~last write");
    press(PAGE_DOWN);
    await("Help", ":goto");
    press("q");
    await("Source", "int ← U ∪ U");
}

static void source_has_an_instruction_a_row_in_three_views(void **state) {
    (void)state;
    view("two.s5", "Set sets " U "\n" U " set " U " " PRINT_2, "");
    press("z");
    await("Source", "▶ 1 U ← U ∪ U Set sets Set's sets Set's sets set Set's sets");
    await("Source", "int ← U ∪ U Set sets");
    press("v");
    await_gone("Source", "∪");
    await("Source", "▶ 1 Set sets");
    press("v");
    await_gone("Source", "Set's");
    await("Source", "▶ 1 U ← U ∪ U");
    press("s");
    await("Source", "· 1 U ← U ∪ U");
}

static void a_token_is_coloured_by_its_role(void **state) {
    (void)state;
    view("roles.s5", DIFFERENCE(C, C, U), "");
    press("vz");
    await_gone(SCREEN, "Last step");
    Spot opcode = find("set Set's set Set's sets set Set's set");
    Spot address = {opcode.column + 10, opcode.row};
    assert_int_not_equal(cell_at(opcode)->foreground, cell_at(address)->foreground);
}

static void source_scrolls(void **state) {
    (void)state;
    assert_output("seq 200 | sed 's/.*/U = U -- row & of many/' >long.s5a", "");
    launch("exec setscope long.s5a", "row 1 of");
    press("G");
    await("Source", "row 200 of");
    press(PAGE_UP PAGE_UP);
    await_gone("Source", "row 200 of");
    press("g");
    await("Source", "row 1 of");
    press(PAGE_DOWN PAGE_DOWN);
    await_gone("Source", "row 1 of");
    go(":goto 100" ENTER, 100);
    await("Source", "▶~101 U");
}

static void source_says_which_file_it_is_in(void **state) {
    (void)state;
    write_text("library.s5", DOUBLE_U);
    view("main.s5a", "int = U -- the author's remark\n", "library.s5");
    await("Source", "Source~library.s5");
    go("s", 1);
    await("Source", "Source~main.s5a");
    await("Source", "int = U -- the author's");
}

static void sets_marks_reads_and_writes_and_folds_runs(void **state) {
    (void)state;
    view_dispatch("3\n5\n", 3);
    await("Sets", "[0‥7]~∅ × 8");
    go("s", 4);
    await("Sets", "r [0]");
    await("Sets", "w [2]~0 → 3");
    await("Value", "Value of U[2]");
}

static void folds_and_the_cursor_survive_a_step(void **state) {
    (void)state;
    view_dispatch("3\n5\n", 4);
    focus("Sets");
    press("l");
    await("Sets", "▾ [2]");
    await("Sets", "[1]~{∅}~×2");
    go("s", 5);
    await("Sets", "▾ [2]");
    await("Value", "Value of U[2]");
    press("h");
    await("Sets", "▸ [2]");
    press(DOWN RIGHT);
    await("Sets", "▾ [3]");
    press(LEFT UP);
    await("Value", "Value of U[2]");
    press("G");
    await("Value", "Value of C");
    press("g" ENTER);
    await("Sets", "▸ U");
    press(ENTER "jjk");
    await("Sets", "▾ U");
}

static void slots_can_be_named_in_the_source_or_on_the_screen(void **state) {
    (void)state;
    view("named.s5", "-- name: zero = U[0]\n" DOUBLE_U UNION(SLOT("set"), NOTHING, U), "--step 1");
    await("Sets", "[0] zero");
    press(":name total U[1]" ENTER);
    await("Sets", "[1] total");
    await("Source", "total ← U");
    press(ENTER);
    await("Source", "total ← zero ∪ U");
}

static void value_shows_the_working_and_can_be_walked(void **state) {
    (void)state;
    view_dispatch("65\n5\n", 4);
    focus("Value");
    await("Value", "65 = 0b1000001 = 0x41~'A'");
    await("Value", "canonical");
    press("z");
    await("Value", "∅ {∅}×6 ∅");
    await("Value", "+1 ×64 +1");
    await("Value", "1 64 65");
    press("zlll");
    await("Sets", "▾ [2]");
    await("Value", "digit");
}

static void value_points_out_what_surprises(void **state) {
    (void)state;
    view("odd.s5a", "C = {{U[0]}}\nC = U | U\n", "--step 1");
    focus("Value");
    await("Value", "true");
    press("s");
    await("Value", "not canonical");
}

static void an_operation_shows_what_it_kept(void **state) {
    (void)state;
    view("cut.s5a", "U = U | {U}\nC = U - {U[0]}\n", "--step 2");
    focus("Last step");
    press("z");
    await("Last step", "✗∅, ✓{∅}");
    await("Last step", "└~A: U~┘");
}

static void dispatch_shows_each_hop(void **state) {
    (void)state;
    view_dispatch("3\n5\n", 7);
    await("Last step", "U[2] = 3 → U[3] = 5 → U[5]");
    await("Sets", "→1~[3]");
    await("Sets", "→2~[5]");
    focus("Last step");
    press("ll");
    await("Value", "Value of U[3]");
    press("l");
    await("Value", "Value of U[5]");
}

static void a_failed_chain_shows_the_hop_that_left_u(void **state) {
    (void)state;
    view_dispatch("3\n50\n", 6);
    press("s");
    await_step("error", 6);
    await("Last step", "U[50]");
    await("Last step", "hop 2");
}

static void calls_shows_loops_and_leads_to_the_source(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 14");
    focus("Calls");
    press("z");
    await("Calls", "U[2]~↻2");
    await("Calls", "main~line 11");
    press("jzb");
    await("Source", "●~11 call");
    go(":goto 18" ENTER, 18);
    await("Last step", "skipped");
    go(":goto 5" ENTER, 5);
    await_gone("Calls", "U[2]");
}

static void deep_recursion_folds(void **state) {
    (void)state;
    view("deep.s5", SUB(C, CALL(C) DOUBLE_U) CALL(C), "--step 5002");
    await("Calls", "4,99~×");
    await("Calls", "main");
}

static void a_subroutine_opens_and_leads_to_its_definition(void **state) {
    (void)state;
    view_dispatch("3\n5\n", 6);
    focus("Sets");
    press("l");
    await("Sets", "int ← U[3]");
    press("d");
    focus("Source");
    press("b");
    await("Source", "●~4 sub U[5]");
}

static void loaded_code_is_shown_like_any_other(void **state) {
    (void)state;
    assert_output("echo 'int = U | U' | setscope convert --lang s5a -o two.s5b -", "");
    view("load.s5a", "C = {code} | U[0]\ncall C[0]\n", "--input two.s5b --step 2");
    await("Source", "▶~int ← U ∪ U");
    press("s");
    await("I/O", "out 2");
}

static void io_switches_between_the_log_and_the_text(void **state) {
    (void)state;
    view("hello.s5a", "print \"Hi you\"\n", "");
    press("c");
    await("I/O", "out Hi you");
    focus("I/O");
    press("a");
    await("I/O", "out byte~'u'");
    press("o");
    await_gone("I/O", "byte");
    await("I/O", "Hi you");
}

static void every_language_steps_in_the_same_screen(void **state) {
    (void)state;
    static const char *const programs[][2] = {{"a.toi", "7 r d"},
                                              {"a.set", "set a 50\nset a (a+5)\nset ! a\n"},
                                              {"a.15", "6    +#"},
                                              {"a.35", "6+#"},
                                              {"a.hsl", "next={#|[#]}; next/6"}};
    for (size_t i = 0; i < LENGTH(programs); i++) {
        view(programs[i][0], programs[i][1], "");
        go("s", 1);
        await(SCREEN, "Source~Sets");
        await(SCREEN, "I/O~Value");
        press("oc");
        await(TOP_LINE, "finished");
        await("I/O", "7");
        go("C", 0);
        await_gone("I/O", "7");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(each_pane_takes_the_focus_and_zooms),
        SCREEN_TEST(help_lists_the_keys_and_scrolls),
        SCREEN_TEST(source_has_an_instruction_a_row_in_three_views),
        SCREEN_TEST(a_token_is_coloured_by_its_role),
        SCREEN_TEST(source_scrolls),
        SCREEN_TEST(source_says_which_file_it_is_in),
        SCREEN_TEST(sets_marks_reads_and_writes_and_folds_runs),
        SCREEN_TEST(folds_and_the_cursor_survive_a_step),
        SCREEN_TEST(slots_can_be_named_in_the_source_or_on_the_screen),
        SCREEN_TEST(value_shows_the_working_and_can_be_walked),
        SCREEN_TEST(value_points_out_what_surprises),
        SCREEN_TEST(an_operation_shows_what_it_kept),
        SCREEN_TEST(dispatch_shows_each_hop),
        SCREEN_TEST(a_failed_chain_shows_the_hop_that_left_u),
        SCREEN_TEST(calls_shows_loops_and_leads_to_the_source),
        SCREEN_TEST(deep_recursion_folds),
        SCREEN_TEST(a_subroutine_opens_and_leads_to_its_definition),
        SCREEN_TEST(loaded_code_is_shown_like_any_other),
        SCREEN_TEST(io_switches_between_the_log_and_the_text),
        SCREEN_TEST(every_language_steps_in_the_same_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
