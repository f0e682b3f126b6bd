/* The Value pane: what kind of thing a node is, and what is known of it. */
#ifndef HSL_EXPLAIN_H
#define HSL_EXPLAIN_H

#include "languages/hsl/state.h"

void hsl_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                      ss_text *text);

#endif
