#include "base/memory.h"
#include "conversion.h"

#include <stdio.h>
#include <stdlib.h>

#define GCD "proc gcd(a, b)\n  if b == 0\n    return a\n  end\n  return gcd(b, a % b)\nend\n"

static void statements_do_what_the_manual_says(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"int := 5 - 3; int := 3 - 5", "2\n0\n"},
        {GCD "print gcd(1071, 462)", "21"},
        {"var x; x := 2 + 3 * 4 - 10 / 3 % 2; print x, \"!\", x, \"\\n\"", "13!13\n"},
        {"print 18446744073709551616 * 18446744073709551616 - 1",
         "340282366920938463463374607431768211455"},
        {"var x; if x != 0 and 1 / x; print \"a\"; else if x == 0 or 1 / x; print \"b\"; end", "b"},
        {"var x; x = {∅, ∅, ∅}; x := x + 1; x = x | {∅}; int = x", "5\n"},
        {"grow 2; name a = U[2]; var x; a = {∅, ∅, ∅}; x := a * 2; a := x + 1; int = U[2]", "7\n"},
        {"print even(9); proc even(n); return n == 0 or odd(n - 1); end\nproc odd(n); return n != "
         "0 and even(n - 1); end",
         "0"},
        {"var i, s; sub s; while i < 2; i := i + 1; int := i; end; print \"x\"; end; call s",
         "1\n2\nx"},
        {"var i; while i < 2; var j, a[2]; j := j + 1; a[1] := a[1] + 1; print j, a[1]; i := i + "
         "1; end",
         "1111"},
        {"byte := 'A' + 1; C := 6 * 7; int = C", "B42\n"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_prints(NOTATION(rows[i][0]), rows[i][1]);
        assert_string_equal(warnings_of(NOTATION(rows[i][0])), "");
    }
}

static void counting_statements_do_what_the_manual_says(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"for i from 1 to 3; print i; end; print i", "1233"},
        {"var n := 3; for i from 4 to n; print i; end; for i from 3 * n to 0; print i; end; print "
         "\"-\", i",
         "-9"},
        {"for i from 0 to 0; print i; end", "0"},
        {"var n := 3; for i from 1 to n; print i; i := 9; n := 1; end", "123"},
        {"var i := 2; for i from 1 to i + 1; print i; end", "123"},
        {"for i from 1 to 3; for j from i to 3; if j == 2; continue; end; print i, j; end; end",
         "11132333"},
        {"for i from 1 to 2; for i from 7 to 8; print i; end; end", "7878"},
        {"for i from 18446744073709551615 to 18446744073709551616; int := i; end",
         "18446744073709551615\n18446744073709551616\n"},
        {"proc f(n); for i from 1 to n; f(n - 1); print i; end; end; f(3)", "111211112211123"},
        {"for i from 1 to 2; f(); print i; end; proc f(); for i from 5 to 6; end; end", "12"},
        {"var i; proc f(); for i from 5 to 6; end; end; f(); print i", "6"},
        {"var i; while i < 5; i += 1; if i % 2; continue; else; print i; end; print \",\"; end",
         "2,4,"},
        {"const N = 2, M = N * 3 - 1; var a[M + 1]; a[M] := N; print a[5], M", "25"},
        {"const N = 2; grow N; U[N] = N; C = U; select N; int = C", "2\n"},
        {"const N = 1; proc f(); const N = 2; return N; end; print f(), N", "21"},
        {"var x := 4, y := x + 1, z; proc f(); var x := x * 2; return x; end; print f(), y, z",
         "850"},
        {"var x := 5; x += 3 * 2; x -= 1 + 1; print x; x -= 99; print x", "90"},
        {"var a[2]; proc f(); print \"f\"; return 1; end; a[f()] += 1; a[f()] += 4; print a[1]",
         "ff5"},
        {"var x; x = {∅, ∅, ∅}; x += 1; print x", "4"},
        {"grow 1; name n = U[1]; n += 1; U[1] += 2; n -= 1; print n", "2"},
        {"var for, const[1], continue, from := 1, to := 2; for += 1; const[0] := 2; continue := 3\n"
         "print for, const[0], continue",
         "123"},
        {"var from := 1, to := 2; for i from from to to; print i; end", "12"},
        {"proc for(x); print x; end; proc continue(); for(2); end; for(1); continue()", "12"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_prints(NOTATION(rows[i][0]), rows[i][1]);
        assert_string_equal(warnings_of(NOTATION(rows[i][0])), "");
    }
}

static uint64_t steps_of_turns(const char *body, const char *first, unsigned turns) {
    char text[256];
    snprintf(text, sizeof text, "var x := %s, a[7], k; for i from %s to %s + %u; %s; end", first,
             first, first, turns, body);
    const Outcome *outcome = run_case(NOTATION(text));
    assert_int_equal(outcome->status, SS_FINISHED);
    return outcome->steps;
}

static void counting_by_one_is_cheap_at_any_size(void **state) {
    (void)state;
    enum { TURNS = 1000, MOST = 160 / 3 };
    static const char *const firsts[] = {"0", "1000000", "0xfffffffffffffffffffffff00"};
    for (size_t i = 0; i < COUNT_OF(firsts); i++) {
        uint64_t empty = steps_of_turns("", firsts[i], TURNS);
        assert_in_range(empty / TURNS, 1, MOST);
        assert_in_range((steps_of_turns("x += 1", firsts[i], TURNS) - empty) / TURNS, 1, MOST);
    }
    uint64_t choosing = steps_of_turns("k := i % 7", "0", TURNS);
    assert_in_range((steps_of_turns("k := i % 7; a[k] += 1", "0", TURNS) - choosing) / TURNS, 1,
                    MOST);
}

/* f, with this body, and a sub that calls it with g. */
#define THROUGH_SUB(body)                                                                  \
    "grow 3; name s = U[1], t = U[2], p = U[3]; var g; p := 1\nproc f(n)\n" body "\nend\n" \
    "sub s; f(g); end; sub t; call s; end; f(3)"

static void a_proc_may_recurse_through_a_sub(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {THROUGH_SUB("if n; g := n - 1; call s; end; print n"), "0123"},
        {THROUGH_SUB("g := n - 1; call t if n; print n"), "0123"},
        {THROUGH_SUB("g := n - 1; call *p if n; int = n"), "0\n1\n2\n3\n"},
        {THROUGH_SUB("g := n - 1; C = U; select 2; call if n; print n"), "0123"},
        {THROUGH_SUB("g := n - 1; C = {*p}; call C[0] if n; print n"), "0123"},
        {THROUGH_SUB("g := n - 1; C = {s}; call C[0] if n; print n"), "0123"},
        {THROUGH_SUB("g := n - 1; if n; Set Sets' Sets sets sets' set\nend; print n"), "0123"},
        {THROUGH_SUB("var a[2]; a[1] := n; g := n - 1; call s if n; print a[1]"), "0123"},
        {THROUGH_SUB("while n; print n; n := n - 1; g := 0; call s; end"), "321"},
        {THROUGH_SUB("while 1; g := 0; call s if n; break; end; print n"), "03"},
        {"var g, s; proc h(); call s; end; proc f(n); g := n - 1; if n; h(); end; print n; end\n"
         "sub s; f(g); end; f(3)",
         "0123"},
        /* A sub has no locals, but may be in the middle of a sum. */
        {"var g, r, s; proc f(); g := g - 1; r := 0; call s if g; return r; end\n"
         "sub s; r := g + f(); end; g := 4; call s; print r",
         "10"},
        /* C comes back from the call, even if it is a subroutine. */
        {"var g, s, t; sub t; print \"t\"; end\n"
         "proc f(n); g := n - 1; if n; call s; call; end; print n; end\n"
         "sub s; f(g); C = {t}; select 0; end; f(2)",
         "0t1t2"},
        {"grow 1; var g, p; proc f(n); g := n - 1; call U[1] if n; print n; end\n"
         "p := 1; sub *p; f(g); end; f(3)",
         "0123"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_prints(NOTATION(rows[i][0]), rows[i][1]);
}

static void a_declaration_undoes_earlier_writes(void **state) {
    (void)state;
    static const char *const starts[] = {"f()", "h()", "var s; sub s; h(); end; call s",
                                         "var i; while i < 2; i := i + 1; f(); end"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        char source[256];
        snprintf(source, sizeof source,
                 "%s\nvar n, a[3]; proc f(); n := 5; a[0] := 5; end; proc h(); f(); end\n"
                 "print n, a[0]",
                 starts[i]);
        assert_prints(NOTATION(source), "00");
    }
}

static bool is_compiled_with(const char *source, const char *word) {
    ss_session *session = open_case(NOTATION(source));
    ss_path path;
    bool has_slot = ss_parse_path(session, word, &path);
    ss_close(session);
    return has_slot;
}

static void nothing_is_saved_or_cleared_without_need(void **state) {
    (void)state;
    static const char *const unsaved[] = {
        "var s, t; sub s; end; proc f(n); call s; print n; end; sub t; f(1); end; call t",
        THROUGH_SUB("C = {U[3]}; select 0; call if n; print n"),
        THROUGH_SUB("print n; g := n - 1; call s if n"),
        THROUGH_SUB("if n; g := n - 1; call s; else; print n; end"),
        THROUGH_SUB("if n; g := n - 1; call s; return; end; print n"),
        THROUGH_SUB("g := n - 1; call s if n; n := 7; print n"),
    };
    for (size_t i = 0; i < COUNT_OF(unsaved); i++)
        assert_false(is_compiled_with(unsaved[i], "$stack"));
    assert_true(is_compiled_with(THROUGH_SUB("call s if n; print n"), "$stack"));
    assert_false(
        is_compiled_with("f(); var a[3]; proc f(); print a[0]; end; a[0] := 1", "$scatter"));
    assert_false(is_compiled_with("h(); var a[3]; proc h(); end; proc f(); a[0] := 1; end; f()",
                                  "$scatter"));
    assert_false(
        is_compiled_with("var s; sub s; end; call s; var a[3]; sub s; a[0] := 1; end", "$scatter"));
    assert_true(is_compiled_with("f(); var a[3]; proc f(); a[0] := 1; end", "$scatter"));
}

static void a_zero_byte_is_not_the_end(void **state) {
    (void)state;
    Case test = NOTATION("var c; c := byte; while not eof; print c, \",\"; c := byte; end");
    test.input = "a\0b";
    test.input_size = 3;
    assert_prints(test, "97,0,98,");
}

static void no_new_word_is_reserved(void **state) {
    (void)state;
    assert_prints(NOTATION("grow 3; name while = U[1], var = U[2], eof = U[3]\nwhile = 3; var = "
                           "while; eof := var; int = eof"),
                  "3\n");
    assert_prints(NOTATION("var not, use; not := 2; use := not + 1; int := use"), "3\n");
}

static void becomes_keeps_its_meaning_in_a_file_of_sets(void **state) {
    (void)state;
    Case test = NOTATION("grow 1; U[1] := 5; U[1] := U[1] - 3; int := U[1]");
    assert_prints(test, "0\n");
    ss_session *session = open_case(test);
    assert_contains(ss_warning(session, 0)->message, "difference of sets");
    ss_close(session);
    assert_contains(warnings_of(NOTATION("var a; a := 5; a = a - 3")), "does not subtract");
    assert_contains(warnings_of(NOTATION("var x; while not eof; x := int; end")), "never true");
}

/* The two numbers differ only in their last digit, which is the worst case for a comparison. */
static uint64_t steps_for(const char *sign, int size) {
    static const char digits[] = "f9e7d5c3b1a08642f9e7d5c3b1a08642f9e7d5c3b1a08642f9e7d5c3b1a08642";
    char source[256];
    snprintf(source, sizeof source, "var x; x := 0x%.*s1 %s 0x%.*s0", 2 * size, digits, sign,
             strchr("/%", *sign) ? size : 2 * size, digits);
    return run_case(NOTATION(source))->steps;
}

static void steps_follow_the_bits(void **state) {
    (void)state;
    for (const char *sign = "<+-*/%"; *sign; sign++) {
        char word[] = {*sign, '\0'};
        assert_in_range(steps_for(word, 32) * 10 / steps_for(word, 8), 10,
                        strchr("<+-", *sign) ? 45 : 180);
    }
}

static void only_used_routines_are_included(void **state) {
    (void)state;
    assert_null(strstr(converted(NOTATION("var x; x := int; int := x"), "s5a").bytes, "sub"));
    assert_null(strstr(converted(NOTATION("var x; x := x + 1"), "s5a").bytes, "Divides"));
    assert_contains(converted(NOTATION("var x; x := x / 2"), "s5a").bytes, "Divides");
}

static void a_loop_uses_no_stack(void **state) {
    (void)state;
    ss_session *session = open_case(
        NOTATION("var i\nwhile i < 50 and 1\nif i % 2\nwhile 1; break; end\nend\ni := i + 1\nend"));
    assert_null(ss_break(session, "6"));
    for (int turn = 0; turn < 50; turn++) {
        assert_int_equal(ss_run(session), SS_PAUSED);
        assert_int_equal(ss_depth(session), 1);
        assert_int_equal(ss_call_at(session, 0, NULL).turns, turn);
    }
    ss_close(session);
}

static void nor_does_one_that_continues(void **state) {
    (void)state;
    ss_session *session = open_case(NOTATION("for i from 1 to 50\nif i; continue; end\nend"));
    assert_null(ss_break(session, "1"));
    for (int turn = 0; turn <= 50; turn++) {
        assert_int_equal(ss_run(session), SS_PAUSED);
        assert_int_equal(ss_depth(session), 1);
        assert_int_equal(ss_call_at(session, 0, NULL).turns, turn);
    }
    assert_int_equal(ss_run(session), SS_FINISHED);
    ss_close(session);
}

static void errors_show_the_right_form(void **state) {
    (void)state;
    static const struct {
        const char *source;
        size_t line;
        const char *message, *hint;
    } rows[] = {
        {"var a, b, f\ncall f if a == b", 2, "whether a set is empty", "if a == b; call f; end"},
        {"var x\nx = x + 1", 2, "end of the statement", "x := x + 1"},
        {"var x\nx *= 2", 2, "there is no \"*=\" operator", "x := x * 2"},
        {"var x\nx++", 2, "there is no \"++\" operator", "x += 1"},
        {"x := 1", 1, "unknown name", "var x"},
        {"var total\nprint totl", 2, "did you mean \"total\"", "var totl"},
        {"var x\nif x = 1\nend", 2, "cannot assign", "=="},
        {"var x\nif x && x\nend", 2, "operation on sets", "\"and\""},
        {"var x\nif 1 < x < 3\nend", 2, "do not chain", "and"},
        {"var x\nif x\nelif x\nend", 3, "unknown name", "else if"},
        {"for i in 1", 1, "expected \"from\"", "for i from 1 to 10"},
        {"for i from 1 to 9 step 2", 1, "counts up by 1", "while"},
        {"var a[2]\nfor a from 1 to 2; end", 2, "is an array", "another name"},
        {"const N = 1\nN += 1", 2, "cannot be changed", "var"},
        {"var x\nconst N = x", 2, "fixed number", "var"},
        {"int += 1", 1, "a port", "x := int"},
        {"continue", 1, "only for a loop", "return"},
        {"var a # count", 1, "comments begin with --", ""},
        {"var x = 1", 1, "starts as a number", "x := 5"},
        {"var a[3]\nprint a", 2, "needs an index", "a[0]"},
        {GCD "print gcd(1)", 7, "takes 2 numbers", "proc gcd(a, b)"},
        {GCD "call gcd", 7, "is a proc", "gcd(…)"},
        {"proc f()\nend\nint := f()", 3, "returns nothing", "return x"},

        {"while 1\n  if 1\n    break\nend", 2, "this if has no", "indentation"},
        {"int := 2 ** 3", 1, "no power", "loop"},
        {"break", 1, "only for a loop", "return"},
        {"var x\nwhile x\n  proc f()\n  end\nend", 3, "inside another block", "end"},
        {"var x\nC = 1\nx := 1\nint = C", 4, "has overwritten", "slot of U"},
        {"var x\n\nint := 1 % x", 3, "division by 0", "if"},
        {"var a[3], i\ni := 3\na[i] := 1", 3, "index out of range: a[3]", "0 to 2"},
        {"use \"other.s5a\"", 1, "cannot use", "folder"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_fails(NOTATION(rows[i].source), SS_ERROR, rows[i].message);
        const ss_problem *problem = &run_case(NOTATION(rows[i].source))->problem;
        assert_contains(problem->hint, rows[i].hint);
        assert_int_equal(problem->line, rows[i].line);
    }
}

static void nesting_has_its_limit(void **state) {
    (void)state;
    static char source[8192];
    for (int depth = 200; depth <= 201; depth++) {
        for (int blocks = 0; blocks < 2; blocks++) {
            char *end = source + sprintf(source, blocks ? "" : "int := ");
            for (int i = 0; i < depth; i++)
                end += sprintf(end, blocks ? "if 1\n" : "(");
            end += sprintf(end, blocks ? "int := 1\n" : "1");
            for (int i = 0; i < depth; i++)
                end += sprintf(end, blocks ? "end\n" : ")");
            if (depth == 200)
                assert_prints(NOTATION(source), "1\n");
            else
                assert_fails(NOTATION(source), SS_LIMIT, "nesting");
        }
    }
}

static void an_overwritten_c_is_remembered_everywhere(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"grow 2; C = U; U[1] = 5", "int = C"},
        {"", "grow 2; U[1] = 5\nSet set Set's sets Set's sets set Sets sets sets'\nint = C"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ss_problem problem;
        ss_session *session =
            ss_open((ss_file[]){file_of("a.s5a", rows[i][0]), file_of("b.s5a", rows[i][1])}, 2,
                    NULL, &problem);
        assert_non_null(session);
        assert_contains(ss_warning(session, 0)->message, "\"U[1] = 5\" has overwritten");
        ss_close(session);
    }
}

static size_t line_after(ss_session *session, ss_motion motion, bool backwards) {
    ss_move(session, motion, backwards);
    settle(session);
    return ss_place_of(session, ss_next_instruction(session)).line;
}

static void over_takes_a_statement_either_way(void **state) {
    (void)state;
    ss_session *session = open_case(NOTATION(
        GCD
        "var i\nwhile i < 2\nif i\ni := gcd(4, 6) + gcd(1, 1)\nelse\ni := 1\nend\nend\nint := i"));
    static const size_t lines[] = {7, 8, 9, 12, 8, 9, 10, 8, 15};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_int_equal(line_after(session, SS_OVER, false), lines[i]);
    for (size_t i = COUNT_OF(lines) - 1; i--;)
        assert_int_equal(line_after(session, SS_OVER, true), lines[i]);
    assert_null(ss_break(session, "3 if a == 2"));
    assert_int_equal(line_after(session, SS_CONTINUE, false), 3);
    assert_int_equal(line_after(session, SS_OUT, false), 5);
    assert_int_equal(line_after(session, SS_STATEMENT, false), 2);
    ss_close(session);
}

static const char *answer(ss_session *session, const char *words) {
    static char copy[256];
    ss_text text = {0};
    const char *refusal = ss_evaluate(session, words, 80, &text);
    snprintf(copy, sizeof copy, "%s", refusal ? refusal : ss_text_string(&text));
    ss_text_free(&text);
    return copy;
}

static void a_question_knows_the_constants_in_scope(void **state) {
    (void)state;
    ss_session *session = open_case(
        NOTATION("const N = 6, M = 2, BIG = 100000000000 * 100000000000\nvar a[N]\n"
                 "proc f(M); const N = 4\n  for i from 1 to 9\n    a[0] += 1\n  end\nend\nf(7)"));
    assert_contains(answer(session, "N * M + 1"), "13");
    assert_contains(answer(session, "(BIG) / 10000000000000000000 + N - 700"), "306");
    assert_null(ss_break(session, "5 if i == N"));
    ss_move(session, SS_CONTINUE, false);
    settle(session);
    assert_contains(answer(session, "N * 100 + M * 10 + a[0]"), "473");
    ss_close(session);
}

static void it_keeps_the_contract_when_counting(void **state) {
    (void)state;
    Case test =
        NOTATION("const N = 2; var a[N + 1]\nproc f(n); for i from n to N; if i == 1\n"
                 "continue; end; a[i] += 1; if n; f(n - 1); end; end; end; f(1); print a[2]");
    assert_prints(test, "2");
    assert_replay_is_exact(test, 600, 1);
    assert_survives_allocation_failures(test);
}

static void the_debugger_knows_the_authors_names(void **state) {
    (void)state;
    ss_session *session =
        open_case(NOTATION(GCD "var a, cells[9]; a := 50; cells[2] := 8\nprint gcd(12, cells[2])"));
    assert_null(ss_break(session, "2 if a % b == 0"));
    assert_int_equal(ss_run(session), SS_PAUSED);
    assert_contains(answer(session, "a"), "a = 8");
    assert_contains(answer(session, "gcd.a - b * 1 + cells[b - 2]"), "= 12 ");
    assert_string_equal(answer(session, "cells"), "cells = 0 0 8 0×6");
    assert_contains(answer(session, "cells[9]"), "out of range");
    assert_contains(answer(session, "len(cells)"), "= 9");
    assert_contains(
        answer(session, "(a > 0) == 1 and not b < 4 and (cells[0] == 0 or 1 / cells[0])"),
        "true:  a = 8;  b = 4;  cells[0] = 0");
    assert_contains(step_explanation(session), "calls gcd");
    ss_text text = {0};
    ss_describe_frame(session, 0, 80, &text);
    ss_describe_frame(session, 1, 80, &text);
    assert_string_equal(ss_text_string(&text),
                        "gcd(a=8, b=4), called from line 5gcd(a=12, b=8), called from line 8");
    ss_text_free(&text);
    ss_close(session);
}

static void a_watch_on_an_array_is_on_its_elements(void **state) {
    (void)state;
    ss_session *session =
        open_case(NOTATION("var a[3], i\ni := 2\na[i] := 5\ni := 0\na[0] := 1\ni := 1"));
    ss_path path;
    assert_true(ss_parse_path(session, "a", &path));
    assert_null(ss_watch(session, &path));
    assert_int_equal(line_after(session, SS_CONTINUE, false), 4);
    assert_int_equal(line_after(session, SS_CONTINUE, false), 6);
    assert_int_equal(line_after(session, SS_CONTINUE, true), 4);
    ss_close(session);
}

static void leaving_a_proc_shows_the_callers_locals(void **state) {
    (void)state;
    ss_session *session = open_case(
        NOTATION("proc f(n)\nif n == 0\nreturn 7\nend\nreturn n * f(n - 1)\nend\nint := f(1 + 2)"));
    assert_null(ss_break(session, "2 if n == 3 or n == 0"));
    assert_int_equal(line_after(session, SS_CONTINUE, false), 2);
    assert_int_equal(line_after(session, SS_OVER, true), 7);
    line_after(session, SS_CONTINUE, false);
    line_after(session, SS_CONTINUE, false);
    assert_int_equal(line_after(session, SS_OUT, false), 5);
    assert_contains(answer(session, "n"), "n = 1");
    assert_contains(step_explanation(session), "returned 7");
    ss_close(session);
}

static void a_limit_is_reported_at_the_statement(void **state) {
    (void)state;
    ss_options options = ss_default_options();
    options.max_steps = 5000;
    Case test = NOTATION("var i\nwhile 1\ni := 99999 * 99999 % 7\nend");
    test.options = &options;
    assert_int_equal(run_case(test)->problem.line, 3);
}

static void a_condition_follows_its_variable_through_an_edit(void **state) {
    (void)state;
    ss_session *session = open_case(NOTATION("var i\nwhile i < 9\ni := i + 1\nend"));
    assert_null(ss_break(session, "3 if i == 4"));
    ss_problem problem;
    ss_session *edited =
        ss_reopen(session, &(ss_file){"a.s5a", "var j, i\nwhile i < 9\ni := i + 1\nend", 35, NULL},
                  1, &problem);
    assert_int_equal(ss_run(edited), SS_PAUSED);
    assert_contains(answer(edited, "i"), "i = 4");
    ss_close(edited);
    ss_close(session);
}

static void why_goes_from_statement_to_statement(void **state) {
    (void)state;
    ss_session *session =
        open_case(NOTATION("var x\nproc f(n)\nif n\nf(n - 1)\nx := x * 2 + n\nend\nend\nf(3)"));
    ss_run(session);
    ss_path x;
    assert_true(ss_parse_path(session, "x", &x));
    ss_cause cause, inner;
    ss_text text = {0};
    assert_true(ss_why(session, &(ss_source){ss_steps(session), 0, x.at[1], false}, SS_NONE, &cause,
                       &text));
    assert_int_equal(cause.source_count, 2);
    size_t lines = 0;
    for (size_t i = 0; i < 2; i++) {
        assert_true(ss_why(session, &cause.sources[i], SS_NONE, &inner, &text));
        lines += ss_place_of(session, inner.instruction).line;
    }
    /* 11 comes from n = 3, given at line 8, and from x = 4, at line 5. */
    assert_string_equal(ss_text_string(&text), "1134");
    assert_int_equal(lines, 8 + 5);
    ss_text_free(&text);
    ss_close(session);
}

static void assert_variables(ss_session *session, const char *expected) {
    ss_text names = {0};
    ss_path path;
    for (size_t i = 0; ss_variable_at(session, i, &path); i++)
        ss_text_format(&names, SS_PLAIN, "%s ", ss_name_of(session, &path));
    assert_string_equal(ss_text_string(&names), expected);
    ss_text_free(&names);
}

static void variables_are_listed_and_found_by_scope(void **state) {
    (void)state;
    ss_session *session = open_case(NOTATION(
        "var a; h(1); proc f(n); var m; end; var b[2]; proc h(n); var a; a := 1 / 0; end; var c"));
    assert_variables(session, "a b[] c ");
    ss_path path;
    assert_true(ss_parse_path(session, "m", &path));
    assert_string_equal(ss_name_of(session, &path), "f.m");
    assert_int_equal(ss_run(session), SS_ERROR);
    assert_variables(session, "h.n h.a a b[] c ");
    assert_true(ss_parse_path(session, "a", &path));
    assert_string_equal(ss_name_of(session, &path), "h.a");
    ss_close(session);
}

static void a_name_replaces_those_of_its_word_and_its_slot(void **state) {
    (void)state;
    ss_session *session = open_case(
        NOTATION("name a = U[1], b = U[2], c = U[3], a = U[2], d = U[3], b = U[1], d = U[3]"));
    static const char *const names[] = {"a", "b", "d"};
    static const uint64_t slots[] = {2, 1, 3};
    ss_path path;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_string_equal(ss_name_at(session, i, &path), names[i]);
        assert_true(ss_parse_path(session, names[i], &path));
        assert_int_equal(path.at[1], slots[i]);
    }
    assert_null(ss_name_at(session, COUNT_OF(names), &path));
    assert_false(ss_parse_path(session, "c", &path));
    ss_close(session);
}

static void it_keeps_the_contract_of_a_language(void **state) {
    (void)state;
    Case test = NOTATION(
        GCD "var a[2] -- two\nwhile a[0] < 2 or eof; a[0] := a[0] + gcd(3, 2); end; print a[0]");
    assert_survives_allocation_failures(test);
    assert_replay_is_exact(test, 1500, 1);
    test = NOTATION(THROUGH_SUB("g := n - 1; call t if n; int := n"));
    assert_survives_allocation_failures(test);
    assert_replay_is_exact(test, 200, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(statements_do_what_the_manual_says),
        cmocka_unit_test(counting_statements_do_what_the_manual_says),
        cmocka_unit_test(counting_by_one_is_cheap_at_any_size),
        cmocka_unit_test(a_proc_may_recurse_through_a_sub),
        cmocka_unit_test(a_declaration_undoes_earlier_writes),
        cmocka_unit_test(nothing_is_saved_or_cleared_without_need),
        cmocka_unit_test(a_zero_byte_is_not_the_end),
        cmocka_unit_test(no_new_word_is_reserved),
        cmocka_unit_test(becomes_keeps_its_meaning_in_a_file_of_sets),
        cmocka_unit_test(steps_follow_the_bits),
        cmocka_unit_test(only_used_routines_are_included),
        cmocka_unit_test(a_loop_uses_no_stack),
        cmocka_unit_test(nor_does_one_that_continues),
        cmocka_unit_test(errors_show_the_right_form),
        cmocka_unit_test(nesting_has_its_limit),
        cmocka_unit_test(an_overwritten_c_is_remembered_everywhere),
        cmocka_unit_test(over_takes_a_statement_either_way),
        cmocka_unit_test(a_question_knows_the_constants_in_scope),
        cmocka_unit_test(it_keeps_the_contract_when_counting),
        cmocka_unit_test(the_debugger_knows_the_authors_names),
        cmocka_unit_test(a_condition_follows_its_variable_through_an_edit),
        cmocka_unit_test(a_watch_on_an_array_is_on_its_elements),
        cmocka_unit_test(leaving_a_proc_shows_the_callers_locals),
        cmocka_unit_test(a_limit_is_reported_at_the_statement),
        cmocka_unit_test(why_goes_from_statement_to_statement),
        cmocka_unit_test(variables_are_listed_and_found_by_scope),
        cmocka_unit_test(a_name_replaces_those_of_its_word_and_its_slot),
        cmocka_unit_test(it_keeps_the_contract_of_a_language),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
