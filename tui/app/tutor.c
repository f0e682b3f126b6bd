#include "app/tutor.h"

#include "app/message.h"
#include "base/structured.h"

#include <string.h>

/* ---- What is due ---- */

static Attempt *attempt_at(const Tutor *tutor, const Exercise *exercise) {
    return &tutor->work.attempts[exercise - tutor->course.exercises];
}

static bool is_open(const Attempt *attempt) {
    return !attempt->is_passed && !attempt->is_skipped;
}

/* Whether the task's lines are typed at this cut. A movable one that was passed by waits at the
 * end. */
static bool is_typed_at(const Tutor *tutor, size_t index, size_t cut) {
    const Exercise *task = &tutor->course.exercises[index];
    const Attempt *attempt = &tutor->work.attempts[index];
    return task->kind == EXERCISE_TASK &&
           (attempt_cut(&tutor->work, &tutor->course, index) == cut ||
            (!cut && task->is_movable && is_open(attempt) && !attempt->text.size));
}

static const Exercise *open_task_at(const Tutor *tutor, size_t cut) {
    for (size_t i = 0; i < tutor->course.count; i++)
        if (is_typed_at(tutor, i, cut) && is_open(&tutor->work.attempts[i]))
            return &tutor->course.exercises[i];
    return NULL;
}

/* The next exercise that is about what runs next, or NULL. Start with NULL. */
static const Exercise *next_due(const Tutor *tutor, const Exercise *after) {
    const Course *course = &tutor->course;
    for (size_t i = after ? (size_t)(after - course->exercises) + 1 : 0; i < course->count; i++)
        if (exercise_is_due(&course->exercises[i], tutor->player->session))
            return &course->exercises[i];
    return NULL;
}

/* The cut of the tasks that stand before the next statement, unless one is being done; else 0. */
static size_t cut_ahead(const Tutor *tutor) {
    for (const Exercise *at = NULL; !tutor->document->cut && (at = next_due(tutor, at));)
        if (at->cut)
            return at->cut;
    return 0;
}

static bool is_at_end(const Tutor *tutor) {
    return ss_next_instruction(tutor->player->session) == SS_NONE;
}

const Exercise *tutor_task(const Tutor *tutor) {
    if (is_at_end(tutor))
        return open_task_at(tutor, tutor->document->cut);
    size_t cut = cut_ahead(tutor);
    return cut ? open_task_at(tutor, cut) : NULL;
}

bool tutor_awaits_lines(const Tutor *tutor) {
    return open_task_at(tutor, tutor->document->cut);
}

static bool has_skipped_task(const Tutor *tutor) {
    for (size_t i = 0; i < tutor->course.count; i++)
        if (is_typed_at(tutor, i, tutor->document->cut) && tutor->work.attempts[i].is_skipped)
            return true;
    return false;
}

/* The first "ask:" here that is open, or else the last: it comes again at each turn of a loop. */
static const Exercise *ask_ahead(const Tutor *tutor) {
    const Exercise *ask = NULL;
    for (const Exercise *at = NULL; (at = next_due(tutor, at));)
        if (at->kind == EXERCISE_ASK && !(ask && is_open(attempt_at(tutor, ask))))
            ask = at;
    return ask;
}

/* What is being asked at this step, or NULL. Exercises that stand together are taken in order. */
static const Exercise *present_exercise(const Tutor *tutor) {
    const Exercise *task = tutor_task(tutor), *again = NULL;
    for (const Exercise *at = NULL; !tutor->document->cut && (at = next_due(tutor, at));) {
        if (at->kind != EXERCISE_TASK && is_open(attempt_at(tutor, at)))
            return task && task < at ? task : at;
        if (at->kind == EXERCISE_ASK && !again)
            again = at;
    }
    return task ? task : again;
}

const Exercise *tutor_question(const Tutor *tutor) {
    const Exercise *exercise = present_exercise(tutor);
    return exercise && exercise->kind != EXERCISE_TASK ? exercise : NULL;
}

static void place_course(Tutor *tutor) {
    if (tutor->edition != tutor->player->edition && tutor->course.count)
        course_place(&tutor->course, tutor->player->session);
    tutor->edition = tutor->player->edition;
}

/* ---- What the Lesson pane shows ---- */

static bool has_note_after(const Tutor *tutor, const Exercise *exercise) {
    ss_text note = {0};
    describe_note(&tutor->course, exercise, true, &note);
    bool has_any = note.length;
    ss_text_free(&note);
    return has_any;
}

/* A choice or a task parts the notes above a statement. The older forms never did. */
static void choose_note(Tutor *tutor, const Exercise *due) {
    const Course *course = &tutor->course;
    Quiz *quiz = &tutor->quiz;
    if (due && due->kind != EXERCISE_ASK && !due->is_movable) {
        describe_note(course, due, false, &quiz->note);
        quiz->has_own_note = quiz->note.length || has_note_after(tutor, due);
        return;
    }
    const Exercise *latest = NULL;
    for (const Exercise *at = NULL; (at = next_due(tutor, at)) && at != due;)
        if (at->kind != EXERCISE_ASK && !at->is_movable)
            latest = at;
    if (latest && !tutor->document->cut)
        describe_note(course, latest, true, &quiz->note);
    quiz->has_own_note = quiz->note.length;
}

/* What would be handed in is only this sitting's work, so an earlier one's is told apart. */
static void describe_standing(const Tutor *tutor, ss_text *text) {
    size_t passed = count_passed(&tutor->work);
    ss_text ever = {.ascii = text->ascii};
    if (passed)
        describe_score(passed, tutor->course.count, text);
    if (tutor->course.count)
        describe_progress(&tutor->progress, tutor->lesson, &ever);
    if (ever.length && strcmp(ever.bytes, ss_text_string(text)) != 0)
        ss_text_format(text, SS_FAINT, "%s(with earlier sittings, %s)", passed ? " " : "",
                       ever.bytes);
    ss_text_free(&ever);
}

static void pose_question(Tutor *tutor, const Exercise *question, ss_text *text) {
    ss_text givens = {.ascii = text->ascii};
    if (question_pose(question, tutor->player->session, text, &givens) && givens.length) {
        ss_text_add(text, SS_PLAIN, "\n");
        append_text(text, &givens);
    }
    ss_text_free(&givens);
}

static void pose_task(const Tutor *tutor, const Exercise *task, ss_text *text) {
    ss_text_add(text, SS_CAUTION, "Task: ");
    describe_task(task, text);
    const char *lead = "\nHint: ";
    for (const Clause *at = NULL; tutor->hinted && (at = next_clause(task, "hint", at)); lead = " ")
        ss_text_format(text, SS_PLAIN, "%s%s", lead, at->words);
    if (has_skipped_task(tutor))
        ss_text_add(text, SS_FAINT,
                    "\nWith no line left to take back, undo goes back to the skipped task.");
}

static ss_text *begin_verdict(Tutor *tutor, uint64_t step, bool stands_alone) {
    tutor->verdict_step = step;
    tutor->quiz.stands_alone = stands_alone;
    ss_text_clear(&tutor->quiz.verdict);
    return &tutor->quiz.verdict;
}

static void drop_verdict(Tutor *tutor) {
    begin_verdict(tutor, SS_UNSET, false);
}

void tutor_update(Tutor *tutor, bool ascii) {
    Quiz *quiz = &tutor->quiz;
    place_course(tutor);
    ss_text_clear(&quiz->question);
    ss_text_clear(&quiz->standing);
    ss_text_clear(&quiz->note);
    quiz->question.ascii = quiz->verdict.ascii = quiz->standing.ascii = quiz->note.ascii = ascii;
    if (ss_steps(tutor->player->session) != tutor->verdict_step && !tutor->player->moving)
        drop_verdict(tutor);
    describe_standing(tutor, &quiz->standing);
    /* The Stage must not give away an "ask:" that waits behind another exercise either. */
    const Exercise *exercise = present_exercise(tutor), *ask = ask_ahead(tutor);
    quiz->ask = exercise && exercise->kind == EXERCISE_CHOICE ? "choice" : NULL;
    if (ask)
        quiz->ask = ask->ask;
    quiz->is_task = exercise && exercise->kind == EXERCISE_TASK;
    if (quiz->is_task)
        pose_task(tutor, exercise, &quiz->question);
    else if (exercise)
        pose_question(tutor, exercise, &quiz->question);
    choose_note(tutor, exercise);
}

void tutor_hint(Tutor *tutor) {
    const Exercise *task = tutor_task(tutor);
    tutor->hinted = task && next_clause(task, "hint", NULL);
    if (!tutor->hinted)
        say(tutor->player->message, SS_PLAIN,
            task ? "this task has no hint"
                 : "hints are for a lesson's tasks, and none is set here");
}

/* ---- Starting ---- */

/* The progress file has always numbered a lesson's questions first, and then its tasks. */
static void pass(Tutor *tutor, size_t index) {
    const Exercise *all = tutor->course.exercises;
    size_t number = 0;
    for (size_t i = 0; i < tutor->course.count; i++) {
        bool is_task = all[i].kind == EXERCISE_TASK;
        number += all[index].kind == EXERCISE_TASK ? !is_task || i < index : !is_task && i < index;
    }
    tutor->work.attempts[index].is_passed = true;
    progress_pass(&tutor->progress, tutor->lesson, number, tutor->course.count);
}

void tutor_judge_work(Tutor *tutor) {
    const HandIn *work = &tutor->work;
    for (size_t i = 0; i < work->count; i++) {
        ss_text reason = {0};
        Attempt *attempt = &work->attempts[i];
        attempt->is_passed = attempt->is_skipped = false;
        if (judge_exercise(&tutor->course, work, i, &reason) == MARK_PASSED)
            pass(tutor, i);
        ss_text_free(&reason);
        if (tutor->course.exercises[i].kind != EXERCISE_TASK || !attempt->text.size)
            continue;
        /* Whatever was left open before these lines were typed had been skipped. */
        size_t cut = attempt_cut(work, &tutor->course, i);
        for (size_t earlier = 0; earlier < i; earlier++) {
            Attempt *other = &work->attempts[earlier];
            if (is_typed_at(tutor, earlier, cut) && !other->is_passed) {
                other->is_moved = tutor->course.exercises[earlier].cut != cut;
                other->is_skipped = true;
            }
        }
    }
}

static uint64_t hash_kinds(const Course *course) {
    uint64_t hash = 0;
    for (size_t i = 0; i < course->count; i++)
        hash = hash_on(hash, &course->exercises[i].kind, sizeof course->exercises[i].kind);
    return hash;
}

void tutor_start(Tutor *tutor, bool is_reload) {
    ss_program program = ss_program_of(tutor->player->session);
    uint64_t kinds = hash_kinds(&tutor->course);
    ss_problem problem;
    course_free(&tutor->course);
    *tutor->lesson = '\0';
    if (program.lesson && tutor->document->files.count &&
        course_open(&tutor->course, &tutor->document->files, &tutor->document->loader->options,
                    &problem))
        name_lesson(&tutor->document->files, program.title, tutor->lesson);
    if (is_reload && tutor->work.count == tutor->course.count &&
        kinds == hash_kinds(&tutor->course)) {
        tutor_judge_work(tutor);
    } else {
        hand_in_free(&tutor->work);
        hand_in_start(&tutor->work, &tutor->course);
        tutor->has_news = false;
    }
    tutor->edition = tutor->player->edition - 1;
    tutor->pending.taking.question = NULL;
    tutor->hinted = tutor->asks_again = tutor->verdict_follows = false;
    tutor->verdict_step = SS_UNSET;
}

void tutor_free(Tutor *tutor) {
    course_free(&tutor->course);
    hand_in_free(&tutor->work);
    progress_free(&tutor->progress);
    ss_text_free(&tutor->quiz.verdict);
    ss_text_free(&tutor->quiz.question);
    ss_text_free(&tutor->quiz.standing);
    ss_text_free(&tutor->quiz.note);
    bytes_free(&tutor->pending.answer);
}

/* ---- Questions ---- */

/* The latest answer is the one handed in, but a right one stands. An edited run proves nothing. */
static void record_answer(Tutor *tutor, bool is_right) {
    const Pending *pending = &tutor->pending;
    Attempt *attempt = attempt_at(tutor, pending->taking.question);
    if (attempt->is_passed || count_edits(tutor->player->session))
        return;
    bytes_set(&attempt->text, pending->answer.at, pending->answer.size + 1);
    attempt->turn = pending->turn;
    tutor->work.step = pending->step;
    tutor->has_news = true;
    if (is_right)
        pass(tutor, (size_t)(attempt - tutor->work.attempts));
}

/* Whether a later exercise stands with this one, and so needs the run to stay where it was. */
static bool has_neighbour(const Tutor *tutor, const Exercise *question) {
    for (const Exercise *at = question + 1; at < tutor->course.exercises + tutor->course.count;
         at++)
        if (at->instruction == question->instruction && is_open(attempt_at(tutor, at)))
            return true;
    return false;
}

static void go_on_from_answer(Tutor *tutor) {
    ss_session *session = tutor->player->session;
    const Taking *taking = &tutor->pending.taking;
    if (taking->question->kind == EXERCISE_CHOICE)
        return;
    if (has_neighbour(tutor, taking->question) && !count_edits(session))
        player_seek(tutor->player, tutor->pending.step);
    else if (taking->end && (!is_between_statements(session) ||
                             ss_uses(session, ss_next_instruction(session), "end")))
        player_move(tutor->player, SS_STATEMENT, false);
    tutor->verdict_follows = tutor->player->moving;
}

static void mark_answer(Tutor *tutor) {
    Pending *pending = &tutor->pending;
    const Exercise *question = pending->taking.question;
    ss_text reply = {.ascii = tutor->quiz.verdict.ascii};
    ss_verdict verdict =
        question_judge(&pending->taking, tutor->player->session, pending->answer.at, &reply);
    if (verdict == SS_RIGHT || verdict == SS_WRONG)
        record_answer(tutor, verdict == SS_RIGHT);
    if (verdict == SS_NO_ANSWER) {
        say(tutor->player->message, SS_CAUTION,
            "that step gave no %s, so the answer cannot be marked", question->ask);
    } else if (verdict == SS_RIGHT) {
        ss_text *text =
            begin_verdict(tutor, ss_steps(tutor->player->session),
                          question->kind == EXERCISE_CHOICE && !has_note_after(tutor, question));
        ss_text_add(text, SS_GOOD, reply.length ? "✓ Right. " : "✓ Right.");
        append_text(text, &reply);
        if (count_edits(tutor->player->session))
            ss_text_add(text, SS_CAUTION, " On an edited run it does not count.");
        go_on_from_answer(tutor);
    } else {
        describe_wrong_answer(verdict, pending->answer.at, &reply,
                              begin_verdict(tutor, pending->step, true));
        player_seek(tutor->player, pending->step);
        tutor->asks_again = true;
    }
    pending->taking.question = NULL;
    ss_text_free(&reply);
}

/* A question in a loop has an answer for each turn, so the run's counts are asked which this is. */
void tutor_answer(Tutor *tutor, const char *answer) {
    Pending *pending = &tutor->pending;
    ss_session *session = tutor->player->session;
    bytes_free(&pending->answer);
    *pending = (Pending){.taking.question = tutor_question(tutor), .step = ss_steps(session)};
    bytes_set(&pending->answer, answer, strlen(answer));
    bytes_trim_end(&pending->answer);
    if (!pending->taking.question)
        return;
    if (pending->taking.question->kind == EXERCISE_CHOICE) {
        pending->turn = 1;
        mark_answer(tutor);
        return;
    }
    pending->drops_counts = ss_run_count(session, 0) == SS_UNSET;
    ss_keep_counts(session, true);
    player_began_motion(tutor->player);
    pending->motion = tutor->player->motions;
}

static void take_statement(Tutor *tutor) {
    Pending *pending = &tutor->pending;
    ss_session *session = tutor->player->session;
    if (!pending->turn) {
        uint64_t runs = ss_run_count(session, pending->taking.question->instruction);
        pending->turn = runs == SS_UNSET ? 1 : runs + 1;
        ss_keep_counts(session, !pending->drops_counts);
    }
    ss_motion motion;
    if (taking_next(&pending->taking, session, &motion)) {
        player_move(tutor->player, motion, false);
        pending->motion = tutor->player->motions;
    } else if (!has_failed(session) && ss_steps(session) > pending->step) {
        mark_answer(tutor);
    }
}

/* ---- Tasks ---- */

/*
 * The typed lines are those of the closed tasks, in order, and the rest are the open one's. So a
 * task whose lines have been undone is open again.
 */
void tutor_collect(Tutor *tutor) {
    HandIn *work = &tutor->work;
    const Bytes *typed = &tutor->document->typed;
    size_t size, at = 0;
    bool ended, has_open = false;
    const char *input = ss_given_input(tutor->player->session, &size, &ended);
    bytes_set(&work->input, input, size);
    for (size_t i = 0; i < work->count; i++) {
        Attempt *attempt = &work->attempts[i];
        Bytes *text = &attempt->text;
        if (!is_typed_at(tutor, i, tutor->document->cut))
            continue;
        if (has_open || is_open(attempt) || text->size > typed->size - at ||
            (text->size && memcmp(text->at, typed->at + at, text->size) != 0)) {
            bytes_set(text, at < typed->size ? typed->at + at : "", typed->size - at);
            attempt->is_passed = attempt->is_skipped = false;
            attempt->is_moved =
                text->size && tutor->course.exercises[i].cut != tutor->document->cut;
            has_open = true;
        }
        at += text->size;
    }
    if (!tutor->document->cut)
        bytes_set(&work->extra, at < typed->size ? typed->at + at : "", typed->size - at);
}

void tutor_enter_task(Tutor *tutor) {
    size_t cut = tutor->document->unclosed.size ? 0 : cut_ahead(tutor);
    if (!cut)
        return;
    tutor_collect(tutor);
    tutor->work.step = ss_steps(tutor->player->session);
    Bytes typed = {0};
    ss_problem problem;
    add_statements(&tutor->work, &tutor->course, cut, tutor->course.count, &typed);
    if (!document_cut(tutor->document, tutor->player, cut, &typed, &problem))
        say_problem(tutor->player->message, &problem);
    bytes_free(&typed);
}

void tutor_leave_task(Tutor *tutor) {
    if (!tutor->document->cut)
        return;
    if (tutor->document->unclosed.size) {
        say(tutor->player->message, SS_CAUTION,
            "the lesson waits for the task's unfinished lines: press i, and end or undo them");
        return;
    }
    tutor_collect(tutor);
    document_uncut(tutor->document, tutor->player);
    drop_verdict(tutor);
}

void tutor_skip(Tutor *tutor) {
    tutor_collect(tutor);
    const Exercise *exercise = present_exercise(tutor);
    if (!exercise) {
        say(tutor->player->message, SS_PLAIN, "nothing is being asked at this step");
        return;
    }
    Attempt *attempt = attempt_at(tutor, exercise);
    attempt->is_skipped = true;
    const Exercise *next = present_exercise(tutor);
    if (!next || next == exercise) {
        attempt->is_skipped = false;
        say(tutor->player->message, SS_PLAIN, "nothing else is set at this step");
        return;
    }
    attempt->is_moved = exercise->cut && is_at_end(tutor) && !tutor->document->cut;
    tutor->hinted = false;
    drop_verdict(tutor);
    say(tutor->player->message, SS_PLAIN, "skipped; undo goes back to it");
}

bool tutor_unskip(Tutor *tutor) {
    tutor_collect(tutor);
    bool has_lines =
        tutor->document->unclosed.size || (!tutor->document->cut && tutor->work.extra.size);
    for (size_t i = tutor->course.count; !has_lines && i--;) {
        const Exercise *exercise = &tutor->course.exercises[i];
        Attempt *attempt = &tutor->work.attempts[i];
        bool is_typed_here = is_typed_at(tutor, i, tutor->document->cut);
        if (attempt->is_skipped &&
            (is_typed_here || exercise_is_due(exercise, tutor->player->session))) {
            attempt->is_skipped = false;
            drop_verdict(tutor);
            say(tutor->player->message, SS_PLAIN, "back at the exercise that was skipped");
            return true;
        }
        has_lines = is_typed_here && attempt->text.size;
    }
    return false;
}

static void mark_task(Tutor *tutor, const Exercise *task) {
    size_t index = (size_t)(task - tutor->course.exercises);
    ss_text *text = begin_verdict(tutor, ss_steps(tutor->player->session), true);
    Mark mark = judge_exercise(&tutor->course, &tutor->work, index, text);
    if (mark == MARK_BLANK) {
        drop_verdict(tutor);
    } else if (count_edits(tutor->player->session)) {
        ss_text_add(text, SS_CAUTION, text->length ? "\n" : "");
        ss_text_add(text, SS_CAUTION,
                    "A task is not done on an edited run. Type :unset all first.");
    } else if (mark == MARK_PASSED) {
        pass(tutor, index);
        tutor->has_news = true;
        tutor->hinted = false;
        ss_text_add(text, SS_GOOD, "✓ Done.");
        bool goes_on = present_exercise(tutor);
        tutor->quiz.stands_alone =
            task->is_movable || !has_note_after(tutor, task) || (tutor->document->cut && !goes_on);
        if (goes_on)
            return;
        if (tutor->document->cut)
            ss_text_add(text, SS_PLAIN, " Esc goes back to the lesson.");
        else if (bundled_twin(&tutor->document->files))
            ss_text_add(text, SS_PLAIN,
                        " Esc leaves the prompt, and then ] goes on to what is next.");
        else
            ss_text_add(text, SS_PLAIN,
                        " Type :hand-in FILE to keep your work. Esc leaves the prompt.");
        tutor->document->ended_lesson = !tutor->document->cut;
    }
}

void tutor_arrive(Tutor *tutor) {
    Pending *pending = &tutor->pending;
    if (tutor->player->moving || pending->motion != tutor->player->motions)
        pending->taking.question = NULL;
    if (tutor->player->moving || !*tutor->lesson)
        return;
    place_course(tutor);
    if (pending->taking.question) {
        take_statement(tutor);
    } else if (tutor->verdict_follows || tutor->asks_again) {
        tutor->verdict_step = ss_steps(tutor->player->session);
        tutor->verdict_follows = false;
    } else if (is_at_end(tutor)) {
        tutor_collect(tutor);
        const Exercise *task = tutor_task(tutor);
        if (task)
            mark_task(tutor, task);
        else if (!tutor->course.count && !count_edits(tutor->player->session))
            progress_pass(&tutor->progress, tutor->lesson, 0, 0);
    }
}
