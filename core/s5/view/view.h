/* Putting S₅'s sets, instructions and steps into words. */
#ifndef S5_VIEW_H
#define S5_VIEW_H

#include "base/language.h"
#include "s5/state.h"

/* A run of equal elements is written as one, with a count, from this length on. */
enum { SHORTEST_FOLD = 4 };

/* ---- literal.c ---- */

/* Writes the set out in full. If that would pass `width`, adds nothing and returns false. */
bool s5_describe_literal(Set set, size_t width, ss_style style, ss_text *text);

/* In full if it fits; otherwise by its length. A subroutine is told by its place. */
void s5_describe_set(const S5 *s5, Set set, size_t width, ss_text *text);

/* The value of the set's first `count` elements, abbreviated if need be. */
void s5_describe_value(Set set, uint64_t count, size_t width, ss_text *text);

/* What `count` of this element do to a running total: "+1", "×4". */
void s5_describe_effect(Set element, uint64_t count, ss_style style, ss_text *text);

/* "U[3]", or its name. */
void s5_describe_touched(const S5 *s5, const Touch *touch, ss_style style, ss_text *text);

/* ---- working.c ---- */

typedef struct {
    uint64_t focus; /* an element, or SS_UNSET */
    bool in_full;   /* with the binary digits, on as many lines as it takes */
    bool as_tokens; /* the set stands for an integer: write ∅ as "set" and {∅} as "sets" */
} WorkingStyle;

/* The elements, what each does, and the running total. */
void s5_describe_working(Set set, WorkingStyle style, size_t width, ss_text *text);

/* ---- worth.c ---- */

/* The working, the value in each base, and whatever is surprising about it. */
void s5_explain_set(S5 *s5, Set set, WorkingStyle style, size_t width, ss_text *text);

/* ---- anatomy.c ---- */

/* The tokens, brackets that name their roles, and the working of their integers. */
void s5_take_apart(const S5 *s5, const Instruction *instruction, size_t width, ss_text *text);

/* What kind of thing the instruction does, in a few words. */
const char *s5_meaning(const Instruction *instruction);

/* ---- operation.c ---- */

/* A, B and the result of the recorded operation, with what was kept and dropped. */
void s5_explain_operation(const S5 *s5, Op op, size_t width, ss_text *text);

/* ---- The functions of the language table: tree.c, frames.c and story.c ---- */

bool s5_node_at(Machine *machine, const ss_path *path, ss_node *node);
void s5_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                      ss_text *text);
void s5_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                     ss_text *text);
Numeric s5_number_at(Machine *machine, const ss_path *path, mpz_t number);
bool s5_changed(Machine *machine, const ss_path *path);
ss_frame s5_describe_frame(Machine *machine, size_t level, size_t width, ss_text *text);
void s5_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text);
void s5_explain_step(Machine *machine, size_t focus, size_t width, ss_text *text);

#endif
