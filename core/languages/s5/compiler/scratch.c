/* Finding where C is read after a statement has used it to work in. */
#include "languages/s5/compiler/compile.h"

#include "languages/s5/compiler/emit.h"

typedef struct {
    Span spoiler;    /* the statement whose leftovers are in C; else empty */
    bool is_certain; /* and nothing has come between that once hid it from this check */
} Scratch;

typedef enum { KEEPS, FILLS, MAY_FILL, SPOILS } Effect;

static bool reads_c(const Program *program, const Statement *statement) {
    if (statement->kind == S_CONSTANT)
        return s5_builds_beside_c(program, statement);
    return (statement->kind == S_TOKENS || statement->kind == S_INSTRUCTION) &&
           s5_reads_c(program, &statement->instruction);
}

static bool stores_in_c(const Tree *tree, const Statement *statement) {
    if (!statement->range.count)
        return false;
    const Term *last = &tree->terms.items[statement->range.first + statement->range.count - 1];
    return last->op == N_WRITE && tree->addresses.items[last->subject].base == AT_C;
}

static Effect effect_of(const Program *program, const Tree *tree, const Statement *statement) {
    const Instruction *instruction = &statement->instruction;
    switch (statement->kind) {
    case S_COMMENT:
    case S_NEW_FILE:
    case S_PROC:
        return KEEPS;
    case S_TOKENS:
    case S_INSTRUCTION:
        if (instruction->op == OP_CALL && instruction->b.base != AT_NOTHING)
            return MAY_FILL;
        return s5_replaces_c(program, instruction) || s5_runs_code(instruction) ? FILLS : KEEPS;
    case S_CONSTANT:
        return s5_replaces_c(program, instruction) || s5_runs_code(instruction) ? FILLS : SPOILS;
    case S_TEXT:
        /* Byte 0 is written with no constant. */
        for (size_t i = 0; i < statement->range.count; i++)
            if (tree->text.items[statement->range.first + i])
                return SPOILS;
        return KEEPS;
    default:
        return statement->kind == S_DO && stores_in_c(tree, statement) ? FILLS : SPOILS;
    }
}

/* :save puts this comment before typed lines that would otherwise be refused. */
static bool is_seam(const Listing *listing, const Statement *statement) {
    static const char seam[] = "typed at the live prompt:";
    Slice words = statement->kind == S_COMMENT ? slice_trim(listing_text(listing, statement->span))
                                               : (Slice){0};
    return statement->kind == S_NEW_FILE || statement->kind == S_TOKENS || slice_is(words, seam);
}

static bool complain(Machine *machine, Program *program, const Statement *statement,
                     Scratch scratch) {
    Caution caution = {.kind = CAUTION_SCRATCH, .place = statement->span, .cause = scratch.spoiler};
    if (!scratch.is_certain)
        return LIST_PUSH(&machine->memory, program->cautions, caution);
    s5_describe_caution(&machine->listing, &caution, &machine->problem);
    machine->problem.status = SS_ERROR;
    return machine_recover(machine);
}

bool s5_check_scratch_use(Machine *machine, Program *program, const Tree *tree) {
    Scratch in_main = {0}, in_body = {0};
    for (size_t i = 0; i < tree->statements.count; i++) {
        const Statement *statement = &tree->statements.items[i];
        bool opens = statement->kind == S_PROC || s5_is_op(statement, OP_DEFINE);
        Scratch *scratch = statement->routine && !opens ? &in_body : &in_main;
        if (is_seam(&machine->listing, statement))
            in_main.is_certain = in_body.is_certain = false;
        bool misreads = scratch->spoiler.size && reads_c(program, statement);
        if (misreads && !complain(machine, program, statement, *scratch))
            return false;
        Effect effect = misreads ? FILLS : effect_of(program, tree, statement);
        if (effect == FILLS || effect == SPOILS)
            *scratch = (Scratch){effect == SPOILS ? statement->span : (Span){0}, true};
        scratch->is_certain &= effect != MAY_FILL;
        if (opens)
            in_body = (Scratch){statement->kind == S_PROC ? statement->span : (Span){0}, true};
    }
    return true;
}
