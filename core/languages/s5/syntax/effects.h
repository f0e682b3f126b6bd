/* What an instruction reads and writes, as far as its text tells. */
#ifndef S5_SYNTAX_EFFECTS_H
#define S5_SYNTAX_EFFECTS_H

#include "languages/s5/syntax/program.h"

static inline bool s5_is_in_c(const Address *address) {
    return address->base == AT_C || address->base == AT_C_SLOT;
}

/* Where an address in U or C begins, before any wraps or hops. */
static inline Slot s5_slot_at(const Address *address) {
    bool has_index = address->base == AT_U_SLOT || address->base == AT_C_SLOT;
    bool is_in_u = address->base == AT_U || address->base == AT_U_SLOT;
    return (Slot){is_in_u ? ROOT_U : ROOT_C, has_index ? address->index : SS_UNSET};
}

bool s5_is_direct(const Program *program, const Address *address); /* no wrap and no hop */
bool s5_is_whole_u(const Program *program, const Address *address);
bool s5_same_address(const Program *program, const Address *a, const Address *b);
bool s5_reads_c(const Program *program, const Instruction *instruction);
bool s5_replaces_c(const Program *program, const Instruction *instruction);

/* Whether it is X ∖ X, which is ∅ whatever X holds. */
bool s5_is_clearing(const Program *program, const Instruction *instruction);

/* Whether it calls or reads the `code` port, and so may do anything at all. */
bool s5_runs_code(const Instruction *instruction);

/* Whether its destination is, or may lead to, a node that the watchpoint covers. */
bool s5_may_write(const Program *program, const Instruction *instruction,
                  const Watchpoint *watchpoint);
bool s5_may_read(const Program *program, const Instruction *instruction,
                 const Watchpoint *watchpoint);

/* Fills in `copies`, `reads_code` and `reads_port`. */
void s5_note_effects(const Program *program, Instruction *instruction);

#endif
