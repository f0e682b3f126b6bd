/* Breakpoints, watches, searching, reloading and the mouse. */
#include "user.h"

static void a_breakpoint_stops_both_ways_and_survives_a_restart(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "");
    press("jjjjjjb");
    await("Source", "● 7 ");
    go("c", 7);
    go("c", 11);
    go("C", 7);
    go("r", 0);
    go("c", 7);
    press("b");
    await_gone("Source", "●");
    press("c");
    await_step("finished", 19);
}

static void a_breakpoint_can_have_a_condition(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--break '7 if U[1] == 2'");
    go("c", 11);
    press(":delete all" ENTER "Blen(U[1]) > 2" ENTER);
    go("c", 15);
    press(":break 7 if U[1] ==" ENTER);
    await(SCREEN, "expected a number");
}

static void a_breakpoint_on_io_stops_at_each_write(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--break io");
    go("c", 8);
    go("c", 12);
    go("C", 8);
}

static void a_watch_stops_when_its_node_changes(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 7");
    press("w");
    await(SCREEN, "watch~U[1]");
    go("c", 11);
    go("c", 15);
    go("C", 11);
}

static void stops_can_be_listed_and_removed(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--break 3 --watch 'U[1]'");
    press(":list" ENTER);
    await("Breakpoints", "1~line 3");
    await("Breakpoints", "2~U[1]");
    press(":delete 1" ENTER ":list" ENTER);
    await_gone("Breakpoints", "line 3");
    await("Breakpoints", "2~U[1]");
    press(":delte 2" ENTER);
    await(SCREEN, "did you mean :delete?");
}

static void w_goes_back_to_the_last_write_however_it_was_made(void **state) {
    (void)state;
    view("writes.s5a",
         "U = U | U\n"    /* replaces its parent */
         "C = {U[0]}\n"   /* C is now 1 */
         "U[1] = C | C\n" /* directly */
         "C = C & C\n"    /* not a write to it */
         "*C = C & C\n"   /* through dispatch */
         "C = U & U; C = U\n",
         "--step 7");
    press(":show U[1]" ENTER);
    go("W", 5);
    go("W", 3);
    go("W", 1);
}

static void source_can_show_how_often_each_instruction_ran(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 15");
    press("#");
    await("Source", "6 3× ");
    await("Source", "7 2× ");
    go("S", 14);
    await("Source", "6 2× ");
    press("#");
    await_gone("Source", "×");
}

static void search_finds_each_match_in_source(void **state) {
    (void)state;
    assert_output("seq 90 | sed 's/.*/U = U/; 30s/$/ -- needle/; 60s/$/ -- needle/' >hay.s5a", "");
    launch("exec setscope hay.s5a", "quit");
    press("/needle" ENTER);
    await("Source", "30 U = U -- needle");
    press(".");
    await("Source", "60 U = U -- needle");
    press(",");
    await("Source", "30 U = U -- needle");
    press("/thread" ENTER);
    await(SCREEN, "not found: thread");
}

static void search_finds_an_event_and_enter_goes_to_its_step(void **state) {
    (void)state;
    assert_output("seq 1001 1500 >input", "");
    view("echo.s5", FOREVER(ECHO_INT), "--input input --step 1000");
    focus("I/O");
    press("/1007" ENTER);
    await("I/O", "in 1007");
    go(ENTER, 15);
}

static void a_long_search_shows_progress_and_can_be_cancelled(void **state) {
    (void)state;
    view("endless.s5", ENDLESS, "--step 5000000");
    press(":break 2 if len(U) == 7" ENTER);
    await(SCREEN, "breakpoint 1");
    /* Sent together, so that the search cannot end before Esc arrives. */
    press("C" ESC ":goto +1" ENTER);
    await_step("paused", 5000001);
    press("C");
    await(SCREEN, "searching~%");
}

static void a_changed_file_is_noticed_and_reloaded(void **state) {
    (void)state;
    view("echo.s5a", "C = int | U[0]\nint = C\n", "--break 2");
    press("c");
    await(TOP_LINE, "waiting for input");
    go("41" ENTER, 1);
    write_text("echo.s5a", "C = int | U[0]\nC = C | U\nint = C\n");
    await(SCREEN, "changed on disk");
    press("R");
    await("Source", "● 3 int = C");
    press(":goto end" ENTER);
    await("I/O", "out 42");

    write_text("echo.s5a", "C = = U\n");
    await(SCREEN, "changed on disk");
    press("R");
    await(SCREEN, "echo.s5a:1:5: error");
    press(ENTER);
    await("Source", "●~3 int = C");
    await_step("finished", 3);
}

static void the_timeline_marks_output_and_hits_and_can_be_clicked(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--break 4");
    go("c", 3);
    press("c");
    await_step("finished", 19);
    await(SCREEN, "0 ━~!~o~o~o~● 19");
    Spot output = find("━o━");
    output.column++;
    click(output);
    await_step("paused", 8);
    await(SCREEN, "0 ━~!~●~o~o~─ 19");
}

static void turn_wheel(int button, Spot spot) {
    for (int notch = 0; notch < 4; notch++)
        use_mouse(button, spot.column, spot.row);
}

static void the_mouse_focuses_folds_scrolls_and_sets_breakpoints(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 2");
    click(find("▾ U"));
    await("Sets", "▸ U");
    await(SCREEN, "w watch");
    Spot line = find("4  U[3]");
    click(line);
    await("Source", "● 4 ");
    turn_wheel(5, line);
    await("Source", "12 C = U & U");
    turn_wheel(4, line);
    await("Source", " 1 U = U | U");
}

static void the_mouse_can_be_turned_off(void **state) {
    (void)state;
    view("two.s5", PRINT_2 PRINT_2, "");
    assert_true(terminal->mouse_reported);
    press("m");
    await(SCREEN, "mouse off");
    assert_false(terminal->mouse_reported);
    view("two.s5", PRINT_2 PRINT_2, "--no-mouse");
    assert_false(terminal->mouse_reported);
    press("m");
    await(SCREEN, "mouse on");
    assert_true(terminal->mouse_reported);
}

static void answers_name_the_stop_and_the_slot_that_were_meant(void **state) {
    (void)state;
    view("count.s5a", "name count = U[1]\n" COUNT_TO_3, "--step 12");
    press(":break 8" ENTER ":break 12" ENTER ":break 8" ENTER);
    await(SCREEN, "breakpoint 1 at line 8");
    press(":watch count" ENTER);
    await(SCREEN, "watch 3 on count");
    press(":who U[1]" ENTER);
    await(SCREEN, "that wrote count");
}

static void a_breakpoint_on_loaded_code_fires_before_its_first_step(void **state) {
    (void)state;
    assert_output("echo 'int = U; int = U | U' | setscope convert --lang s5a -o two.s5b -", "");
    view("load.s5a", "C = {code} | U[0]\nU = U | U\nU[1] = C[0] | C[0]\n",
         "--input two.s5b --step 1");
    press(":break <code 1>:2" ENTER);
    await(SCREEN, "breakpoint 1 at <code 1>:2");
    go("c", 2);
    go("c", 4);
    press("c");
    await_step("finished", 7);
    go("C", 4);
}

static void a_files_name_may_have_if_in_it(void **state) {
    (void)state;
    view("what if not.s5a", COUNT_TO_3, "--break 'what if not.s5a:7 if U[1] > 1'");
    go("c", 11);
}

#define STAIRS                                                                      \
    "proc stairs(n)\nvar below\nif n == 0\nreturn 0\nend\nbelow := stairs(n - 1)\n" \
    "return below + n\nend\nprint stairs(3)\nprint \"done\"\n"

static void up_and_down_choose_a_frame_until_a_motion(void **state) {
    (void)state;
    view("stairs.s5a", STAIRS, "--break 'stairs if n == 0'");
    press("c");
    await(SCREEN, "breakpoint 1 on stairs if n == 0");
    press(":up 2" ENTER);
    await("Calls", "▷ stairs(n=2)");
    await("Source", "▷ 6");
    await(SCREEN, "as seen by stairs(n=2)");
    press(":down" ENTER ":print n" ENTER);
    await(SCREEN, "n = 1");
    press(":up 9" ENTER ":up" ENTER);
    await(SCREEN, "this is the outermost frame");
    press("s");
    await_gone(SCREEN, "▷");
}

static void up_chooses_the_callers_call_and_not_its_loop(void **state) {
    (void)state;
    view("walk.s5a",
         "proc walk(d)\nfor k from 1 to d\nwalk(d - 1)\nend\nreturn 7\nend\nprint walk(2) + 1\n",
         "--break 'walk if d == 0'");
    press("c");
    await(SCREEN, "breakpoint 1 on walk");
    press(":delete 1" ENTER ":up 2" ENTER);
    await(SCREEN, "in walk(d=2)");
    await("Source", "▷ 3");
    press(":down" ENTER);
    await(SCREEN, "in walk(d=1)");
    press(":up" ENTER "f");
    await(SCREEN, "The call returned 7");
    press(":bt" ENTER);
    await(SCREEN, "the Calls pane shows the stack");
}

static void the_cursor_in_calls_chooses_the_frame_that_f_leaves(void **state) {
    (void)state;
    view("stairs.s5a", STAIRS, "--break 4");
    press("c");
    await("Calls", "▶ stairs(n=0)");
    focus("Calls");
    press("jj:print n" ENTER);
    await(SCREEN, "n = 2");
    press("f");
    await("Calls", "▶ stairs(n=3)");
}

static void a_breakpoint_flag_says_when_it_leaves_its_proc(void **state) {
    (void)state;
    write_text("stairs.s5a", STAIRS);
    launch("exec setscope --break 8 stairs.s5a", "it has left stairs for main");
}

#define MOVED_PROCS                                                                        \
    "var total\nproc ev(n)\nif n == 0\nreturn 1\nend\nreturn od(n - 1)\nend\nproc od(n)\n" \
    "total += 1\nreturn ev(n - 1)\nend\nint := ev(4)\n"

static void source_has_the_authors_order_and_counts_only_statements(void **state) {
    (void)state;
    view("moved.s5a", MOVED_PROCS, "--break 9");
    press(":list" ENTER);
    await("Breakpoints", "line 9~total += 1");
    press(":delete all" ENTER "jb:list" ENTER);
    await("Breakpoints", "line 1~var total");
    press(":delete all" ENTER "#c");
    await("Source", "3 3×~if n == 0");
    await("Source", "5 end");
}

static void a_watch_says_when_it_is_no_longer_for_one_call(void **state) {
    (void)state;
    view("moved.s5a", MOVED_PROCS, "--break 9");
    press("c");
    await(SCREEN, "breakpoint 1 at line 9");
    press(":watch n" ENTER ":keep kept" ENTER);
    await(SCREEN, "Watches will be on every call");
    press("iint := 4" ENTER);
    await(SCREEN, "watch 2 is now on every call");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(up_and_down_choose_a_frame_until_a_motion),
        SCREEN_TEST(up_chooses_the_callers_call_and_not_its_loop),
        SCREEN_TEST(the_cursor_in_calls_chooses_the_frame_that_f_leaves),
        SCREEN_TEST(a_breakpoint_flag_says_when_it_leaves_its_proc),
        SCREEN_TEST(a_breakpoint_stops_both_ways_and_survives_a_restart),
        SCREEN_TEST(a_breakpoint_can_have_a_condition),
        SCREEN_TEST(a_breakpoint_on_io_stops_at_each_write),
        SCREEN_TEST(a_watch_stops_when_its_node_changes),
        SCREEN_TEST(stops_can_be_listed_and_removed),
        SCREEN_TEST(w_goes_back_to_the_last_write_however_it_was_made),
        SCREEN_TEST(source_can_show_how_often_each_instruction_ran),
        SCREEN_TEST(search_finds_each_match_in_source),
        SCREEN_TEST(search_finds_an_event_and_enter_goes_to_its_step),
        SCREEN_TEST(a_long_search_shows_progress_and_can_be_cancelled),
        SCREEN_TEST(a_changed_file_is_noticed_and_reloaded),
        SCREEN_TEST(the_timeline_marks_output_and_hits_and_can_be_clicked),
        SCREEN_TEST(the_mouse_focuses_folds_scrolls_and_sets_breakpoints),
        SCREEN_TEST(the_mouse_can_be_turned_off),
        SCREEN_TEST(answers_name_the_stop_and_the_slot_that_were_meant),
        SCREEN_TEST(a_breakpoint_on_loaded_code_fires_before_its_first_step),
        SCREEN_TEST(a_files_name_may_have_if_in_it),
        SCREEN_TEST(source_has_the_authors_order_and_counts_only_statements),
        SCREEN_TEST(a_watch_says_when_it_is_no_longer_for_one_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
