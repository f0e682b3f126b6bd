/* The values in lifted statements: small trees that are never changed, and so can be shared. */
#include "languages/s5/analysis/analysis.h"

static bool has_a(const Value *value) {
    return value->kind >= VALUE_WRAP;
}

static bool has_b(const Value *value) {
    return value->kind >= VALUE_ELEMENT;
}

static uint32_t add(Analysis *analysis, Value value) {
    if (LIST_PUSH(memory_of(analysis), analysis->values, value))
        return (uint32_t)analysis->values.count - 1;
    analysis->failed = true;
    return NOTHING;
}

static bool is_empty(const Analysis *analysis, uint32_t value) {
    return value_is_constant(value_at(analysis, value)) &&
           value_at(analysis, value)->fact.set == EMPTY_SET;
}

/* Making it canonical would then say nothing. A union is worth showing as the sum that it is. */
static bool is_plain_number(const Value *value) {
    return value->fact.traits & CANONICAL && value->kind != VALUE_UNION &&
           !(value->fact.set && set_is_subroutine(value->fact.set));
}

/* A value like this one, of other parts. */
static uint32_t with_parts(Analysis *analysis, Value like, uint32_t a, uint32_t b) {
    ValueKind kind = like.kind;
    Value value = {
        like.fact, a, b, like.kind, 1, like.arithmetic, .reads_unseen = kind == VALUE_POINTED};
    if (a == NOTHING || (has_b(&value) && b == NOTHING))
        return NOTHING;
    if ((kind == VALUE_UNION || kind == VALUE_DIFFERENCE) && is_empty(analysis, b))
        return a;
    if (kind == VALUE_UNION && is_empty(analysis, a))
        return b;
    if (kind == VALUE_NUMBER && is_plain_number(value_at(analysis, a)))
        return a;
    for (size_t i = 0; i < 1U + has_b(&value); i++) {
        const Value *part = value_at(analysis, i ? b : a);
        value.size += part->size;
        value.reads_port |= part->reads_port;
        value.reads_unseen |= part->reads_unseen;
    }
    return value.size <= LARGEST_VALUE ? add(analysis, value) : NOTHING;
}

static uint32_t combine(Analysis *analysis, ValueKind kind, uint32_t a, uint32_t b, Fact fact) {
    return with_parts(analysis, (Value){fact, .kind = (uint8_t)kind}, a, b);
}

uint32_t value_of_constant(Analysis *analysis, Fact fact) {
    assert(fact.knowledge == EXACT);
    return add(analysis, (Value){fact, .kind = VALUE_CONSTANT, .size = 1});
}

uint32_t value_place(const Analysis *analysis, uint32_t value) {
    if (value == NOTHING || value_at(analysis, value)->kind != VALUE_PLACE)
        return NOTHING;
    return value_at(analysis, value)->a;
}

/* ---- From instructions ---- */

static bool is_settled(const Analysis *analysis, uint32_t index, uint32_t number, Fact fact) {
    const Place *place = &analysis->places.items[number];
    bool is_main = instruction_at(analysis, index)->owner == RETURN;
    return number >= FIRST_SLOT_PLACE && fact.knowledge == EXACT &&
           (!is_main || index >= place->changed_by) &&
           (place->from_bodies.knowledge == UNREACHED || fact_is(place->from_bodies, fact.set));
}

static uint32_t value_of_base(Analysis *analysis, uint32_t index, Operand operand, bool is_read) {
    const Address *address = operand_of(instruction_at(analysis, index), operand);
    const Site *site = &analysis->sites[index];
    Value value = {site->before[operand], site->places[operand], .kind = VALUE_PLACE, .size = 1};
    if (value.a != NOTHING) {
        value.is_settled = is_read && is_settled(analysis, index, value.a, value.fact);
    } else if (address->base == AT_U) {
        value.kind = VALUE_ALL;
        value.reads_unseen = is_read;
    } else if (s5_is_port(address)) {
        value = (Value){value.fact, index, operand, VALUE_PORT, 1, .reads_port = is_read};
    } else {
        return value.fact.knowledge == EXACT ? value_of_constant(analysis, value.fact) : NOTHING;
    }
    uint32_t base = add(analysis, value);
    if (address->base != AT_C_SLOT)
        return base;
    if (address->index >= BIG_INTEGER)
        return NOTHING;
    Reasoner *reasoner = &analysis->reasoner;
    Fact place = fact_of_new(reasoner, set_from_value(reasoner->store, address->index));
    return combine(analysis, VALUE_ELEMENT, base,
                   place.set ? value_of_constant(analysis, place) : NOTHING,
                   fact_element(value.fact, address->index));
}

uint32_t value_of_operand(Analysis *analysis, uint32_t index, Operand operand) {
    const Address *address = operand_of(instruction_at(analysis, index), operand);
    uint32_t value = value_of_base(analysis, index, operand, true);
    for (size_t layer = 0; value != NOTHING && layer <= address->wraps; layer++) {
        if (layer)
            value = combine(analysis, VALUE_WRAP, value, NOTHING,
                            fact_wrap(&analysis->reasoner, value_at(analysis, value)->fact));
        for (Integer hops = s5_hops(&analysis->s5->program, address, layer);
             hops && value != NOTHING; hops--)
            value = combine(analysis, VALUE_POINTED, value, NOTHING, ANY_SET);
    }
    return value;
}

uint32_t value_of_target(Analysis *analysis, uint32_t index) {
    const Address *d = &instruction_at(analysis, index)->d;
    if (s5_hops(&analysis->s5->program, d, d->wraps))
        return value_of_operand(analysis, index, OPERAND_D);
    return d->wraps ? NOTHING : value_of_base(analysis, index, OPERAND_D, false);
}

uint32_t value_of_result(Analysis *analysis, uint32_t index) {
    static const ValueKind kinds[] = {[OP_UNION] = VALUE_UNION,
                                      [OP_INTERSECTION] = VALUE_INTERSECTION,
                                      [OP_DIFFERENCE] = VALUE_DIFFERENCE,
                                      [OP_SELECT] = VALUE_ELEMENT};
    const Instruction *instruction = instruction_at(analysis, index);
    Fact fact = analysis->sites[index].result;
    if (instruction->op == OP_DEFINE || s5_is_clearing(&analysis->s5->program, instruction))
        return fact.knowledge == EXACT ? value_of_constant(analysis, fact) : NOTHING;
    uint32_t value = value_of_operand(analysis, index, OPERAND_A);
    if (!instruction->copies)
        value = combine(analysis, kinds[instruction->op], value,
                        value_of_operand(analysis, index, OPERAND_B), fact);
    if (analysis->sites[index].places[OPERAND_D] != PLACE_BUFFER)
        return value;
    return combine(analysis, VALUE_NUMBER, value, NOTHING,
                   fact_canonical(&analysis->reasoner, fact));
}

uint32_t value_of_place(Analysis *analysis, uint32_t place) {
    return add(analysis, (Value){ANY_SET, place, .kind = VALUE_PLACE, .size = 1});
}

uint32_t value_of_arithmetic(Analysis *analysis, Arithmetic arithmetic) {
    uint32_t x = value_of_place(analysis, analysis->runtime_x);
    if (arithmetic == MAKES_CANONICAL)
        return combine(analysis, VALUE_NUMBER, x, NOTHING, ANY_NUMBER);
    Value like = {ANY_SET, .kind = VALUE_ARITHMETIC, .arithmetic = (uint8_t)arithmetic};
    if (arithmetic != INCREMENTS)
        return with_parts(analysis, like, x, value_of_place(analysis, analysis->runtime_y));
    x = combine(analysis, VALUE_UNION, x, value_of_constant(analysis, fact_of(SET_ONE)), ANY_SET);
    return combine(analysis, VALUE_NUMBER, x, NOTHING, ANY_NUMBER);
}

/* NOLINTBEGIN(misc-no-recursion): a value has at most LARGEST_VALUE nodes */

/* ---- Rewriting ---- */

unsigned value_reads(const Analysis *analysis, uint32_t number, uint32_t place) {
    if (number == NOTHING)
        return 0;
    const Value *value = value_at(analysis, number);
    if (!has_a(value))
        return value->kind == VALUE_PLACE && value->a == place;
    return value_reads(analysis, value->a, place) +
           (has_b(value) ? value_reads(analysis, value->b, place) : 0);
}

/* The reader may know more of a place than its writer does, if the writer is a subroutine. */
static uint32_t with_fact(Analysis *analysis, uint32_t number, Fact fact) {
    Value value = *value_at(analysis, number);
    if (value.fact.knowledge == EXACT ||
        (fact.knowledge != EXACT && !(fact.traits & ~value.fact.traits)))
        return number;
    fact.traits |= value.fact.traits;
    value.fact = fact;
    return add(analysis, value);
}

uint32_t value_substitute(Analysis *analysis, uint32_t number, uint32_t place, uint32_t with) {
    if (!value_reads(analysis, number, place))
        return number;
    Value value = *value_at(analysis, number);
    if (value.kind == VALUE_PLACE)
        return with_fact(analysis, with, value.fact);
    if (value.kind == VALUE_ELEMENT && value_place(analysis, value.a) == place &&
        value_place(analysis, with) != NOTHING)
        analysis->places.items[value_place(analysis, with)].is_table = true;
    uint32_t a = value_substitute(analysis, value.a, place, with);
    uint32_t b = has_b(&value) ? value_substitute(analysis, value.b, place, with) : NOTHING;
    return with_parts(analysis, value, a, b);
}

bool can_be_constant(const Value *value) {
    return value->fact.knowledge == EXACT && !value->reads_port && !set_has_bodies(value->fact.set);
}

uint32_t value_fold_reads(Analysis *analysis, uint32_t number, uint32_t place) {
    if (!value_reads(analysis, number, place))
        return number;
    Value value = *value_at(analysis, number);
    if (can_be_constant(&value))
        return value_of_constant(analysis, value.fact);
    if (!has_a(&value))
        return NOTHING;
    uint32_t a = value_fold_reads(analysis, value.a, place);
    uint32_t b = has_b(&value) ? value_fold_reads(analysis, value.b, place) : NOTHING;
    return with_parts(analysis, value, a, b);
}

static bool is_literal(const Analysis *analysis, uint32_t number, uint32_t built) {
    const Value *value = value_at(analysis, number);
    if (has_a(value))
        return is_literal(analysis, value->a, built) &&
               (!has_b(value) || is_literal(analysis, value->b, built));
    if (value->kind != VALUE_PLACE)
        return value->kind == VALUE_CONSTANT;
    const Place *place = &analysis->places.items[value->a];
    if (value->a == built)
        return place->from_bodies.knowledge == UNREACHED;
    /* One that is set several times is a variable, though it is always set to the same. */
    return value->is_settled && value->fact.traits & (CANONICAL | SINGLE) && !place->is_parameter &&
           (place->writes <= 1 || value->fact.traits & SINGLE);
}

uint32_t value_fold(Analysis *analysis, uint32_t number, uint32_t built) {
    if (number == NOTHING || !has_a(value_at(analysis, number)))
        return number;
    Value value = *value_at(analysis, number);
    if (can_be_constant(&value) && is_literal(analysis, number, built))
        return value_of_constant(analysis, value.fact);
    return value_fold_operands(analysis, number);
}

uint32_t value_fold_operands(Analysis *analysis, uint32_t number) {
    Value value = *value_at(analysis, number);
    if (!has_a(&value))
        return number;
    uint32_t a = value_fold(analysis, value.a, NOTHING);
    uint32_t b = has_b(&value) ? value_fold(analysis, value.b, NOTHING) : NOTHING;
    if (a == value.a && b == value.b)
        return number;
    return with_parts(analysis, value, a, b);
}

/* ---- Comparing ---- */

/* A pointer that ends in a constant is worth that at least. */
static uint64_t least_value(const Analysis *analysis, uint32_t number) {
    const Value *value = value_at(analysis, number);
    if (value->kind == VALUE_UNION)
        value = value_at(analysis, value->b);
    return value->fact.knowledge == EXACT ? fact_index(&analysis->reasoner, value->fact) : 0;
}

bool value_may_point_to(const Analysis *analysis, uint32_t number, uint64_t slot) {
    const Value *value = value_at(analysis, number);
    if (!value->reads_unseen || !has_a(value))
        return value->reads_unseen;
    return (value->kind == VALUE_POINTED && least_value(analysis, value->a) <= slot) ||
           value_may_point_to(analysis, value->a, slot) ||
           (has_b(value) && value_may_point_to(analysis, value->b, slot));
}

bool value_depends_on(const Analysis *analysis, uint32_t number, uint32_t body) {
    const Value *value = value_at(analysis, number);
    if (value->reads_port || value->reads_unseen)
        return true;
    if (has_a(value))
        return value_depends_on(analysis, value->a, body) ||
               (has_b(value) && value_depends_on(analysis, value->b, body));
    return value->kind == VALUE_PLACE && !value->is_settled &&
           (changes_unnamed(&analysis->places.items[value->a]) ||
            has_place(effect_of(analysis, body, MAY_WRITE), value->a));
}

static bool are_same(const Analysis *analysis, uint32_t first, uint32_t second) {
    const Value *a = value_at(analysis, first), *b = value_at(analysis, second);
    if (value_is_constant(a) || value_is_constant(b))
        return value_is_constant(a) && value_is_constant(b) && a->fact.set == b->fact.set;
    if (a->kind != b->kind || a->arithmetic != b->arithmetic ||
        (a->fact.traits ^ b->fact.traits) & CANONICAL)
        return false;
    if (a->kind == VALUE_PORT)
        return s5_same_address(&analysis->s5->program,
                               operand_of(instruction_at(analysis, a->a), a->b),
                               operand_of(instruction_at(analysis, b->a), b->b));
    if (!has_a(a))
        return a->kind == VALUE_ALL || a->a == b->a;
    return are_same(analysis, a->a, b->a) && (!has_b(a) || are_same(analysis, a->b, b->b));
}

static bool find_side(const Analysis *analysis, uint32_t number, Side *side) {
    const Value *value = value_at(analysis, number);
    if (value->kind == VALUE_WRAP)
        *side = (Side){value->a, value_at(analysis, value->a)->fact};
    else if (value_is_constant(value) && set_length(value->fact.set) == 1)
        *side = (Side){NOTHING, fact_element(value->fact, 0)};
    else
        return false;
    return true;
}

bool value_compares(const Analysis *analysis, uint32_t number, Comparison *comparison) {
    const Value *value = value_at(analysis, number);
    comparison->is_equality = value->kind == VALUE_INTERSECTION;
    return (comparison->is_equality || value->kind == VALUE_DIFFERENCE) &&
           find_side(analysis, value->a, &comparison->sides[0]) &&
           find_side(analysis, value->b, &comparison->sides[1]);
}

static bool side_is_constant(const Analysis *analysis, Side side) {
    return side.value == NOTHING || value_is_constant(value_at(analysis, side.value));
}

bool sides_are_same(const Analysis *analysis, Side a, Side b) {
    if (side_is_constant(analysis, a) || side_is_constant(analysis, b))
        return side_is_constant(analysis, a) && side_is_constant(analysis, b) &&
               a.fact.set == b.fact.set;
    return are_same(analysis, a.value, b.value);
}

/* A comparison with ∅ tests what it compares. Returns whether the result is the test's opposite. */
static bool strip_negations(const Analysis *analysis, uint32_t *test) {
    const Side empty = {NOTHING, fact_of(EMPTY_SET)};
    bool is_negated = false;
    for (Comparison comparison; value_compares(analysis, *test, &comparison);) {
        size_t other = sides_are_same(analysis, comparison.sides[0], empty);
        if (!sides_are_same(analysis, comparison.sides[!other], empty) ||
            comparison.sides[other].value == NOTHING)
            break;
        is_negated ^= comparison.is_equality;
        *test = comparison.sides[other].value;
    }
    return is_negated;
}

bool tests_agree(const Analysis *analysis, uint32_t a, uint32_t b, bool opposite) {
    opposite ^= strip_negations(analysis, &a);
    opposite ^= strip_negations(analysis, &b);
    Comparison x, y;
    if (!value_compares(analysis, a, &x) || !value_compares(analysis, b, &y))
        return !opposite && are_same(analysis, a, b);
    size_t swapped = !sides_are_same(analysis, x.sides[0], y.sides[0]);
    return (x.is_equality != y.is_equality) == opposite &&
           sides_are_same(analysis, x.sides[0], y.sides[swapped]) &&
           sides_are_same(analysis, x.sides[1], y.sides[!swapped]);
}

/* NOLINTEND(misc-no-recursion) */
