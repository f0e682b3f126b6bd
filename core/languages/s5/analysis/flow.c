/*
 * What each operand is known to hold, by abstract interpretation.
 *
 * The main program and each body are straight lines, and are walked with a fact for each place. Two
 * summaries tie them together: what a place holds at any of the main program's calls, and what any
 * body may leave in it. A body starts from the join of the two. After a call, a place holds what it
 * did or what a body may have left. The walks are repeated until the second summary stops changing.
 * A fact is stamped with the time of its write, so a call takes no work for each place.
 *
 * The main program also steps into its calls for as long as it knows their way. That is how
 * constants and tables that routines build get their values.
 */
#include "languages/s5/analysis/analysis.h"

#include "languages/s5/machine/access.h"

enum {
    MOST_LAYERS = 16,  /* wraps, or hops, that are followed in an address */
    MOST_WALKS = 24,   /* of all the bodies, before all that they write is taken as unknown */
    DEEPEST_CALL = 32, /* that is stepped into */
    LONGEST_CALL = 1 << 14,
    MOST_LOCATIONS = 1 << 12 /* looked for in one write */
};

typedef struct {
    Fact fact, at_calls;
    uint64_t written_at;
    uint64_t offset; /* if it is like a pointer into an array, the row of ∅ that was added */
    bool is_fresh;   /* it has been written since the main program's last call */
} Cell;

typedef struct {
    Analysis *analysis;
    Reasoner *reasoner;
    const Program *program;
    Cell *cells;
    LIST(uint32_t) fresh;

    uint64_t now, called_at, entered_at;
    bool in_body;  /* as against the main program and the calls that it steps into */
    uint32_t main; /* the instruction that the main program has got to */
    bool has_changed, has_called, has_wild, bodies_grow;
    bool heeds_pointers; /* an early walk knows too much, so where they lead then means nothing */
    bool has_hit_place;
    size_t tame;       /* the places from this one on are in arrays */
    size_t edit_count; /* that it allows for */
    size_t steps_left;

    /* U in the main program. */
    Set all;         /* owned; NO_SET unless every slot is known */
    uint64_t length; /* HUGE_VALUE unless it is known */
    size_t reached;  /* the places from this one on are not in it yet */
} Flow;

/* ---- Places ---- */

static Fact read_place(const Flow *flow, uint32_t place) {
    const Cell *cell = &flow->cells[place];
    if (place < FIRST_SLOT_PLACE)
        return cell->fact;
    Fact from_bodies = flow->analysis->places.items[place].from_bodies;
    if (flow->in_body && cell->written_at < flow->entered_at)
        return fact_join(cell->at_calls, from_bodies);
    return cell->written_at < flow->called_at ? fact_join(cell->fact, from_bodies) : cell->fact;
}

/* A summary outlasts the walk, and so the sets that the walk makes. */
static void widen(Flow *flow, Fact *summary, Fact fact) {
    if (fact.set && !set_is_inline(fact.set))
        fact = (Fact){NO_SET, INEXACT, fact.traits};
    Fact joined = fact_join(*summary, fact);
    flow->has_changed |= joined.knowledge != summary->knowledge || joined.traits != summary->traits;
    *summary = joined;
}

static void make_wild(Flow *flow, uint32_t place) {
    flow->has_wild = flow->analysis->places.items[place].is_wild = true;
    widen(flow, &flow->analysis->places.items[place].from_bodies, ANY_SET);
}

static void set_cell(Flow *flow, uint32_t place, Fact fact) {
    Cell *cell = &flow->cells[place];
    cell->fact = fact;
    cell->written_at = ++flow->now;
    if (flow->in_body || cell->is_fresh || place < FIRST_SLOT_PLACE)
        return;
    cell->is_fresh = true;
    flow->fresh.items[flow->fresh.count++] = place;
}

static void forget_all(Flow *flow) {
    set_assign(flow->reasoner->store, &flow->all, NO_SET);
}

static void note_locations(Flow *flow, uint64_t slot, Fact old, Set set) {
    SubroutineWalk walk = s5_walk_subroutines(ROOT_U, NO_SET, MOST_LOCATIONS);
    Set subroutine = set;
    walk.location = (ShortPath){2, {ROOT_U, slot}};
    if (!set_is_subroutine(set)) {
        /* A table mostly grows at its end. */
        bool has_grown = old.knowledge == EXACT && set_length(old.set) < set_length(set);
        walk.sets[1] = set;
        walk.sets[0] = EMPTY_SET;
        walk.location =
            (ShortPath){3, {ROOT_U, slot, has_grown ? set_length(old.set) - 1 : SS_UNSET}};
        subroutine = s5_next_subroutine(&walk);
    }
    for (; subroutine; subroutine = walk.location.depth > 2 ? s5_next_subroutine(&walk) : NO_SET) {
        Analysis *analysis = flow->analysis;
        Body *body = &analysis->bodies.items[analysis->sites[set_node(subroutine)->body].body];
        if (!body->location.depth)
            body->location = walk.location;
    }
}

static void write_slot(Flow *flow, uint64_t slot, uint32_t place, Fact fact) {
    if (flow->in_body) {
        widen(flow, &flow->analysis->places.items[place].from_bodies, fact);
    } else {
        if (fact.knowledge == EXACT && set_has_bodies(fact.set))
            note_locations(flow, slot, place == NOTHING ? ANY_SET : read_place(flow, place),
                           fact.set);
        if (flow->all && (fact.knowledge != EXACT || slot >= flow->length ||
                          !set_put(flow->reasoner->store, &flow->all, slot, set_retain(fact.set))))
            forget_all(flow);
    }
    if (place != NOTHING)
        set_cell(flow, place, fact);
}

/* ---- U as a whole ---- */

/* U gains the tail's elements. If they are not known, no later slot is. */
static void extend(Flow *flow, Fact tail) {
    const Analysis *analysis = flow->analysis;
    uint64_t start = flow->length;
    bool is_known = start != HUGE_VALUE && tail.knowledge == EXACT &&
                    set_length(tail.set) <= MAX_SET_LENGTH - start;
    flow->length = is_known ? start + set_length(tail.set) : HUGE_VALUE;
    for (; flow->reached < analysis->places.count; flow->reached++) {
        Place *place = &analysis->places.items[flow->reached];
        if (place->slot >= flow->length)
            break;
        set_cell(flow, (uint32_t)flow->reached,
                 is_known ? fact_element(tail, place->slot - start) : ANY_SET);
    }
}

static bool extends_u(const Program *program, const Instruction *instruction) {
    return instruction->op == OP_UNION && s5_is_whole_u(program, &instruction->d) &&
           s5_is_whole_u(program, &instruction->a);
}

static void write_all(Flow *flow, const Instruction *instruction, Fact all, Fact tail) {
    Analysis *analysis = flow->analysis;
    bool is_idle = instruction->copies && s5_is_whole_u(flow->program, &instruction->a);
    /* An empty U ends the run. */
    if (is_idle || fact_is(all, EMPTY_SET) ||
        (flow->in_body && extends_u(flow->program, instruction)))
        return;
    if (!extends_u(flow->program, instruction)) {
        analysis->failed |= flow->steps_left < analysis->places.count;
        flow->steps_left -= MIN(flow->steps_left, analysis->places.count);
        for (uint32_t i = FIRST_SLOT_PLACE; i < analysis->places.count; i++) {
            if (flow->in_body)
                make_wild(flow, i);
            else
                analysis->places.items[i].changed_by = flow->main + 1;
        }
        flow->called_at = ++flow->now;
        flow->reached = FIRST_SLOT_PLACE;
        flow->length = 0;
        tail = all;
    }
    if (flow->in_body)
        return;
    extend(flow, tail);
    set_assign(flow->reasoner->store, &flow->all,
               all.knowledge == EXACT ? set_retain(set_plain(all.set)) : NO_SET);
}

/* ---- Addresses ---- */

static uint32_t place_at(const Flow *flow, uint64_t slot) {
    return place_of_slot(flow->analysis, (Slot){ROOT_U, slot});
}

static Fact follow(Flow *flow, Fact pointer) {
    uint64_t slot = fact_index(flow->reasoner, pointer);
    if (place_at(flow, slot) != NOTHING)
        return read_place(flow, place_at(flow, slot));
    if (flow->all && slot < flow->length)
        return fact_of_new(flow->reasoner, set_retain(set_at(flow->all, slot)));
    return pointer.knowledge == UNREACHED ? pointer : ANY_SET;
}

static Fact read_base(Flow *flow, const Address *address, uint32_t place) {
    if (place != NOTHING)
        return read_place(flow, place);
    if (address->base == AT_U && flow->all)
        return fact_of_new(flow->reasoner, set_retain(flow->all));
    if (address->base == AT_NUMBER && address->index < BIG_INTEGER)
        return fact_of_new(flow->reasoner, set_from_value(flow->reasoner->store, address->index));
    /* Byte 0 is not ∅, so it is not canonical. */
    if (address->base == AT_BYTE)
        return (Fact){NO_SET, INEXACT, OF_NUMBERS};
    return address->base == AT_INT ? ANY_NUMBER : ANY_SET;
}

/* Stops `short_by` hops before the end. */
static Fact resolve(Flow *flow, const Address *address, Fact base, Integer short_by) {
    Fact fact = address->base == AT_C_SLOT ? fact_element(base, address->index) : base;
    if (address->wraps > MOST_LAYERS)
        return ANY_SET;
    for (size_t layer = 0; layer <= address->wraps; layer++) {
        Integer hops = s5_hops(flow->program, address, layer);
        if (hops > MOST_LAYERS)
            return ANY_SET;
        if (layer)
            fact = fact_wrap(flow->reasoner, fact);
        for (hops -= layer == address->wraps ? short_by : 0; hops; hops--)
            fact = follow(flow, fact);
    }
    return fact;
}

static void write_by_pointer(Flow *flow, Fact pointer, Fact fact) {
    Analysis *analysis = flow->analysis;
    uint64_t slot = fact_index(flow->reasoner, pointer);
    uint32_t place = place_at(flow, slot);
    flow->has_hit_place |= place != NOTHING;
    if (place != NOTHING && flow->heeds_pointers)
        make_wild(flow, place);
    if (slot != HUGE_VALUE && !flow->in_body) {
        write_slot(flow, slot, place, fact);
        return;
    }
    analysis->trusts_pointers |= slot == HUGE_VALUE;
    forget_all(flow);
    /* To the wild places, that is as a call is. */
    if (flow->has_wild)
        flow->called_at = ++flow->now;
}

/*
 * Our compiler reaches an array by adding a long row of ∅ to an index. Any slot that the program
 * names from there on is an element, so it would be rash to assume that no pointer writes to it.
 */
static void note_array(Flow *flow, const Instruction *instruction, const Site *site, Fact b) {
    enum { LEAST_OFFSET = 8 };
    uint32_t place = site->places[OPERAND_D], from = site->places[OPERAND_A];
    if (place == NOTHING)
        return;
    uint64_t *offset = &flow->cells[place].offset;
    if (instruction->d.has_suffix) {
        for (; *offset && flow->tame > FIRST_SLOT_PLACE &&
               flow->analysis->places.items[flow->tame - 1].slot >= *offset;
             flow->tame--)
            make_wild(flow, (uint32_t)flow->tame - 1);
        return;
    }
    uint64_t length = b.knowledge == EXACT ? set_length(b.set) : 0;
    if (instruction->op != OP_UNION)
        *offset = 0;
    else if (length >= LEAST_OFFSET && fact_index(flow->reasoner, b) == length)
        *offset = length;
    else
        *offset = from == NOTHING ? 0 : flow->cells[from].offset;
}

static void write_buffer(Flow *flow, Fact fact) {
    char line[LONGEST_LINE];
    uint64_t number = fact_index(flow->reasoner, fact);
    if (number != HUGE_VALUE &&
        s5_spell_line(number, line).size > flow->analysis->s5->world.descriptors[0].size) {
        forget_buffer(flow->analysis);
        flow->has_changed = true;
        return;
    }
    set_cell(flow, PLACE_BUFFER, fact_canonical(flow->reasoner, fact));
}

static void write_result(Flow *flow, const Instruction *instruction, const Site *site, Fact b) {
    const Address *d = &instruction->d;
    uint32_t place = site->places[OPERAND_D];
    if (s5_hops(flow->program, d, d->wraps))
        write_by_pointer(flow, resolve(flow, d, site->before[OPERAND_D], 1), site->result);
    else if (d->wraps)
        return;
    else if (d->base == AT_U)
        write_all(flow, instruction, site->result, b);
    else if (d->base == AT_U_SLOT)
        write_slot(flow, d->index, place, site->result);
    else if (place == PLACE_BUFFER)
        write_buffer(flow, site->result);
    else if (d->base == AT_C_SLOT)
        set_cell(flow, place,
                 fact_put(flow->reasoner, site->before[OPERAND_D], d->index, site->result));
    else if (place == PLACE_C)
        set_cell(flow, place, site->result);
}

/* ---- Instructions ---- */

static void allow_for_edit(Flow *flow, const Intrusion *edit) {
    uint32_t place = place_of_slot(flow->analysis, edit->slot);
    if (place == NOTHING) {
        forget_all(flow);
        return;
    }
    Fact fact = fact_join(read_place(flow, place), edit->is_number ? ANY_NUMBER : ANY_SET);
    if (place == PLACE_C)
        set_cell(flow, place, fact);
    else
        write_slot(flow, edit->slot.index, place, fact);
    if (!flow->in_body)
        flow->analysis->places.items[place].changed_by = flow->main + 1;
}

static bool has_trait(const Flow *flow, uint32_t place, unsigned trait) {
    return read_place(flow, place).traits & trait;
}

static bool gives_number(const Flow *flow, Arithmetic arithmetic) {
    const Analysis *analysis = flow->analysis;
    if (arithmetic == NOT_ARITHMETIC || arithmetic == TESTS_LESS || arithmetic == MAKES_CANONICAL)
        return arithmetic == MAKES_CANONICAL;
    if (!has_trait(flow, analysis->runtime_x, CANONICAL))
        return false;
    if (arithmetic == INCREMENTS)
        return has_trait(flow, analysis->runtime_memo, MEMO);
    return has_trait(flow, analysis->runtime_y, CANONICAL);
}

/* Fills in the site, and does all but a call. A call's result is its condition. */
static void evaluate(Flow *flow, uint32_t index, Site *site) {
    const Instruction *instruction = instruction_at(flow->analysis, index);
    const Intrusion *edits = flow->analysis->s5->surprises.intrusions;
    for (size_t i = 0; site->follows_edit && i < flow->edit_count; i++)
        if (edits[i].instruction == index)
            allow_for_edit(flow, &edits[i]);
    for (Operand operand = OPERAND_A; operand <= OPERAND_D; operand++) {
        const Address *address = operand_of(instruction, operand);
        bool is_read = operand != OPERAND_D || address->base != AT_U || address->has_suffix;
        site->before[operand] = is_read ? read_base(flow, address, site->places[operand]) : ANY_SET;
    }
    Fact a = resolve(flow, &instruction->a, site->before[OPERAND_A], 0);
    Fact b = resolve(flow, &instruction->b, site->before[OPERAND_B], 0);
    if (instruction->op == OP_CALL) {
        bool is_known = a.set && set_is_subroutine(a.set);
        site->body = is_known ? flow->analysis->sites[set_node(a.set)->body].body : NOTHING;
        site->result = is_conditional(instruction) ? b : fact_of(SET_ONE);
        site->gives_number = gives_number(flow, arithmetic_at(flow->analysis, index, site->body));
        return;
    }
    if (instruction->op == OP_DEFINE)
        site->result =
            fact_of_new(flow->reasoner, set_retain(s5_subroutine(flow->analysis->s5, index)));
    else if (instruction->op == OP_SELECT)
        site->result =
            b.knowledge == UNREACHED ? b : fact_element(a, fact_index(flow->reasoner, b));
    else if (s5_is_clearing(flow->program, instruction))
        site->result = fact_of(EMPTY_SET);
    else if (instruction->copies)
        site->result = fact_plain(a);
    else
        site->result = fact_operate(flow->reasoner, instruction->op, a, b);
    note_array(flow, instruction, site, b);
    write_result(flow, instruction, site, b);
}

static void pass_call(Flow *flow, const Instruction *call, const Site *site) {
    const Analysis *analysis = flow->analysis;
    Fact left = site->body == NOTHING ? ANY_SET : analysis->bodies.items[site->body].leaves_in_c;
    Fact x = site->gives_number ? read_place(flow, analysis->runtime_x) : ANY_SET;
    set_cell(flow, PLACE_C,
             is_conditional(call) ? fact_join(flow->cells[PLACE_C].fact, left) : left);
    flow->called_at = ++flow->now;
    forget_all(flow);
    if (!site->gives_number)
        return;
    set_cell(flow, analysis->runtime_x, x); /* which the routines leave alone */
    set_cell(flow, analysis->runtime_r, ANY_NUMBER);
    if (analysis->bodies.items[site->body].arithmetic == INCREMENTS)
        set_cell(flow, analysis->runtime_memo, (Fact){NO_SET, INEXACT, MEMO});
}

static void note_main_call(Flow *flow) {
    flow->has_called = true;
    if (flow->bodies_grow) {
        extend(flow, ANY_SET);
        forget_all(flow);
    }
    for (; flow->fresh.count; flow->fresh.count--) {
        Cell *cell = &flow->cells[LIST_LAST(flow->fresh)];
        cell->at_calls = fact_join(cell->at_calls, cell->fact);
        cell->is_fresh = false;
    }
}

/* Runs a call of the main program's as far as its way is known, and passes over the rest. */
static void step_into(Flow *flow, uint32_t index, Site site) {
    uint32_t returns[DEEPEST_CALL] = {RETURN}, next = RETURN;
    size_t depth = 0, steps = MIN(flow->steps_left, LONGEST_CALL);
    flow->steps_left -= steps;
    for (;; steps -= steps > 0) {
        const Instruction *instruction = instruction_at(flow->analysis, index);
        if (instruction->op == OP_CALL && !fact_is(site.result, EMPTY_SET)) {
            if (site.result.knowledge != EXACT || site.body == NOTHING || !steps ||
                depth == DEEPEST_CALL || flow->analysis->bodies.items[site.body].arithmetic) {
                pass_call(flow, instruction, &site);
            } else {
                if (next != RETURN)
                    returns[depth++] = next;
                next = s5_body_start(flow->program, flow->analysis->bodies.items[site.body].head);
            }
        }
        if (next == RETURN && !depth)
            break;
        index = next == RETURN ? returns[--depth] : next;
        next = instruction_at(flow->analysis, index)->next;
        site = flow->analysis->sites[index];
        evaluate(flow, index, &site);
    }
    flow->steps_left += steps;
}

static void walk_main(Flow *flow) {
    Analysis *analysis = flow->analysis;
    reasoner_clear(flow->reasoner);
    for (size_t i = 0; i < analysis->places.count; i++)
        flow->cells[i] = (Cell){.fact = ANY_SET, .at_calls = NO_RUN};
    flow->in_body = flow->has_called = false;
    flow->fresh.count = 0;
    flow->length = 0;
    flow->reached = FIRST_SLOT_PLACE;
    flow->steps_left = 4 * analysis->count + 2 * (size_t)LONGEST_CALL;
    flow->all = SET_ONE;
    extend(flow, fact_of(SET_ONE));
    for (flow->main = 0; flow->main < analysis->count && !analysis->failed;) {
        const Instruction *instruction = instruction_at(analysis, flow->main);
        Site *site = &analysis->sites[flow->main];
        evaluate(flow, flow->main, site);
        if (instruction->op == OP_CALL) {
            note_main_call(flow);
            step_into(flow, flow->main, *site);
        } else if (instruction->d.base == AT_U_SLOT &&
                   s5_is_direct(flow->program, &instruction->d)) {
            analysis->places.items[site->places[OPERAND_D]].changed_by = flow->main + 1;
        }
        flow->main = instruction->next;
    }
    /* A library calls nothing itself. It is read as if that came next. */
    if (!flow->has_called)
        note_main_call(flow);
    forget_all(flow);
}

static void walk_body(Flow *flow, Body *body) {
    if (body->is_numeral)
        return;
    flow->in_body = true;
    flow->entered_at = ++flow->now;
    set_cell(flow, PLACE_C, ANY_SET);
    for (uint32_t index = body->head + 1; index < body->end && !flow->analysis->failed; index++) {
        const Instruction *instruction = instruction_at(flow->analysis, index);
        Site *site = &flow->analysis->sites[index];
        evaluate(flow, index, site);
        if (instruction->op == OP_CALL)
            pass_call(flow, instruction, site);
    }
    widen(flow, &body->leaves_in_c, flow->cells[PLACE_C].fact);
}

/* ---- The passes ---- */

static bool open_flow(Flow *flow, Analysis *analysis) {
    *flow = (Flow){analysis, &analysis->reasoner, &analysis->s5->program,
                   .tame = analysis->places.count};
    flow->cells = memory_zeroed(memory_of(analysis), analysis->places.count, sizeof *flow->cells);
    for (size_t i = 0; i < analysis->count; i++) {
        const Instruction *instruction = instruction_at(analysis, i);
        flow->bodies_grow |= instruction->owner != RETURN && !is_in_numeral(analysis, i) &&
                             s5_is_whole_u(flow->program, &instruction->d) &&
                             !s5_is_clearing(flow->program, instruction);
    }
    return flow->cells && LIST_RESERVE(memory_of(analysis), flow->fresh, analysis->places.count);
}

static void close_flow(Flow *flow) {
    memory_free(memory_of(flow->analysis), flow->cells);
    LIST_FREE(memory_of(flow->analysis), flow->fresh);
}

void find_locations(Analysis *analysis) {
    Flow flow;
    if (open_flow(&flow, analysis))
        walk_main(&flow);
    close_flow(&flow);
}

static void give_up_on_bodies(Flow *flow) {
    Analysis *analysis = flow->analysis;
    for (size_t i = 0; i < analysis->places.count; i++)
        if (analysis->places.items[i].writes > analysis->places.items[i].main_writes)
            analysis->places.items[i].from_bodies = ANY_SET;
    for (size_t i = 0; i < analysis->bodies.count; i++)
        analysis->bodies.items[i].leaves_in_c = ANY_SET;
}

void find_facts(Analysis *analysis) {
    Flow flow;
    analysis->failed = !open_flow(&flow, analysis);
    flow.edit_count = MIN(analysis->intrusion_count, MOST_INTRUSIONS);
    for (uint32_t i = FIRST_SLOT_PLACE; i < analysis->places.count; i++) {
        Place *place = &analysis->places.items[i];
        place->from_bodies = NO_RUN;
        if (place->is_wild || s5_was_pointed_at(analysis->s5, place->slot))
            make_wild(&flow, i);
    }
    bool is_stale = true;
    for (unsigned walks = 0; is_stale && !analysis->failed;) {
        flow.has_changed = flow.has_hit_place = analysis->trusts_pointers = false;
        walk_main(&flow);
        is_stale = flow.has_changed;
        do {
            if (++walks == MOST_WALKS)
                give_up_on_bodies(&flow);
            analysis->failed |= walks == 2 * MOST_WALKS;
            flow.has_changed = walks == MOST_WALKS;
            flow.steps_left = 4 * analysis->count + LONGEST_CALL;
            for (size_t i = 0; i < analysis->bodies.count; i++)
                walk_body(&flow, &analysis->bodies.items[i]);
            is_stale |= flow.has_changed;
        } while (flow.has_changed && !analysis->failed);
        if (!is_stale && flow.has_hit_place && !flow.heeds_pointers)
            is_stale = flow.heeds_pointers = true;
    }
    for (size_t i = FIRST_SLOT_PLACE; i < analysis->places.count && !analysis->failed; i++) {
        Place *place = &analysis->places.items[i];
        place->is_constant = fact_join(flow.cells[i].at_calls, place->from_bodies).set != NO_SET;
    }
    close_flow(&flow);
}
