/* Instructions and phrases, as the rows of a listing. */
#include "languages/s5/view/view.h"

#include "languages/s5/analysis/analysis.h"
#include "languages/s5/machine/frames.h"
#include "languages/s5/notation/writer.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/syntax/tokens.h"
#include "languages/s5/view/lifted.h"

#include <string.h>

/* "else", "proc" and "end" do nothing themselves, so what they lead into stands for them. */
static size_t entry_of(const S5 *s5, const MapStatement *phrase) {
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

/* A lifted row that is one stretch of instructions, with no subroutine among them. */
static const LiftedStatement *lifted_phrase(S5 *s5, size_t instruction) {
    const Analysis *analysis = s5_analyse(s5);
    if (!analysis || !analysis->rows.count || instruction >= analysis->count)
        return NULL;
    const LiftedRow *row = row_of(analysis, instruction);
    if (map_lifted(&analysis->map, instruction)->kind != MAP_ACTION)
        return NULL;
    const LiftedStatement *statement = &analysis->statements.items[row->statement];
    return statement->action == IS_VERBATIM ? NULL : statement;
}

ss_phrase s5_phrase_of(Machine *machine, size_t instruction) {
    const MapStatement *statement = listing_statement(&machine->listing, instruction);
    if (statement && (statement->count > 1 || statement->origin == FROM_COMPILER))
        return (ss_phrase){.first = statement->first,
                           .count = statement->count,
                           .statement = true,
                           .compiled = statement->origin == FROM_COMPILER,
                           .is_setup = statement->kind == MAP_RUNTIME,
                           .entry = entry_of(machine->state, statement)};
    const LiftedStatement *lifted = lifted_phrase(machine->state, instruction);
    if (!lifted)
        return (ss_phrase){.first = instruction, .count = 1, .entry = instruction};
    return (ss_phrase){
        .first = lifted->first, .count = lifted->end - lifted->first, .entry = lifted->first};
}

static void add_address(const S5 *s5, const Address *address, size_t width, ss_text *text) {
    s5_gloss_address(&s5->program, &s5->machine->listing, address, width, text);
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
    ss_phrase phrase =
        form == SS_PHRASE ? s5_phrase_of(machine, index) : (ss_phrase){.first = index};
    index = phrase.first;
    const Instruction *instruction = &program->instructions.items[index];
    bool as_written = form == SS_AUTHORED || form == SS_PHRASE;
    if (phrase.count > 1 && !phrase.statement) {
        s5_describe_row(machine, map_lifted(&s5->analysis->map, index)->row, SS_ROW_TEXT, width,
                        text);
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
