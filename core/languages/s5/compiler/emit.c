#include "languages/s5/compiler/emit.h"

#include "languages/s5/syntax/tokens.h"

#include <string.h>

static bool is_adding(const Emitter *emitter) {
    return !emitter->is_rehearsal && !emitter->failed;
}

void s5_begin_statement(Emitter *emitter, const Statement *statement) {
    emitter->statement = statement;
    emitter->first = RETURN;
    emitter->starts = emitter->is_silent = true;
    emitter->is_compiled = statement->kind >= S_DO;
}

void s5_emit_comment(Emitter *emitter, Span words, bool is_directive) {
    Listing *listing = &emitter->machine->listing;
    if (!is_adding(emitter))
        return;
    emitter->failed = !listing_add_comment(listing, words);
    if (!emitter->failed)
        LIST_LAST(listing->comments).directive |= is_directive;
}

void s5_emit_caution(Emitter *emitter, CautionKind kind, Span place, uint64_t amount) {
    Caution caution = {.kind = kind, .place = place, .amount = amount};
    if (is_adding(emitter))
        emitter->failed =
            !LIST_PUSH(&emitter->machine->memory, emitter->program->cautions, caution);
}

bool s5_check_spelling(Machine *machine, const Instruction *instruction, Span span) {
    bool call = instruction->op == OP_CALL;
    const char *part = call ? "condition" : "first operand";
    if (MAX(instruction->a.wraps, MAX(instruction->b.wraps, instruction->d.wraps)) > MAX_WRAPS)
        return machine_limit_at(machine, span, "nesting of wraps", MAX_WRAPS);
    if (call ? !s5_swallows(&instruction->b, &instruction->a)
             : !s5_swallows(&instruction->a, &instruction->b))
        return true;
    machine_error_at(machine, span,
                     "S₅ cannot spell this: the number that ends the %s would swallow the \"sets\" "
                     "that begins the port",
                     part);
    return machine_hint(
        machine, "C ends in no number: put the %s in C first, and write C in its place", part);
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
    if (!s5_check_spelling(emitter->machine, instruction, emitter->statement->span))
        return false;
    s5_note_effects(emitter->program, instruction);
    instruction->extended =
        instruction->op <= OP_DIFFERENCE && s5_swallows(&instruction->b, &instruction->d);
    return locate_address(emitter, &instruction->a) && locate_address(emitter, &instruction->b) &&
           locate_address(emitter, &instruction->d);
}

static MapKind kind_in_map(const Emitter *emitter) {
    const Statement *statement = emitter->statement;
    const Listing *listing = &emitter->machine->listing;
    Range terms = s5_terms_of(statement);
    if (listing->runtime && statement->span.source == listing->runtime)
        return MAP_RUNTIME;
    if (statement->kind == S_ELSE || statement->kind == S_END || statement->kind == S_PROC)
        return MAP_JOINT;
    if (terms.count && emitter->tree->terms.items[terms.first].op == N_ZERO)
        return MAP_DECLARATION;
    return MAP_ACTION;
}

static void mention(Emitter *emitter, uint64_t variable) {
    Machine *machine = emitter->machine;
    if (!emitter->tree->variables.items[variable].is_hidden)
        emitter->failed |=
            !map_mention(&machine->memory, &machine->listing.map, (uint32_t)variable);
}

static void mention_address(Emitter *emitter, const Address *address) {
    if (address->is_variable)
        mention(emitter, address->index);
}

/* What is assigned to comes first, as it does in the text. */
static void mention_variables(Emitter *emitter) {
    const Instruction *own = &emitter->statement->instruction;
    Range range = s5_terms_of(emitter->statement);
    const Term *terms = emitter->tree->terms.items;
    mention_address(emitter, &own->d);
    mention_address(emitter, &own->a);
    mention_address(emitter, &own->b);
    if (range.count && terms[range.first + range.count - 1].op == N_STORE)
        mention(emitter, terms[range.first + range.count - 1].subject);
    for (size_t i = range.first; i < range.first + range.count; i++) {
        if (terms[i].op == N_VARIABLE)
            mention(emitter, terms[i].subject);
        else if (terms[i].op == N_READ || terms[i].op == N_WRITE)
            mention_address(emitter, &emitter->tree->addresses.items[terms[i].subject]);
    }
}

static bool add_to_map(Emitter *emitter) {
    SourceMap *map = &emitter->machine->listing.map;
    MapStatement record = {.first = emitter->first,
                           .test = UNMAPPED,
                           .target = UNMAPPED,
                           .routine = emitter->statement->routine,
                           .unkept = emitter->statement->unkept,
                           .first_mention = (uint32_t)map->mentions.count,
                           .kind = (uint8_t)kind_in_map(emitter),
                           .counts = emitter->statement->kind == S_FOR,
                           .origin = FROM_NOTATION};
    if (emitter->is_compiled)
        record.origin = FROM_COMPILER;
    else if (emitter->statement->kind == S_TOKENS)
        record.origin = AS_WRITTEN;
    if (record.kind == MAP_RUNTIME)
        record.routine = 0;
    emitter->failed = !LIST_PUSH(&emitter->machine->memory, map->statements, record);
    if (!emitter->failed && record.kind != MAP_RUNTIME)
        mention_variables(emitter);
    return !emitter->failed;
}

void s5_map_part(Emitter *emitter, PartKind kind, size_t subject) {
    Listing *listing = &emitter->machine->listing;
    emitter->last_part = kind;
    if (is_adding(emitter))
        emitter->failed =
            !map_add_part(listing->memory, &listing->map, s5_here(emitter) - 1, kind, subject);
}

void s5_map_test(Emitter *emitter) {
    if (!is_adding(emitter))
        return;
    MapStatement *record = &LIST_LAST(emitter->machine->listing.map.statements);
    record->kind = MAP_TEST;
    record->test = s5_here(emitter) - 1;
}

void s5_map_result(Emitter *emitter, MapResult result) {
    Machine *machine = emitter->machine;
    result.instruction = s5_here(emitter);
    if (is_adding(emitter))
        emitter->failed = !LIST_PUSH(&machine->memory, machine->listing.map.results, result);
}

void s5_map_unsaved_call(Emitter *emitter) {
    if (!is_adding(emitter) || !emitter->tree->routines.items[emitter->statement->routine].is_proc)
        return;
    MapStatement *record = &LIST_LAST(emitter->machine->listing.map.statements);
    if (!record->unsaved_call)
        record->unsaved_call = s5_here(emitter) - 1;
}

static void map_to_source(Emitter *emitter, const Instruction *instruction) {
    const Statement *statement = emitter->statement;
    Listing *listing = &emitter->machine->listing;
    Entry *entry = &LIST_LAST(listing->entries);
    bool is_first = emitter->first == RETURN;
    if (is_first) {
        emitter->first = s5_here(emitter) - 1;
        if (!add_to_map(emitter))
            return;
    }
    listing_join_statement(listing, statement->depth);
    /* The body that a test calls is among those that its statement goes on to define. */
    MapStatement *record = &LIST_LAST(listing->map.statements);
    if (instruction->op == OP_DEFINE && record->test != UNMAPPED &&
        instruction->d.index == emitter->program->instructions.items[record->test].a.index)
        record->target = s5_here(emitter);
    entry->locals = emitter->locals & 3U;
    entry->starts = emitter->starts && (instruction->op < OP_DEFINE || !emitter->is_compiled);
    emitter->starts &= !entry->starts;
    if (is_first && statement->remark.offset)
        s5_emit_comment(emitter, statement->remark, statement->is_directive);
}

/* `tokens` is NULL unless it was written as those. */
static void emit(Emitter *emitter, Instruction instruction, const Range *tokens) {
    Machine *machine = emitter->machine;
    emitter->last_op = (Op)instruction.op;
    emitter->last_part = PART_PLAIN;
    emitter->is_silent = false;
    if (!is_adding(emitter))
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
