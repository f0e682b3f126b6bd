/* Handing in, marking and worksheets. */
#include "shell.h"

#include <stdio.h>
#include <string.h>

#define HOMEWORK "lessons/12-homework"
#define ALL_RIGHT "nssnnnAb\nA5\nfAcall **pet\n\\esAmeow\nA*pet = 5\n"

/* The last line of CSV, from its marks to its note. */
static void assert_marks(const char *lesson, const char *file, const char *marks) {
    const Result *result = shell("setscope mark --csv %s %s | tail -n +2", lesson, file);
    if (!strstr(result->out, marks))
        fail_msg("no \"%s\" in:\n%s%s", marks, result->out, result->err);
}

static void hand_in(const char *lesson, const char *keys, const char *file) {
    write_text("keys", keys);
    assert_contains(
        shell("setscope snapshot --keys \"$(cat keys; printf %%s '\\e:hand-in! %s\\n')\" %s", file,
              lesson)
            ->out,
        "wrote");
}

static void work_is_handed_in_and_carried_on(void **state) {
    (void)state;
    hand_in(HOMEWORK, "nssnnnAa\n\\e:skip\nA5\nfAcall bark\n", "bob");
    assert_output("setscope mark " HOMEWORK " bob", "file  Q1   Q2   T3   Q4   T5   score\n"
                                                    "bob   no   ok   no   -    -    1/5\n");
    assert_contains(
        shell("setscope mark --json " HOMEWORK " bob")->out,
        "\"answer\": \"call bark\", \"reason\": \"Tried with pet = 3: wanted the output");
    assert_contains(
        shell("setscope snapshot --keys 'Aundo\ncall **pet\n:hand-in\n' " HOMEWORK " bob")->out,
        "wrote bob: 2 of 5 passed");
    assert_marks(HOMEWORK, "bob", "bob,0,1,1,0,0,2,,a,5,call **pet,,");
    assert_contains(shell("setscope snapshot --keys ':hand-in bob\n' " HOMEWORK)->out,
                    "bob exists");
    assert_contains(shell("setscope snapshot --keys 'rnssnnnAb\nq' " HOMEWORK " bob")->out,
                    "Your work is unsaved");
    assert_complains("setscope snapshot bob", 1, "name its lesson too");
    assert_complains("setscope snapshot lessons/7-loops bob", 1, "for another lesson");
}

static void an_answer_is_marked_for_its_own_turn_and_input(void **state) {
    (void)state;
    write_text(
        "a.s5a",
        "-- lesson: A\nvar n := int\nfor i from 1 to 3\n-- ask: output\nint := i * n\nend\n");
    hand_in("a.s5a", ":input \"7\\\\n\"\n:break 5\nccA14\n", "work");
    assert_output("grep -A2 ^input work", "input: 7\n|\nquestion 1, turn 2: 14\n");
    assert_marks("a.s5a", "work", "work,1,1,");
    assert_output("sed 's/turn 2/turn 3/' work >3; sed 's/turn 2/turn 99999999999/' work >9", "");
    assert_marks("a.s5a", "3", "3,0,0,");
    assert_marks("a.s5a", "9", "never comes to it");
}

static void a_hand_in_carries_no_edits(void **state) {
    (void)state;
    hand_in(HOMEWORK, "nssnnnAb\n:set pet = 3\nA6\n", "work");
    assert_marks(HOMEWORK, "work", "work,1,0,0,0,0,1,,b,,,,");
}

static void a_task_can_be_skipped_and_undone(void **state) {
    (void)state;
    write_text(
        "a.s5a",
        "-- lesson: A\nvar x, y\n-- task: X.\n-- until: x == 1\n-- task: Y.\n-- until: y == 2\n");
    hand_in("a.s5a", "cAx := 5\nskip\ny := 2\n", "work");
    assert_marks("a.s5a", "work", "work,0,1,1,,x := 5,y := 2");
    hand_in("a.s5a work", "iundo\nundo\nx := 1\ny := 2\nundo\n", "again");
    assert_marks("a.s5a", "again", "again,1,0,1,,\"x := 5\nx := 1\",\n");
}

/* The lesson's own output does not end in a newline. */
#define SUMS                                                                                     \
    "-- lesson: A\nvar n := 4\n-- ask: value\nvar m := n * 3 + 1\n-- ask: output\nprint m + n\n" \
    "-- task: Print.\n-- until: prints 8\n"

static const char *screen_after(const char *lesson, const char *keys) {
    write_text("a.s5a", lesson);
    return shell("setscope snapshot --size 200x30 --keys '%s' a.s5a", keys)->out;
}

static void homework_is_not_left_unsaved_without_a_question(void **state) {
    (void)state;
    static const char *const keys[] = {"nnA13\nq", "nnA13\n]", "cAprint n + n\n\\e]",
                                       "cAprint n + n\n\\eL"};
    for (size_t i = 0; i < LENGTH(keys); i++) {
        assert_contains(screen_after(SUMS "-- uses: +\n", keys[i]), "Your work is unsaved");
        assert_lacks(screen_after(SUMS, keys[i]), "Your work is unsaved");
    }
    assert_contains(shell("setscope snapshot --keys 'nssnnnAb\nq' " HOMEWORK)->out, "unsaved");
    assert_lacks(shell("setscope snapshot --keys 'cAU = U | U\n\\e]' lessons/1-u-and-c")->out,
                 "unsaved");
    assert_lacks(screen_after(SUMS "-- uses: +\n", "nnA13\n:hand-in work\n]"), "unsaved");
}

static void a_task_is_judged_by_its_own_output(void **state) {
    (void)state;
    assert_contains(screen_after(SUMS, "cAprint 8\n"), "✓ Done.");
    assert_contains(screen_after(SUMS, "cAprint 4\nprint 8\n"),
                    "word of its own. So far: the output is \"48\"; undo takes a line back.");
}

static void an_endless_task_is_stopped_on_the_screen(void **state) {
    (void)state;
    assert_contains(screen_after(SUMS, "cAwhile 1\nend\n"), "may loop for ever; undo");
}

static void the_screen_tells_the_way_back_to_a_skipped_task(void **state) {
    (void)state;
    assert_contains(screen_after(SUMS "-- task: More.\n-- until: n == 1\n", "cAskip\nn := 2\n"),
                    "undo goes back to the skipped task");
}

static void practice_talks_of_no_slot_where_the_question_has_none(void **state) {
    (void)state;
    const char *replies = shell("for t in tokens values; do yes 1 | setscope practice --topic $t "
                                "--count 4 --seed 1; done")
                              ->out;
    assert_contains(replies, "Not 1.");
    assert_lacks(replies, "slot");
}

static void a_file_survives_mail_and_notepad(void **state) {
    (void)state;
    static const char *const journeys[] = {
        "sed 's/$/\\r/'",
        "iconv -t UTF-16",
        "{ printf '\\357\\273\\277'; cat; }",
        "iconv -t ASCII",
        "{ echo Dear teacher,; sed 's/^/> /'; echo -- ; echo score: 9; }",
        "fold -s -w 72",
        "sed G",
        "sed 's/ *$//'",
        "sed 's/$/  /'",
        "sed 's/ /\\xC2\\xA0/g'",
        "head -c -1"};
    write_text("a.s5a", "-- lesson: É\nU = U\n-- task: Print.\n-- until: prints ∅ z\n");
    for (int blanks = 40; blanks < 52; blanks++) {
        char keys[300];
        snprintf(keys, sizeof keys, "cAif 1\nprint \"%*s%40s∅ z\" -- \\\\u{41} \nend\n", blanks,
                 "a", "");
        hand_in("a.s5a", keys, "work");
        assert_int_equal(
            shell("setscope mark --csv a.s5a work >wanted; grep -q '^work,1,1' wanted && "
                  "grep -qF '%*s%40s∅ z\"\" -- \\u{41} ' wanted",
                  blanks, "a", "")
                ->status,
            0);
    }
    for (size_t i = 0; i < LENGTH(journeys); i++) {
        const Result *result = shell("mkdir -p d; %s <work >d/work; cd d; setscope mark --csv "
                                     "../a.s5a work | diff ../wanted -",
                                     journeys[i]);
        if (result->status)
            fail_msg("after %s:\n%s", journeys[i], result->out);
    }
}

static void a_bad_file_gets_its_row_and_the_rest_are_marked(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"$d", ",0,damaged: its end is missing"},
        {"1d", "not a hand-in"},
        {"1s/1/2/", "another version of setscope"},
        {"s/^version: ./version: 0f/", ",0,for another version of the lesson"},
        {"s/^step.*/score: 5/", "damaged: line 4 is not understood"},
        {"s/^question 2/question 7/", "an exercise that the lesson does not have"},
        {"s/^question 2.*/&\\n&/", "a second time"},
        {"s/^task 5.*/task 5: while 1; C = U; end/",
         ",1,1,1,1,0,4,\"task 5: The run fails: it did not end"},
        {"s/^task 5.*/task 5: sub cat; call cat; C = U; end; call cat/",
         ",0,4,task 5: The run fails"},
        {"s/^task 5.*/task 5: use \"secret.s5a\"/", "can read no file"},
        {"s/^task 5.*/task 5: end/", "do not load at line 1"}};
    hand_in(HOMEWORK, ALL_RIGHT, "good");
    write_text("secret.s5a", "*pet = 5\n");
    for (size_t i = 0; i < LENGTH(cases); i++) {
        shell("sed '%s' good >bad", cases[i][0]);
        const Result *result =
            shell("setscope mark --csv --max-steps 200000 --max-memory 2M " HOMEWORK
                  " bad missing . good");
        assert_int_equal(result->status, 0);
        assert_contains(result->out, cases[i][1]);
        assert_contains(result->out, "\nmissing,0,0,0,0,0,0,cannot read");
        assert_contains(result->out, "\ngood,1,1,1,1,1,5,,");
    }
    /* Nor can the lines read one when the teacher opens the file. */
    assert_contains(shell("sed 's/^task 5.*/typed: use \"secret.s5a\"/' good >bad; setscope "
                          "snapshot --size 200x30 " HOMEWORK " bad")
                        ->out,
                    "can read no file");
}

static void notes_and_solutions_are_no_part_of_a_lessons_version(void **state) {
    (void)state;
    shell("cp " SOURCE_FOLDER "/examples/" HOMEWORK
          ".s5a own.s5a; grep -v -e solution: -e 'One more' own.s5a >out.s5a;"
          "sed 's/given: pet = 3/given: pet = 2/' own.s5a >tests.s5a; sed 's/grow 7/grow 8/' "
          "own.s5a >new.s5a");
    hand_in("out.s5a", ALL_RIGHT, "work");
    assert_marks("own.s5a", "work", "work,1,1,1,1,1,5,,");
    assert_marks("tests.s5a", "work", "work,1,1,0,1,1,4,\"the student's copy had other tests");
    assert_marks("new.s5a", "work", "work,0,0,0,0,0,0,for another version of the lesson,");
}

/* It was written by the first release that could, and must always read. */
static void a_stored_hand_in_still_reads(void **state) {
    (void)state;
    write_text(
        "a.s5a",
        "-- lesson: A\nvar n := 2\n-- ask: value\nn := n * 3\n-- task: Add 1.\n-- until: n == 7\n");
    write_text(
        "work",
        "setscope hand-in 1\nlesson: A\nversion: baa0f43d 3a79e3dd\nstep: 0\nquestion 1: 6\ntask "
        "2: n +\n+ = 1\nend of hand-in\n");
    assert_marks("a.s5a", "work", "work,1,1,2,,");
}

static void names_and_answers_stay_text_in_a_spreadsheet(void **state) {
    (void)state;
    hand_in(HOMEWORK, ALL_RIGHT, "good");
    shell("sed 's/^question 4.*/question 4: =HYPERLINK(\"x\",1)\\\\u{1B}/; s/^question "
          "2.*/question 2: 1\\/2/' good >=A1; cp good 007");
    assert_marks(HOMEWORK, "=A1", "'=A1,1,0,1,0,1,3,,b,'1/2,call **pet,\"'=HYPERLINK(\"\"x\"\",1)");
    assert_lacks(shell("setscope mark --csv " HOMEWORK " =A1")->out, "\x1b");
    assert_marks(HOMEWORK, "007", "'007,");
}

/* ---- Generated work, against marks that are worked out here by plain arithmetic ---- */

static unsigned below(uint32_t *seed, unsigned bound) {
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 16) % bound;
}

/* The statement "r := a * n + b", in one of four ways. */
typedef struct {
    enum { BY_PRODUCT, BY_LOOP, BY_NUMBER, NOT_AT_ALL } way;
    unsigned a, b;
} Formula;

static Formula make_formula(uint32_t *seed, unsigned n, char *line, size_t size) {
    Formula f = {below(seed, 4), 2 + below(seed, 2), below(seed, 2)};
    *line = '\0';
    if (f.way == BY_PRODUCT)
        snprintf(line, size, "r := %u * n + %u", f.a, f.b);
    if (f.way == BY_LOOP)
        snprintf(line, size, "r := %u; for i from 1 to n; r += %u; end", f.b, f.a);
    if (f.way == BY_NUMBER)
        snprintf(line, size, "r := %u", f.a * n + f.b);
    return f;
}

static unsigned result_of(Formula f, unsigned n, unsigned given) {
    return f.a * (f.way == BY_NUMBER ? n : given) + f.b;
}

static void check_generated_class(uint32_t seed) {
    enum { STUDENTS = 25, AT_THE_SCREEN = 3 };
    unsigned n = 1 + below(&seed, 4), m = n + 1 + below(&seed, 3), given = 1 + below(&seed, 9);
    unsigned right = below(&seed, 3), rule = below(&seed, 3);
    static const char *const rules[] = {"uses: loop", "avoids: *", "within: 1"};
    char text[2000], wanted[STUDENTS * 20] = "", one[80], two[80];
    snprintf(text, sizeof text,
             "-- lesson: G\nvar n := %u, r\n-- task: One.\n-- until: r == 2 * %u\n-- given: n = "
             "%u\n-- until: r == 2 * %u\n"
             "-- ask: value\nn := n + %u\n-- question: So?\n-- choice: [%c] p\n-- choice: [%c] "
             "q\n-- choice: [%c] s\n"
             "-- task: Two.\n-- until: r == 3 * %u + 1\n-- %s\n",
             n, n, given, given, m - n, " x"[right == 0], " x"[right == 1], " x"[right == 2], m,
             rules[rule]);
    write_text("g.s5a", text);
    hand_in("g.s5a", "", "blank");
    char head[200];
    snprintf(head, sizeof head, "%s", shell("head -4 blank")->out);
    for (unsigned student = 0; student < STUDENTS; student++) {
        Formula f = make_formula(&seed, n, one, sizeof one),
                g = make_formula(&seed, m, two, sizeof two);
        unsigned value = m + below(&seed, 2), choice = below(&seed, 3);
        bool keeps_rule[] = {g.way == BY_LOOP, g.way != BY_PRODUCT, g.way != BY_LOOP};
        int marks[] = {f.way != NOT_AT_ALL && result_of(f, n, n) == 2 * n &&
                           result_of(f, n, given) == 2 * given,
                       value == m, choice == right,
                       g.way != NOT_AT_ALL && result_of(g, m, m) == 3 * m + 1 && keeps_rule[rule]};
        int score = marks[0] + marks[1] + marks[2] + marks[3];
        char name[16];
        snprintf(name, sizeof name, "s%02u", student);
        snprintf(wanted + strlen(wanted), sizeof wanted - strlen(wanted), "%s,%d,%d,%d,%d,%d\n",
                 name, marks[0], marks[1], marks[2], marks[3], score);
        snprintf(text, sizeof text,
                 "%stask 1: %s\nquestion 2: %u\nquestion 3: %c\ntask 4: %s\nend of hand-in\n", head,
                 one, value, 'a' + choice, two);
        write_text(name, text);
        if (student >= AT_THE_SCREEN)
            continue;
        snprintf(text, sizeof text, "nnA%s\n\\e%sA%u\n\\ecA%c\n\\ei%s\n\\e:hand-in! %s\n", one,
                 marks[0] ? "" : ":skip\n", value, 'a' + choice, two, name);
        const char *screen = shell("setscope snapshot --keys '%s' g.s5a", text)->out;
        snprintf(text, sizeof text, "%d of 4 passed", score);
        assert_contains(screen, text);
    }
    assert_output("setscope mark --csv g.s5a s[0-9]* | grep ^s | cut -d, -f1-6", wanted);
}

static void generated_work_gets_the_marks_that_arithmetic_gives(void **state) {
    (void)state;
    for (uint32_t seed = 1; seed <= 8; seed++)
        check_generated_class(seed * 7919);
}

/* ---- Worksheets ---- */

static void a_worksheet_has_no_answers_and_no_talk_of_keys(void **state) {
    (void)state;
    assert_output(
        "cd " SOURCE_FOLDER
        "/examples; grep -rl lesson: . | while read -r f; do setscope worksheet $f; done | "
        "grep -wE '[Pp]ress|Enter|Esc|Space|Answer|Hint' | cat",
        "");
    const char *page = shell("setscope worksheet lessons/8-dispatch")->out;
    assert_contains(page, "call **U[1]");
    assert_contains(page, "Two stars are two hops");
    assert_contains(page, "<small>U[3]</small>5");
    assert_lacks(page, "landed in");
    assert_lacks(page, "*U[1] = 5");
    page = shell("setscope worksheet --key -o key.html lessons/8-dispatch; cat key.html")->out;
    assert_contains(page, "Answer: U[6]");
    assert_contains(page, "It landed in U[5].");
    assert_contains(page, "*U[1] = 5");
    assert_lacks(shell("setscope worksheet " HOMEWORK)->out, "Every dog finds");
    write_text("a.s5a", "-- lesson: <b>&\n-- <script>\nprint \"</pre>\"\n");
    page = shell("setscope worksheet a.s5a")->out;
    assert_contains(page, "<h1>&lt;b&gt;&amp;</h1>");
    assert_lacks(page, "<script");
    assert_complains("setscope worksheet s5/hello", 1, "not a lesson");
}

static void a_worksheet_does_not_give_an_earlier_answer(void **state) {
    (void)state;
    write_text("a.s5a", SUMS);
    const char *page = shell("setscope worksheet a.s5a")->out;
    assert_contains(page, "n is 4");
    assert_contains(page, "<small>m</small>?");
    assert_lacks(page, "13");
    assert_contains(shell("setscope worksheet --key a.s5a")->out, "m is 13");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(work_is_handed_in_and_carried_on),
        SHELL_TEST(an_answer_is_marked_for_its_own_turn_and_input),
        SHELL_TEST(a_hand_in_carries_no_edits),
        SHELL_TEST(a_task_can_be_skipped_and_undone),
        SHELL_TEST(homework_is_not_left_unsaved_without_a_question),
        SHELL_TEST(a_task_is_judged_by_its_own_output),
        SHELL_TEST(an_endless_task_is_stopped_on_the_screen),
        SHELL_TEST(the_screen_tells_the_way_back_to_a_skipped_task),
        SHELL_TEST(practice_talks_of_no_slot_where_the_question_has_none),
        SHELL_TEST(a_file_survives_mail_and_notepad),
        SHELL_TEST(a_bad_file_gets_its_row_and_the_rest_are_marked),
        SHELL_TEST(notes_and_solutions_are_no_part_of_a_lessons_version),
        SHELL_TEST(a_stored_hand_in_still_reads),
        SHELL_TEST(names_and_answers_stay_text_in_a_spreadsheet),
        SHELL_TEST(generated_work_gets_the_marks_that_arithmetic_gives),
        SHELL_TEST(a_worksheet_has_no_answers_and_no_talk_of_keys),
        SHELL_TEST(a_worksheet_does_not_give_an_earlier_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
