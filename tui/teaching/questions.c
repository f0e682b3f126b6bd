/* Posing a question, taking the statement that it is about, and judging the answer. */
#include "teaching/course.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* ---- Choices. A set of them is a bit for each. ---- */

static unsigned count_letters(const Exercise *question) {
    return (unsigned)MIN(question->choice_count, MOST_CHOICES);
}

static uint32_t right_choices(const Exercise *question) {
    uint32_t right = 0;
    for (unsigned i = 0; i < count_letters(question); i++)
        right |= (uint32_t)question->choices[i].is_right << i;
    return right;
}

static uint32_t read_letters(const Exercise *question, const char *answer) {
    uint32_t chosen = 0;
    for (const char *at = answer; *(at += strspn(at, " ,;()."));) {
        if (at > answer && at[-1] == ' ' && strncmp(at, "and ", 4) == 0) {
            at += 4;
            continue;
        }
        unsigned index = (unsigned)(tolower((unsigned char)*at++) - 'a');
        if (index >= count_letters(question))
            return 0;
        chosen |= 1U << index;
    }
    return chosen;
}

/* Letters, or one choice's own words. So "C" may be a set's name, but "c" is always the third. */
static uint32_t read_choices(const Exercise *question, const char *answer) {
    uint32_t letters = read_letters(question, answer);
    if (letters && !answer[1] && islower((unsigned char)*answer))
        return letters;
    for (unsigned i = 0; i < count_letters(question); i++)
        if (strcasecmp(answer, question->choices[i].words) == 0)
            return 1U << i;
    return letters;
}

static void add_feedback(const Exercise *question, uint32_t choices, ss_text *reply) {
    const char *gap = "";
    for (unsigned i = 0; i < count_letters(question); i++) {
        const char *feedback = question->choices[i].feedback;
        if (choices >> i & 1 && *feedback) {
            ss_text_format(reply, SS_PLAIN, "%s%s", gap, feedback);
            gap = " ";
        }
    }
}

static ss_verdict judge_choice(const Exercise *question, const char *answer, ss_text *reply) {
    uint32_t right = right_choices(question);
    if (!answer) {
        for (unsigned i = 0; i < MOST_CHOICES; i++)
            if (right >> i & 1)
                ss_text_format(reply, SS_STRONG, "%c%s", 'a' + i, right >> i > 1 ? ", " : "");
        return SS_RIGHT;
    }
    uint32_t chosen = read_choices(question, answer), wrong = chosen & ~right;
    if (!chosen) {
        ss_text_add(reply, SS_PLAIN, "Answer with the letter of a choice, such as b.");
        return SS_UNCLEAR;
    }
    if (!wrong && chosen != right)
        ss_text_add(reply, SS_PLAIN, "Another is right too, so give them all. ");
    add_feedback(question, wrong ? wrong : chosen, reply);
    return chosen == right ? SS_RIGHT : SS_WRONG;
}

bool question_pose(const Exercise *question, ss_session *session, ss_text *words, ss_text *givens) {
    if (question->kind == EXERCISE_ASK) {
        ss_text unused = {0};
        bool posed = ss_pose(session, question->ask, *question->words ? &unused : words, givens);
        ss_text_free(&unused);
        if (posed)
            ss_text_add(words, SS_STRONG, question->words);
        return posed;
    }
    ss_text_add(words, SS_STRONG, question->words);
    uint32_t right = right_choices(question);
    if (right & (right - 1))
        ss_text_add(words, SS_PLAIN, " Choose all that are right.");
    for (unsigned i = 0; i < count_letters(question); i++) {
        ss_text_format(givens, SS_KEYWORD, "%s%c) ", i ? "\n" : "", 'a' + i);
        ss_text_add(givens, SS_PLAIN, question->choices[i].words);
    }
    return true;
}

ss_verdict question_judge(const Taking *taking, ss_session *session, const char *answer,
                          ss_text *reply) {
    if (taking->question->kind == EXERCISE_CHOICE)
        return judge_choice(taking->question, answer, reply);
    return ss_judge(session, taking->question->ask, taking->printed, answer, reply);
}

void describe_wrong_answer(ss_verdict verdict, const char *answer, const ss_text *reply,
                           ss_text *text) {
    enum { MOST_SHOWN = 40 };
    size_t size = MIN(strlen(answer), MOST_SHOWN);
    while ((answer[size] & 0xC0) == 0x80 && size)
        size--;
    if (verdict == SS_WRONG)
        ss_text_format(text, SS_BAD, "✗ Not %.*s.%s", (int)size, answer, reply->length ? " " : "");
    append_text(text, reply);
}

/* ---- Taking the statement ---- */

static bool is_asked(const Exercise *question, const char *ask) {
    return strcmp(question->ask, ask) == 0;
}

/* SS_OVER would stop in a structured statement's block, and go on past the last one of a proc. */
static ss_motion begin_taking(Taking *taking, ss_session *session) {
    const Exercise *question = taking->question;
    ss_phrase phrase = ss_phrase_of(session, ss_next_instruction(session));
    taking->has_begun = true;
    taking->depth = ss_depth(session);
    ss_output(session, &taking->printed);
    if (phrase.compiled && !is_asked(question, "slot") && !is_asked(question, "call")) {
        taking->first = phrase.first;
        taking->end = statement_end(session, phrase.first);
        return SS_INTO;
    }
    return is_asked(question, "output") || (phrase.statement && phrase.count > 1) ? SS_OVER
                                                                                  : SS_INTO;
}

static bool has_just_called(const Taking *taking, ss_session *session) {
    size_t depth = ss_depth(session), last = ss_last_instruction(session);
    if (!depth || last < taking->first || last >= taking->end)
        return false;
    ss_call call = ss_call_at(session, depth - 1, NULL);
    return call.site == last && (call.kind == SS_CALL_ROUTINE || call.kind == SS_CALL_RUNTIME);
}

/* A structured statement's own steps are taken one by one, and the calls that it makes whole. */
bool taking_next(Taking *taking, ss_session *session, ss_motion *motion) {
    if (ss_state(session) != SS_PAUSED || taking->question->kind == EXERCISE_CHOICE)
        return false;
    size_t next = ss_next_instruction(session), depth = ss_depth(session);
    if (!taking->has_begun) {
        *motion =
            ss_phrase_of(session, next).is_setup ? SS_STATEMENT : begin_taking(taking, session);
        return true;
    }
    if (!taking->call_depth && has_just_called(taking, session))
        taking->call_depth = depth;
    if (taking->call_depth && depth >= taking->call_depth) {
        *motion = SS_OUT;
        return true;
    }
    taking->call_depth = 0;
    *motion = SS_INTO;
    return next >= taking->first && next < taking->end && depth >= taking->depth;
}

bool question_reach(Trial *trial, Course *course, const Exercise *question, uint64_t turn,
                    const Bytes *input) {
    if (!trial_open(trial, course, 0, NULL, input, true))
        return false;
    return trial_reach(trial, entry_after(trial->session, question->before), turn);
}

ss_verdict question_try(Trial *trial, const Exercise *question, const char *answer,
                        ss_text *reply) {
    Taking taking = {.question = question};
    for (ss_motion motion; taking_next(&taking, trial->session, &motion);) {
        ss_move(trial->session, motion, false);
        if (!trial_work(trial))
            return SS_NO_ANSWER;
    }
    return question_judge(&taking, trial->session, answer, reply);
}
