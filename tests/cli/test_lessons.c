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
    {"lessons/1-u-and-c", "", "sA2\n|ssA{{{}}}\n|sA{{∅}}\n|AU = U ∪ U\n|"},
    {"lessons/2-operations", "",
     "ssssAoxo\n|A{{},{}}\n|A{{{}}}\n|A{}\n|A1\n|Aright = right - right\n|"},
    {"lessons/3-numbers", "",
     "A1\n|A2\n|A4\n|A12\n|A0\n|A1\n|A2\n|AC = C ∪ {{zero}}\nC = C ∪ {zero}\n|"},
    {"lessons/4-forty-two", "", "sssA5\n|sssA42\n|Aoxox\n|AC = C ∪ {{zero}}\nC = C ∪ {zero}\n|"},
    {"lessons/5-input-and-output", "33\nA\n", "sA66\n|sssAB\n|nAint = 100\n|"},
    {"lessons/6-subroutines", "", "sssssAno\n|sAy\n|sAC = 2\ncall show\n|"},
    {"lessons/7-loops", "", "ssssssA1\n|sAyes\n|sA2\n|cAC = {{zero}}\ncall loop\n|"},
    {"lessons/8-dispatch", "", "ssssssA5\n|ssA5\n|sA3\n|AU[6]\n|sAU[3] = 5\n|"},
    {"lessons/9-equality", "",
     "ssssA1\n|sAox\n|A0\n|Acount = count ∪ {zero}\ncount = count ∪ {zero}\nint@0 = count\ncount = "
     "int@0 ∪ zero\n|"},
    {"lessons/10-write-a-loop", "",
     "cAint@0 = count ∪ {zero}\ncount = int@0 ∪ zero\nint = count\n|sub loop\nint@0 = count ∪ "
     "{zero}\ncount = int@0 ∪ zero\nint = count\nC = {count} - {goal}\ncall loop if C\nend\ncall "
     "loop\n|"},
    {"lessons/11-while-and-if", "",
     "nnnnnnA10\n|nnnnA20\n|cAvar i\nwhile i < 3\ni := i + 1\nint := i\nend\n|"},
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
    assert_shows(value, "nA99\n", "step 5\n");
    assert_shows(value, "nA25\n", "✓ Right.");
    assert_shows(value, "nA25\n", "step 6\n");
    assert_shows(value, "nA15\n",
                 "+1 is 5, +1 is 6. The next element is not empty, so it doubles.");
    assert_shows(value, "nA24\n", "×2 is 24. The next element is empty");
    assert_shows(value, "nAten\n", "Answer with a number");
    assert_shows(value, "ns", "step 6\n");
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
    assert_shows(task, "ciU[1] = 2\n", "That does it, but in 4 instructions");
    assert_shows(task, "ciU[1] = 2\nundo\nU[1] = {U[0]} | {U[0]}\n", "✓ Done.");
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
        SHELL_TEST(a_lesson_survives_conversion),
        SHELL_TEST(practice_is_repeatable_and_grows_harder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
