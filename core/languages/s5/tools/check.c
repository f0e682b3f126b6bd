/* The traps of the language. */
#include "languages/s5/tools/tools.h"

#include "languages/s5/syntax/tokens.h"

#include <string.h>

typedef struct {
    const S5 *s5;
    const Listing *listing;
    const Program *program;
    const ss_sink *sink;
    bool written[DESCRIPTORS]; /* anywhere in the program */
    bool warned[DESCRIPTORS];
} Checker;

static Span place_of(const Checker *checker, const Address *address) {
    return s5_detail(checker->program, address).span;
}

/* The notation says which port it means, so only tokens can fall into this. */
static void check_swallowing(const Checker *checker, size_t index) {
    const Instruction *instruction = &checker->program->instructions.items[index];
    const Wording *wording = s5_wording_of(checker->program, index);
    bool call = instruction->op == OP_CALL;
    const Address *before = call ? &instruction->b : &instruction->a;
    const Address *port = call ? &instruction->a : &instruction->b;
    if (!wording || before->base == AT_NOTHING || port->wraps || port->base != AT_INT)
        return;
    const Token *tokens = checker->program->tokens.items;
    size_t opening = call ? 3 : 2;
    const Token *last = &tokens[s5_address_end(checker->program, before, tokens,
                                               wording->first + opening, wording->end) -
                                1];
    bool digit = last->role == ROLE_INDEX || last->role == ROLE_SUFFIX || last->role == ROLE_PORT;
    if (digit && last->code == T_sets)
        problem_warn(checker->sink, checker->listing, last->span,
                     "for byte or code, put the address before it in C first; if int is meant, "
                     "end the number with \"set\" to say so (2 is also \"set set\")",
                     "this \"sets\" doubles the number before it, so the port that follows is "
                     "int, not byte or code");
}

static void check_destination(const Checker *checker, const Address *d) {
    if (d->wraps && !s5_hops(checker->program, d, d->wraps))
        problem_warn(checker->sink, checker->listing, place_of(checker, d),
                     "write to the address inside it; to store a wrapped set, wrap the operand",
                     "a wrap cannot be written to, so this instruction fails if it runs");
}

static bool has_descriptor(const Address *address) {
    return s5_is_port(address) && address->has_suffix;
}

static void check_descriptor(Checker *checker, const Address *port, bool reads) {
    if (!has_descriptor(port))
        return;
    if (port->index >= DESCRIPTORS) {
        problem_warn(checker->sink, checker->listing, place_of(checker, port),
                     "the descriptors are 0, 1 and 2; a port's suffix is not a dispatch depth",
                     "there is no such descriptor, so this %s",
                     reads ? "read gives ∅" : "write is lost");
    } else if (reads && checker->written[port->index] && !checker->warned[port->index] &&
               !checker->s5->world.descriptors[port->index].size) {
        checker->warned[port->index] = true;
        problem_warn(checker->sink, checker->listing, place_of(checker, port),
                     "add the comment \"-- buffer: 64\", or run with a buffers option of 64",
                     "descriptor %d has no buffer, so what is written to it cannot be read back",
                     (int)port->index);
    }
}

static void check_instruction(Checker *checker, size_t index) {
    const Instruction *instruction = &checker->program->instructions.items[index];
    check_swallowing(checker, index);
    check_descriptor(checker, &instruction->a, true);
    check_descriptor(checker, &instruction->b, true);
    check_descriptor(checker, &instruction->d, instruction->d.wraps > 0);
    check_destination(checker, &instruction->d);
    s5_check_portable(checker->listing, checker->program, index, checker->sink);
}

/* Prose may begin with "name:" too, so a comment must look like an attempt to earn a warning. */
static void check_directive(const Checker *checker, const Comment *comment) {
    const Listing *listing = checker->listing;
    const char *hint = NULL;
    Span value;
    if (listing_directive(listing, comment->span, "name", &value) &&
        memchr(listing_text(listing, value).at, '[', value.size))
        hint = "write \"name: counter = U[4]\" and no more; the notation's own words are not names";
    else if (listing_directive(listing, comment->span, "buffer", &value) && value.size &&
             strchr("-0123456789", *listing_text(listing, value).at))
        hint = "write \"buffer: 64\", a plain number of bytes, and no more";
    if (hint && !comment->directive)
        problem_warn(checker->sink, listing, comment->span, hint,
                     "this is not understood, and so is only a comment");
}

void s5_check(Machine *machine, const ss_sink *sink) {
    const Program *program = &((const S5 *)machine->state)->program;
    const Listing *listing = &machine->listing;
    Checker checker = {.s5 = machine->state, .listing = listing, .program = program, .sink = sink};
    size_t count = listing_own_instructions(listing);
    for (size_t source = 0; source < listing->files; source++)
        s5_check_file(listing, source, sink);
    for (size_t i = 0; i < listing->comments.count; i++)
        check_directive(&checker, &listing->comments.items[i]);
    for (size_t i = 0; i < count; i++) {
        const Address *d = &program->instructions.items[i].d;
        if (has_descriptor(d) && !d->wraps && d->index < DESCRIPTORS)
            checker.written[d->index] = true;
    }
    for (size_t i = 0; i < count; i++)
        check_instruction(&checker, i);
    s5_check_start(listing, program, sink);
    s5_check_scratch(listing, program, sink);
    /* The load has told of the first of these two kinds. */
    unsigned untold = 1U << CAUTION_SCRATCH | 1U << CAUTION_OLD_BECOMES;
    for (size_t i = 0; i < program->cautions.count; i++) {
        unsigned kind = 1U << program->cautions.items[i].kind;
        bool was_told = untold & kind;
        untold &= ~kind;
        if (was_told)
            continue;
        ss_problem warning;
        s5_describe_caution(listing, &program->cautions.items[i], &warning);
        sink->warn(sink->user, &warning);
    }
}
