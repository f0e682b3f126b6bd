/*
 * Tables of numbers. Any set could be one, so a set counts if the program looks elements up in its
 * slot, or if its elements are numbers that no working would leave there.
 */
#include "languages/s5/view/describe.h"

#include "languages/s5/analysis/analysis.h"

enum { MOST_CHECKED = 256, SHORTEST_COPY = 4 };

/* Doubling adds ∅, {∅} or one set again and again, so two different larger numbers are no working.
 */
static bool looks_like_table(Set set) {
    Set first = NO_SET;
    bool varies = false;
    for (uint64_t at = 0, start, runs = 0; at < set_length(set) && runs < MOST_CHECKED; runs++) {
        Set element = set_at(set, at);
        if (set_is_subroutine(element) || !set_is_canonical(element))
            return false;
        if (set_length(element) > 1) {
            varies |= first && element != first;
            first = element;
        }
        set_find_run(set, at, &start, &at);
    }
    return varies;
}

/* With no slot, whether the set is a copy of what is in such a one. */
static bool is_looked_up(S5 *s5, Set set, uint64_t slot) {
    const Analysis *analysis = s5_analyse(s5);
    Set u = s5->world.roots[ROOT_U];
    if (!analysis)
        return false;
    if (slot != SS_UNSET) {
        uint32_t place = place_of_slot(analysis, (Slot){ROOT_U, slot});
        return place != NOTHING && analysis->places.items[place].is_table;
    }
    for (size_t i = FIRST_SLOT_PLACE;
         set_length(set) >= SHORTEST_COPY && i < analysis->places.count; i++) {
        const Place *place = &analysis->places.items[i];
        if (place->is_table && place->slot < set_length(u) && set_at(u, place->slot) == set)
            return true;
    }
    return false;
}

bool s5_is_number_table(S5 *s5, Set set, uint64_t slot) {
    const Listing *listing = &s5->machine->listing;
    /* A lesson is about what the sets really are. */
    if (!set || listing->lesson || listing->map.is_structured || set == s5->world.roots[ROOT_U] ||
        set_is_subroutine(set) || !set_length(set) || s5_is_table(set))
        return false;
    return is_looked_up(s5, set, slot) || (!set_is_inline(set) && looks_like_table(set));
}

/* The index in C that the instruction would take now, or SS_UNSET. */
static uint64_t index_taken(S5 *s5, const Instruction *instruction) {
    const Address *b = &instruction->b;
    Set u = s5->world.roots[ROOT_U];
    if (instruction->op == OP_SELECT && b->base == AT_U_SLOT && s5_is_direct(&s5->program, b))
        return b->index < set_length(u) ? set_value(&s5->store, set_at(u, b->index)) : SS_UNSET;
    if (instruction->op > OP_CALL)
        return SS_UNSET;
    if (instruction->op == OP_SELECT)
        return b->base == AT_NUMBER ? b->index : SS_UNSET;
    if (instruction->a.base == AT_C_SLOT)
        return instruction->a.index;
    return b->base == AT_C_SLOT ? b->index : SS_UNSET;
}

uint64_t s5_chosen_element(S5 *s5, Set table) {
    const Instruction *instructions = s5->program.instructions.items;
    size_t last = s5->machine->record.instruction, next = s5->machine->next;
    bool is_in_c = table == s5->world.roots[ROOT_C];
    if (is_in_c && next != SS_NONE && index_taken(s5, &instructions[next]) != SS_UNSET)
        return index_taken(s5, &instructions[next]);
    if (last == SS_NONE || s5->machine->record.failed)
        return SS_UNSET;
    if (instructions[last].op == OP_SELECT)
        return table == s5->trace.overwritten ? s5->trace.selected : SS_UNSET;
    bool was_in_c =
        s5_replaces_c(&s5->program, &instructions[last]) ? table == s5->trace.overwritten : is_in_c;
    return was_in_c ? index_taken(s5, &instructions[last]) : SS_UNSET;
}

void s5_describe_number_table(S5 *s5, Set table, size_t width, ss_text *text) {
    s5_describe_list(s5, table, s5_chosen_element(s5, table), width, text);
}

void s5_explain_number_table(S5 *s5, Set table, size_t width, ss_text *text) {
    enum { MOST_LINES = 6, VALUE_WIDTH = 24 };
    uint64_t length = set_length(table), chosen = s5_chosen_element(s5, table);
    ss_text prose = text_like(text);
    ss_text_format(&prose, SS_PLAIN, "A table of %s number%s", ss_grouped(length).digits,
                   plural(length));
    if (chosen < length) {
        ss_text_format(&prose, SS_PLAIN, ", of which element %s is ", ss_grouped(chosen).digits);
        s5_describe_worth(set_at(table, chosen), VALUE_WIDTH, &prose);
    }
    ss_text_add(&prose, SS_PLAIN, ":\n");
    s5_describe_list(s5, table, chosen, MOST_LINES * width, &prose);
    ss_text_add(&prose, SS_PLAIN, "\n");
    ss_text_wrap(text, &prose, width);
    ss_text_free(&prose);
}

Usage s5_usage(S5 *s5, Set set, uint64_t slot) {
    const Label *label = label_at(&s5->machine->listing.names, slot);
    if (label && label->elements)
        return AS_ARRAY;
    if (set_is_subroutine(set))
        return AS_CODE;
    if (s5_is_table(set))
        return AS_CODE_TABLE;
    return s5_is_number_table(s5, set, slot) ? AS_NUMBER_TABLE : AS_NUMBER;
}

bool s5_describe_usage(S5 *s5, Set set, uint64_t slot, size_t width, ss_text *text) {
    const Names *names = &s5->machine->listing.names;
    Usage usage = s5_usage(s5, set, slot);
    if (usage == AS_ARRAY)
        s5_describe_array(s5, s5->machine->chosen.scope,
                          label_at(names, label_at(names, slot)->elements), width, text);
    else if (usage == AS_NUMBER_TABLE)
        s5_describe_number_table(s5, set, width, text);
    else if (usage != AS_NUMBER)
        s5_describe_picture(s5, set, width, text);
    return usage != AS_NUMBER;
}
