#include "shell.h"

#define SCREEN "setscope snapshot --size 100x30 "

static void use_joins_a_file_once_from_the_users_folder(void **state) {
    (void)state;
    shell("mkdir -p app/lib");
    write_text("app/lib/twice.s5a", "use \"base.s5a\"\nproc twice(n); return n * two; end\n");
    write_text("app/lib/base.s5a", "use \"twice.s5a\"\nvar two; two := 2; print \"once \"\n");
    write_text("app/main.s5a", "use \"lib/twice.s5a\"; use \"./lib/base.s5a\"\nint := twice(21)\n");
    assert_output("setscope run app/main.s5a", "once 42\n");
    assert_output("setscope convert --to s5 app/main.s5a | setscope run -", "once 42\n");
    assert_output("setscope run -c out.s5b app/main.s5a && setscope run out.s5b", "once 42\n");
    assert_contains(shell(SCREEN "--break twice.s5a:2 --keys c app/main.s5a")->out, "twice(n=21)");
    write_text("lost.s5a", "\nuse \"base.s5a\"\n");
    assert_complains("setscope run lost.s5a", 1, "lost.s5a:2:6: error: cannot use base.s5a");
}

static void an_error_shows_the_procs_and_no_blocks(void **state) {
    (void)state;
    write_text("a.s5a", "proc f(n)\nif 1\nwhile 1\nreturn 1 / n\nend\nend\nend\nf(0)\n");
    const Result *result =
        assert_complains("setscope run a.s5a", 1, "a.s5a:4:1: error: division by 0");
    assert_contains(result->err, "f(n=0)");
    assert_contains(result->err, "while at line 3");
    assert_lacks(result->err, "$");
}

static void the_compilers_part_shows_only_when_stepped_into(void **state) {
    (void)state;
    const char *screen = shell(SCREEN "--break 21 --keys cn s5/sort")->out;
    assert_contains(screen, "was false");
    assert_contains(screen, "63 75 36 90");
    assert_contains(screen, "sort(low=0, high=12)");
    assert_lacks(screen, "$");
    assert_contains(shell(SCREEN "--break 25 --keys csss s5/sort")->out, "Source in $add");
    assert_contains(shell(SCREEN "--break 18 --keys 'c\\n' s5/sort")->out,
                    "sort.split ← sort.low ∪ $nil");
    assert_lacks(shell(SCREEN "--keys 'c:why items[5]\\n' s5/sort")->out, "$");
    screen = shell("setscope profile s5/sort")->out;
    assert_contains(screen, "while at line 20");
    assert_contains(screen, "Every line ran");
    assert_lacks(screen, "$");
}

static void the_live_prompt_takes_blocks(void **state) {
    (void)state;
    write_text("a.s5a", "");
    shell(SCREEN "--keys 'ivar i\\nproc f(n)\\nreturn n * n\\nend\\nwhile i < 3\\ni := i + 1\\nint "
                 ":= f(i)\\nend\\n:save\\n' a.s5a");
    assert_output("setscope run a.s5a", "1\n4\n9\n");
}

static void a_typed_read_of_an_overwritten_c_warns_and_is_saved(void **state) {
    (void)state;
    write_text("a.s5a", "grow 2; C = U; U[1] = 5\n");
    assert_contains(shell(SCREEN "--keys 'iint = C\\n' a.s5a")->out, "has overwritten");
    shell(SCREEN "--keys 'iint = C\\n:save\\n' a.s5a");
    assert_string_equal(assert_complains("setscope run a.s5a", 0, "has overwritten")->out, "5\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(use_joins_a_file_once_from_the_users_folder),
        SHELL_TEST(an_error_shows_the_procs_and_no_blocks),
        SHELL_TEST(the_compilers_part_shows_only_when_stepped_into),
        SHELL_TEST(the_live_prompt_takes_blocks),
        SHELL_TEST(a_typed_read_of_an_overwritten_c_warns_and_is_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
