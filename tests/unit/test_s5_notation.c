#include "base/memory.h"
#include "conversion.h"

#include <stdlib.h>

static void assert_same_tokens(const char *one, const char *other) {
    Converted expected = converted(NOTATION(other), "s5");
    assert_converts(NOTATION(one), "s5", expected.bytes);
}

static void statements_spell_their_tokens(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"C = U | U[2]", "Set sets Set's sets Sets sets sets' set sets set Set's set\n"},
        {"C[1] = U & C", "Set Set's Set's sets Set's set set Sets set sets' set\n"},
        {"int@1 = {U} - C", "Set set Sets sets' Set's sets Set's set set set's' sets' set\n"},
        {"code = C", "Set Set's Set's set Set's set set sets sets set's'\n"},
        {"select 3", "Set Sets set sets' set sets set\n"},
        {"select byte", "Set Sets set sets' sets set's'\n"},
        {"call", "Set Sets'\n"},
        {"call if C", "Set Sets' set Set's set\n"},
        {"call **U if int", "Set Sets' set set's' Set's sets sets' set sets\n"},
        {"call *{U}", "Set Sets' Sets sets' Set's sets sets' sets' set\n"},
        {"call *{int@0}", "Set Sets' Sets sets' set's' sets' sets' set\n"},
        {"call *^6 C", "Set Sets' Set's set sets' set sets set sets\n"},
        {"call *^0 C", "Set Sets' Set's set sets'\n"},
        {"sub; end", "Sets' Sets'\nSets'\n"},
        {"sub U[0]\ncall\nend", "Sets' Sets' Sets sets sets'\n  Set Sets'\nSets'\n"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_converts(NOTATION(rows[i][0]), "s5", rows[i][1]);
}

static void every_spelling_agrees(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"C ← U ∪ U; C ← U ∩ C; C ← U ∖ C", "C=U|U;C=U&C;C=U-C"},
        {"C <- U \\ C; C := U − C; C = U – C", "C = U - C; C = U - C; C = U - C"},
        {"C = ∅; C = Ø; C = 0", "C = {}; C = {}; C = {}"},
        {"C = {∅, {∅}, ∅}", "C = 3"},
        {"C = {{},{{}}}", "C = 2"},
        {"C = 0x2A; C = 0b101010; C = '*'; C = 042", "C = 42; C = 42; C = 42; C = 42"},
        {"C\u00A0=\u00A0‘A’ — one\n– two\nC = U | U – three", "C = 65; C = U | U"},
        {"print “a\\n”; print 'b'", "byte = 97; byte = 10; byte = 98"},
        {"Set Set’s Set’s sets Set's sets set Set's set; call", "C = U; call"},
        {"\xEF\xBB\xBF#!/usr/bin/env setscope\r\n\r\n  C = U\r\ncall", "C = U\ncall\n"},
        {"C = U -- one\rcall\r", "C = U\ncall\n"},
        {"C\xA0=\x20\x91\x41\x92", "C = 65"},
        {"name zähler = U[1], x = C[2]; zähler = x", "U[1] = C[2]"},
        {"-- name: a = U[1], b = U[2]\na = b", "U[1] = U[2]"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_same_tokens(rows[i][0], rows[i][1]);
    static const char wide[] = "\xFF\xFEi\0n\0t\0\x90\x21\x37\0";
    assert_prints((Case){.language = "s5a", .source = wide, .source_size = sizeof wide - 1}, "7\n");
}

static void expansions_are_as_documented(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"U[1] = ∅", "U[1] = U - U"},
        {"C = 1", "C = U - U; C = {C}"},
        {"U[1] = 3", "C = U - U; C = {C}; C = C | {{C[0]}}; C = C | {C[0]}; U[1] = C"},
        {"U[1] = int | ∅", "C = U - U; U[1] = int | C"},
        {"U[1] = U[1] | {∅}", "C = U - U; U[1] = U[1] | {C}"},
        {"C = {{∅}, ∅}", "C = U - U; C = {C}; C = C | {C[0]}; C[0] = {C[0]}"},
        {"C = C | {∅}", "C = {C} | {C}; C[1] = U - U; C = C[0] | {C[1]}"},
        {"C = 1 - {C}", "C = {C} | {C}; C[1] = U - U; C = C | {C[1]}; C[2] = C[2] | {C[1]}\n"
                        "C = C[2] - {C[0]}"},
        {"grow 3", "C = U - U; C = {C}; C = C | C; C = C | {C[0]}; U = U | C"},
        {"grow 0; print \"\"", ""}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_same_tokens(rows[i][0], rows[i][1]);
}

/* A number read from the port is canonical, and {A} - {B} is empty only for equal sets. */
static void constants_are_canonical_whatever_u_holds(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (uint64_t i = 0; i < 100; i++) {
        char number[32], source[200];
        snprintf(number, sizeof number, "%llu",
                 (unsigned long long)(i < 20 ? i : random_below(&seed, UINT64_MAX)));
        snprintf(source, sizeof source,
                 "U = {U} | {{U}}; U[0] = %s; U[1] = int | ∅; C = {U[0]} - {U[1]}\n"
                 "C = {C}; int = C",
                 number);
        assert_prints((Case){.language = "s5a", .source = source, .input = number}, "1\n");
    }
    assert_prints(NOTATION("int = 123456789012345678901234567890"),
                  "123456789012345678901234567890\n");
}

static void expansions_change_only_c_and_their_destination(void **state) {
    (void)state;
    ss_session *session =
        open_case(NOTATION("U = {U} | U; grow 3; U[3] = {{{∅}}, ∅, {∅}}; print \"x\"; U[4] = 1"));
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_string_equal(node_text(session, "U[0]", SS_SUMMARY), "{∅}");
    assert_string_equal(node_text(session, "U[2]", SS_SUMMARY), "∅");
    assert_string_equal(node_text(session, "U[3]", SS_SUMMARY), "{{{∅}}, ∅, {∅}}");
    ss_node u;
    assert_true(ss_node_at(session, &(ss_path){1, {0}}, &u));
    assert_int_equal(u.children, 5);
    ss_close(session);
}

static void text_is_printed_byte_for_byte(void **state) {
    (void)state;
    assert_prints(NOTATION("print \"a;b -- “c” é\\t\\x41\\\\\\\"\\n\""), "a;b -- “c” é\tA\\\"\n");
    const Outcome *outcome = run_case(NOTATION("print \"a\\0\\xff\""));
    assert_int_equal(outcome->size, 3);
    assert_memory_equal(outcome->output, "a\0\xff", 3);
}

static void errors_name_the_place_and_a_way_round(void **state) {
    (void)state;
    static const struct {
        const char *source;
        size_t line, column;
        const char *message, *hint;
    } rows[] = {
        {"C = U\n C = U[1] | byte", 2, 2, "cannot spell", "in C first"},
        {"C = *U | code@0", 1, 1, "cannot spell", "in C first"},
        {"call byte if U[0]", 1, 1, "ends the condition", "in C first"},
        {"call *int", 1, 6, "descriptor", "*C"},
        {"call *{int}", 1, 6, "descriptor", "*C"},
        {"C = {int}", 1, 5, "read this port twice", "{int} | ∅"},
        {"int = C | {∅}", 1, 11, "built in C", "empty slot"},
        {"C = C[0] | 1", 1, 12, "built in C", "slot"},
        {"int = 1; C = C | 1", 1, 10, "has overwritten", "slot"},
        {"C[0] = 5", 1, 8, "built in C", "slot"},
        {"U = 1 | 2", 1, 9, "only one constant", "slot"},
        {"C = 5; print \"n\"\nint = C", 2, 1, "\"print \"n\"\" has overwritten", "slot of U"},
        {"sub; end; grow 1; call", 1, 19, "\"grow 1\" has overwritten", "slot of U"},
        {"5 = U", 1, 1, "cannot be written", "address"},
        {"call 3", 1, 6, "not a subroutine", "U[1]"},
        {"C = {U, ∅}", 1, 5, "can hold only", "join"},
        {"C = {1, 2}", 1, 9, "can hold only", "join"},
        {"C = {∅, U}", 1, 9, "can hold only", "join"},
        {"C = 'ab'", 1, 5, "one byte", "print"},
        {"C = -1", 1, 5, "expected", "negative"},
        {"C = 12x", 1, 5, "a number such as", ""},
        {"C = U + U", 1, 7, "end of the statement", "adds one"},
        {"C = U | U | U", 1, 11, "one operation", "split"},
        {"C = U[C]", 1, 7, "plain number", "*x"},
        {"C = U[0][0]", 1, 9, "only U and C", "C[0]"},
        {"C = {U", 1, 7, "expected \"}\"", ""},
        {"name count = U[1]; cuont = U", 1, 20, "did you mean \"count\"", "name cuont = U[2]"},
        {"name end = U[1]", 1, 6, "own words", ""},
        {"print \"a", 1, 7, "not closed", "\\n"},
        {"print \"a\\q\"", 1, 9, "unknown escape", "\\x41"},
        {"print", 1, 6, "text in quotes", "x is"},
        {"# hello", 1, 1, "comments begin with --", ""},
        {"sub\nsub", 2, 1, "do not nest", "end"},
        {"end", 1, 1, "no subroutine", "sub"},
        {"Set Sets's", 1, 5, "eight words", "did you mean"},
        {"Set sets\nSet's sets", 1, 5, "expected an address", "one line"},
        {"C = U[1]\nset", 2, 1, "to begin an instruction", ""},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_fails(NOTATION(rows[i].source), SS_ERROR, rows[i].message);
        const ss_problem *problem = &run_case(NOTATION(rows[i].source))->problem;
        assert_contains(problem->hint, rows[i].hint);
        assert_int_equal(problem->line, rows[i].line);
        assert_int_equal(problem->column, rows[i].column);
        assert_false(problem->unfinished);
    }
}

static void only_an_open_subroutine_is_unfinished(void **state) {
    (void)state;
    assert_true(run_case(NOTATION("sub U[0]\nC = U"))->problem.unfinished);
    assert_true(run_case(NOTATION("Sets' Sets'"))->problem.unfinished);
    assert_prints(NOTATION("Sets' Sets'\nint = U\nend\nSet Sets'"), "1\n");
}

static void c_is_usable_again_once_written(void **state) {
    (void)state;
    assert_prints(NOTATION("C = 5; U[0] = ∅; int = C"), "5\n");
    assert_prints(NOTATION("C = 5; C = C | {{∅}}; C = C | 2; C = C - 1; C = 1 | C; int = C"),
                  "16\n");
    assert_prints(NOTATION("int = 2; C = U; int = C"), "2\n1\n");
    assert_prints(NOTATION("C = 5; sub U[0]; int = 2; end; int = C"), "5\n");
    assert_prints(NOTATION("sub U[0]; C = 7; end; int = 2; call U[0]; int = C"), "2\n7\n");
}

static void tokens_may_continue_the_last_instruction(void **state) {
    (void)state;
    ss_file files[] = {file_of("a.s5a", "grow 2\nint = U[0] -- kept\nC = U | U[0]"),
                       file_of("b.s5", "-- one hop\n"), file_of("c.s5", "sets' set")};
    ss_problem problem;
    ss_session *session = ss_open(files, COUNT_OF(files), NULL, &problem);
    size_t last = ss_program_of(session).instructions - 1;
    assert_string_equal(instruction_text(session, last, SS_GLOSS), "*C ← U ∪ U[0]");
    assert_string_equal(instruction_text(session, last - 1, SS_REMARK), "kept");
    ss_close(session);
}

static void files_share_names_and_subroutines(void **state) {
    (void)state;
    ss_file files[] = {file_of("a.s5", "-- name: first = U[0]\nSets' Sets'"),
                       file_of("b.S5A", "first = 9; end; name again = U[0]"),
                       file_of("c.s5a", "call; again = again | again")};
    ss_problem problem;
    ss_session *session = ss_open(files, 3, NULL, &problem);
    assert_non_null(session);
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_string_equal(node_text(session, "again", SS_NUMBER), "81");
    ss_close(session);

    /* Joined, these words would be a call and then the start of a definition. */
    files[0] = file_of("a.s5", "Set");
    files[1] = file_of("b.s5a", "sub; end");
    assert_null(ss_open(files, 2, NULL, &problem));
    assert_contains(problem.hint, "cannot continue");
}

static void wraps_nest_to_the_limit(void **state) {
    (void)state;
    enum { LIMIT = 100000 };
    char *source = calloc(2 * LIMIT + 20, 1);
    for (size_t wraps = LIMIT; wraps <= LIMIT + 1; wraps++) {
        char *at = stpcpy(source, "C = U | ");
        memset(at, '{', wraps);
        at[wraps] = 'U';
        memset(at + wraps + 1, '}', wraps);
        assert_int_equal(run_case(NOTATION(source))->status,
                         wraps == LIMIT ? SS_FINISHED : SS_LIMIT);
    }
    free(source);
}

static void the_source_shows_the_authors_statement(void **state) {
    (void)state;
    ss_session *session = open_case(NOTATION("name n = U[0] -- a slot\n"
                                             "n   =  1 -- one\n"
                                             "Set Sets'"));
    assert_string_equal(instruction_text(session, 0, SS_PREAMBLE), "name n = U[0] -- a slot");
    assert_string_equal(instruction_text(session, 0, SS_AUTHORED), "n = 1");
    assert_string_equal(instruction_text(session, 0, SS_REMARK), "one");
    assert_string_equal(instruction_text(session, 0, SS_GLOSS), "C ← U ∖ U");
    assert_string_equal(instruction_text(session, 2, SS_AUTHORED), "│ n ← C");
    assert_string_equal(instruction_text(session, 3, SS_AUTHORED), "call");

    ss_text text = {0};
    ss_describe_instruction(session, 0, SS_AUTHORED, 40, &text);
    assert_int_equal(text.styles[0], SS_ADDRESS);
    assert_int_equal(text.styles[4], SS_LITERAL);
    ss_describe_instruction(session, 1, SS_AUTHORED, 40, &text);
    assert_int_equal(text.styles[text.length - 1], SS_FAINT);
    ss_text_free(&text);
    ss_close(session);
}

static void reading_survives_allocation_failures(void **state) {
    (void)state;
    assert_survives_allocation_failures(
        NOTATION("-- name: a = U[1]\nname b = U[0]; grow 1; a = {∅, {∅}} -- two\n"
                 "sub; call *^99999999999999999999 {*b} if b; print \"!\"; end\nSet Sets'"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(statements_spell_their_tokens),
        cmocka_unit_test(every_spelling_agrees),
        cmocka_unit_test(expansions_are_as_documented),
        cmocka_unit_test(constants_are_canonical_whatever_u_holds),
        cmocka_unit_test(expansions_change_only_c_and_their_destination),
        cmocka_unit_test(text_is_printed_byte_for_byte),
        cmocka_unit_test(errors_name_the_place_and_a_way_round),
        cmocka_unit_test(only_an_open_subroutine_is_unfinished),
        cmocka_unit_test(c_is_usable_again_once_written),
        cmocka_unit_test(files_share_names_and_subroutines),
        cmocka_unit_test(tokens_may_continue_the_last_instruction),
        cmocka_unit_test(wraps_nest_to_the_limit),
        cmocka_unit_test(the_source_shows_the_authors_statement),
        cmocka_unit_test(reading_survives_allocation_failures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
