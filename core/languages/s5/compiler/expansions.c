/* Constants, print and grow, which do their work in C. docs/notation.md promises these very steps.
 */
#include "languages/s5/compiler/emit.h"

#include <string.h>

static const Address wrapped_c = {.base = AT_C, .wraps = 1};

static Address slot_of_c(Integer index, uint32_t wraps) {
    return s5_with_wraps(s5_slot_of(AT_C_SLOT, index), wraps);
}

static void copy(Emitter *emitter, Address d, Address a) {
    s5_emit_operation(emitter, d, a, OP_INTERSECTION, a);
}

static void empty(Emitter *emitter, Address d) {
    s5_emit_operation(emitter, d, whole_u, OP_DIFFERENCE, whole_u);
}

static void start_with_one(Emitter *emitter) {
    empty(emitter, whole_c);
    copy(emitter, whole_c, wrapped_c);
}

static void append(Emitter *emitter, uint32_t depth) {
    s5_emit_operation(emitter, whole_c, whole_c, OP_UNION, slot_of_c(0, depth + 1));
}

void s5_build_constant(Emitter *emitter, Constant constant) {
    if (!constant.count) {
        empty(emitter, whole_c);
        return;
    }
    const uint32_t *depths = emitter->tree->depths.items + constant.first;
    Listing *listing = &emitter->machine->listing;
    Span whole = emitter->statement->span, span = whole;
    start_with_one(emitter);
    for (size_t i = 1; i < constant.count && !emitter->failed; i++) {
        span.offset = whole.offset + (uint32_t)(span.size * i / constant.count);
        if (constant.count > span.size && !emitter->is_rehearsal)
            listing_advance(listing, listing_fraction(listing, span));
        append(emitter, depths[i]);
    }
    if (depths[0])
        copy(emitter, slot_of_c(0, 0), slot_of_c(0, depths[0]));
}

bool s5_builds_beside_c(const Program *program, const Statement *statement) {
    const Instruction *last = &statement->instruction;
    const Address *other = statement->a_is_constant ? &last->b : &last->a;
    return statement->a_is_constant != statement->b_is_constant && s5_replaces_c(program, last) &&
           other->base == AT_C;
}

/* C becomes {C, ∅, the constant}, and the operands move to those slots. */
static void build_beside_c(Emitter *emitter, Constant constant, Address *of_constant,
                           Address *of_c) {
    of_constant->base = of_c->base = AT_C_SLOT;
    of_constant->index = constant.count ? 2 : 1;
    s5_emit_operation(emitter, whole_c, wrapped_c, OP_UNION, wrapped_c);
    empty(emitter, slot_of_c(1, 0));
    if (constant.count)
        s5_emit_operation(emitter, whole_c, whole_c, OP_UNION, slot_of_c(1, 1));
    for (size_t i = 0; i < constant.count && !emitter->failed; i++)
        s5_emit_operation(emitter, slot_of_c(2, 0), slot_of_c(2, 0), OP_UNION,
                          slot_of_c(1, emitter->tree->depths.items[constant.first + i] + 1));
}

void s5_expand_constant(Emitter *emitter, const Statement *statement, Instruction last) {
    bool is_a = statement->a_is_constant;
    if (s5_builds_beside_c(emitter->program, statement))
        build_beside_c(emitter, statement->range, is_a ? &last.a : &last.b,
                       is_a ? &last.b : &last.a);
    else
        s5_build_constant(emitter, statement->range);
    if (!statement->is_bare || !s5_replaces_c(emitter->program, &last))
        s5_emit(emitter, last);
}

static void write_byte(Emitter *emitter, unsigned byte) {
    static const Address port = {.base = AT_BYTE, .index = SS_UNSET};
    if (!byte) {
        empty(emitter, port);
        return;
    }
    start_with_one(emitter);
    for (int bit = 31 - __builtin_clz(byte); bit--;) {
        append(emitter, 1);
        if (byte >> bit & 1)
            append(emitter, 0);
    }
    copy(emitter, port, whole_c);
}

void s5_expand_text(Emitter *emitter, Range text) {
    Listing *listing = &emitter->machine->listing;
    Span whole = emitter->statement->span, span = whole;
    for (size_t i = 0; i < text.count && !emitter->failed && !emitter->is_rehearsal; i++) {
        span.offset = whole.offset + (uint32_t)(span.size * i / text.count);
        listing_advance(listing, listing_fraction(listing, span));
        write_byte(emitter, (unsigned char)emitter->tree->text.items[text.first + i]);
    }
}

void s5_build_row(Emitter *emitter, Integer count) {
    const char *big =
        count >= BIG_INTEGER ? emitter->program->bigs.items[count - BIG_INTEGER] : NULL;
    size_t size = big ? strlen(big) : 64 - (size_t)__builtin_clzll(count);
    start_with_one(emitter);
    for (size_t i = 1; i < size && !emitter->failed; i++) {
        s5_emit_operation(emitter, whole_c, whole_c, OP_UNION, whole_c);
        if (big ? big[i] == '1' : count >> (size - 1 - i) & 1)
            append(emitter, 0);
    }
}

void s5_expand_grow(Emitter *emitter, Integer slots) {
    s5_build_row(emitter, slots);
    s5_emit_operation(emitter, whole_u, whole_u, OP_UNION, whole_c);
}
