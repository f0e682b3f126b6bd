/* The recorded step in words: whether its condition held, and what it stored, printed or jumped to.
 */
#ifndef SET_EXPLAIN_H
#define SET_EXPLAIN_H

#include "languages/set/program.h"

void setlang_describe_touch(Machine *machine, size_t index, ss_part part, size_t width,
                            ss_text *text);
void setlang_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);
bool setlang_changed(Machine *machine, const ss_path *path);

#endif
