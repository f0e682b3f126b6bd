#include "shell.h"

/* U[1] loops three times, and calls U[2] in each turn. U[3] is never called. */
#define PROGRAM                              \
    "U = U | U\nU = U | U\nC = {{{U[0]}}}\n" \
    "sub U[2]\n  int = C\nend\n"             \
    "sub U[3]\n  U[0] = C\n  int = C\nend\n" \
    "sub U[1]\n  call U[2]\n  select 0\n  call U[1] if C\nend\ncall U[1]\n"

static void it_counts_calls_turns_and_steps(void **state) {
    (void)state;
    write_text("a.s5a", PROGRAM);
    assert_output("setscope profile --json a.s5a | grep 'name\\|last_line\\|\"C\"'",
                  "{\"name\":\"main\",\"calls\":1,\"turns\":0,\"own\":7,\"total\":19},\n"
                  "{\"name\":\"U[1]\",\"calls\":1,\"turns\":2,\"own\":9,\"total\":12},\n"
                  "{\"name\":\"U[2]\",\"calls\":3,\"turns\":0,\"own\":3,\"total\":3}],\n"
                  "{\"node\":\"C\",\"reads\":9,\"writes\":4},\n"
                  "{\"file\":\"a.s5a\",\"line\":8,\"last_line\":9}]}\n");
    assert_output("setscope profile --folded a.s5a", "main 7\nmain;U[1] 9\nmain;U[1];U[2] 3\n");
    assert_output("setscope profile a.s5a | tail -2 | cut -c1-11", "Never ran\n  a.s5a:8-9\n");
}

static void deep_recursion_is_one_path_and_is_counted_once(void **state) {
    (void)state;
    assert_output("echo 50000 | setscope profile --folded -b 64 " SOURCE_FOLDER
                  "/tests/bench/workloads/recurse.s5",
                  "main 9\nmain;U[2] 300000\n");
}

static void a_folded_frame_is_one_frame_and_does_not_end_like_a_count(void **state) {
    (void)state;
    write_text("a.s5a", "var i\nwhile i < 3\n  i := i + 1\nend\n");
    write_text("b;c.s5a", "while i < 6\n  i := i + 1\nend\n");
    assert_output("setscope profile --folded a.s5a | sed 's/ [0-9]*$//'",
                  "main\nmain;while at line:2\n");
    assert_output("setscope profile --folded a.s5a 'b;c.s5a' | sed 's/ [0-9]*$//'",
                  "main\nmain;while at a.s5a:2\nmain;while at b_c.s5a:1\n");
}

static void a_run_that_fails_is_still_profiled(void **state) {
    (void)state;
    write_text("a.s5a", "C = U\nC = U[9]\n");
    assert_output("setscope profile --folded a.s5a 2>/dev/null; echo $?", "main 1\n1\n");
    assert_complains("setscope profile --folded --json a.s5a", 2, "not both");
}

static void the_other_languages_have_profiles(void **state) {
    (void)state;
    write_text("a.toi", "3(<0>{u}");
    assert_output("setscope profile --folded a.toi | cut -d' ' -f1 | uniq", "main\nmain;loop\n");
    assert_output(
        "for e in set/primes.set five/squares.35 hsl/evens.hsl; do setscope profile " SOURCE_FOLDER
        "/examples/$e | grep -c Hottest; done",
        "1\n1\n1\n");
}

static void a_proc_is_not_among_the_busiest_slots(void **state) {
    (void)state;
    write_text("a.s5a", "proc f(n)\nend\nf(1); f(2)\n");
    assert_output("setscope profile --json a.s5a | grep -o '\"node\":\"[^\"]*'",
                  "\"node\":\"f.n\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(it_counts_calls_turns_and_steps),
        SHELL_TEST(deep_recursion_is_one_path_and_is_counted_once),
        SHELL_TEST(a_folded_frame_is_one_frame_and_does_not_end_like_a_count),
        SHELL_TEST(a_proc_is_not_among_the_busiest_slots),
        SHELL_TEST(a_run_that_fails_is_still_profiled),
        SHELL_TEST(the_other_languages_have_profiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
