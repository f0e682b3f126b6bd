/* How plain S₅ reads when it is lifted. That each row is true is for the oracle to check. */
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define S5A(text) ((Case){.language = "s5a", .source = (text)})
#define SLOTS "grow 31\n"
#define BUFFER "-- buffer: 64\n" SLOTS
#define READ_TWO "U[1] = int | U[0]; U[2] = int | U[0]\n"
#define READ_ROWS "U[1] ← int; U[2] ← int; "
#define INCREMENT "sub; int@0 = U[3] | {U[0]}; U[4] = int@0 | U[0]; end; U[9] = U[9] | {C}\n"
#define INCREMENT_ROWS "sub U[9][0]; U[4] ← U[3] + 1; end; "
#define ADD_ONE(slot) "U[3] = " slot "; C = U[9]; select 0; call; " slot " = U[4]\n"

static ss_session *open_as_plain(const char *notation, const char *input) {
    ss_session *session = open_case(S5A(notation));
    ss_text plain = {0};
    ss_problem problem;
    assert_true(ss_convert(session, "s5", &(ss_sink){&plain, collect_text, NULL}, &problem));
    ss_close(session);
    ss_options options = ss_default_options();
    const char *buffer = strstr(notation, "buffer: ");
    options.buffers[0] = buffer ? strtoull(buffer + strlen("buffer: "), NULL, 10) : 0;
    session = open_case(
        (Case){.language = "s5", .source = plain.bytes, .input = input, .options = &options});
    ss_text_free(&plain);
    return session;
}

/* All but the first row, which makes the slots. It lasts until the next call. */
static const char *rows_of(ss_session *session) {
    static char rows[2000];
    ss_text text = {0};
    for (size_t row = 1; row < ss_row_count(session); row++) {
        ss_text_add(&text, SS_PLAIN, row > 1 ? "; " : "");
        ss_describe_row(session, row, SS_ROW_TEXT, 80, &text);
    }
    assert_true(text.length < sizeof rows);
    memcpy(rows, ss_text_string(&text), text.length + 1);
    ss_text_free(&text);
    return rows;
}

static void assert_reads(const char *notation, const char *rows) {
    ss_session *session = open_as_plain(notation, NULL);
    assert_string_equal(rows_of(session), rows);
    ss_close(session);
}

static void constants_and_tables_have_their_values(void **state) {
    (void)state;
    assert_reads(SLOTS "U[2] = 1000", "U[2] ← 1000");
    assert_reads(BUFFER "sub; U[0] = U[0]; U[0] = U[0]; U[0] = U[0]; end\n"
                        "int@0 = C; C = C - C; C = int@0 | C; U[5] = C",
                 "U[5] ← 3");
    assert_reads(SLOTS "C = 31; U[5] = {C}; C = 28; U[5] = U[5] | {C}\n"
                       "U[1] = int | U[0]; C = U[5]; select U[1]; int = C",
                 "U[5] ← [31 28]; U[1] ← int; int ← U[5][U[1]]");
    assert_reads(SLOTS "print \"Hi\\n\"", "byte ← \"Hi\\n\"");
}

static void a_subroutine_that_is_only_a_numeral_may_hold_anything(void **state) {
    (void)state;
#define NUMERAL(body) BUFFER "U[1] = 7; sub; " body "; end; int@0 = C; C = int@0 | U[0]; U[5] = C\n"
    assert_reads(NUMERAL("") "int = U[1]", "U[1] ← 7; U[5] ← 0; int ← 7");
    assert_reads(NUMERAL("U = C") "int = U[1]", "U[1] ← 7; U[5] ← 1; int ← 7");
    assert_reads(NUMERAL("U[1] = C; int@0 = C") "int = U[1]", "U[1] ← 7; U[5] ← 2; int ← 7");
}

static void a_number_in_the_buffer_is_told_from_the_input(void **state) {
    (void)state;
    assert_reads(BUFFER "U[1] = 5; int@0 = U[1]; int = U[1]; C = int@0 | U[0]; int = int@0 | U[0]",
                 "U[1] ← 5; buffer ← 5; int ← 5; int ← int@0");
}

static void a_table_that_a_routine_builds_has_its_values_too(void **state) {
    (void)state;
#define ITEM "U[6] = U[6] | {U[5]}\n" ADD_ONE("U[5]")
    assert_reads(BUFFER INCREMENT ITEM ITEM ITEM ITEM ITEM ITEM ITEM ITEM "U[6] = U[6] | {U[5]}",
                 INCREMENT_ROWS "U[6] ← [0‥8]");
}

static void adding_one_needs_a_buffer_with_nothing_else_in_it(void **state) {
    (void)state;
#define TRIP "U[1] = int | U[0]; int@0 = U[1] | {U[0]}; U[2] = int@0 | U[0]\n"
    assert_reads(BUFFER TRIP, "U[1] ← int; U[2] ← U[1] + 1");
    assert_reads(SLOTS TRIP, "U[1] ← int; int@0 ← U[1] + 1; U[2] ← int@0");
    assert_reads(BUFFER "int@0 = U[0]\n" TRIP,
                 "int@0 ← 0; U[1] ← int; int@0 ← U[1] + 1; U[2] ← int@0");
}

static void only_canonical_sets_are_compared_as_numbers(void **state) {
    (void)state;
#define BRANCH "sub U[8]; int = U[1]; end; U[7] = {U[1]} - {U[2]}; call U[8] if U[7]"
    assert_reads(SLOTS READ_TWO BRANCH, READ_ROWS "if U[1] ≠ U[2]; int ← U[1]; end");
    assert_reads(SLOTS "U[1] = byte | U[0]; U[2] = int | U[0]\n" BRANCH,
                 "U[1] ← byte; U[2] ← int; if U[1] is not U[2]; int ← U[1]; end");
}

static void an_intersection_is_and_only_of_flags_that_hold_the_same_thing(void **state) {
    (void)state;
#define BOTH(a, b)                                               \
    SLOTS READ_TWO "sub U[8]; end\nU[6] = " a "; U[7] = " b "\n" \
                   "U[7] = U[6] & U[7]; call U[8] if U[7]"
    assert_reads(BOTH("{U[1]} & {U[0]}", "{U[0]} - {U[2]}"),
                 READ_ROWS "if U[1] = 0 and U[2] ≠ 0; end");
    assert_reads(BOTH("{U[1]} - {U[0]}", "{U[2]} - {U[0]}"),
                 READ_ROWS "if ({U[1]} ∖ {∅}) ∩ ({U[2]} ∖ {∅}); end");
}

static void two_calls_on_opposite_flags_are_if_and_else(void **state) {
    (void)state;
#define ARMS(first) SLOTS READ_TWO "sub U[8]; " first "; end; sub U[10]; int = U[2]; end\n"
#define ARM_ROWS READ_ROWS "if U[1] = U[2]; "
#define IN_TURN \
    "U[7] = {U[1]} & {U[2]}; call U[8] if U[7]; U[7] = {U[2]} - {U[1]}; call U[10] if U[7]"
    assert_reads(ARMS("int = U[1]") IN_TURN, ARM_ROWS "int ← U[1]; else; int ← U[2]; end");
    assert_reads(ARMS("U[1] = U[0]") IN_TURN,
                 ARM_ROWS "U[1] ← 0; end; if U[2] ≠ U[1]; int ← U[2]; end");
    assert_reads(ARMS("U[1] = U[0]") "U[6] = {U[1]} & {U[2]}; U[7] = {U[6]} & {U[0]}\n"
                                     "call U[8] if U[6]; call U[10] if U[7]",
                 ARM_ROWS "U[1] ← 0; else; int ← U[2]; end");
}

static void loops_test_at_the_top_or_at_the_bottom(void **state) {
    (void)state;
#define TURN "U[7] = {U[1]} - {U[2]}; call U[8] if U[7]\n"
#define LOOP BUFFER INCREMENT READ_TWO "sub U[8]\n" ADD_ONE("U[1]") TURN "end\n"
    assert_reads(LOOP TURN, INCREMENT_ROWS READ_ROWS "while U[1] ≠ U[2]; U[1] ← U[1] + 1; end");
    assert_reads(LOOP "C = U; call U[8]", INCREMENT_ROWS READ_ROWS
                 "sub U[8]; repeat; U[1] ← U[1] + 1; until U[1] = U[2]; end; call U[8]");
    assert_reads(BUFFER INCREMENT READ_TWO
                 "sub U[10]\n" TURN "end\n"
                 "sub U[8]\n" ADD_ONE("U[1]") "call U[10]; end; call U[10]",
                 INCREMENT_ROWS READ_ROWS "while U[1] ≠ U[2]; U[1] ← U[1] + 1; end");
}

static void a_call_has_its_arguments_and_results(void **state) {
    (void)state;
    assert_reads(SLOTS READ_TWO "sub U[8]; U[12] = U[11]; U[13] = U[10] | U[11]; end\n"
                                "U[11] = U[2]; C = U[1]; U[10] = C; call U[8]\n"
                                "U[2] = U[13]; C = U[12]; U[1] = C; int = U[2]; int = U[1]",
                 READ_ROWS "sub U[8](U[10], U[11]) → U[12], U[13]; U[12] ← U[11]; "
                           "U[13] ← U[10] ∪ U[11]; end; U[1], U[2] ← U[8](U[1], U[2]); "
                           "int ← U[2]; int ← U[1]");
}

static void a_parameter_is_no_constant_though_it_is_given_only_one(void **state) {
    (void)state;
    assert_reads(SLOTS READ_TWO
                 "sub U[8]; U[12] = {U[10]} & {U[11]}; int = U[12]; int = U[12]; end\n"
                 "U[5] = 4; U[10] = U[5]; U[11] = U[1]; call U[8]",
                 READ_ROWS "sub U[8](U[10], U[11]); U[12] ← {U[10]} ∩ {U[11]}; int ← U[12]; "
                           "int ← U[12]; end; U[5] ← 4; call U[8](4, U[1])");
}

static void a_call_by_pointer_stays_one_unless_it_is_a_branch_or_a_loop(void **state) {
    (void)state;
    assert_reads(SLOTS READ_TWO "U[3] = 5; sub U[5]; U[4] = U[1] - U[0]; int = U[4]; end\n"
                                "U[7] = {U[1]} - {U[2]}; call *U[3] if U[7]",
                 READ_ROWS "U[3] ← 5; if U[1] ≠ U[2]; U[4] ← U[1]; int ← U[4]; end");
    assert_reads(SLOTS "U[2] = 5; sub U[5]; int = U[2]; end; call *U[2]",
                 "U[2] ← 5; sub U[5]; int ← 5; end; call *U[2]");
}

static void our_compilers_routines_have_their_names(void **state) {
    (void)state;
    ss_session *session = open_as_plain("var a, b\na := int\nb := a * a\n"
                                        "if b == a\nprint a\nelse\nprint b\nend",
                                        NULL);
    assert_contains(rows_of(session),
                    "sub multiply(U[4], U[5]) → U[7]; sub decimal(U[4]); U[1] ← 0; U[2] ← 0; "
                    "U[1] ← int; U[2] ← U[1] × U[1]; "
                    "if U[2] = U[1]; call decimal(U[1]); else; call decimal(U[2]); end");
    ss_close(session);
}

static void assert_has_rows(const char *notation, const char *rows) {
    ss_session *session = open_as_plain(notation, NULL);
    assert_contains(rows_of(session), rows);
    ss_close(session);
}

static void our_compilers_arithmetic_has_signs_where_the_sets_are_canonical(void **state) {
    (void)state;
    assert_has_rows("var a := int\nwhile a < 90\na := (a * 21 + 13) % 97\nend",
                    "while U[1] < 90; U[1] ← (U[1] × 21 + 13) % 97; end");
    assert_has_rows("var a[4]\nvar i := int\nif a[i] >= i\nint := a[i] - 1\nend",
                    "if not less(*(U[2] + 46), U[2]); int ← subtract(*(U[2] + 46), 1); end");
}

static void an_element_of_our_compilers_array_is_no_constant(void **state) {
    (void)state;
    assert_has_rows("var a[3], i := int\na[i] := 7\nint := a[1]", "← 7; U[8] ← U[10]; int ← U[8]");
}

static void our_compilers_for_is_a_while(void **state) {
    (void)state;
    assert_has_rows(
        "var n := int\nfor i from 1 to n\nint := i\nend",
        "U[3] ← U[3] + 1; while U[2] ≠ U[3]; U[4], U[2] ← U[2], U[2] + 1; int ← U[4]; end");
}

/* What the subroutine with this head has been seen to do, once the program has run. */
static const char *seen_in(const char *path, const char *input, const char *name) {
    static char words[200];
    ss_options options = ss_default_options();
    options.buffers[0] = 64;
    char *source = read_file(path, NULL);
    ss_session *session =
        open_case((Case){.language = "s5", .source = source, .input = input, .options = &options});
    assert_int_equal(ss_run(session), SS_FINISHED);
    ss_text text = {0};
    size_t row = 0;
    do {
        ss_text_clear(&text);
        ss_describe_row(session, row, SS_ROW_TEXT, 80, &text);
    } while (strncmp(text.bytes, name, strlen(name)) != 0 && ++row < ss_row_count(session));
    ss_text_clear(&text);
    ss_describe_row(session, row, SS_ROW_SEEN, 80, &text);
    snprintf(words, sizeof words, "%s", ss_text_string(&text));
    ss_text_free(&text);
    ss_close(session);
    free(source);
    return words;
}

static void a_formula_is_seen_only_with_cases_enough_to_tell(void **state) {
    (void)state;
    const char *path = "tests/bench/workloads/change.s5";
    assert_string_equal(seen_in(path, "388", "sub U[19][0]"),
                        "seen: U[9] + U[17], in all 41 calls");
    assert_string_equal(seen_in(path, "388", "sub U[27][0]"),
                        "seen: U[25] × U[29], in all 3 calls");
    assert_string_equal(seen_in(path, "388", "sub U[39][0]"),
                        "seen: U[31] ← U[37] / U[41], U[33] ← U[37] % U[41], in all 8 calls");
    assert_string_equal(seen_in(path, "000", "sub U[19][0]"), "");
    assert_string_equal(seen_in(path, "000", "sub U[39][0]"), "");
}

static void assert_assumes(ss_session *session, const char *words) {
    ss_text text = {0};
    ss_describe_assumptions(session, &text);
    assert_string_equal(ss_text_string(&text), words);
    ss_text_free(&text);
}

static void a_claim_is_withdrawn_when_a_pointer_breaks_it(void **state) {
    (void)state;
    const char *source = SLOTS "U[1] = int | U[0]; *U[1] = U[1]; C = U[0]; int = C";
    ss_session *session = open_as_plain(source, "20\n");
    assert_assumes(session, "no pointer writes to a slot that the program names");
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_string_equal(rows_of(session), "U[1] ← int; *U[1] ← U[1]; int ← 0");
    ss_close(session);
    session = open_as_plain(source, "0\n");
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_string_equal(rows_of(session), "U[1] ← int ∪ U[0]; *U[1] ← U[1]; int ← U[0]");
    ss_close(session);
}

static void a_claim_is_withdrawn_when_a_number_does_not_fit(void **state) {
    (void)state;
    ss_session *session = open_as_plain("-- buffer: 3\n" SLOTS TRIP, "99\n");
    assert_assumes(session, "no number through int@0 has over 2 digits");
    assert_string_equal(rows_of(session), "U[1] ← int; U[2] ← U[1] + 1");
    assert_int_equal(ss_run(session), SS_FINISHED);
    assert_string_equal(rows_of(session), "U[1] ← int; int@0 ← U[1] + 1; U[2] ← int@0");
    assert_assumes(session, "");
    ss_close(session);
}

static void an_edit_splits_its_row_and_unsettles_its_slot(void **state) {
    (void)state;
    const char *rows = INCREMENT_ROWS "U[5] ← 1; U[1] ← int + 1; int ← 1";
    ss_session *session = open_as_plain(
        BUFFER INCREMENT "U[5] = 1; U[1] = int | U[0]\n" ADD_ONE("U[1]") "int = U[5]", "7\n");
    assert_string_equal(rows_of(session), rows);
    while (ss_next_instruction(session) != ss_program_of(session).instructions - 5)
        assert_int_equal(ss_step(session), SS_PAUSED);
    assert_null(ss_set(session, "U[5] = 9"));
    assert_string_equal(rows_of(session),
                        INCREMENT_ROWS "U[5] ← 1; U[3] ← int; U[1] ← U[3] + 1; int ← U[5]");
    assert_null(ss_set(session, "U = U | U"));
    assert_int_equal(ss_row_count(session), 0);
    for (ss_edit edit; ss_edit_at(session, 0, &edit); settle(session))
        assert_true(ss_remove_edit(session, edit.number));
    assert_string_equal(rows_of(session), rows);
    ss_close(session);
}

static void the_notation_and_loaded_code_are_not_lifted(void **state) {
    (void)state;
    ss_session *session = open_case(S5A(BUFFER TRIP));
    assert_int_equal(ss_row_count(session), 0);
    assert_int_equal(ss_row_of(session, 0), SS_NONE);
    assert_int_equal(ss_row_at(session, 0).entry, SS_NONE);
    ss_close(session);
    session = open_as_plain(SLOTS "C = code | U[0]", NULL);
    assert_int_equal(ss_row_count(session), 0);
    ss_close(session);
}

static void a_row_of_neighbouring_instructions_is_a_phrase(void **state) {
    (void)state;
    ss_session *session = open_as_plain(BUFFER INCREMENT READ_TWO ADD_ONE("U[1]"), NULL);
    size_t last = ss_program_of(session).instructions - 1;
    assert_int_equal(ss_phrase_of(session, last).count, 5);
    assert_string_equal(instruction_text(session, last, SS_PHRASE), "U[1] ← U[1] + 1");
    ss_close(session);
}

static void lifting_survives_a_want_of_memory(void **state) {
    (void)state;
    size_t whole = 0, failures = 0;
    for (uint64_t number = 0; number < 60; number++) {
        ss_session *session = open_as_plain("-- buffer: 3\n" SLOTS INCREMENT READ_TWO
                                            "sub U[8]\n" ADD_ONE("U[1]") TURN "end\n" TURN,
                                            "99\n100\n");
        /* The run breaks an assumption, so the next look lifts it again. */
        ss_seek(session, 60);
        settle(session);
        fail_allocation(number);
        size_t rows = ss_row_count(session);
        fail_allocation(0);
        whole = number ? whole : rows;
        failures += !rows;
        assert_true(rows == whole || !rows);
        ss_close(session);
    }
    assert_true(whole && failures > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(constants_and_tables_have_their_values),
        cmocka_unit_test(a_subroutine_that_is_only_a_numeral_may_hold_anything),
        cmocka_unit_test(a_number_in_the_buffer_is_told_from_the_input),
        cmocka_unit_test(a_table_that_a_routine_builds_has_its_values_too),
        cmocka_unit_test(adding_one_needs_a_buffer_with_nothing_else_in_it),
        cmocka_unit_test(only_canonical_sets_are_compared_as_numbers),
        cmocka_unit_test(an_intersection_is_and_only_of_flags_that_hold_the_same_thing),
        cmocka_unit_test(two_calls_on_opposite_flags_are_if_and_else),
        cmocka_unit_test(loops_test_at_the_top_or_at_the_bottom),
        cmocka_unit_test(a_call_has_its_arguments_and_results),
        cmocka_unit_test(a_parameter_is_no_constant_though_it_is_given_only_one),
        cmocka_unit_test(a_call_by_pointer_stays_one_unless_it_is_a_branch_or_a_loop),
        cmocka_unit_test(our_compilers_routines_have_their_names),
        cmocka_unit_test(our_compilers_arithmetic_has_signs_where_the_sets_are_canonical),
        cmocka_unit_test(an_element_of_our_compilers_array_is_no_constant),
        cmocka_unit_test(our_compilers_for_is_a_while),
        cmocka_unit_test(a_formula_is_seen_only_with_cases_enough_to_tell),
        cmocka_unit_test(a_claim_is_withdrawn_when_a_pointer_breaks_it),
        cmocka_unit_test(a_claim_is_withdrawn_when_a_number_does_not_fit),
        cmocka_unit_test(an_edit_splits_its_row_and_unsettles_its_slot),
        cmocka_unit_test(the_notation_and_loaded_code_are_not_lifted),
        cmocka_unit_test(a_row_of_neighbouring_instructions_is_a_phrase),
        cmocka_unit_test(lifting_survives_a_want_of_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
