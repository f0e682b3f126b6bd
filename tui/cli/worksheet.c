/* setscope worksheet: a lesson as a page to print. */
#include "cli/commands.h"

void command_worksheet(const Options *options) {
    Lesson lesson = {0};
    Bytes page = {0};
    open_lesson(options, options->operands.count, &lesson);
    write_worksheet(&lesson.course, &lesson.input, options->key, &page);
    deliver(options->output, &page);
    close_lesson(&lesson);
}
