#include "languages/s5/view/statement.h"

#include "base/text.h"
#include "languages/s5/notation/scanner.h"
#include "languages/s5/view/literal.h"
#include "languages/s5/view/names.h"
#include "languages/s5/view/source.h"

enum { VALUE_WIDTH = 20 };

static Scanner scan(const Listing *listing, size_t instruction) {
    Span span = listing_location(listing, instruction)->span;
    return s5_scanner(listing, span.source, span.offset);
}

static void add_value(Set value, ss_text *text) {
    s5_describe_value(value, set_length(value), VALUE_WIDTH, text);
}

/* An instruction, and the one that ran after it. */
typedef struct {
    size_t done, following;
} Lead;

/* Whether it only leads from one statement to the next. */
static bool is_passage(const S5 *s5, size_t index) {
    const Instruction *instruction = &s5->program.instructions.items[index];
    Scanner first = scan(&s5->machine->listing, index);
    bool is_test = (instruction->purpose == CALLS_ARM || instruction->purpose == GOES_ON) &&
                   instruction->subject;
    if (is_test || instruction->purpose == CALLS_PROC ||
        s5->machine->listing.entries.items[index].origin != FROM_COMPILER ||
        listing_in_runtime(&s5->machine->listing, index))
        return false;
    return instruction->op >= OP_CALL || instruction->purpose == GOES_ON ||
           first.kind == L_END_SUB || first.kind == L_IF || s5_is_word(&first, "else") ||
           s5_is_word(&first, "while") || s5_is_word(&first, "proc");
}

static Lead find_outcome(const S5 *s5) {
    const Record *record = &s5->machine->record;
    Lead outcome = {record->instruction, s5->machine->next};
    for (size_t i = 0;
         i < TRAIL_SIZE && record->trail[i] != SS_NONE && is_passage(s5, outcome.done); i++)
        outcome = (Lead){record->trail[i], outcome.done};
    return outcome;
}

static void tell_test(const S5 *s5, const Instruction *test, size_t following, ss_text *text) {
    Set u = s5->world.roots[ROOT_U],
        arm = test->a.index < set_length(u) ? set_at(u, test->a.index) : EMPTY_SET;
    if (!set_is_subroutine(arm) || !set_length(arm))
        return;
    bool held = following == set_node(arm)->body + 1;
    ss_text_add(text, held ? SS_GOOD : SS_CAUTION, held ? "    was true" : "    was false");
}

static void tell_assignment(const S5 *s5, const Address *d, ss_text *text) {
    Set u = s5->world.roots[ROOT_U];
    uint64_t slot = d->base == AT_U_SLOT ? d->index : SS_UNSET;
    if (d->has_suffix && slot < set_length(u))
        slot = set_value(&s5->store, set_at(u, slot));
    const Label *label = label_at(&s5->machine->listing.names, slot);
    if (!label || label->kind > LABEL_LOCAL || slot >= set_length(u))
        return;
    ss_text_add(text, SS_PLAIN, "    ");
    s5_describe_place(s5, (uint64_t[]){ROOT_U, slot}, 2, SS_ADDRESS, text);
    ss_text_add(text, SS_PLAIN, " is now ");
    add_value(set_at(u, slot), text);
}

static void tell_outcome(const S5 *s5, Lead outcome, ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    const Instruction *instruction = &s5->program.instructions.items[outcome.done];
    Scanner first = scan(listing, outcome.done);
    if (listing_in_runtime(listing, outcome.done) || is_passage(s5, outcome.done))
        return;
    if (instruction->purpose == CALLS_PROC)
        ss_text_format(text, SS_PLAIN, "    calls %s",
                       s5->program.routines.items[instruction->subject].name);
    else if (instruction->op == OP_CALL && instruction->subject)
        tell_test(s5, instruction, outcome.following, text);
    else if (!s5_is_word(&first, "var") && instruction->purpose != RESTORES)
        tell_assignment(s5, &instruction->d, text);
}

/* The variables that the next statement mentions, each once. */
static void tell_variables(S5 *s5, size_t width, ss_text *text) {
    enum { MOST = 8 };
    const Listing *listing = &s5->machine->listing;
    Names names = listing->names;
    names.scope = listing_location(listing, s5->machine->next)->routine;
    uint64_t told[MOST];
    size_t count = 0;
    Set u = s5->world.roots[ROOT_U];
    for (Scanner scanner = scan(listing, s5->machine->next); scanner.kind != L_END && count < MOST;
         s5_advance(&scanner)) {
        const Name *name = names_find(&names, s5_lexeme(&scanner));
        const Label *label =
            scanner.kind == L_NAME ? label_named(&names, s5_lexeme(&scanner)) : NULL;
        label = label || !name ? label : label_at(&names, name->at[1]);
        bool is_new =
            label && label->kind <= LABEL_LOCAL && !label->length && label->slot < set_length(u);
        for (size_t i = 0; is_new && i < count; i++)
            is_new = told[i] != label->slot;
        if (!is_new)
            continue;
        size_t fitting = text->length;
        ss_text_add(text, SS_FAINT, count ? ", " : "    where ");
        text_excerpt(text, SS_ADDRESS, s5_lexeme(&scanner), NAME_SIZE);
        ss_text_add(text, SS_FAINT, " = ");
        add_value(set_at(u, label->slot), text);
        if (text->column > width) {
            text_truncate(text, fitting);
            return;
        }
        told[count++] = label->slot;
    }
}

/* Whether the next step takes a proc's result. */
static bool tell_result(S5 *s5, size_t width, ss_text *text) {
    Machine *machine = s5->machine;
    const Address *from = &s5->program.instructions.items[machine->next].a;
    const Label *label =
        from->base == AT_U_SLOT ? label_at(&machine->listing.names, from->index) : NULL;
    if (!label || label->kind != LABEL_RESULT || label->slot >= set_length(s5->world.roots[ROOT_U]))
        return false;
    ss_text_add(text, SS_PLAIN, "The call returned ");
    add_value(set_at(s5->world.roots[ROOT_U], label->slot), text);
    ss_text_add(text, SS_FAINT, "\nback in:  ");
    s5_describe_instruction(machine, machine->next, SS_PHRASE, width * 2 / 3, text);
    tell_variables(s5, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
    return true;
}

bool s5_explain_statement(S5 *s5, size_t width, ss_text *text) {
    Machine *machine = s5->machine;
    const Listing *listing = &machine->listing;
    size_t last = machine->record.instruction, next = machine->next;
    bool at_start = next == SS_NONE ||
                    (listing->entries.items[next].starts && !listing_in_runtime(listing, next));
    if (listing->entries.items[last].origin != FROM_COMPILER || machine->record.failed)
        return false;
    if (!at_start)
        return tell_result(s5, width, text);
    Lead outcome = find_outcome(s5);
    s5_describe_instruction(machine, outcome.done, SS_PHRASE, width * 2 / 3, text);
    tell_outcome(s5, outcome, text);
    if (next != SS_NONE) {
        ss_text_add(text, SS_FAINT, "\nnext:  ");
        s5_describe_instruction(machine, next, SS_PHRASE, width * 2 / 3, text);
        Scanner first = scan(listing, next);
        if (!s5_is_word(&first, "var"))
            tell_variables(s5, width, text);
    }
    ss_text_add(text, SS_PLAIN, "\n");
    return true;
}
