/* What a lesson's comments ask for, and marking the answers. docs/teaching.md has the directives.
 */
#ifndef SETSCOPE_LESSON_H
#define SETSCOPE_LESSON_H

#include <setscope/session.h>

typedef struct {
    const char *key;   /* "view", "ask", "task", "until" and so on; pass over any other */
    const char *words; /* valid while the program is; not ended by a NUL */
    size_t size;
    size_t before; /* how many instructions come before it */
} ss_directive;

/* Gives the next one, or false. Start with a cursor of 0. */
SS_API bool ss_next_directive(const ss_session *session, size_t *cursor, ss_directive *directive);

/* Makes `place` a warning with no message, at the directive that left the cursor as it is. */
SS_API void ss_locate_directive(const ss_session *session, size_t cursor, ss_problem *place);

/* Appends the note that stands just before that directive, or just after it, as paragraphs. */
SS_API void ss_describe_note(const ss_session *session, size_t cursor, bool after, ss_text *text);

/* Whether this instruction's statement has the construct, which is one item of a "uses:". */
SS_API bool ss_uses(ss_session *session, size_t instruction, const char *construct);

/*
 * Appends a question about the next statement, and what one must know to answer it. `ask` is
 * "value", "set", "length", "slot", "call" or "output". False if the language has no such question.
 */
SS_API bool ss_pose(ss_session *session, const char *ask, ss_text *question, ss_text *givens);

typedef enum {
    SS_RIGHT,
    SS_WRONG,    /* the reply is the working, as far as the answer followed it */
    SS_UNCLEAR,  /* the reply says what an answer looks like */
    SS_NO_ANSWER /* the step did no such thing */
} ss_verdict;

/*
 * Marks an answer against the step that has just run, and appends a reply. With an answer of NULL,
 * the reply is the right one. `printed` is the size that ss_output gave before the statement.
 */
SS_API ss_verdict ss_judge(ss_session *session, const char *ask, size_t printed, const char *answer,
                           ss_text *reply);

#endif
