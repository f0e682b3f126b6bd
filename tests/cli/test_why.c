/* The Why pane, on a large program in the idioms of the public ones. */
#include "shell.h"

#include <string.h>

#define CHANGE SOURCE_FOLDER "/tests/bench/workloads/change.s5"

/* The pane, after these keys have been pressed on the last line of output. */
static const char *why_after(const char *keys, const char *files) {
    write_text("input", "388");
    const char *screen = shell("setscope snapshot --size 110x60 -b 64 --input input "
                               "--keys 'c\\t\\t\\t\\t%s' %s",
                               keys, files)
                             ->out;
    const char *pane = strstr(screen, "Why did step");
    assert_non_null(pane);
    return pane;
}

static void each_printed_number_reaches_the_input_in_a_dozen_rows(void **state) {
    (void)state;
    static const char keys[] = "kkkkkkkkky";
    for (size_t i = 0; keys[i]; i++) {
        const char *pane = why_after(keys + i, CHANGE), *input = strstr(pane, "from the input");
        assert_non_null(input);
        size_t rows = 0;
        for (const char *at = pane; at < input; at++)
            rows += *at == '\n';
        assert_in_range(rows, 2, 12);
    }
}

static void a_skipped_call_is_shown_with_its_test(void **state) {
    (void)state;
    const char *pane = why_after("y", CHANGE);
    assert_contains(pane, "if U[57] = 0");
    assert_contains(pane, "false, skipping a write to U[63]");
}

static void a_call_opens_and_folds(void **state) {
    (void)state;
    const char *inside = "│▸ U[59] ← U[19][0](U[59], U[57])";
    assert_lacks(why_after("ky", CHANGE), inside);
    assert_contains(why_after("kyjl", CHANGE), inside);
    assert_lacks(why_after("kyjlh", CHANGE), inside);
}

static void the_chain_leads_to_a_value_that_the_user_set(void **state) {
    (void)state;
    write_text("a.s5a", "var a, b, c, d\na := 1\nb := a + 1\nc := 5\nd := b + c\n");
    const char *screen =
        shell("setscope snapshot --break 3 --keys 'c:set a = 7\\nc:why d\\n' a.s5a")->out;
    assert_contains(strstr(screen, "Why is d 13"), "you set it");
}

static void an_edit_after_its_statement_has_read_the_value_is_no_source(void **state) {
    (void)state;
    write_text("a.s5a", "var x, y\nx := 1\ny := x + 2\nprint y\n");
    const char *screen =
        shell("setscope snapshot --break 3 --break 4 --keys 'csss:set x = 100\\nc:why y\\n' a.s5a")
            ->out;
    assert_contains(strstr(screen, "Why is y 3"), "x := 1");
    assert_lacks(screen, "you set it");
}

static void what_a_test_did_to_its_copy_is_no_source_in_toi(void **state) {
    (void)state;
    write_text("a.toi", "3 r (7[ r ]");
    const char *screen = shell("setscope snapshot --keys ':goto 6\\n:why S\\n' a.toi")->out;
    assert_contains(strstr(screen, "Why is S"), "S ← S ∪ {3}");
    assert_lacks(strstr(screen, "Why is S"), "{7}");
}

static const char *why_x(const char *program) {
    write_text("a.s5a", program);
    write_text("input", "3\n");
    return strstr(
        shell("setscope snapshot --size 100x60 --input input --keys 'c:why x\\n' a.s5a")->out,
        "Why is x");
}

static void a_long_loop_goes_back_to_what_its_first_turn_read(void **state) {
    (void)state;
    const char *pane =
        why_x("var x := int\nvar y := 999\nfor i from 1 to 100\ny := x + 2\nx := y + 1\nend\n");
    assert_contains(pane, "the same, 99 more times");
    assert_contains(pane, "3, from the input");
    assert_lacks(pane, "999");
    write_text("input", "2000000\n");
    pane = shell("setscope snapshot -b 64 --input input --keys 'c:why U[4]\\n' %s",
                 SOURCE_FOLDER "/tests/bench/workloads/count.s5")
               ->out;
    assert_contains(pane, "U[4] is 0");
    /* Turn 50 does not read it. */
    pane = why_x("var x := int\nfor i from 1 to 100\nx := (i != 50 and x) + 1\nend\n");
    assert_lacks(pane, "from the input");
    pane = why_x(
        "var x := int, y\nfor i from 1 to 100\ny := 7\nif i != 50\ny := x\nend\nx := y + 1\nend\n");
    assert_lacks(pane, "from the input");
}

/* The same two rows move the value twice, but the earlier turns took it from other slots. */
static void turns_that_go_by_pointer_are_not_a_repeat(void **state) {
    (void)state;
    write_text("input", "7\n3\n9\n1\n");
    write_text("a.s5a", "grow 31\nU[20] = int | U[0]; U[21] = int | U[0]\n"
                        "U[22] = int | U[0]; U[23] = int | U[0]\n"
                        "U[5] = 23; U[6] = 22; U[7] = 21; U[8] = 20\n"
                        "sub U[9]; U[4] = *U[5]; *U[6] = U[4]\n"
                        "U[5] = U[6]; U[6] = U[7]; U[7] = U[8]; U[8] = U[0]\n"
                        "call U[9] if U[6]; end; call U[9]\n");
    const char *screen = shell("setscope convert --to s5 a.s5a > a.s5 && setscope snapshot --size "
                               "100x50 --input input --keys 'c:why U[20]\\n' a.s5")
                             ->out;
    assert_contains(strstr(screen, "Why is U[20] 1"), "1, from the input");
    assert_lacks(screen, "the same");
}

static void rows_name_their_file(void **state) {
    (void)state;
    shell("head -n 119 %s > sums.s5 && tail -n +120 %s > coins.s5", CHANGE, CHANGE);
    const char *pane = why_after("ky", "sums.s5 coins.s5");
    assert_contains(pane, "coins.s5:741");
    assert_contains(pane, "sums.s5:2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_printed_number_reaches_the_input_in_a_dozen_rows),
        SHELL_TEST(a_skipped_call_is_shown_with_its_test),
        SHELL_TEST(a_call_opens_and_folds),
        SHELL_TEST(the_chain_leads_to_a_value_that_the_user_set),
        SHELL_TEST(turns_that_go_by_pointer_are_not_a_repeat),
        SHELL_TEST(an_edit_after_its_statement_has_read_the_value_is_no_source),
        SHELL_TEST(what_a_test_did_to_its_copy_is_no_source_in_toi),
        SHELL_TEST(a_long_loop_goes_back_to_what_its_first_turn_read),
        SHELL_TEST(rows_name_their_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
