/* Numbers, characters and text. */
#include "languages/s5/notation/reader.h"

#include "base/number.h"

bool s5_read_text(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Slice text = scanner->inside;
    reader->bytes.count = 0;
    machine_warn_of_encoding(reader->machine, s5_lexeme_span(scanner));
    for (size_t at = 0, size; at < text.size; at += size) {
        char byte;
        size = unescape((Slice){text.at + at, text.size - at}, &byte);
        size_t offset = (size_t)(text.at + at - scanner->file->text);
        if (!size)
            return s5_refuse(reader, span_of(scanner->source, offset, offset + 1), "unknown escape",
                             "the escapes are \\n \\t \\r \\e \\0 \\\\ \\' \\\" and \\x41");
        if (!LIST_PUSH(&reader->machine->memory, reader->bytes, byte))
            return false;
    }
    s5_advance(scanner);
    return true;
}

static bool read_character(Reader *reader) {
    Span span = s5_lexeme_span(&reader->scanner);
    if (!s5_read_text(reader))
        return false;
    if (reader->bytes.count != 1)
        return s5_refuse(reader, span, "a character constant is exactly one byte",
                         "for longer text, or a character outside ASCII, use print \"text\"");
    mpz_set_ui(reader->number, (unsigned char)reader->bytes.items[0]);
    return true;
}

static bool read_digits(Reader *reader) {
    Slice word = s5_lexeme(&reader->scanner);
    bool is_binary = word.size > 2 && (word.at[1] == 'b' || word.at[1] == 'B');
    Machine *machine = reader->machine;
    reader->bytes.count = 0;
    if (!machine_afford_bits(machine, (uint64_t)word.size * (is_binary ? 1 : 4)) ||
        !buffer_add(&machine->memory, &reader->bytes, word.at, word.size) ||
        !LIST_PUSH(&machine->memory, reader->bytes, '\0'))
        return false;
    if (!numeral_from_word(reader->bytes.items, reader->number))
        return s5_expected(reader, "a number such as 42, 0x2a or 0b101010");
    s5_advance(&reader->scanner);
    return true;
}

bool s5_at_numeral(const Reader *reader) {
    const Scanner *scanner = &reader->scanner;
    return scanner->kind == L_NUMBER || scanner->kind == L_QUOTED ||
           s5_find_symbol(reader, scanner, SYMBOL_NUMBER) != SS_NONE;
}

bool s5_read_number(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    if (!s5_at_numeral(reader))
        return s5_expected(reader, "a number");
    if (scanner->kind != L_NAME)
        return scanner->kind == L_QUOTED ? read_character(reader) : read_digits(reader);
    size_t named = s5_find_symbol(reader, scanner, SYMBOL_NUMBER);
    mpz_set_str(reader->number, reader->machine->listing.map.constants.items[named].digits, 16);
    return s5_accept(scanner, L_NAME);
}

bool s5_read_integer(Reader *reader, Integer *integer) {
    Memory *memory = &reader->machine->memory;
    mpz_srcptr number = reader->number;
    if (!s5_read_number(reader))
        return false;
    if (number_to_word(number, integer) && *integer < BIG_INTEGER)
        return true;
    char *digits = LIST_RESERVE(memory, reader->program->bigs, 1)
                       ? memory_alloc(memory, mpz_sizeinbase(number, 2) + 2)
                       : NULL;
    if (!digits)
        return false;
    *integer = BIG_INTEGER + reader->program->bigs.count;
    reader->program->bigs.items[reader->program->bigs.count++] = mpz_get_str(digits, 2, number);
    return true;
}

bool s5_constant_of(Reader *reader, Constant *constant) {
    mpz_srcptr number = reader->number;
    size_t bits = mpz_sgn(number) ? mpz_sizeinbase(number, 2) : 0;
    if (!LIST_RESERVE(&reader->machine->memory, reader->tree->depths, 2 * bits))
        return false;
    constant->first = reader->tree->depths.count;
    for (size_t bit = bits; bit--;) {
        if (bit + 1 < bits)
            reader->tree->depths.items[reader->tree->depths.count++] = 1;
        if (mpz_tstbit(number, bit))
            reader->tree->depths.items[reader->tree->depths.count++] = 0;
    }
    constant->count = reader->tree->depths.count - constant->first;
    return true;
}
