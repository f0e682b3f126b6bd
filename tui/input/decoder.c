#include "input/decoder.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* In seconds. Nobody types the inside of a sequence, so waiting long for it costs nothing. */
#define SEQUENCE_PATIENCE 1.0
#define SECOND_BYTE_PATIENCE 0.5
#define PASTE_PATIENCE 3.0

enum { ESC = 27, BELL = 7, DEL = 127, PASTE_START = 200, MOST_NUMBERS = 3 };
static const char paste_end[] = "\33[201~";

/* What is left to decode. A NUL follows it. */
typedef struct {
    const unsigned char *at;
    size_t size;
} Input;

/* Each of the readers returns how many bytes it took, or INCOMPLETE. */
enum { INCOMPLETE = 0 };

static size_t read_character(Input input, Key *key) {
    unsigned byte = input.at[0];
    if (byte < 0x80) {
        key->code = byte ? byte : KEY_UNKNOWN;
        if (byte == DEL || byte == '\b')
            key->code = KEY_RUB_OUT;
        if (byte == '\r')
            key->code = '\n';
        return byte == '\r' && input.at[1] == '\n' ? 2 : 1;
    }
    size_t size = ss_utf8_decode((const char *)input.at, input.size, &key->code);
    if (size)
        return size;
    for (size = 1; size < 4 && (input.at[size] & 0xC0) == 0x80;)
        size++;
    key->code = KEY_UNKNOWN;
    return size == input.size && size < 4 && byte >= 0xC2 && byte <= 0xF4 ? INCOMPLETE : size;
}

static uint32_t code_of_letter(unsigned letter) {
    static const char letters[] = "ABCDHFZ";
    static const uint32_t codes[] = {KEY_ARROW_UP, KEY_ARROW_DOWN, KEY_ARROW_RIGHT, KEY_ARROW_LEFT,
                                     KEY_FIRST,    KEY_LAST,       KEY_BACK_TAB};
    const char *found = strchr(letters, (int)letter);
    return found ? codes[found - letters] : KEY_UNKNOWN;
}

static uint32_t code_of_number(unsigned long number) {
    static const uint32_t codes[] = {KEY_UNKNOWN, KEY_FIRST,     KEY_UNKNOWN, KEY_DELETE, KEY_LAST,
                                     KEY_PAGE_UP, KEY_PAGE_DOWN, KEY_FIRST,   KEY_LAST};
    if (number == PASTE_START)
        return KEY_PASTE;
    return number < COUNT_OF(codes) ? codes[number] : KEY_UNKNOWN;
}

/* A modifier of 1 is none, and 2 is Shift. */
static bool is_modified(unsigned long modifier) {
    return modifier > 2;
}

/* The column and row count from 1. */
static void take_mouse(unsigned long button, unsigned long x, unsigned long y, Key *key) {
    enum { MODIFIERS = 28, WHEEL = 64, FURTHEST = 1 << 15 };
    button &= ~(unsigned long)MODIFIERS;
    *key =
        (Key){.code = KEY_UNKNOWN, .x = (int)MIN(x, FURTHEST) - 1, .y = (int)MIN(y, FURTHEST) - 1};
    if (!button)
        key->code = KEY_CLICK;
    if (button == WHEEL || button == WHEEL + 1)
        key->code = button == WHEEL ? KEY_WHEEL_UP : KEY_WHEEL_DOWN;
}

static void read_numbers(const unsigned char *at, unsigned long numbers[MOST_NUMBERS]) {
    for (size_t i = 0; i < MOST_NUMBERS; i++) {
        char *end = (char *)at;
        numbers[i] = isdigit(*at) ? strtoul((const char *)at, &end, 10) : 0;
        at = (const unsigned char *)end + (*end == ';');
    }
}

/* ESC [ parameters final, and the two older forms that break that rule. */
static size_t read_control_sequence(Input input, Key *key) {
    const unsigned char *at = input.at;
    if (at[2] == '[')
        return input.size > 3 ? 4 : INCOMPLETE;
    if (at[2] == 'M') {
        if (input.size < 6)
            return INCOMPLETE;
        take_mouse(at[3] - 32UL, at[4] - 32UL, at[5] - 32UL, key);
        return 6;
    }
    /* rxvt ends a shifted key with "$", which elsewhere is not an end. */
    size_t end = 2 + strspn((const char *)at + 2, "0123456789");
    if (at[end] != '$' || end == 2)
        while (at[end] >= ' ' && at[end] < '@')
            end++;
    if (end == input.size)
        return INCOMPLETE;
    if (at[end] < ' ' || at[end] >= DEL)
        return end;
    unsigned long numbers[MOST_NUMBERS];
    read_numbers(at + 2 + (at[2] == '<'), numbers);
    if (at[2] == '<' && at[end] == 'M')
        take_mouse(numbers[0], numbers[1], numbers[2], key);
    else if (at[end] == '~' && isdigit(at[2]))
        key->code = code_of_number(numbers[0]);
    else if (numbers[0] <= 1 && (end == 2 || isdigit(at[2])))
        key->code = code_of_letter(at[end]);
    key->alt = !key_is_mouse(*key) && is_modified(numbers[1]);
    return end + 1;
}

/* ESC O [modifier] final: the arrows and the keypad, in the terminal's application mode. */
static size_t read_keypad(Input input, Key *key) {
    static const char keypad[] = "*+,-./0123456789";
    size_t end = 2 + strspn((const char *)input.at + 2, "0123456789;");
    unsigned final = input.at[end];
    if (end == input.size)
        return INCOMPLETE;
    if (final < ' ' || final >= DEL)
        return end;
    key->alt = end > 2;
    if (final >= 'j' && final <= 'y')
        key->code = (uint32_t)keypad[final - 'j'];
    else if (final == 'M' || final == 'X')
        key->code = final == 'M' ? '\n' : '=';
    else
        key->code = code_of_letter(final);
    return end + 1;
}

/* The answer to a question about the background: "11;rgb:RRRR/GGGG/BBBB". */
static uint32_t code_of_background(const char *at) {
    static const char lead[] = "]11;rgb:";
    static const double weights[] = {0.299, 0.587, 0.114};
    if (strncmp(at, lead, strlen(lead)) != 0)
        return KEY_UNKNOWN;
    at += strlen(lead);
    double brightness = 0;
    for (size_t i = 0; i < COUNT_OF(weights); i++) {
        size_t digits = strspn(at, "0123456789abcdefABCDEF");
        if (!digits || digits > 4)
            return KEY_UNKNOWN;
        brightness += weights[i] * (double)strtoul(at, NULL, 16) / (double)(1U << 4 * digits);
        at += digits + (at[digits] == '/');
    }
    return brightness > 0.5 ? KEY_LIGHT_BACKGROUND : KEY_DARK_BACKGROUND;
}

/* A terminal's answer, which ends in BEL or ESC \. Another control character cuts it short. */
static size_t read_string(Input input, Key *key) {
    size_t end = 2;
    while (input.at[end] >= ' ')
        end++;
    if (end == input.size || (input.at[end] == ESC && end + 1 == input.size))
        return INCOMPLETE;
    key->code = code_of_background((const char *)input.at + 1);
    if (input.at[end] == ESC && input.at[end + 1] == '\\')
        return end + 2;
    return end + (input.at[end] == BELL);
}

static bool begins_sequence(unsigned byte) {
    return byte == '[' || byte == 'O';
}

/* Esc and then ] or P are also keys, so apart they are a string only if they go on as one does. */
static bool begins_string(Input input, bool apart) {
    int kind = input.at[1], next = input.at[2];
    if (!apart)
        return kind && strchr("]P_^X", kind);
    return (kind == ']' || kind == 'P') &&
           (input.size == 2 || isdigit(next) || (next && strchr(">+$!", next)));
}

static size_t read_sequence(Input input, Key *key) {
    return input.at[1] == '[' ? read_control_sequence(input, key) : read_keypad(input, key);
}

/*
 * A terminal sends Alt and its key at once, so one that comes apart from its ESC is a key of its
 * own; unless it is one that edits a word, which would do harm if a slow line had split it.
 */
static bool is_alt(unsigned byte, bool apart) {
    if (byte == ':' || byte == CONTROL('C') || byte == ESC)
        return false;
    return !apart || (byte && strchr("bfd\b\177", (int)byte));
}

static size_t read_escape(Input input, bool apart, Key *key) {
    if (input.size == 1 || (input.size == 2 && input.at[1] == ESC))
        return INCOMPLETE;
    unsigned next = input.at[1];
    if (begins_sequence(next))
        return read_sequence(input, key);
    if (begins_string(input, apart))
        return read_string(input, key);
    Input rest = {input.at + 1, input.size - 1};
    bool alt_sequence = next == ESC && begins_sequence(input.at[2]);
    if (!alt_sequence && !is_alt(next, apart)) {
        key->code = KEY_ESCAPE;
        return 1;
    }
    size_t size = alt_sequence ? read_sequence(rest, key) : read_character(rest, key);
    /* A paste or a click is never Alt's doing, so that ESC was the key. */
    if (size != INCOMPLETE && (key->code == KEY_PASTE || key_is_mouse(*key))) {
        *key = (Key){.code = KEY_ESCAPE};
        return 1;
    }
    key->alt = true;
    return size == INCOMPLETE ? size : size + 1;
}

static Input input_of(const Decoder *decoder) {
    return (Input){(const unsigned char *)(decoder->pending.at ? decoder->pending.at : "") +
                       decoder->taken,
                   decoder->pending.size - decoder->taken};
}

void decoder_feed(Decoder *decoder, const void *bytes, size_t size, double time) {
    if (!size)
        return;
    bytes_remove(&decoder->pending, 0, decoder->taken);
    decoder->taken = 0;
    if (decoder->escaped > 0 && time - decoder->escaped < SEQUENCE_PATIENCE &&
        !decoder->pending.size && begins_sequence(*(const unsigned char *)bytes)) {
        bytes_add(&decoder->pending, "\33", 1);
        decoder->revived = true;
    }
    decoder->escaped = 0;
    decoder->newest = decoder->pending.size;
    decoder->arrived = time;
    bytes_add(&decoder->pending, bytes, size);
}

/* Esc and then one more byte, which may begin a sequence or may be a key. */
static bool is_unconfirmed(const Decoder *decoder, Input input) {
    return input.size == 2 && input.at[0] == ESC && decoder->newest == decoder->taken + 1;
}

double decoder_deadline(const Decoder *decoder) {
    Input input = input_of(decoder);
    if (decoder->pasting)
        return decoder->arrived + PASTE_PATIENCE;
    if (!input.size)
        return 0;
    if (input.size <= 2 && input.at[0] == ESC && input.at[input.size - 1] == ESC)
        return decoder->arrived + decoder->escape_delay;
    if (is_unconfirmed(decoder, input))
        return decoder->arrived + SECOND_BYTE_PATIENCE;
    return decoder->arrived + MAX(SEQUENCE_PATIENCE, decoder->escape_delay);
}

/* Terminals send CR for a line's end. A NUL would end the text early. */
static void unify_line_ends(Bytes *text) {
    size_t size = 0;
    for (size_t i = 0; i < text->size; i++)
        if (text->at[i] && (text->at[i] != '\r' || text->at[i + 1] != '\n'))
            text->at[size++] = (char)(text->at[i] == '\r' ? '\n' : text->at[i]);
    text->at[text->size = size] = '\0';
}

static bool read_paste(Decoder *decoder, bool overdue, Key *key) {
    Input input = input_of(decoder);
    size_t size = 0, end_size = strlen(paste_end);
    while (size < input.size &&
           memcmp(input.at + size, paste_end, MIN(end_size, input.size - size)) != 0)
        size++;
    bytes_add(&decoder->paste, input.at, size);
    bool ended = input.size - size >= end_size;
    decoder->taken += size;
    if (!ended && !overdue)
        return false;
    decoder->taken += MIN(end_size, input.size - size);
    decoder->pasting = false;
    unify_line_ends(&decoder->paste);
    *key = (Key){.code = KEY_PASTE, .text = decoder->paste.at, .size = decoder->paste.size};
    return true;
}

/* What to make of something whose rest never came. Returns how many bytes to pass. */
static size_t give_up(Decoder *decoder, Input input, double time, Key *key) {
    *key = (Key){.code = KEY_UNKNOWN};
    if (is_unconfirmed(decoder, input)) {
        key->code = decoder->revived ? KEY_UNKNOWN : KEY_ESCAPE;
        return 1;
    }
    if (input.size > 2 || input.at[0] != ESC || input.at[input.size - 1] != ESC)
        return input.size;
    key->code = KEY_ESCAPE;
    decoder->escaped = input.size == 1 ? time : 0;
    return 1;
}

/* Whether a whole line of text is waiting. One that begins with ":" is a script's next command. */
static bool line_follows(Input input) {
    size_t size = 0;
    while (input.at[size] == '\t' || (input.at[size] >= ' ' && input.at[size] != DEL))
        size++;
    return input.at[0] != ':' && (input.at[size] == '\r' || input.at[size] == '\n');
}

static bool read_key(Decoder *decoder, double time, Key *key) {
    Input input = input_of(decoder);
    bool overdue = time >= decoder_deadline(decoder);
    if (decoder->pasting)
        return read_paste(decoder, overdue, key);
    if (!input.size)
        return false;
    *key = (Key){.code = KEY_UNKNOWN};
    size_t size = input.at[0] == ESC
                      ? read_escape(input, decoder->newest == decoder->taken + 1, key)
                      : read_character(input, key);
    if (size == INCOMPLETE && !overdue)
        return false;
    decoder->taken += size == INCOMPLETE ? give_up(decoder, input, time, key) : size;
    decoder->revived = false;
    if (key->code == KEY_PASTE) {
        decoder->pasting = true;
        decoder->paste.size = 0;
        key->code = KEY_UNKNOWN;
    }
    return true;
}

bool decoder_next(Decoder *decoder, double time, Key *key) {
    do
        if (!read_key(decoder, time, key))
            return false;
    while (key->code == KEY_UNKNOWN);
    key->time = decoder->arrived;
    key->in_rush = decoder->in_rush;
    if (key->code == '\n')
        decoder->in_rush = line_follows(input_of(decoder));
    return true;
}

void decoder_free(Decoder *decoder) {
    bytes_free(&decoder->pending);
    bytes_free(&decoder->paste);
}
