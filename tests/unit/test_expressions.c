/* One expression has one value: printed, as a condition, as a goal, and compiled. */
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NOTATION(text) ((Case){.language = "s5a", .source = (text)})

static const char *answer(ss_session *session, const char *words) {
    static char copy[4096];
    ss_text text = {0};
    const char *refusal = ss_evaluate(session, words, 200, &text);
    snprintf(copy, sizeof copy, "%s%s", refusal ? "refused: " : "",
             refusal ? refusal : ss_text_string(&text));
    ss_text_free(&text);
    return copy;
}

static ss_session *finished(Case test) {
    ss_session *session = open_case(test);
    assert_int_equal(seek(session, UINT64_MAX), SS_FINISHED);
    return session;
}

static void assert_answers(ss_session *session, const char *const (*cases)[2], size_t count) {
    for (size_t i = 0; i < count; i++)
        assert_contains(answer(session, cases[i][0]), cases[i][1]);
    ss_close(session);
}

/* ---- Made-up expressions ---- */

/* The generator works out each value as it writes, in plain integers. */
typedef struct {
    uint64_t number;
    bool is_undefined;
    bool is_slot; /* "-" between two of these is the difference of sets, in a question */
} Made;

enum { EITHER, BOTH, NEGATION, COMPARISON, SUM, PRODUCT };
enum { SLOTS = 4 };

typedef struct {
    uint64_t seed;
    bool is_structured;
    uint64_t values[SLOTS]; /* of U[1] on, of a to d, and of the array's elements */
    ss_text text;
} Maker;

static uint64_t below(Maker *maker, uint64_t bound) {
    return random_below(&maker->seed, bound);
}

/* A word needs a blank only where it meets another. */
static void put(Maker *maker, const char *piece) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzUN0123456789";
    const char *last = maker->text.length ? &maker->text.bytes[maker->text.length - 1] : " ";
    bool would_join =
        (strchr(letters, *last) && strchr(letters, *piece)) || (*last == '*' && *piece == '*');
    if (would_join || !below(maker, 2))
        ss_text_add(&maker->text, SS_PLAIN, below(maker, 8) ? " " : "  ");
    ss_text_add(&maker->text, SS_PLAIN, piece);
}

static Made make(Maker *maker, int least, unsigned depth);

/* NOLINTBEGIN(misc-no-recursion): `depth` bounds it */
static Made make_element(Maker *maker, unsigned depth) {
    put(maker, "cells");
    put(maker, "[");
    Made index = make(maker, EITHER, depth);
    put(maker, "]");
    bool is_undefined = index.is_undefined || index.number >= SLOTS;
    return (Made){is_undefined ? 0 : maker->values[index.number], is_undefined, false};
}

static Made make_leaf(Maker *maker, unsigned depth) {
    char word[40];
    unsigned which = (unsigned)below(maker, SLOTS), choice = (unsigned)below(maker, 12);
    Made made = {.number = maker->values[which]};
    if (choice < 4) {
        made.number = below(maker, 12);
        snprintf(word, sizeof word, choice ? "%u" : "0x%x", (unsigned)made.number);
    } else if (choice == 4) {
        made.number = 6;
        snprintf(word, sizeof word, "%s", maker->is_structured ? "N" : "0b110");
    } else if (choice == 5 && maker->is_structured) {
        made.number = SLOTS;
        snprintf(word, sizeof word, "len(cells)");
    } else if (choice == 6 && maker->is_structured) {
        return make_element(maker, depth / 2);
    } else if (choice < 10 && maker->is_structured) {
        snprintf(word, sizeof word, "%c", 'a' + which);
    } else {
        /* U[5] points to U[1]. */
        made = (Made){maker->values[choice == 11 ? 0 : which], false, true};
        snprintf(word, sizeof word, choice == 11 ? "*U[5]" : "U[%u]", which + 1);
    }
    put(maker, word);
    return made;
}

static Made combine(char op, Made a, Made b) {
    if (!a.is_undefined && (op == '&' || op == '|') && !a.number == (op == '&'))
        return (Made){.number = op == '|'};
    uint64_t x = a.number, y = b.number;
    if (a.is_undefined || b.is_undefined || ((op == '/' || op == '%') && !y))
        return (Made){.is_undefined = true};
    const uint64_t results[] = {y != 0,        y != 0,        x == y,           x != y, (x < y),
                                x <= y,        (x > y),       x >= y,           x + y,  x * y,
                                y ? x / y : 0, y ? x % y : 0, x > y ? x - y : 0};
    static const char ops[] = "|&=!<l>g+*/%-";
    return (Made){.number = results[strchr(ops, op) - ops]};
}

static const struct {
    char op;
    int precedence;
    const char *spellings[2];
} operators[] = {{'|', EITHER, {"or", "or"}},     {'&', BOTH, {"and", "and"}},
                 {'~', NEGATION, {"not", "not"}}, {'=', COMPARISON, {"==", "=="}},
                 {'!', COMPARISON, {"!=", "≠"}},  {'<', COMPARISON, {"<", "<"}},
                 {'l', COMPARISON, {"<=", "≤"}},  {'>', COMPARISON, {">", ">"}},
                 {'g', COMPARISON, {">=", "≥"}},  {'+', SUM, {"+", "+"}},
                 {'+', SUM, {"+", "+"}},          {'-', SUM, {"-", "−"}},
                 {'-', SUM, {"-", "-"}},          {'*', PRODUCT, {"*", "×"}},
                 {'/', PRODUCT, {"/", "÷"}},      {'%', PRODUCT, {"%", "%"}}};

static Made make_operation(Maker *maker, size_t which, unsigned depth) {
    char op = operators[which].op;
    int own = operators[which].precedence;
    if (op == '~') {
        put(maker, "not");
        Made made = make(maker, own, depth);
        return (Made){!made.number, made.is_undefined, false};
    }
    Made a = make(maker, own + (own == COMPARISON), depth);
    if (op == '-' && a.is_slot) {
        put(maker, "+");
        put(maker, "0");
    }
    put(maker, operators[which].spellings[below(maker, 2)]);
    return combine(op, a, make(maker, own + 1, depth));
}

/* With three levels of operators, no value passes 64 bits. */
static Made make(Maker *maker, int least, unsigned depth) {
    size_t which = (size_t)below(maker, COUNT_OF(operators));
    bool is_leaf = !depth || !below(maker, 6);
    bool is_bracketed = (!is_leaf && operators[which].precedence < least) || !below(maker, 6);
    if (is_bracketed)
        put(maker, "(");
    Made made = is_leaf ? make_leaf(maker, depth) : make_operation(maker, which, depth - 1);
    if (is_bracketed)
        put(maker, ")");
    return made;
}
/* NOLINTEND(misc-no-recursion) */

/* Line 3 is a statement at which all the values are in place. */
static void write_program(const Maker *maker, ss_text *program) {
    ss_text_add(program, SS_PLAIN,
                maker->is_structured ? "grow 8; const N = 6; var a, b, c, d, cells[4]\n"
                                     : "grow 8\n");
    for (unsigned i = 0; i < SLOTS; i++) {
        unsigned value = (unsigned)maker->values[i];
        ss_text_format(program, SS_PLAIN, "U[%u] = %u; ", i + 1, value);
        if (maker->is_structured)
            ss_text_format(program, SS_PLAIN, "%c := %u; cells[%u] := %u; ", 'a' + i, value, i,
                           value);
    }
    ss_text_add(program, SS_PLAIN, "U[5] = 1\nU[6] = U[5]\nU[7] = U[5]\n");
}

static void check_print(ss_session *session, const char *words, Made made) {
    const char *said = answer(session, words);
    assert_int_equal(strncmp(said, "refused", 7) == 0, made.is_undefined);
    if (made.is_undefined)
        return;
    const char *equals = strstr(said, " = ");
    unsigned long long number = *said == 't';
    bool is_numeral = !equals || !strncmp(equals, " = 0b", 5);
    if (strncmp(said, "true", 4) != 0 && strncmp(said, "false", 5) != 0)
        number = strtoull(is_numeral ? said : equals + 3, NULL, 10);
    if (number != made.number)
        fail_msg("%s is %llu, but :print says %s", words, (unsigned long long)made.number, said);
}

static void check_condition(ss_session *session, const char *words, Made made) {
    char where[4096];
    snprintf(where, sizeof where, "3 if %s", words);
    assert_null(ss_break(session, where));
    for (int backwards = 0; backwards < 2; backwards++) {
        seek(session, backwards ? UINT64_MAX : 0);
        ss_move(session, SS_CONTINUE, backwards);
        settle(session);
        assert_int_equal(*ss_arrival(session) != '\0', made.is_undefined || made.number);
        assert_int_equal(strstr(ss_arrival(session), "cannot work out") != NULL, made.is_undefined);
    }
}

static void check_compiled(ss_text *program, const char *words, Made made) {
    ss_text_format(program, SS_PLAIN, "print %s\n", words);
    const Outcome *outcome = run_case(NOTATION(program->bytes));
    assert_int_equal(outcome->status, made.is_undefined ? SS_ERROR : SS_FINISHED);
    if (made.is_undefined)
        assert_true(outcome->steps);
    else
        assert_int_equal(strtoull(outcome->output, NULL, 10), made.number);
}

static void an_expression_has_one_value_wherever_it_is(void **state) {
    (void)state;
    unsigned undefined = 0, zero = 0, large = 0;
    for (uint64_t seed = 1; seed <= 1000; seed++) {
        Maker maker = {.seed = seed, .is_structured = seed % 2};
        for (size_t i = 0; i < SLOTS; i++)
            maker.values[i] = below(&maker, below(&maker, 2) ? 4 : 100);
        Made made = make(&maker, EITHER, 3);
        const char *words = maker.text.bytes;
        ss_text program = {0};
        write_program(&maker, &program);
        ss_session *session = finished(NOTATION(program.bytes));
        check_print(session, words, made);
        bool holds;
        assert_int_equal(ss_test(session, words, &holds, 80, NULL) != NULL, made.is_undefined);
        assert_int_equal(holds, !made.is_undefined && made.number);
        check_condition(session, words, made);
        ss_close(session);
        check_compiled(&program, words, made);
        undefined += made.is_undefined;
        zero += !made.is_undefined && !made.number;
        large += made.number > 1;
        ss_text_free(&program);
        ss_text_free(&maker.text);
    }
    assert_true(undefined > 50 && zero > 100 && large > 100);
}

/* Nor does it matter if an allocation fails on the way. */
static void any_words_get_an_answer_or_a_reason(void **state) {
    (void)state;
    static const char *const pieces[] = {"x",   "cells", "U",
                                         "C",   "S",     "a",
                                         "?",   "len",   "not",
                                         "and", "or",    "(",
                                         "(",   ")",     ")",
                                         "[",   "]",     "{",
                                         "}",   ",",     "*",
                                         "*^",  "-",     "+",
                                         "/",   "|",     "∖",
                                         "==",  "<",     "∅",
                                         "0",   "1",     "'",
                                         "f",   " ",     "f.n",
                                         "$r",  "-2",    "99999999999999999999999"};
    const Case programs[] = {NOTATION("proc f(n); return n; end; var x, cells[2]; x := f(2)"),
                             {.language = "set", .source = "set a 7"},
                             {.language = "toi", .source = "5"}};
    uint64_t seed = 1;
    unsigned answered = 0;
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        ss_session *session = finished(programs[i]);
        for (int round = 0; round < 20000; round++) {
            char words[200] = "";
            for (uint64_t count = random_below(&seed, 7); count--;)
                snprintf(words + strlen(words), sizeof words - strlen(words), "%s",
                         pieces[random_below(&seed, COUNT_OF(pieces))]);
            bool holds;
            fail_allocation(1 + random_below(&seed, 8));
            const char *starved = ss_test(session, words, &holds, 80, NULL);
            fail_allocation(0);
            bool is_refused = strncmp(answer(session, words), "refused: ", 9) == 0;
            assert_true(strlen(answer(session, words)) > (is_refused ? 9 : 0));
            assert_true(starved || !is_refused);
            answered += !is_refused;
        }
        assert_int_equal(ss_state(session), SS_FINISHED);
        ss_close(session);
    }
    assert_true(answered > 1000);
}

/* ---- Examples ---- */

static void questions_read_as_programs_do(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"5 - 3", "5 - 3 = 2 "},
        {"1_000 + x", "= 1005 "},
        {"x > 1 and(y > 7)", "false:  x = 5;  y = 3"},
        {"1 < x < 9", "comparisons do not chain"},
        {"len(x) + 1", "= 5 "},
        {"x == 5 and y == 3", "true"},
        {"x = 5", "true"},
        {"len({x} - {13}) == 0", "false"},
        {"len({x} - {5}) == 0", "true"},
        {"x ** 2", "there is no power"},
        {"x > 1 && y > 1", "join conditions with"},
        {"1 + x / (y - 3)", "refused: x / (y - 3): that is a division by 0"},
        {"cells[x - 1] == 0", "refused: cells[x - 1]: index 4 is out of range 0 to 3"},
        {"cells == 0", "refused: cells: an array takes an index"},
        {"f(1)", "cannot call a proc"},
        {"N", "N = 6"},
        {"VAST / 0x10000000000000000", "= 3 "},
        {"3.5", "a whole number"},
    };
    assert_answers(finished(NOTATION("const N = 6; const VAST = 0x30000000000000000\n"
                                     "proc f(n); return n; end\n"
                                     "var x, y, cells[4]; x := 5; y := 3")),
                   cases, COUNT_OF(cases));
}

/* As sets, 5 ∖ 3 is empty: both have ∅ and {∅}. */
static void each_minus_is_settled_by_its_own_operands(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"U[1] - U[2]", "= 0 "},
        {"U[1] - 3", "= 2 "},
        {"5 - U[2]", "= 2 "},
        {"U[1] ∖ 3", "= 0 "},
        {"5 - {∅}", "= 0   {{∅}, {∅}}"},
        {"(U[1] | ∅) - 3", "= 0 "},
        {"U[1] - len(U[2])", "= 2 "},
        {"(U[1] - U[2]) + (5 - 3)", "= 2 "},
        {"3 - 5", "= 0 "},
    };
    assert_answers(finished(NOTATION("grow 4; U[1] = 5; U[2] = 3")), cases, COUNT_OF(cases));
}

static void a_vast_number_is_compared_but_not_worked_out(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"U[1] > 5 and 5 < U[1] and U[1] and not U[1] == 0", "true"},
        {"len(U[1]) == 0x4000001", "true"},
        {"U[1] + 1", "refused: U[1]: that number is too large"}};
    ss_text program = {0};
    ss_text_add(&program, SS_PLAIN, "grow 4; U[1] = {{∅}}\n");
    for (int i = 0; i < 26; i++)
        ss_text_add(&program, SS_PLAIN, "U[1] = U[1] | U[1]\n");
    ss_text_add(&program, SS_PLAIN, "U[1] = {U[0]} | U[1]\n");
    assert_answers(finished(NOTATION(program.bytes)), cases, COUNT_OF(cases));
    ss_text_free(&program);
}

static void every_language_has_the_operators(void **state) {
    (void)state;
    static const char *const set[][2] = {{"a - 9", "a - 9 = -2"},
                                         {"a > -1 and not b", "true"},
                                         {"A == 'A'", "true"},
                                         {"? > 0", "true"},
                                         {"{a}", "takes nodes and numbers"},
                                         {"a[0]", "no such node"},
                                         {"ab", "the state has no \"ab\""}};
    assert_answers(finished((Case){.language = "set", .source = "set a 7"}), set, COUNT_OF(set));
    static const char *const toi[][2] = {{"S == 1", "false"},
                                         {"S != 1", "true"},
                                         {"S < 1", "refused: S: that is not a number"},
                                         {"len(S) * S[len(S) - 1]", "= 5"}};
    assert_answers(finished((Case){.language = "toi", .source = "5"}), toi, COUNT_OF(toi));
}

/* ---- Stops ---- */

/* The lines of the steps that each stop comes after, which must be the same in both directions. */
static void assert_stops_after(const char *source, const char *what, const char *lines) {
    ss_session *session = open_case(NOTATION(source));
    assert_null(ss_watch_for(session, what));
    uint64_t steps[20];
    size_t count = 0;
    ss_text seen = {0};
    while (ss_move(session, SS_CONTINUE, false), settle(session) == SS_PAUSED) {
        assert_true(count < COUNT_OF(steps));
        steps[count++] = ss_steps(session);
        ss_text_format(&seen, SS_PLAIN, "%zu ",
                       ss_place_of(session, ss_last_instruction(session)).line);
    }
    assert_string_equal(ss_text_string(&seen), lines);
    while (ss_move(session, SS_CONTINUE, true), settle(session), count)
        assert_int_equal(ss_steps(session), steps[--count]);
    assert_int_equal(ss_steps(session), 0);
    ss_text_free(&seen);
    ss_close(session);
}

static void a_watch_takes_a_condition_and_can_be_on_reads(void **state) {
    (void)state;
    static const char program[] = "var x, read, cells[3]\n"
                                  "x := 1\n"
                                  "x := x + 1\n"
                                  "read := x\n"
                                  "cells[read] := 4\n"
                                  "print cells[2]\n"
                                  "print \"\\n\"\n";
    assert_stops_after(program, "x", "2 3 ");
    assert_stops_after(program, "x if x > 1", "3 ");
    assert_stops_after(program, "x if(x > 1)", "3 ");
    assert_stops_after(program, "x if 1 / (x - 1) == 7", "2 ");
    assert_stops_after(program, "read x", "3 4 ");
    assert_stops_after(program, "read x if x == 2", "4 ");
    assert_stops_after(program, "read cells", "6 ");
    assert_stops_after(program, "read cells[1]", "");
    assert_stops_after(program, "read", "4 ");
    assert_stops_after(program, "read if x == 2", "4 ");
    assert_stops_after("grow 4\nU[1] = 2\nC = *U[1]\n*U[1] = C\nU = U | U\nC = ∅", "read U[2]",
                       "3 ");
}

static void saving_a_local_is_no_read_but_passing_it_is(void **state) {
    (void)state;
    static const char program[] = "proc f(n, m)\n"
                                  "  if n > 0\n"
                                  "    f(0, 7)\n"
                                  "    f(0, m)\n"
                                  "  end\n"
                                  "  return m\n"
                                  "end\n"
                                  "print f(1, 2), \"\\n\"\n";
    assert_stops_after(program, "read f.m", "6 4 6 6 ");
}

static void a_condition_that_has_no_value_stops_and_says_why(void **state) {
    (void)state;
    ss_session *session =
        open_case(NOTATION("var seats[3], i\nwhile i < 3\n  i := i + 1\nend\nprint i"));
    assert_null(ss_break(session, "3 if i == 2 or seats[i + 2] == 1"));
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_string_equal(
        ss_arrival(session),
        "breakpoint 1 cannot work out seats[i + 2]: index 3 is out of range 0 to 2");
    assert_contains(answer(session, "i"), "i = 1 ");
    ss_close(session);
}

static void either_side_of_or_stops_a_plain_program(void **state) {
    (void)state;
    ss_session *session = open_case(NOTATION("grow 4; name count = U[1]\n"
                                             "sub U[2]\n"
                                             "  count = count | {∅}\n"
                                             "  C = {count} - {U[3]}\n"
                                             "  call U[2] if C\n"
                                             "end\n"
                                             "U[3] = {∅, ∅, ∅, ∅, ∅}; call U[2]"));
    assert_null(ss_break(session, "4 if count == 3 or count == 4"));
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_contains(answer(session, "count"), "count = 3 ");
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_contains(answer(session, "count"), "count = 4 ");
    assert_int_equal(ss_run(session), SS_FINISHED);
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_expression_has_one_value_wherever_it_is),
        cmocka_unit_test(any_words_get_an_answer_or_a_reason),
        cmocka_unit_test(questions_read_as_programs_do),
        cmocka_unit_test(each_minus_is_settled_by_its_own_operands),
        cmocka_unit_test(a_vast_number_is_compared_but_not_worked_out),
        cmocka_unit_test(every_language_has_the_operators),
        cmocka_unit_test(a_watch_takes_a_condition_and_can_be_on_reads),
        cmocka_unit_test(saving_a_local_is_no_read_but_passing_it_is),
        cmocka_unit_test(a_condition_that_has_no_value_stops_and_says_why),
        cmocka_unit_test(either_side_of_or_stops_a_plain_program),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
