/* The views that S₅'s Language table is filled with. */
#ifndef S5_VIEW_VIEW_H
#define S5_VIEW_VIEW_H

#include "base/language.h"
#include "languages/s5/machine/state.h"
#include <setscope/lesson.h>

/* ---- In tree.c ---- */

bool s5_node_at(Machine *machine, const ss_path *path, ss_node *node);
void s5_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                      ss_text *text);
void s5_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                     ss_text *text);
Numeric s5_number_at(Machine *machine, const ss_path *path, mpz_t number);
bool s5_changed(Machine *machine, const ss_path *path);

/* ---- In source.c ---- */

ss_phrase s5_phrase_of(Machine *machine, size_t instruction);
void s5_describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                             ss_text *text);

/* ---- In frames.c ---- */

ss_frame s5_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);

/* Where the frame at this level is now, which may be inside blocks that it has called. */
size_t s5_frame_position(const S5 *s5, size_t level);

ss_call s5_call_at(Machine *machine, size_t index, ss_text *name);

/* ---- In step.c ---- */

void s5_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
void s5_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

/* ---- In cause.c ---- */

bool s5_writes(Machine *machine, size_t instruction, const Watchpoint *watchpoint);
void s5_explain_cause(Machine *machine, Provenance *provenance, ss_text *text);

/* ---- In control_flow.c ---- */

extern const ControlFlow s5_control_flow;

/* ---- In fault.c ---- */

/* Writes the message and hint of the fault that the failed step left, if it left one. */
void s5_describe_fault(S5 *s5);

/* ---- In query.c ---- */

extern const SetAlgebra s5_set_algebra;
const char *s5_set_node(Machine *machine, const ss_path *path, const NewValue *value);

/* The value of a set, unless it is slow to work out and is not wanted `exactly`. */
Numeric s5_number_of(Machine *machine, Set set, bool exactly, mpz_t number);

/* ---- In question.c ---- */

void s5_pose(Machine *machine, Ask ask, ss_text *question, ss_text *givens);

/* The operand that a question about a slot concerns. */
Operand s5_asked_operand(const Program *program, const Instruction *instruction);

/* ---- In constructs.c ---- */

bool s5_uses(Machine *machine, size_t instruction, const char *construct);

/* ---- In marking.c ---- */

ss_verdict s5_judge(Machine *machine, Ask ask, const char *answer, ss_text *reply);

#endif
