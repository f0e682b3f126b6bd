#include "app/tutor.h"

#include "app/message.h"

#include <stdlib.h>
#include <string.h>

enum { STANDING_WIDTH = 50 };

void tutor_start(Tutor *tutor, const Document *document, const ss_session *session) {
    course_read(&tutor->course, session);
    const ss_file *bundled = ss_program_of(session).lesson ? bundled_twin(&document->files) : NULL;
    tutor->lesson = bundled ? bundled->name : NULL;
    tutor->asked = NULL;
    tutor->task = tutor->typed_before = 0;
    tutor->hinted = false;
    tutor->verdict_step = SS_UNSET;
}

void tutor_free(Tutor *tutor) {
    course_free(&tutor->course);
    progress_free(&tutor->progress);
    ss_text_free(&tutor->quiz.verdict);
    ss_text_free(&tutor->quiz.question);
    free(tutor->answer);
}

const Question *tutor_question(const Tutor *tutor, const Player *player) {
    return course_question(&tutor->course, player->session);
}

const Task *tutor_task(const Tutor *tutor, const Player *player) {
    bool is_due =
        tutor->task < tutor->course.task_count && ss_next_instruction(player->session) == SS_NONE;
    return is_due ? &tutor->course.tasks[tutor->task] : NULL;
}

static size_t count_typed(const ss_session *session) {
    size_t count = 0;
    for (size_t i = 0; i < ss_program_of(session).instructions; i++) {
        ss_place place = ss_place_of(session, i);
        count += place.runs && strcmp(place.file, LIVE_FILE) == 0;
    }
    return count;
}

static void describe_task(const Tutor *tutor, const Task *task, ss_text *text) {
    ss_text_add(text, SS_CAUTION, "Task: ");
    ss_text_add(text, SS_STRONG, task->words);
    if (task->within != SS_UNSET && !strstr(task->words, "instruction"))
        ss_text_format(text, SS_PLAIN, " Use at most %llu instructions.",
                       (unsigned long long)task->within);
    if (tutor->hinted)
        ss_text_format(text, SS_PLAIN, "\nHint: %s", task->hint);
}

void tutor_update(Tutor *tutor, const Player *player, bool ascii) {
    Quiz *quiz = &tutor->quiz;
    ss_text_clear(&quiz->question);
    quiz->question.ascii = quiz->verdict.ascii = ascii;
    if (ss_steps(player->session) != tutor->verdict_step && !player->moving) {
        tutor->verdict_step = SS_UNSET;
        ss_text_clear(&quiz->verdict);
        quiz->stands_alone = false;
    }
    const Question *question = tutor_question(tutor, player);
    const Task *task = tutor_task(tutor, player);
    quiz->ask = question ? question->ask : NULL;
    ss_text givens = {.ascii = ascii};
    if (question && ss_pose(player->session, question->ask, &quiz->question, &givens) &&
        givens.length) {
        ss_text_add(&quiz->question, SS_PLAIN, "\n");
        append_text(&quiz->question, &givens);
    }
    if (task)
        describe_task(tutor, task, &quiz->question);
    ss_text_free(&givens);
}

void tutor_answer(Tutor *tutor, Player *player, const char *answer) {
    tutor->asked = tutor_question(tutor, player);
    if (!tutor->asked)
        return;
    free(tutor->answer);
    tutor->answer = duplicate(answer);
    for (size_t size = strlen(answer); size && strchr(" \t", answer[size - 1]);)
        tutor->answer[--size] = '\0';
    tutor->asked_at = ss_steps(player->session);
    ss_output(player->session, &tutor->printed);
    player_move(player, question_motion(tutor->asked, player->session), false);
    tutor->motion = player->motions;
}

void tutor_hint(Tutor *tutor, Player *player) {
    const Task *task = tutor_task(tutor, player);
    tutor->hinted = task && task->hint;
    if (!tutor->hinted)
        say(player->message, SS_PLAIN,
            task ? "this task has no hint"
                 : "hints are for a lesson's tasks, and none is set here");
}

static void pass(Tutor *tutor, const Player *player, size_t exercise) {
    if (tutor->lesson && !count_edits(player->session))
        progress_pass(&tutor->progress, tutor->lesson, exercise,
                      tutor->course.question_count + tutor->course.task_count);
}

static ss_text *begin_verdict(Tutor *tutor, uint64_t step, bool stands_alone) {
    tutor->verdict_step = step;
    tutor->quiz.stands_alone = stands_alone;
    ss_text_clear(&tutor->quiz.verdict);
    return &tutor->quiz.verdict;
}

static void mark_answer(Tutor *tutor, Player *player, const Question *question) {
    ss_session *session = player->session;
    ss_text reply = {.ascii = tutor->quiz.verdict.ascii};
    ss_verdict verdict = ss_judge(session, question->ask, tutor->printed, tutor->answer, &reply);
    if (verdict == SS_NO_ANSWER) {
        say(player->message, SS_CAUTION, "that step gave no %s, so the answer cannot be marked",
            question->ask);
    } else if (verdict == SS_RIGHT) {
        ss_text_add(begin_verdict(tutor, ss_steps(session), false), SS_GOOD, "✓ Right.");
        pass(tutor, player, (size_t)(question - tutor->course.questions));
    } else {
        ss_text *text = begin_verdict(tutor, tutor->asked_at, true);
        if (verdict == SS_WRONG)
            ss_text_format(text, SS_BAD, "✗ Not %.40s. ", tutor->answer);
        append_text(text, &reply);
        player_seek(player, tutor->asked_at);
    }
    ss_text_free(&reply);
}

static void mark_task(Tutor *tutor, Document *document, const Player *player, const Task *task) {
    size_t typed = count_typed(player->session);
    tutor->typed_before = MIN(tutor->typed_before, typed);
    size_t used = typed - tutor->typed_before;
    if (!used) {
        begin_verdict(tutor, SS_UNSET, false);
        return;
    }
    ss_text *text = begin_verdict(tutor, ss_steps(player->session), true);
    if (!task_is_met(task, player->session, STANDING_WIDTH, text)) {
        if (task->within != SS_UNSET)
            ss_text_format(text, SS_FAINT, "%s%zu of %llu instructions used%s.",
                           text->length ? "\n" : "", used, (unsigned long long)task->within,
                           used < task->within ? "" : "; undo takes a line back");
    } else if (used > task->within) {
        ss_text_format(text, SS_CAUTION,
                       "That does it, but in %zu instructions. Type undo to take a line back.",
                       used);
    } else if (count_edits(player->session)) {
        ss_text_add(text, SS_CAUTION, "That does it, but on an edited run. Type :unset all first.");
    } else {
        pass(tutor, player, tutor->course.question_count + tutor->task++);
        tutor->typed_before = typed;
        tutor->hinted = false;
        bool is_last = tutor->task == tutor->course.task_count;
        ss_text_add(text, SS_GOOD, "✓ Done.");
        ss_text_add(text, SS_PLAIN,
                    is_last ? " Esc leaves the prompt, and then ] goes on to what is next." : "");
        document->ended_lesson = is_last;
    }
}

void tutor_arrive(Tutor *tutor, Document *document, Player *player) {
    const Question *asked = tutor->motion == player->motions ? tutor->asked : NULL;
    const Task *task = tutor_task(tutor, player);
    tutor->asked = NULL;
    if (player->moving)
        return;
    if (asked && !has_failed(player->session) && ss_steps(player->session) > tutor->asked_at)
        mark_answer(tutor, player, asked);
    else if (task)
        mark_task(tutor, document, player, task);
    else if (!tutor->course.question_count && !tutor->course.task_count &&
             ss_next_instruction(player->session) == SS_NONE)
        pass(tutor, player, 0);
}
