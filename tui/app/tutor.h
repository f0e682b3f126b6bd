/* A lesson's questions and tasks at work. An answer is marked by taking the step, and undoing it if
 * wrong. */
#ifndef APP_TUTOR_H
#define APP_TUTOR_H

#include "app/document.h"
#include "panes/pane.h"
#include "teaching/course.h"
#include "teaching/progress.h"

typedef struct {
    Course course;
    Progress progress;
    const char *lesson; /* its bundled name, or NULL */
    Quiz quiz;          /* what the Lesson pane shows of all this */
    uint64_t verdict_step;

    /* The answer that waits for its step. */
    const Question *asked;
    char *answer;
    uint64_t asked_at, motion;
    size_t printed;

    size_t task;         /* the first that is not done */
    size_t typed_before; /* instructions that were typed for the tasks before it */
    bool hinted;
} Tutor;

/* For a program that has just been opened or read again. */
void tutor_start(Tutor *tutor, const Document *document, const ss_session *session);
void tutor_free(Tutor *tutor);

/* What is being asked at this step. Each is NULL if nothing is. */
const Question *tutor_question(const Tutor *tutor, const Player *player);
const Task *tutor_task(const Tutor *tutor, const Player *player);

void tutor_update(Tutor *tutor, const Player *player, bool ascii);

void tutor_answer(Tutor *tutor, Player *player, const char *answer);
void tutor_hint(Tutor *tutor, Player *player);

/* Called when a motion ends: marks the answer that began it, or else the task. */
void tutor_arrive(Tutor *tutor, Document *document, Player *player);

#endif
