/*
 * The questions and tasks that a lesson sets, and judging them. Nothing here needs a screen, so the
 * visualizer, `check`, `mark` and `worksheet` all come to the same verdict.
 */
#ifndef TEACHING_COURSE_H
#define TEACHING_COURSE_H

#include "base/files.h"

/* One directive of an exercise; or one item, where "uses:" or "avoids:" lists several. */
typedef struct {
    const char *key;
    char *words;
    size_t cursor;        /* for ss_locate_directive, in the course's own session */
    const char *feedback; /* of a choice, whose words are without that and without its box */
    bool is_right;
} Clause;

typedef enum { EXERCISE_ASK, EXERCISE_CHOICE, EXERCISE_TASK } ExerciseKind;

#define NOWHERE (SS_NONE - 1) /* in place of an instruction: no run comes to it */

typedef struct {
    ExerciseKind kind;
    Clause *clauses;
    size_t clause_count;
    const Clause *choices; /* the last of those */
    size_t choice_count;
    char *words;     /* the author's own; empty if setscope words the question */
    const char *ask; /* empty unless it is an EXERCISE_ASK */
    size_t line;
    size_t before; /* how many instructions come before it, in the course's own session */

    bool is_at_end;
    /*
     * A task in mid-lesson is done on the lesson as far as this line, which the tasks that stand
     * together share. It is 0 for one that is done at the end.
     */
    size_t cut;
    bool is_movable; /* it is in the older form, which can be done at the end wherever it stands */

    size_t instruction; /* at which it is due, as of course_place; SS_NONE for the end */
} Exercise;

typedef struct {
    const Files *files;
    ss_options options;
    Files used;          /* what the lesson's "use" statements read. No other file can be. */
    ss_session *session; /* the lesson alone, at step 0 */
    char *view;          /* that it opens in, or NULL */
    Exercise *exercises;
    size_t count;
    uint32_t version;       /* a hash of its program and of what it asks */
    uint32_t tests_version; /* and of how that is judged */
} Course;

/* ---- In course.c ---- */

/* The files must outlast it. It must be freed even if this fails. */
bool course_open(Course *course, const Files *files, const ss_options *options,
                 ss_problem *problem);
void course_free(Course *course);

/* Whether it is written to be handed in: it has a question or a test that a plain lesson lacks. */
bool course_is_homework(const Course *course);

/* Finds where the exercises are in a session of the lesson, which typed lines may have shifted. */
void course_place(Course *course, ss_session *session);

/* Whether the exercise is about what runs next. */
bool exercise_is_due(const Exercise *exercise, ss_session *session);

/* Its next clause with this key, or NULL. Start with NULL. */
const Clause *next_clause(const Exercise *exercise, const char *key, const Clause *after);

enum { MOST_CHOICES = 26 };

/* Takes the next of a clause's items, which commas part. False if there are no more. */
bool next_item(const char **words, Bytes *item);

/* What a "prints" test wants the output to end in; NULL for any other test. */
const char *printed_words(const char *test);

/* The most statements that may be typed for it, or SS_UNSET. */
uint64_t task_limit(const Exercise *task);

/* An item of "uses:" or "avoids:", as part of a sentence. */
typedef struct {
    char string[128];
} ConstructName;
ConstructName construct_name(const char *construct);

/* Appends the note that leads up to the exercise, or the one that follows it. */
void describe_note(const Course *course, const Exercise *exercise, bool after, ss_text *text);

/* Appends its words, and its rules. */
void describe_task(const Exercise *task, ss_text *text);

/* Where the author's next statement after so many instructions begins to run, or SS_NONE. */
size_t entry_after(ss_session *session, size_t before);

/* The instruction after the statement that begins here, with its block if it has one. */
size_t statement_end(ss_session *session, size_t first);

/* ---- In hand_in.c: a student's work, and its file ---- */

typedef struct {
    Bytes text;                 /* the answer or a task's statements, each ended by a NUL */
    uint64_t turn;              /* how often the run had come to the question, from 1 */
    bool is_moved;              /* a movable task was done at the end */
    bool is_passed, is_skipped; /* on the screen. A file never says so. */
} Attempt;

typedef struct {
    Attempt *attempts; /* one for each exercise */
    size_t count;
    Bytes extra; /* statements typed at the end, when no task was left */
    Bytes input;
    uint64_t step;
    bool has_other_tests; /* it was made for a version that differs only in those */
} HandIn;

void hand_in_start(HandIn *work, const Course *course);
void hand_in_free(HandIn *work);
size_t count_passed(const HandIn *work);
void hand_in_write(const HandIn *work, const Course *course, Bytes *file);

enum { LARGEST_HAND_IN = 1 << 20 };

/* Whether the file is meant as a hand-in, sound or not. Sets `text` to it if so, unless NULL. */
bool holds_hand_in(const ss_file *file, Bytes *text);

/*
 * Starts `work` either way. On failure it is left empty, and the reason is appended. With
 * `any_version`, it is enough that the lesson still has exercises of those kinds.
 */
bool hand_in_read(HandIn *work, const Course *course, const Bytes *text, bool any_version,
                  ss_text *reason);

/* The cut at which a task's lines were typed. */
size_t attempt_cut(const HandIn *work, const Course *course, size_t task);

/* The nth exercise's kind, as hand-ins and marks call it: "task" or "question". */
const char *kind_name(const Course *course, size_t exercise);

/* Appends the statements of the tasks before `end` that were typed at this cut. */
void add_statements(const HandIn *work, const Course *course, size_t cut, size_t end, Bytes *typed);

/* ---- In trial.c: a run that is sure to end ---- */

enum { MOST_STEPS = 30000000 }; /* unless the options give a limit */

/* It must not be moved while it is open. */
typedef struct {
    Course *course;
    ss_session *session;
    uint64_t most_steps, first_step;
    double deadline;
    ss_problem problem; /* why it did not load, or stopped short */
} Trial;

/* Loads the lesson as far as `cut`, and then `lines` unless that is NULL. It must be closed. */
bool trial_open(Trial *trial, Course *course, size_t cut, const Bytes *lines, const Bytes *input,
                bool history);
void trial_close(Trial *trial);

/* Carries out the motion that has been begun. False if the run fails or takes too long. */
bool trial_work(Trial *trial);

/* Runs until the instruction is next for the nth time. What follows has a fresh allowance. */
bool trial_reach(Trial *trial, size_t instruction, uint64_t turn);

/* ---- In questions.c ---- */

/* Appends the wording, and what one must know or choose from. False if it cannot be asked here. */
bool question_pose(const Exercise *question, ss_session *session, ss_text *words, ss_text *givens);

/* Taking the statement that a question is about. Start from {.question = …}, where it is due. */
typedef struct {
    const Exercise *question;
    bool has_begun;
    size_t printed;    /* the size of the output before it */
    size_t first, end; /* its instructions */
    size_t depth;      /* at which it began */
    size_t call_depth; /* of a call that it has made and that is not over, or 0 */
} Taking;

/* Gives the next motion to make, or false when the statement has been taken. */
bool taking_next(Taking *taking, ss_session *session, ss_motion *motion);

/* As ss_judge, once the statement has been taken. A choice needs no session. */
ss_verdict question_judge(const Taking *taking, ss_session *session, const char *answer,
                          ss_text *reply);

/* For SS_WRONG or SS_UNCLEAR, and its reply. */
void describe_wrong_answer(ss_verdict verdict, const char *answer, const ss_text *reply,
                           ss_text *text);

/* Opens a trial, and runs it to where the question is asked for the nth time. */
bool question_reach(Trial *trial, Course *course, const Exercise *question, uint64_t turn,
                    const Bytes *input);

/* Takes its statement from there, and judges the answer. */
ss_verdict question_try(Trial *trial, const Exercise *question, const char *answer, ss_text *reply);

/* ---- In judge.c ---- */

typedef enum {
    MARK_BLANK, /* nothing was answered or typed */
    MARK_PASSED,
    MARK_FAILED,
    MARK_FAULT /* the lines do not load, fail, or pass a limit */
} Mark;

/* Works one exercise's mark out afresh. Unless it passed, appends what was wanted and what
 * happened. */
Mark judge_exercise(Course *course, const HandIn *work, size_t exercise, ss_text *reason);

/* ---- In review.c ---- */

/* Warns of each exercise that cannot be answered or passed as it is written. */
void course_check(Course *course, const Bytes *input, const ss_sink *sink);

/* ---- In worksheet.c ---- */

void write_worksheet(Course *course, const Bytes *input, bool with_key, Bytes *page);

#endif
