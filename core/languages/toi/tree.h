/* The state as a tree of sets, and why each one is or is not an ordinal. */
#ifndef TOI_TREE_H
#define TOI_TREE_H

#include "languages/toi/program.h"

/* Writes a set for people: "{0, (2, 3)}". */
void toi_describe_set(Toi *toi, Set set, size_t width, ss_text *text);
bool toi_node_at(Machine *machine, const ss_path *path, ss_node *node);
void toi_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                       ss_text *text);
void toi_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                      ss_text *text);
Numeric toi_number_at(Machine *machine, const ss_path *path, mpz_t number);
void toi_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
bool toi_changed(Machine *machine, const ss_path *path);

#endif
