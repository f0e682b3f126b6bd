/* The state as a tree: accumulator, counter, the queue from its front, the stack from its bottom.
 */
#ifndef FIVE_TREE_H
#define FIVE_TREE_H

#include "languages/five/program.h"

bool five_node_at(Machine *machine, const ss_path *path, ss_node *node);
void five_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                        ss_text *text);
Numeric five_number_at(Machine *machine, const ss_path *path, mpz_t number);
ss_frame five_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);
bool five_write_state(Machine *machine, uint64_t depth, Buffer *json);

/* "10 by the rule", to go before "= 50". False if the last step did not rewrite this root. */
bool five_describe_rewriting(const FiveProgram *program, uint64_t root, size_t width,
                             ss_text *text);

/* How many entries a root has, and their values. */
uint64_t five_entry_count(const FiveState *state, uint64_t root);
Integer five_entry(const FiveState *state, uint64_t root, uint64_t index);

/* As many entries as fit, from the front of the queue or the bottom of the stack. */
void five_describe_entries(const FiveState *state, uint64_t root, size_t width, ss_text *text);

#endif
