/* The meaning of a lifted row's values, as docs/reading.md gives it. */
#include "rows.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(misc-no-recursion): a grammar, whose depth a row's size bounds */

bool row_takes(RowReader *reader, const char *words) {
    bool is_next = strncmp(reader->at, words, strlen(words)) == 0;
    reader->at += is_next ? strlen(words) : 0;
    return is_next;
}

static void expect(RowReader *reader, const char *words) {
    if (!row_takes(reader, words) && !reader->is_lost)
        disagree(__FILE__, __LINE__, "expected \"%s\" at \"%s\"", words, reader->at);
}

static Set lose(RowReader *reader) {
    reader->is_lost = true;
    return EMPTY_SET;
}

static Set hold(RowReader *reader, Set set) {
    if (!set)
        return lose(reader);
    EXPECT(LIST_PUSH(&reader->s5->machine->memory, reader->held, set));
    return set;
}

void row_reader_free(RowReader *reader) {
    while (reader->held.count)
        set_release(&reader->s5->store, reader->held.items[--reader->held.count]);
    LIST_FREE(&reader->s5->machine->memory, reader->held);
}

static uint64_t number_of(RowReader *reader, Set set) {
    uint64_t number = set_value(&reader->s5->store, set);
    reader->is_lost |= number >> 40 != 0;
    return reader->is_lost ? 0 : number;
}

static Set from_number(RowReader *reader, uint64_t number) {
    return hold(reader, set_from_value(&reader->s5->store, number));
}

static uint64_t numeral(RowReader *reader) {
    uint64_t number = 0;
    for (; isdigit(*reader->at) || (*reader->at == ',' && isdigit(reader->at[1])); reader->at++) {
        reader->is_lost |= number >> 59 != 0;
        number = *reader->at == ',' ? number : number * 10 + (uint64_t)(*reader->at - '0');
    }
    reader->is_lost |= *reader->at == '.' || strncmp(reader->at, "…", strlen("…")) == 0;
    return number;
}

static Set append(RowReader *reader, Set set, Set element) {
    Store *store = &reader->s5->store;
    return hold(reader, set_union(store, set, hold(reader, set_wrap(store, element))));
}

/* A row that is passed has made no error, so the element is there. */
static Set element(RowReader *reader, Set set, uint64_t index) {
    EXPECT(reader->is_lost || index < set_length(set));
    return reader->is_lost ? EMPTY_SET : set_at(set, index);
}

static Set list(RowReader *reader) {
    enum { LONGEST = 2000 };
    Set set = EMPTY_SET;
    while (!reader->is_lost && !row_takes(reader, "]")) {
        row_takes(reader, " ");
        bool is_nested = row_takes(reader, "[");
        if (!is_nested && !isdigit(*reader->at))
            return lose(reader);
        uint64_t first = is_nested ? 0 : numeral(reader), last = first, times = 1;
        Set item = is_nested ? list(reader) : from_number(reader, first);
        if (row_takes(reader, "‥"))
            last = numeral(reader);
        else if (row_takes(reader, " ×"))
            times = numeral(reader);
        if (times > LONGEST)
            return lose(reader);
        while (times--)
            set = append(reader, set, item);
        while (first < last)
            set = append(reader, set, from_number(reader, ++first));
    }
    return set;
}

static Set input(RowReader *reader) {
    if (row_takes(reader, "@"))
        numeral(reader);
    if (reader->inputs_taken == reader->input_count)
        return lose(reader);
    return reader->inputs[reader->inputs_taken++];
}

static Meaning truth(bool holds) {
    return (Meaning){holds ? SET_ONE : EMPTY_SET, true};
}

static Meaning calculate(RowReader *reader, char sign, Set left, Set right) {
    uint64_t a = number_of(reader, left), b = number_of(reader, right);
    switch (sign) {
    case '+':
        return (Meaning){from_number(reader, a + b), false};
    case '-':
        return (Meaning){from_number(reader, a > b ? a - b : 0), false};
    case '*':
        reader->is_lost |= (a | b) >> 31 != 0;
        return (Meaning){from_number(reader, a * b), false};
    case '/':
        return (Meaning){b ? from_number(reader, a / b) : lose(reader), false};
    case '%':
        return (Meaning){b ? from_number(reader, a % b) : lose(reader), false};
    case '^':
        return (Meaning){from_number(reader, MAX(a, b)), false};
    default:
        return truth(a < b);
    }
}

/* The sign of the compiler's routine whose name is next, or 0. */
static char routine(RowReader *reader) {
    static const char *const names[] = {"+add(",       "-subtract(", "*multiply(", "/divide(",
                                        "%remainder(", "^greater(",  "<less("};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (row_takes(reader, names[i] + 1))
            return names[i][0];
    return 0;
}

/* Nothing is said of what such a routine makes of sets that are not canonical. */
static Meaning routine_result(RowReader *reader, char sign) {
    Set a = row_value(reader).set;
    expect(reader, ", ");
    Set b = row_value(reader).set;
    expect(reader, ")");
    reader->is_lost |= !set_is_canonical(a) || !set_is_canonical(b);
    return calculate(reader, sign, a, b);
}

static Meaning primary(RowReader *reader) {
    Meaning meaning = {EMPTY_SET, false};
    char sign = routine(reader);
    if (sign)
        return routine_result(reader, sign);
    if (row_takes(reader, "(")) {
        meaning = row_value(reader);
        expect(reader, ")");
    } else if (row_takes(reader, "number(")) {
        meaning.set = from_number(reader, number_of(reader, row_value(reader).set));
        expect(reader, ")");
    } else if (row_takes(reader, "{")) {
        do
            meaning.set = append(reader, meaning.set, row_value(reader).set);
        while (row_takes(reader, ", "));
        expect(reader, "}");
    } else if (row_takes(reader, "[")) {
        meaning.set = list(reader);
    } else if (isdigit(*reader->at)) {
        meaning.set = from_number(reader, numeral(reader));
    } else if (row_takes(reader, "buffer")) {
        meaning.set =
            reader->buffer ? from_number(reader, number_of(reader, reader->buffer)) : lose(reader);
    } else if (row_takes(reader, "int") || row_takes(reader, "byte")) {
        meaning.set = input(reader);
    } else if (*reader->at == 'U' || *reader->at == 'C') {
        meaning.set = reader->roots[*reader->at++ == 'C'];
        EXPECT(meaning.set);
    } else if (row_takes(reader, "sub ") || row_takes(reader, "^") || row_takes(reader, "≈") ||
               row_takes(reader, "…")) {
        lose(reader);
    } else {
        expect(reader, "∅");
    }
    return meaning;
}

static Meaning operand(RowReader *reader) {
    if (row_takes(reader, "*")) {
        uint64_t slot = number_of(reader, operand(reader).set);
        return (Meaning){element(reader, reader->roots[ROOT_U], slot), false};
    }
    Meaning meaning = primary(reader);
    while (!reader->is_lost && row_takes(reader, "[")) {
        uint64_t index = number_of(reader, row_value(reader).set);
        meaning.set = element(reader, meaning.set, index);
        expect(reader, "]");
    }
    return meaning;
}

static Meaning term(RowReader *reader) {
    Store *store = &reader->s5->store;
    Meaning left = operand(reader);
    while (!reader->is_lost) {
        Set a = left.set;
        if (row_takes(reader, " ∪ "))
            left.set = hold(reader, set_union(store, a, operand(reader).set));
        else if (row_takes(reader, " ∩ "))
            left.set = hold(reader, set_sift(store, a, operand(reader).set, true));
        else if (row_takes(reader, " ∖ "))
            left.set = hold(reader, set_sift(store, a, operand(reader).set, false));
        else if (row_takes(reader, " × "))
            left.set = calculate(reader, '*', a, operand(reader).set).set;
        else if (row_takes(reader, " + ") || row_takes(reader, " - ") || row_takes(reader, " / ") ||
                 row_takes(reader, " % ")) {
            char sign = reader->at[-2];
            left.set = calculate(reader, sign, a, operand(reader).set).set;
        } else
            break;
        EXPECT(!left.is_test);
    }
    return left;
}

static bool are_equal(RowReader *reader, Set a, Set b) {
    Equality equality = set_equal(&reader->s5->store, a, b);
    reader->is_lost |= equality == UNDECIDED;
    return equality == EQUAL;
}

static Meaning comparison(RowReader *reader) {
    if (row_takes(reader, "not "))
        return truth(!set_length(operand(reader).set));
    Meaning left = term(reader);
    bool is_equality = row_takes(reader, " = ");
    if (is_equality || row_takes(reader, " ≠ "))
        return truth((number_of(reader, left.set) == number_of(reader, term(reader).set)) ==
                     is_equality);
    uint64_t a = set_value(&reader->s5->store, left.set);
    if (row_takes(reader, " < "))
        return truth(a < number_of(reader, term(reader).set));
    if (row_takes(reader, " > "))
        return truth(a > number_of(reader, term(reader).set));
    if (row_takes(reader, " ≤ "))
        return truth(a <= number_of(reader, term(reader).set));
    if (row_takes(reader, " ≥ "))
        return truth(a >= number_of(reader, term(reader).set));
    if (!row_takes(reader, " is "))
        return left;
    is_equality = !row_takes(reader, "not ");
    return truth(are_equal(reader, left.set, term(reader).set) == is_equality);
}

Meaning row_value(RowReader *reader) {
    Meaning left = comparison(reader);
    bool is_both = row_takes(reader, " and ");
    if (!is_both && !row_takes(reader, " or "))
        return left;
    bool first = set_length(left.set), second = set_length(comparison(reader).set);
    return truth(is_both ? first && second : first || second);
}

/* NOLINTEND(misc-no-recursion) */

bool row_matches(RowReader *reader, Meaning claimed, Set actual) {
    bool matches = claimed.is_test ? !set_length(claimed.set) == !set_length(actual)
                                   : are_equal(reader, claimed.set, actual);
    return matches || reader->is_lost;
}
