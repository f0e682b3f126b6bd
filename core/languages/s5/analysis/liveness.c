/*
 * Which places each subroutine reads and writes, and which are read after it returns.
 *
 * A call stands for its callee's summary, so a value that only passes by a subroutine is not
 * confused with one that another caller passes by. Reads through pointers are not counted: they can
 * only make a row leave out a write, and never make it false.
 */
#include "languages/s5/analysis/analysis.h"

#include "languages/s5/syntax/effects.h"

#include <string.h>

enum { MOST_WORDS = 1 << 20, MOST_SWEEPS = 64 };

uint64_t *effect_of(const Analysis *analysis, uint32_t body, Effect effect) {
    size_t index = body == NOTHING ? analysis->bodies.count : body;
    return analysis->effects + (index * EFFECT_KINDS + effect) * analysis->words;
}

static void add_place(const Analysis *analysis, uint64_t *places, uint32_t place) {
    if (place / 64 < analysis->words)
        places[place / 64] |= (uint64_t)1 << place % 64;
}

/* Returns whether that added any. */
static bool add_all(const Analysis *analysis, uint64_t *places, const uint64_t *more) {
    uint64_t added = 0;
    for (size_t i = 0; i < analysis->words; i++) {
        added |= more[i] & ~places[i];
        places[i] |= more[i];
    }
    return added;
}

uint32_t next_operand(const Analysis *analysis, uint32_t body, bool outputs, uint32_t from) {
    const uint64_t *used = effect_of(analysis, body, outputs ? MAY_WRITE : READS);
    const uint64_t *needed = effect_of(analysis, body, outputs ? READ_AFTER : READS);
    for (uint32_t place = from; place / 64 < analysis->words; place++) {
        uint64_t bits = (used[place / 64] & needed[place / 64]) >> place % 64;
        if (!bits)
            place |= 63;
        else if (bits & 1 && (!analysis->places.items[place].is_constant ||
                              analysis->places.items[place].is_parameter))
            return place;
    }
    return NOTHING;
}

static bool is_replaced(const Analysis *analysis, const Instruction *instruction) {
    return s5_is_direct(&analysis->s5->program, &instruction->d) &&
           instruction->d.base != AT_C_SLOT;
}

void add_overwritten(const Analysis *analysis, uint32_t index, uint64_t *places) {
    const Instruction *instruction = instruction_at(analysis, index);
    const Site *site = &analysis->sites[index];
    if (instruction->op == OP_CALL && !is_conditional(instruction))
        add_all(analysis, places, effect_of(analysis, site->body, MUST_WRITE));
    else if (is_replaced(analysis, instruction))
        add_place(analysis, places, site->places[OPERAND_D]);
}

void step_back(const Analysis *analysis, uint32_t index, uint64_t *live) {
    const Instruction *instruction = instruction_at(analysis, index);
    const Site *site = &analysis->sites[index];
    uint32_t written = site->places[OPERAND_D];
    if (instruction->op == OP_CALL) {
        const uint64_t *overwritten = effect_of(analysis, site->body, MUST_WRITE);
        for (size_t i = 0; !is_conditional(instruction) && i < analysis->words; i++)
            live[i] &= ~overwritten[i];
        add_all(analysis, live, effect_of(analysis, site->body, READS));
    } else if (!is_replaced(analysis, instruction)) {
        add_place(analysis, live, written);
    } else if (written / 64 < analysis->words) {
        live[written / 64] &= ~((uint64_t)1 << written % 64);
    }
    add_place(analysis, live, site->places[OPERAND_A]);
    add_place(analysis, live, site->places[OPERAND_B]);
}

/* `scratch` has room for two sets. Returns whether the summary has grown. */
static bool summarise(Analysis *analysis, uint32_t number, uint64_t *scratch) {
    const Body *body = &analysis->bodies.items[number];
    uint64_t *live = scratch, *written = scratch + analysis->words;
    memset(scratch, 0, 2 * analysis->words * sizeof *scratch);
    for (uint32_t index = body->end; --index > body->head;) {
        const Instruction *instruction = instruction_at(analysis, index);
        const Site *site = &analysis->sites[index];
        step_back(analysis, index, live);
        if (instruction->op == OP_CALL)
            add_all(analysis, written, effect_of(analysis, site->body, MAY_WRITE));
        else if (s5_is_direct(&analysis->s5->program, &instruction->d))
            add_place(analysis, written, site->places[OPERAND_D]);
    }
    add_all(analysis, effect_of(analysis, NOTHING, READS), live);
    add_all(analysis, effect_of(analysis, NOTHING, MAY_WRITE), written);
    bool reads_more = add_all(analysis, effect_of(analysis, number, READS), live);
    return add_all(analysis, effect_of(analysis, number, MAY_WRITE), written) || reads_more;
}

/* Tells each callee in [first, end) what is read after it. Returns whether any did not know. */
static bool tell_callees(Analysis *analysis, uint32_t first, uint32_t end, uint64_t *live) {
    bool has_grown = false;
    while (end > first) {
        end = previous_instruction(analysis, end);
        if (instruction_at(analysis, end)->op == OP_CALL)
            has_grown |=
                add_all(analysis, effect_of(analysis, analysis->sites[end].body, READ_AFTER), live);
        step_back(analysis, end, live);
    }
    return has_grown;
}

static bool sweep_up(Analysis *analysis, uint64_t *scratch) {
    bool has_grown = false;
    for (size_t i = 0; i < analysis->order.count; i++)
        has_grown |= summarise(analysis, analysis->order.items[i], scratch);
    return has_grown;
}

static bool sweep_down(Analysis *analysis, uint64_t *live) {
    size_t size = analysis->words * sizeof *live;
    bool has_grown = tell_callees(analysis, 0, (uint32_t)analysis->count, memset(live, 0, size));
    for (size_t i = analysis->order.count; i--;) {
        uint32_t number = analysis->order.items[i];
        const Body *body = &analysis->bodies.items[number];
        uint64_t *after = effect_of(analysis, number, READ_AFTER);
        add_all(analysis, after, effect_of(analysis, NOTHING, READ_AFTER));
        has_grown |= tell_callees(analysis, body->head + 1, body->end, memcpy(live, after, size));
    }
    return has_grown;
}

static bool settle(Analysis *analysis, bool (*sweep)(Analysis *, uint64_t *), uint64_t *scratch) {
    for (unsigned sweeps = 0; sweeps < MOST_SWEEPS; sweeps++)
        if (!sweep(analysis, scratch))
            return true;
    return false;
}

static void note_lasting(Analysis *analysis, uint64_t *lasting) {
    memcpy(lasting, effect_of(analysis, NOTHING, READS), analysis->words * sizeof *lasting);
    for (uint32_t i = 0; i < analysis->bodies.count; i++)
        add_all(analysis, lasting, effect_of(analysis, i, READ_AFTER));
    for (uint32_t i = 0; i < analysis->places.count; i++)
        analysis->places.items[i].is_lasting = has_place(analysis, lasting, i);
}

void find_effects(Analysis *analysis) {
    Memory *memory = memory_of(analysis);
    size_t bodies = analysis->bodies.count + 1;
    analysis->words = MIN(analysis->places.count / 64 + 1, MOST_WORDS / bodies + 1);
    analysis->effects =
        memory_zeroed(memory, bodies * EFFECT_KINDS * analysis->words, sizeof(uint64_t));
    uint64_t *scratch = memory_zeroed(memory, 2 * analysis->words, sizeof *scratch);
    analysis->failed = !analysis->effects || !scratch;
    /* One sweep may miss what recursion overwrites, which errs on the safe side. */
    for (size_t i = 0; !analysis->failed && i < analysis->order.count; i++) {
        const Body *body = &analysis->bodies.items[analysis->order.items[i]];
        for (uint32_t index = body->head + 1; index < body->end; index++)
            add_overwritten(analysis, index,
                            effect_of(analysis, analysis->order.items[i], MUST_WRITE));
    }
    analysis->failed = analysis->failed || !settle(analysis, sweep_up, scratch) ||
                       !settle(analysis, sweep_down, scratch);
    if (!analysis->failed)
        note_lasting(analysis, scratch);
    memory_free(memory, scratch);
}
