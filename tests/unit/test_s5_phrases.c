/* Phrases, the names of subroutines, and expressions. */
#include "s5_cases.h"
#include "support.h"

#include <stdio.h>
#include <string.h>

#define EIGHT "U = U | U; C = U; U = U | U; C = U; U = U | U\n" /* instructions 0 to 4 */
#define TABLE EIGHT "sub; int = U[0]; end; U[1] = U[1] | {C}\n" /* and 5 to 8 */

/* The last phrase of the program, as "COUNT: TEXT"; or "none". */
static const char *last_phrase(const char *source) {
    static char found[300];
    ss_session *session = open_case(S5A(source));
    snprintf(found, sizeof found, "none");
    for (size_t i = 0; i < ss_program_of(session).instructions; i++)
        if (ss_phrase_of(session, i).count > 1)
            snprintf(found, sizeof found, "%zu: %s", ss_phrase_of(session, i).count,
                     instruction_text(session, i, SS_PHRASE));
    ss_close(session);
    return found;
}

static void assert_phrases(const char *const cases[][2], size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(last_phrase(cases[i][0]), cases[i][1]) != 0)
            fail_msg("%s\ngives \"%s\", not \"%s\"", cases[i][0], last_phrase(cases[i][0]),
                     cases[i][1]);
}
#define ASSERT_PHRASES(cases) assert_phrases(cases, sizeof(cases) / sizeof((cases)[0]))

static void in_the_notation_only_statements_fold(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"U = U | U\nU = U | U\nU = U | U\nU = U | U", "none"},
        {TABLE "C = U[1]; select 0; call", "none"},
        {"-- lesson: One\nC = 2", "3: C = 2"},
        {"print \"A\"", "10: print \"A\""},
    };
    ASSERT_PHRASES(cases);
}

static const char *name_at(ss_session *session, uint64_t step, size_t instruction) {
    seek(session, step);
    return instruction_text(session, instruction, SS_ENCLOSING_NAME);
}

static void a_subroutine_is_named_for_where_it_is_kept(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(TABLE "U[2] = {U[1]}; U[1] = U[0]; U[2] = U[0]; C = U[0]"));
    assert_string_equal(name_at(session, 7, 6), "U[1][0]");
    assert_string_equal(name_at(session, 9, 6), "U[2][0][0]");
    ss_path path;
    assert_true(ss_parse_path(session, "U[2][0]", &path));
    assert_null(ss_give_name(session, "table", &path));
    assert_string_equal(name_at(session, 9, 6), "table[0]");
    assert_string_equal(name_at(session, 11, 6), "U[1][0]");
    ss_close(session);

    session = open_case(S5A(EIGHT "sub U[3]; C = U; end\nsub U[3]; C = U; end"));
    assert_string_equal(name_at(session, 0, 6), "U[3]");
    assert_string_equal(name_at(session, 7, 6), "sub at line 2:1");
    assert_string_equal(name_at(session, 7, 9), "U[3]");
    ss_close(session);
}

static void an_error_names_the_subroutines_in_a_set(void **state) {
    (void)state;
    assert_fails(S5A(TABLE "C = U[1]; call"), SS_ERROR, "it holds {sub U[1][0]}");
    assert_fails(S5A(TABLE "name f = U[1][0]\ncall f"), SS_ERROR, "has no address");
}

static void expressions_are_the_notations_operands_and_operations(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"U[2]", "U[2] = 3   {∅, {∅}, ∅}"},
        {"start[1]", "start[1] = 1   {∅}"},
        {"**start", "**start lands in U[5] (by way of U[3]) = 0   ∅"},
        {"*^2 U[2]", "*^2 U[2] lands in U[5] (by way of U[3]) = 0   ∅"},
        {"U[2] ∪ {∅}", "U[2] ∪ {∅} = 4   {∅, {∅}, ∅, ∅}"},
        {"U[2] - {{}} & ({U[2]} | 2)", "U[2] - {{}} & ({U[2]} | 2) = 0   {{∅}}"},
        {"{'\\n', 0x2}[1]", "{'\\n', 0x2}[1] = 2   {∅, {∅}}"},
        {"len(U | U[3])", "len(U | U[3]) = 12"},
        {"U[1][0]", "U[1][0] = sub U[1][0]"},
        {"len(18446744073709551616)", "len(18446744073709551616) = 65"},
        {"*start > len(U[3])",
         "true:  *start lands in U[3] = 5   {∅, {∅}, {∅}, ∅};  len(U[3]) = 4"},
        {"'<' == 60", "true"},
        {"U[9]", "[9] is out of bounds: the set has length 8"},
        {"*'A'", "hop 1 leaves U: it points to U[65], and U has length 8"},
        {"int | U[0]", "a port cannot be looked at, as reading it would use up input"},
        {"{U[1]", "expected \"}\" at the end"},
        {"finish", "nothing is named \"finish\""},
    };
    ss_session *session = open_case(S5A(TABLE "name start = U[2]\nU[2] = 3; U[3] = 5"));
    settle(session);
    ss_run(session);
    uint64_t steps = ss_steps(session);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ss_text text = {0};
        const char *refusal = ss_evaluate(session, cases[i][0], 120, &text);
        assert_string_equal(refusal ? refusal : ss_text_string(&text), cases[i][1]);
        ss_text_free(&text);
    }
    assert_int_equal(ss_steps(session), steps);
    assert_int_equal(ss_state(session), SS_FINISHED);
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_the_notation_only_statements_fold),
        cmocka_unit_test(a_subroutine_is_named_for_where_it_is_kept),
        cmocka_unit_test(an_error_names_the_subroutines_in_a_set),
        cmocka_unit_test(expressions_are_the_notations_operands_and_operations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
