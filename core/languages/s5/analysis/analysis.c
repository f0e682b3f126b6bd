#include "languages/s5/analysis/analysis.h"

enum { MOST_INSTRUCTIONS = 1 << 20 };

/* Loaded code runs when it is merely used, so with it about nothing is certain. */
static bool can_lift(const Analysis *analysis) {
    bool has_plain = false;
    for (size_t i = 0; i < analysis->count; i++) {
        const Instruction *instruction = instruction_at(analysis, i);
        if (instruction->a.base == AT_CODE || instruction->b.base == AT_CODE ||
            (instruction->d.base == AT_CODE && instruction->d.wraps))
            return false;
        has_plain |= !is_authored(analysis, i);
    }
    return has_plain && !analysis->s5->machine->listing.lesson;
}

/* The compiler's own subroutines are where their definitions say. */
static bool needs_locations(const Analysis *analysis) {
    for (size_t i = 0; i < analysis->count; i++)
        if (instruction_at(analysis, i)->op == OP_DEFINE &&
            listing_origin(&analysis->s5->machine->listing, i) != FROM_COMPILER)
            return true;
    return false;
}

static void drop_sites(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    reasoner_clear(&analysis->reasoner);
    memory_free(memory, analysis->sites);
    analysis->sites = NULL;
    free_effects(analysis);
    LIST_FREE(memory, analysis->places);
    table_free(memory, &analysis->place_of);
    LIST_FREE(memory, analysis->order);
    LIST_FREE(memory, analysis->values);
    LIST_FREE(memory, analysis->statements);
    LIST_FREE(memory, analysis->rows);
    map_free(memory, &analysis->map);
    analysis->trusts_pointers = analysis->trusts_buffer = false;
}

static void analyse(Analysis *analysis) {
    static void (*const passes[])(Analysis *) = {find_facts,   find_runtime,    find_structure,
                                                 find_effects, find_statements, find_rows};
    const S5 *s5 = analysis->s5;
    bool lifts = can_lift(analysis);
    if (!lifts && !needs_locations(analysis))
        return;
    find_places(analysis, s5->world.descriptors[0].size > 1 && !s5->surprises.has_lost_digits);
    /* An edit must not change what a subroutine is called. */
    if ((!lifts || analysis->intrusion_count) && !analysis->failed)
        find_locations(analysis);
    /* If the edits cannot be allowed for, the first two passes still give the routines' names. */
    size_t count = analysis->intrusion_count > MOST_INTRUSIONS ? 2 : COUNT_OF(passes);
    for (size_t i = 0; lifts && !analysis->failed && i < count; i++) {
        passes[i](analysis);
        analysis->failed |= analysis->reasoner.failed;
    }
    if (!analysis->rows.count || analysis->failed)
        drop_sites(analysis);
}

/* What the run has done that the rows assume it does not. */
static Refutation find_refutation(Analysis *analysis) {
    const Surprises *surprises = &analysis->s5->surprises;
    if (analysis->intrusion_count != surprises->intrusion_count) {
        bool loses_rows = analysis->rows.count && surprises->intrusion_count > MOST_INTRUSIONS;
        return (Refutation){loses_rows ? BY_EDIT : OUTDATED, 0};
    }
    if (analysis->trusts_buffer && surprises->has_lost_digits)
        return (Refutation){BY_NUMBER, 0};
    if (!analysis->trusts_pointers || analysis->pointed_count == surprises->pointed_count)
        return (Refutation){NOT_REFUTED, 0};
    analysis->pointed_count = surprises->pointed_count;
    for (size_t i = FIRST_SLOT_PLACE; i < analysis->places.count; i++) {
        const Place *place = &analysis->places.items[i];
        if (!place->is_wild && s5_was_pointed_at(analysis->s5, place->slot))
            return (Refutation){BY_POINTER, place->slot};
    }
    return (Refutation){NOT_REFUTED, 0};
}

void s5_note_edit(S5 *s5, Slot slot, Set set) {
    Surprises *surprises = &s5->surprises;
    Intrusion new = {MIN(s5->machine->next, listing_own_instructions(&s5->machine->listing)), slot,
                     !set_is_subroutine(set) && set_is_canonical(set)};
    if (slot.root == ROOT_U && slot.index == SS_UNSET)
        surprises->intrusion_count = MOST_INTRUSIONS + 1;
    if (surprises->intrusion_count > MOST_INTRUSIONS)
        return;
    /* Each replay makes the edit again. */
    for (size_t i = 0; i < surprises->intrusion_count; i++) {
        const Intrusion *old = &surprises->intrusions[i];
        if (old->instruction == new.instruction && slots_equal(old->slot, slot) &&
            old->is_number == new.is_number)
            return;
    }
    if (surprises->intrusion_count < MOST_INTRUSIONS)
        surprises->intrusions[surprises->intrusion_count] = new;
    surprises->intrusion_count++;
}

const Analysis *s5_analyse(S5 *s5) {
    Machine *machine = s5->machine;
    if (!machine->is_edited)
        s5->surprises.intrusion_count = 0;
    Refutation refutation = s5->analysis ? find_refutation(s5->analysis) : (Refutation){0};
    if (s5->analysis && refutation.cause == NOT_REFUTED)
        return s5->analysis;
    s5_free_analysis(s5);
    s5->analysis = memory_zeroed(&machine->memory, 1, sizeof *s5->analysis);
    if (!s5->analysis)
        return NULL;
    size_t count = listing_own_instructions(&machine->listing);
    *s5->analysis = (Analysis){.s5 = s5,
                               .reasoner.store = &s5->store,
                               .refutation = refutation,
                               .count = count <= MOST_INSTRUCTIONS ? count : 0,
                               .intrusion_count = s5->surprises.intrusion_count,
                               .pointed_count = s5->surprises.pointed_count};
    /* Making sets is no part of the run: it is not interrupted, and a limit is no failure. */
    ss_problem problem = machine->problem;
    uint64_t effort = machine->effort, effort_due = machine->effort_due;
    machine->effort_due = 0;
    analyse(s5->analysis);
    machine->effort = effort;
    machine->effort_due = effort_due;
    machine->problem = problem;
    return s5->analysis;
}

void s5_free_analysis(S5 *s5) {
    if (!s5->analysis)
        return;
    drop_sites(s5->analysis);
    LIST_FREE(&s5->machine->memory, s5->analysis->bodies);
    memory_free(&s5->machine->memory, s5->analysis);
    s5->analysis = NULL;
}

const Body *s5_body_at(const Analysis *analysis, uint32_t head) {
    const Body *bodies = analysis->bodies.items;
    size_t at;
    BISECT(at, analysis->bodies.count, bodies[at].head < head);
    return at < analysis->bodies.count && bodies[at].head == head ? &bodies[at] : NULL;
}
