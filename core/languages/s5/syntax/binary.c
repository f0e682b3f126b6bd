/* The binary form: a token to a nibble, low nibble first, with an even number of ones. */
#include "languages/s5/syntax/tokens.h"

#include <string.h>

enum { STOP_NIBBLE = 8, ODD_NIBBLES = 0x6996 };

static bool is_odd(unsigned nibble) {
    return ODD_NIBBLES >> nibble & 1;
}

static bool is_last(unsigned byte) {
    return byte >> 4 == STOP_NIBBLE;
}

static bool is_sound(unsigned byte) {
    return !is_odd(byte & 15) && (is_last(byte) || !is_odd(byte >> 4));
}

/*
 * Text cannot pass for binary, as the "t" of every word has odd parity; nor can "--" or a space.
 * So a file with no parity fault is binary if anything else suggests it. One with faults is text
 * or damaged binary, and the choice only decides which error the user gets:
 * - One byte in five of S₅ text is a "t", "-" or space, so over one in twenty is taken as words.
 * - Without words or the .s5b name, it must look like binary (a third unprintable), and be mostly
 *   sound (a quarter faulty at most), since three in four random bytes fail the parity check.
 */
SourceKind s5_source_kind(const ss_file *file) {
    const unsigned char *bytes = file->bytes;
    if (file->language ? strcmp(file->language, "s5a") == 0 : has_extension(file->name, ".s5a"))
        return SOURCE_TEXT;
    size_t size = 0, faults = 0, unprintable = 0, words = 0;
    for (bool over = false; !over && size < MIN(file->size, 4096); size++) {
        unsigned byte = bytes[size];
        faults += !is_sound(byte);
        unprintable += byte >= 0x7F || (byte < ' ' && !strchr("\t\n\v\f\r", (int)byte));
        words += byte == 't' || byte == '-' || byte == ' ';
        over = !faults && is_last(byte);
    }
    bool named = has_extension(file->name, ".s5b");
    /* With nothing else to go by, the first byte is one that can begin a program. */
    bool begins = size && bytes[0] && strchr("0P`f", bytes[0]) && !has_extension(file->name, ".s5");
    if (!faults)
        return size && (unprintable || named || begins) ? SOURCE_BINARY : SOURCE_TEXT;
    bool marked = size >= 2 && (bytes[0] == 0xEF || bytes[0] + bytes[1] == 0xFE + 0xFF);
    bool wordy = marked || words * 20 > size;
    bool damaged = named ? !wordy || (words == 1 && !marked && size > 3)
                         : !wordy && unprintable * 3 > size && faults * 4 <= size;
    return damaged ? SOURCE_BINARY : SOURCE_TEXT;
}

bool s5_read_binary(Machine *machine, Program *program, size_t source) {
    const Source *file = &machine->listing.sources.items[source];
    for (size_t at = 0; at < file->size; at++) {
        unsigned byte = (unsigned char)file->text[at];
        Span span = span_of(source, at, at + 1);
        if (!is_sound(byte))
            return machine_error_at(
                machine, span,
                "the binary is damaged: byte %zu (0x%02x, counting from 0) fails its parity check",
                at, byte);
        if (!s5_add_token(machine, program, (Code)(byte & 7), span))
            return false;
        if (is_last(byte))
            break;
        if (!s5_add_token(machine, program, (Code)(byte >> 4 & 7), span))
            return false;
    }
    return true;
}

/* A word takes the place of the stop nibble if there is one, and else begins a byte that has one.
 */
bool s5_encode_word(Memory *memory, Code code, Buffer *bytes) {
    unsigned nibble = code | (unsigned)is_odd(code) << 3;
    if (!bytes->count || !is_last((unsigned char)LIST_LAST(*bytes)))
        return LIST_PUSH(memory, *bytes, (char)(nibble | STOP_NIBBLE << 4));
    LIST_LAST(*bytes) = (char)(((unsigned)LIST_LAST(*bytes) & 15) | nibble << 4);
    return true;
}

bool s5_encode(Memory *memory, const Tokens *tokens, Buffer *bytes) {
    for (size_t i = 0; i < tokens->count; i++)
        if (!s5_encode_word(memory, (Code)tokens->items[i].code, bytes))
            return false;
    return true;
}
