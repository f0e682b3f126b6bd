/* The flags that setscope run shares with the S₅ reference interpreter. */
#include "programs.h"
#include "shell.h"

/* PRINT_2 in binary, a token a nibble, padded. */
#define PRINT_2_BINARY "\xA0\xA3\xA3\xF9"

/* Writes 2 to each descriptor, and prints what each gives back. */
#define ROUND_TRIP(at) UNION(INT at, U, U) UNION(INT, INT at, NOTHING)

static void assert_buffers(const char *flags, const char *read_back) {
    const Result *result = shell("setscope run %s trips.s5", flags);
    assert_int_equal(result->status, 0);
    assert_string_equal(result->out, read_back);
}

static void buffer_flags_size_the_descriptors(void **state) {
    (void)state;
    write_text("trips.s5", ROUND_TRIP(AT_0) ROUND_TRIP(AT_1) ROUND_TRIP(AT_2));
    /* The second line is the write to descriptor 1, which is also standard output. */
    assert_buffers("", "0\n2\n0\n0\n");
    static const char *const for_all[] = {"-b 64",        "-b64",         "-b=64",
                                          "--bufsize 64", "--bufsize=64", "-b -1"};
    for (size_t i = 0; i < LENGTH(for_all); i++)
        assert_buffers(for_all[i], "2\n2\n2\n2\n");
    assert_buffers("-b0 64", "2\n2\n0\n0\n");
    assert_buffers("-b1 64", "0\n2\n2\n0\n");
    assert_buffers("-b2=64", "0\n2\n0\n2\n");
    assert_buffers("--bufsize_0 64 --bufsize_2=64", "2\n2\n0\n2\n");
    assert_buffers("--bufsize_1 0 -b 64", "2\n2\n0\n2\n");
    assert_string_equal(shell("setscope run trips.s5 -b 64")->out, "2\n2\n2\n2\n");
    assert_complains("setscope run -b lots trips.s5", 2, "\"lots\"");
    assert_complains("setscope run trips.s5 -b", 2, "needs a value");
}

static void pretty_prints_one_instruction_a_line(void **state) {
    (void)state;
    write_text("mess.s5", "Sets' Sets' " C " Set sets\n" SLOT("set set set") " " U " set " INT
                                                                             " Sets'   Set Sets'");
    const char *pretty =
        "Sets' Sets' " C "\n  " UNION(INT, SLOT("set sets set"), U) "Sets'\nSet Sets'\n";
    assert_output("setscope run -p mess.s5", pretty);
    assert_output("setscope run --pretty <mess.s5", pretty);
}

static void compile_names_its_target_as_the_reference_does(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2);
    assert_output("setscope run -c two.s5 && cat two.s5b", PRINT_2_BINARY);
    assert_output("setscope run two.s5b", "2\n");
    assert_output("setscope run <two.s5b", "2\n");
    assert_output("rm two.s5b && setscope run --compile two && cat two.s5b", PRINT_2_BINARY);
    assert_output("setscope run two.s5 -c && cat out.s5b", PRINT_2_BINARY);
    assert_output("setscope run -c both two.s5 two.s5b && setscope run both.s5b", "2\n2\n");
    assert_output("setscope run -p two.s5b", PRINT_2);
}

static void compile_takes_part_of_a_program(void **state) {
    (void)state;
    write_text("part.s5", "Set sets " U);
    write_text("rest.s5", U " set " INT);
    assert_output("setscope run -c part.s5 && setscope run part.s5b rest.s5", "2\n");
}

static void compile_replaces_its_target_only_on_success(void **state) {
    (void)state;
    write_text("two.s5b", PRINT_2_BINARY);
    write_text("two.s5", "Set nonsense");
    assert_complains("setscope run -c two.s5", 1, "two.s5:1:5: error");
    assert_output("cat two.s5b", PRINT_2_BINARY);
    assert_output("setscope run -c two.s5b && cat two.s5b", PRINT_2_BINARY);
    assert_output("ls -A | grep -v -e '^.out$' -e '^.err$'", "two.s5\ntwo.s5b\n");
}

static void repl_puts_everything_on_standard_output(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2 UNION(INT AT_2, U, U));
    write_text("halt.s5", HALT);
    write_text("bad.s5", READ_SLOT_4);
    assert_output("setscope run --repl two.s5", "2\n2\nfinished\n");
    assert_output("setscope run --repl <halt.s5", "halted\n");
    const Result *result = shell("setscope run --repl bad.s5");
    assert_int_equal(result->status, 1);
    assert_string_equal(result->err, "");
    assert_contains(result->out, "bad.s5:1:");
    assert_lacks(result->out, "finished");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(buffer_flags_size_the_descriptors),
        SHELL_TEST(pretty_prints_one_instruction_a_line),
        SHELL_TEST(compile_names_its_target_as_the_reference_does),
        SHELL_TEST(compile_takes_part_of_a_program),
        SHELL_TEST(compile_replaces_its_target_only_on_success),
        SHELL_TEST(repl_puts_everything_on_standard_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
