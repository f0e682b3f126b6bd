/*
 * What each subroutine has been seen to compute.
 *
 * While the run is young, it goes a step at a time, and each call's inputs are noted and compared
 * with its outputs. Every output starts with every formula of every pair of inputs, and a formula
 * is dropped at the first call that it gets wrong. One is told only when it alone is left.
 */
#include "languages/s5/analysis/analysis.h"

/* Watching is slow, so it ends after so many steps, steps with no news, or calls of each one. */
enum { MOST_STEPS = 1 << 18, LONGEST_WAIT = 1 << 15, MOST_CALLS = 1000, FEWEST_CASES = 3 };

/* False where it has no value. A comparison gives 1 or 0. */
static bool work_out(Relation relation, uint64_t a, uint64_t b, uint64_t *result) {
    switch (relation) {
    case SEEN_SUM:
        return !__builtin_add_overflow(a, b, result);
    case SEEN_PRODUCT:
        return !__builtin_mul_overflow(a, b, result);
    case SEEN_QUOTIENT:
    case SEEN_REMAINDER:
        if (b)
            *result = relation == SEEN_QUOTIENT ? a / b : a % b;
        return b;
    default:
        *result = (uint64_t[]){[SEEN_LEAST] = MIN(a, b),
                               [SEEN_GREATEST] = MAX(a, b),
                               [SEEN_EQUAL] = a == b,
                               [SEEN_UNEQUAL] = a != b,
                               [SEEN_DIFFERENCE] = a - MIN(a, b),
                               [SEEN_LESS] = a < b,
                               [SEEN_AT_MOST] = a <= b,
                               [SEEN_SUCCESSOR] = a + 1,
                               [SEEN_PREDECESSOR] = a - (a > 0),
                               [SEEN_COPY] = a}[relation];
        return true;
    }
}

static bool gives_truth(Relation relation) {
    return relation == SEEN_EQUAL || relation == SEEN_UNEQUAL || relation == SEEN_LESS ||
           relation == SEEN_AT_MOST;
}

/* The relations of inputs a and b that are not the same as those of another pair. */
static uint16_t relations_of(size_t a, size_t b) {
    unsigned symmetric = (1U << SEEN_DIFFERENCE) - 1, binary = (1U << SEEN_SUCCESSOR) - 1;
    if (a == b)
        return (uint16_t)(((1U << RELATIONS) - 1) & ~binary);
    return (uint16_t)(a < b ? binary : binary & ~symmetric);
}

static bool list_operands(const Analysis *analysis, uint32_t body, bool outputs, uint32_t *places,
                          uint8_t *count) {
    for (uint32_t place = next_operand(analysis, body, outputs, 0); place != NOTHING;
         place = next_operand(analysis, body, outputs, place + 1)) {
        if (*count == MOST_SEEN)
            return false;
        places[(*count)++] = place;
    }
    return *count;
}

static void start_watching(Analysis *analysis, uint64_t step) {
    Watcher *watcher = &analysis->watcher;
    watcher->step = watcher->began = watcher->returned = step;
    watcher->has_begun = true;
    watcher->has_missed = false;
    watcher->depth = watcher->wanted = 0;
    for (uint32_t i = 0; i < analysis->bodies.count; i++) {
        const Body *body = &analysis->bodies.items[i];
        Sightings *seen = &analysis->bodies.items[i].seen;
        *seen = (Sightings){.missed = step > 0};
        seen->is_wanted = !body->is_inlined && !body->is_tiny && !is_runtime(body) &&
                          list_operands(analysis, i, false, seen->inputs, &seen->input_count) &&
                          list_operands(analysis, i, true, seen->outputs, &seen->output_count);
        watcher->wanted += seen->is_wanted;
        for (size_t out = 0; seen->is_wanted && out < seen->output_count; out++)
            for (size_t a = 0; a < seen->input_count; a++)
                for (size_t b = 0; b < seen->input_count; b++)
                    seen->relations[out][a][b] = relations_of(a, b);
    }
}

bool watches_next_step(Analysis *analysis) {
    Watcher *watcher = &analysis->watcher;
    uint64_t step = analysis->s5->machine->steps;
    if (!analysis->rows.count)
        return false;
    /* The run has been changed behind the step that was watched last. */
    if (!watcher->has_begun || step < watcher->step)
        start_watching(analysis, step);
    watcher->has_missed |= step != watcher->step;
    watcher->has_missed |= !watcher->wanted || step - watcher->began >= MOST_STEPS ||
                           step - watcher->returned >= LONGEST_WAIT;
    return !watcher->has_missed;
}

static Set held_by(const Analysis *analysis, uint32_t place) {
    const Set *roots = analysis->s5->world.roots;
    uint64_t slot = analysis->places.items[place].slot;
    if (place == PLACE_C)
        return roots[ROOT_C] ? roots[ROOT_C] : EMPTY_SET;
    return slot < set_length(roots[ROOT_U]) ? set_at(roots[ROOT_U], slot) : EMPTY_SET;
}

/* Returns whether any formula is left for this output. */
static bool test_output(Sightings *seen, size_t out, const uint64_t *inputs, uint64_t value,
                        bool is_true) {
    bool is_left = false;
    for (size_t a = 0; a < seen->input_count; a++) {
        for (size_t b = 0; b < seen->input_count; b++) {
            uint16_t *relations = &seen->relations[out][a][b];
            for (Relation relation = 0; *relations >> relation; relation++) {
                uint64_t wanted = 0;
                if (inputs[a] == HUGE_VALUE || inputs[b] == HUGE_VALUE || value == HUGE_VALUE ||
                    !work_out(relation, inputs[a], inputs[b], &wanted) ||
                    wanted != (gives_truth(relation) ? is_true : value))
                    *relations &= (uint16_t) ~(1U << relation);
            }
            is_left |= *relations;
        }
    }
    return is_left;
}

static void note_return(Analysis *analysis, const OpenCall *call) {
    Sightings *seen = &analysis->bodies.items[call->body].seen;
    uint64_t hash = 0;
    bool is_left = false;
    for (size_t i = 0; i < seen->input_count; i++)
        hash = hash_word(hash + call->inputs[i] + 1);
    if (seen->case_count < FEWEST_CASES && (!seen->case_count || hash != seen->cases[0]) &&
        (seen->case_count < 2 || hash != seen->cases[1]))
        seen->cases[seen->case_count++] = hash;
    for (size_t out = 0; out < seen->output_count; out++) {
        Set set = held_by(analysis, seen->outputs[out]);
        uint64_t value = set_value(&analysis->s5->store, set);
        is_left |= test_output(seen, out, call->inputs, value, set_length(set));
        uint64_t outcome = set_length(set) ? value + 1 : 0;
        seen->varies[out] |= seen->calls && outcome != seen->outcomes[out];
        seen->outcomes[out] = outcome;
        seen->has_counted[out] |= value > 0;
    }
    seen->calls++;
    analysis->watcher.returned = analysis->watcher.step;
    if (seen->is_wanted && (!is_left || seen->calls == MOST_CALLS)) {
        seen->is_wanted = false;
        analysis->watcher.wanted--;
    }
}

static void note_call(Analysis *analysis, uint32_t number) {
    Watcher *watcher = &analysis->watcher;
    Sightings *seen = &analysis->bodies.items[number].seen;
    if (!seen->is_wanted || watcher->depth == DEEPEST_WATCHED) {
        seen->missed = true;
        return;
    }
    OpenCall *call = &watcher->open[watcher->depth++];
    *call = (OpenCall){number, analysis->s5->machine->depth, {0}};
    for (size_t i = 0; i < seen->input_count; i++)
        call->inputs[i] = set_value(&analysis->s5->store, held_by(analysis, seen->inputs[i]));
}

void watch_step(Analysis *analysis, uint32_t index, size_t depth_before) {
    const Machine *machine = analysis->s5->machine;
    Watcher *watcher = &analysis->watcher;
    const Instruction *instruction = instruction_at(analysis, index);
    watcher->step = machine->steps;
    while (watcher->depth && watcher->open[watcher->depth - 1].depth > machine->depth)
        note_return(analysis, &watcher->open[--watcher->depth]);
    /* A call that is made goes to the start of a body, and leaves no frame. */
    if (instruction->op != OP_CALL || machine->depth < depth_before || machine->next == SS_NONE ||
        !machine->next || instruction_at(analysis, machine->next - 1)->op != OP_DEFINE ||
        analysis->sites[index].loops)
        return;
    note_call(analysis, analysis->sites[machine->next - 1].body);
}

/* Two outputs that are a quotient and its remainder bear each other out. */
static bool is_half_of_division(const Sightings *seen, size_t out, SeenFormula *formula) {
    for (size_t a = 0; a < seen->input_count; a++) {
        for (size_t b = 0; b < seen->input_count; b++) {
            for (size_t other = 0; other < seen->output_count; other++) {
                bool is_quotient = seen->relations[out][a][b] >> SEEN_QUOTIENT & 1;
                size_t quotient = is_quotient ? out : other, remainder = is_quotient ? other : out;
                *formula = (SeenFormula){is_quotient ? SEEN_QUOTIENT : SEEN_REMAINDER,
                                         seen->inputs[a], seen->inputs[b]};
                if (other != out && seen->relations[quotient][a][b] >> SEEN_QUOTIENT & 1 &&
                    seen->relations[remainder][a][b] >> SEEN_REMAINDER & 1 &&
                    seen->has_counted[quotient] && seen->varies[remainder])
                    return true;
            }
        }
    }
    return false;
}

bool seen_formula(const Sightings *seen, size_t out, SeenFormula *formula) {
    size_t count = 0;
    if (seen->case_count < FEWEST_CASES)
        return false;
    if (is_half_of_division(seen, out, formula))
        return true;
    for (size_t a = 0; a < seen->input_count; a++)
        for (size_t b = 0; b < seen->input_count; b++)
            for (Relation relation = 0; relation < RELATIONS; relation++)
                if (seen->relations[out][a][b] >> relation & 1 && ++count)
                    *formula = (SeenFormula){relation, seen->inputs[a], seen->inputs[b]};
    return count == 1 && formula->relation != SEEN_COPY && seen->varies[out];
}

bool has_seen_all(const Analysis *analysis, const Sightings *seen) {
    return !seen->missed && !analysis->watcher.has_missed;
}
