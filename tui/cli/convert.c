/* setscope convert: between S₅'s text, its binary form and the readable notation. */
#include "cli/commands.h"

#include <string.h>
#include <unistd.h>

void command_convert(const Options *options) {
    const char *form = options->form ? form_named(options->form) : NULL;
    if (!options->form && options->output)
        form = form_of(options->output);
    if (!form && options->form)
        usage_error("there is no form \"%s\"; --to takes %s", options->form, list_forms("").string);
    if (!form)
        usage_error("say what to convert to: --to %s", list_forms("").string);
    if (strcmp(form, "s5b") == 0 && !options->output && isatty(STDOUT_FILENO))
        usage_error("s5b is binary and would garble the terminal; use -o PATH or a pipe");

    ss_session *session = open_program(options, &options->session);
    Bytes result = {0};
    ss_problem problem;
    if (ss_convert(session, form, &(ss_sink){&result, bytes_collect, console_warn}, &problem))
        deliver(options->output, &result);
    else
        console_report(&problem);
    bytes_free(&result);
    ss_close(session);
}
