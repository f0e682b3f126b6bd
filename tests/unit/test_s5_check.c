#include "base/memory.h"
#include "conversion.h"

#include <glob.h>
#include <stdlib.h>

#define DOUBLE "Set sets Set's sets Set's sets set Set's sets\n"

/* `warning` is the start of the only one, or empty for none. */
static void assert_warns(Case test, const char *warning) {
    const char *warnings = warnings_of(test);
    if (!*warning)
        assert_string_equal(warnings, "");
    assert_contains(warnings, warning);
    assert_ptr_equal(strchr(warnings, '\n'), strrchr(warnings, '\n'));
}

static void an_index_may_swallow_part_of_a_port(void **state) {
    (void)state;
    assert_warns(TOKENS(DOUBLE DOUBLE "Set sets Sets sets sets' set sets set's' set Set's set"),
                 "3:30: this \"sets\" doubles the number before it");
    assert_warns(TOKENS("Set Sets' set Sets sets sets' sets set's'"), "1:31: this \"sets\"");
    assert_warns(TOKENS(DOUBLE DOUBLE "Set sets Sets sets sets' set set set's' set Set's set"), "");
    assert_warns(TOKENS("Set sets Set's sets set's' set Set's set"), "");
    assert_warns(NOTATION("grow 2; C = U[2] | int"), "");
}

static void a_wrap_cannot_be_written(void **state) {
    (void)state;
    assert_warns(NOTATION("{U} = U"), "1:1: a wrap cannot be written to");
    assert_warns(NOTATION("sub {*U[0]}; end"), "a wrap cannot be written to");
    assert_warns(NOTATION("*{U} = U"), "");
}

static void a_round_trip_needs_a_buffer(void **state) {
    (void)state;
    Case trip = NOTATION("int@0 = U\nC = int@0 | U\nC = int@0 | U");
    assert_warns(trip, "2:1: descriptor 0 has no buffer");
    ss_options options = ss_default_options();
    options.buffers[0] = 8;
    trip.options = &options;
    assert_warns(trip, "");
    assert_warns(NOTATION("-- buffer: 8\nint@0 = U; C = int@0 | U"), "");
    assert_warns(NOTATION("int@1 = U; C = int@0 | U"), "");
    assert_warns(NOTATION("int@3 = U"), "no such descriptor, so this write is lost");
}

static void the_reference_is_fussier(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {DOUBLE "-- one\n-- two", "2:1: the reference interpreter would refuse this file, as it "
                                  "does not know comments"},
        {"\n" DOUBLE, "takes it for binary"},
        {"#!/bin/setscope\n" DOUBLE, "1:1: the reference interpreter would refuse"},
        {"Sets’ Sets' Sets'", "1:5: the reference interpreter would refuse this curly"},
        {"Sets'\u200BSets' Sets'", "invisible"},
        {"Sets'\u00A0Sets'\r\nSets'", ""},
        {"\xEF\xBB\xBF" DOUBLE, "not saved as plain UTF-8"},
        {"Sets'\xA0Sets' Sets'", "not saved as plain UTF-8"},
        {"", ""}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_warns(TOKENS(rows[i][0]), rows[i][1]);
    assert_warns(NOTATION("byte = U[0]"), "1:1: only setscope can read this");
    assert_warns(NOTATION("-- a comment\nbyte = U[0] | U; int = U[0]"), "");
}

static void certain_failures_are_foreseen(void **state) {
    (void)state;
    assert_warns(NOTATION("U[1] = 3"), "past the end of U, which has only 1 element at");
    assert_warns(NOTATION("grow 5; U[5] = U; U[6] = U"), "1:19: this slot is past the end");
    assert_warns(NOTATION("select 0"), "C is still undefined");
    assert_warns(NOTATION("sub U[0]; U = U | U; C = U[9]; end; call U[0]; U[1] = C"), "");
    assert_warns(NOTATION("call U[9] if U[0]; U = int | U; U[4] = U"), "");
}

static void a_call_may_overwrite_c(void **state) {
    (void)state;
    assert_warns(NOTATION("sub U[0]; print \"a\"; end\nC = 5\ncall U[0]\nint = C"),
                 "4:1: this reads C, which the subroutine called at line 3 overwrites");
    assert_warns(NOTATION("sub U[0]; print \"a\"; C = {{∅}, ∅}; end; call U[0]; int = C"), "");
    assert_warns(NOTATION("sub U[0]; print \"a\"; end; call U[0]; C = U; int = C"), "");
}

static void a_faulty_directive_is_pointed_out(void **state) {
    (void)state;
    assert_warns(NOTATION("-- name: end = U[1]"), "only a comment");
    assert_warns(NOTATION("-- buffer: 64k"), "only a comment");
    assert_warns(NOTATION("-- name: Alice\n-- buffer: none is needed"), "");
}

static void old_references_hang_on_eof(void **state) {
    (void)state;
    Case test = NOTATION("var c\nwhile not eof; c := byte; end; int := eof");
    assert_warns(test, "2:11: the reference interpreter's 0.5 releases hang");
    assert_contains(converted(test, "s5").warnings, "2: the reference interpreter's 0.5");
    assert_contains(converted(test, "s5b").warnings, "2: the reference interpreter's 0.5");
    assert_string_equal(converted(test, "s5a").warnings, "");
    assert_warns(NOTATION("var eof; eof := byte; int := eof"), "");
}

static const char *warnings_of_recursion(int locals, int calls) {
    static char source[1 << 14];
    char *end = stpcpy(source, "proc f()\n");
    for (int i = 0; i < locals; i++)
        end += snprintf(end, 16, "var v%d;", i);
    for (int i = 0; i < calls; i++)
        end = stpcpy(end, "\nf()");
    stpcpy(end, "\nend");
    return warnings_of(NOTATION(source));
}

static void large_costs_are_pointed_out(void **state) {
    (void)state;
    assert_warns(NOTATION("proc f(); var a[1000000]; end"), "1:15: each time this runs");
    assert_warns(NOTATION("while 1; var a[1000]; end"), "array's 1,000 elements");
    assert_warns(NOTATION("var a[1000000]; proc f(); var b[999]; end"), "");
    assert_warns(NOTATION("proc f(n); var a[300]; f(1); f(2); end"), "each of 301 local values");
    assert_warns(NOTATION("var s; proc f(); var a[300]; call s; int := a[0]; end; sub s; f(); end"),
                 "1:30: each time this call runs");
    assert_contains(warnings_of_recursion(500, 1), "each of 500 local values");
    assert_contains(warnings_of_recursion(100, 101), "102:1: this proc's calls so far save 10,000");
    assert_string_equal(warnings_of_recursion(20, 20), "");
}

static void the_examples_raise_no_alarm(void **state) {
    (void)state;
    glob_t found;
    assert_int_equal(glob("examples/*/*.s5a", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char *source = read_file(found.gl_pathv[i], NULL);
        assert_warns(NOTATION(source), strstr(source, "not eof") ? "0.5 releases" : "");
        free(source);
    }
    globfree(&found);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_index_may_swallow_part_of_a_port),
        cmocka_unit_test(a_wrap_cannot_be_written),
        cmocka_unit_test(a_round_trip_needs_a_buffer),
        cmocka_unit_test(the_reference_is_fussier),
        cmocka_unit_test(certain_failures_are_foreseen),
        cmocka_unit_test(a_call_may_overwrite_c),
        cmocka_unit_test(a_faulty_directive_is_pointed_out),
        cmocka_unit_test(old_references_hang_on_eof),
        cmocka_unit_test(large_costs_are_pointed_out),
        cmocka_unit_test(the_examples_raise_no_alarm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
