/* check reports every independent error in one pass, and nothing that only follows from one. */
#include "base/memory.h"
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 1 << 14, PROGRAMS = 400 };

static char found[SIZE], messages[4 * SIZE];

#define ADD(text, ...) snprintf((text) + strlen(text), sizeof(text) - strlen(text), __VA_ARGS__)

static void note(void *user, const ss_problem *problem) {
    const char *main_file = user;
    if (problem->status == SS_PAUSED)
        return;
    ADD(found, "%s%zu ", strcmp(problem->file, main_file) ? problem->file : "", problem->line);
    ADD(messages, "%zu: %s\n", problem->line, problem->message);
}

static const char *read_library(void *user, ss_file *file) {
    static const char library[] = "var shared\nproc twice(n\n  return n + n\nend\nshared := ) 1\n";
    (void)user;
    file->bytes = library;
    file->size = strlen(library);
    return strcmp(file->name, "lib.s5a") ? "there is no such file" : NULL;
}

/* `lines` has the line of each error, and a blank after each. */
static void assert_errors(const char *name, const char *text, const char *lines) {
    char own_name[32];
    snprintf(own_name, sizeof own_name, "%s", name);
    found[0] = messages[0] = '\0';
    ss_status status =
        ss_check_files(&(ss_file){name, text, strlen(text), NULL}, 1, NULL,
                       &(ss_monitor){.read = read_library}, &(ss_sink){own_name, NULL, note});
    if (strcmp(found, lines) != 0)
        fprintf(stderr, "%s\n%s", text, messages);
    assert_string_equal(found, lines);
    assert_int_equal(status, *lines ? SS_ERROR : SS_PAUSED);
}

static void each_mistake_is_told_once(void **state) {
    (void)state;
    static const char *const rows[][3] = {
        {"a.s5a", "proc f(a)\n  if a\n    return 1\n  return 0\nend\nproc g(a)\n  return a\nend",
         "2 "},
        {"a.s5a", "proc f(a)\n  return a\nvar a\nproc g()\n  a := 1\nend\n", "1 "},
        {"a.s5a", "proc f(a)\nif a\nreturn 1\nend\nproc g(a)\nreturn a\nend\n", "1 "},
        {"a.s5a", "var x\nwhile x\n  x := 1\nx := 2\nend\nif x\n  x := 3\n", "6 "},
        {"a.s5a", "var x\nif x\n  x := 1\n  end\nelse\n  x := 2\nend\n", "4 "},
        {"a.s5a", "proc f()\n  proc g(n)\n    return n\n  end\n  print g(1)\nend\n", "2 "},
        {"a.s5a", "x := y + z\nx := x + y\nvar x\nx := z", "1 1 1 "},
        {"a.s5a", "var a b, c[3] # it's; three\na := b + c[0]", "1 "},
        {"a.s5a", "/* one\n two */ var x\nx := 1 // set it\nprint x # show it", "1 3 4 "},
        {"a.s5a", "def f(a)\n  return a\nend\nint x = f(1)\nprint x, g(1), g(2)", "1 4 5 "},
        {"a.s5a", "var x\nif x:\n  x := 1\nelif x\n  x := 2\nendif\nif x then x := 1 end",
         "2 4 6 7 "},
        {"a.s5a", "var x\nif x {\n  x := 1\n} else {\n  x := 2\n}\nx := 3", "2 4 6 "},
        {"a.s5a", "const N = ?\nvar a[N]\nU[N] = N\na[0] := N", "1 "},
        {"a.s5a", "use \"lib.s5a\"\nprint twice(shared)\nprint nobody", "3 lib.s5a2 lib.s5a5 "},
        {"a.s5a", "use \"lost.s5a\"\nprint twice(shared)\nprint 1 +", "1 3 "},
        {"a.s5a",
         "grow 2\nname a = U[, b = U[2]\nsub a b\n  b = a | ?\nend\nC = U[1] | byte\nb = 5\nint = "
         "C",
         "2 3 4 6 8 "},
        {"a.s5", "Sets' Sets'\nSet sets Set's sets\nSets\nSet Sets'\nSet Sts'\n", "4 5 "},
        {"a.s5", "# Set it up\nSet Sets'\nthis is some set prose\nSet Sets' oops\n", "1 3 4 "},
        {"a.s5a", "var x\nx < 9\n  x := 1\nend\nif x\n  x := 1 +\n    2\nend", "2 6 7 "},
        {"a.s5a", "proc f(n)\n  var v := n +\n  return v\nend\nproc g()\n  return v\nend", "2 6 "},
        {"a.s5a", "proc f(a)\n retrun a\nend\nprint f(1) + 1", "2 "},
        {"a.s5a", "var a[3]\nproc f(n)\n  var a := n +\n  return a\nend", "3 "},
        {"a.s5a", "var a(10), b\nb := a[1]", "1 "},
        {"a.s5a", "var a, b +\nb := a[1]", "1 2 "},
        {"a.s5a", "proc max(a, b)\n return a\nend\nvar max := max(1, 2)\nprint max", "4 "},
        {"a.s5a", "const N = 1_000\ngrow 1_0\nprint N + 0xf_f", ""},
        {"a.s5a", "proc f(a b)\n  return a + b\nend\nprint b", "1 4 "},
        {"a.s5a", "var C := 3\nprint C", "1 "},
        {"a.s5a", "var name := 2\nprint name\nname := 3", "1 "},
        {"a.hsl", "a = {1, 2, 3};\nb = a | c;\nb = a;\nd {1};\ne = d;", "1 2 3 4 "},
        {"a.toi", "(.{ > }\n. ]\n<1 ( .[ . ]\n{ . }\n(.[", "1 2 3 4 5 "},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_errors(rows[i][0], rows[i][1], rows[i][2]);
}

static void a_flood_of_errors_is_cut_short(void **state) {
    (void)state;
    char text[SIZE] = "", lines[SIZE] = "";
    for (int line = 1; line <= 300; line++) {
        ADD(text, "?\n");
        if (line <= 200)
            ADD(lines, "%d ", line);
    }
    ADD(lines, "0 ");
    found[0] = '\0';
    ss_check_files(&(ss_file){"a.s5a", text, strlen(text), NULL}, 1, NULL, NULL,
                   &(ss_sink){(char[]){"a.s5a"}, NULL, note});
    assert_string_equal(found, lines);
}

/* ---- Right programs, with errors planted in them ---- */

static struct {
    uint64_t seed;
    char text[SIZE];
    bool is_wrong[1000];
    unsigned line, rarity; /* one line in `rarity` is spoiled; none if it is 0 */
    enum { ENDS_MATCH, ENDS_LACKING, ENDS_EXTRA } ends;
} draft;

static unsigned below(size_t bound) {
    return (unsigned)random_below(&draft.seed, bound);
}

static bool spoils(void) {
    return draft.rarity && !below(draft.rarity);
}

/* `forms` is a right line, and wrong ones until NULL. "@" becomes the number, and "$" the line's.
 */
static void put(unsigned depth, unsigned number, const char *const *forms) {
    size_t count = 1;
    while (forms[count])
        count++;
    size_t choice = count > 1 && spoils() ? 1 + below(count - 1) : 0;
    draft.is_wrong[++draft.line] = choice;
    ADD(draft.text, "%*s", (int)depth * 2, "");
    for (const char *at = forms[choice]; *at; at++) {
        if (*at == '@' || *at == '$')
            ADD(draft.text, "%u", *at == '@' ? number : draft.line);
        else
            ADD(draft.text, "%c", *at);
    }
    ADD(draft.text, "\n");
}

#define PUT(depth, number, ...) put(depth, number, (const char *const[]){__VA_ARGS__, NULL})

static void put_end(unsigned depth, unsigned head) {
    if (draft.ends == ENDS_LACKING && !draft.is_wrong[head] && spoils()) {
        draft.is_wrong[head] = true;
        return;
    }
    if (draft.ends == ENDS_EXTRA && spoils()) {
        PUT(depth + 1, 0, "end");
        draft.is_wrong[draft.line] = true;
    }
    PUT(depth, 0, "end", "end if", "endif", "end # done");
}

static void put_simple(unsigned depth) {
    unsigned own = draft.line + 1, choice = below(5);
    if (choice == 0) {
        PUT(depth, own, "var v@ := g", "var v@ = g", "var v@ := (g", "var v@ # one", "let v@ = 1");
        PUT(depth, own, "v@ += 1", "v@++", "v@ *= 2", "v@ := -1");
    } else if (choice == 1) {
        PUT(depth, 0, "print \"g\", g", "print \"g\" g", "print \"g", "println(g)", "print odd$");
    } else if (choice == 2) {
        PUT(depth, 0, "cells[g] := p0(N)", "row := 1", "one[0] := 1", "g := p0()", "g := q$(1)");
    } else if (choice == 3) {
        PUT(depth, 0, "g = g | {∅}", "g = g | g | g", "g = U[1] | byte", "g = {g", "Set sets Set");
    } else {
        PUT(depth, 0, "g := g + N", "g = g + 1", "N := 1", "lost$ := g", "g := g ^ 2", "// g");
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): `depth` bounds it */
static void put_block(unsigned depth, bool in_loop) {
    PUT(depth, 0, "g -= 1");
    for (unsigned count = 1 + below(3); count--;) {
        unsigned choice = depth < 3 ? below(7) : 7, head = draft.line + 1;
        if (choice == 0)
            PUT(depth, 0, "if g > 1", "if g = 1", "if g > 1 then", "if g:", "if (g", "iff g > 1");
        else if (choice == 1)
            PUT(depth, 0, "while g", "while g do", "whle g", "while", "while far$");
        else if (choice == 2)
            PUT(depth, 0, "for i$ from 1 to N", "for i$ in g", "for i$ from 1", "for i$ = 1 to 2");
        else if (choice == 3 && in_loop)
            PUT(depth, 0, "continue", "continue 2", "break loop");
        else
            put_simple(depth);
        if (choice > 2)
            continue;
        if (choice == 2)
            PUT(depth + 1, head, "g += i@");
        put_block(depth + 1, in_loop || choice);
        if (choice == 0 && below(2)) {
            PUT(depth, 0, "else", "else:", "else g");
            put_block(depth + 1, in_loop);
        }
        put_end(depth, head);
    }
}

static void write_notation(void) {
    PUT(0, 0, "var one, row[2]");
    PUT(0, 0, "const N = 4", "const N 4", "const N = 4 4");
    PUT(0, 0, "var g, cells[N]", "var g cells[N]", "var g, cells[0]", "var g, cells[N");
    for (unsigned proc = 0; proc < 3; proc++) {
        unsigned head = draft.line + 1;
        if (proc)
            PUT(0, proc, "proc p@(n)", "proc p@(n", "def p@(n)", "proc p@ n", "proc p@(n):");
        else
            PUT(0, proc, "proc p@(n)");
        put_block(1, false);
        PUT(1, proc, "return n", "return n +", "return p@(n) n");
        put_end(0, head);
        PUT(0, proc, "g := p@(1)");
    }
    put_block(0, false);
}

static void write_words(void) {
    for (unsigned part = 0; part < 8; part++) {
        bool is_sub = below(2);
        if (is_sub)
            PUT(0, 0, "Sets' Sets'");
        for (unsigned count = 1 + below(4); count--;)
            PUT(is_sub, 0, "Set sets Set's sets Set's sets set Set's set",
                "Set sets Set's sets Set's sets Set's set",
                "Set sets Set's ssets Set's sets set Set's set",
                "Set sets Set sets Set's sets set Set's set",
                "Set sets Set's sets Set's sets set Set's set set", "Set sets' Set's sets",
                "Set sets Set's sets Set's sets set Set's oops");
        PUT(is_sub, 0, "Set Sets'");
        if (is_sub)
            PUT(0, 0, "Sets'");
    }
}

static void write_set(void) {
    for (unsigned count = 0; count < 30; count++)
        PUT(0, 0, "[a=1] set b (a+1)", "[a] set b 1", "set b a+1", "sett b 1", "set bb 1", "set");
}

static void write_toi(void) {
    for (unsigned count = 0; count < 30; count++)
        PUT(0, 0, "<1 2> (u{ . }", "<1 2>> (u{ . }", "<1 2 (u{ . }", "<1 2> u{ . }",
            "<1 2> (u{ . ]", "<1 2> (u . }");
}

static void write_hsl(void) {
    PUT(0, 0, "d1 = {1};");
    for (unsigned before = 1; before < 30; before++)
        PUT(0, before, "d$ = {d@; 2} | [d1];", "d$ = {d@, 2};", "d$ = {d@; 2} | ;", "d$ = {d@; 2;",
            "d$ = lost$ | lost$;", "d$ = d@ d1;", "d$ = d@);");
}

static void planted_errors_are_just_those_reported(void **state) {
    (void)state;
    static const struct {
        const char *name;
        void (*write)(void);
    } languages[] = {{"a.s5a", write_notation},
                     {"a.s5", write_words},
                     {"a.set", write_set},
                     {"a.toi", write_toi},
                     {"a.hsl", write_hsl}};
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        size_t planted = 0;
        for (unsigned seed = 1; seed <= PROGRAMS; seed++) {
            memset(&draft, 0, sizeof draft);
            draft.seed = seed;
            draft.rarity = seed % 10 ? 2 + below(20) : 0;
            draft.ends = below(3);
            languages[i].write();
            char lines[SIZE] = "";
            for (unsigned line = 1; line <= draft.line; line++) {
                if (draft.is_wrong[line])
                    ADD(lines, "%u ", line);
                planted += draft.is_wrong[line];
            }
            assert_errors(languages[i].name, draft.text, lines);
        }
        assert_true(planted > PROGRAMS);
    }
}

static void a_comparison_that_cannot_vary_is_warned_of(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"var i; while i >= 0; end", "always true"},
        {"var i; if 0 <= i - 1; end", "always true"},
        {"var i; i := i - 1 < 0", "always false"},
        {"const Z = 0; var i; if i and Z > i; end", "always false"},
        {"for i from 10 to 1; end", "takes no turn"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_contains(warnings_of((Case){.language = "s5a", .source = rows[i][0]}), rows[i][1]);
    assert_string_equal(
        warnings_of((Case){.language = "s5a", .source = "var i; if i > 0 or 0 < i or i <= 0; end"}),
        "");
}

static void a_name_that_is_declared_too_late_is_told_so(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"proc f()\n  return N\nend\nconst M = 1, N = 3", "further down"},
        {"proc f()\n  return N\nend\n-- var N\nproc g()\n  var N\nend",
         "above its first use: var N"},
        {"var a(10)", "square brackets"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ss_problem problem;
        ss_file file = {"a.s5a", rows[i][0], strlen(rows[i][0]), NULL};
        assert_null(ss_open(&file, 1, NULL, &problem));
        assert_contains(problem.hint, rows[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_mistake_is_told_once),
        cmocka_unit_test(a_name_that_is_declared_too_late_is_told_so),
        cmocka_unit_test(a_flood_of_errors_is_cut_short),
        cmocka_unit_test(planted_errors_are_just_those_reported),
        cmocka_unit_test(a_comparison_that_cannot_vary_is_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
