/* Files that are missing, damaged, mislabelled, or hold text that a terminal would obey. */
#include "programs.h"
#include "shell.h"

#include <string.h>

static const char *const readers[] = {"run", "trace", "check", "convert --to s5a", "snapshot"};

static void assert_all_refuse(const char *path, const char *words) {
    for (size_t i = 0; i < LENGTH(readers); i++) {
        const Result *result = shell("setscope %s %s", readers[i], path);
        assert_contains(result->err, words);
        assert_string_equal(result->out, "");
        assert_int_equal(result->status, 1);
    }
}

static void a_missing_file_or_a_folder_is_named(void **state) {
    (void)state;
    assert_all_refuse("absent.s5", "absent.s5: error: cannot read: No such file");
    assert_all_refuse("hello", "hello: error: cannot read"); /* though s5/hello is built in */
    assert_output("mkdir lib.s5", "");
    assert_all_refuse("lib.s5", "lib.s5: error: cannot read: it is a folder");
}

static void text_and_binary_are_told_by_content(void **state) {
    (void)state;
    write_text("text.s5b", "\n" PRINT_2);
    assert_output("setscope run text.s5b", "2\n");
    assert_output("setscope convert --to s5b text.s5b >binary.s5 && setscope run binary.s5", "2\n");
}

static void a_damaged_binary_names_the_byte(void **state) {
    (void)state;
    write_text("damaged.s5b", "\xA0\xA3\xA2\xF9");
    assert_all_refuse("damaged.s5b", "byte 2");
    write_bytes("cut.s5", "\xFF\xFES\0e\0t", 7);
    assert_all_refuse("cut.s5", "UTF-16");
}

static void a_file_in_another_language_is_pointed_out(void **state) {
    (void)state;
    write_text("hello.txt", "set ! H\nset ! I\n");
    assert_all_refuse("hello.txt", "--lang");
    assert_output("setscope run --lang set hello.txt", "HI");
    write_text("notation.s5", "U = U | U\n");
    assert_all_refuse("notation.s5", "s5a");

    write_text("two.s5", PRINT_2);
    write_text("hello.set", "set ! H\n");
    assert_all_refuse("two.s5 hello.set", "hello.set: error: this file is in Set");
    assert_complains("setscope convert --to s5 hello.set", 1, "Set");
    assert_complains("setscope run -p hello.set", 1, "Set");
    assert_complains("setscope run -c hello.set", 1, "Set");
}

/* Clears the screen, rings, and sets a colour through the one-character form of CSI. */
#define HOSTILE        \
    "\33[2J\a\xC2\x9B" \
    "31m"

static void assert_harmless(const char *text) {
    for (const char *at = text; *at; at++)
        if (((unsigned char)*at < ' ' && *at != '\n') || *at == 0x7F || !strncmp(at, "\xC2\x9B", 2))
            fail_msg("control character 0x%02X at byte %td", (unsigned char)*at, at - text);
}

static void assert_shown_harmlessly(const char *arguments) {
    const Result *result = shell("setscope %s 2>&1", arguments);
    assert_contains(result->out, "[2J");
    assert_harmless(result->out);
}

static void no_control_sequence_reaches_a_diagnostic(void **state) {
    (void)state;
    write_text("word.s5", "Set " HOSTILE "\n");
    write_text("word.s5a", "U = " HOSTILE "\n");
    write_text("word.set", "set " HOSTILE "\n");
    write_text("word.hsl", "main = " HOSTILE "\n");
    write_text("word.toi", HOSTILE "\n");
    write_text("word.35", HOSTILE "(\n");
    write_text(HOSTILE, SUB(C, "-- " HOSTILE "\n" READ_SLOT_4) CALL(C));
    write_text("echo.s5", ECHO_INT);
    write_text("echo.35", "@#");
    static const char *const commands[] = {
        "run word.s5",
        "run word.s5a",
        "run word.set",
        "run word.hsl",
        "run word.toi",
        "run word.35",
        "run '" HOSTILE "'",
        "run 'absent" HOSTILE "'",
        "run echo.s5 <word.toi",
        "run echo.35 <word.toi",
        "run '--" HOSTILE "'",
        "run --lang '" HOSTILE "'",
        "explain '" HOSTILE "'",
        "convert -o 'absent/" HOSTILE ".s5' echo.s5",
        "snapshot --watch '" HOSTILE "' echo.s5",
    };
    for (size_t i = 0; i < LENGTH(commands); i++)
        assert_shown_harmlessly(commands[i]);
}

static void no_control_sequence_reaches_a_trace_or_a_snapshot(void **state) {
    (void)state;
    write_text(HOSTILE ".35", "`" HOSTILE "`27$");
    write_text(HOSTILE ".s5", "-- title: " HOSTILE "\n" ECHO_BYTE);
    assert_shown_harmlessly("trace '" HOSTILE ".35'");
    assert_shown_harmlessly("trace --json '" HOSTILE ".35'");
    assert_shown_harmlessly("trace '" HOSTILE ".s5' <'" HOSTILE ".s5'");
    assert_shown_harmlessly("snapshot --step 3 '" HOSTILE ".35'");
    assert_shown_harmlessly("snapshot '" HOSTILE ".s5'");
    assert_shown_harmlessly("snapshot --step 3 -o a.svg '" HOSTILE ".35' && cat a.svg");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_missing_file_or_a_folder_is_named),
        SHELL_TEST(text_and_binary_are_told_by_content),
        SHELL_TEST(a_damaged_binary_names_the_byte),
        SHELL_TEST(a_file_in_another_language_is_pointed_out),
        SHELL_TEST(no_control_sequence_reaches_a_diagnostic),
        SHELL_TEST(no_control_sequence_reaches_a_trace_or_a_snapshot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
