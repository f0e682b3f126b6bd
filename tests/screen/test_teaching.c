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
    assert_in_range(lessons.gl_pathc, 10, 12);
    for (size_t i = 0; i < lessons.gl_pathc; i++) {
        char command[1024];
        snprintf(command, sizeof command, "echo 5 | setscope lessons%s",
                 strrchr(lessons.gl_pathv[i], '/'));
        launch(command, "Lesson");
        press("1");
        await(SCREEN, "Source~Sets");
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

static void the_list_shows_what_was_answered_and_not_what_was_skipped(void **state) {
    (void)state;
    launch("exec setscope lessons/1-u-and-c", "Diagram");
    press("cL");
    await(SCREEN, "U and C the two sets");
    press(ENTER "s" ENTER "2" ENTER);
    await("Lesson", "Right");
    press("q");
    await_clean_exit(0);
    assert_output("cat .local/state/setscope/progress",
                  "setscope progress 1\nlessons/1-u-and-c.s5a 1000\n");
    write_text(
        ".local/state/setscope/progress",
        "setscope progress 1\n\1?\nlessons/1-u-and-c.s5a 1110\nlessons/2-operations.s5a 10x\n");
    launch("exec setscope", "U and C 3/4");
    press(ENTER "c" ENTER "U = U | U" ENTER);
    await("Lesson", "Done");
    press(ESC);
    await(SCREEN, "r restart");
    press("q");
    await(SCREEN, "unsaved~Quit anyway");
    press("nL");
    await(SCREEN, "U and C ✓ done");
}

static void a_teachers_own_lesson_stays_done_when_it_changes(void **state) {
    (void)state;
    view("mine.s5a", "-- lesson: Mine\n-- ask: length\nU = U | U\n", "");
    press("A2" ENTER);
    await(SCREEN, "Lesson ✓ done");
    press("q");
    await_clean_exit(0);
    view("mine.s5a", "-- lesson: Mine\n-- ask: length\nU = U | U\n-- ask: length\nU = U | U\n", "");
    press("A2" ENTER);
    await(SCREEN, "Lesson 1/2 (with earlier sittings, ✓ done)");
}

static void progress_that_cannot_be_kept_gets_one_warning(void **state) {
    (void)state;
    assert_output(
        "mkdir -p later/setscope; echo setscope progress 2 >later/setscope/progress; touch plain",
        "");
    static const char *const folders[] = {"plain", "later"};
    for (size_t i = 0; i < LENGTH(folders); i++) {
        char command[128];
        snprintf(command, sizeof command, "XDG_STATE_HOME=$PWD/%s setscope lessons/3-numbers",
                 folders[i]);
        launch(command, "Diagram");
        press(ENTER "1" ENTER);
        await(SCREEN, "warning: your progress is not kept");
        go("A2" ENTER, 2);
        await("Lesson", "Right");
        await_gone(SCREEN, "warning");
        press("q");
        await_clean_exit(0);
    }
    assert_output(
        "setscope snapshot --keys 'A1\\n' lessons/3-numbers >/dev/null; setscope record --keys "
        "'A1\\n' -o a.cast lessons/3-numbers; test ! -e .local && cat later/setscope/progress",
        "setscope progress 2\n");
}

static void a_slot_can_be_picked(void **state) {
    (void)state;
    launch("exec setscope --step 14 s5/showcase", "land?");
    press(ENTER RIGHT RIGHT);
    await(SCREEN, "answer> U[1]");
    click(find("speak"));
    await(SCREEN, "answer> U[5]");
    press(ENTER);
    await("Lesson", "Right");
}

static void typed_input_is_kept(void **state) {
    (void)state;
    view("a.s5a", "C = byte | U[0]\nC = byte | U[0]\nint = C\n", "");
    press("2s");
    await(TOP_LINE, "waiting");
    go("\"é" ENTER, 1);
    press(ESC);
    listen_for(100);
    press(":keep work" ENTER);
    await(SCREEN, "kept");
    press("q");
    await_clean_exit(0);
    launch("exec setscope --commands work a.s5a", "Diagram");
    await_step("paused", 1);
    press("c");
    await(SCREEN, "out: 195");
}

static void progress_is_read_however_it_was_saved(void **state) {
    (void)state;
    static const char *const savings[] = {"{ printf '\\357\\273\\277'; cat; }", "tr '\\n' '\\r'",
                                          "iconv -t UTF-16"};
    write_text("plain", "setscope progress 1\nlessons/1-u-and-c.s5a 1110\n");
    for (size_t i = 0; i < LENGTH(savings); i++) {
        shell("mkdir -p .local/state/setscope; %s <plain >.local/state/setscope/progress",
              savings[i]);
        launch("exec setscope", "U and C 3/4");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(with_no_file_a_list_leads_to_the_lessons),
        SCREEN_TEST(each_lesson_runs_to_its_end),
        SCREEN_TEST(the_demo_runs_to_its_end_with_no_input),
        SCREEN_TEST(comments_are_narrated_at_the_step_they_belong_to),
        SCREEN_TEST(a_snapshot_is_the_real_screen),
        SCREEN_TEST(the_list_shows_what_was_answered_and_not_what_was_skipped),
        SCREEN_TEST(progress_that_cannot_be_kept_gets_one_warning),
        SCREEN_TEST(a_teachers_own_lesson_stays_done_when_it_changes),
        SCREEN_TEST(a_slot_can_be_picked),
        SCREEN_TEST(typed_input_is_kept),
        SCREEN_TEST(progress_is_read_however_it_was_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
