/* The places that a program names, its subroutines, and what its text alone says of them. */
#include "languages/s5/analysis/analysis.h"

#include <stdlib.h>

static int by_slot(const void *a, const void *b) {
    uint64_t left = ((const Place *)a)->slot, right = ((const Place *)b)->slot;
    return (left > right) - (left < right);
}

static bool list_places(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    Place fresh = {.from_bodies = NO_RUN};
    for (size_t i = 0; i < FIRST_SLOT_PLACE; i++)
        if (!LIST_PUSH(memory, analysis->places, fresh))
            return false;
    for (size_t i = 0; i < analysis->count; i++) {
        for (Operand operand = OPERAND_A; operand <= OPERAND_D; operand++) {
            const Address *address = operand_of(instruction_at(analysis, i), operand);
            fresh.slot = address->index;
            if (address->base == AT_U_SLOT && !table_find(&analysis->place_of, fresh.slot + 1) &&
                (!table_put(memory, &analysis->place_of, fresh.slot + 1, 0) ||
                 !LIST_PUSH(memory, analysis->places, fresh)))
                return false;
        }
    }
    Place *places = analysis->places.items;
    qsort(places + FIRST_SLOT_PLACE, analysis->places.count - FIRST_SLOT_PLACE, sizeof *places,
          by_slot);
    for (size_t i = FIRST_SLOT_PLACE; i < analysis->places.count; i++)
        *table_find(&analysis->place_of, places[i].slot + 1) = i;
    return true;
}

uint32_t place_of_slot(const Analysis *analysis, Slot slot) {
    if (slot.root == ROOT_C)
        return PLACE_C;
    const uint64_t *place =
        slot.index == SS_UNSET ? NULL : table_find(&analysis->place_of, slot.index + 1);
    return place ? (uint32_t)*place : NOTHING;
}

Slot slot_of_place(const Analysis *analysis, uint32_t place) {
    if (place == NOTHING || place == PLACE_BUFFER)
        return (Slot){SS_UNSET, SS_UNSET};
    if (place == PLACE_C)
        return (Slot){ROOT_C, SS_UNSET};
    return (Slot){ROOT_U, analysis->places.items[place].slot};
}

/* An address that is left out is C, unless it is a condition or has no part to play. */
static uint32_t place_of(const Analysis *analysis, const Instruction *instruction,
                         Operand operand) {
    const Address *address = operand_of(instruction, operand);
    if (address->base == AT_U_SLOT)
        return place_of_slot(analysis, (Slot){ROOT_U, address->index});
    if (s5_is_in_c(address))
        return PLACE_C;
    bool has_a = instruction->op == OP_SELECT || instruction->op == OP_CALL;
    bool has_d = instruction->op == OP_SELECT || instruction->op == OP_DEFINE;
    if (address->base == AT_NOTHING && operand != OPERAND_B)
        return (operand == OPERAND_A ? has_a : has_d) ? PLACE_C : NOTHING;
    return NOTHING;
}

static void describe_site(Analysis *analysis, uint32_t index) {
    const Program *program = &analysis->s5->program;
    const Instruction *instruction = instruction_at(analysis, index);
    Site *site = &analysis->sites[index];
    for (Operand operand = OPERAND_A; operand <= OPERAND_D; operand++) {
        if (operand == OPERAND_D || !s5_is_clearing(program, instruction))
            site->places[operand] = place_of(analysis, instruction, operand);
        if (site->places[operand] == NOTHING)
            continue;
        Place *place = &analysis->places.items[site->places[operand]];
        place->uses++;
        bool is_direct = s5_is_direct(program, operand_of(instruction, operand));
        if (operand == OPERAND_D && is_direct) {
            place->writes++;
            place->main_writes += instruction->owner == RETURN;
        }
        place->is_tested |= is_direct && operand == OPERAND_B && instruction->op == OP_CALL;
    }
}

static bool is_buffer(const Address *address) {
    return s5_is_port(address) && address->index == 0;
}

/*
 * The buffer is a place if it is empty before each write. That is so if each write, in the whole
 * program, is read back before the next call and before its body ends.
 */
static bool pair_buffer(Analysis *analysis) {
    bool is_full = false;
    for (size_t i = 0; i < analysis->count; i++) {
        const Instruction *instruction = instruction_at(analysis, i);
        if (is_in_numeral(analysis, i))
            continue;
        for (Operand operand = OPERAND_A; operand <= OPERAND_D; operand++) {
            const Address *address = operand_of(instruction, operand);
            bool writes = operand == OPERAND_D;
            if (!is_buffer(address) || (!writes && !is_full))
                continue;
            if (address->base != AT_INT || instruction->op == OP_CALL ||
                (writes && (is_full || address->wraps)))
                return false;
            analysis->sites[i].places[operand] = PLACE_BUFFER;
            analysis->trusts_buffer = true;
            is_full = writes;
        }
        if (is_full && instruction->op >= OP_CALL)
            return false;
    }
    return true;
}

void forget_buffer(Analysis *analysis) {
    analysis->trusts_buffer = false;
    for (size_t i = 0; i < analysis->count; i++)
        for (Operand operand = OPERAND_A; operand <= OPERAND_D; operand++)
            if (analysis->sites[i].places[operand] == PLACE_BUFFER)
                analysis->sites[i].places[operand] = NOTHING;
}

/*
 * A subroutine that is defined in C outlasts C only inside a wrap, since a copy of it cannot be
 * called. So it never runs if C is replaced before any wrap, call or edit.
 */
static bool is_numeral(const Analysis *analysis, uint32_t head) {
    enum { MOST_LOOKED_AT = 16 };
    const Program *program = &analysis->s5->program;
    const Instruction *instruction = instruction_at(analysis, head);
    if (!s5_replaces_c(program, instruction) || is_authored(analysis, head))
        return false;
    for (size_t i = 0; i < MOST_LOOKED_AT && instruction->next < analysis->count; i++) {
        bool follows_edit = analysis->sites[instruction->next].follows_edit;
        instruction = instruction_at(analysis, instruction->next);
        if (follows_edit || instruction->op == OP_CALL ||
            (s5_is_in_c(&instruction->a) && instruction->a.wraps) ||
            (s5_is_in_c(&instruction->b) && instruction->b.wraps))
            return false;
        if (s5_replaces_c(program, instruction))
            return true;
    }
    return false;
}

static bool list_bodies(Analysis *analysis) {
    for (uint32_t head = 0; head < analysis->count; head++) {
        if (instruction_at(analysis, head)->op != OP_DEFINE)
            continue;
        Body body = {.head = head,
                     .end = head + 1 + instruction_at(analysis, head)->length,
                     .leaves_in_c = NO_RUN,
                     .caller = NOTHING,
                     .is_numeral = is_numeral(analysis, head)};
        assert(instruction_at(analysis, body.end)->op == OP_END);
        analysis->sites[head].body = (uint32_t)analysis->bodies.count;
        analysis->sites[body.end].body = (uint32_t)analysis->bodies.count;
        if (!LIST_PUSH(memory_of(analysis), analysis->bodies, body))
            return false;
    }
    return true;
}

static void mark_edits(Analysis *analysis) {
    for (size_t i = 0; i < analysis->intrusion_count; i++) {
        const Intrusion *edit = &analysis->s5->surprises.intrusions[i];
        uint32_t place = place_of_slot(analysis, edit->slot);
        if (edit->instruction >= analysis->count)
            continue;
        analysis->sites[edit->instruction].follows_edit = true;
        if (place != NOTHING)
            analysis->places.items[place].is_edited = true;
    }
}

void find_places(Analysis *analysis, bool with_buffer) {
    analysis->sites = memory_zeroed(memory_of(analysis), analysis->count, sizeof *analysis->sites);
    analysis->failed = !analysis->sites || !list_places(analysis);
    if (analysis->failed)
        return;
    for (size_t i = 0; i < analysis->count; i++)
        analysis->sites[i] = (Site){
            {ANY_SET, ANY_SET, ANY_SET}, ANY_SET, {NOTHING, NOTHING, NOTHING}, .body = NOTHING};
    if (analysis->intrusion_count <= MOST_INTRUSIONS)
        mark_edits(analysis);
    analysis->failed = !list_bodies(analysis);
    if (analysis->failed)
        return;
    for (uint32_t i = 0; i < analysis->count; i++)
        if (!is_in_numeral(analysis, i))
            describe_site(analysis, i);
    if (with_buffer && !pair_buffer(analysis))
        forget_buffer(analysis);
}

uint32_t previous_instruction(const Analysis *analysis, uint32_t end) {
    if (instruction_at(analysis, end - 1)->op != OP_END)
        return end - 1;
    return analysis->bodies.items[analysis->sites[end - 1].body].head;
}
