/*
 * Lifted values in words. A value is set algebra, and what it is for decides how it reads: as a
 * set, as a number, or as a test. Arithmetic and "=" are used only where they are exactly true.
 */
#include "languages/s5/view/lifted.h"

#include "languages/s5/syntax/gloss.h"

static void add(const Wordsmith *out, ss_style style, const char *words) {
    ss_text_add(out->text, style, words);
}

static const Value *at(const Wordsmith *out, uint32_t value) {
    return value_at(out->analysis, value);
}

void s5_word_place(const Wordsmith *out, uint32_t place) {
    uint64_t path[] = {place == PLACE_C ? ROOT_C : ROOT_U, out->analysis->places.items[place].slot};
    if (place == PLACE_BUFFER)
        add(out, SS_PORT, "buffer");
    else
        s5_describe_place(out->analysis->s5, path, place == PLACE_C ? 1 : 2, SS_ADDRESS, out->text);
}

/* ---- Constants ---- */

static void add_constant(const Wordsmith *out, Set set, bool is_table) {
    enum { LONGEST_LITERAL = 6 };
    S5 *s5 = out->analysis->s5;
    if (set_is_subroutine(set)) {
        add(out, SS_KEYWORD, "sub ");
        s5_name_subroutine(s5, set_node(set)->body, out->text);
    } else if (set_is_canonical(set) && !is_table) {
        s5_describe_worth(set, out->width, out->text);
    } else if (!is_table && set_length(set) == 1 && set_is_canonical(set_at(set, 0)) &&
               !set_is_subroutine(set_at(set, 0)) && !set_is_bits(set)) {
        add(out, SS_LITERAL, "{");
        s5_describe_worth(set_at(set, 0), out->width, out->text);
        add(out, SS_LITERAL, "}");
    } else if (is_table || !set_is_bits(set) || set_length(set) > LONGEST_LITERAL) {
        s5_describe_list(s5, set, SS_UNSET, out->width, out->text);
    } else {
        for (uint64_t i = 0; i < set_length(set); i++)
            ss_text_format(out->text, SS_LITERAL, "%s%s", i ? ", " : "{",
                           set_at(set, i) == EMPTY_SET ? "∅" : "{∅}");
        add(out, SS_LITERAL, "}");
    }
}

/* A slot that always holds one number is that number, unless someone has named it. */
static bool shows_as_constant(const Wordsmith *out, const Value *value) {
    if (!value->is_settled)
        return value->kind == VALUE_CONSTANT;
    const Place *place = &out->analysis->places.items[value->a];
    uint64_t path[] = {ROOT_U, place->slot};
    return value->fact.traits & CANONICAL && set_is_inline(value->fact.set) && !place->is_table &&
           !place->is_parameter &&
           !name_of_node(&out->analysis->s5->machine->listing.names, path, 2);
}

/* NOLINTBEGIN(misc-no-recursion): a value has at most LARGEST_VALUE nodes */

/* ---- Numbers ---- */

/* base × 2^doublings + addend. */
typedef struct {
    uint32_t base;
    uint64_t doublings, addend;
} Sum;

/* Each element that a constant puts on the end doubles the number, or adds 1. */
static Sum sum_of(const Wordsmith *out, uint32_t number) {
    enum { MOST_BITS = 20 };
    const Value *value = at(out, number);
    if (value->kind == VALUE_NUMBER)
        return sum_of(out, value->a);
    if (value->kind != VALUE_UNION || !value_is_constant(at(out, value->b)))
        return (Sum){number, 0, 0};
    Set tail = at(out, value->b)->fact.set;
    Sum sum = sum_of(out, value->a);
    uint64_t doublings = set_doublings(tail, set_length(tail));
    uint64_t addend = set_value(&out->analysis->s5->store, tail);
    if (doublings + sum.doublings > MOST_BITS || (addend | sum.addend) >> MOST_BITS)
        return (Sum){number, 0, 0};
    return (Sum){sum.base, sum.doublings + doublings, (sum.addend << doublings) + addend};
}

static bool is_arithmetic(const Wordsmith *out, uint32_t value) {
    Sum sum = sum_of(out, value);
    return sum.doublings || sum.addend;
}

static void add_operand(const Wordsmith *out, uint32_t number);

/* Our compiler's routines do arithmetic only on canonical sets. Otherwise they go by their names.
 */
static bool has_sign(const Wordsmith *out, const Value *value) {
    return value->kind == VALUE_ARITHMETIC && value->arithmetic != TAKES_GREATER &&
           at(out, value->a)->fact.traits & at(out, value->b)->fact.traits & CANONICAL;
}

static bool is_calculated(const Wordsmith *out, uint32_t number) {
    const Value *value = at(out, number);
    return (has_sign(out, value) && value->arithmetic != TESTS_LESS) ||
           (value->kind == VALUE_NUMBER && is_arithmetic(out, number));
}

static void add_term(const Wordsmith *out, uint32_t number, bool is_bare) {
    is_bare |= at(out, number)->kind < VALUE_UNION && !is_calculated(out, number);
    if (is_bare)
        s5_word_set(out, number);
    else
        add_operand(out, number);
}

static void add_arithmetic(const Wordsmith *out, const Value *value) {
    static const char *const signs[] = {[ADDS] = " + ",
                                        [SUBTRACTS] = " - ",
                                        [MULTIPLIES] = " × ",
                                        [DIVIDES] = " / ",
                                        [TAKES_REMAINDER] = " % "};
    if (has_sign(out, value) && value->arithmetic != TESTS_LESS) {
        add_term(out, value->a, value->arithmetic <= SUBTRACTS && is_calculated(out, value->a));
        bool needs_star = value->arithmetic == MULTIPLIES && out->text->ascii;
        add(out, SS_OPERATOR, needs_star ? " * " : signs[value->arithmetic]);
        add_term(out, value->b, false);
        return;
    }
    ss_text_format(out->text, SS_KEYWORD, "%s(", arithmetic_names[value->arithmetic]);
    s5_word_set(out, value->a);
    add(out, SS_PLAIN, ", ");
    s5_word_set(out, value->b);
    add(out, SS_KEYWORD, ")");
}

static void add_number(const Wordsmith *out, uint32_t number) {
    Sum sum = sum_of(out, number);
    const Value *base = at(out, sum.base);
    if (sum.doublings) {
        text_add_number(out->text, SS_LITERAL, (uint64_t)1 << sum.doublings);
        add(out, SS_OPERATOR, out->text->ascii ? " * " : " × ");
    }
    if (base->kind == VALUE_CONSTANT || shows_as_constant(out, base))
        s5_describe_worth(base->fact.set, out->width, out->text);
    else if (is_arithmetic(out, number))
        add_term(out, sum.base, !sum.doublings && is_calculated(out, sum.base));
    else
        s5_word_set(out, sum.base);
    if (sum.addend) {
        add(out, SS_OPERATOR, " + ");
        text_add_number(out->text, SS_LITERAL, sum.addend);
    }
}

/* ---- Sets ---- */

/* Among the operations on sets, 0 and 1 are clearer as what they are made of. */
static void add_element(const Wordsmith *out, uint32_t number) {
    const Value *value = at(out, number);
    if (shows_as_constant(out, value) && value->fact.traits & FLAG)
        add(out, SS_LITERAL, value->fact.set == EMPTY_SET ? "∅" : "{∅}");
    else
        s5_word_set(out, number);
}

static void add_operand(const Wordsmith *out, uint32_t number) {
    ValueKind kind = at(out, number)->kind;
    bool is_compound =
        (kind >= VALUE_UNION && kind != VALUE_ARITHMETIC) || is_calculated(out, number);
    add(out, SS_PLAIN, is_compound ? "(" : "");
    add_element(out, number);
    add(out, SS_PLAIN, is_compound ? ")" : "");
}

static void add_port(const Wordsmith *out, const Value *value) {
    Address port = *operand_of(instruction_at(out->analysis, value->a), value->b);
    port.wraps = 0;
    s5_gloss_address(&out->analysis->s5->program, NULL, &port, out->width, out->text);
}

static void add_look_up(const Wordsmith *out, const Value *value) {
    const Value *table = at(out, value->a);
    bool is_pointed = table->kind == VALUE_POINTED;
    add(out, SS_PLAIN, is_pointed ? "(" : "");
    if (table->kind == VALUE_CONSTANT)
        add_constant(out, table->fact.set, true);
    else if (table->kind == VALUE_PLACE)
        s5_word_place(out, table->a);
    else
        add_operand(out, value->a);
    add(out, SS_PLAIN, is_pointed ? ")" : "");
    add(out, SS_ADDRESS, "[");
    add_number(out, value->b);
    add(out, SS_ADDRESS, "]");
}

/* Only its value matters. */
static void add_pointer(const Wordsmith *out, uint32_t number) {
    if (at(out, number)->kind == VALUE_PLACE) {
        s5_word_place(out, at(out, number)->a);
    } else if (is_arithmetic(out, number)) {
        add(out, SS_PLAIN, "(");
        add_number(out, number);
        add(out, SS_PLAIN, ")");
    } else {
        add_operand(out, number);
    }
}

void s5_word_set(const Wordsmith *out, uint32_t number) {
    static const char *const signs[] = {
        [VALUE_UNION] = " ∪ ", [VALUE_INTERSECTION] = " ∩ ", [VALUE_DIFFERENCE] = " ∖ "};
    const Value *value = at(out, number);
    if (shows_as_constant(out, value)) {
        add_constant(out, value->fact.set, false);
        return;
    }
    switch ((ValueKind)value->kind) {
    case VALUE_CONSTANT:
    case VALUE_PLACE:
        s5_word_place(out, value->a);
        break;
    case VALUE_ALL:
        add(out, SS_ADDRESS, "U");
        break;
    case VALUE_PORT:
        add_port(out, value);
        break;
    case VALUE_WRAP:
        add(out, SS_ADDRESS, "{");
        add_element(out, value->a);
        add(out, SS_ADDRESS, "}");
        break;
    case VALUE_POINTED:
        add(out, SS_DISPATCH, "*");
        add_pointer(out, value->a);
        break;
    case VALUE_NUMBER:
        add(out, SS_KEYWORD, is_arithmetic(out, number) ? "" : "number(");
        add_number(out, number);
        add(out, SS_KEYWORD, is_arithmetic(out, number) ? "" : ")");
        break;
    case VALUE_ELEMENT:
        add_look_up(out, value);
        break;
    case VALUE_ARITHMETIC:
        add_arithmetic(out, value);
        break;
    case VALUE_UNION:
    case VALUE_INTERSECTION:
    case VALUE_DIFFERENCE:
        if (value->kind == VALUE_UNION && at(out, value->a)->kind == VALUE_UNION)
            s5_word_set(out, value->a);
        else
            add_operand(out, value->a);
        add(out, SS_OPERATOR, signs[value->kind]);
        add_operand(out, value->b);
    }
}

/* ---- Tests ---- */

static bool is_empty(const Wordsmith *out, Side side) {
    return sides_are_same(out->analysis, side, (Side){NOTHING, fact_of(EMPTY_SET)});
}

/* Whether each can hold nothing but the same one element, so that ∩ is "and". */
static bool share_element(const Wordsmith *out, uint32_t first, uint32_t second) {
    Comparison a, b;
    if (at(out, first)->fact.traits & at(out, second)->fact.traits & FLAG)
        return true;
    if (!value_compares(out->analysis, first, &a) || !value_compares(out->analysis, second, &b) ||
        at(out, first)->reads_port || at(out, second)->reads_port)
        return false;
    for (size_t i = 0; i <= a.is_equality; i++)
        for (size_t j = 0; j <= b.is_equality; j++)
            if (sides_are_same(out->analysis, a.sides[i], b.sides[j]))
                return true;
    return false;
}

static bool is_test(const Wordsmith *out, uint32_t number);

/* Whether it reads best as "and" or "or". */
static bool is_logic(const Wordsmith *out, uint32_t number) {
    const Value *value = at(out, number);
    if (value->kind < VALUE_UNION || value->kind == VALUE_ARITHMETIC ||
        value_compares(out->analysis, number, &(Comparison){0}))
        return false;
    if (value->kind == VALUE_UNION)
        return is_test(out, value->a) || is_test(out, value->b);
    return share_element(out, value->a, value->b);
}

static bool is_test(const Wordsmith *out, uint32_t number) {
    const Value *value = at(out, number);
    return value_compares(out->analysis, number, &(Comparison){0}) || is_logic(out, number) ||
           value->arithmetic == TESTS_LESS ||
           (value->fact.traits & FLAG && value->fact.knowledge != EXACT);
}

static void add_clause(const Wordsmith *out, uint32_t value, bool is_negated) {
    add(out, SS_PLAIN, is_logic(out, value) ? "(" : "");
    s5_word_test(out, value, is_negated);
    add(out, SS_PLAIN, is_logic(out, value) ? ")" : "");
}

static void add_side(const Wordsmith *out, Side side, bool as_number) {
    if (side.value == NOTHING && (as_number || side.fact.set != EMPTY_SET))
        add_constant(out, side.fact.set, false);
    else if (side.value == NOTHING)
        add(out, SS_LITERAL, "∅");
    else if (as_number)
        s5_word_set(out, side.value);
    else
        add_operand(out, side.value);
}

/* Sets are compared, and that is comparing numbers only if both are canonical. */
static void add_comparison(const Wordsmith *out, Comparison comparison, bool is_negated) {
    bool is_equality = comparison.is_equality != is_negated;
    size_t first = comparison.sides[0].value == NOTHING ||
                   value_is_constant(at(out, comparison.sides[0].value));
    Side left = comparison.sides[first], right = comparison.sides[!first];
    if (left.value != NOTHING && is_empty(out, right) && at(out, left.value)->kind != VALUE_PLACE &&
        is_test(out, left.value)) {
        add_clause(out, left.value, is_equality);
        return;
    }
    bool as_numbers = left.fact.traits & right.fact.traits & CANONICAL;
    add_side(out, left, as_numbers);
    if (!as_numbers)
        add(out, SS_KEYWORD, is_equality ? " is " : " is not ");
    else if (is_equality)
        add(out, SS_OPERATOR, out->text->ascii ? " == " : " = ");
    else
        add(out, SS_OPERATOR, " ≠ ");
    add_side(out, right, as_numbers);
}

/* A constant goes on the right. */
static void add_order(const Wordsmith *out, const Value *less, bool is_negated) {
    static const char *const signs[2][2] = {{" < ", " ≥ "}, {" > ", " ≤ "}};
    bool is_turned = value_is_constant(at(out, less->a));
    s5_word_set(out, is_turned ? less->b : less->a);
    add(out, SS_OPERATOR, signs[is_turned][is_negated]);
    s5_word_set(out, is_turned ? less->a : less->b);
}

void s5_word_test(const Wordsmith *out, uint32_t number, bool is_negated) {
    const Value *value = at(out, number);
    Comparison comparison;
    if (value_compares(out->analysis, number, &comparison)) {
        add_comparison(out, comparison, is_negated);
    } else if (value->arithmetic == TESTS_LESS && has_sign(out, value)) {
        add_order(out, value, is_negated);
    } else if (is_logic(out, number)) {
        add_clause(out, value->a, is_negated);
        add(out, SS_KEYWORD, (value->kind == VALUE_UNION) != is_negated ? " or " : " and ");
        add_clause(out, value->b, (value->kind == VALUE_DIFFERENCE) != is_negated);
    } else if ((value->fact.traits & (CANONICAL | FLAG)) == CANONICAL) {
        Side zero = {NOTHING, fact_of(EMPTY_SET)};
        add_comparison(out, (Comparison){{{number, value->fact}, zero}, false}, is_negated);
    } else if (is_negated) {
        add(out, SS_KEYWORD, "not ");
        add_operand(out, number);
    } else {
        add_element(out, number);
    }
}

void s5_word_stored(const Wordsmith *out, uint32_t target, uint32_t number) {
    const Value *value = at(out, number);
    uint32_t index = value_place(out->analysis, target);
    Place place = index == NOTHING ? (Place){0} : out->analysis->places.items[index];
    /* A union that is tested may be a count as well. */
    bool is_flag = (value->fact.traits & FLAG && value->fact.knowledge != EXACT) ||
                   value->arithmetic == TESTS_LESS ||
                   (place.is_tested && (value->kind != VALUE_UNION ||
                                        (is_test(out, value->a) && is_test(out, value->b))));
    if (index == PLACE_BUFFER ||
        (at(out, target)->kind == VALUE_PORT &&
         operand_of(instruction_at(out->analysis, at(out, target)->a), OPERAND_D)->base != AT_CODE))
        add_number(out, number);
    else if (value->kind >= VALUE_UNION && is_flag && is_test(out, number))
        s5_word_test(out, number, false);
    else if (value->kind == VALUE_CONSTANT)
        add_constant(out, value->fact.set, place.is_table);
    else
        s5_word_set(out, number);
}

/* NOLINTEND(misc-no-recursion) */
