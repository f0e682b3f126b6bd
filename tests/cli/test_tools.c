/* The commands that do not just run: trace, explain, convert, check and snapshot. */
#include "programs.h"
#include "shell.h"

static void write_dispatch(void) {
    write_text("dispatch.s5a", DISPATCH);
    write_text("input", "3\n5\n");
}

static void assert_shows(const char *command, const char *const *words) {
    const Result *result = shell("%s", command);
    assert_string_equal(result->err, "");
    assert_int_equal(result->status, 0);
    for (; *words; words++)
        assert_contains(result->out, *words);
}
#define ASSERT_SHOWS(command, ...) assert_shows(command, (const char *const[]){__VA_ARGS__, NULL})

static void trace_prints_places_reads_hops_writes_and_io(void **state) {
    (void)state;
    write_dispatch();
    ASSERT_SHOWS("setscope trace dispatch.s5a <input", "dispatch.s5a:1:1  U ← U ∪ U", "read  U[0]",
                 "write U[2]", "in    int: 3", "call **U[2]", "hop   U[3]", "out   int: 5");
    assert_output("setscope trace --input input dispatch.s5a | grep -c '^[0-9]'", "8\n");
}

static void trace_writes_json_lines_for_a_range(void **state) {
    (void)state;
    write_dispatch();
    assert_output("setscope trace --json --from 6 --to 7 dispatch.s5a <input | cut -d, -f1,3",
                  "{\"step\":6,\"line\":4\n{\"step\":7,\"line\":7\n");
    ASSERT_SHOWS("LANG=C setscope trace --json --from 8 dispatch.s5a <input",
                 "\"gloss\":\"int ← U[3]\"", "\"reads\":[{\"node\":\"U[3]\"", "\"value\":\"5\"",
                 "\"io\":[{\"data\":\"5\",\"direction\":\"out\",\"port\":\"int\"");
    assert_output("setscope trace --from 9 dispatch.s5a <input", "");
}

static void trace_streams(void **state) {
    (void)state;
    write_text("ask.s5", DOUBLE_U ECHO_INT);
    Dialogue trace = begin_dialogue("setscope trace ask.s5");
    await_output(&trace, "write U");
    say(trace.input, "41\n");
    await_output(&trace, "out   int: 41\n");
    assert_int_equal(end_dialogue(&trace), 0);
}

static void trace_ends_as_the_run_does(void **state) {
    (void)state;
    write_text("bad.s5", DOUBLE_U READ_SLOT_4);
    assert_contains(assert_complains("setscope trace bad.s5", 1, "bad.s5:2:")->out, "bad.s5:1:1");
    assert_complains("setscope trace --max-steps 1 bad.s5", 3, "--max-steps");
    ASSERT_SHOWS("setscope trace --to 1 bad.s5", "bad.s5:1:1");
}

static void explain_takes_numbers_sets_and_tokens(void **state) {
    (void)state;
    ASSERT_SHOWS("setscope explain 42", "101010", "×2", "+1",
                 "set sets sets set sets sets set sets");
    ASSERT_SHOWS("setscope explain '{∅,{∅},∅}'", "3", "canonical");
    assert_output("setscope explain '{∅,{∅}}' >a && setscope explain '{{},{{}}}' >b && cmp a b",
                  "");
    ASSERT_SHOWS("setscope explain set sets sets set sets sets set sets", "42");
    ASSERT_SHOWS("setscope explain \"" DOUBLE_U "\"", "U ← U ∪ U");
    assert_complains("setscope explain '{{}'", 1, "error: ");
    assert_complains("setscope explain banana", 1, "banana");
}

static void convert_goes_every_way(void **state) {
    (void)state;
    static const char *const forms[] = {"s5", "s5b", "s5a"};
    write_dispatch();
    for (size_t i = 0; i < LENGTH(forms) * LENGTH(forms); i++) {
        const char *from = forms[i / LENGTH(forms)];
        const char *to = forms[i % LENGTH(forms)];
        const Result *result = shell("setscope convert -o a.%s dispatch.s5a && "
                                     "setscope convert --to %s a.%s >b.%s && "
                                     "setscope run b.%s <input",
                                     from, to, from, to, to);
        assert_string_equal(result->err, "");
        assert_string_equal(result->out, "5\n");
    }
}

static void convert_writes_all_or_nothing(void **state) {
    (void)state;
    write_text("kept.s5", PRINT_2);
    write_text("bad.s5a", "U = U | U\nU = = U\n");
    assert_complains("setscope convert -o kept.s5 bad.s5a", 1, "bad.s5a:2:");
    assert_complains("yes 'U = U | U' | head -n 99 >long.s5a; ulimit -f 1;"
                     "setscope convert -o kept.s5 long.s5a",
                     1, "kept.s5: error: cannot write");
    assert_output("cat kept.s5; ls -A | grep -c setscope || true", PRINT_2 "0\n");
    assert_complains("setscope convert -o absent/a.s5 kept.s5", 1, "absent/a.s5");
}

static void check_reports_without_running(void **state) {
    (void)state;
    write_text("fine.s5", FOREVER(PRINT_2));
    write_text("trap.s5", UNION(INT AT_0, U, U) UNION(C, INT AT_0, U));
    write_text("bad.s5", "Set Set");
    assert_output("setscope check fine.s5", "");
    assert_complains("setscope check trap.s5", 0, "warning: ");
    assert_output("setscope check -b 64 trap.s5", "");
    assert_complains("setscope check bad.s5", 1, "bad.s5:1:5: error: ");
}

static void snapshot_writes_the_screen_as_text_or_svg(void **state) {
    (void)state;
    write_dispatch();
    ASSERT_SHOWS("setscope snapshot --step 7 --size 80x24 --input input dispatch.s5a", "step 7",
                 "Source", "Sets", "Value", "I/O", "call **U[2]");
    assert_output("setscope snapshot --size 80x24 dispatch.s5a | grep -c ''", "24\n");
    ASSERT_SHOWS("setscope snapshot --keys sssS dispatch.s5a", "step 2");
    write_text("<&>.s5a", "U = U & U -- <b>\n");
    ASSERT_SHOWS("setscope snapshot --ascii -o slide.svg '<&>.s5a' && cat slide.svg", "<svg",
                 "</svg>", "<text", "Source", "&lt;&amp;", "fill");
    assert_lacks(shell("cat slide.svg")->out, "<b>");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(trace_prints_places_reads_hops_writes_and_io),
        SHELL_TEST(trace_writes_json_lines_for_a_range),
        SHELL_TEST(trace_streams),
        SHELL_TEST(trace_ends_as_the_run_does),
        SHELL_TEST(explain_takes_numbers_sets_and_tokens),
        SHELL_TEST(convert_goes_every_way),
        SHELL_TEST(convert_writes_all_or_nothing),
        SHELL_TEST(check_reports_without_running),
        SHELL_TEST(snapshot_writes_the_screen_as_text_or_svg),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
