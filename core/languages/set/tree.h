/* The state as a flat tree: the line counter, the variables in use, then the others. */
#ifndef SET_TREE_H
#define SET_TREE_H

#include "languages/set/program.h"

void setlang_order_roots(SetProgram *program);
bool setlang_node_at(Machine *machine, const ss_path *path, ss_node *node);
void setlang_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                           ss_text *text);
void setlang_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                          ss_text *text);
Numeric setlang_number_at(Machine *machine, const ss_path *path, mpz_t number);
ss_frame setlang_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);
bool setlang_write_state(Machine *machine, uint64_t depth, Buffer *json);

#endif
