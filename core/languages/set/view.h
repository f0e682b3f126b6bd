/* Set, shown: its state, its instructions and its steps, and what `check` finds. */
#ifndef SET_VIEW_H
#define SET_VIEW_H

#include "languages/set/program.h"

/* ---- In tree.c ---- */

void setlang_order_roots(SetProgram *program);
bool setlang_node_at(Machine *machine, const ss_path *path, ss_node *node);
void setlang_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                           ss_text *text);
void setlang_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                          ss_text *text);
Numeric setlang_number_at(Machine *machine, const ss_path *path, mpz_t number);
bool setlang_write_state(Machine *machine, uint64_t depth, Buffer *json);

/* ---- In gloss.c ---- */

void setlang_describe_instruction(Machine *machine, size_t instruction, ss_form form, size_t width,
                                  ss_text *text);

/* The condition, from LEFT, or the value, from FIRST; and the sign in the middle of it. */
void setlang_describe_part(const SetProgram *program, const Statement *statement, size_t operand,
                           size_t width, ss_text *text);
const char *setlang_sign(const Statement *statement, size_t operand);

/* ---- In explain.c ---- */

void setlang_describe_touch(Machine *machine, size_t index, ss_part part, size_t width,
                            ss_text *text);
void setlang_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);
bool setlang_changed(Machine *machine, const ss_path *path);

/* ---- In check.c ---- */

void setlang_check(Machine *machine, const ss_sink *sink);

#endif
