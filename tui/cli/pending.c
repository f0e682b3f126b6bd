/* Entry points whose own files have not landed yet. */
#include "cli/commands.h"

int command_view(const Options *options) {
    (void)options;
    return usage_error(NULL, "the visualizer is not built yet");
}

int command_snapshot(const Options *options) {
    return command_view(options);
}

__attribute__((weak)) bool ss_explain(const char *subject, size_t width, ss_text *text,
                                      ss_problem *problem) {
    (void)subject, (void)width, (void)text;
    *problem = (ss_problem){SS_ERROR, .message = "not built yet"};
    return false;
}

__attribute__((weak)) bool ss_compile(const ss_file *files, size_t count, const ss_sink *sink,
                                      ss_problem *problem) {
    (void)files, (void)count, (void)sink;
    return ss_explain(NULL, 0, NULL, problem);
}
