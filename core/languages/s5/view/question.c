/* Questions about the next statement, with all that is needed to answer them. */
#include "languages/s5/view/view.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/describe.h"

#include <string.h>

enum { SET_WIDTH = 32, MOST_SLOTS = 64 };

static bool hops(const Program *program, const Address *address) {
    for (size_t layer = 0; layer < s5_suffix_count(program, address); layer++)
        if (s5_hops(program, address, layer))
            return true;
    return false;
}

Operand s5_asked_operand(const Program *program, const Instruction *instruction) {
    if (instruction->op == OP_CALL)
        return OPERAND_A;
    if (hops(program, &instruction->d))
        return OPERAND_D;
    if (hops(program, &instruction->a))
        return OPERAND_A;
    return hops(program, &instruction->b) ? OPERAND_B : OPERAND_D;
}

/* What stands before the ":=", "+=" or "-=" of a structured statement. */
static void add_target(const S5 *s5, size_t index, ss_text *text) {
    const Listing *listing = &s5->machine->listing;
    Slice words = listing_text(listing, listing_location(listing, index)->span);
    const char *sign = memchr(words.at, '=', words.size);
    if (sign && sign > words.at && listing_statement(listing, index)->kind == MAP_ACTION &&
        strchr(":+-", sign[-1]))
        text_excerpt(text, SS_PLAIN, slice_trim((Slice){words.at, (size_t)(sign - words.at) - 1}),
                     NAME_SIZE);
    else
        ss_text_add(text, SS_PLAIN, "the result");
}

static void add_result(const S5 *s5, const Instruction *instruction, ss_text *text) {
    const Address *d = &instruction->d;
    size_t start = text->length, index = (size_t)(instruction - s5->program.instructions.items);
    if (listing_is_compiled(&s5->machine->listing, index))
        add_target(s5, index, text);
    else if (instruction->op == OP_SELECT)
        ss_text_add(text, SS_PLAIN, "C");
    else if (d->base != AT_NOTHING && !s5_is_port(d) && s5_is_direct(&s5->program, d))
        s5_gloss_address(&s5->program, &s5->machine->listing, d, NAME_SIZE, text);
    else
        ss_text_add(text, SS_PLAIN, "the result");
    text_restyle(text, start, SS_STRONG);
}

static void word_question(const S5 *s5, const Instruction *instruction, Ask ask, ss_text *text) {
    static const char *const around[][2] = {[ASK_VALUE] = {"What will ", " be worth?"},
                                            [ASK_SET] = {"Which set will ", " be?"},
                                            [ASK_LENGTH] = {"How many elements will ", " have?"}};
    if (ask <= ASK_LENGTH) {
        ss_text_add(text, SS_STRONG, around[ask][0]);
        add_result(s5, instruction, text);
        ss_text_add(text, SS_STRONG, around[ask][1]);
    } else if (ask == ASK_CALL) {
        ss_text_add(text, SS_STRONG, "Will this call be made?");
    } else if (ask == ASK_SLOT && instruction->op == OP_CALL) {
        ss_text_add(text, SS_STRONG, "In which slot will this call land?");
    } else if (ask == ASK_SLOT) {
        bool writes = s5_asked_operand(&s5->program, instruction) == OPERAND_D;
        ss_text_format(text, SS_STRONG, "Which slot will be %s?", writes ? "written" : "read");
    }
}

static void give_set(S5 *s5, const Address *address, ss_text *givens) {
    Slot slot = s5_slot_at(address);
    bool is_slot = slot.index != SS_UNSET;
    Set set = s5->world.roots[slot.root];
    if (address->base < AT_U || s5_is_port(address) || !set ||
        (is_slot && slot.index >= set_length(set)))
        return;
    ss_text_add(givens, SS_FAINT, givens->length ? ";  " : "");
    s5_describe_slot(s5, slot, givens);
    ss_text_add(givens, SS_FAINT, " is ");
    s5_describe_picture(s5, is_slot ? set_at(set, slot.index) : set, SET_WIDTH, givens);
}

/* All that are worth something are given, so that the list does not give the trail away. */
static void give_values(S5 *s5, ss_text *givens) {
    Set u = s5->world.roots[ROOT_U];
    const char *lead = givens->length ? ";  values: " : "Values: ";
    for (uint64_t slot = 0; slot < MIN(set_length(u), MOST_SLOTS); slot++) {
        Set set = set_at(u, slot);
        if (set_is_subroutine(set) || !set_value(&s5->store, set))
            continue;
        const char *name = name_of_slot(&s5->machine->listing.names, (Slot){ROOT_U, slot});
        ss_text_add(givens, SS_FAINT, lead);
        lead = ", ";
        ss_text_format(givens, SS_ADDRESS, "U[%llu]%s%s", (unsigned long long)slot, name ? " " : "",
                       name ? name : "");
        ss_text_add(givens, SS_FAINT, " = ");
        s5_describe_worth(set, SET_WIDTH, givens);
    }
}

static void give_variable(S5 *s5, const Label *label, ss_text *givens) {
    Set u = s5->world.roots[ROOT_U];
    if (label->slot >= set_length(u) || label->kind > LABEL_LOCAL)
        return;
    ss_text_add(givens, SS_FAINT, givens->length ? ";  " : "");
    ss_text_add(givens, SS_ADDRESS, label_own_name(label));
    ss_text_add(givens, SS_FAINT, " is ");
    const Label *array =
        label->elements ? label_at(&s5->machine->listing.names, label->elements) : label;
    Set set = set_at(u, label->slot);
    if (array && array->length)
        s5_describe_array(s5, s5->machine->chosen.scope, array, SET_WIDTH, givens);
    else
        s5_describe_worth(set, SET_WIDTH, givens);
}

/* Those that the statement names come first, but its block or a proc may read any other. */
static void give_variables(S5 *s5, const MapStatement *statement, ss_text *givens) {
    enum { MOST_VARIABLES = 6 };
    const Listing *listing = &s5->machine->listing;
    const Label *labels = listing->names.labels->items, *label;
    const uint32_t *mentions = listing->map.mentions.items;
    size_t first = statement->first_mention, end = first + statement->mention_count;
    for (size_t i = first; i < end; i++)
        give_variable(s5, &labels[mentions[i]], givens);
    bool reads_others = statement->kind == MAP_TEST;
    for (size_t i = 0; i < statement->count; i++)
        reads_others |= listing_part(listing, statement->first + i) == PART_CALLS_PROC;
    for (size_t i = 0; reads_others && i < MOST_VARIABLES &&
                       (label = labels_variable(listing->names.labels, statement->routine, i));
         i++) {
        size_t at = first;
        while (at < end && &labels[mentions[at]] != label)
            at++;
        if (at == end)
            give_variable(s5, label, givens);
    }
}

/* The compiler's setup is not the author's, so before it the first statement is still to come. */
static size_t next_statement(const Machine *machine) {
    const Listing *listing = &machine->listing;
    size_t at = machine->next;
    while (!machine->depth && listing_in_runtime(listing, at) && at + 1 < listing->entries.count)
        at++;
    return at;
}

void s5_pose(Machine *machine, Ask ask, ss_text *question, ss_text *givens) {
    S5 *s5 = machine->state;
    const Program *program = &s5->program;
    size_t next = next_statement(machine);
    ss_phrase phrase = s5_phrase_of(machine, next);
    bool expands = phrase.statement && phrase.count > 1;
    const Instruction *last =
        &program->instructions.items[expands ? phrase.first + phrase.count - 1 : next];
    word_question(s5, last, ask, question);
    if (listing_is_compiled(&machine->listing, next)) {
        give_variables(s5, listing_statement(&machine->listing, next), givens);
        return;
    }

    const Address whole_c = {.base = AT_C};
    const Address *sets[] = {last->op == OP_SELECT ? &whole_c : &last->a, &last->b, &last->d};
    bool any_hops = false;
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        bool hopping = hops(program, sets[i]);
        any_hops |= hopping;
        bool matters = i == OPERAND_B || (i == OPERAND_A && last->op != OP_CALL);
        bool repeats =
            i == OPERAND_B && sets[0]->base == sets[1]->base && sets[0]->index == sets[1]->index;
        /* The C that holds a constant is not the author's. */
        if (hopping ? s5_is_in_c(sets[i])
                    : matters && !repeats && ask != ASK_SLOT && !(expands && s5_is_in_c(sets[i])))
            give_set(s5, sets[i], givens);
    }
    if (any_hops)
        give_values(s5, givens);
}
