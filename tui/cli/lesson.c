/* Opening a lesson, for the commands that take its exercises with no screen. */
#include "cli/commands.h"

#include <stdio.h>
#include <stdlib.h>

int load_lesson(const Options *options, Lesson *lesson) {
    enum { STAND_IN_LINES = 100 };
    ss_problem problem;
    if (!course_open(&lesson->course, &lesson->files, &options->session, &problem) ||
        (options->input && !read_raw(options->input, &lesson->input, &problem)))
        return console_report(&problem);
    /* A learner would type something, and a number suits every kind of read. */
    for (int i = 0; !options->input && i < STAND_IN_LINES; i++)
        bytes_format(&lesson->input, "%d\n", 65 + i % 26);
    return EXIT_SUCCESS;
}

int open_lesson(const Options *options, size_t operands, Lesson *lesson) {
    Options own = *options;
    own.operands.count = operands;
    int status = EXIT_SUCCESS;
    if (!read_program(&own, &lesson->files, &status))
        return status;
    ss_problem problem = {.status = SS_ERROR};
    snprintf(problem.file, sizeof problem.file, "%s", lesson->files.items->name);
    if (holds_hand_in(lesson->files.items, NULL)) {
        snprintf(problem.message, sizeof problem.message,
                 "this is a hand-in; name its lesson first");
        return console_report(&problem);
    }
    if ((status = load_lesson(options, lesson)) || ss_program_of(lesson->course.session).lesson)
        return status;
    snprintf(problem.message, sizeof problem.message, "this is not a lesson");
    snprintf(problem.hint, sizeof problem.hint,
             "a lesson begins with the comment \"lesson: TITLE\"");
    return console_report(&problem);
}

void close_lesson(Lesson *lesson) {
    course_free(&lesson->course);
    files_free(&lesson->files);
    bytes_free(&lesson->input);
}
