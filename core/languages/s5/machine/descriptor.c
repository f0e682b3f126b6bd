#include "languages/s5/machine/descriptor.h"

#include "base/text.h"

Slice s5_spell_line(uint64_t number, char line[LONGEST_LINE]) {
    _Static_assert(LONGEST_LINE == WORD_DIGITS + 1, "a line is the digits and a newline");
    Slice digits = spell_decimal(number, line);
    line[WORD_DIGITS] = '\n';
    return (Slice){digits.at, digits.size + 1};
}

static char *place_of(DescriptorBlock *block, uint64_t position) {
    assert(position >= block->start && position <= block->end);
    return block->bytes + (position - block->start);
}

/* After going back, the block may already hold bytes past the end. Replay writes the same ones. */
static bool can_take(DescriptorBlock *block, uint64_t end, Slice bytes) {
    return block && bytes.size <= block->capacity - (end - block->start) &&
           (block->holders == 1 ||
            memcmp(place_of(block, end), bytes.at, (size_t)MIN(bytes.size, block->end - end)) == 0);
}

static bool move_to_new_block(Memory *memory, Descriptor *descriptor, size_t extra) {
    Unread unread = descriptor->unread;
    size_t size = (size_t)(unread.end - unread.start);
    size_t capacity = 2 * (size + extra) + 256;
    DescriptorBlock *block = memory_alloc(memory, sizeof *block + capacity);
    if (!block)
        return false;
    *block = (DescriptorBlock){1, capacity, unread.start, unread.end};
    if (descriptor->block)
        memcpy(block->bytes, place_of(descriptor->block, unread.start), size);
    s5_descriptor_free(memory, descriptor);
    descriptor->block = block;
    return true;
}

static bool append(Memory *memory, Descriptor *descriptor, Slice bytes) {
    Unread *unread = &descriptor->unread;
    if (!can_take(descriptor->block, unread->end, bytes) &&
        !move_to_new_block(memory, descriptor, bytes.size))
        return false;
    memcpy(place_of(descriptor->block, unread->end), bytes.at, bytes.size);
    unread->end += bytes.size;
    descriptor->block->end = MAX(descriptor->block->end, unread->end);
    return true;
}

static bool spell_out(Memory *memory, Descriptor *descriptor) {
    char line[LONGEST_LINE];
    assert(descriptor->unread.number == NO_NUMBER ||
           descriptor->unread.start == descriptor->unread.end);
    if (descriptor->unread.number != NO_NUMBER &&
        !append(memory, descriptor, s5_spell_line(descriptor->unread.number, line)))
        return false;
    descriptor->unread.number = NO_NUMBER;
    return true;
}

bool s5_descriptor_write(Memory *memory, Descriptor *descriptor, Slice bytes) {
    size_t kept = (size_t)MIN(bytes.size, descriptor->size);
    if (kept && (!spell_out(memory, descriptor) ||
                 !append(memory, descriptor, (Slice){bytes.at + bytes.size - kept, kept})))
        return false;
    Unread *unread = &descriptor->unread;
    bool overflows = unread->end - unread->start > descriptor->size;
    if (overflows)
        unread->start = unread->end - descriptor->size;
    if (kept < bytes.size)
        descriptor->loss = LOST_PART_OF_LAST_WRITE;
    else if (overflows || descriptor->loss)
        descriptor->loss = LOST_OLDER_BYTES;
    return true;
}

bool s5_descriptor_peek(Memory *memory, Descriptor *descriptor, Slice *bytes) {
    if (!spell_out(memory, descriptor))
        return false;
    Unread unread = descriptor->unread;
    *bytes = (Slice){descriptor->block ? place_of(descriptor->block, unread.start) : "",
                     (size_t)(unread.end - unread.start)};
    return true;
}

Descriptor s5_descriptor_share(const Descriptor *descriptor) {
    if (descriptor->block)
        descriptor->block->holders++;
    return *descriptor;
}

void s5_descriptor_free(Memory *memory, Descriptor *descriptor) {
    if (descriptor->block && --descriptor->block->holders == 0)
        memory_free(memory, descriptor->block);
    descriptor->block = NULL;
}
