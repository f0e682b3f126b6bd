/* setscope check: errors and likely mistakes, without running. Warnings alone are no failure. */
#include "cli/commands.h"

#include <stdlib.h>

int command_check(const Options *options) {
    int status = EXIT_SUCCESS;
    ss_session *session = open_program(options, &options->session, &status);
    if (session)
        ss_check(session, &(ss_sink){.warn = console_warn});
    ss_close(session);
    return status;
}
