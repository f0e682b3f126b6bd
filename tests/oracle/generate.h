/* Seeded programs in all five languages, written as people write them, with input to suit. */
#ifndef ORACLE_GENERATE_H
#define ORACLE_GENERATE_H

#include "support.h"

#include "base/memory.h"

typedef struct {
    uint64_t seed;
    ss_text text;
} Writer;

static inline unsigned below(Writer *writer, unsigned bound) {
    return (unsigned)random_below(&writer->seed, bound);
}

static inline bool one_in(Writer *writer, unsigned times) {
    return !below(writer, times);
}

#define PICK(writer, choices) (choices)[below(writer, COUNT_OF(choices))]
#define PUT(writer, ...) ss_text_format(&(writer)->text, SS_PLAIN, __VA_ARGS__)

/* Each appends a program to the writer's text. */
void generate_instructions(Writer *writer);
void generate_idioms(Writer *writer);
void generate_structured(Writer *writer);
void generate_toi(Writer *writer);
void generate_set(Writer *writer);
void generate_five(Writer *writer);
void generate_thirty_five(Writer *writer);
void generate_hsl(Writer *writer);

/* Appends a line that could be typed after either kind of S₅ program. It may not load. */
void generate_live_line(Writer *writer);

void generate_input(Writer *writer);

#endif
