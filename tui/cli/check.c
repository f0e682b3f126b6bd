/* setscope check: errors and likely mistakes. Warnings alone are no failure. */
#include "cli/commands.h"

/* Any encoding spells the word with these bytes, if its zeros are passed over. */
static bool may_be_lesson(const Files *files) {
    static const char word[] = "lesson:";
    for (const ss_file *file = files->items; file && file < files->items + files->count; file++) {
        const char *bytes = file->bytes;
        size_t matched = 0;
        for (size_t i = 0; i < file->size && word[matched]; i++)
            if (bytes[i])
                matched = bytes[i] == word[matched] ? matched + 1 : bytes[i] == *word;
        if (!word[matched])
            return true;
    }
    return false;
}

void command_check(const Options *options) {
    Lesson lesson = {0};
    read_program(options->operands, options->language, &lesson.files);
    ss_monitor monitor = console_monitor();
    ss_sink sink = {.warn = console_warn};
    ss_status outcome =
        ss_check_files(lesson.files.items, lesson.files.count, &options->session, &monitor, &sink);
    /* Only a lesson is run, so only that is worth loading again. */
    if (outcome == SS_PAUSED && may_be_lesson(&lesson.files)) {
        load_lesson(options, &lesson);
        course_check(&lesson.course, &lesson.input, &sink);
    }
    close_lesson(&lesson);
}
