/* :edit, with shell scripts for editors. */
#include "user.h"

#include <stdio.h>

#define PROGRAM "var x\nx := 1\nprint x\n"

/* It lists its arguments, and then does as `rest` says to the last of them, $file. */
static void write_editor(const char *rest) {
    char script[512];
    snprintf(script, sizeof script,
             "#!/bin/sh\nprintf '[%%s]' \"$@\" >arguments\nfor file; do :; done\n%s\n", rest);
    write_text("editor", script);
    shell("chmod +x editor");
}

static void the_name_is_one_argument_and_the_file_is_reloaded(void **state) {
    (void)state;
    write_text("-it's a \"$b\"; c.s5a", PROGRAM);
    write_editor("test -t 0 && echo 'x := 77' >>\"$file\"");
    launch("VISUAL='./editor -w' EDITOR=false exec setscope -- -it*.s5a </dev/null", "quit");
    press("nnn");
    await(SCREEN, "next: print x");
    press(":edit" ENTER);
    await(SCREEN, "x := 77");
    assert_string_equal(shell("cat arguments")->out, "[-w][+3][./-it's a \"$b\"; c.s5a]");
    press("q");
    await_clean_exit(0);
}

static void an_edit_that_does_not_load_is_opened_at_its_error(void **state) {
    (void)state;
    write_text("a.s5a", PROGRAM);
    write_editor("if grep -q oops a.s5a; then echo 'var y' >a.s5a; else echo oops >>a.s5a; fi");
    launch("VISUAL= EDITOR=./editor exec setscope a.s5a", "quit");
    press(":edit" ENTER);
    await(SCREEN, "Not reloaded");
    press("q");
    await_gone(SCREEN, "Not reloaded");
    press(":edit" ENTER);
    await(SCREEN, "var y");
    assert_string_equal(shell("cat arguments")->out, "[+4][a.s5a]");
}

static void a_failure_is_told_and_the_terminal_restored(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"VISUAL= EDITOR= exec setscope a.s5a", "no editor is set"},
        {"VISUAL=./missing exec setscope a.s5a", "cannot run the editor"},
        {"VISUAL=./editor exec setscope a.s5a", "ended with status 3"},
        {"VISUAL=./editor exec setscope s5/hello", "has no file to edit"},
        {"VISUAL=./editor exec setscope --lang s5a - <a.s5a", "has no file to edit"},
    };
    write_text("a.s5a", PROGRAM);
    write_editor("stty raw -echo; exit 3");
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        launch(rows[i][0], "quit");
        press(":edit" ENTER);
        await(SCREEN, rows[i][1]);
        press("q");
        await_clean_exit(0);
    }
}

static void no_script_starts_an_editor(void **state) {
    (void)state;
    write_text("a.s5a", PROGRAM);
    write_text("commands", "edit\n");
    write_editor("");
    assert_contains(shell("VISUAL=./editor setscope snapshot --keys ':edit\\n' a.s5a")->out,
                    "needs a terminal");
    assert_contains(shell("VISUAL=./editor setscope snapshot --commands commands a.s5a 2>&1")->out,
                    ":edit is refused");
    shell("VISUAL=./editor setscope record --keys ':edit\\n' -o a.cast a.s5a");
    assert_string_equal(shell("ls a*")->out, "a.cast\na.s5a\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(the_name_is_one_argument_and_the_file_is_reloaded),
        SCREEN_TEST(an_edit_that_does_not_load_is_opened_at_its_error),
        SCREEN_TEST(a_failure_is_told_and_the_terminal_restored),
        SCREEN_TEST(no_script_starts_an_editor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
