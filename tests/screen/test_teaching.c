/* The list of examples, lessons, the live prompt, and snapshots. */
#include "user.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void with_no_file_a_list_leads_to_the_lessons(void **state) {
    (void)state;
    launch("exec setscope", "Lessons");
    await(SCREEN, "▶~U and C");
    go("j" ENTER, 0);
    await(TOP_LINE, "2-operations");
    press("]");
    await(TOP_LINE, "3-numbers");
    press("L");
    await(SCREEN, "Lessons");
    press("G");
    await(SCREEN, "Toi");
    press("q");
    await_clean_exit(0);
}

static void each_lesson_runs_to_its_end(void **state) {
    (void)state;
    glob_t lessons;
    assert_int_equal(glob(SOURCE_FOLDER "/examples/lessons/*", 0, NULL, &lessons), 0);
    assert_in_range(lessons.gl_pathc, 6, 8);
    for (size_t i = 0; i < lessons.gl_pathc; i++) {
        char command[1024];
        snprintf(command, sizeof command, "echo 5 | setscope lessons%s",
                 strrchr(lessons.gl_pathv[i], '/'));
        launch(command, "Source~Sets");
        await(SCREEN, "I/O~Value");
        press("c");
        await_gone(TOP_LINE, "paused");
        await(SCREEN, "r restart");
        press("q");
        await_clean_exit(0);
    }
    globfree(&lessons);
}

static void the_demo_runs_to_its_end_with_no_input(void **state) {
    (void)state;
    launch("exec setscope s5/showcase", "quit");
    press("c");
    await(TOP_LINE, "finished");
}

static void comments_are_narrated_at_the_step_they_belong_to(void **state) {
    (void)state;
    view("mine.s5a",
         "-- lesson: Mine\n\n-- First we double.\nU = U | U\n"
         "-- Then we print.\nint = U\n-- That is all.\n",
         "");
    await("Lesson", "First we double.");
    go("s", 1);
    await("Lesson", "Then we print.");
    press("s");
    await("Lesson", "That is all.");
    go("r", 0);
    await("Lesson", "First we double.");
}

static void enter_live(const char *line, long step) {
    press(line);
    press(ENTER);
    await_step("finished", step);
}

static void the_live_prompt_builds_a_program_from_nothing(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    enter_live("U = U | U", 1);
    enter_live("Set sets " U " " U " set " U, 2);
    await("Sets", "U~= 4");
    enter_live("undo", 1);
    await("Sets", "U~= 2");
    press("sub" ENTER "int = U" ENTER);
    enter_live("end", 2);
    enter_live("call", 4);
    await("I/O", "out int 2");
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
    await("I/O", "out int 4");
    press("C = U[9]" ENTER);
    await(SCREEN, "out of bounds");
    await(SCREEN, "live> C = U[9]");
    enter_live("\177\1771]", 3);
}

static void quitting_with_unsaved_lines_asks_first(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    enter_live("U = U | U", 1);
    press(ESC "q");
    await(SCREEN, "unsaved~(y/n)");
    press("n");
    await_gone(SCREEN, "(y/n)");
    await("Source", "U = U | U");
    press(CTRL_C);
    await(SCREEN, "unsaved~(y/n)");
    press("y");
    await_clean_exit(0);
}

static void a_snapshot_is_the_real_screen(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 12");
    const Result *result =
        shell("setscope snapshot --size 80x24 --step 12 count.s5a </dev/null | tr -s ' '");
    int rows = 0;
    for (char *row = strtok(result->out, "\n"); row; row = strtok(NULL, "\n"), rows++)
        await(SCREEN, row);
    assert_int_equal(rows, 24);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(with_no_file_a_list_leads_to_the_lessons),
        SCREEN_TEST(each_lesson_runs_to_its_end),
        SCREEN_TEST(the_demo_runs_to_its_end_with_no_input),
        SCREEN_TEST(comments_are_narrated_at_the_step_they_belong_to),
        SCREEN_TEST(the_live_prompt_builds_a_program_from_nothing),
        SCREEN_TEST(a_slip_is_left_to_mend),
        SCREEN_TEST(quitting_with_unsaved_lines_asks_first),
        SCREEN_TEST(a_snapshot_is_the_real_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
