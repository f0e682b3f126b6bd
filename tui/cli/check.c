/* setscope check: errors and likely mistakes, without running. Warnings alone are no failure. */
#include "cli/commands.h"

#include <stdlib.h>

int command_check(const Options *options) {
    int status = EXIT_SUCCESS;
    Files files = {0};
    if (!read_program(options, &files, &status))
        return status;
    ss_monitor monitor = console_monitor();
    ss_status outcome = ss_check_files(files.items, files.count, &options->session, &monitor,
                                       &(ss_sink){.warn = console_warn});
    files_free(&files);
    if (outcome == SS_PAUSED)
        return EXIT_SUCCESS;
    return outcome == SS_LIMIT ? EXIT_LIMIT : EXIT_FAILURE;
}
