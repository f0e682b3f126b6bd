/* The list of examples, lessons, and snapshots. */
#include "user.h"

#include <glob.h>
#include <stdio.h>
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
        SCREEN_TEST(a_snapshot_is_the_real_screen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
