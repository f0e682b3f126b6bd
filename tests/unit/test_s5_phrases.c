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

static void a_call_through_a_table_is_one_phrase(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {TABLE "C = U[1]; select 0; call", "3: call U[1][0]"},
        {TABLE "C = U[1]; select 0; select 2; call C if U[3]", "4: call U[1][0][2] if U[3]"},
        {TABLE "C = U[1]; call C[0]", "2: call U[1][0]"},
        {TABLE "C = *U[2]; select U[3]; call", "3: call (*U[2])[U[3]]"},
        {TABLE "name show = U[1][0]\nC = U[1]; select 0; call", "3: call show"},
        {TABLE "C = U[1]; select 0; call if C", "none"},
        {TABLE "C = U[1]; select C[0]; call", "none"},
        {TABLE "C = U[1]; select 0; call U[2]", "none"},
        {TABLE "C = U[1]; select 0; call *C", "none"},
        {TABLE "C = U[1] - U[2]; select 0; call", "none"},
        {TABLE "C = U[1]\nselect 0 -- the first\ncall", "none"},
    };
    ASSERT_PHRASES(cases);
}

#define BUILD "C = U - U; C = {C}; C = C | {{C[0]}}; C = C | {C[0]}\n"
#define FROM_ZERO "U[2] = {U[0]}; U[2] = U[2] | {{U[0]}}; U[2] = U[2] | {{U[0]}}\n"

static void a_constant_is_claimed_only_where_it_is_certain(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {EIGHT BUILD "U[2] = C", "5: U[2] ← 3"},
        {EIGHT "sub U[3]\n" BUILD "end", "4: C ← 3"},
        {EIGHT "C = {U[0]}; C = C | C; C = C | {U[0]}", "3: C ← a set worth 3"},
        {EIGHT FROM_ZERO, "3: U[2] ← 4"},
        {EIGHT "sub U[3]; U[5] = U; end; call U[3]\n" FROM_ZERO, "3: U[2] ← 4"},
        {EIGHT "sub U[3]\n" FROM_ZERO "end; call U[3]", "3: U[2] ← 4"},
        {EIGHT "U[0] = int | U[1]\n" FROM_ZERO, "none"},
        {EIGHT "U[1] = int | U[0]; *U[1] = U\n" FROM_ZERO, "none"},
        {EIGHT "sub U[3]; U[0] = U; end; call U[3]\n" FROM_ZERO, "none"},
        {EIGHT "sub U[3]; *U[4] = U; end; call U[3]\n" FROM_ZERO, "none"},
        {EIGHT "sub U[3]\n" FROM_ZERO "end; call U[3]; U[0] = U; call U[3]", "none"},
        {EIGHT "C = code | U[0]\n" FROM_ZERO, "none"},
    };
    ASSERT_PHRASES(cases);
}

#define BUFFER "-- buffer: 64\n" EIGHT

static void a_round_trip_needs_a_buffer_with_nothing_else_in_it(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {BUFFER "int@0 = U[1] | U[2]; U[3] = int@0 | U[0]", "2: U[3] ← U[1] ∪ U[2] via int@0"},
        {BUFFER "U[0] = U; int@0 = U[1]; U[3] = int@0 | U[0]", "2: U[3] ← U[1] via int@0, ∪ U[0]"},
        {BUFFER "C = U[1] | U[2]; int@0 = C; C = C - C; C = int@0 | C; U[3] = C",
         "5: U[3] ← U[1] ∪ U[2] via int@0"},
        {EIGHT "int@0 = U[1]; U[3] = int@0 | U[0]", "none"},
        {BUFFER "int@0 = U; int@0 = U[1]; U[3] = int@0 | U[0]", "none"},
        {BUFFER "int@0 = U[1]; U[3] = int@1 | U[0]", "none"},
    };
    ASSERT_PHRASES(cases);
}

static void repeats_and_statements_fold_except_in_a_lesson(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"U = U | U\nU = U | U\nU = U | U\nU = U | U", "4: U = U | U  4 times"},
        {"U = U | U\nU = U | U", "none"},
        {"-- lesson: One\nU = U | U\nU = U | U\nU = U | U", "none"},
        {"-- lesson: One\nC = 2", "3: C = 2"},
        {"print \"A\"", "10: print \"A\""},
    };
    ASSERT_PHRASES(cases);
}

static void add_random_instruction(uint64_t *seed, bool in_body, ss_text *source) {
    static const char *const operands[] = {"U[0]",   "U[1]",     "U[2]",  "{U[0]}", "{{U[0]}}",
                                           "{U[1]}", "{{U[2]}}", "*U[1]", "U[3]"};
    static const char *const others[] = {"U[1] = int | U[0]", "*U[1] = {U[0]}",
                                         "U[0] = {U[3]}",     "U = U | {U[1]}",
                                         "U[3] = U[2]",       "call U[7] if U[1]"};
    const char *operand = operands[random_below(seed, sizeof operands / sizeof *operands)];
    if (random_below(seed, 4))
        ss_text_format(source, SS_PLAIN,
                       random_below(seed, 5) ? "U[2] = U[2] | %s\n" : "U[2] = %s\n", operand);
    else
        ss_text_format(source, SS_PLAIN, "%s\n", others[random_below(seed, 6U - in_body)]);
}

/* Whatever the input, a phrase that names a value leaves that value. */
static void every_constant_that_is_claimed_comes_true(void **state) {
    (void)state;
    size_t checked = 0;
    for (uint64_t seed = 1, round = 0; round < 1500; round++) {
        ss_text source = {0};
        ss_text_add(&source, SS_PLAIN, EIGHT "sub U[7]\n");
        for (int i = 0; i < 24; i++) {
            ss_text_add(&source, SS_PLAIN, i == 6 ? "end\n" : "");
            add_random_instruction(&seed, i < 6, &source);
        }
        ss_session *session =
            open_case(S5A(source.bytes, .input = round % 2 ? "0\n3\n" : "2\n0\n1\n"));
        for (ss_status status = SS_PAUSED; status == SS_PAUSED;) {
            status = ss_step(session);
            size_t last = ss_last_instruction(session);
            ss_phrase phrase = ss_phrase_of(session, last);
            char claim[300];
            snprintf(claim, sizeof claim, "%s", instruction_text(session, last, SS_PHRASE));
            if (status == SS_ERROR || phrase.count == 1 || last + 1 < phrase.first + phrase.count ||
                strstr(claim, "times"))
                continue;
            assert_string_equal(strrchr(claim, ' ') + 1, node_text(session, "U[2]", SS_NUMBER));
            checked++;
        }
        ss_close(session);
        ss_text_free(&source);
    }
    assert_true(checked > 300);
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
    assert_string_equal(name_at(session, 11, 6), "sub at line 2:1");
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
        cmocka_unit_test(a_call_through_a_table_is_one_phrase),
        cmocka_unit_test(a_constant_is_claimed_only_where_it_is_certain),
        cmocka_unit_test(a_round_trip_needs_a_buffer_with_nothing_else_in_it),
        cmocka_unit_test(repeats_and_statements_fold_except_in_a_lesson),
        cmocka_unit_test(every_constant_that_is_claimed_comes_true),
        cmocka_unit_test(a_subroutine_is_named_for_where_it_is_kept),
        cmocka_unit_test(an_error_names_the_subroutines_in_a_set),
        cmocka_unit_test(expressions_are_the_notations_operands_and_operations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
