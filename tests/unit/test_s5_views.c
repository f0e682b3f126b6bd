/* What the panes and `setscope explain` are told about S₅. */
#include "s5_cases.h"

#include <string.h>

#define CHAIN SLOTS "U[2] = int | U[0]\nU[3] = int | U[0]\nsub U[5]\nint = U[3]\nend\n"

static ss_session *run_to_end(Case test) {
    ss_session *session = open_case(test);
    ss_run(session);
    return session;
}

static void assert_last_step(Case test, const char *words) {
    ss_session *session = run_to_end(test);
    assert_contains(step_explanation(session), words);
    ss_close(session);
}

static void assert_value(Case test, uint64_t focus, const char *words) {
    ss_session *session = run_to_end(test);
    assert_contains(node_explanation(session, "C", focus), words);
    ss_close(session);
}

static void the_working_shows_each_element_and_its_digit(void **state) {
    (void)state;
    Case five = S5A("C = int | U[0]", .input = "5");
    assert_value(five, SS_UNSET,
                 "∅   {∅}  {∅}  ∅\n+1  ×2   ×2   +1\n1   2    4    5\n5 = 0b101 = 0x5, canonical");
    assert_value(five, 3,
                 "1   0    └──  1 \n[3] is empty: +1, in binary 100 → 101. It sets the 1s digit.");
    assert_value(S5A("C = int | U[0]", .input = "1024"), SS_UNSET, "∅   {∅}×10\n+1  ×1024");
    assert_value(S5A("C = int | U[0]", .input = "1024"), 5, "∅   {∅}×4  {∅}  {∅}×5");
    assert_value(S5A("C = int | U[0]", .input = "65"), SS_UNSET, "0x41 = 'A'");
}

static void surprises_are_pointed_out(void **state) {
    (void)state;
    assert_value(S5A("C = U | U"), SS_UNSET, "2 is also {∅, {∅}}, its canonical form");
    assert_value(S5A("C = {U}"), SS_UNSET, "0, yet true");
    assert_value(S5A("sub; call; call; end"), SS_UNSET, "equals any other of its length");
}

static void huge_sets_are_abbreviated(void **state) {
    (void)state;
    ss_session *session = run_to_end(
        S5A(SLOTS "C = U[1] | {U[1]}\n" REPEAT("C = C | C") "U[6] = U[1]", .input = "20"));
    assert_string_equal(node_text(session, "C", SS_SUMMARY), "2,097,152 elements");
    assert_string_equal(node_text(session, "C", SS_NUMBER), "≈1.35e315653");
    assert_contains(node_explanation(session, "C", SS_UNSET), "(1,048,577 bits)");
    assert_contains(node_explanation(session, "C", 1000001), "[1000001] is not empty");
    ss_close(session);
}

static void an_operation_shows_what_it_kept(void **state) {
    (void)state;
    assert_last_step(S5A(SLOTS "C = int | U[0]; C = C - U[1]", .input = "3"),
                     "{✗∅, ✓{∅}, ✗∅} ∖ {∅} = {{∅}}, worth 0");
    assert_last_step(S5A(SLOTS "C = U & U[1]"), "{✓∅, ✗{∅}, ✓∅ × 14} ∩ {∅} = {∅ × 15}, worth 15");
}

static void an_instruction_is_taken_apart(void **state) {
    (void)state;
    assert_last_step(S5A(SLOTS "C = U[2] | *C"),
                     "Set sets Sets sets sets' set sets Set's set sets' set set Set's set\n"
                     "└─ ∪ ──┘ └────── A: U[2] ───────┘ └ B: C ─┘ └ 1 hop ┘ to  └── C ──┘\n"
                     "                         +1  ×2                   +1\n"
                     "                         1   2                    1\n");
}

static void a_chain_is_told_hop_by_hop(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(CHAIN "call **U[2]", .input = "3\n5\n"));
    seek(session, 10);
    assert_contains(step_explanation(session), "U[2] = 3  →  U[3] = 5  →  U[5] = sub U[5]");
    static const uint64_t slots[] = {2, 3, 5};
    ss_access access;
    ss_path path;
    for (size_t i = 0; i < 3; i++) {
        assert_true(ss_touch_at(session, i, &access, &path));
        assert_int_equal(access, i ? SS_HOP : SS_READ);
        assert_int_equal(path.at[1], slots[i]);
    }
    ss_text text = {0};
    ss_describe_frame(session, 0, 80, &text);
    assert_string_equal(ss_text_string(&text), "U[5] by **U[2], called from line 8");
    ss_text_free(&text);
    ss_close(session);

    assert_last_step(S5A(CHAIN "call **U[2]", .input = "3\n99\n"),
                     "U[3] = 99  →  U[99] ✗ hop 2 leaves U");
    assert_last_step(S5A(CHAIN "*U[2] = U[1]", .input = "3\n5\n"), "to U[2] = 3  →  U[3] ← 1");
    assert_last_step(S5A(SLOTS "C = *^1000 U[0]"), "… 939 more");
    assert_last_step(S5A(SLOTS "call U[9] if U[0]"), "skipped: U[0] is empty");
}

static void recursion_folds_and_loops_are_counted(void **state) {
    (void)state;
    ss_text text = {0};
    ss_session *session = open_case(S5A("sub\ncall\ncall\nend\ncall"));
    seek(session, 1001);
    assert_int_equal(ss_depth(session), 1000);
    assert_int_equal(ss_describe_frame(session, 1, 80, &text).alike, 998);
    ss_close(session);
    session = open_case(
        S5A(SLOTS "sub U[2]; call U[3]; C = U; end; sub U[3]; call U[2]; C = U; end; call U[2]"));
    seek(session, 1008);
    assert_int_equal(ss_depth(session), 1000);
    assert_int_equal(ss_describe_frame(session, 2, 80, &text).alike, 1);
    assert_int_equal(ss_describe_frame(session, 3, 80, &text).alike, 996);
    assert_contains(ss_text_string(&text), "as the 2 above");
    ss_close(session);
    session = open_case(S5A("sub\ncall\nend\ncall"));
    seek(session, 1002);
    ss_describe_frame(session, 0, 80, &text);
    assert_contains(ss_text_string(&text), "↻1,000");
    ss_text_free(&text);
    ss_close(session);
}

static void a_subroutine_opens_to_its_instructions(void **state) {
    (void)state;
    ss_session *session =
        run_to_end(S5A("C = {code} | U", .input = "\x66\xa0\xa3\xa3\xf9\x06\x86"));
    assert_string_equal(node_text(session, "C[0]", SS_SUMMARY), "loaded <code 1>");
    assert_string_equal(node_text(session, "C[0][0]", SS_SUMMARY), "sub");
    assert_string_equal(node_text(session, "C[0][1]", SS_SUMMARY), "call");
    assert_int_equal(ss_program_of(session).instructions, 7);
    seek(session, 0);
    assert_int_equal(ss_program_of(session).instructions, 1);
    ss_close(session);
}

static void explain_takes_every_form(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"5", "as tokens:  set sets sets set"},
        {"0", "∅ has no elements"},
        {"0x2a", "42 = 0b101010"},
        {"{∅,{∅}}", "2 = 0b10"},
        {" { {}, {} } ", "not canonical"},
        {"set sets set", "set  sets  set\n+1   ×2    +1"},
        {"Set Sets'", "└ call ─┘"},
        {"U[1] = U | C", "Set sets Set's sets Set's set set Sets sets sets' set"},
        {"-3", "not a whole number"},
        {"3.5", "\"3.5\""},
        {"{∅", "expected \"}\" at the end"},
        {"{} {}", "expected an operator"},
        {"{,}", "expected"},
        {"Set SET", "did you mean"},
        {"", "nothing to explain"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ss_text text = {0};
        ss_problem problem;
        bool explained = ss_explain(cases[i][0], 100, &text, &problem);
        assert_int_equal(explained, i < 8);
        assert_contains(explained ? ss_text_string(&text) : problem.message, cases[i][1]);
        ss_text_free(&text);
    }
}

static void why_of_a_part_names_the_element_it_came_from(void **state) {
    (void)state;
#define ROWS "grow 4; U[1] = {∅, {∅}, {∅}, {{∅}}}; U[2] = {{∅}}; U[3] = 1\n"
    static const char *const rows[][3] = {
        {"U = U | U; U = U | U", "U[2]", "0, from U[0]"},
        {ROWS "U = U | {U[3]}", "U[5]", "1, from U[3]"},
        {ROWS "C = U[2] | U[1]", "C[2]", "1, from U[1][1]"},
        {ROWS "C = U[1] & U[2]", "C[1]", "1, from U[1][2]"},
        {ROWS "C = U[1] - U[2]", "C[1]", "0, from U[1][3]"},
        {ROWS "C = {{U[3]}}", "C[0]", "0, a wrap of U[3]"},
        {ROWS "C = {{U[1]}}", "C[0][0][1]", "1, from U[1][1]"},
        {ROWS "C = U[2] | {*U[3]}", "C[1][2]", "1, from U[1][2]"},
        {ROWS "C = {U[3]} | {U[1]}; select 1", "C[2]", "1, from C[1][2]"},
        {ROWS "U[4] = U[2] | U[1]; U[4] = U[4] | U[3]", "U[4][2]", "1, from U[1][1]"},
        {ROWS "C = U[2] | int", "C[0]", "1, from U[2][0]"},
        {ROWS "C = U[2] | int", "C[1]", "0, from the input"},
        {ROWS "sub U[4]; C = U; end", "U[4][0]", "0"},
        {"grow 1099511627776; U[9] = 1; U[99999999999] = 2; C = U - {U[0]}", "C[1]",
         "2, from U[99999999999]"},
        {"var a[3]; int := a[1]", "a[1]", "0"},
    };
#undef ROWS
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        ss_session *session = run_to_end(S5A(rows[i][0], .input = "5"));
        ss_question question = {.step = ss_steps(session)};
        ss_reason reason;
        ss_text text = {0};
        assert_true(ss_parse_path(session, rows[i][1], &question.node));
        assert_true(ss_find_reason(session, &question, SS_NONE, &reason, &text));
        assert_string_equal(ss_text_string(&text), rows[i][2]);
        const char *origin = strpbrk(rows[i][2], "UC");
        if (origin) {
            assert_true(ss_parse_path(session, origin, &question.node));
            assert_int_equal(reason.leads[0].node.depth, question.node.depth);
            assert_true(ss_path_within(&reason.leads[0].node, &question.node));
        }
        for (size_t other = origin != NULL; other < reason.lead_count; other++)
            assert_int_equal(reason.leads[other].role, SS_SAYS_WHERE);
        ss_text_free(&text);
        ss_close(session);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_working_shows_each_element_and_its_digit),
        cmocka_unit_test(surprises_are_pointed_out),
        cmocka_unit_test(huge_sets_are_abbreviated),
        cmocka_unit_test(an_operation_shows_what_it_kept),
        cmocka_unit_test(an_instruction_is_taken_apart),
        cmocka_unit_test(a_chain_is_told_hop_by_hop),
        cmocka_unit_test(recursion_folds_and_loops_are_counted),
        cmocka_unit_test(a_subroutine_opens_to_its_instructions),
        cmocka_unit_test(why_of_a_part_names_the_element_it_came_from),
        cmocka_unit_test(explain_takes_every_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
