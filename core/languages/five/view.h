/* Five, shown: its state, its instructions and its steps, and what `check` finds. */
#ifndef FIVE_VIEW_H
#define FIVE_VIEW_H

#include "languages/five/program.h"

/* ---- In tree.c ---- */

bool five_node_at(Machine *machine, const ss_path *path, ss_node *node);
void five_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                        ss_text *text);
Numeric five_number_at(Machine *machine, const ss_path *path, mpz_t number);
bool five_write_state(Machine *machine, uint64_t depth, Buffer *json);

/* "10 by the rule", to go before "= 50". False if the last step did not rewrite this root. */
bool five_describe_rewriting(const FiveProgram *program, uint64_t root, size_t width,
                             ss_text *text);

Integer five_entry(const FiveState *state, uint64_t root, uint64_t index);

/* As many entries as fit, from the front of the queue or the bottom of the stack. */
void five_describe_entries(const FiveState *state, uint64_t root, size_t width, ss_text *text);

/* ---- In value.c ---- */

void five_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                       ss_text *text);

/* ---- In touch.c ---- */

void five_note_touches(Machine *machine);
void five_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
bool five_changed(Machine *machine, const ss_path *path);

/* ---- In gloss.c ---- */

void five_describe_instruction(Machine *machine, size_t instruction, ss_form form, size_t width,
                               ss_text *text);

/* What the item that starts at a position does. */
void five_describe_item(const FiveProgram *program, uint32_t position, size_t width, ss_text *text);

/* "7", or "10‥49", for the positions [from, to). */
void five_describe_range(uint32_t from, uint32_t to, ss_style style, ss_text *text);

/* A number with stress on each digit that is a 1 in `unruled`, which has as many digits. */
void five_describe_digits(Integer number, Integer unruled, size_t width, ss_text *text);

/* ---- In explain.c ---- */

void five_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

/* ---- In check.c ---- */

void five_check(Machine *machine, const ss_sink *sink);

#endif
