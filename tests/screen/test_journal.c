/* Typed work outlives a crash or a hang-up. */
#include "user.h"

#include <signal.h>

#define JOURNALS ".local/state/setscope/journals"
#define OFFER ":recover brings it back"
#define FOUR_SLOTS "U = U | U\nU = U | U\n"

static void end_by(int signal) {
    kill(terminal->child, signal);
    assert_int_equal(await_exit(), 128 + signal);
}

static void enter(const char *keys, const char *answer) {
    press(keys);
    press(ENTER);
    await(SCREEN, answer);
}

static void assert_journals(const char *count) {
    assert_output("ls -A " JOURNALS " 2>/dev/null | wc -l | tr -d ' \\n'", count);
}

/* Opens the program, types a line, and is killed. */
static void leave_behind(const char *command, const char *line) {
    launch(command, "quit");
    press("i");
    enter(line, "finished");
    end_by(SIGKILL);
}

static void lines_names_and_stops_come_back_after_any_signal(void **state) {
    (void)state;
    static const int signals[] = {SIGKILL, SIGABRT, SIGHUP};
    for (size_t i = 0; i < LENGTH(signals); i++) {
        write_text("a.s5a", FOUR_SLOTS);
        launch("ulimit -c 0; exec setscope a.s5a", "quit");
        press("i:name count U[1]" ENTER "sub U[2]" ENTER "int = count" ENTER "end" ENTER);
        await_step("finished", 3);
        press(":name spare U[3]" ENTER ":break a.s5a:2" ENTER ":break 3 if count == 0" ENTER);
        enter(":watch spare", "watch 3");
        end_by(signals[i]);

        launch("exec setscope \"$PWD\"/./a.s5a", OFFER);
        enter(":recover", "recovered");
        enter(":list", "breakpoint 1 at~a.s5a:2");
        await(SCREEN, "breakpoint 2 at~<live>:3 if count == 0");
        await(SCREEN, "watch 3 on spare");
        enter(":save", "saved /~a.s5a");
        assert_output("cat a.s5a", FOUR_SLOTS
                      "name count = U[1]\nsub U[2]\nint = count\nend\nname spare = U[3]\n");
        press("q");
        await_clean_exit(0);
        assert_journals("0");
    }
}

static void a_closed_window_keeps_an_unfinished_block(void **state) {
    (void)state;
    launch("trap '' HUP; exec setscope --live", "live>");
    enter("sub" ENTER "int = U", "So far: sub; int = U");
    terminal_hang_up();
    assert_in_range(await_exit(), 0, 1);
    launch("exec setscope", "press i, and then type :recover");
    press("i");
    await(SCREEN, OFFER);
    enter(":recover", "...>");
    enter("end; call", "out 1");
}

/* The file that it uses is so slow to load that the process is killed in the midst of the line. */
static void the_line_that_was_loading_comes_back_to_the_prompt(void **state) {
    (void)state;
    assert_output("{ printf 'C = 0x'; head -c 400000 /dev/zero | tr '\\0' f; } >slow.s5a", "");
    launch("exec setscope --live", "live>");
    press(PASTE("U = U | U\nuse \"slow.s5a\"\nint = U\n"));
    await(SCREEN, "loading…");
    end_by(SIGKILL);
    launch("exec setscope --live", OFFER);
    enter(":recover", "live> use \"slow.s5a\"");
    await("Source", "U = U | U");
    enter(CTRL_U "U = U | U", "out 4");
}

static void a_line_that_never_ends_comes_back_unrun(void **state) {
    (void)state;
    launch("exec setscope --live", "live>");
    enter("while 1; end", "running");
    end_by(SIGKILL);
    launch("exec setscope --live", OFFER);
    enter(":recover", "have not run yet");
    await("Source", "while 1");
    await_step("paused", 0);
}

static void a_journal_waits_until_it_is_recovered_or_discarded(void **state) {
    (void)state;
    leave_behind("exec setscope s5/forty-two", "C = 11");
    leave_behind("exec setscope s5/forty-two", "C = 22");
    leave_behind("exec setscope s5/forty-two", "C = 33");
    launch("exec setscope s5/forty-two", OFFER);
    press("bq");
    await_clean_exit(0);
    launch("exec setscope s5/hello", "quit");
    enter(":recover", "no typed work");
    assert_journals("3");
    assert_output("find .local ! -perm 700 ! -perm 600", "");

    launch("exec setscope s5/forty-two", OFFER);
    enter(":discard", "discarded");
    enter(":recover", "recovered");
    await(SCREEN, OFFER);
    enter(":recover" ENTER ":list", "There are none");
    end_by(SIGKILL);
    assert_output("grep -h ^line " JOURNALS "/*", "line C = 11\nline C = 22\n");
}

static void a_screen_that_is_still_open_keeps_its_journal(void **state) {
    (void)state;
    write_text("a.s5a", FOUR_SLOTS);
    launch("exec setscope a.s5a", "quit");
    enter("iC = U", "finished");
    terminal_set_aside();
    launch("exec setscope a.s5a", "quit");
    enter(":recover", "no typed work");
    enter("iint = U", "finished");
    assert_journals("2");
    press(":quit!" ENTER);
    await_clean_exit(0);
    end_set_aside();
    launch("exec setscope a.s5a", OFFER);
    enter(":recover", "recovered");
    await("Source", "C = U");
}

static void lines_that_no_longer_load_wait_at_the_prompt(void **state) {
    (void)state;
    view("a.s5a", "var n\nn := 1\nn := 2\n", "");
    enter(":break 3" ENTER "iint := 7" ENTER "int := n", "out 2");
    end_by(SIGKILL);
    write_text("a.s5a", "var m\n");
    launch("exec setscope a.s5a", OFFER);
    enter(":recover", "do not load now");
    await(SCREEN, "a.s5a:3");
    await(SCREEN, "changed");
    enter("", "live> int := n");
    await("I/O", "out 7");
    enter("\177m", "out 0");
}

static void nothing_is_left_when_nothing_would_be_lost(void **state) {
    (void)state;
    view("a.s5a", FOUR_SLOTS, "--break 2");
    go("s", 1);
    assert_journals("0");
    enter(":delete all" ENTER "iC = U", "finished");
    assert_journals("1");
    enter(":save", "saved a.s5a");
    assert_journals("0");
    launch("exec setscope lessons/1-u-and-c", "quit");
    enter(":break 20", "breakpoint 1");
    assert_journals("1");
    press("]");
    await(TOP_LINE, "2-operations");
    assert_journals("0");
}

static void snapshot_and_record_neither_keep_nor_touch_a_journal(void **state) {
    (void)state;
    assert_output("setscope snapshot --keys 'biC = U\\n' s5/hello >screen;"
                  "setscope record --keys 'biC = U\\n' -o a.cast s5/hello; test ! -e .local",
                  "");
    leave_behind("exec setscope s5/hello", "C = U");
    assert_lacks(shell("setscope snapshot --keys ':discard\\n' s5/hello")->out, "discarded");
    write_text("work", ":discard\n");
    assert_complains("setscope snapshot --commands work s5/hello", 1, "is refused");
    assert_journals("1");
}

static void a_later_versions_journal_is_left_alone(void **state) {
    (void)state;
    leave_behind("exec setscope s5/hello", "C = U");
    assert_output("for f in " JOURNALS "/*; do echo '# setscope journal, version 12' >$f; done",
                  "");
    launch("exec setscope s5/hello", "quit");
    enter(":discard", "no typed work");
    assert_journals("1");
}

#define HOMEWORK "exec setscope lessons/12-homework"

/* Passes two questions, and opens the prompt of the task that follows them in mid-lesson. */
static void begin_homework(void) {
    launch(HOMEWORK, "Lesson");
    enter("nnnnnn" ENTER "b", "Right");
    enter(ENTER "5", "2/5");
    enter("n", "live>");
}

static void answers_and_a_tasks_lines_come_back_to_their_exercises(void **state) {
    (void)state;
    for (int has_left_task = 0; has_left_task < 2; has_left_task++) {
        begin_homework();
        enter("call **pet", "Done");
        if (has_left_task) {
            press(ESC);
            await_gone(SCREEN, "live>");
        }
        end_by(SIGKILL);
        launch(HOMEWORK, OFFER);
        enter(":recover", "recovered");
        enter(":hand-in! ada.txt", "3 of 5 passed");
        assert_output("grep '^[qt]' ada.txt", "question 1: b\nquestion 2: 5\ntask 3: call **pet\n");
        assert_journals("0");
        press("q");
        await_clean_exit(0);
    }
}

static void an_unfinished_block_does_not_come_back_at_the_lessons_end(void **state) {
    (void)state;
    begin_homework();
    enter("sub U[4]", "...>");
    end_by(SIGKILL);
    launch(HOMEWORK, OFFER);
    enter(":recover", "waits at the live prompt");
    await("Lesson", "Task: Call the method");
    enter("", "live> sub U[4]");
}

static void recovering_over_a_hand_in_repeats_no_line(void **state) {
    (void)state;
    write_text("a.s5a", "-- lesson: A\nU = U\n-- task: Grow.\n-- until: len(U) == 4\n");
    launch("exec setscope a.s5a", "Lesson");
    enter("iU = U | U" ENTER ":hand-in ada.txt", "0 of 1 passed");
    enter("U = U | U", "Done");
    end_by(SIGKILL);
    launch("exec setscope a.s5a ada.txt", OFFER);
    enter(":recover", "recovered");
    enter(":hand-in", "1 of 1 passed");
    assert_output("grep -c 'U = U' ada.txt", "2\n");
}

static void answers_outlast_an_edit_of_the_lesson_or_else_their_journal_stays(void **state) {
    (void)state;
    write_text("a.s5a", "-- lesson: A\n-- question: Two?\n-- ask: length\nU = U | U\n");
    launch("exec setscope a.s5a", "Two?");
    enter("A2", "Right");
    end_by(SIGKILL);
    write_text("a.s5a", "-- lesson: A\nU = U | U\n");
    launch("exec setscope a.s5a", OFFER);
    enter(":recover", "but not the answers");
    press("q");
    await_clean_exit(0);
    write_text("a.s5a", "-- lesson: A\n-- question: How many?\n-- ask: length\nU = U | U\n");
    launch("exec setscope a.s5a", OFFER);
    enter(":recover", "recovered");
    enter(":hand-in ada.txt", "1 of 1 passed");
    assert_complains("setscope snapshot a.s5a ada.txt ada.txt", 2, "both hand-ins");
}

static void a_journal_that_cannot_be_written_gets_one_warning(void **state) {
    (void)state;
    write_text("plain", "");
    launch("XDG_STATE_HOME=$PWD/plain exec setscope --live", "live>");
    enter("U = U | U", "warning: a journal of what you type is not kept");
    enter("int = U", "out 2");
    await_gone(SCREEN, "warning");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(lines_names_and_stops_come_back_after_any_signal),
        SCREEN_TEST(a_closed_window_keeps_an_unfinished_block),
        SCREEN_TEST(the_line_that_was_loading_comes_back_to_the_prompt),
        SCREEN_TEST(a_line_that_never_ends_comes_back_unrun),
        SCREEN_TEST(a_journal_waits_until_it_is_recovered_or_discarded),
        SCREEN_TEST(a_screen_that_is_still_open_keeps_its_journal),
        SCREEN_TEST(lines_that_no_longer_load_wait_at_the_prompt),
        SCREEN_TEST(nothing_is_left_when_nothing_would_be_lost),
        SCREEN_TEST(snapshot_and_record_neither_keep_nor_touch_a_journal),
        SCREEN_TEST(a_later_versions_journal_is_left_alone),
        SCREEN_TEST(answers_and_a_tasks_lines_come_back_to_their_exercises),
        SCREEN_TEST(an_unfinished_block_does_not_come_back_at_the_lessons_end),
        SCREEN_TEST(recovering_over_a_hand_in_repeats_no_line),
        SCREEN_TEST(answers_outlast_an_edit_of_the_lesson_or_else_their_journal_stays),
        SCREEN_TEST(a_journal_that_cannot_be_written_gets_one_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
