/* Instructions and phrases, as the rows of a listing. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/phrases.h"
#include "languages/s5/machine/calls.h"
#include "languages/s5/notation/writer.h"
#include "languages/s5/syntax/effects.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/syntax/tokens.h"
#include "languages/s5/view/describe.h"

#include <string.h>

enum { VALUE_WIDTH = 20 };

/* "else", "proc" and "end" do nothing themselves, so what they lead into stands for them. */
static size_t entry_of(const S5 *s5, const Phrase *phrase) {
    const Listing *listing = &s5->machine->listing;
    const Entry *entries = listing->entries.items;
    size_t end = phrase->first + phrase->count, at = phrase->first;
    if (listing_in_runtime(listing, at))
        return at;
    if (s5->program.instructions.items[end - 1].op == OP_DEFINE)
        end = listing->entries.count;
    while (at < end && !entries[at].starts)
        at++;
    if (at < end)
        return at;
    for (at = phrase->first; at < phrase->first + phrase->count; at++)
        if (entries[at].runs)
            return at;
    return phrase->first;
}

ss_phrase s5_phrase_of(Machine *machine, size_t instruction) {
    const Phrase *phrase = s5_phrase_at(machine->state, instruction);
    if (!phrase)
        return (ss_phrase){.first = instruction, .count = 1, .entry = instruction};
    return (ss_phrase){.first = phrase->first,
                       .count = phrase->count,
                       .statement = phrase->kind == PHRASE_STATEMENT,
                       .compiled =
                           listing_origin(&machine->listing, phrase->first) == FROM_COMPILER,
                       .is_setup = listing_in_runtime(&machine->listing, phrase->first),
                       .entry = entry_of(machine->state, phrase)};
}

static void add_address(const S5 *s5, const Address *address, size_t width, ss_text *text) {
    s5_gloss_address(&s5->program, &s5->machine->listing, address, width, text);
}

static void add_destination(const S5 *s5, const Phrase *phrase, size_t width, ss_text *text) {
    add_address(s5, &s5->program.instructions.items[phrase->first + phrase->count - 1].d, width,
                text);
    ss_text_add(text, SS_PLAIN, " ← ");
}

/* The index that one instruction of a table call adds, or NULL. */
static const Address *index_of(const Instruction *instruction) {
    if (instruction->op == OP_SELECT)
        return &instruction->b;
    return instruction->a.base == AT_C_SLOT ? &instruction->a : NULL;
}

static bool is_fixed(const Instruction *instruction) {
    const Address *index = index_of(instruction);
    return index && index->index < BIG_INTEGER &&
           (instruction->op == OP_CALL || index->base == AT_NUMBER);
}

static void add_table_call(S5 *s5, const Phrase *phrase, size_t width, ss_text *text) {
    const Instruction *copy = &s5->program.instructions.items[phrase->first];
    const Instruction *call = copy + phrase->count - 1, *next = copy + 1;
    const Address *table = &copy->a;
    ss_text_add(text, SS_KEYWORD, "call ");
    if (s5_is_direct(&s5->program, table) && table->index < BIG_INTEGER) {
        ShortPath path = {1, {s5_is_in_c(table) ? ROOT_C : ROOT_U}};
        if (table->base == AT_U_SLOT || table->base == AT_C_SLOT)
            path.at[path.depth++] = table->index;
        for (; next <= call && is_fixed(next) && path.depth < NAME_DEPTH; next++)
            path.at[path.depth++] = index_of(next)->index;
        s5_describe_place(s5, path.at, path.depth, SS_ADDRESS, text);
    } else {
        ss_text_add(text, SS_PLAIN, "(");
        add_address(s5, table, width, text);
        ss_text_add(text, SS_PLAIN, ")");
    }
    for (; next <= call && index_of(next); next++) {
        ss_text_add(text, SS_ADDRESS, "[");
        if (next == call)
            s5_gloss_integer(&s5->program, call->a.index, width, SS_LITERAL, text);
        else
            add_address(s5, &next->b, width, text);
        ss_text_add(text, SS_ADDRESS, "]");
    }
    if (call->b.base != AT_NOTHING) {
        ss_text_add(text, SS_KEYWORD, " if ");
        add_address(s5, &call->b, width, text);
    }
}

static void add_round_trip(S5 *s5, const Phrase *phrase, size_t width, ss_text *text) {
    const Instruction *instructions = s5->program.instructions.items;
    const Instruction *read = &instructions[phrase->key];
    add_destination(s5, phrase, width, text);
    s5_gloss_operands(&s5->program, &s5->machine->listing, &instructions[phrase->first], width,
                      text);
    ss_text_add(text, SS_KEYWORD, " via ");
    add_address(s5, &read->a, width, text);
    if (phrase->exact)
        return;
    ss_text_add(text, SS_PLAIN, ",");
    ss_text_add(text, SS_OPERATOR, " ∪ ");
    add_address(s5, &read->b, width, text);
}

/* A bare number means its canonical set, so any other set says that it is not one. */
static void add_constant(S5 *s5, const Phrase *phrase, size_t width, ss_text *text) {
    Set value = s5->analysis->forecast.outcomes[phrase->key].result;
    add_destination(s5, phrase, width, text);
    if (!set_is_canonical(value))
        ss_text_add(text, SS_PLAIN, "a set worth ");
    s5_describe_worth(value, VALUE_WIDTH, text);
}

static void add_phrase(S5 *s5, const Phrase *phrase, size_t width, ss_text *text) {
    if (phrase->kind == PHRASE_TABLE_CALL) {
        add_table_call(s5, phrase, width, text);
    } else if (phrase->kind == PHRASE_ROUND_TRIP) {
        add_round_trip(s5, phrase, width, text);
    } else if (phrase->kind == PHRASE_CONSTANT) {
        add_constant(s5, phrase, width, text);
    } else if (!s5_describe_authored(s5->machine, &s5->program, phrase->first, width, text)) {
        s5_gloss(&s5->program, &s5->machine->listing,
                 &s5->program.instructions.items[phrase->first], width, text);
    }
    if (phrase->kind == PHRASE_REPEAT)
        ss_text_format(text, SS_LITERAL, "  %s times", ss_grouped(phrase->count).digits);
}

/* The name of what a definition stores, unless its destination already says so. */
static void add_aside(S5 *s5, size_t index, ss_text *text) {
    const Instruction *head = &s5->program.instructions.items[index];
    if (head->op != OP_DEFINE && head->op != OP_LOADED)
        return;
    ss_text name = text_like(text), destination = name;
    add_address(s5, &head->d, NAME_SIZE, &destination);
    if (s5_describe_location(s5, (uint32_t)index, &name) &&
        strcmp(ss_text_string(&name), ss_text_string(&destination)) != 0) {
        ss_text_add(text, SS_FAINT, head->d.base == AT_NOTHING ? "" : "as ");
        text_append(text, &name);
    }
    ss_text_free(&name);
    ss_text_free(&destination);
}

static void describe_code(S5 *s5, size_t index, size_t width, ss_text *text) {
    Memory *memory = &s5->machine->memory;
    Tokens tokens = {0};
    if (s5_tokens_of(memory, &s5->program, index, &tokens))
        s5_describe_tokens(tokens.items, 0, tokens.count, width, text);
    LIST_FREE(memory, tokens);
}

/* The rows that open and close loaded code stand for no tokens. */
static bool has_code(const S5 *s5, size_t index) {
    return s5_wording_of(&s5->program, index) ||
           listing_origin(&s5->machine->listing, index) != AS_WRITTEN;
}

void s5_describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                             ss_text *text) {
    S5 *s5 = machine->state;
    const Program *program = &s5->program;
    const Instruction *instruction = &program->instructions.items[index];
    const Phrase *phrase = form == SS_PHRASE ? s5_phrase_at(s5, index) : NULL;
    bool as_written = form == SS_AUTHORED || form == SS_PHRASE;
    if (phrase) {
        add_phrase(s5, phrase, width, text);
    } else if (form == SS_DEFINED_NAME) {
        if (listing_origin(&machine->listing, index) != FROM_COMPILER)
            add_aside(s5, index, text);
    } else if (form == SS_ENCLOSING_NAME) {
        if (s5_routine_around(s5, index) != RETURN)
            s5_name_subroutine(s5, s5_routine_around(s5, index), text);
    } else if (form == SS_CODE && has_code(s5, index)) {
        describe_code(s5, index, width, text);
    } else if (!as_written || !s5_describe_authored(machine, program, index, width, text)) {
        s5_gloss(program, &machine->listing, instruction, width, text);
    }
}
