/* The 1 = 5 rule, and the other work that goes by decimal digits. No number here is negative. */
#ifndef FIVE_RULE_H
#define FIVE_RULE_H

#include "base/integer.h"

/* For a word below 10^19. */
static inline uint64_t five_rule_word(uint64_t word) {
    uint64_t ruled = word;
    for (uint64_t place = 4; word; word /= 10, place *= 10)
        ruled += word % 10 == 1 ? place : 0;
    return ruled;
}

bool five_rule(Machine *machine, Integer value, Integer *result);

/* The same, and far faster, for a value that is 1 away from one with no digit 1. */
bool five_rule_neighbour(Machine *machine, Integer value, Integer *result);

bool five_count_fives(Machine *machine, Integer value, Integer *result);

#endif
