/* Help, the version, and what a slip on the command line gets. */
#include "programs.h"
#include "shell.h"

#include <stdio.h>
#include <string.h>

static const char *const commands[] = {"",        "run",   "trace",   "explain",
                                       "convert", "check", "snapshot"};

static void assert_fits_a_terminal(const char *text) {
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1)
        if (strcspn(line, "\n") > 80)
            fail_msg("wider than 80 columns: %.*s", (int)strcspn(line, "\n"), line);
}

static void each_command_has_help_with_an_example(void **state) {
    (void)state;
    static const char *const ways[][2] = {{"", "--help"}, {"", "-h"}, {"help", ""}};
    for (size_t i = 0; i < LENGTH(commands) * LENGTH(ways); i++) {
        const char *command = commands[i / LENGTH(ways)];
        const char *const *way = ways[i % LENGTH(ways)];
        const Result *result = shell("setscope %s %s %s", way[0], command, way[1]);
        assert_int_equal(result->status, 0);
        assert_string_equal(result->err, "");
        char usage[64];
        snprintf(usage, sizeof usage, "setscope %s", command);
        assert_contains(result->out, "\nExample");
        assert_contains(strstr(result->out, "\nExample"), usage);
        assert_memory_equal(result->out + strlen("Usage: "), usage, strlen(usage));
        assert_fits_a_terminal(result->out);
    }
}

static void the_examples_in_the_help_work(void **state) {
    (void)state;
    write_text("library.s5", DOUBLE_U);
    write_text("program.s5", DOUBLE_U DOUBLE_U DOUBLE_U DOUBLE_U DOUBLE_U DOUBLE_U DOUBLE_U);
    write_text("program.s5a", "U = U | U; U = U | U; U = U | U; U = U | U\n"
                              "U = U | U; U = U | U; U = U | U\n");
    for (size_t i = 1; i < LENGTH(commands); i++) {
        const Result *result =
            shell("setscope %s --help | sed '1,/^Example/d' | sh -ex", commands[i]);
        assert_contains(result->err, commands[i]);
        if (result->status)
            fail_msg("%s", result->err);
    }
}

static void the_version_is_the_librarys(void **state) {
    (void)state;
    char version[64];
    snprintf(version, sizeof version, "setscope %s\n", ss_version());
    assert_output("setscope --version", version);
    assert_output("setscope run --version", version);
}

static void a_mistyped_command_or_flag_gets_a_suggestion(void **state) {
    (void)state;
    assert_complains("setscope rnu a.s5", 2, "did you mean run?");
    assert_complains("setscope Trace a.s5", 2, "did you mean trace?");
    assert_complains("setscope snapshto", 2, "did you mean snapshot?");
    assert_complains("setscope run --max-step=3 --prety a.s5", 2, "did you mean --pretty?");
    assert_complains("setscope trace --jsno a.s5", 2, "did you mean --json?");
    assert_complains("setscope run --state_json=x a.s5", 2, "did you mean --state-json?");
    assert_complains("setscope --verison", 2, "did you mean --version?");
}

static void wrong_usage_says_what_and_where_help_is(void **state) {
    (void)state;
    static const char *const slips[][2] = {
        {"run --frobnicate", "--frobnicate"},
        {"run -x", "-x"},
        {"check --json a.s5", "--json"},
        {"run --lang cobol a.s5", "\"cobol\""},
        {"run --max-steps -1 a.s5", "\"-1\""},
        {"run --max-steps 99999999999999999999 a.s5", "--max-steps"},
        {"run --max-memory 5X a.s5", "\"5X\""},
        {"run --input", "needs a value"},
        {"trace", "needs a file"},
        {"trace --from 5 --to 2 a.s5", "--from"},
        {"explain", "what to explain"},
        {"convert a.s5", "--to"},
        {"convert --to toi a.s5", "\"toi\""},
        {"snapshot --size 80 a.s5", "\"80\""},
        {"snapshot --size 0x24 a.s5", "\"0x24\""},
    };
    for (size_t i = 0; i < LENGTH(slips); i++) {
        const Result *result = shell("setscope %s", slips[i][0]);
        assert_contains(result->err, slips[i][1]);
        assert_contains(result->err, "--help");
        assert_string_equal(result->out, "");
        assert_int_equal(result->status, 2);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_command_has_help_with_an_example),
        SHELL_TEST(the_examples_in_the_help_work),
        SHELL_TEST(the_version_is_the_librarys),
        SHELL_TEST(a_mistyped_command_or_flag_gets_a_suggestion),
        SHELL_TEST(wrong_usage_says_what_and_where_help_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
