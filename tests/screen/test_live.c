/* The live prompt, and saving what was typed without losing anything else. */
#include "user.h"

#define HAND_WRITTEN "grow 3\nname count = U[1]\nprint \"Hi\\n\"\ncount = 42\n"

static void enter_live(const char *line, long step) {
    press(line);
    press(ENTER);
    await_step("finished", step);
}

static void leave_live(void) {
    await(SCREEN, " live>");
    press(ESC);
    await_gone(SCREEN, " live>");
    await(SCREEN, "? help");
}

static void the_live_prompt_builds_a_program_from_nothing(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    enter_live("U = U | U", 1);
    enter_live("Set sets " U " " U " set " U, 2);
    await("Sets", "U~ 4");
    enter_live("undo", 1);
    await("Sets", "U~ 2");
    press("sub" ENTER "int = U" ENTER);
    enter_live("end", 2);
    enter_live("call", 4);
    await("I/O", "out 2");
    press(":save mine.s5a" ENTER);
    await(SCREEN, "saved mine.s5a");
    press(":quit" ENTER);
    await_clean_exit(0);
    assert_output("setscope run mine.s5a", "2\n");
}

static void a_slip_is_left_to_mend(void **state) {
    (void)state;
    view("two.s5", DOUBLE_U, "");
    press("iint = U |" ENTER);
    await(SCREEN, "expected");
    await(SCREEN, "live> int = U |");
    enter_live(" U", 2);
    await("I/O", "out 4");
    press("C = U[9]" ENTER);
    await(SCREEN, "out of bounds");
    await(SCREEN, "live> C = U[9]");
    enter_live("\177\1771]", 3);
}

static void quitting_with_unsaved_lines_asks_first(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    enter_live("U = U | U", 1);
    leave_live();
    press("q");
    await(SCREEN, "unsaved~(y/n)");
    press("n");
    await_gone(SCREEN, "(y/n)");
    await("Source", "U = U | U");
    press(CTRL_C);
    await(SCREEN, "unsaved~(y/n)");
    press("y");
    await_clean_exit(0);
}

static void a_look_at_the_list_leaves_the_lines_unsaved(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    enter_live("U = U | U", 1);
    leave_live();
    press("L");
    await(SCREEN, "(y/n)");
    press("y");
    await(SCREEN, "Lessons");
    press(ESC);
    await("Source", "U = U | U");
    press("q");
    await(SCREEN, "unsaved~(y/n)");
}

static void a_line_is_not_blamed_for_the_files_error(void **state) {
    (void)state;
    view("bad.s5a", "U = U | U\nC = U[9]\n", "");
    press("iC = U" ENTER);
    await(SCREEN, "line 2, before");
}

static void a_failed_block_comes_back_at_its_last_line(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    press("sub -- my own" ENTER "int = U" ENTER "end; call U[9]" ENTER);
    await(SCREEN, "out of bounds");
    await(SCREEN, "> end; call U[9]");
    enter_live(CTRL_U "end; call", 3);
    await("I/O", "out 1");
}

static void undo_takes_back_the_input_too(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    press("int = int | U[0]" ENTER);
    await_step("waiting for input", 0);
    enter_live("5", 1);
    enter_live("undo", 0);
    press("int = int | U[0]" ENTER);
    await_step("waiting for input", 0);
}

static void save(const char *command, const char *answer) {
    press(command);
    press(ENTER);
    await(SCREEN, answer);
}

static void saving_keeps_the_authors_text(void **state) {
    (void)state;
    view("mine.s5a", HAND_WRITTEN, "");
    save(":name spare U[3]" ENTER ":save", "saved mine.s5a");
    assert_output("cat mine.s5a", HAND_WRITTEN "name spare = U[3]\n");

    view("windows.s5a", "grow 3\r\n", "");
    save(":name spare U[3]" ENTER ":save", "saved windows.s5a");
    assert_output("tr -d '\\r' <windows.s5a", "grow 3\nname spare = U[3]\n");
}

static void a_name_holds_from_where_it_was_given(void **state) {
    (void)state;
    view("mine.s5a", "U = U | U\nname count = U[1]\n", "");
    enter_live("icount = U", 2);
    press(":name total U[1]" ENTER);
    await("Sets", "[1] total");
    enter_live("int = total", 3);
    save(":save", "saved mine.s5a");
    assert_output("setscope run mine.s5a", "2\n");
}

static void saving_spares_edits_that_did_not_load(void **state) {
    (void)state;
    view("mine.s5a", HAND_WRITTEN, "");
    write_text("mine.s5a", "an hour of edits (\n");
    press("R");
    await(SCREEN, "Not reloaded");
    save(":save", "mine.s5a has changed on disk");
    assert_output("cat mine.s5a", "an hour of edits (\n");
    save(":save!", "saved mine.s5a");
    assert_output("cat mine.s5a", HAND_WRITTEN);
}

static void saving_spares_other_files_and_later_edits(void **state) {
    (void)state;
    write_text("other.s5a", HAND_WRITTEN);
    launch("exec setscope --live", "live>");
    enter_live("U = U | U", 1);
    save(":save other.s5a", "other.s5a exists");
    save(":save mine.s5a", "saved mine.s5a");
    assert_output("echo 'int = U' >>mine.s5a", "");
    enter_live("C = U", 2);
    save(":save", "mine.s5a has changed on disk");
    assert_output("cat other.s5a mine.s5a", HAND_WRITTEN "U = U | U\nint = U\n");
}

static void saving_as_plain_s5_says_what_is_lost(void **state) {
    (void)state;
    view("trip.s5a", "-- buffer: 64\nint@0 = U; int = int@0 | U[0]\n", "");
    save(":save trip.s5", "saved trip.s5");
    await(SCREEN, "-b 64");
}

static void the_prompt_says_that_a_paused_program_will_run_on(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 8");
    press("i");
    await(SCREEN, "first runs to its");
    await(SCREEN, ":print");
}

static void turning_to_the_next_lesson_asks_first(void **state) {
    (void)state;
    launch("exec setscope lessons/1-u-and-c", "quit");
    press("iC = U" ENTER);
    await(TOP_LINE, "finished");
    leave_live();
    press("]");
    await(SCREEN, "unsaved~(y/n)");
}

static void saving_another_language_gets_one_true_message(void **state) {
    (void)state;
    view("a.toi", "7 d", "");
    save(":save x.toi", "Toi cannot be changed here");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(the_live_prompt_builds_a_program_from_nothing),
        SCREEN_TEST(a_slip_is_left_to_mend),
        SCREEN_TEST(quitting_with_unsaved_lines_asks_first),
        SCREEN_TEST(a_look_at_the_list_leaves_the_lines_unsaved),
        SCREEN_TEST(a_line_is_not_blamed_for_the_files_error),
        SCREEN_TEST(a_failed_block_comes_back_at_its_last_line),
        SCREEN_TEST(undo_takes_back_the_input_too),
        SCREEN_TEST(saving_keeps_the_authors_text),
        SCREEN_TEST(a_name_holds_from_where_it_was_given),
        SCREEN_TEST(saving_spares_edits_that_did_not_load),
        SCREEN_TEST(saving_spares_other_files_and_later_edits),
        SCREEN_TEST(saving_as_plain_s5_says_what_is_lost),
        SCREEN_TEST(the_prompt_says_that_a_paused_program_will_run_on),
        SCREEN_TEST(turning_to_the_next_lesson_asks_first),
        SCREEN_TEST(saving_another_language_gets_one_true_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
