/* What `check` finds by taking a lesson's questions, and by running its solutions. */
#include "teaching/course.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    Course *course;
    const ss_sink *sink;
    HandIn solutions;
    size_t warnings;
} Review;

SS_PRINTF(4)
static void warn(Review *review, const Clause *clause, const char *hint, const char *format, ...) {
    ss_problem warning;
    ss_locate_directive(review->course->session, clause->cursor, &warning);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof warning.message, format, arguments);
    va_end(arguments);
    snprintf(warning.hint, sizeof warning.hint, "%s", hint);
    review->sink->warn(review->sink->user, &warning);
    review->warnings++;
}

/* ---- Questions ---- */

static void check_choices(Review *review, const Exercise *question) {
    if (question->choice_count > MOST_CHOICES)
        warn(review, &question->choices[MOST_CHOICES], "",
             "a question has at most %d choices, one for each letter", MOST_CHOICES);
    if (question->choice_count == 1)
        warn(review, question->clauses, "", "this question has only one choice");
}

static void check_question(Review *review, const Exercise *question) {
    const Clause *ask = next_clause(question, "ask", NULL);
    Trial trial;
    ss_text text = {0};
    if (!ask)
        check_choices(review, question);
    if (!question_reach(&trial, review->course, question, 1, &review->solutions.input))
        warn(review, question->clauses, "", "this question is never asked: %s",
             trial.problem.message);
    else if (ask && question->is_at_end)
        warn(review, ask, "put it above the statement that it is about",
             "no statement follows this question");
    else if (ask && !question_pose(question, trial.session, &text, &text))
        warn(review, ask, "ask for the output, or give choices", "%s has no such question",
             ss_program_of(trial.session).language);
    else if (ask && question_try(&trial, question, NULL, &text) == SS_NO_ANSWER)
        warn(review, ask, trial.problem.message,
             "this question cannot be answered, as the next statement gives no %s", question->ask);
    ss_text_free(&text);
    trial_close(&trial);
}

/* ---- Tasks ---- */

/* Whether the lesson has never heard of the name, and the task does not ask for it to be made. */
static bool is_students_name(const Exercise *task, const char *refusal) {
    const char *start = strchr(refusal, '"'), *end = start ? strchr(++start, '"') : NULL;
    if (!end)
        return false;
    size_t size = (size_t)(end - start);
    for (const char *at = task->words; *at;) {
        size_t word = strcspn(at, " ,.:;!?()[]`'\"");
        if (word == size && memcmp(at, start, size) == 0)
            return true;
        at += MAX(word, 1);
    }
    return false;
}

/* With no solution to run, a test can still be tried on the lesson alone, for its form and names.
 */
static void check_test(Review *review, size_t index, const Clause *test, ss_session *session) {
    bool holds;
    const char *refusal =
        printed_words(test->words) ? NULL : ss_test(session, test->words, &holds, 0, NULL);
    if (!refusal)
        return;
    bool is_of_name = strstr(refusal, "nothing is named");
    for (size_t i = 0; is_of_name && i <= index; i++)
        if (is_students_name(&review->course->exercises[i], refusal))
            return;
    warn(review, test, "if the student's lines are to make it so, give the task a \"solution:\"",
         "this test cannot pass as things stand: %s", refusal);
}

static void check_tests(Review *review, size_t index) {
    const Exercise *task = &review->course->exercises[index];
    Trial trial;
    if (trial_open(&trial, review->course, task->cut, NULL, &review->solutions.input, false) &&
        trial_reach(&trial, SS_NONE, 1))
        for (const Clause *at = NULL; (at = next_clause(task, "until", at));)
            check_test(review, index, at, trial.session);
    trial_close(&trial);
}

static bool must_use(const Exercise *task, const char *construct) {
    for (const Clause *at = NULL; (at = next_clause(task, "uses", at));)
        if (strcmp(at->words, construct) == 0)
            return true;
    return false;
}

static void check_demands(Review *review, const Exercise *task) {
    for (const Clause *at = NULL; (at = next_clause(task, "avoids", at));)
        if (must_use(task, at->words))
            warn(review, at, "", "this task can never pass, as it also must use %s", at->words);
    uint64_t most;
    for (const Clause *at = NULL; (at = next_clause(task, "within", at));)
        if (!parse_count(at->words, &most) || !most)
            warn(review, at, "write \"within: 3\"", "this needs a number of instructions, from 1");
}

/* Such a test compares, as it always has, but its author may think that it sets. */
static void check_signs(Review *review, const Exercise *task) {
    for (const Clause *at = NULL; (at = next_clause(task, "until", at));) {
        const char *sign = printed_words(at->words) ? NULL : strchr(at->words, '=');
        while (sign && sign > at->words && (sign[1] == '=' || strchr("=<>!'", sign[-1])))
            sign = strchr(sign + 1, '=');
        if (sign)
            warn(review, at, "to set a value before the lines run, use \"given:\"",
                 "a test compares with \"==\", not \"=\"");
    }
}

/* A line that changes nothing shows whether the task is done already, and whether it can be run. */
static void check_idle_line(Review *review, size_t index) {
    static const char idle[] = "U = U";
    const Exercise *task = &review->course->exercises[index];
    Bytes *lines = &review->solutions.attempts[index].text, solution = *lines;
    ss_text reason = {0};
    *lines = (Bytes){0};
    bytes_add(lines, idle, sizeof idle);
    Mark mark = judge_exercise(review->course, &review->solutions, index, &reason);
    if (mark == MARK_PASSED)
        warn(review, task->clauses, "", "any line passes this task, as its tests hold already");
    if (mark == MARK_FAULT)
        warn(review, task->clauses, ss_text_string(&reason), "this task can never pass");
    bytes_free(lines);
    *lines = solution;
    ss_text_free(&reason);
}

static void check_task(Review *review, size_t index) {
    Course *course = review->course;
    const Exercise *task = &course->exercises[index];
    const Clause *solution = next_clause(task, "solution", NULL);
    size_t warnings = review->warnings;
    if (!task->cut && entry_after(course->session, task->before) != SS_NONE &&
        ss_program_of(course->session).live)
        warn(review, task->clauses,
             "put it after a whole statement of the main program, outside any block",
             "this task cannot interrupt the lesson here, and so is set at the end");
    check_demands(review, task);
    check_signs(review, task);
    ss_text reason = {0};
    if (!solution)
        check_tests(review, index);
    else if (judge_exercise(course, &review->solutions, index, &reason) != MARK_PASSED)
        warn(review, solution, ss_text_string(&reason), "this solution does not pass its task");
    ss_text_free(&reason);
    if (review->warnings == warnings)
        check_idle_line(review, index);
}

void course_check(Course *course, const Bytes *input, const ss_sink *sink) {
    Review review = {.course = course, .sink = sink};
    hand_in_start(&review.solutions, course);
    bytes_add(&review.solutions.input, input->at, input->size);
    for (size_t i = 0; i < course->count; i++) {
        for (const Clause *at = NULL; (at = next_clause(&course->exercises[i], "solution", at));)
            bytes_add(&review.solutions.attempts[i].text, at->words, strlen(at->words) + 1);
        if (course->exercises[i].kind == EXERCISE_TASK)
            check_task(&review, i);
        else
            check_question(&review, &course->exercises[i]);
    }
    hand_in_free(&review.solutions);
}
