/* setscope worksheet: a lesson as a page to print. */
#include "cli/commands.h"

int command_worksheet(const Options *options) {
    Lesson lesson = {0};
    int status = open_lesson(options, options->operands.count, &lesson);
    if (!status) {
        Bytes page = {0};
        write_worksheet(&lesson.course, &lesson.input, options->key, &page);
        status = deliver(options->output, &page);
        bytes_free(&page);
    }
    close_lesson(&lesson);
    return status;
}
