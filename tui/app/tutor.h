/* A lesson's questions and tasks at work. An answer is marked by taking the step, and undoing it if
 * wrong. */
#ifndef APP_TUTOR_H
#define APP_TUTOR_H

#include "app/document.h"
#include "panes/pane.h"
#include "teaching/course.h"
#include "teaching/progress.h"

/* An answer that waits for its statement to be taken. */
typedef struct {
    Taking taking; /* its question is NULL if there is none */
    Bytes answer;
    uint64_t step, motion;
    uint64_t turn;     /* 0 until the run counts have told it */
    bool drops_counts; /* they were off before */
} Pending;

typedef struct {
    Document *document;
    Player *player;
    Course course;
    HandIn work;
    uint64_t edition; /* of the session that the course was last placed in */
    Progress progress;
    char lesson[LESSON_NAME_SIZE]; /* its name there, or empty */
    Quiz quiz;                     /* what the Lesson pane shows of all this */
    uint64_t verdict_step;
    bool verdict_follows; /* to wherever the present motion ends */
    bool asks_again;      /* the prompt is to open once it has */
    Pending pending;
    bool has_news; /* something has been answered or done since the last hand-in */
    bool hinted;
} Tutor;

/* For a program that has just been opened. One that is read again keeps the work that still fits.
 */
void tutor_start(Tutor *tutor, bool is_reload);
void tutor_free(Tutor *tutor);

/* What is being asked at this step. Each is NULL if nothing is. */
const Exercise *tutor_question(const Tutor *tutor);
const Exercise *tutor_task(const Tutor *tutor);

/* Whether a line that is typed now is for a task, wherever the run has got to. */
bool tutor_awaits_lines(const Tutor *tutor);

void tutor_update(Tutor *tutor, bool ascii);

void tutor_answer(Tutor *tutor, const char *answer);
void tutor_hint(Tutor *tutor);

/* Goes on to the next exercise that is set here. The second takes that back, or gives false. */
void tutor_skip(Tutor *tutor);
bool tutor_unskip(Tutor *tutor);

/* Called before the live prompt opens, and after it closes: a task in mid-lesson has its own run.
 */
void tutor_enter_task(Tutor *tutor);
void tutor_leave_task(Tutor *tutor);

/* Called when a motion ends: marks the answer that began it, or else the task. */
void tutor_arrive(Tutor *tutor);

/* Brings `work` up to date with what has been typed. */
void tutor_collect(Tutor *tutor);

/* Finds afresh what has been passed or skipped, in work that was done before. */
void tutor_judge_work(Tutor *tutor);

#endif
