/*
 * Time is counted in instructions rehearsed. A slot's guess is sure if the last write to it was
 * sure, and nothing since may have changed it unseen: neither a write through an unsure pointer,
 * nor a call, if any body may write that slot.
 *
 * Bodies are rehearsed after the main program, each as if just called. A body may run at any time
 * from the first call on, so it can rely only on slots that were last written before that call.
 */
#include "languages/s5/analysis/forecast.h"

#include "languages/s5/analysis/locations.h"
#include "languages/s5/machine/code.h"
#include "languages/s5/syntax/effects.h"

enum {
    MOST_INSTRUCTIONS = 1 << 20,
    LONGEST_FILTERED = 256,
    MOST_HOPS = 16,
    MOST_WRAPS = 64,
    MOST_LOCATIONS = 1 << 16
};

typedef struct {
    Set set; /* owned; never NO_SET unless C is undefined or memory has run out */
    bool sure;
} Guess;

typedef struct {
    S5 *s5;
    const Program *program;
    Guess u, c; /* u.sure is of U as a whole */

    uint64_t now;
    Table writes;          /* by slot + 1: the time of its last write, doubled, plus 1 if sure */
    uint64_t replaced_at;  /* when all of U was last written or put in doubt */
    uint64_t sure_slots;   /* how many leading slots were sure then */
    uint64_t called_at;    /* when a body last may have run */
    uint64_t first_call;   /* 0 until there is one */
    uint64_t stable_until; /* writes from this time on do not outlast a call */

    Table body_slots; /* by slot + 1: those that a body writes */
    bool bodies_wild; /* a body may write any slot */
    bool loads_code;  /* so any operand may run any code */
    bool failed;
} Rehearsal;

static const Guess unknown = {EMPTY_SET, false};

/* U ← U ∪ B leaves every slot as it was. */
static bool extends_u(const Program *program, const Instruction *instruction) {
    return instruction->op == OP_UNION && s5_is_whole_u(program, &instruction->d) &&
           s5_is_whole_u(program, &instruction->a);
}

static void survey_bodies(Rehearsal *rehearsal, size_t count) {
    const Program *program = rehearsal->program;
    for (size_t i = 0; i < count; i++) {
        const Instruction *instruction = &program->instructions.items[i];
        const Address *d = &instruction->d;
        rehearsal->loads_code |= instruction->a.base == AT_CODE || instruction->b.base == AT_CODE ||
                                 (d->base == AT_CODE && d->wraps);
        if (instruction->owner == RETURN || extends_u(program, instruction))
            continue;
        if (!s5_is_direct(program, d) || d->base == AT_U)
            rehearsal->bodies_wild = true;
        else if (d->base == AT_U_SLOT)
            rehearsal->failed |= !table_put(&rehearsal->s5->machine->memory, &rehearsal->body_slots,
                                            d->index + 1, 1);
    }
    rehearsal->bodies_wild |= rehearsal->loads_code || count < program->instructions.count;
}

static bool is_sure(const Rehearsal *rehearsal, uint64_t slot) {
    const uint64_t *write = table_find(&rehearsal->writes, slot + 1);
    bool written = write && *write / 2 > rehearsal->replaced_at;
    uint64_t time = written ? *write / 2 : rehearsal->replaced_at;
    if (written ? *write % 2 == 0 : slot >= rehearsal->sure_slots)
        return false;
    return time > rehearsal->called_at ||
           (!rehearsal->bodies_wild && !table_find(&rehearsal->body_slots, slot + 1) &&
            time < rehearsal->stable_until);
}

static Guess slot_of(const Rehearsal *rehearsal, uint64_t slot) {
    if (slot >= set_length(rehearsal->u.set))
        return unknown;
    return (Guess){set_retain(set_at(rehearsal->u.set, slot)), is_sure(rehearsal, slot)};
}

static Guess element_of(Guess parent, uint64_t index) {
    if (!parent.set || index >= set_length(parent.set))
        return unknown;
    return (Guess){set_retain(set_at(parent.set, index)), parent.sure};
}

static Guess read_base(const Rehearsal *rehearsal, const Address *address) {
    if (address->base == AT_U_SLOT)
        return slot_of(rehearsal, address->index);
    if (address->base == AT_C_SLOT)
        return element_of(rehearsal->c, address->index);
    Guess root = address->base == AT_U ? rehearsal->u : rehearsal->c;
    if (s5_is_port(address) || !root.set)
        return unknown;
    set_retain(root.set);
    return root;
}

/* Stops `short_by` hops before the end. */
static Guess read_address(Rehearsal *rehearsal, const Address *address, Integer short_by) {
    Store *store = &rehearsal->s5->store;
    if (address->wraps > MOST_WRAPS)
        return unknown;
    Guess guess = read_base(rehearsal, address);
    for (size_t layer = 0; guess.set && layer <= address->wraps; layer++) {
        if (layer)
            set_assign(store, &guess.set, set_wrap(store, guess.set));
        Integer hops = s5_hops(rehearsal->program, address, layer);
        hops -= layer == address->wraps ? short_by : 0;
        guess.sure &= hops <= MOST_HOPS;
        for (hops = MIN(hops, MOST_HOPS); guess.set && hops; hops--) {
            Guess found = slot_of(rehearsal, set_value(store, guess.set));
            set_assign(store, &guess.set, found.set);
            guess.sure &= found.sure;
        }
    }
    rehearsal->failed |= !guess.set;
    return guess.set ? guess : unknown;
}

static void doubt_u(Rehearsal *rehearsal) {
    rehearsal->replaced_at = rehearsal->now;
    rehearsal->sure_slots = 0;
    rehearsal->u.sure = false;
}

/* Takes over the guess, as the other writes do. */
static void write_element(Rehearsal *rehearsal, Guess *root, uint64_t index, Guess guess) {
    bool exists = root->set && index < set_length(root->set);
    root->sure &= exists && guess.sure;
    if (exists)
        rehearsal->failed |= !set_put(&rehearsal->s5->store, &root->set, index, guess.set);
    else
        set_release(&rehearsal->s5->store, guess.set);
}

static void write_slot(Rehearsal *rehearsal, uint64_t slot, Guess guess) {
    bool sure = guess.sure && slot < set_length(rehearsal->u.set);
    write_element(rehearsal, &rehearsal->u, slot, guess);
    if (slot < BIG_INTEGER)
        rehearsal->failed |= !table_put(&rehearsal->s5->machine->memory, &rehearsal->writes,
                                        slot + 1, rehearsal->now * 2 + sure);
}

static void write_result(Rehearsal *rehearsal, const Instruction *instruction, Guess guess) {
    Store *store = &rehearsal->s5->store;
    const Address *d = &instruction->d;
    if (s5_hops(rehearsal->program, d, d->wraps)) {
        Guess pointer = read_address(rehearsal, d, 1);
        write_slot(rehearsal, set_value(store, pointer.set), guess);
        set_release(store, pointer.set);
        if (!pointer.sure)
            doubt_u(rehearsal);
    } else if (d->wraps || s5_is_port(d)) {
        set_release(store, guess.set);
    } else if (d->base == AT_U_SLOT) {
        write_slot(rehearsal, d->index, guess);
    } else if (d->base == AT_C_SLOT) {
        write_element(rehearsal, &rehearsal->c, d->index, guess);
    } else {
        Guess *root = d->base == AT_U ? &rehearsal->u : &rehearsal->c;
        set_release(store, root->set);
        *root = guess;
        if (d->base == AT_U && (guess.sure || !extends_u(rehearsal->program, instruction))) {
            rehearsal->replaced_at = rehearsal->now;
            rehearsal->sure_slots = guess.sure ? set_length(guess.set) : 0;
        }
    }
}

static void note_call(Rehearsal *rehearsal) {
    rehearsal->called_at = rehearsal->now;
    rehearsal->first_call = rehearsal->first_call ? rehearsal->first_call : rehearsal->now;
    rehearsal->u.sure = rehearsal->c.sure = false;
}

static Guess combine(Rehearsal *rehearsal, const Instruction *instruction, Guess a, Guess b) {
    Store *store = &rehearsal->s5->store;
    uint64_t length = set_length(a.set);
    bool sure = a.sure && b.sure;
    if (instruction->op == OP_DIFFERENCE && !s5_is_port(&instruction->a) &&
        s5_same_address(rehearsal->program, &instruction->a, &instruction->b))
        return (Guess){EMPTY_SET, true};
    if (instruction->copies)
        return (Guess){set_retain(set_plain(a.set)), sure};
    if (instruction->op == OP_UNION && length <= MAX_SET_LENGTH - set_length(b.set))
        return (Guess){set_union(store, a.set, b.set), sure};
    if (instruction->op == OP_UNION || MAX(length, set_length(b.set)) > LONGEST_FILTERED)
        return unknown;
    return (Guess){set_sift(store, a.set, b.set, instruction->op == OP_INTERSECTION), sure};
}

static Guess operate(Rehearsal *rehearsal, const Instruction *instruction, Outcome *outcome) {
    Guess a = read_address(rehearsal, &instruction->a, 0);
    Guess b = read_address(rehearsal, &instruction->b, 0);
    Guess result = combine(rehearsal, instruction, a, b);
    outcome->b_empty = b.sure && b.set == EMPTY_SET;
    /* An operand that is not sure could be loaded code, which would run first. */
    if (rehearsal->loads_code &&
        ((!a.sure && !instruction->a.wraps && instruction->a.base != AT_U) ||
         (!b.sure && !instruction->b.wraps && instruction->b.base != AT_U) ||
         instruction->a.has_suffix || instruction->b.has_suffix)) {
        note_call(rehearsal);
        rehearsal->now++;
    }
    set_release(&rehearsal->s5->store, a.set);
    set_release(&rehearsal->s5->store, b.set);
    return result;
}

static Guess select_element(Rehearsal *rehearsal, const Address *index) {
    if (index->base == AT_NUMBER)
        return element_of(rehearsal->c, index->index);
    Guess pointer = read_address(rehearsal, index, 0);
    Guess element = element_of(rehearsal->c, set_value(&rehearsal->s5->store, pointer.set));
    set_release(&rehearsal->s5->store, pointer.set);
    element.sure &= pointer.sure;
    return element;
}

static void expect_location(Rehearsal *rehearsal, Forecast *forecast, uint32_t head,
                            ShortPath location) {
    Memory *memory = &rehearsal->s5->machine->memory;
    if (!table_find(&forecast->location_of, head + 1) &&
        LIST_PUSH(memory, forecast->locations, ((ExpectedLocation){head, location})))
        table_put(memory, &forecast->location_of, head + 1, forecast->locations.count - 1);
}

static void rehearse(Rehearsal *rehearsal, Forecast *forecast, uint32_t at) {
    const Instruction *instruction = &rehearsal->program->instructions.items[at];
    const Address *d = &instruction->d;
    Outcome *outcome = &forecast->outcomes[at];
    Guess result;
    rehearsal->now++;
    if (instruction->op == OP_CALL) {
        note_call(rehearsal);
        return;
    }
    if (instruction->op == OP_DEFINE)
        result = (Guess){set_retain(s5_subroutine(rehearsal->s5, at)), true};
    else if (instruction->op == OP_SELECT)
        result = select_element(rehearsal, &instruction->b);
    else
        result = operate(rehearsal, instruction, outcome);
    if (instruction->op == OP_DEFINE && d->base == AT_U_SLOT && s5_is_direct(rehearsal->program, d))
        expect_location(rehearsal, forecast, at, (ShortPath){2, {ROOT_U, d->index}});
    rehearsal->failed |= !result.set;
    if (rehearsal->failed) {
        set_release(&rehearsal->s5->store, result.set);
        return;
    }
    outcome->sure = result.sure;
    /* Holding U would make each later write copy it. */
    if (result.sure && d->base != AT_U)
        outcome->result = set_retain(result.set);
    if (result.sure && at && !set_is_inline(outcome[-1].result) &&
        s5_same_address(rehearsal->program, d, &instruction[-1].d))
        set_assign(&rehearsal->s5->store, &outcome[-1].result, NO_SET);
    write_result(rehearsal, instruction, result);
}

static void rehearse_from(Rehearsal *rehearsal, Forecast *forecast, uint32_t at) {
    for (; at < forecast->count && !rehearsal->failed;
         at = rehearsal->program->instructions.items[at].next)
        rehearse(rehearsal, forecast, at);
}

static void rehearse_bodies(Rehearsal *rehearsal, Forecast *forecast) {
    rehearsal->stable_until = rehearsal->first_call ? rehearsal->first_call : rehearsal->now + 1;
    for (size_t head = 0; head < forecast->count; head++) {
        const Instruction *instruction = &rehearsal->program->instructions.items[head];
        if (instruction->op != OP_DEFINE)
            continue;
        rehearsal->now++;
        note_call(rehearsal);
        rehearse_from(rehearsal, forecast, s5_body_start(rehearsal->program, head));
    }
}

void s5_forecast(S5 *s5, Forecast *forecast) {
    Memory *memory = &s5->machine->memory;
    size_t count = MIN(listing_own_instructions(&s5->machine->listing), MOST_INSTRUCTIONS);
    /* A compiler's setup comes first, and is not worth rehearsing if nothing after it would be. */
    if (listing_in_runtime(&s5->machine->listing, count))
        return;
    forecast->outcomes = memory_zeroed(memory, count + 1, sizeof *forecast->outcomes);
    if (!forecast->outcomes)
        return;
    forecast->count = count;
    Rehearsal rehearsal = {.s5 = s5,
                           .program = &s5->program,
                           .u = {SET_ONE, true},
                           .now = 1,
                           .replaced_at = 1,
                           .sure_slots = 1,
                           .stable_until = UINT64_MAX};
    survey_bodies(&rehearsal, count);
    rehearse_from(&rehearsal, forecast, 0);
    SubroutineWalk walk = s5_walk_subroutines(ROOT_U, rehearsal.u.set, MOST_LOCATIONS);
    for (Set subroutine; (subroutine = s5_next_subroutine(&walk));)
        expect_location(&rehearsal, forecast, set_node(subroutine)->body, walk.location);
    rehearse_bodies(&rehearsal, forecast);
    set_release(&s5->store, rehearsal.u.set);
    set_release(&s5->store, rehearsal.c.set);
    table_free(memory, &rehearsal.writes);
    table_free(memory, &rehearsal.body_slots);
}

void s5_free_forecast(S5 *s5, Forecast *forecast) {
    Memory *memory = &s5->machine->memory;
    for (size_t i = 0; i < forecast->count; i++)
        set_release(&s5->store, forecast->outcomes[i].result);
    memory_free(memory, forecast->outcomes);
    LIST_FREE(memory, forecast->locations);
    table_free(memory, &forecast->location_of);
}

const ShortPath *s5_expected_location(const Forecast *forecast, uint32_t head) {
    const uint64_t *place = table_find(&forecast->location_of, head + 1);
    return place ? &forecast->locations.items[*place].location : NULL;
}
