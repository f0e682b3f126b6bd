/* The questions and tasks that a lesson sets. They are numbered as one list, questions first. */
#ifndef TEACHING_COURSE_H
#define TEACHING_COURSE_H

#include "base/common.h"

typedef struct {
    size_t instruction;
    char *ask;
} Question;

typedef struct {
    char *words, *hint;
    Bytes goals;     /* each ended by a NUL */
    uint64_t within; /* instructions, or SS_UNSET */
} Task;

typedef struct {
    char *view; /* that it opens in, or NULL */
    Question *questions;
    Task *tasks;
    size_t question_count, task_count;
} Course;

void course_read(Course *course, const ss_session *session);
void course_free(Course *course);

/* The question about the statement that runs next, or NULL. */
const Question *course_question(const Course *course, const ss_session *session);

/* The motion that takes the step or statement that it asks about. */
ss_motion question_motion(const Question *question, ss_session *session);

/* Whether all its goals hold. If not, appends how things stand with the first that does not. */
bool task_is_met(const Task *task, ss_session *session, size_t width, ss_text *standing);

#endif
