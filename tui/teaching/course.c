#include "teaching/course.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static void add_to_task(Task *task, const char *key, const char *words) {
    if (strcmp(key, "until") == 0) {
        bytes_add(&task->goals, words, strlen(words) + 1);
    } else if (strcmp(key, "within") == 0) {
        if (!parse_count(words, &task->within))
            task->within = SS_UNSET;
    } else {
        Bytes hint = {0};
        bytes_format(&hint, "%s%s%s", task->hint ? task->hint : "", task->hint ? " " : "", words);
        free(task->hint);
        task->hint = hint.at;
    }
}

void course_read(Course *course, const ss_session *session) {
    course_free(course);
    ss_directive directive;
    Bytes words = {0};
    for (size_t cursor = 0; ss_next_directive(session, &cursor, &directive);) {
        words.size = 0;
        bytes_format(&words, "%.*s", (int)directive.size, directive.words);
        if (strcmp(directive.key, "view") == 0) {
            course->view = course->view ? course->view : duplicate(words.at);
        } else if (strcmp(directive.key, "ask") == 0) {
            course->questions =
                resize(course->questions, course->question_count + 1, sizeof(Question));
            course->questions[course->question_count++] =
                (Question){directive.before, duplicate(words.at)};
        } else if (strcmp(directive.key, "task") == 0) {
            course->tasks = resize(course->tasks, course->task_count + 1, sizeof(Task));
            course->tasks[course->task_count++] =
                (Task){.words = duplicate(words.at), .within = SS_UNSET};
        } else if (course->task_count && strcmp(directive.key, "pin") != 0) {
            add_to_task(&course->tasks[course->task_count - 1], directive.key, words.at);
        }
    }
    bytes_free(&words);
}

void course_free(Course *course) {
    for (size_t i = 0; i < course->question_count; i++)
        free(course->questions[i].ask);
    for (size_t i = 0; i < course->task_count; i++) {
        free(course->tasks[i].words);
        free(course->tasks[i].hint);
        bytes_free(&course->tasks[i].goals);
    }
    free(course->view);
    free(course->questions);
    free(course->tasks);
    memset(course, 0, sizeof *course);
}

const Question *course_question(const Course *course, const ss_session *session) {
    for (size_t i = 0; i < course->question_count && ss_state(session) == SS_PAUSED; i++)
        if (course->questions[i].instruction == ss_next_instruction(session))
            return &course->questions[i];
    return NULL;
}

ss_motion question_motion(const Question *question, ss_session *session) {
    ss_phrase phrase = ss_phrase_of(session, question->instruction);
    return strcmp(question->ask, "output") == 0 || (phrase.statement && phrase.count > 1) ? SS_OVER
                                                                                          : SS_INTO;
}

static size_t before_blanks(const char *text, size_t end) {
    while (end && isspace((unsigned char)text[end - 1]))
        end--;
    return end;
}

/* Whether the output ends in these words, with any blanks or line breaks between them. */
static bool has_printed(const ss_session *session, const char *words) {
    size_t end, left = strlen(words);
    const char *output = ss_output(session, &end);
    end = before_blanks(output, end);
    while (left && end) {
        if (words[left - 1] == ' ' && before_blanks(output, end) < end) {
            left = before_blanks(words, left);
            end = before_blanks(output, end);
        } else if (words[--left] != output[--end]) {
            return false;
        }
    }
    return !left && (!end || isspace((unsigned char)output[end - 1]));
}

static bool holds(const char *goal, ss_session *session, size_t width, ss_text *standing) {
    static const char prints[] = "prints ";
    if (strncmp(goal, prints, strlen(prints)) == 0)
        return has_printed(session, goal + strlen(prints));
    ss_text evidence = {.ascii = standing->ascii};
    bool met;
    const char *refusal = ss_test(session, goal, &met, width, &evidence);
    /* A goal that compares sets whole is a formula that would only puzzle. */
    if (!met && (refusal || (evidence.length && !strchr(goal, '{'))))
        ss_text_format(standing, SS_FAINT, "So far: %s",
                       refusal ? refusal : ss_text_string(&evidence));
    ss_text_free(&evidence);
    return met;
}

bool task_is_met(const Task *task, ss_session *session, size_t width, ss_text *standing) {
    for (size_t at = 0; at < task->goals.size; at += strlen(task->goals.at + at) + 1)
        if (!holds(task->goals.at + at, session, width, standing))
            return false;
    return true;
}
