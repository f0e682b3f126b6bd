/* The examples folder, built into the program by bundle.cmake. */
#ifndef TUI_BUNDLED_H
#define TUI_BUNDLED_H

#include <setscope/session.h>

/* Named by their paths under examples/, in order. The last has no name. */
extern const ss_file bundled_files[];

/* The same for the parts of a recording's web page. */
extern const ss_file page_files[];

#endif
