#include "languages/s5/machine/access.h"

#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/tokens.h"

#include <stdio.h>

Set s5_subroutine(S5 *s5, uint32_t head) {
    const Set *known = table_find(&s5->subroutines, head + 1);
    if (known && *known)
        return *known;
    Set subroutine = set_subroutine(&s5->store, head, s5->program.instructions.items[head].length);
    if (!subroutine || table_put(&s5->machine->memory, &s5->subroutines, head + 1, subroutine))
        return subroutine;
    set_release(&s5->store, subroutine);
    return NO_SET;
}

/* The row that closes a body. */
static uint32_t end_of(const Program *program, uint32_t head) {
    const Instruction *instructions = program->instructions.items;
    uint32_t end = head + 1 + instructions[head].length;
    while (instructions[end].op != OP_END || instructions[end].owner != instructions[head].owner)
        end++;
    return end;
}

bool s5_encode_body(S5 *s5, uint32_t head, Buffer *bytes) {
    Memory *memory = &s5->machine->memory;
    Tokens tokens = {0};
    bool spelled = true;
    for (uint32_t at = head + 1, end = end_of(&s5->program, head); spelled && at < end; at++) {
        tokens.count = 0;
        spelled = s5_spell(memory, &s5->program, at, &tokens) &&
                  machine_spend(s5->machine, tokens.count) && s5_encode(memory, &tokens, bytes);
    }
    LIST_FREE(memory, tokens);
    return spelled;
}

static bool add_source(Machine *machine, Slice bytes) {
    Listing *listing = &machine->listing;
    char name[40];
    snprintf(name, sizeof name, "<code %zu>", listing->sources.count - listing->files + 1);
    return machine_add_source(machine, &(ss_file){name, bytes.at, bytes.size, NULL}, "s5",
                              SOURCE_BINARY);
}

static bool add_row(S5 *s5, Op op, Span span) {
    Instruction row = {.op = (uint8_t)op, .next = RETURN, .owner = RETURN};
    return s5_add_instruction(s5->machine, &s5->program, &row, span);
}

/* A fault in the code is the fault of the instruction that read it. */
static void restate_error(Machine *machine) {
    ss_problem cause = machine->problem;
    if (cause.status == SS_ERROR)
        machine_error(machine, "the code that was read is not a program: %.400s", cause.message);
}

static bool parse_code(S5 *s5, Slice bytes, uint64_t key) {
    Machine *machine = s5->machine;
    Program *program = &s5->program;
    Program before = *program;
    size_t source = machine->listing.sources.count;
    uint32_t head = (uint32_t)program->instructions.count;
    if (!machine_spend(machine, 16 * bytes.size) || !add_source(machine, bytes))
        return false;
    if (s5_read_binary(machine, program, source) && add_row(s5, OP_LOADED, span_of(source, 0, 0)) &&
        s5_parse(machine, program, before.tokens.count, head) &&
        add_row(s5, OP_END, span_of(source, bytes.size, bytes.size)) &&
        (!machine->activity.counting ||
         activity_reserve(&machine->memory, &machine->activity, program->instructions.count)) &&
        table_put(&machine->memory, &s5->loaded, key, head))
        return true;
    restate_error(machine);
    program->tokens.count = before.tokens.count;
    program->wordings.count = before.wordings.count;
    program->details.count = before.details.count;
    program->suffixes.count = before.suffixes.count;
    program->instructions.count = machine->listing.entries.count = head;
    source_free(&machine->memory,
                &machine->listing.sources.items[--machine->listing.sources.count]);
    return false;
}

static bool was_loaded_from(const S5 *s5, uint64_t head, Slice bytes) {
    const Listing *listing = &s5->machine->listing;
    const Source *source =
        &listing->sources.items[listing_location(listing, (size_t)head)->span.source];
    return slices_equal((Slice){source->text, source->size}, bytes);
}

/* Gives the key that the bytes have in the table, or would have. */
static const uint64_t *find_code(const S5 *s5, Slice bytes, uint64_t *key) {
    const uint64_t *known;
    *key = hash_bytes(bytes) | 1;
    while ((known = table_find(&s5->loaded, *key)) && !was_loaded_from(s5, *known, bytes))
        *key += 2;
    return known;
}

Set s5_known_code(S5 *s5, Slice bytes) {
    uint64_t key;
    const uint64_t *known = find_code(s5, bytes, &key);
    return known ? s5_subroutine(s5, (uint32_t)*known) : NO_SET;
}

Set s5_load_code(S5 *s5, Slice bytes) {
    uint64_t key;
    const uint64_t *known = find_code(s5, bytes, &key);
    uint32_t head = (uint32_t)(known ? *known : s5->program.instructions.count);
    if (known ? !machine_spend(s5->machine, bytes.size) : !parse_code(s5, bytes, key))
        return NO_SET;
    s5->machine->shown = MAX(s5->machine->shown, (size_t)end_of(&s5->program, head) + 1);
    return s5_subroutine(s5, head);
}
