#include "languages/s5/notation/operands.h"

#include "languages/s5/notation/complaints.h"
#include "languages/s5/notation/literals.h"
#include "languages/s5/notation/scanner.h"
#include "languages/s5/notation/symbols.h"
#include "languages/s5/syntax/parser.h"

#define NO_STARS UINT64_MAX

/* stars = {"*"} | "*^" number */
static bool read_stars(Reader *reader) {
    Integer hops = NO_STARS;
    if (s5_accept(&reader->scanner, L_POWER)) {
        if (!s5_read_integer(reader, &hops))
            return false;
    } else if (reader->scanner.kind == L_STAR) {
        for (hops = 0; s5_accept(&reader->scanner, L_STAR);)
            hops++;
    }
    return LIST_PUSH(&reader->machine->memory, reader->layers, hops);
}

/* root = ("U" | "C") ["[" number "]"] */
static bool read_root(Reader *reader, Address *address) {
    Scanner *scanner = &reader->scanner;
    bool of_u = scanner->kind == L_U;
    s5_advance(scanner);
    address->base = of_u ? AT_U : AT_C;
    if (!s5_accept(scanner, L_OPEN_BRACKET))
        return true;
    address->base = of_u ? AT_U_SLOT : AT_C_SLOT;
    if ((scanner->kind == L_NAME && !s5_at_numeral(reader)) || scanner->kind == L_U ||
        scanner->kind == L_C)
        return s5_refuse(reader, s5_lexeme_span(scanner), "an index is a plain number",
                         of_u ? "for the slot of U whose index is the value of x, write *x"
                              : "select x makes C its own element at the value of x");
    return s5_read_integer(reader, &address->index) &&
           (s5_accept(scanner, L_CLOSE_BRACKET) || s5_expected(reader, "\"]\""));
}

/* port = ("int" | "byte" | "code") ["@" number] */
static bool read_port(Reader *reader, Address *address) {
    address->base = (uint8_t)(AT_INT + (reader->scanner.kind - L_INT));
    address->index = SS_UNSET;
    s5_advance(&reader->scanner);
    return !s5_accept(&reader->scanner, L_AT) || s5_read_integer(reader, &address->index);
}

static bool read_variable(Reader *reader, size_t variable, Address *address) {
    if (reader->tree->variables.items[variable].length)
        return s5_refuse(reader, s5_lexeme_span(&reader->scanner),
                         "an array's elements are numbers, and a set is wanted here",
                         "assign with :=, which works with numbers");
    *address = (Address){.base = AT_U_SLOT, .index = variable, .is_variable = true};
    return s5_accept(&reader->scanner, L_NAME);
}

static bool read_name(Reader *reader, Address *address) {
    Slice word = s5_lexeme(&reader->scanner);
    if (s5_find_variable(reader, word) != SS_NONE)
        return read_variable(reader, s5_find_variable(reader, word), address);
    const Name *name = names_find(reader->slot_names, word);
    if (!name)
        return s5_unknown_name(reader);
    if (name->depth > 2)
        return s5_refuse(reader, s5_lexeme_span(&reader->scanner),
                         "this names something inside a slot, which has no address",
                         "copy the slot to C, and then select or use C[0], C[1] and so on");
    address->base = name->at[0] == ROOT_U ? AT_U_SLOT : AT_C_SLOT;
    address->index = name->at[1];
    return s5_accept(&reader->scanner, L_NAME);
}

static bool read_numeral(Reader *reader, SetOperand *operand) {
    mpz_t number;
    mpz_init(number);
    bool read =
        s5_read_number(reader, number) && s5_constant_of(reader, number, &operand->constant);
    mpz_clear(number);
    operand->is_numeral = true;
    return read;
}

/* Takes the innermost wrap to be part of the constant that it holds. */
static bool absorb_wrap(Reader *reader) {
    return reader->layers.count > 1 && reader->layers.items[--reader->layers.count] == NO_STARS;
}

/* base = root | port | name | number | "∅" | "{" "}" */
static bool read_base(Reader *reader, SetOperand *operand) {
    Scanner *scanner = &reader->scanner;
    LexemeKind kind = scanner->kind;
    if (kind == L_U || kind == L_C)
        return read_root(reader, &operand->address);
    if (kind >= L_INT && kind <= L_CODE)
        return read_port(reader, &operand->address);
    if (kind == L_NAME && !s5_at_numeral(reader))
        return read_name(reader, &operand->address);
    operand->is_constant = true;
    operand->address.base = AT_C;
    if (s5_at_numeral(reader))
        return read_numeral(reader, operand);
    if (kind == L_DIFFERENCE)
        return s5_refuse(reader, s5_lexeme_span(scanner), "expected an address or a constant",
                         "a set's value is never negative");
    if (kind != L_EMPTY && (kind != L_CLOSE_BRACE || !absorb_wrap(reader)))
        return s5_expected(reader, "an address or a constant");
    s5_advance(scanner);
    return true;
}

static bool refuse_element(Reader *reader) {
    if (reader->scanner.kind == L_END)
        return s5_expected(reader, "the rest of the set");
    return s5_refuse(reader, s5_lexeme_span(&reader->scanner),
                     "a set that is written out can hold only ∅, {∅}, {{∅}} and so on",
                     "put other elements in slots, and join their wraps: {U[1]} | {U[2]}");
}

/* element = "∅" | "{" "}" | "{" element "}" */
static bool read_element(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    uint32_t depth = 0;
    while (s5_accept(scanner, L_OPEN_BRACE))
        depth++;
    if (depth && s5_accept(scanner, L_CLOSE_BRACE))
        depth--;
    else if (!s5_accept(scanner, L_EMPTY))
        return refuse_element(reader);
    for (uint32_t open = depth; open; open--)
        if (!s5_accept(scanner, L_CLOSE_BRACE))
            return refuse_element(reader);
    return LIST_PUSH(&reader->machine->memory, reader->tree->depths, depth);
}

/* At a comma: what seemed to be ∅ in `closed` wraps was the first element of a set. */
static bool read_other_elements(Reader *reader, SetOperand *operand, size_t closed) {
    bool plain = operand->is_constant && !operand->constant.count;
    for (size_t layer = 0; plain && layer <= closed; layer++)
        plain = absorb_wrap(reader);
    if (!plain)
        return refuse_element(reader);
    operand->constant.first = reader->tree->depths.count;
    if (!LIST_PUSH(&reader->machine->memory, reader->tree->depths, (uint32_t)closed))
        return false;
    while (s5_accept(&reader->scanner, L_COMMA))
        if (!read_element(reader))
            return false;
    operand->constant.count = reader->tree->depths.count - operand->constant.first;
    return s5_accept(&reader->scanner, L_CLOSE_BRACE) || s5_expected(reader, "\",\" or \"}\"");
}

static bool close_wraps(Reader *reader, SetOperand *operand) {
    Scanner *scanner = &reader->scanner;
    if (scanner->kind == L_OPEN_BRACKET)
        return s5_refuse(reader, s5_lexeme_span(scanner), "only U and C take an index",
                         "copy the set to C, and then use C[0], C[1] and so on");
    for (size_t closed = 0; closed + 1 < reader->layers.count;) {
        if (s5_accept(scanner, L_CLOSE_BRACE))
            closed++;
        else if (scanner->kind != L_COMMA)
            return s5_expected(reader, "\"}\"");
        else if (read_other_elements(reader, operand, closed))
            closed = 0;
        else
            return false;
    }
    return true;
}

static Integer stars_at(const Reader *reader, size_t layer) {
    return reader->layers.items[reader->layers.count - 1 - layer];
}

/* A layer can have a suffix only if all those inside it have one, so they get suffixes of 0. */
static bool place_suffixes(Reader *reader, SetOperand *operand) {
    Address *address = &operand->address;
    bool port = s5_is_port(address);
    *address = s5_with_wraps(*address, reader->layers.count - 1);
    AddressDetail detail = {.first_suffix = (uint32_t)reader->program->suffixes.count};
    detail.suffix_count = port && address->index != SS_UNSET;
    for (uint32_t layer = 0; layer <= address->wraps; layer++)
        if (stars_at(reader, layer) != NO_STARS)
            detail.suffix_count = layer + 1;
    if (port && detail.suffix_count &&
        (address->index == SS_UNSET || stars_at(reader, 0) != NO_STARS))
        return s5_refuse(reader, operand->span,
                         "S₅ cannot spell this: the stars would be read as the port's descriptor",
                         "read the port first, as in C = int | ∅, and then use *C");
    for (size_t layer = 0; layer < detail.suffix_count; layer++) {
        Integer stars = stars_at(reader, layer);
        Integer suffix = port && !layer ? address->index : stars == NO_STARS ? 0 : stars;
        if (!LIST_PUSH(&reader->machine->memory, reader->program->suffixes, suffix))
            return false;
    }
    return !detail.suffix_count || s5_add_detail(reader->machine, reader->program, address, detail);
}

/* operand = stars (base | "{" operand "}" | "{" element {"," element} "}") */
bool s5_read_operand(Reader *reader, SetOperand *operand) {
    Scanner *scanner = &reader->scanner;
    size_t start = scanner->from;
    *operand = (SetOperand){0};
    reader->layers.count = 0;
    do {
        if (!read_stars(reader))
            return false;
    } while (s5_accept(scanner, L_OPEN_BRACE));
    if (!read_base(reader, operand) || !close_wraps(reader, operand))
        return false;
    operand->span = span_of(scanner->source, start, scanner->passed);
    return place_suffixes(reader, operand);
}
