/* The folder where setscope keeps things from one start to the next. */
#include "base/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

char *state_path(const char *name) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    Bytes path = {0};
    if (state && *state == '/')
        bytes_format(&path, "%s/setscope/%s", state, name);
    else if (home && *home)
        bytes_format(&path, "%s/.local/state/setscope/%s", home, name);
    return path.at;
}

bool make_folders(char *path) {
    bool made = true;
    for (char *slash = path; made && (slash = strchr(slash + 1, '/'));) {
        struct stat status;
        *slash = '\0';
        made = stat(path, &status) == 0 || mkdir(path, S_IRWXU) == 0 || errno == EEXIST;
        *slash = '/';
    }
    return made;
}

void warn_not_kept(ss_text **warnings, const char *what, const ss_problem *problem) {
    ss_text *text = *warnings;
    *warnings = NULL;
    if (!text)
        return;
    ss_text_format(text, SS_CAUTION, "%swarning: %s is not kept: ", text->length ? "\n" : "", what);
    if (problem)
        ss_text_format(text, SS_CAUTION, "%s: %s", problem->file, problem->message);
    else
        ss_text_add(text, SS_CAUTION, "neither XDG_STATE_HOME nor HOME is set");
}
