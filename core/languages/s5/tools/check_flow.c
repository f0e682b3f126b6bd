/* Mistakes that show by following the instructions in order. */
#include "languages/s5/tools/tools.h"

/* ---- The start of the run, for as long as the lengths of U and C are certain ---- */

#define UNKNOWN UINT64_MAX

typedef struct {
    uint64_t of_u, of_c;
    bool c_defined;
} Lengths;

static uint64_t length_of(const Program *program, Lengths lengths, const Address *address) {
    if (s5_hops(program, address, address->wraps))
        return UNKNOWN;
    if (address->wraps)
        return 1;
    if (address->base == AT_U)
        return lengths.of_u;
    return address->base == AT_C ? lengths.of_c : UNKNOWN;
}

static uint64_t length_of_result(const Program *program, Lengths lengths,
                                 const Instruction *instruction) {
    uint64_t a = length_of(program, lengths, &instruction->a);
    uint64_t b = length_of(program, lengths, &instruction->b);
    if (instruction->op == OP_UNION)
        return a < BIG_INTEGER && b < BIG_INTEGER ? a + b : UNKNOWN;
    return instruction->copies ? a : UNKNOWN;
}

static void follow(const Program *program, const Instruction *instruction, Lengths *lengths) {
    uint64_t result = length_of_result(program, *lengths, instruction);
    if (s5_replaces_c(program, instruction) || instruction->op == OP_SELECT)
        *lengths = (Lengths){lengths->of_u, result, true};
    else if (instruction->d.base == AT_U && s5_is_direct(program, &instruction->d))
        lengths->of_u = result;
}

static bool warn_of_slot(const Listing *listing, const Program *program, const Address *address,
                         uint64_t length, const ss_sink *sink) {
    if (address->base != AT_U_SLOT || address->index < length)
        return false;
    problem_warn(sink, listing, s5_detail(program, address).span,
                 "nothing grows by assignment: U = U | U doubles U, and in a .s5a file "
                 "\"grow 7\" adds seven slots",
                 "this slot is past the end of U, which has only %s element%s at this point",
                 ss_grouped(length).digits, plural(length));
    return true;
}

void s5_check_start(const Listing *listing, const Program *program, const ss_sink *sink) {
    Lengths lengths = {1, UNKNOWN, false};
    for (uint32_t at = listing_own_instructions(listing) ? 0 : RETURN;
         at != RETURN && lengths.of_u != UNKNOWN; at = program->instructions.items[at].next) {
        Instruction certain = program->instructions.items[at];
        /* A skipped call does not look at its target. */
        if (certain.op == OP_CALL && certain.b.base != AT_NOTHING)
            certain.a = (Address){.base = AT_U};
        if (!lengths.c_defined && s5_reads_c(program, &certain) && !s5_runs_code(&certain)) {
            problem_warn(sink, listing, listing_location(listing, at)->span,
                         "give it a value first; C = U - U makes it ∅",
                         "C is still undefined at this point");
            return;
        }
        if (warn_of_slot(listing, program, &certain.a, lengths.of_u, sink) ||
            warn_of_slot(listing, program, &certain.b, lengths.of_u, sink) ||
            s5_runs_code(&certain) ||
            warn_of_slot(listing, program, &certain.d, lengths.of_u, sink))
            return;
        follow(program, &certain, &lengths);
    }
}

/* ---- C after a call to a subroutine that built a constant there ---- */

/* Where a subroutine is kept, as a key; 0 if that is not plain from the text. */
static uint64_t location_of(const Program *program, const Address *address) {
    if (!s5_is_direct(program, address))
        return 0;
    if (address->base == AT_U_SLOT)
        return address->index + 2;
    return address->base == AT_NOTHING || address->base == AT_C;
}

static bool leaves_scratch(const Listing *listing, const Program *program, size_t head) {
    bool scratch = false;
    for (uint32_t at = s5_body_start(program, head); at != RETURN;) {
        const Instruction *instruction = &program->instructions.items[at];
        if (s5_is_in_c(&instruction->d))
            scratch = false;
        else if (listing_continues(listing, at))
            scratch = true;
        at = instruction->next;
    }
    return scratch;
}

static bool find_spoilers(const Listing *listing, const Program *program, size_t count,
                          Table *spoilers) {
    for (size_t i = 0; i < count; i++) {
        const Instruction *head = &program->instructions.items[i];
        uint64_t location = head->op == OP_DEFINE ? location_of(program, &head->d) : 0;
        if (!location)
            continue;
        const uint64_t *earlier = table_find(spoilers, location);
        bool spoils = (!earlier || *earlier) && leaves_scratch(listing, program, i);
        if (!table_put(listing->memory, spoilers, location, spoils))
            return false;
    }
    return true;
}

void s5_check_scratch(const Listing *listing, const Program *program, const ss_sink *sink) {
    Table spoilers = {0};
    size_t count = listing_own_instructions(listing);
    size_t calls[2] = {SS_NONE, SS_NONE}; /* in the main program and in a body */
    bool found = find_spoilers(listing, program, count, &spoilers);
    for (size_t i = 0; found && i < count; i++) {
        const Instruction *instruction = &program->instructions.items[i];
        size_t *call = &calls[instruction->owner != RETURN];
        bool reads = s5_reads_c(program, instruction) && !listing_in_runtime(listing, i);
        if (*call != SS_NONE && reads)
            problem_warn(sink, listing, listing_location(listing, i)->span,
                         "constants, print and grow do their work in C; keep your value in a "
                         "slot of U",
                         "this reads C, which the subroutine called at %s overwrites",
                         listing_where(listing, *call).string);
        if (reads || s5_replaces_c(program, instruction) || s5_runs_code(instruction))
            *call = SS_NONE;
        uint64_t location = instruction->op == OP_CALL ? location_of(program, &instruction->a) : 0;
        const uint64_t *spoils = location ? table_find(&spoilers, location) : NULL;
        if (spoils && *spoils)
            *call = i;
        if (instruction->op == OP_END)
            calls[true] = SS_NONE;
    }
    table_free(listing->memory, &spoilers);
}
