#include "languages/s5/compiler/emit.h"

#include "languages/s5/syntax/effects.h"
#include "languages/s5/syntax/spelling.h"
#include "languages/s5/syntax/tokens.h"

#include <string.h>

void s5_begin_statement(Emitter *emitter, const Statement *statement) {
    emitter->statement = statement;
    emitter->first = RETURN;
    emitter->starts = emitter->is_silent = true;
    emitter->is_compiled = statement->kind >= S_DO;
}

void s5_emit_comment(Emitter *emitter, Span words, bool is_directive) {
    Listing *listing = &emitter->machine->listing;
    if (emitter->is_rehearsal || emitter->failed)
        return;
    emitter->failed = !listing_add_comment(listing, words);
    if (!emitter->failed)
        LIST_LAST(listing->comments).directive |= is_directive;
}

void s5_emit_caution(Emitter *emitter, CautionKind kind, Span place, uint64_t amount) {
    Caution caution = {.kind = kind, .place = place, .amount = amount};
    if (!emitter->is_rehearsal && !emitter->failed)
        emitter->failed =
            !LIST_PUSH(&emitter->machine->memory, emitter->program->cautions, caution);
}

static bool check_spelling(Emitter *emitter, const Instruction *instruction) {
    Machine *machine = emitter->machine;
    bool call = instruction->op == OP_CALL;
    const char *part = call ? "condition" : "first operand";
    if (MAX(instruction->a.wraps, MAX(instruction->b.wraps, instruction->d.wraps)) > MAX_WRAPS) {
        machine_limit(machine, "nesting of wraps", MAX_WRAPS);
        machine_blame(machine, emitter->statement->span);
        return false;
    }
    if (call ? !s5_swallows(&instruction->b, &instruction->a)
             : !s5_swallows(&instruction->a, &instruction->b))
        return true;
    machine_error_at(machine, emitter->statement->span,
                     "S₅ cannot spell this: the number that ends the %s would swallow the \"sets\" "
                     "that begins the port",
                     part);
    problem_hint(&machine->problem,
                 "C ends in no number: put the %s in C first, and write C in its place", part);
    return false;
}

static bool locate_address(Emitter *emitter, Address *address) {
    Program *program = emitter->program;
    Span span = emitter->statement->span;
    if (address->base == AT_NOTHING)
        return true;
    if (address->has_suffix) {
        AddressDetail detail = s5_detail(program, address);
        detail.span = span;
        return s5_add_detail(emitter->machine, program, address, detail);
    }
    address->detail = emitter->detail;
    Span shared = s5_detail(program, address).span;
    if (memcmp(&shared, &span, sizeof span) != 0 &&
        !s5_add_detail(emitter->machine, program, address, (AddressDetail){.span = span}))
        return false;
    emitter->detail = address->detail;
    return true;
}

/* Fills in all that the parser would have, had the instruction been written as tokens. */
static bool complete(Emitter *emitter, Instruction *instruction) {
    if (!check_spelling(emitter, instruction))
        return false;
    s5_note_effects(emitter->program, instruction);
    instruction->extended =
        instruction->op <= OP_DIFFERENCE && s5_swallows(&instruction->b, &instruction->d);
    return locate_address(emitter, &instruction->a) && locate_address(emitter, &instruction->b) &&
           locate_address(emitter, &instruction->d);
}

static void map_to_source(Emitter *emitter, const Instruction *instruction) {
    const Statement *statement = emitter->statement;
    Entry *entry = &LIST_LAST(emitter->machine->listing.entries);
    bool is_first = emitter->first == RETURN;
    emitter->first = is_first ? s5_here(emitter) - 1 : emitter->first;
    listing_join_statement(&emitter->machine->listing, emitter->first, statement->routine,
                           statement->depth);
    entry->moves_locals = emitter->moves_locals;
    entry->origin = emitter->is_compiled          ? FROM_COMPILER
                    : statement->kind == S_TOKENS ? AS_WRITTEN
                                                  : FROM_NOTATION;
    entry->starts = emitter->starts && (instruction->op < OP_DEFINE || !emitter->is_compiled);
    emitter->starts &= !entry->starts;
    if (is_first && statement->remark.offset)
        s5_emit_comment(emitter, statement->remark, statement->is_directive);
}

/* `tokens` is NULL unless it was written as those. */
static void emit(Emitter *emitter, Instruction instruction, const Range *tokens) {
    Machine *machine = emitter->machine;
    emitter->last = instruction;
    emitter->is_silent = false;
    if (emitter->is_rehearsal || emitter->failed)
        return;
    emitter->failed = (!tokens && !complete(emitter, &instruction)) ||
                      !s5_link(machine, emitter->program, &emitter->linker, instruction,
                               emitter->statement->span) ||
                      (tokens && !s5_add_wording(&machine->memory, emitter->program, tokens->first,
                                                 tokens->first + tokens->count));
    if (!emitter->failed)
        map_to_source(emitter, &instruction);
}

void s5_emit(Emitter *emitter, Instruction instruction) {
    emit(emitter, instruction, NULL);
}

void s5_emit_authored(Emitter *emitter, Instruction instruction) {
    const Statement *statement = emitter->statement;
    emit(emitter, instruction, statement->kind == S_TOKENS ? &statement->range : NULL);
}

void s5_emit_operation(Emitter *emitter, Address d, Address a, Op op, Address b) {
    s5_emit(emitter, (Instruction){.op = (uint8_t)op, .a = a, .b = b, .d = d});
}
