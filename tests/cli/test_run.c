/* setscope run: pipes, exit statuses, diagnostics and the final state. */
#include "programs.h"
#include "shell.h"

#include <signal.h>

#include <string.h>
#include <unistd.h>

static void a_program_comes_from_files_or_standard_input(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2);
    write_text("head.s5", DOUBLE_U "Set sets " U);
    write_text("tail.s5", U " set " INT);
    assert_output("setscope run two.s5", "2\n");
    assert_output("setscope run <two.s5", "2\n");
    assert_output("cat tail.s5 | setscope run head.s5 -", "4\n");
    assert_output("setscope run head.s5 tail.s5 two.s5", "4\n4\n");
    assert_output("cp two.s5 ./-x && setscope run -- -x", "2\n");
    assert_output("setscope run /dev/null", "");
}

static void input_comes_from_a_pipe_or_a_file(void **state) {
    (void)state;
    write_text("echo.s5", ECHO_INT ECHO_INT);
    write_text("numbers", "7\n123456789012345678901234567890\n");
    assert_output("cat numbers | setscope run echo.s5", "7\n123456789012345678901234567890\n");
    assert_output("setscope run --input numbers <echo.s5", "7\n123456789012345678901234567890\n");
    assert_output("setscope run echo.s5", "0\n0\n");
    assert_output("setscope run echo.s5 <&-", "0\n0\n");
    assert_complains("setscope run --input absent echo.s5", 1, "absent: error: cannot read");
    assert_complains("setscope run --input . echo.s5", 1, "folder");
}

static void numbers_may_be_typed_loosely(void **state) {
    (void)state;
    write_text("echo.s5", ECHO_INT ECHO_INT);
    write_text("loose", "\xEF\xBB\xBF 12 \r\n\r\n\n\t+1_000");
    assert_output("setscope run echo.s5 <loose", "12\n1000\n");
    assert_complains("echo 1,000 | setscope run echo.s5", 1, "\"1,000\"");
    assert_complains("echo 3.5 | setscope run echo.s5", 1, "\"3.5\"");
    assert_string_equal(assert_complains("echo -4 | setscope run echo.s5", 0, "warning")->out,
                        "0\n0\n");
}

static void output_is_flushed_before_waiting_for_input(void **state) {
    (void)state;
    write_text("ask.s5", PRINT_2 ECHO_INT ECHO_BYTE);
    Dialogue run = begin_dialogue("setscope run ask.s5");
    await_output(&run, "2\n");
    say(run.input, "41\n");
    await_output(&run, "41\n");
    say(run.input, "x");
    await_output(&run, "x");
    assert_int_equal(end_dialogue(&run), 0);
}

static void a_closed_pipe_ends_an_endless_run_quietly(void **state) {
    (void)state;
    write_text("twos.s5", FOREVER(PRINT_2));
    assert_output("{ setscope run twos.s5; echo $? >status; } | head -n 2; cat status",
                  "2\n2\n1\n");
    assert_output("setscope trace twos.s5 | head -c 1", "1");
}

static void a_full_disk_is_reported(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2);
    write_text("twos.s5", FOREVER(PRINT_2));
    assert_complains("ulimit -f 1; setscope run twos.s5 >big", 1, "cannot write");
    assert_complains("setscope run two.s5 >&-", 1, "cannot write");
    if (access("/dev/full", W_OK) != 0)
        skip();
    static const char *const commands[] = {"run two.s5",
                                           "run twos.s5",
                                           "run -p two.s5",
                                           "trace twos.s5",
                                           "explain 42",
                                           "--help",
                                           "convert --to s5a two.s5",
                                           "snapshot two.s5",
                                           "run --state-json /dev/full two.s5"};
    for (size_t i = 0; i < LENGTH(commands); i++) {
        const Result *result = shell("setscope %s >/dev/full", commands[i]);
        assert_contains(result->err, "No space left");
        assert_int_equal(result->status, 1);
    }
}

static void output_bytes_are_passed_on_untouched(void **state) {
    (void)state;
    static const char bytes[] = "\33[2J\r\n\0\xFF";
    write_bytes("bytes", bytes, 8);
    write_text("cat.s5", DOUBLE_U FOREVER(ECHO_BYTE));
    const Result *result = shell("setscope run --max-steps 19 cat.s5 <bytes");
    assert_int_equal(result->out_size, 8);
    assert_memory_equal(result->out, bytes, 8);
}

static void a_limit_names_the_flag_that_raises_it(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2 PRINT_2);
    assert_output("setscope run --max-steps 2 two.s5", "2\n2\n");
    assert_string_equal(
        assert_complains("setscope run --max-steps 1 two.s5", 3, "--max-steps")->out, "2\n");
    write_text("deep.s5", SUB(C, CALL(C) DOUBLE_U) CALL(C));
    const Result *result = assert_complains("setscope run --max-memory 1M deep.s5", 3, "memory");
    assert_contains(result->err, "--max-memory");
    assert_true(strlen(result->err) < 2000);
}

static void a_syntax_error_shows_its_place_and_runs_nothing(void **state) {
    (void)state;
    write_text("bad.s5", PRINT_2 "Set sets Set's Set\n");
    const Result *result = assert_complains("setscope run bad.s5", 1, "bad.s5:2:16: error: ");
    assert_contains(result->err, "expected");
    assert_contains(result->err, "\n  Set sets Set's Set\n                 ^~~\n");
    assert_string_equal(result->out, "");
    assert_complains("setscope run <bad.s5", 1, "<stdin>:2:16: error: ");
    assert_complains("echo Set sets | setscope run", 1, "end");
}

static void an_unknown_word_gets_a_suggestion(void **state) {
    (void)state;
    assert_contains(assert_complains("echo SET | setscope run", 1, "\"SET\"")->err, "did you mean");
    assert_contains(assert_complains("echo \"Sets's\" | setscope run", 1, "\"Sets's\"")->err,
                    "did you mean");
}

static void a_runtime_error_shows_the_instruction_and_the_calls(void **state) {
    (void)state;
    write_text("bad.s5", PRINT_2 SUB(C, READ_SLOT_4) CALL(C));
    const Result *result = assert_complains("setscope run bad.s5", 1, "bad.s5:3:");
    assert_string_equal(result->out, "2\n");
    assert_contains(result->err, "U[4] is out of bounds: U has length 1");
    assert_contains(result->err, "C ← U[4] ∪ U");
    assert_contains(result->err, "call stack");
    assert_contains(result->err, "bad.s5:5:1");
    assert_complains("LANG=C setscope run bad.s5", 1, "C = U[4] | U");
    assert_complains("setscope run --ascii bad.s5", 1, "C = U[4] | U");
}

static void a_warning_comes_when_it_arises(void **state) {
    (void)state;
    write_text("lost.s5", UNION(INT AT_0, U, U) UNION(C, INT AT_0, U) UNION(INT AT_2, U, U));
    const Result *result = assert_complains("setscope run lost.s5", 0, "warning: ");
    assert_memory_equal(result->err, "2\nlost.s5:", 10);
    assert_contains(result->err, "takes standard input instead");
    assert_contains(result->err, "-b 64");
    write_text("endless.s5", UNION(INT AT_1, U, U) UNION(C, INT AT_1, U) FOREVER(""));
    Dialogue dialogue = begin_dialogue("exec setscope run endless.s5 2>&1");
    await_output(&dialogue, "this read finds nothing");
    kill(dialogue.child, SIGTERM);
    assert_int_equal(end_dialogue(&dialogue), 128 + SIGTERM);
}

static void assert_state(const char *program, const char *flags, int status, const char *json) {
    write_text("program.s5", program);
    assert_int_equal(shell("setscope run %s --state-json state program.s5", flags)->status, status);
    assert_output("tr -d ' \\n' <state", json);
}

static void the_final_state_is_written_however_the_run_ends(void **state) {
    (void)state;
    assert_state(UNION(U, U, "Sets sets' " U) SUB(C, DOUBLE_U DOUBLE_U DOUBLE_U), "", 0,
                 "{\"status\":\"finished\",\"steps\":2,\"U\":[[],[[]]],\"C\":{\"subroutine\":3}}");
    assert_state(HALT PRINT_2, "", 0, "{\"status\":\"halted\",\"steps\":1,\"U\":[],\"C\":null}");
    assert_state(DOUBLE_U READ_SLOT_4, "", 1,
                 "{\"status\":\"error\",\"steps\":1,\"U\":[[],[]],\"C\":null}");
    assert_state(DOUBLE_U DOUBLE_U, "--max-steps 1", 3,
                 "{\"status\":\"limit\",\"steps\":1,\"U\":[[],[]],\"C\":null}");
    assert_complains("setscope run --state-json absent/state program.s5", 1, "absent/state");
}

static void a_huge_state_is_summarised(void **state) {
    (void)state;
    write_text("huge.s5", FOREVER(DOUBLE_U));
    const Result *result = shell("setscope run --max-steps 100 --state-json - huge.s5");
    assert_contains(result->out, "\"limit\"");
    assert_true(result->out_size < 10000);
}

static void the_state_can_be_summarised_from_a_depth(void **state) {
    (void)state;
    write_text("deep.s5a", "C = {{{{U[0]}}}}\n");
    assert_output("setscope run --state-j - --state-depth 2 deep.s5a | cut -d, -f3-",
                  " \"U\": [[]], \"C\": [[{\"summarised\": true, \"length\": 1}]]}\n");
    assert_output("setscope run --state - deep.s5a | cut -d, -f4-", " \"C\": [[[[[]]]]]}\n");
}

/* The sanitizers reserve far more address space than this leaves. */
static void a_number_that_the_system_has_no_room_for_is_a_limit(void **state) {
    (void)state;
    write_text("echo.s5", ECHO_INT);
    if (shell("ulimit -v 24000; setscope --version 2>/dev/null")->status)
        skip();
    assert_complains("head -c 4000000 /dev/zero | tr '\\0' 7 >input; ulimit -v 24000; "
                     "setscope run echo.s5 <input",
                     3, "memory");
}

static void a_trace_as_json_does_not_depend_on_the_locale(void **state) {
    (void)state;
    assert_output(
        "printf '`%s`' \"$(seq 3000 | sed 's/.*/集/' | tr -d '\\n')\" >wide.35; "
        "LANG=C setscope trace --json wide.35 >c; setscope trace --json wide.35 | cmp - c",
        "");
}

static void a_guessed_encoding_is_named_where_characters_are_data(void **state) {
    (void)state;
    write_text("code.35", "`\xE0`");
    write_text("text.s5a", "print \"\xE0\"");
    write_text("comment.35", "(\xE0)");
    assert_complains("setscope run code.35", 0, "read as Latin-1");
    assert_complains("setscope check text.s5a", 0, "read as Windows-1252");
    assert_output("setscope run comment.35", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_program_comes_from_files_or_standard_input),
        SHELL_TEST(input_comes_from_a_pipe_or_a_file),
        SHELL_TEST(numbers_may_be_typed_loosely),
        SHELL_TEST(output_is_flushed_before_waiting_for_input),
        SHELL_TEST(a_closed_pipe_ends_an_endless_run_quietly),
        SHELL_TEST(a_full_disk_is_reported),
        SHELL_TEST(output_bytes_are_passed_on_untouched),
        SHELL_TEST(a_limit_names_the_flag_that_raises_it),
        SHELL_TEST(a_syntax_error_shows_its_place_and_runs_nothing),
        SHELL_TEST(an_unknown_word_gets_a_suggestion),
        SHELL_TEST(a_runtime_error_shows_the_instruction_and_the_calls),
        SHELL_TEST(a_warning_comes_when_it_arises),
        SHELL_TEST(the_final_state_is_written_however_the_run_ends),
        SHELL_TEST(a_huge_state_is_summarised),
        SHELL_TEST(the_state_can_be_summarised_from_a_depth),
        SHELL_TEST(a_number_that_the_system_has_no_room_for_is_a_limit),
        SHELL_TEST(a_trace_as_json_does_not_depend_on_the_locale),
        SHELL_TEST(a_guessed_encoding_is_named_where_characters_are_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
