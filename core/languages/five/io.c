/* The input and output of 15 and 35. */
#include "languages/five/program.h"

static bool is_space(char c) {
    return c == ' ' || c == '\t';
}

/* The digits of a line that holds only a number; else none. */
static Slice digits_of(Slice line) {
    while (line.size && is_space(line.at[0]))
        line = (Slice){line.at + 1, line.size - 1};
    while (line.size && is_space(line.at[line.size - 1]))
        line.size--;
    for (size_t i = 0; i < line.size; i++)
        if (line.at[i] < '0' || line.at[i] > '9')
            line.size = 0;
    return line;
}

static bool value_of_line(Machine *machine, Slice line, Integer *value) {
    Slice digits = digits_of(line);
    if (digits.size || !line.size)
        return integer_parse(machine, digits, value);
    uint32_t character = (unsigned char)line.at[0];
    if (line.size > 1 && ss_utf8_decode(line.at, line.size, &character) != line.size) {
        machine_bad_input(machine, "the input \"%s\" is neither digits nor one character",
                          quoted(line).string);
        return machine_hint(machine, "each @ reads a whole line, such as 42 or x");
    }
    *value = integer_of((intptr_t)character);
    return true;
}

bool five_read(Machine *machine, Integer *value, bool *ended) {
    uint64_t start = machine->tape.at.read;
    Slice line;
    if (!machine_read_line(machine, "a number or one character", &line))
        return false;
    bool had_line_feed = machine->tape.at.read - start > line.size;
    if (had_line_feed && line.size && line.at[line.size - 1] == '\r')
        line.size--;
    if (!value_of_line(machine, line, value))
        return false;
    *ended = !line.at;
    machine_log(machine, (Event){.kind = *ended ? EVENT_NOTHING : EVENT_READ,
                                 .port = PORT_TEXT,
                                 .descriptor = NO_DESCRIPTOR,
                                 .value = start,
                                 .size = (uint32_t)(machine->tape.at.read - start)});
    return true;
}

bool five_print_number(Machine *machine, Integer value) {
    if (integer_is_small(value)) {
        char room[WORD_DIGITS];
        Slice word = spell_decimal((uint64_t)integer_small(value), room);
        machine_print(machine, word.at, word.size);
        return true;
    }
    Buffer digits = {0};
    bool printed = integer_print(machine, value, &digits);
    if (printed)
        machine_print(machine, digits.items, digits.count);
    LIST_FREE(&machine->memory, digits);
    return printed;
}

bool five_print_character(Machine *machine, Integer value) {
    if (!integer_is_small(value) || integer_small(value) > 0x10FFFF)
        return machine_error(machine, "the accumulator is above 1114111, the last character code");
    uint32_t character = (uint32_t)integer_small(value);
    if (character >= 0xD800 && character < 0xE000)
        return machine_error(machine, "the accumulator, %u, is a surrogate and not a character",
                             (unsigned)character);
    char bytes[4];
    machine_print(machine, bytes, ss_utf8_encode(character, bytes));
    return true;
}
