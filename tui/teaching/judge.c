/*
 * The one judge. A task's lines are run afresh after the lesson and the earlier tasks' lines: once
 * for the tests that have no "given:", and once more for each group of those.
 */
#include "base/structured.h"
#include "teaching/course.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 50 };

/* It stands before the task's own lines, and does nothing but give the run a place to stop. */
#define LANDMARK "U = U\n"

typedef struct {
    size_t instruction, line;
    uint64_t runs_before; /* the task's own lines began */
    bool has_run;         /* since then, in any trial */
} Statement;

typedef struct {
    Course *course;
    const Exercise *task;
    const Bytes *input;
    size_t cut;
    Bytes lines;
    size_t landmark_line, landmark;
    Statement *statements; /* that were typed, for this task or an earlier one */
    size_t count;
    bool counts_runs;
    Trial trial;
    size_t printed; /* before the task's own lines */
    ss_text *reason;
} Marking;

static void begin_sentence(ss_text *reason) {
    ss_text_add(reason, SS_PLAIN, reason->length ? " " : "");
}

/* ---- Tests ---- */

static size_t before_blanks(const char *text, size_t end) {
    while (end && is_blank(text[end - 1]))
        end--;
    return end;
}

typedef enum { ENDS_OTHERWISE, ENDS_JOINED, ENDS_SO } Ending;

/* Whether the output from `start` ends in these words, with any blanks or line breaks between. */
static Ending compare_ending(const ss_session *session, size_t start, const char *words) {
    size_t end, left = strlen(words);
    const char *output = ss_output(session, &end);
    if (end <= start)
        return ENDS_OTHERWISE;
    output += start;
    end = before_blanks(output, end - start);
    while (left && end) {
        if (words[left - 1] == ' ' && before_blanks(output, end) < end) {
            left = before_blanks(words, left);
            end = before_blanks(output, end);
        } else if (words[--left] != output[--end]) {
            return ENDS_OTHERWISE;
        }
    }
    if (left)
        return ENDS_OTHERWISE;
    return !end || is_blank(output[end - 1]) ? ENDS_SO : ENDS_JOINED;
}

static void describe_printed(const Marking *marking, ss_text *text) {
    size_t end;
    const char *output = ss_output(marking->trial.session, &end);
    end = before_blanks(output, end);
    if (end <= marking->printed) {
        ss_text_add(text, SS_PLAIN, "nothing is printed");
        return;
    }
    size_t at = MAX(marking->printed, end - MIN(end, WIDTH));
    while (at < end && (output[at] & 0xC0) == 0x80)
        at++;
    ss_text_add(text, SS_PLAIN, at > marking->printed ? "the output is \"…" : "the output is \"");
    for (size_t size; at < end; at += size + 1) {
        const char *newline = memchr(output + at, '\n', end - at);
        size = newline ? (size_t)(newline - output) - at : end - at;
        ss_text_quote(text, SS_STRONG, output + at, size);
        ss_text_add(text, SS_PLAIN, newline ? " " : "");
    }
    ss_text_add(text, SS_PLAIN, "\"");
}

/* "len({A} - {B}) == 0" is how sets are compared whole, and would only puzzle as it stands. */
static bool describe_sets(ss_session *session, const char *test, ss_text *wanted, ss_text *found) {
    char subject[64], goal[64];
    int end = 0;
    sscanf(test, "len({%63[^{}]} - {%63[^{}]}) == 0%n", subject, goal, &end);
    if (!end || test[end])
        return false;
    ss_text_format(wanted, SS_PLAIN, "%s to be the %s %s", subject,
                   isdigit((unsigned char)*goal) ? "canonical set of" : "same set as", goal);
    ss_text_clear(found);
    ss_evaluate(session, subject, WIDTH, found);
    return true;
}

/* The evidence reads "x = 2  {∅, {∅}};  y = 0  ∅". A test is of numbers, so the sets are left out.
 */
static void add_numbers(const ss_text *evidence, ss_text *text) {
    for (const char *at = ss_text_string(evidence); at;) {
        const char *next = strstr(at, ";  "), *gap = strstr(at, "  ");
        const char *end = next ? next + 3 : at + strlen(at);
        bool has_set = gap && (!next || gap < next);
        ss_text_format(text, SS_PLAIN, "%.*s%s", (int)((has_set ? gap : end) - at), at,
                       has_set && next ? ";  " : "");
        at = next ? end : NULL;
    }
}

/* `givens` is empty for the run as it was typed. */
static bool holds(Marking *marking, const char *test, const char *givens) {
    ss_session *session = marking->trial.session;
    ss_text *reason = marking->reason, wanted = {.ascii = reason->ascii}, found = wanted;
    bool met;
    if (printed_words(test)) {
        Ending ending = compare_ending(session, marking->printed, printed_words(test));
        /* A test of the older form may also take in what was printed before its task. */
        met = ending == ENDS_SO || (marking->task->is_movable &&
                                    compare_ending(session, 0, printed_words(test)) == ENDS_SO);
        ss_text_format(&wanted, SS_PLAIN, "the output to end in \"%s\"", printed_words(test));
        describe_printed(marking, &found);
        if (ending == ENDS_JOINED) {
            ss_text_add(&wanted, SS_PLAIN, " as a number or word of its own");
            ss_text_add(&found, SS_PLAIN, "; undo takes a line back");
        }
    } else {
        ss_text evidence = {.ascii = reason->ascii};
        const char *refusal = ss_test(session, test, &met, WIDTH, &evidence);
        if (refusal)
            ss_text_add(&found, SS_PLAIN, refusal);
        else
            add_numbers(&evidence, &found);
        ss_text_free(&evidence);
        if (refusal || !describe_sets(session, test, &wanted, &found))
            ss_text_add(&wanted, SS_PLAIN, test);
    }
    if (!met) {
        ss_text_format(reason, SS_PLAIN, *givens ? "Tried with %s: wanted " : "%sWanted ", givens);
        append_text(reason, &wanted);
        ss_text_add(reason, SS_PLAIN, *givens ? ", but " : ". So far: ");
        append_text(reason, &found);
        ss_text_add(reason, SS_PLAIN, found.length ? "." : "that is false.");
    }
    ss_text_free(&wanted);
    ss_text_free(&found);
    return met;
}

/* ---- Running ---- */

/* The landmark is no use inside a block, which an earlier task's lines may have left open. */
static void find_statements(Marking *marking) {
    ss_session *session = marking->trial.session;
    ss_place earlier = {0};
    marking->landmark = NOWHERE;
    for (size_t i = 0; i < ss_program_of(session).instructions; i++) {
        ss_place place = ss_place_of(session, i);
        if (strcmp(place.file, LIVE_FILE) != 0 ||
            (place.line == earlier.line && place.column == earlier.column))
            continue;
        earlier = place;
        if (place.line == marking->landmark_line) {
            marking->landmark = place.indent ? NOWHERE : i;
        } else if (place.runs && !ss_uses(session, i, "end")) {
            marking->statements =
                resize(marking->statements, marking->count + 1, sizeof(Statement));
            marking->statements[marking->count++] = (Statement){i, place.line, 0, false};
        }
    }
}

static uint64_t count_runs(ss_session *session, size_t instruction) {
    ss_phrase phrase = ss_phrase_of(session, instruction);
    uint64_t runs = ss_run_count(session, phrase.compiled ? phrase.entry : instruction);
    return runs == SS_UNSET ? 0 : runs;
}

static Mark tell_fault(Marking *marking, const char *givens, const char *what) {
    const ss_problem *problem = &marking->trial.problem;
    ss_text *reason = marking->reason;
    if (*givens)
        ss_text_format(reason, SS_PLAIN, "Tried with %s. ", givens);
    ss_text_add(reason, SS_BAD, what);
    if (strcmp(problem->file, LIVE_FILE) == 0 && problem->line > marking->landmark_line)
        ss_text_format(reason, SS_BAD, " at line %zu", problem->line - marking->landmark_line);
    ss_text_format(reason, SS_BAD, ": %s.", problem->message);
    return MARK_FAULT;
}

/* MARK_PASSED here only means that the lines ran to their end. */
static Mark run_lines(Marking *marking, const char *givens) {
    Trial *trial = &marking->trial;
    trial_close(trial);
    if (!trial_open(trial, marking->course, marking->cut, &marking->lines, marking->input,
                    marking->counts_runs))
        return tell_fault(marking, "", "The lines do not load");
    ss_session *session = trial->session;
    if (!marking->count)
        find_statements(marking);
    ss_keep_counts(session, marking->counts_runs);
    if (!trial_work(trial) || !trial_reach(trial, marking->landmark, 1))
        return tell_fault(marking, "", "The run stops before this task's lines");
    Bytes setting = {0};
    const char *refusal = NULL;
    for (const char *rest = givens; !refusal && next_item(&rest, &setting);)
        refusal = ss_set(session, setting.at);
    bytes_free(&setting);
    if (refusal) {
        ss_text_format(marking->reason, SS_BAD, "\"given: %s\" cannot be set: %s.", givens,
                       refusal);
        return MARK_FAULT;
    }
    ss_output(session, &marking->printed);
    Statement *end = marking->statements + marking->count;
    for (Statement *at = marking->statements; at < end; at++)
        at->runs_before = count_runs(session, at->instruction);
    ss_move(session, SS_CONTINUE, false);
    if (!trial_work(trial))
        return tell_fault(marking, givens, "The run fails");
    for (Statement *at = marking->statements; at < end; at++)
        at->has_run |= count_runs(session, at->instruction) > at->runs_before;
    return MARK_PASSED;
}

static Mark run_tests(Marking *marking) {
    const Exercise *task = marking->task;
    Bytes givens = {0};
    bytes_add(&givens, "", 0);
    bool has_run = false;
    Mark mark = MARK_PASSED;
    for (size_t i = 0; i < task->clause_count && mark == MARK_PASSED; i++) {
        const Clause *clause = &task->clauses[i];
        if (strcmp(clause->key, "given") == 0) {
            givens.size = has_run ? 0 : givens.size;
            bytes_format(&givens, "%s%s", givens.size ? ", " : "", clause->words);
            has_run = false;
        } else if (strcmp(clause->key, "until") == 0) {
            mark = has_run ? mark : run_lines(marking, givens.at);
            has_run = true;
            if (mark == MARK_PASSED && !holds(marking, clause->words, givens.at))
                mark = MARK_FAILED;
        }
    }
    bytes_free(&givens);
    return mark;
}

/* ---- How the lines are written ---- */

static bool is_own(const Marking *marking, const Statement *statement) {
    return statement->line > marking->landmark_line;
}

/* A loop that takes no turn does none of the work. */
static bool takes_part(const Marking *marking, const Statement *statement) {
    ss_session *session = marking->trial.session;
    if (!statement->has_run || !ss_uses(session, statement->instruction, "loop"))
        return statement->has_run;
    const Statement *body = statement + 1;
    return body < marking->statements + marking->count && body->has_run &&
           body->instruction < statement_end(session, statement->instruction);
}

static bool is_avoided(Marking *marking, const char *construct) {
    for (const Statement *at = marking->statements; at < marking->statements + marking->count;
         at++) {
        if ((!is_own(marking, at) && !at->has_run) ||
            !ss_uses(marking->trial.session, at->instruction, construct))
            continue;
        begin_sentence(marking->reason);
        ss_text_format(marking->reason, SS_CAUTION, "It must not use %s, and this line does: ",
                       construct_name(construct).string);
        ss_describe_instruction(marking->trial.session, at->instruction, SS_AUTHORED, WIDTH,
                                marking->reason);
        return false;
    }
    return true;
}

static bool is_used(Marking *marking, const char *construct) {
    bool is_written = false;
    for (const Statement *at = marking->statements; at < marking->statements + marking->count;
         at++) {
        if (!ss_uses(marking->trial.session, at->instruction, construct))
            continue;
        if (takes_part(marking, at))
            return true;
        is_written |= is_own(marking, at);
    }
    begin_sentence(marking->reason);
    ss_text_format(marking->reason, SS_CAUTION, "It must use %s, and %s.",
                   construct_name(construct).string,
                   is_written ? "that part of your lines never runs" : "your lines do not");
    return false;
}

static bool all_items(Marking *marking, const char *key,
                      bool (*passes)(Marking *marking, const char *construct)) {
    for (const Clause *at = NULL; (at = next_clause(marking->task, key, at));)
        if (!passes(marking, at->words))
            return false;
    return true;
}

/* A test goes by names, so giving one to another slot would change the test. */
static bool keeps_names(Marking *marking) {
    ss_session *session = marking->trial.session;
    ss_path meant, path;
    const char *name;
    if (!strstr(marking->lines.at, "name"))
        return true;
    for (size_t i = 0; (name = ss_name_at(marking->course->session, i, &meant)); i++) {
        if (!ss_parse_path(session, name, &path) || same_path(&path, &meant) ||
            is_variable(session, &path))
            continue;
        begin_sentence(marking->reason);
        ss_text_format(marking->reason, SS_CAUTION,
                       "The name %s must stay where the lesson put it.", name);
        return false;
    }
    return true;
}

static bool is_short_enough(Marking *marking, bool does_it) {
    uint64_t most = task_limit(marking->task), used = 0;
    ss_session *session = marking->trial.session;
    for (const Statement *at = marking->statements; at < marking->statements + marking->count; at++)
        used += is_own(marking, at) && (!ss_uses(session, at->instruction, "else") ||
                                        ss_uses(session, at->instruction, "if"));
    if (does_it && used > most) {
        ss_text_format(marking->reason, SS_CAUTION,
                       "That does it, but in %s instructions, where %s is the most.",
                       ss_grouped(used).digits, ss_grouped(most).digits);
    } else if (!does_it && most != SS_UNSET) {
        ss_text_format(marking->reason, SS_FAINT, "\n%s of %s instructions used.",
                       ss_grouped(used).digits, ss_grouped(most).digits);
    }
    return used <= most;
}

/* ---- Verdicts ---- */

static Mark mark_lines(Marking *marking) {
    Mark mark = run_tests(marking);
    if (mark == MARK_FAULT)
        return mark;
    bool does_it = all_items(marking, "uses", is_used);
    does_it &= all_items(marking, "avoids", is_avoided);
    does_it &= keeps_names(marking) && mark == MARK_PASSED;
    return is_short_enough(marking, does_it) && does_it ? MARK_PASSED : MARK_FAILED;
}

static Mark judge_task(Course *course, const HandIn *work, size_t index, ss_text *reason) {
    const Exercise *task = &course->exercises[index];
    Marking marking = {.course = course,
                       .task = task,
                       .input = &work->input,
                       .cut = attempt_cut(work, course, index),
                       .landmark_line = 1,
                       .statements = resize(NULL, 0, sizeof(Statement)),
                       .counts_runs =
                           next_clause(task, "uses", NULL) || next_clause(task, "avoids", NULL),
                       .reason = reason};
    Bytes earlier = {0};
    add_statements(work, course, marking.cut, index, &earlier);
    bytes_add_lines(&marking.lines, &earlier);
    bytes_free(&earlier);
    for (size_t i = 0; i < marking.lines.size; i++)
        marking.landmark_line += marking.lines.at[i] == '\n';
    bytes_format(&marking.lines, LANDMARK);
    bytes_add_lines(&marking.lines, &work->attempts[index].text);
    Mark mark = mark_lines(&marking);
    trial_close(&marking.trial);
    bytes_free(&marking.lines);
    free(marking.statements);
    return mark;
}

static Mark judge_answer(Course *course, const HandIn *work, size_t index, ss_text *reason) {
    const Exercise *question = &course->exercises[index];
    const Attempt *attempt = &work->attempts[index];
    ss_text reply = {.ascii = reason->ascii};
    Trial trial = {0};
    ss_verdict verdict = SS_NO_ANSWER;
    if (question->kind == EXERCISE_CHOICE)
        verdict = question_judge(&(Taking){.question = question}, NULL, attempt->text.at, &reply);
    else if (question_reach(&trial, course, question, attempt->turn, &work->input))
        verdict = question_try(&trial, question, attempt->text.at, &reply);
    if (verdict == SS_NO_ANSWER)
        ss_text_format(reason, SS_BAD, "It cannot be marked: %s.",
                       *trial.problem.message ? trial.problem.message
                                              : "the step has no such result");
    else if (verdict != SS_RIGHT)
        describe_wrong_answer(verdict, attempt->text.at, &reply, reason);
    trial_close(&trial);
    ss_text_free(&reply);
    if (verdict == SS_NO_ANSWER)
        return MARK_FAULT;
    return verdict == SS_RIGHT ? MARK_PASSED : MARK_FAILED;
}

Mark judge_exercise(Course *course, const HandIn *work, size_t exercise, ss_text *reason) {
    if (!work->attempts[exercise].text.size)
        return MARK_BLANK;
    if (course->exercises[exercise].kind != EXERCISE_TASK)
        return judge_answer(course, work, exercise, reason);
    if (ss_program_of(course->session).live)
        return judge_task(course, work, exercise, reason);
    ss_text_format(reason, SS_BAD, "No lines can be typed in %s.",
                   ss_program_of(course->session).language);
    return MARK_FAULT;
}
