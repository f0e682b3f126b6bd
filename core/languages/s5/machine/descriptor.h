/* A file descriptor's buffer, which keeps the last bytes written to it for reading back. */
#ifndef S5_DESCRIPTOR_H
#define S5_DESCRIPTOR_H

#include "base/memory.h"

#include <stdint.h>

/* Bytes are only ever added to a block, so any number of checkpoints can share one. */
typedef struct {
    size_t holders, capacity;
    uint64_t start, end; /* its place in all that was ever written to the descriptor */
    char bytes[];
} DescriptorBlock;

/* A read changes nothing but these, so putting them back undoes it. */
typedef struct {
    uint64_t start, end;
    /* A lone number not yet spelled out, or NO_NUMBER: programs write one just to read it back. */
    uint64_t number;
} Unread;

#define NO_NUMBER UINT64_MAX

typedef struct {
    DescriptorBlock *block;
    Unread unread;
    uint64_t size;
    enum { LOST_NOTHING, LOST_OLDER_BYTES, LOST_PART_OF_LAST_WRITE } loss;
} Descriptor;

enum { LONGEST_LINE = 21 };

/* Spells a number and its newline at the end of `line`. */
Slice s5_spell_line(uint64_t number, char line[LONGEST_LINE]);

bool s5_descriptor_write(Memory *memory, Descriptor *descriptor, Slice bytes);

/* What is there to be read. The reader then moves `unread.start` past what it takes. */
bool s5_descriptor_peek(Memory *memory, Descriptor *descriptor, Slice *bytes);

Descriptor s5_descriptor_share(const Descriptor *descriptor);
void s5_descriptor_free(Memory *memory, Descriptor *descriptor);

#endif
