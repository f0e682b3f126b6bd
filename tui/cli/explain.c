/* setscope explain: how a number, a set or some tokens are encoded. */
#include "cli/commands.h"

#include <string.h>
#include <unistd.h>

void command_explain(const Options *options) {
    if (!options->operands.count)
        usage_error("say what to explain: a number, a set, or tokens");
    Bytes subject = {0};
    for (size_t i = 0; i < options->operands.count; i++) {
        bytes_add(&subject, " ", i > 0);
        bytes_add(&subject, options->operands.items[i], strlen(options->operands.items[i]));
    }
    ss_text text = console_text();
    ss_problem problem;
    if (!ss_explain(subject.at, console_width(), &text, &problem))
        console_report(&problem);
    console_print(STDOUT_FILENO, &text);
    bytes_free(&subject);
}
