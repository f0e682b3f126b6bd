/* Entry points whose own files have not landed yet. */
#include "cli/commands.h"

int command_view(const Options *options) {
    (void)options;
    return usage_error(NULL, "the visualizer is not built yet");
}

int command_snapshot(const Options *options) {
    return command_view(options);
}
