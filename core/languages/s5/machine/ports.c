/* The int, byte and code ports, on the real streams and on descriptor buffers. */
#include "languages/s5/machine/access.h"

#include "base/number.h"
#include "languages/s5/syntax/tokens.h"

#include <string.h>

enum { WARNED_OF_NEGATIVE, WARNED_OF_LOSS };

static Span span_of_address(const S5 *s5, const Address *address) {
    return s5_detail(&s5->program, address).span;
}

static Event number_event(const Address *port, bool output, uint64_t number) {
    return (Event){
        .value = number,
        .kind = EVENT_NUMBER,
        .port = (uint8_t)(port->base - AT_INT),
        .output = output,
        .descriptor =
            (int8_t)(port->index == SS_UNSET ? NO_DESCRIPTOR : (int)MIN(port->index, DESCRIPTORS))};
}

/* Bytes that were read, and where from. */
typedef struct {
    Slice bytes;   /* `at` is NULL if there were none */
    bool is_input; /* from real input, not from a buffer */
} Reading;

/* `finds_nothing` in the buffer, that is; descriptor 0 then falls back on the real input. */
static void warn_of_loss(S5 *s5, const Address *port, const Descriptor *descriptor,
                         bool finds_nothing) {
    const char *outcome = "misses bytes";
    if (finds_nothing)
        outcome = port->index ? "finds nothing" : "takes standard input instead";
    char fate[64] = "dropped, as it has no buffer";
    const char *hint = "run with a buffers option of 64, or add the comment \"-- buffer: 64\"";
    if (descriptor->size) {
        snprintf(fate, sizeof fate, "cut, as its buffer keeps only %llu",
                 (unsigned long long)descriptor->size);
        hint = "give the buffers option a larger size";
    }
    ss_problem *warning = machine_warn(s5->machine, WARNED_OF_LOSS, span_of_address(s5, port),
                                       "this read %s: what was written to descriptor %u was %s",
                                       outcome, (unsigned)port->index, fate);
    if (warning)
        problem_hint(warning, "%s", hint);
}

static bool take_buffered(S5 *s5, const Address *port, Slice *taken) {
    Descriptor *descriptor = &s5->world.descriptors[port->index];
    Slice held;
    if (!s5_descriptor_peek(&s5->machine->memory, descriptor, &held))
        return false;
    const char *newline = port->base == AT_INT ? memchr(held.at, '\n', held.size) : NULL;
    size_t size = port->base == AT_BYTE ? held.size > 0 : held.size;
    if (port->base == AT_INT)
        size = newline ? (size_t)(newline - held.at) + 1 : 0;
    if (descriptor->loss == LOST_PART_OF_LAST_WRITE || (descriptor->loss && !size))
        warn_of_loss(s5, port, descriptor, !size);
    descriptor->unread.start += size;
    *taken = (Slice){size ? held.at : NULL, size};
    return true;
}

static bool take_input(Machine *machine, Base port, Slice *taken) {
    if (port == AT_INT) {
        do
            if (!machine_read_line(machine, "a number", taken) || !machine_spend(machine, 4))
                return false;
        while (taken->at && !slice_trim(*taken).size);
        return true;
    }
    int byte;
    *taken = tape_unread(&machine->tape);
    if (port == AT_BYTE) {
        if (!machine_read_byte(machine, &byte))
            return false;
        taken->size = byte != END_OF_INPUT;
    } else if (!machine_read_rest(machine, "binary code", taken)) {
        return false;
    }
    if (!taken->size)
        taken->at = NULL;
    return true;
}

static bool take(S5 *s5, const Address *port, Reading *reading) {
    *reading = (Reading){0};
    if (port->index < DESCRIPTORS && !take_buffered(s5, port, &reading->bytes))
        return false;
    s5->trace.read_back = reading->bytes.at;
    reading->is_input = !reading->bytes.at && (port->index == 0 || port->index == SS_UNSET);
    return !reading->is_input || take_input(s5->machine, port->base, &reading->bytes);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Digits with single underscores between them. The value saturates. */
static bool scan_digits(Slice digits, uint64_t *value) {
    *value = 0;
    for (size_t i = 0; i < digits.size; i++) {
        if (is_digit(digits.at[i]))
            *value = *value < HUGE_VALUE / 10 - 1 ? *value * 10 + (uint64_t)(digits.at[i] - '0')
                                                  : HUGE_VALUE;
        else if (digits.at[i] != '_' || !i || digits.at[i - 1] == '_' || i + 1 == digits.size)
            return false;
    }
    return digits.size > 0;
}

static Set refuse_number(S5 *s5, const Address *port, Slice line, bool is_input) {
    Machine *machine = s5->machine;
    if (is_input)
        machine_bad_input(machine, "expected a whole number as input, but read \"%s\"",
                          quoted(line).string);
    else
        machine_error(machine, "expected a whole number in descriptor %u, but read \"%s\"",
                      (unsigned)port->index, quoted(line).string);
    if (memchr(line.at, '\0', line.size) && is_input)
        machine_hint(machine, "the input may be UTF-16; save it as UTF-8");
    else if (line.size && is_digit(line.at[0]))
        machine_hint(machine, "give one number to a line, in digits, with no point or commas");
    s5_blame(s5, port);
    return NO_SET;
}

static Set parse_number(S5 *s5, const Address *port, Reading reading, Event *event) {
    Slice line = slice_trim(reading.bytes);
    size_t sign = line.size && (line.at[0] == '-' || line.at[0] == '+');
    uint64_t value;
    if (!scan_digits((Slice){line.at + sign, line.size - sign}, &value))
        return refuse_number(s5, port, line, reading.is_input);
    if (value && line.at[0] == '-') {
        machine_warn(s5->machine, WARNED_OF_NEGATIVE, span_of_address(s5, port),
                     "the negative number %s was read as 0: no set has a value below 0",
                     quoted(line).string);
        return EMPTY_SET;
    }
    if (value != HUGE_VALUE) {
        *event = number_event(port, false, value);
        return set_from_value(&s5->store, value);
    }
    mpz_t number;
    mpz_init(number);
    Set set = number_parse(s5->machine, line, number) ? set_from_big(&s5->store, number) : NO_SET;
    mpz_clear(number);
    return set;
}

Set s5_read_port(S5 *s5, const Address *port) {
    Reading reading;
    if (!take(s5, port, &reading))
        return NO_SET;
    Slice bytes = reading.bytes;
    Event event = number_event(port, false, 0);
    Set set = EMPTY_SET;
    if (!bytes.at) {
        event.kind = EVENT_NOTHING;
    } else if (port->base == AT_BYTE) {
        event.value = (unsigned char)bytes.at[0];
        set = s5->store.of_byte[event.value];
    } else {
        event.kind = reading.is_input && port->base == AT_INT ? EVENT_READ : EVENT_BULK;
        event.value = s5->machine->tape.last_line;
        event.size = (uint32_t)MIN(bytes.size, UINT32_MAX);
        set = port->base == AT_INT ? parse_number(s5, port, reading, &event)
                                   : set_retain(s5_load_code(s5, bytes));
    }
    if (set)
        machine_log(s5->machine, event);
    return set;
}

/* ---- Writing ---- */

static bool send(S5 *s5, const Address *port, Slice bytes, Event event) {
    Machine *machine = s5->machine;
    if (port->index < DESCRIPTORS &&
        !s5_descriptor_write(&machine->memory, &s5->world.descriptors[port->index], bytes))
        return false;
    s5->surprises.has_lost_digits |= port->index == 0 && s5->world.descriptors[0].loss;
    if (port->index != 0)
        machine_write(machine, port->index == 2 ? 2 : 1, bytes.at, bytes.size);
    machine_log(machine, event);
    return true;
}

static bool send_word(S5 *s5, const Address *port, uint64_t value) {
    char bytes[LONGEST_LINE];
    Event event = number_event(port, true, value);
    if (port->base == AT_INT)
        return send(s5, port, s5_spell_line(value, bytes), event);
    size_t size = 0;
    do
        bytes[size++] = (char)(value & 255);
    while (value >>= 8);
    return send(s5, port, (Slice){bytes, size}, event);
}

static bool encode_octal(Memory *memory, const mpz_t number, Buffer *bytes) {
    for (size_t digit = mpz_sgn(number) ? mpz_sizeinbase(number, 8) : 0; digit--;) {
        int code = mpz_tstbit(number, 3 * digit) | mpz_tstbit(number, 3 * digit + 1) << 1 |
                   mpz_tstbit(number, 3 * digit + 2) << 2;
        if (!s5_encode_word(memory, (Code)code, bytes))
            return false;
    }
    return true;
}

static bool encode_number(Machine *machine, Base port, const mpz_t number, Buffer *bytes) {
    Memory *memory = &machine->memory;
    if (port == AT_INT)
        return number_print(machine, number, bytes) && LIST_PUSH(memory, *bytes, '\n');
    if (port == AT_CODE)
        return encode_octal(memory, number, bytes);
    if (!LIST_RESERVE(memory, *bytes, mpz_sizeinbase(number, 2) / 8 + 1))
        return false;
    mpz_export(bytes->items, &bytes->count, -1, 1, 0, 0, number);
    return true;
}

static bool encode(S5 *s5, Base port, Set value, Buffer *bytes) {
    if (port == AT_CODE && set_is_subroutine(value))
        return s5_encode_body(s5, set_node(value)->body, bytes);
    if (!machine_afford_bits(s5->machine, set_estimate(value, set_length(value)).bits))
        return false;
    mpz_t number;
    mpz_init(number);
    set_big_value(value, set_length(value), number);
    bool encoded = encode_number(s5->machine, port, number, bytes);
    mpz_clear(number);
    return encoded;
}

bool s5_write_port(S5 *s5, const Address *port, Set value) {
    uint64_t word = set_value(&s5->store, value);
    bool small = word != HUGE_VALUE && port->base != AT_CODE;
    Event event = number_event(port, true, word);
    if (port->index >= DESCRIPTORS && port->index != SS_UNSET) {
        event.kind = small ? EVENT_NUMBER : EVENT_NOTHING;
        machine_log(s5->machine, event);
        return true;
    }
    if (small)
        return send_word(s5, port, word);
    Buffer bytes = {0};
    bool sent = encode(s5, port->base, value, &bytes);
    event.kind = port->index && port->base == AT_INT ? EVENT_WRITTEN : EVENT_BULK;
    event.value = s5->machine->tape.at.written;
    event.size = (uint32_t)MIN(bytes.count, UINT32_MAX);
    sent = sent && send(s5, port, (Slice){bytes.items, bytes.count}, event);
    LIST_FREE(&s5->machine->memory, bytes);
    return sent;
}

PortMark s5_mark_ports(const S5 *s5) {
    PortMark mark = {.tape = s5->machine->tape.at, .shown = s5->machine->shown};
    for (size_t i = 0; i < DESCRIPTORS; i++)
        mark.unread[i] = s5->world.descriptors[i].unread;
    return mark;
}

void s5_unread_ports(S5 *s5, const PortMark *mark) {
    s5->machine->tape.at = mark->tape;
    s5->machine->shown = mark->shown;
    for (size_t i = 0; i < DESCRIPTORS; i++)
        s5->world.descriptors[i].unread = mark->unread[i];
}
