/* Opening a lesson, for the commands that take its exercises with no screen. */
#include "cli/commands.h"

#include <stdio.h>

void load_lesson(const Options *options, Lesson *lesson) {
    enum { STAND_IN_LINES = 100 };
    ss_problem problem;
    if (!course_open(&lesson->course, &lesson->files, &options->session, &problem) ||
        (options->input && !read_raw(options->input, &lesson->input, &problem)))
        console_fail(&problem);
    /* A learner would type something, and a number suits every kind of read. */
    for (int i = 0; !options->input && i < STAND_IN_LINES; i++)
        bytes_format(&lesson->input, "%d\n", 65 + i % 26);
}

static _Noreturn void refuse(const Lesson *lesson, ss_problem problem) {
    problem.status = SS_ERROR;
    snprintf(problem.file, sizeof problem.file, "%s", lesson->files.items->name);
    console_fail(&problem);
}

void open_lesson(const Options *options, size_t operands, Lesson *lesson) {
    read_program((Strings){options->operands.items, operands}, options->language, &lesson->files);
    if (holds_hand_in(lesson->files.items, NULL))
        refuse(lesson, (ss_problem){.message = "this is a hand-in; name its lesson first"});
    load_lesson(options, lesson);
    if (!ss_program_of(lesson->course.session).lesson)
        refuse(lesson, (ss_problem){.message = "this is not a lesson",
                                    .hint = "a lesson begins with the comment \"lesson: TITLE\""});
}

void close_lesson(Lesson *lesson) {
    course_free(&lesson->course);
    files_free(&lesson->files);
    bytes_free(&lesson->input);
}
