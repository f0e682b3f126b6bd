/*
 * Adding instructions to the program, each with its place in the source map.
 *
 * A failure is remembered, and makes all later calls do nothing, so callers need not check each.
 */
#ifndef S5_COMPILER_EMIT_H
#define S5_COMPILER_EMIT_H

#include "languages/s5/notation/tree.h"
#include "languages/s5/syntax/parser.h"

typedef struct {
    Machine *machine;
    Program *program;
    const Tree *tree;
    Linker linker;
    bool is_rehearsal; /* nothing is added: it is only to find which slots are needed */
    bool failed;

    /* The statement being emitted. */
    const Statement *statement;
    uint32_t first; /* its first instruction, or RETURN */
    bool starts;    /* the next that is not a definition is where it begins to run */
    bool is_silent; /* it has no instructions yet */
    bool is_compiled;
    LocalsState locals;
    uint32_t detail; /* the latest that addresses with no suffix share, or 0 */
    Op last_op;
    PartKind last_part;
} Emitter;

static const Address whole_u = {.base = AT_U}, whole_c = {.base = AT_C};

static inline Address s5_slot_of(Base base, Integer index) {
    return (Address){.base = (uint8_t)base, .index = index};
}

static inline Address s5_wrapped(Address address) {
    return s5_with_wraps(address, address.wraps + 1U);
}

/* Fails if S₅ has no words for the instruction. */
bool s5_check_spelling(Machine *machine, const Instruction *instruction, Span span);

void s5_begin_statement(Emitter *emitter, const Statement *statement);
void s5_emit(Emitter *emitter, Instruction instruction);

/* The statement's own instruction, which keeps its tokens if it has any. */
void s5_emit_authored(Emitter *emitter, Instruction instruction);

void s5_emit_operation(Emitter *emitter, Address d, Address a, Op op, Address b);
void s5_emit_comment(Emitter *emitter, Span words, bool is_directive);
void s5_emit_caution(Emitter *emitter, CautionKind kind, Span place, uint64_t amount);

/* Tells the source map what part the instruction just emitted plays. */
void s5_map_part(Emitter *emitter, PartKind kind, size_t subject);

/* Says that the call just emitted is its statement's test. */
void s5_map_test(Emitter *emitter);

/* Tells the source map where the next instruction's result really comes from. */
void s5_map_result(Emitter *emitter, MapResult result);

/* Says that the call just emitted may come back to its routine, and saves nothing. */
void s5_map_unsaved_call(Emitter *emitter);

/* The number that the next instruction will have. */
static inline uint32_t s5_here(const Emitter *emitter) {
    return (uint32_t)emitter->program->instructions.count;
}

/* ---- In expansions.c ---- */

/* These two leave their set in C. A row is `count` ∅, and at least one. */
void s5_build_constant(Emitter *emitter, Constant constant);
void s5_build_row(Emitter *emitter, Integer count);

/* `last` is the statement's instruction, with its variables given their slots. */
void s5_expand_constant(Emitter *emitter, const Statement *statement, Instruction last);
void s5_expand_text(Emitter *emitter, Range text);
void s5_expand_grow(Emitter *emitter, Integer slots);

/* Whether it is like "C = C | 1", and so keeps what C held while it builds the constant. */
bool s5_builds_beside_c(const Program *program, const Statement *statement);

#endif
