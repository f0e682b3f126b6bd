/* U and C as a tree. A subroutine's children are its instructions. */
#ifndef S5_VIEW_TREE_H
#define S5_VIEW_TREE_H

#include "base/language.h"
#include "languages/s5/machine/state.h"

bool s5_node_at(Machine *machine, const ss_path *path, ss_node *node);
void s5_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                      ss_text *text);
void s5_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                     ss_text *text);
Numeric s5_number_at(Machine *machine, const ss_path *path, mpz_t number);
bool s5_changed(Machine *machine, const ss_path *path);

#endif
