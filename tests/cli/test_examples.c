/* Every file under examples/ prints its tests/examples/NAME.out, given NAME.in if there is one. */
#include "shell.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define EXAMPLES SOURCE_FOLDER "/examples/"
#define EXPECTED SOURCE_FOLDER "/tests/examples/"

/* Calls `visit` with the DIR/FILE of everything two levels under the folder. */
static void for_each_under(const char *folder, void (*visit)(const char *name)) {
    char scratch[4096];
    glob_t found;
    assert_non_null(getcwd(scratch, sizeof scratch));
    assert_int_equal(chdir(folder), 0);
    assert_int_equal(glob("*/*", 0, NULL, &found), 0);
    assert_int_equal(chdir(scratch), 0);
    for (size_t i = 0; i < found.gl_pathc; i++)
        visit(found.gl_pathv[i]);
    globfree(&found);
}

static void assert_example_prints(const char *folder, const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s%s.out", EXPECTED, name);
    size_t size = 0;
    char *expected = read_file(path, &size);
    if (!expected) {
        fail_msg("examples/%s has no expected output: add %s", name, path);
        return;
    }
    snprintf(path, sizeof path, "%s%s.in", EXPECTED, name);
    const Result *run = shell("setscope run \"%s%s\" <\"%s\"", folder, name,
                              access(path, F_OK) == 0 ? path : "/dev/null");
    if (run->status || run->out_size != size || memcmp(run->out, expected, size) != 0)
        fail_msg("%s ended with %d. It should print:\n%s\nbut printed:\n%s%s", name, run->status,
                 expected, run->out, run->err);
    free(expected);
}

static void run_from_disk(const char *name) {
    assert_example_prints(EXAMPLES, name);
}

static void run_built_in(const char *name) {
    assert_example_prints("", name);
}

static void find_its_example(const char *name) {
    char path[4096];
    snprintf(path, sizeof path, "%s%.*s", EXAMPLES, (int)(strrchr(name, '.') - name), name);
    if (access(path, F_OK) != 0)
        fail_msg("tests/examples/%s belongs to no example", name);
}

static void each_example_prints_what_is_expected(void **state) {
    (void)state;
    for_each_under(EXAMPLES, run_from_disk);
}

static void each_example_is_built_in(void **state) {
    (void)state;
    for_each_under(EXAMPLES, run_built_in);
}

static void no_expectation_is_left_over(void **state) {
    (void)state;
    for_each_under(EXPECTED, find_its_example);
}

static void brainfuck_names_the_cause_of_a_failure(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"echo 'Hello, world! +++.'", "its first \"!\""},
        {"echo '[ a comment ! ] +++.'", "is a [ with no ].\nThe program ends at its first \"!\""},
        {"echo '+++. and more! +.'", "its first \"!\""},
        {"echo '+]'", "command 2 is a ] with no ["},
        {"echo '+[>+]'", "end of the tape"},
        {"yes + | head -n 30001", "over 30,000 commands"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_contains(shell("%s | setscope run s5/brainfuck", cases[i][0])->out, cases[i][1]);
    assert_output("{ yes '>' | head -n 29998; echo ',.!a+b'; } | setscope run s5/brainfuck", "a");
    assert_output("printf ',[.,]!' | setscope run s5/brainfuck", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_example_prints_what_is_expected),
        SHELL_TEST(each_example_is_built_in),
        SHELL_TEST(no_expectation_is_left_over),
        SHELL_TEST(brainfuck_names_the_cause_of_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
