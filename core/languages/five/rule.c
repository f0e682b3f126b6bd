/* The 1 = 5 rule, and the other work that goes by decimal digits. No number here is negative. */
#include "languages/five/program.h"

static size_t replace_digits(Buffer *digits, char old, char replacement) {
    size_t count = 0;
    for (size_t i = 0; i < digits->count; i++) {
        if (digits->items[i] == old) {
            digits->items[i] = replacement;
            count++;
        }
    }
    return count;
}

bool five_rule(Machine *machine, Integer value, Integer *result) {
    if (integer_is_small(value))
        return integer_from_word(machine, five_rule_word((uint64_t)integer_small(value)), result);
    Buffer digits = {0};
    bool done = integer_print(machine, value, &digits);
    if (done && replace_digits(&digits, '1', '5'))
        done = integer_parse(machine, (Slice){digits.items, digits.count}, result);
    else if (done)
        *result = integer_hold(value);
    LIST_FREE(&machine->memory, digits);
    return done;
}

bool five_rule_neighbour(Machine *machine, Integer value, Integer *result) {
    enum { TAIL = 1000000000 };
    uint32_t tail = integer_is_small(value) ? 0 : integer_remainder(value, TAIL);
    /* Only these tails can have carried into the digits above them. */
    if (tail == 0 || tail == TAIL - 1)
        return five_rule(machine, value, result);
    return integer_add(machine, value, integer_of((intptr_t)(five_rule_word(tail) - tail)), result);
}

bool five_count_fives(Machine *machine, Integer value, Integer *result) {
    intptr_t count = 0;
    if (integer_is_small(value)) {
        for (intptr_t rest = integer_small(value); rest; rest /= 10)
            count += rest % 10 == 5;
    } else {
        Buffer digits = {0};
        if (!integer_print(machine, value, &digits))
            return false;
        count = (intptr_t)replace_digits(&digits, '5', '5');
        LIST_FREE(&machine->memory, digits);
    }
    *result = integer_of(count);
    return true;
}
