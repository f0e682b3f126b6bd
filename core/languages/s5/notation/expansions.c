#include "languages/s5/notation/expansions.h"

#include "languages/s5/notation/complaints.h"
#include "languages/s5/notation/emit.h"
#include "languages/s5/notation/literals.h"
#include "languages/s5/syntax/effects.h"

#include <string.h>

static const Address whole_u = {.base = AT_U};
static const Address whole_c = {.base = AT_C};
static const Address wrapped_c = {.base = AT_C, .wraps = 1};

static Address slot_of_c(Integer index, uint32_t wraps) {
    return (Address){.base = AT_C_SLOT, .index = index, .wraps = wraps};
}

static bool operate(Reader *reader, Address d, Address a, Op op, Address b) {
    return s5_emit(reader, &(Instruction){.op = (uint8_t)op, .a = a, .b = b, .d = d});
}

static bool copy(Reader *reader, Address d, Address a) {
    return operate(reader, d, a, OP_INTERSECTION, a);
}

static bool empty(Reader *reader, Address d) {
    return operate(reader, d, whole_u, OP_DIFFERENCE, whole_u);
}

static bool start_with_one(Reader *reader) {
    return empty(reader, whole_c) && copy(reader, whole_c, wrapped_c);
}

static bool append(Reader *reader, uint32_t depth) {
    return operate(reader, whole_c, whole_c, OP_UNION, slot_of_c(0, depth + 1));
}

static bool build(Reader *reader, Constant constant) {
    if (!constant.count)
        return empty(reader, whole_c);
    const uint32_t *depths = reader->depths.items + constant.first;
    bool built = start_with_one(reader);
    Listing *listing = &reader->machine->listing;
    Span span = reader->statement;
    for (size_t i = 1; built && i < constant.count; i++) {
        span.offset = reader->statement.offset + (uint32_t)(span.size * i / constant.count);
        if (constant.count > span.size)
            listing_advance(listing, READING_SHARE * listing_fraction(listing, span));
        built = append(reader, depths[i]);
    }
    return built && (!depths[0] || copy(reader, slot_of_c(0, 0), slot_of_c(0, depths[0])));
}

/* For "C = C | 1": C becomes {C, ∅, the constant}, and the operands move to those slots. */
static bool build_beside_c(Reader *reader, Constant constant, Address *of_constant, Address *of_c) {
    of_constant->base = of_c->base = AT_C_SLOT;
    of_constant->index = constant.count ? 2 : 1;
    bool built = operate(reader, whole_c, wrapped_c, OP_UNION, wrapped_c) &&
                 empty(reader, slot_of_c(1, 0)) &&
                 (!constant.count || operate(reader, whole_c, whole_c, OP_UNION, slot_of_c(1, 1)));
    for (size_t i = 0; built && i < constant.count; i++)
        built = operate(reader, slot_of_c(2, 0), slot_of_c(2, 0), OP_UNION,
                        slot_of_c(1, reader->depths.items[constant.first + i] + 1));
    return built;
}

static void spoil_c(Reader *reader, bool spoiled) {
    reader->spoiled[reader->in_body] = spoiled ? reader->statement : (Span){0};
}

static bool allow_reading_c(Reader *reader) {
    Machine *machine = reader->machine;
    Span spoiler = reader->spoiled[reader->in_body];
    if (!spoiler.size)
        return true;
    machine_error_at(machine, reader->statement, "this reads C, which \"%s\" has overwritten",
                     quoted(listing_text(&machine->listing, spoiler)).string);
    problem_hint(&machine->problem,
                 "constants, print and grow do their work in C; keep your value in a slot of U");
    return false;
}

bool s5_emit_plain(Reader *reader, const Instruction *instruction) {
    if (s5_reads_c(&reader->draft, instruction) && !allow_reading_c(reader))
        return false;
    if (s5_replaces_c(&reader->draft, instruction) || s5_runs_code(instruction) ||
        instruction->op == OP_END)
        spoil_c(reader, false);
    return s5_emit(reader, instruction);
}

static bool same_constant(const Reader *reader, Constant a, Constant b) {
    const uint32_t *depths = reader->depths.items;
    return a.count == b.count &&
           (!a.count || memcmp(depths + a.first, depths + b.first, a.count * sizeof *depths) == 0);
}

/* Whether C is free to hold the constant until the operation is done. */
static bool allow_constant(Reader *reader, const Instruction *instruction, const Operand *constant,
                           const Operand *other) {
    if (other->is_constant && !same_constant(reader, constant->constant, other->constant))
        return s5_refuse(reader, other->span,
                         "a statement can have only one constant, as it is built in C",
                         "put one of them in a slot first");
    if ((other->is_constant || !s5_is_in_c(&other->address)) &&
        (!s5_is_in_c(&instruction->d) || s5_replaces_c(&reader->draft, instruction)))
        return true;
    return s5_refuse(reader, constant->span,
                     "this constant would be built in C, which the statement also uses",
                     "put the constant in a slot of U beforehand; for ∅, any empty slot will do");
}

/* `last` is the operation with C for the constant. A `bare` constant is only to be copied. */
static bool expand_constant(Reader *reader, Instruction last, const Operand *a, const Operand *b,
                            bool bare) {
    const Operand *constant = a->is_constant ? a : b;
    const Operand *other = a->is_constant ? b : a;
    bool into_c = s5_replaces_c(&reader->draft, &last);
    if (into_c && !other->is_constant && other->address.base == AT_C)
        return allow_reading_c(reader) &&
               build_beside_c(reader, constant->constant, constant == a ? &last.a : &last.b,
                              constant == a ? &last.b : &last.a) &&
               s5_emit(reader, &last);
    spoil_c(reader, !into_c && !s5_runs_code(&last));
    return allow_constant(reader, &last, constant, other) && build(reader, constant->constant) &&
           ((bare && into_c) || s5_emit(reader, &last));
}

bool s5_expand_assignment(Reader *reader, Op op, const Operand *d, const Operand *a,
                          const Operand *b) {
    bool bare = !b && a->is_constant && !a->address.wraps && !a->address.suffix_count;
    b = b ? b : a;
    Instruction last = {.op = (uint8_t)op, .a = a->address, .b = b->address, .d = d->address};
    if (bare && !a->constant.count)
        last = (Instruction){.op = OP_DIFFERENCE, .a = whole_u, .b = whole_u, .d = d->address};
    if ((bare && !a->constant.count) || (!a->is_constant && !b->is_constant))
        return s5_emit_plain(reader, &last);
    return expand_constant(reader, last, a, b, bare);
}

bool s5_expand_print(Reader *reader) {
    Operand port = {.address = {.base = AT_BYTE, .index = SS_UNSET}};
    Operand character = {.address = whole_c, .is_constant = true};
    mpz_t number;
    mpz_init(number);
    bool done = true;
    for (size_t i = 0; done && i < reader->bytes.count; i++) {
        reader->depths.count = 0;
        mpz_set_ui(number, (unsigned char)reader->bytes.items[i]);
        done = s5_constant_of(reader, number, &character.constant) &&
               s5_expand_assignment(reader, OP_INTERSECTION, &port, &character, NULL);
    }
    mpz_clear(number);
    return done;
}

bool s5_expand_grow(Reader *reader, const mpz_t slots) {
    if (!mpz_sgn(slots))
        return true;
    bool done = start_with_one(reader);
    for (size_t bit = mpz_sizeinbase(slots, 2) - 1; done && bit--;)
        done = operate(reader, whole_c, whole_c, OP_UNION, whole_c) &&
               (!mpz_tstbit(slots, bit) || append(reader, 0));
    spoil_c(reader, true);
    return done && operate(reader, whole_u, whole_u, OP_UNION, whole_c);
}
