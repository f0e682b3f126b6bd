/* Keeping the paths of "use" statements true when their text moves to another folder. */
#ifndef APP_USES_H
#define APP_USES_H

#include "base/common.h"

/* Appends the file's text, as it must read at `path`. With nothing to change, that is its bytes. */
void add_moved_text(Bytes *text, const ss_file *file, const char *path);

#endif
