/* What Hyper Set Language programs print. */
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FUEL 30000
#define UNDECIDED "undecided within 30000 steps\n"
#define LIBRARY                                                         \
    "next={#|[#]}; before=reverse\\next; same={[<#]&[>#];not/(not/@)};" \
    "subsets={{#1&#}\\*}; R={[0.#;1.0]/(element_of/(#.#))}\\*; loop=loop;"

static Case hsl(const char *source) {
    static ss_options options;
    options = ss_default_options();
    options.fuel = FUEL;
    return (Case){.language = "hsl", .source = source, .options = &options};
}

/* A query, which may use LIBRARY, and its output. */
typedef const char *const Query[2];

static void assert_queries(Query *queries) {
    char source[1024];
    for (; (*queries)[0]; queries++) {
        snprintf(source, sizeof source, "%s%s", LIBRARY, (*queries)[0]);
        assert_prints(hsl(source), (*queries)[1]);
    }
}

static void programs_are_read_as_the_grammar_says(void **state) {
    (void)state;
    static Query queries[] = {
        {"", ""},
        {"main=x_1; x_1=6;", "6\n"},
        {"main=1; 2;", "2\n"},
        {"== note\r\n[ 5 ; == ; 6\r\n 007 ]==", "[5;7]\n"},
        {"[]", "0\n"},
        {"[5]|[6]&[7]", "[5]\n"},
        {"[5;6]![5]|[5]", "[5;6]\n"},
        {"5.6.7", "(5.(6.7))\n"},
        {"next/1.next/2", "(2.3)\n"},
        {"<(next.0)/4", "5\n"},
        {"><((5.6).7)", "6\n"},
        {"{{{#2.#01.#}}}/5/6/7", "(5.(6.7))\n"},
        {"(5;6.@;[@;(7;@)])", "[7;(6.5)]\n"},
        {"(5;{@.#})/6", "(5.6)\n"},
        {"reverse={8}; reverse/0", "8\n"},
        {0},
    };
    assert_queries(queries);
}

static void operators_act_on_every_combination(void **state) {
    (void)state;
    static Query queries[] = {
        {"c=[0.5;0.6;1.7]/0; c", "5\n6\n"},
        {"c=[0.5;0.6]/0; [c;c]", "[5]\n[6]\n[5;6]\n"},
        {"c=[0.5;0.6]/0; (c;[@;@])", "[5]\n[6]\n"},
        {"[3;0/0]", ""},
        {">7", ""},
        {"[0.{5};1.{loop}]/0/0", "5\n"},
        {"[1.5;1.6;2.7]\\3", "[5;6;7]\n"},
        {"{loop}\\0", "0\n"},
        {"plus={{#1|plus/#1\\#}}; plus/3/5", "8\n"},
        {"100000000000000000000!99999999999999999999", "[99999999999999999999]\n"},
        {"100000000000000000000/0", ""},
        {0},
    };
    assert_queries(queries);
}

static void lazy_sets_can_be_applied_listed_and_searched(void **state) {
    (void)state;
    static Query queries[] = {
        {"(next|{9})/2", "3\n9\n"},
        {"((next|{9})&next)/2", "3\n"},
        {"((next|{9})!next)/2", "9\n"},
        {"([0.(5.6)]%0)/5", "6\n"},
        {"[2.3;2.4;7]&next", "[(2.3)]\n"},
        {"[1;5;9]&(*!3|[1])", "[1;5;9]\n"},
        {"[1;5]&((*!3)&(*!2))", "[5]\n"},
        {"[100]&next%0", "[100]\n"},
        {"[0]&next%0", UNDECIDED},
        {"[5;6]![5.6;6.7]%5", "[5]\n"},
        {"[5.6;6.5]%5", "[5;6]\n"},
        {"next%0&[1.3;3.5]%1", "[3;5]\n"},
        {"[1.3]%1|[9]", "[3;9]\n"},
        {"next%0!4", "[4;5;6;7;8;9;10;11;...]\n"},
        {"[6]&next\\*", "[6]\n"},
        {"subsets/2", "[0;1;(0.0);2]\n"},
        {"{#&[*]}\\*", "[0;[*]]\n"},
        {"subsets/64", UNDECIDED},
        {0},
    };
    assert_queries(queries);
}

static void equality_and_pairs_look_inside_lazy_sets(void **state) {
    (void)state;
    static Query queries[] = {
        {"same/([0;1].2)", "1\n"},
        {"same/(next.next)", "1\n"},
        {"same/(next.{#})", "0\n"},
        {"same/({#}.{#|#})", UNDECIDED},
        {"same/([5.6]%5.[6])", "1\n"},
        {"k={{#1}}; same/(k/5.k/5)", "1\n"},
        {"k={{#1}}; same/(k/5.k/6)", "0\n"},
        {"not/*", "0\n"},
        {">[[0.5]%0;[5;6]]", "6\n"},
        {"<([0.[5]]%0)", "5\n"},
        {"<*", ""},
        {"<next", ""},
        {"<(next%0)", UNDECIDED},
        {0},
    };
    assert_queries(queries);
}

static void a_search_that_is_cut_short_says_so(void **state) {
    (void)state;
    static Query queries[] = {
        {"before/3", "2\n" UNDECIDED},
        {"before/0", UNDECIDED},
        {"loop", UNDECIDED},
        {"[5]![loop]", UNDECIDED},
        {"[0.{5};0.{loop}]/0/0", "5\n" UNDECIDED},
        {"n=[0.{0};0.{next/n}]/0/0; n", "0\n1\n2\n3\n4\n5\n6\n7\n...\n"},
        {"{[0.5]/#}", "[(0.5);...]\n" UNDECIDED},
        {"{[0.{5};1.{loop}]/#/0}\\2", "[5;...]\n" UNDECIDED},
        {"element_of/(3.R)", "1\n"},
        {"element_of/(*.R)", UNDECIDED},
        {"element_of/(R.R)", UNDECIDED},
        {"[R]!R", UNDECIDED},
        {0},
    };
    assert_queries(queries);
}

static void values_print_in_their_shortest_form(void **state) {
    (void)state;
    static Query queries[] = {
        {"[1]", "(0.0)\n"},
        {"[5.5]", "[(5.5)]\n"},
        {"[*.*;*;9;*.1]", "[9;(*.*);(*.1);*]\n"},
        {"[[6];[5.6]%5]", "[[6]]\n"},
        {"[0.[6];0.([5.6]%5)]/0", "[6]\n"},
        {"[0.next;0.*]%0", "[*;[...]]\n"},
        {"R", "[0;1;(0.0);2;(1.1);[0;(0.0)];[1;(0.0)];[0;1;(0.0)];...]\n"},
        {"*/*", "0\n1\n(0.0)\n2\n(1.1)\n[0;(0.0)]\n[1;(0.0)]\n[0;1;(0.0)]\n...\n"},
        {0},
    };
    assert_queries(queries);
}

static void errors_have_places(void **state) {
    (void)state;
    static const struct {
        const char *source, *words;
        size_t line, column;
    } faults[] = {
        {"a=1;\nb=aa|a;", "\"aa\" is not defined", 2, 3},
        {"a=1;\n a=2;", "defined already, at line 1", 2, 2},
        {"#", "not inside", 1, 1},
        {"{{#2}}", "past the 2 functions", 1, 3},
        {"{#99999999999999999999}", "past the 1 function", 1, 2},
        {"{# 0}", "found \"0\"", 1, 4},
        {"[1;@]", "\"@\" means", 1, 4},
        {"((1;2)|@)", "\"@\" means", 1, 8},
        {"a=[1;2;\nb=3;", "never closed", 1, 3},
        {"(1]", "\")\", but found \"]\"", 1, 3},
        {"[1;]", "expected an expression", 1, 4},
        {"{}", "expected an expression", 1, 2},
        {"1|\n", "the program ends", 1, 3},
        {"a=1", "to end the definition", 1, 4},
        {"1;a=2;", "the end of the program", 1, 3},
        {"1 2", "an operator", 1, 3},
        {"[1,2]", "no meaning", 1, 3},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        assert_fails(hsl(faults[i].source), SS_ERROR, faults[i].words);
        const ss_problem *problem = &run_case(hsl(faults[i].source))->problem;
        assert_int_equal(problem->line, faults[i].line);
        assert_int_equal(problem->column, faults[i].column);
    }
    assert_contains(run_case(hsl("revrse/1"))->problem.hint, "\"reverse\"");
}

static const char *output_with_fuel(const char *source, uint64_t fuel) {
    ss_options options = ss_default_options();
    options.fuel = fuel;
    return run_case((Case){.language = "hsl", .source = source, .options = &options})->output;
}

static void less_fuel_never_gives_another_answer(void **state) {
    (void)state;
    bool decided = false;
    for (unsigned fuel = 0; fuel < 1000; fuel++) {
        char undecided[64];
        snprintf(undecided, sizeof undecided, "undecided within %u steps\n", fuel);
        const char *output = output_with_fuel("[20;*]&([*]|{#|[#]}%0)", fuel);
        decided |= strcmp(output, undecided) != 0;
        assert_string_equal(output, decided ? "[20;*]\n" : undecided);
    }
    assert_true(decided);
    assert_string_equal(output_with_fuel("5", UINT64_MAX), "5\n");
}

/* A chain of definitions, each the name of the next. */
static const char *output_of_chain(size_t length) {
    static char source[1 << 17];
    char *at = source;
    for (size_t i = 1; i < length; i++)
        at += snprintf(at, 32, "a%zu=a%zu;", i, i + 1);
    snprintf(at, 32, "a%zu=5;a1", length);
    return output_with_fuel(source, FUEL);
}

static void nesting_stops_at_4096(void **state) {
    (void)state;
    assert_string_equal(output_of_chain(4096), "5\n");
    assert_string_equal(output_of_chain(4097), UNDECIDED);
}

static void brackets_nest_to_any_depth(void **state) {
    (void)state;
    enum { DEPTH = 100000 };
    static char source[2 * DEPTH + 8];
    memset(source, '[', DEPTH);
    memset(source + DEPTH, ']', DEPTH);
    stpcpy(source + 2 * (size_t)DEPTH, "&0");
    assert_string_equal(output_with_fuel(source, 1000000), "0\n");
}

/* ---- The finite operators against a model, in which a set of numbers is a word of bits. ---- */

enum { NUMBERS = 12, SOURCE_SIZE = 4096 };

typedef struct {
    char source[SOURCE_SIZE];
    unsigned members;
} Term;

static void append(Term *term, const char *text) {
    size_t size = strlen(term->source);
    snprintf(term->source + size, sizeof term->source - size, "%s", text);
}

static void append_number(Term *term, unsigned number, const char *after) {
    char digits[16];
    snprintf(digits, sizeof digits, "%u", number);
    append(term, digits);
    append(term, after);
}

static Term list_of(unsigned members) {
    Term term = {"", members};
    unsigned count = (unsigned)__builtin_popcount(members);
    if (members == (1U << count) - 1) {
        append_number(&term, count, "");
        return term;
    }
    append(&term, "[");
    for (unsigned n = 0; count; n++)
        if (members >> n & 1)
            append_number(&term, n, --count ? ";" : "]");
    return term;
}

/* Appends a table, and gives what it maps `from` to; with `repeated`, again and again. */
static unsigned append_table(Term *term, unsigned from, bool repeated, uint64_t *seed) {
    unsigned rows[NUMBERS] = {0};
    append(term, "[");
    for (unsigned left = 10; left--;) {
        unsigned x = (unsigned)random_below(seed, NUMBERS),
                 y = (unsigned)random_below(seed, NUMBERS);
        rows[x] |= 1U << y;
        append_number(term, x, ".");
        append_number(term, y, left ? ";" : "]");
    }
    unsigned reached = 0;
    for (unsigned pass = 0; pass < (repeated ? NUMBERS : 1); pass++, from = reached)
        for (unsigned x = 0; x < NUMBERS; x++)
            reached |= from >> x & 1 ? rows[x] : 0;
    return reached;
}

static Term random_operand(uint64_t *seed) {
    unsigned n = (unsigned)random_below(seed, NUMBERS);
    uint64_t kind = random_below(seed, 4);
    if (kind)
        return list_of(kind == 1 ? (1U << n) - 1 : (unsigned)random_below(seed, 1U << NUMBERS));
    Term orbit = {"", 0};
    orbit.members = append_table(&orbit, 1U << n, true, seed);
    append(&orbit, "%");
    append_number(&orbit, n, "");
    return orbit;
}

static Term random_operation(const Term *left, const Term *right, uint64_t *seed) {
    static const char *const marks[] = {"|", "&", "!"};
    unsigned a = left->members, b = right->members;
    unsigned results[] = {a | b, a & b, a & ~b};
    uint64_t kind = random_below(seed, 4);
    Term term = {"(", 0};
    if (kind == 3) {
        term.members = append_table(&term, b, false, seed);
        append(&term, "\\");
    } else {
        term.members = results[kind];
        append(&term, left->source);
        append(&term, marks[kind]);
    }
    append(&term, "(");
    append(&term, right->source);
    append(&term, "))");
    return term;
}

static void finite_operators_agree_with_a_plain_model(void **state) {
    (void)state;
    uint64_t seed = 9;
    for (int round = 0; round < 500; round++) {
        Term term = random_operand(&seed);
        for (uint64_t left = random_below(&seed, 5); left--;) {
            Term other = random_operand(&seed);
            term = random_below(&seed, 2) ? random_operation(&term, &other, &seed)
                                          : random_operation(&other, &term, &seed);
        }
        /* [1] and [1;2] are pairs, and print as such. With a large member no list is one. */
        Term expected = list_of(term.members | 1U << NUMBERS);
        append(&expected, "\n");
        append(&term, "|[12]");
        assert_prints(hsl(term.source), expected.source);
    }
}

static void runs_survive_allocation_failures(void **state) {
    (void)state;
    assert_survives_allocation_failures(
        hsl(LIBRARY "== note\n[subsets/2; *.next%0; element_of/(3.R); 99999999999999999999]"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(programs_are_read_as_the_grammar_says),
        cmocka_unit_test(operators_act_on_every_combination),
        cmocka_unit_test(lazy_sets_can_be_applied_listed_and_searched),
        cmocka_unit_test(equality_and_pairs_look_inside_lazy_sets),
        cmocka_unit_test(a_search_that_is_cut_short_says_so),
        cmocka_unit_test(values_print_in_their_shortest_form),
        cmocka_unit_test(errors_have_places),
        cmocka_unit_test(less_fuel_never_gives_another_answer),
        cmocka_unit_test(nesting_stops_at_4096),
        cmocka_unit_test(brackets_nest_to_any_depth),
        cmocka_unit_test(finite_operators_agree_with_a_plain_model),
        cmocka_unit_test(runs_survive_allocation_failures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
