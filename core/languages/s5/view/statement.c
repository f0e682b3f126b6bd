/* What a structured statement did, told in the author's terms. */
#include "languages/s5/view/describe.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/view/view.h"

enum { VALUE_WIDTH = 20 };

/* An instruction, and the one that ran after it. */
typedef struct {
    size_t done, following;
} Lead;

/* Whether it only leads from one statement to the next. */
static bool only_links_statements(const S5 *s5, size_t index) {
    const Instruction *instruction = &s5->program.instructions.items[index];
    const Listing *listing = &s5->machine->listing;
    if (!listing_is_compiled(listing, index) || listing_part(listing, index) == PART_CALLS_PROC)
        return false;
    const MapStatement *statement = listing_statement(listing, index);
    if (statement->counts && index > statement->target && instruction->op < OP_CALL &&
        !label_is_hidden(label_at(&listing->names, instruction->d.index)))
        return false;
    if (statement->kind == MAP_TEST || statement->kind == MAP_JOINT)
        return index != statement->test;
    return instruction->op >= OP_CALL || listing_part(listing, index) == PART_GOES_ON;
}

/* A statement that ends with a call of the compiler's ends in that routine, which returns here. */
static size_t call_that_returned_to(const S5 *s5, size_t next) {
    size_t call = MIN(next, s5->program.instructions.count) - 1;
    return listing_part(&s5->machine->listing, call) == PART_CALLS_RUNTIME ? call : SS_NONE;
}

static Lead find_outcome(const S5 *s5) {
    const Record *record = &s5->machine->record;
    Lead outcome = {record->instruction, s5->machine->next};
    for (size_t i = 0;
         i < TRAIL_SIZE && record->trail[i] != SS_NONE && only_links_statements(s5, outcome.done);
         i++)
        outcome = (Lead){record->trail[i], outcome.done};
    if (listing_in_runtime(&s5->machine->listing, outcome.done) &&
        call_that_returned_to(s5, outcome.following) != SS_NONE)
        outcome.done = call_that_returned_to(s5, outcome.following);
    return outcome;
}

/* An empty block is not entered, so there is no telling what its test was. */
static void tell_test(const Listing *listing, const MapStatement *statement, size_t following,
                      ss_text *text) {
    if (!listing->entries.items[statement->target].runs)
        return;
    bool held = following == statement->target;
    if (statement->counts)
        ss_text_add(text, SS_CAUTION, held ? "" : "    is over");
    else
        ss_text_add(text, held ? SS_GOOD : SS_CAUTION, held ? "    was true" : "    was false");
}

/* SS_UNSET unless it is one of the author's. */
static uint64_t assigned_slot(const S5 *s5, const Address *d) {
    Set u = s5->world.roots[ROOT_U];
    uint64_t slot = d->base == AT_U_SLOT ? d->index : SS_UNSET;
    if (d->has_suffix && slot < set_length(u))
        slot = set_value(&s5->store, set_at(u, slot));
    const Label *label = label_at(&s5->machine->listing.names, slot);
    return label && label->kind <= LABEL_LOCAL && slot < set_length(u) ? slot : SS_UNSET;
}

Set s5_assigned_value(const S5 *s5) {
    uint64_t slot = assigned_slot(s5, &s5->program.instructions.items[find_outcome(s5).done].d);
    return slot == SS_UNSET ? NO_SET : set_at(s5->world.roots[ROOT_U], slot);
}

/* These two give the slot of the variable that was set, or SS_UNSET. */
static uint64_t tell_assignment(const S5 *s5, const Address *d, ss_text *text) {
    Set u = s5->world.roots[ROOT_U];
    uint64_t slot = assigned_slot(s5, d);
    if (slot == SS_UNSET)
        return SS_UNSET;
    ss_text_add(text, SS_PLAIN, "    ");
    s5_describe_slot(s5, (Slot){ROOT_U, slot}, text);
    ss_text_add(text, SS_PLAIN, " is now ");
    s5_describe_worth(set_at(u, slot), VALUE_WIDTH, text);
    return slot;
}

static uint64_t tell_outcome(const S5 *s5, Lead outcome, ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    const Instruction *instruction = &s5->program.instructions.items[outcome.done];
    const MapStatement *statement = listing_statement(listing, outcome.done);
    if (!statement || statement->kind == MAP_RUNTIME || only_links_statements(s5, outcome.done))
        return SS_UNSET;
    MapPart part = map_part(&listing->map, outcome.done);
    if (part.kind == PART_CALLS_PROC)
        ss_text_format(text, SS_PLAIN, "    calls %s",
                       listing->map.routines.items[part.subject].name);
    else if (outcome.done == statement->test)
        tell_test(listing, statement, outcome.following, text);
    else if (statement->kind != MAP_DECLARATION &&
             listing_locals(listing, outcome.done) == LOCALS_SETTLED)
        return tell_assignment(s5, &instruction->d, text);
    return SS_UNSET;
}

/* The variables that the next statement mentions, each once. */
static void tell_variables(S5 *s5, size_t width, ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    const MapStatement *statement = listing_statement(listing, s5->machine->next);
    Set u = s5->world.roots[ROOT_U];
    if (!statement || statement->kind == MAP_DECLARATION)
        return;
    for (size_t i = 0; i < statement->mention_count; i++) {
        uint32_t variable = listing->map.mentions.items[statement->first_mention + i];
        const Label *label = &listing->names.labels->items[variable];
        if (label->slot >= set_length(u))
            return;
        size_t fitting = text->length;
        ss_text_add(text, SS_FAINT, i ? ", " : "    where ");
        ss_text_add(text, SS_ADDRESS, label_own_name(label));
        ss_text_add(text, SS_FAINT, " = ");
        const char *lack =
            s5_why_no_value(s5, listing_scope(listing, s5->machine->next, false), label->slot);
        if (lack)
            ss_text_add(text, SS_FAINT, lack);
        else
            s5_describe_worth(set_at(u, label->slot), VALUE_WIDTH, text);
        if (text->column > width) {
            text_truncate(text, fitting);
            return;
        }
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
    s5_describe_worth(set_at(s5->world.roots[ROOT_U], label->slot), VALUE_WIDTH, text);
    ss_text_add(text, SS_FAINT, "\nback in:  ");
    s5_describe_instruction(machine, machine->next, SS_PHRASE, width * 2 / 3, text);
    tell_variables(s5, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
    return true;
}

static bool ran_compiled(const Machine *machine) {
    return listing_origin(&machine->listing, machine->record.instruction) == FROM_COMPILER &&
           !machine->record.failed;
}

static bool is_at_start(const Machine *machine) {
    const Listing *listing = &machine->listing;
    size_t next = machine->next;
    return next == SS_NONE ||
           (listing->entries.items[next].starts && !listing_in_runtime(listing, next));
}

bool s5_tell_statement(S5 *s5, ss_text *statement, ss_text *outcome, uint64_t *written) {
    enum { WIDTH = 200 };
    Machine *machine = s5->machine;
    if (machine->record.failed &&
        listing_is_compiled(&machine->listing, machine->record.instruction)) {
        s5_describe_instruction(machine, machine->record.instruction, SS_PHRASE, WIDTH, statement);
        *written = SS_UNSET;
        return true;
    }
    if (!ran_compiled(s5->machine) || !is_at_start(s5->machine))
        return false;
    Lead lead = find_outcome(s5);
    s5_describe_instruction(s5->machine, lead.done, SS_PHRASE, WIDTH, statement);
    text_append(outcome, statement);
    *written = tell_outcome(s5, lead, outcome);
    return true;
}

bool s5_explain_statement(S5 *s5, size_t width, ss_text *text) {
    Machine *machine = s5->machine;
    size_t next = machine->next;
    if (!ran_compiled(machine))
        return false;
    if (!is_at_start(machine))
        return tell_result(s5, width, text);
    Lead outcome = find_outcome(s5);
    s5_describe_instruction(machine, outcome.done, SS_PHRASE, width * 2 / 3, text);
    tell_outcome(s5, outcome, text);
    if (next != SS_NONE) {
        ss_text_add(text, SS_FAINT, "\nnext:  ");
        s5_describe_instruction(machine, next, SS_PHRASE, width * 2 / 3, text);
        tell_variables(s5, width, text);
    }
    ss_text_add(text, SS_PLAIN, "\n");
    return true;
}
