#include "app/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void say(ss_text *message, ss_style style, const char *format, ...) {
    char words[1200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    ss_text_clear(message);
    ss_text_quote(message, style, words, strlen(words));
}

void say_problem(ss_text *message, const ss_problem *problem) {
    if (problem->status == SS_PAUSED)
        say(message, SS_CAUTION, "warning: %s", problem->message);
    else
        say(message, SS_BAD, "%s", problem->message);
    ss_problem advised = with_advice(problem);
    if (advised.hint[0])
        ss_text_format(message, SS_PLAIN, " (%s)", advised.hint);
}

bool accepted(ss_text *message, const char *refusal) {
    if (refusal)
        say(message, SS_BAD, "%s", refusal);
    return !refusal;
}
