/*
 * Which places each subroutine reads and writes, and which of its writes are read after it returns.
 *
 * A call stands for its callee's summary, so a value that only passes by a subroutine is not
 * confused with one that another caller passes by. Reads through pointers are not counted: they can
 * only make a row leave out a write, and never make it false.
 */
#include "languages/s5/analysis/analysis.h"

enum { MOST_SWEEPS = 64 };

PlaceSet *effect_of(const Analysis *analysis, uint32_t body, Effect effect) {
    size_t index = body == NOTHING ? analysis->bodies.count : body;
    return &analysis->effects[index * EFFECT_KINDS + effect];
}

static bool is_variable(const Analysis *analysis, uint32_t number) {
    const Place *place = &analysis->places.items[number];
    return place->is_parameter ||
           (!place->is_constant && !is_private(place) && number != analysis->runtime_memo);
}

uint32_t next_operand(const Analysis *analysis, uint32_t body, bool outputs, uint32_t from) {
    const PlaceSet *operands = effect_of(analysis, body, outputs ? READ_AFTER : READS);
    uint32_t place = next_place(operands, from);
    while (place != NOTHING && !is_variable(analysis, place))
        place = next_place(operands, place + 1);
    return place;
}

static bool is_replaced(const Analysis *analysis, const Instruction *instruction) {
    return s5_is_direct(&analysis->s5->program, &instruction->d) &&
           instruction->d.base != AT_C_SLOT;
}

void add_overwritten(Analysis *analysis, uint32_t index, PlaceSet *places) {
    const Instruction *instruction = instruction_at(analysis, index);
    const Site *site = &analysis->sites[index];
    if (instruction->op == OP_CALL && !is_conditional(instruction))
        add_places(analysis, places, effect_of(analysis, site->body, MUST_WRITE), NULL);
    else if (is_replaced(analysis, instruction))
        add_place(analysis, places, site->places[OPERAND_D]);
}

void step_back(Analysis *analysis, uint32_t index, PlaceSet *live) {
    const Instruction *instruction = instruction_at(analysis, index);
    const Site *site = &analysis->sites[index];
    if (instruction->op == OP_CALL) {
        if (!is_conditional(instruction))
            remove_places(analysis, live, effect_of(analysis, site->body, MUST_WRITE));
        add_places(analysis, live, effect_of(analysis, site->body, READS), NULL);
    } else if (is_replaced(analysis, instruction)) {
        remove_place(live, site->places[OPERAND_D]);
    } else {
        add_place(analysis, live, site->places[OPERAND_D]);
    }
    add_place(analysis, live, site->places[OPERAND_A]);
    add_place(analysis, live, site->places[OPERAND_B]);
}

/* ---- From callees to callers: what is read and written ---- */

/* Returns whether the body's summary has grown. So may that of any body. */
static bool add_effect(Analysis *analysis, uint32_t body, Effect effect, const PlaceSet *places) {
    bool has_grown = add_places(analysis, effect_of(analysis, NOTHING, effect), places, NULL);
    return add_places(analysis, effect_of(analysis, body, effect), places, NULL) || has_grown;
}

static bool summarise(Analysis *analysis, uint32_t number, PlaceSet *live, PlaceSet *written) {
    const Body *body = &analysis->bodies.items[number];
    live->count = written->count = 0;
    for (uint32_t index = body->end; --index > body->head;) {
        const Instruction *instruction = instruction_at(analysis, index);
        const Site *site = &analysis->sites[index];
        step_back(analysis, index, live);
        if (instruction->op == OP_CALL)
            add_places(analysis, written, effect_of(analysis, site->body, MAY_WRITE), NULL);
        else if (s5_is_direct(&analysis->s5->program, &instruction->d))
            add_place(analysis, written, site->places[OPERAND_D]);
    }
    bool reads_more = add_effect(analysis, number, READS, live);
    return add_effect(analysis, number, MAY_WRITE, written) || reads_more;
}

static bool sweep_up(Analysis *analysis, PlaceSet scratch[2]) {
    bool has_grown = false;
    for (size_t i = 0; i < analysis->order.count; i++)
        has_grown |= summarise(analysis, analysis->order.items[i], &scratch[0], &scratch[1]);
    return has_grown;
}

/* ---- From callers to callees: what is read afterwards ---- */

static bool add_read_after(Analysis *analysis, uint32_t body, const PlaceSet *live) {
    return add_places(analysis, effect_of(analysis, body, READ_AFTER),
                      effect_of(analysis, body, MAY_WRITE), live);
}

/* Tells each callee in [first, end) what is read after it. Returns whether any did not know. */
static bool tell_callees(Analysis *analysis, uint32_t first, uint32_t end, PlaceSet *live) {
    bool has_grown = false;
    while (end > first) {
        end = previous_instruction(analysis, end);
        if (instruction_at(analysis, end)->op == OP_CALL)
            has_grown |= add_read_after(analysis, analysis->sites[end].body, live);
        step_back(analysis, end, live);
    }
    return has_grown;
}

static bool sweep_down(Analysis *analysis, PlaceSet scratch[2]) {
    PlaceSet *live = scratch;
    live->count = 0;
    bool has_grown = tell_callees(analysis, 0, (uint32_t)analysis->count, live);
    for (size_t i = analysis->order.count; i--;) {
        uint32_t number = analysis->order.items[i];
        const Body *body = &analysis->bodies.items[number];
        add_read_after(analysis, number, effect_of(analysis, NOTHING, READ_AFTER));
        live->count = 0;
        add_places(analysis, live, effect_of(analysis, number, READ_AFTER), NULL);
        has_grown |= tell_callees(analysis, body->head + 1, body->end, live);
    }
    return has_grown;
}

/* ---- The pass ---- */

static void settle(Analysis *analysis, bool (*sweep)(Analysis *, PlaceSet *), PlaceSet scratch[2]) {
    for (unsigned sweeps = 1; !analysis->failed && sweep(analysis, scratch); sweeps++)
        analysis->failed |= sweeps == MOST_SWEEPS;
}

static void note_lasting(Analysis *analysis, const PlaceSet *places) {
    for (uint32_t place = next_place(places, 0); place != NOTHING;
         place = next_place(places, place + 1))
        analysis->places.items[place].is_lasting = true;
}

/* What is live after a call is read before the next one, or was noted there. Arithmetic is none. */
static void note_carried(Analysis *analysis, uint32_t first, uint32_t end, PlaceSet *fresh) {
    for (fresh->count = 0; end > first; step_back(analysis, end, fresh)) {
        end = previous_instruction(analysis, end);
        if (instruction_at(analysis, end)->op == OP_CALL &&
            !arithmetic_at(analysis, end, analysis->sites[end].body)) {
            note_lasting(analysis, fresh);
            fresh->count = 0;
        }
    }
}

void find_effects(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    const Body *bodies = analysis->bodies.items;
    PlaceSet scratch[2] = {{0}};
    analysis->effects =
        memory_zeroed(memory, (analysis->bodies.count + 1) * EFFECT_KINDS, sizeof(PlaceSet));
    analysis->failed = !analysis->effects;
    if (analysis->failed)
        return;
    /* One sweep may miss what recursion overwrites, which errs on the safe side. */
    for (size_t i = 0; i < analysis->order.count; i++) {
        uint32_t number = analysis->order.items[i];
        for (uint32_t index = bodies[number].head + 1; index < bodies[number].end; index++)
            add_overwritten(analysis, index, effect_of(analysis, number, MUST_WRITE));
    }
    settle(analysis, sweep_up, scratch);
    settle(analysis, sweep_down, scratch);
    note_lasting(analysis, effect_of(analysis, NOTHING, READS));
    note_carried(analysis, 0, (uint32_t)analysis->count, scratch);
    for (size_t i = 0; i < analysis->bodies.count; i++)
        note_carried(analysis, bodies[i].head + 1, bodies[i].end, scratch);
    LIST_FREE(memory, scratch[0]);
    LIST_FREE(memory, scratch[1]);
}

void free_effects(Analysis *analysis) {
    for (size_t i = 0; analysis->effects && i < (analysis->bodies.count + 1) * EFFECT_KINDS; i++)
        LIST_FREE(memory_of(analysis), analysis->effects[i]);
    memory_free(memory_of(analysis), analysis->effects);
    analysis->effects = NULL;
}
