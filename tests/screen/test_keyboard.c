/* Pastes, typing ahead, stray keys, and editing at a prompt. */
#include "user.h"

#include <stdio.h>
#include <string.h>

/* Reads a number, works for some millions of steps, then reads another and prints it. */
#define SLOW                                                                      \
    "grow 5; name n = U[1], goal = U[2]\ngoal = {U[0]}\n"                         \
    "sub U[4]; goal = goal | goal; goal = goal | goal; goal = goal | goal; end\n" \
    "call U[4]; call U[4]; call U[4]; call U[4]; call U[4]; call U[4]\n"          \
    "sub U[3]; n = n | {U[0]}; C = {goal} - {n}; call U[3] if C; end\n"           \
    "C = int | U[0]\ncall U[3]\nint = int | U[0]\n"

static void input_that_is_the_terminal_or_closed_uses_the_prompt(void **state) {
    (void)state;
    static const char *const ways[] = {"--input -", "--input /dev/tty", "<&-"};
    for (size_t i = 0; i < LENGTH(ways); i++) {
        view("echo.s5", ECHO_INT, ways[i]);
        press("c");
        await("I/O", "a number?");
        go(ESC, 0);
        press("q");
        await_clean_exit(0);
    }
}

static void a_paste_at_the_programs_prompt_is_all_input(void **state) {
    (void)state;
    launch("exec setscope s5/cat", "quit");
    press("+++++++ ");
    await(SCREEN, "Type the input");
    press(PASTE("hello\rquick\032\003\r"));
    await("I/O", "out quick");
    await("I/O", "out hello");
}

static void lines_pasted_or_typed_ahead_wait_for_their_read(void **state) {
    (void)state;
    static const char *const ways[] = {PASTE("1\r23\r"), "1\r23\r"};
    for (size_t i = 0; i < LENGTH(ways); i++) {
        view("slow.s5a", SLOW, "");
        press("c");
        await("I/O", "a number?");
        press(ways[i]);
        await("I/O", "out 23");
    }
}

static void a_bad_number_in_a_paste_keeps_the_rest(void **state) {
    (void)state;
    view("echo.s5", ECHO_INT ECHO_INT ECHO_INT, "");
    press("c");
    await("I/O", "a number?");
    press(PASTE("1\r2x\r3\r"));
    await("I/O", "a number? 2x");
    press("\177" ENTER);
    await_step("finished", 3);
    await("I/O", "out 3");
}

static void a_paste_with_no_prompt_is_never_keys(void **state) {
    (void)state;
    view("echo.s5", ECHO_INT, "");
    press(PASTE("quit\r"));
    await(SCREEN, "Input waits for a read: quit");
    await_step("paused", 0);
    press(ESC);
    await(SCREEN, "Ctrl-Y");
    press(":\31");
    await(SCREEN, ":quit");
    press(CTRL_U PASTE("goto 0\rq\r"));
    await(SCREEN, ":goto 0 q");
}

static void a_live_paste_stops_at_its_bad_line(void **state) {
    (void)state;
    static const char *const ways[] = {PASTE("grow 3\rU[1] = 4x2\rU[2] = 7\r"),
                                       "grow 3\rU[1] = 4x2\rU[2] = 7\r"};
    for (size_t i = 0; i < LENGTH(ways); i++) {
        launch("exec setscope --live", "live>");
        press(ways[i]);
        await(SCREEN, "1 more line waits");
        await(SCREEN, "live> U[1] = 4x2");
        assert_lacks(text_of(SCREEN), "U[2] = 7");
        press("\177\1772" ENTER);
        await("Sets", "[1]~42");
        await("Sets", "[2]~7");
    }
}

static void prompts_edit_as_readline_does(void **state) {
    (void)state;
    static const char *const edits[][2] = {
        {"U[1] = 42" ESC "\177sum", "live> U[1] = sum"},
        {ESC "u" ESC "q" ESC "b" ESC "b" ESC "d", "live> U[] = sum"},
        {"\5 \31", "live> U[] = sum 1"},
        {"\27\27\1\31", "live> sum 1U[] ="},
        {"\33[1;5D\24", "live> sum1 U[] ="},
        {UP, "live> grow 3"},
        {DOWN, "live> sum1 U[] ="},
        {"\33[1~\4\13x", "live> x"},
    };
    launch("exec setscope --live", "live>");
    press("grow 3" ENTER);
    await_step("finished", 5);
    for (size_t i = 0; i < LENGTH(edits); i++) {
        press(edits[i][0]);
        await(SCREEN, edits[i][1]);
    }
    await("Source", "grow 3");
}

static void tab_completes_commands_names_and_files(void **state) {
    (void)state;
    assert_output("mkdir folder; touch folder/mine.s5a", "");
    view("a.s5a", "grow 3; name counter = U[1], count_to = U[2]\n", "");
    press(":pri" TAB "cou" TAB);
    await(SCREEN, ":print count");
    press(TAB);
    await(SCREEN, "counter count_to");
    press("e" TAB " ");
    await(SCREEN, ":print counter");
    press(CTRL_U "save! ~/fo" TAB "m" TAB ENTER);
    await(SCREEN, "saved");
    assert_output("head -c 6 folder/mine.s5a", "grow 3");
}

static void no_part_of_a_sequence_acts_as_a_key(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 8");
    for (const char *byte = "\33[C"; *byte; byte++) {
        press((char[]){*byte, '\0'});
        listen_for(40);
    }
    press("\33[[C\33OS\33[1;2R\33]52;c;cXE=\a" ESC "q\23");
    go("s", 9);
}

static void the_keypad_works(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "");
    press("\33Ok\33Ok\33Om");
    await(TOP_LINE, " 8/s");
    go(":\33Oq\33Or\33OM", 12);
}

static void every_notch_of_the_wheel_counts(void **state) {
    (void)state;
    assert_output("seq 50 | sed 's/.*/U = U -- &/' >long.s5a", "");
    launch("exec setscope long.s5a", "quit");
    press("\33[<65;9;5M\33[<65;9;5M\33[<65;9;5Mb");
    await("Source", "● 10 ");
}

static void a_letter_of_another_alphabet_gets_a_word(void **state) {
    (void)state;
    view("two.s5", PRINT_2, "");
    press("ы");
    await(SCREEN, "keyboard layout");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(input_that_is_the_terminal_or_closed_uses_the_prompt),
        SCREEN_TEST(a_paste_at_the_programs_prompt_is_all_input),
        SCREEN_TEST(lines_pasted_or_typed_ahead_wait_for_their_read),
        SCREEN_TEST(a_bad_number_in_a_paste_keeps_the_rest),
        SCREEN_TEST(a_paste_with_no_prompt_is_never_keys),
        SCREEN_TEST(a_live_paste_stops_at_its_bad_line),
        SCREEN_TEST(prompts_edit_as_readline_does),
        SCREEN_TEST(tab_completes_commands_names_and_files),
        SCREEN_TEST(no_part_of_a_sequence_acts_as_a_key),
        SCREEN_TEST(the_keypad_works),
        SCREEN_TEST(every_notch_of_the_wheel_counts),
        SCREEN_TEST(a_letter_of_another_alphabet_gets_a_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
