/* Toi, shown: its state, its instructions and its steps. */
#ifndef TOI_VIEW_H
#define TOI_VIEW_H

#include "languages/toi/program.h"

/* ---- In tree.c ---- */

/* The set at the first `depth` steps of a path that exists. */
Set toi_set_at(Toi *toi, const ss_path *path, size_t depth);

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

/* ---- In gloss.c ---- */

void toi_describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                              ss_text *text);
ss_frame toi_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);
void toi_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

/* ---- In edit.c ---- */

bool toi_is_literal(const char *words);
const char *toi_set_node(Machine *machine, const ss_path *path, const NewValue *value);

/* ---- In scene.c ---- */

bool toi_draw(Machine *machine, const ss_path *node, Scene *scene);

#endif
