/* Questions, tasks and practice, through snapshot and a pipe. */
#include "shell.h"

#include <stdio.h>
#include <string.h>

#define SMALL "setscope snapshot --size 60x18 "

/* What a learner who gets it all right presses. A "|" stands after each answer or task. */
static const struct {
    const char *lesson, *input, *keys;
} course[] = {
    {"s5/showcase", "", "ssA4\n|ssA3\n|sssA10\n|ssssAU[5]\n|A42\n|"},
    {"lessons/1-u-and-c", "", "sA2\n|sA{{{}}}\n|sA∅\n|AU = U ∪ U\n|"},
    {"lessons/2-operations", "",
     "nsAox\n|sA{{},{}}\n|A{{{}}}\n|A{}\n|A1\n|Aleft = left - right\n|"},
    {"lessons/3-numbers", "",
     "A1\n|A2\n|A4\n|A12\n|A0\n|A1\n|A2\n|AC = C ∪ {{zero}}\nC = C ∪ {zero}\n|"},
    {"lessons/4-forty-two", "", "sA2\n|sssssA42\n|Aoxox\n|AC = C ∪ {{zero}}\nC = C ∪ {∅}\n|"},
    {"lessons/5-input-and-output", "33\nA\n", "sA66\n|sssAB\n|nAint = 100\n|"},
    {"lessons/6-subroutines", "", "sssssAno\n|sAy\n|sAC = 2\ncall show\n|"},
    {"lessons/7-loops", "", "nssssA1\n|sAyes\n|sA2\n|cAC = {{zero}}\ncall loop\n|"},
    {"lessons/8-dispatch", "", "nnA3\n|A5\n|ssA5\n|ssAU[6]\n|sA*U[1] = 5\n|"},
    {"lessons/9-equality", "",
     "nssA1\n|sAox\n|A0\n|Acount = count ∪ {zero}\ncount = count ∪ {zero}\nint@0 = count\ncount = "
     "int@0 ∪ zero\n|"},
    {"lessons/10-write-a-loop", "",
     "cAint@0 = count ∪ {zero}\ncount = int@0 ∪ zero\nint = count\n|sub loop\nint@0 = count ∪ "
     "{zero}\ncount = int@0 ∪ zero\nint = count\nC = {count} - {goal}\ncall loop if C\nend\ncall "
     "loop\n|"},
    {"lessons/11-while-and-if", "",
     "nnnnnnA10\n|nnnnA20\n|cAvar i\nwhile i < 3\ni := i + 1\nint := i\nend\n|"
     "while turn\nint := turn\nturn -= 1\nend\n|"},
    {"lessons/12-homework", "", "nssnnnAb\n|A5\n|fAcall **pet\n|\\esAmeow\n|A*pet = 5\n|"},
};

static void the_whole_course_can_be_passed(void **state) {
    (void)state;
    for (size_t i = 0; i < LENGTH(course); i++) {
        char keys[512] = "";
        size_t size = 0;
        write_text("input", course[i].input);
        for (const char *key = course[i].keys; *key; key++) {
            if (*key != '|') {
                keys[size++] = *key;
                continue;
            }
            const char *screen =
                shell(SMALL "--input input --keys '%s' %s", keys, course[i].lesson)->out;
            if (!strstr(screen, "│ ✓ "))
                fail_msg("after %s:\n%s", keys, screen);
        }
    }
}

/* Each line of a cast is a frame's new rows, so a "↓" anywhere is a note that was cut. */
static void every_note_and_question_fits_a_projector(void **state) {
    (void)state;
    for (size_t i = 0; i < LENGTH(course); i++) {
        write_text("input", course[i].input);
        const Result *result =
            shell("setscope record --size 60x18 --input input -o a.cast %s && cat a.cast",
                  course[i].lesson);
        assert_int_equal(result->status, 0);
        assert_non_null(strstr(result->out, "Lesson"));
        /* In the Watch view, Source has such an arrow too. */
        if (strstr(result->out, "Diagram") && strstr(result->out, "↓"))
            fail_msg("%s has a note that does not fit", course[i].lesson);
    }
}

static void the_tour_explains_each_sign_before_it_draws_it(void **state) {
    (void)state;
    static const char *const signs[] = {"∅", "○", "●", "∪", "∩", "{", "canonical", "zero", "sub"};
    bool explained[LENGTH(signs)] = {0};
    for (int step = 0; step <= 16; step++) {
        char *screen = shell(SMALL "--step %d s5/showcase", step)->out;
        char *diagram = strstr(screen, "Diagram");
        assert_non_null(diagram);
        diagram[-1] = '\0';
        for (size_t i = 0; i < LENGTH(signs); i++) {
            explained[i] |= strstr(screen, signs[i]) != NULL;
            if (strstr(diagram, signs[i]) && !explained[i])
                fail_msg("step %d shows %s unexplained", step, signs[i]);
        }
    }
}

static void assert_shows(const char *program, const char *keys, const char *words) {
    write_text("mine.s5a", program);
    const char *screen = shell("setscope snapshot --size 200x30 --keys '%s' mine.s5a", keys)->out;
    if (!strstr(screen, words))
        fail_msg("no \"%s\" in:\n%s", words, screen);
}

#define ASKS(setup, ask, statement) \
    "-- lesson: Mine\n" setup "\n-- It is 99.\n-- ask: " ask "\n" statement "\nC = U\n"

static void a_wrong_answer_gets_the_working_as_far_as_it_was_right(void **state) {
    (void)state;
    const char *value = ASKS("C = 5", "value", "C = C | C");
    assert_shows(value, "nA99\n", "Not 99");
    assert_shows(value, "nA99\n", "step 5 ");
    assert_shows(value, "nA25\n", "✓ Right.");
    assert_shows(value, "nA25\n", "step 6 ");
    assert_shows(value, "nA15\n",
                 "+1 is 5, +1 is 6. The next element is not empty, so it doubles.");
    assert_shows(value, "nA24\n", "×2 is 24. The next element is empty");
    assert_shows(value, "nAten\n", "Answer with a number");
    assert_shows(value, "ns", "step 6 ");
    const char *set = ASKS("C = 2", "set", "C = C | C");
    assert_shows(set, "nAoxx\n", "The first 2 are right, but the next is not {∅}");
    assert_shows(set, "nAC | C\n", "Write a set in braces");
    const char *slot = ASKS("grow 5; U[1] = 2; U[2] = 3; U[3] = 4", "slot", "C = ***U[1]");
    assert_shows(slot, "nnnnA3\n", "U[2] is worth 3, so a hop goes to U[3]. There is 1 more hop");
    assert_shows(slot, "nnnnAU[4]\n", "✓ Right.");
    assert_shows(ASKS("", "output", "print \"ab\\ncd\""), "Aab cx\n", "It does begin ab");
    assert_shows(ASKS("", "output", "print \"ab\\ncd\""), "Aab cd\n", "✓ Right.");
    assert_shows(ASKS("", "call", "U = U | U"), "Ayes\n", "cannot be marked");
}

static void a_watch_is_kept_with_its_condition(void **state) {
    (void)state;
    write_text("w.s5a", "var x, y\nx := 1\ny := x\nx := 2\ny := x\n");
    assert_output(
        "setscope snapshot --watch 'read x if x == 2' --keys ':watch y if y>1\n:keep k\n' "
        "w.s5a >/dev/null; grep watch k | head -2",
        ":watch read x if x == 2\n:watch y if y>1\n");
    assert_contains(shell("setscope snapshot --commands k --keys c w.s5a")->out,
                    "watch 1 on reads of x if x == 2");
}

static void a_task_counts_instructions_and_keeps_its_hint_back(void **state) {
    (void)state;
    const char *task = "-- lesson: Mine\ngrow 1\n-- task: Make it 2.\n-- until: U[1] == 2\n-- "
                       "within: 1\n-- hint: Join two.\n";
    assert_shows(task, "c", "Task: Make it 2.");
    assert_lacks(shell("setscope snapshot --keys c mine.s5a")->out, "Join two");
    assert_shows(task, "cH", "Hint: Join two.");
    assert_shows(task, "ciU[1] = {U[0]}\n", "So far: U[1] = 1");
    assert_shows(task, "ciU[1] = 2\n", "✓ Done.");
    assert_shows(task, "ciU[1] = 1; U[1] = 2\n", "That does it, but in 2 instructions");
    assert_shows(task, "ciU[1] = 1\nU[1] = 2\nundo\nundo\nU[1] = {U[0]} | {U[0]}\n", "✓ Done.");
}

static void a_goal_is_met_by_its_value_or_says_why_it_has_none(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"x == 5 and y == 3", "y := 4", "So far: x = 5;  y = 4"},
        {"x == 5 and y == 3", "y := 3", "✓ Done."},
        {"len({x} - {13}) == 0", "x := 13", "✓ Done."},
        {"true_count", "y := 1", "So far: true_count = 0"},
        {"true_count", "true_count := 2", "✓ Done."},
        {"x / y == 1", "x := 1", "So far: x / y: that is a division by 0"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        char lesson[200], keys[40];
        snprintf(lesson, sizeof lesson,
                 "-- lesson: Mine\nvar x, y, true_count\nx := 5\n-- task: Do.\n-- until: %s\n",
                 cases[i][0]);
        snprintf(keys, sizeof keys, "ci%s\n", cases[i][1]);
        assert_shows(lesson, keys, cases[i][2]);
        assert_lacks(shell("setscope snapshot --keys 'cix := 7\n' mine.s5a")->out, "Done");
    }
}

static void prose_that_resembles_a_directive_is_still_narrated(void **state) {
    (void)state;
    assert_shows(
        "-- lesson: Old\n-- task: think.\n-- hint: slowly.\n-- ask: why?\n-- view: it\nC = U\n", "",
        "task: think. hint: slowly. ask: why? view: it");
    assert_complains(
        "printf -- '-- lesson: A\\n-- ask: valeu\\nC = U\\n' >a.s5a; setscope check a.s5a", 0,
        "a lesson can ask for");
}

static void the_newer_words_are_prose_too_unless_they_are_exact(void **state) {
    (void)state;
    assert_shows("-- lesson: Old\n-- question: why?\n-- choice: yours\n-- given: x = 1\n-- uses: "
                 "call\n-- solution: think\nC = U\n",
                 "", "question: why? choice: yours given: x = 1 uses: call solution: think");
    const char *task = "-- lesson: Old\ngrow 1\n-- task: Do.\n-- until: U[1] == 2\n-- uses: the "
                       "union\n-- given: that it is 0\n";
    assert_shows(task, "c", "uses: the union given: that it is 0");
    assert_shows(task, "ciU[1] = 2\n", "✓ Done.");
}

static void a_question_is_about_the_authors_whole_statement(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {ASKS("", "output", "print 6 * 7, \"\\n\""), "A42\n", "✓ Right."},
        {ASKS("", "output", "print 6 * 7, \"\\n\""), "Anothing\n", "Not nothing"},
        {ASKS("var x := 5", "output",
              "if x > 1\nprint \"big\"\nelse\nprint \"no\"\nend\nprint \"!\""),
         "nnAbig\n", "✓ Right."},
        {ASKS("var x := 2", "output", "for i from 1 to x\nint := i * 3\nend\nint := 9"), "nnA3 6\n",
         "✓ Right."},
        {ASKS("var x := 2", "output", "while x\nint := x\nx -= 1\nend\nint := 9"), "nnA2 1\n",
         "✓ Right."},
        {ASKS("var x := 7", "value", "x := x * 2"), "nn", "x is 7"},
        {ASKS("var x := 7", "value", "x += 1"), "nnA8\n", "✓ Right."},
        {ASKS("var x := 7", "value", "x += 1"), "nnA9\n", "It is less than that."},
        {ASKS("var a[3]", "value", "a[1] := 4 + 5"), "nnA9\n", "✓ Right."},
        {ASKS("var a[3]", "value", "a[1] += 1"), "nnA1\n", "✓ Right."},
        {ASKS("proc f(n)\nif n\nreturn n + f(n - 1)\nend\nend\nvar x", "value", "x := f(3)"),
         "nnA6\n", "✓ Right."},
        /* The last statement of a proc ends before its caller goes on. */
        {ASKS("proc f(n)", "output", "print n\nend\nf(1)\nprint 2"), "n:break 5\ncA1\n",
         "✓ Right."},
        {ASKS("proc g(n)\nprint n, \"g\"\nend\nproc f(n)", "output", "g(n)\nend\nf(1)\nprint 2"),
         "n:break 8\n:break 2\ncA1g\n", "✓ Right."}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_shows(cases[i][0], cases[i][1], cases[i][2]);
}

static void a_wrong_answer_leaves_the_prompt_open(void **state) {
    (void)state;
    assert_contains(shell(SMALL "--keys 'sssss\n4\n3\n' s5/showcase")->out, "✓ Right.");
    assert_contains(shell(SMALL "--keys 'sssss\n4\n\\es' s5/showcase")->out, "step 6");
}

static void a_classic_mistake_has_its_own_sentence(void **state) {
    (void)state;
    const char *hops = "grow 7; U[1] = 2; U[2] = 3; U[3] = 4; U[4] = 6";
    const char *twins = "grow 2; U[1] = 2; U[2] = {∅, ∅}";
    const char *const cases[][5] = {
        {"C = 2", "value", "C = C | C", "4", "adds the two values"},
        {"grow 1; U[1] = {∅, {∅}, {∅}}", "value", "C = U[1]", "1", "reads from the right"},
        {"grow 1; U[1] = {∅, {∅}, {∅}}", "value", "C = U[1]", "3", "counts the elements"},
        {"grow 1; U[1] = {∅, {∅}, {∅}}", "length", "C = U[1]", "4", "That is its value"},
        {"grow 1; U[1] = {∅, {∅}, {∅}}", "set", "C = U[1]", "xxo", "reads from the right"},
        {hops, "slot", "C = **U[1]", "2", "a hop too few"},
        {hops, "slot", "C = **U[1]", "4", "a hop too many"},
        {hops, "slot", "**U[1] = U[0]", "4", "a hop too many"},
        {hops, "output", "int = **U[1]", "3", "the index of the slot"},
        {hops, "value", "C = **U[1]", "2", "a hop too few"},
        {hops, "value", "C = **U[1]", "6", "a hop too many"},
        {twins, "length", "C = {U[1]} - {U[2]}", "0", "equal values do not make equal sets"},
        {twins, "set", "C = U[1]", "oo", "equal values do not make equal sets"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        char lesson[200], keys[40];
        snprintf(lesson, sizeof lesson, "-- lesson: M\n%s\n-- ask: %s\n%s\n", cases[i][0],
                 cases[i][1], cases[i][2]);
        snprintf(keys, sizeof keys, ":break 4\ncA%s\n", cases[i][3]);
        assert_shows(lesson, keys, cases[i][4]);
    }
}

static void a_question_can_be_in_the_authors_words(void **state) {
    (void)state;
    const char *lesson = "-- lesson: M\n-- Before.\n-- question: Which are\n-- question: even?\n-- "
                         "choice: [x] 2 -- It is.\n"
                         "-- choice: 3 -- It is odd.\n-- choice: [X] 4\n-- After.\n-- question: "
                         "How long?\n-- ask: length\nU = U | U\n";
    assert_shows(lesson, "", "Which are even? Choose all that are right.");
    assert_lacks(shell("setscope snapshot mine.s5a")->out, "After");
    assert_shows(lesson, "Ab\n", "Not b. It is odd.");
    assert_shows(lesson, "Aa b c\n", "It is odd.");
    assert_shows(lesson, "A2\n", "Another is right too");
    assert_shows(lesson, "Az\n", "Answer with the letter");
    assert_shows(lesson, "Ac and a\n", "✓ Right. It is. After.");
    assert_shows(lesson, ":skip\n", "How long?");
    assert_shows(lesson, "Aa, c\nA2\n", "Lesson ✓ done");
}

#define TASK(lines) "-- lesson: M\nvar n := 3, r\n-- task: Do.\n" lines

static void a_task_refuses_the_tricks_and_says_why(void **state) {
    (void)state;
    static const char twice[] =
        TASK("-- until: r == 6\n-- given: n = 21\n-- until: r == 42\n-- avoids: *\n");
    static const char count[] = TASK("-- until: prints 1 2 3\n-- uses: loop\n");
    static const char *const cases[][3] = {
        {twice, "r := 6", "Tried with n = 21: wanted r == 42, but r = 6."},
        {twice, "n := 3; r := n + n", "Tried with n = 21"},
        {twice, "r := n × 2", "It must not use \"*\", and this line does: r := n × 2"},
        {twice, "r := 6 / (21 - n) + 6", "Tried with n = 21. The run fails at line 1"},
        {twice, "r := n + n -- not *", "✓ Done."},
        {count, "print \"1, 2\"",
         "Wanted the output to end in \"1 2 3\". So far: the output is \"1, 2\"."},
        {count, "print \"while 1 2 3\"", "It must use a loop, and your lines do not."},
        {count, "while 0; r := 1; end; print \"1 2 3\"", "never runs"},
        {count, "proc f(); for i from 1 to 2; r := 1; end; end; print \"1 2 3\"", "never runs"},
        {count, "for i from 1 to n; int := i; end", "✓ Done."},
        {TASK("-- until: r == 3\n-- uses: call\n"), "proc f(); end; r := 3",
         "It must use \"call\""},
        {TASK("-- until: r == 3\n-- uses: call\n"), "proc f(); r := 3; end; f()", "✓ Done."},
        {"-- lesson: M\nname a = U[1]\ngrow 2\nU[2] = 5\n-- task: Do.\n-- until: a == 5\n",
         "name a = U[2]; U = U", "The name a must stay"},
        {TASK("-- until: r == 3\n-- avoids: union, constant\n"), "r = {∅, ∅, ∅}",
         "must not use a constant"},
        {TASK("-- until: r == 3\n-- uses: \"r := n\"\n"), "r:=n", "✓ Done."}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        char keys[100];
        snprintf(keys, sizeof keys, "ci%s\n", cases[i][1]);
        assert_shows(cases[i][0], keys, cases[i][2]);
    }
    assert_shows(count, "c:set r = 1\nifor i from 1 to n; int := i; end\n", "edited run");
}

static void a_note_waits_for_the_exercise_above_it(void **state) {
    (void)state;
    const char *lesson = TASK("-- until: r\n-- uses: if\n-- Second.\n-- task: More.\n-- until: n "
                              "== 0\n-- uses: -\n-- Last.\n");
    assert_shows(lesson, "cAif 1; r := 1; end\n", "✓ Done. Second.");
    assert_lacks(shell("setscope snapshot --keys c mine.s5a")->out, "Second");
    assert_shows(lesson, "cAif 1; r := 1; end\nn -= 3\n", "prompt. Last.");
}

static void a_task_in_mid_lesson_leaves_the_rest_as_it_was_written(void **state) {
    (void)state;
    const char *lesson = TASK("-- until: r == n\n-- ask: output\nint := r + n\nn := 8\n");
    assert_shows(lesson, "nn", "Task: Do.");
    assert_shows(lesson, "nnAr := 3\n", "✓ Done. Esc goes back to the lesson.");
    assert_shows(lesson, "nnAr := 3\n\\eA3\n", "Lesson ✓ done");
    assert_shows(lesson, "nnAr := 4\n\\eA", "So far: r = 4");
    /* As it is in the older form, it can also be done at the end. */
    assert_shows(lesson, "cAr := 8\n", "✓ Done.");
}

static void check_finds_what_cannot_work_in_a_lesson(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {TASK("-- until: rr == 4\n"), "nothing is named \"rr\""},
        {TASK("-- until: r = 4\n"), "compares with \"==\""},
        {TASK("-- until: r ==\n"), "this test cannot pass"},
        {TASK("-- hint: no test\n"), "this task has no test"},
        {TASK("-- until: r\n-- hnit: typo\n"), "did you mean \"hint:\""},
        {TASK("-- until: r\n-- Solution: r := 1\n"), "did you mean \"solution:\""},
        {TASK("-- until: r\n-- uses: whlie\n"), "not understood"},
        {TASK("-- until: r\n-- given: n = 2\n"), "needs an \"until:\" test after it"},
        {TASK("-- given: m = 2\n-- until: r\n"), "cannot be set"},
        {TASK("-- until: r\n-- uses: if\n-- avoids: if\n"), "can never pass"},
        {TASK("-- until: r\n-- within: few\n"), "needs a number"},
        {TASK("-- until: n == 3\n"), "any line passes"},
        {TASK("-- until: r == 2\n-- solution: r := 1\n"), "So far: r = 1"},
        {"-- lesson: M\nsub U[0]\n-- task: Do.\n-- until: C\nC = U\nend\n", "is set at the end"},
        {"-- lesson: M\n-- question: So?\n-- choice: a\n-- choice: b\n", "[x] before a right one"},
        {"-- lesson: M\nC = U\n-- ask: value\n", "no statement follows"},
        {"-- lesson: M\n-- ask: call\nC = U\n", "gives no call"},
        {"-- lesson: M\nif 0\n-- ask: output\nint := 1\nend\n", "never asked"},
        {"-- ask: value\nC = U\n", "no lesson has begun"}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        write_text("a.s5a", cases[i][0]);
        assert_complains("setscope check a.s5a", 0, cases[i][1]);
    }
    write_text("a.s5a", "-- lesson: M\n-- Note: a note. Hint: so is this.\nvar n\n-- task: Declare "
                        "total, as 2.\n-- until: total == 2\n");
    assert_output("setscope check a.s5a", "");
}

static void every_bundled_task_has_a_solution_that_passes(void **state) {
    (void)state;
    assert_output("cd " SOURCE_FOLDER
                  "/examples; for f in lessons/* s5/showcase.s5a; do setscope check $f; "
                  "test $(grep -c '^-- task:' $f) = $(grep -A1 '^-- hint:' $f | grep -c '^-- "
                  "solution:') || echo $f; done",
                  "");
    static const char *const neighbours[][2] = {{"toi/ordinals", "--step 6 --keys 'A3\n'"},
                                                {"set/lesson", "--keys 'ssA3\n'"},
                                                {"five/lesson", "--keys 'sssA50\n'"},
                                                {"hsl/russell", "--keys 'Ac\n'"}};
    for (size_t i = 0; i < LENGTH(neighbours); i++)
        assert_contains(shell("setscope snapshot %s %s", neighbours[i][1], neighbours[i][0])->out,
                        "✓ Right.");
}

static void a_strip_can_be_explained(void **state) {
    (void)state;
    assert_output("setscope explain oxox >a; setscope explain 6 | cmp - a", "");
}

static void practice_keeps_to_its_topic_and_never_repeats(void **state) {
    (void)state;
    static const char *const topics[][2] = {{"values", "What is {"},
                                            {"sets", "Which is the canon"},
                                            {"tokens", "Which number do"},
                                            {"operations", " [∪∩∖] "},
                                            {"hops", "U.0. is worth"}};
    for (size_t i = 0; i < LENGTH(topics); i++) {
        char command[400];
        snprintf(command, sizeof command,
                 "yes '' | setscope practice --seed 1 --topic %s --count 60 >all; tail -1 all; tr "
                 "'\\n' ' ' <all | "
                 "sed 's/ [0-9]*\\. (level [0-9]*)/\\n/g' | sed 's/^ [FIT][rnh].*\\. W/ W/; "
                 "s/>.*//' | sort -u | grep -c '%s'",
                 topics[i][0], topics[i][1]);
        assert_output(command, "0 of 60 right at the first try.\n60\n");
    }
    assert_complains("setscope practice --topic hop", 2,
                     "values, sets, tokens, operations or hops");
    assert_contains(shell("setscope practice --t mono")->out, "0 of 0");
}

static void a_lesson_survives_conversion(void **state) {
    (void)state;
    assert_output("setscope convert -o a.s5a s5/showcase && setscope snapshot --keys 'ssA4\\n' "
                  "a.s5a | grep -c Right",
                  "1\n");
}

static void practice_is_repeatable_and_grows_harder(void **state) {
    (void)state;
    assert_output(
        "yes '' | head -100 >skips; for n in 1 2; do setscope practice --seed 5 <skips >$n; done;"
        "setscope practice --seed 6 <skips | tail -n +4 >3; cmp 1 2 && ! tail -n +4 1 | cmp -s - 3",
        "");
    /* The answers that it gives are the ones that it accepts. */
    assert_output("sed -n 's/^The answer is \\(.*\\)\\.$/\\1/p' 1 | head -3 | setscope practice "
                  "--seed 5 | tail -1",
                  "3 of 3 right at the first try.\n");
    assert_output("grep -c 'The answer is' 1; grep -c '^100. (level 7)' 1", "100\n1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_whole_course_can_be_passed),
        SHELL_TEST(every_note_and_question_fits_a_projector),
        SHELL_TEST(the_tour_explains_each_sign_before_it_draws_it),
        SHELL_TEST(a_wrong_answer_gets_the_working_as_far_as_it_was_right),
        SHELL_TEST(a_watch_is_kept_with_its_condition),
        SHELL_TEST(a_task_counts_instructions_and_keeps_its_hint_back),
        SHELL_TEST(a_goal_is_met_by_its_value_or_says_why_it_has_none),
        SHELL_TEST(prose_that_resembles_a_directive_is_still_narrated),
        SHELL_TEST(the_newer_words_are_prose_too_unless_they_are_exact),
        SHELL_TEST(a_question_is_about_the_authors_whole_statement),
        SHELL_TEST(a_wrong_answer_leaves_the_prompt_open),
        SHELL_TEST(a_classic_mistake_has_its_own_sentence),
        SHELL_TEST(a_question_can_be_in_the_authors_words),
        SHELL_TEST(a_task_refuses_the_tricks_and_says_why),
        SHELL_TEST(a_task_in_mid_lesson_leaves_the_rest_as_it_was_written),
        SHELL_TEST(check_finds_what_cannot_work_in_a_lesson),
        SHELL_TEST(every_bundled_task_has_a_solution_that_passes),
        SHELL_TEST(a_note_waits_for_the_exercise_above_it),
        SHELL_TEST(a_strip_can_be_explained),
        SHELL_TEST(practice_keeps_to_its_topic_and_never_repeats),
        SHELL_TEST(a_lesson_survives_conversion),

        SHELL_TEST(practice_is_repeatable_and_grows_harder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
