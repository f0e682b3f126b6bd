/*
 * An instruction's operands. The grammar is that of base/expression.h, with no operators, and its
 * terms are gathered into an address: a base inside layers of wraps, each with its stars.
 */
#include "languages/s5/notation/reader.h"

#include "languages/s5/syntax/parser.h"

#define NO_STARS UINT64_MAX

static bool complain(Reader *reader, Complaint complaint) {
    Machine *machine = reader->machine;
    if (complaint.is_too_deep) {
        machine_limit_at(machine, complaint.span, "nesting of an expression", MAX_NESTING);
        machine_hint(machine, "work out a part of it in a variable first");
    } else if (complaint.expected) {
        s5_scan_from(&reader->scanner, complaint.span.offset);
        s5_expected(reader, complaint.expected);
    } else if (complaint.message) {
        s5_refuse(reader, complaint.span, complaint.message, complaint.hint);
    }
    return false;
}

bool s5_run_parser(Reader *reader, ExpressionParser parser) {
    parser.memory = &reader->machine->memory;
    parser.text = reader->scanner.file->text;
    parser.source = (uint32_t)reader->scanner.source;
    parser.at = reader->scanner.from;
    if (!expression_parse(&parser))
        return complain(reader, parser.complaint);
    s5_scan_from(&reader->scanner, parser.at);
    return true;
}

typedef struct {
    Reader *reader;
    SetOperand *operand;
    bool in_element; /* in one that comes after a comma */
    uint32_t wraps;  /* of that element so far */
} Gathering;

/* ---- Leaves ---- */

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
        return s5_refuse_here(reader, "an index is a plain number",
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
        return s5_refuse_here(reader, "an array's elements are numbers, and a set is wanted here",
                              "assign with :=, which works with numbers");
    *address = (Address){.base = AT_U_SLOT, .index = variable, .is_variable = true};
    return s5_accept(&reader->scanner, L_NAME);
}

static bool read_name(Reader *reader, Address *address) {
    size_t variable = s5_find_symbol(reader, &reader->scanner, SYMBOL_VARIABLE);
    if (variable != SS_NONE)
        return read_variable(reader, variable, address);
    const Name *name = names_find(reader->slot_names, s5_lexeme(&reader->scanner));
    if (!name)
        return s5_unknown_name(reader);
    if (name->path.depth > 2)
        return s5_refuse_here(reader, "this names something inside a slot, which has no address",
                              "copy the slot to C, and then select or use C[0], C[1] and so on");
    address->base = name->path.at[0] == ROOT_U ? AT_U_SLOT : AT_C_SLOT;
    address->index = name->path.at[1];
    return s5_accept(&reader->scanner, L_NAME);
}

static bool read_numeral(Reader *reader, SetOperand *operand) {
    operand->is_constant = operand->is_numeral = true;
    return s5_read_number(reader) && s5_constant_of(reader, &operand->constant);
}

static bool read_base(Reader *reader, SetOperand *operand) {
    Scanner *scanner = &reader->scanner;
    LexemeKind kind = scanner->kind;
    if (kind == L_U || kind == L_C)
        return read_root(reader, &operand->address);
    if (kind >= L_INT && kind <= L_CODE)
        return read_port(reader, &operand->address);
    if (s5_at_numeral(reader))
        return read_numeral(reader, operand);
    if (kind == L_NAME)
        return read_name(reader, &operand->address);
    if (kind == L_DIFFERENCE)
        return s5_refuse_here(reader, "expected an address or a constant",
                              "a set's value is never negative");
    return s5_expected(reader, "an address or a constant");
}

static bool refuse_element(Reader *reader, Span span) {
    return s5_refuse(reader, span,
                     "a set that is written out can hold only ∅, {∅}, {{∅}} and so on",
                     "put other elements in slots, and join their wraps: {U[1]} | {U[2]}");
}

static bool read_only_base(Reader *reader, SetOperand *operand) {
    Scanner *scanner = &reader->scanner;
    if (reader->layers.count && scanner->kind == L_END)
        return s5_expected(reader, "the rest of the set");
    if (reader->layers.count)
        return refuse_element(reader, s5_lexeme_span(scanner));
    if (!read_base(reader, operand))
        return false;
    if (scanner->kind == L_OPEN_BRACKET)
        return s5_refuse_here(reader, "only U and C take an index",
                              "copy the set to C, and then use C[0], C[1] and so on");
    return LIST_PUSH(&reader->machine->memory, reader->layers, NO_STARS);
}

/* The number after "*^" is read here, as a program's may be a name, and of any size. */
static LeafKind read_leaf(ExpressionParser *parser, Term *term) {
    Gathering *gathering = parser->user;
    Reader *reader = gathering->reader;
    Scanner *scanner = &reader->scanner;
    s5_scan_from(scanner, parser->at);
    if (scanner->kind == L_STAR || scanner->kind == L_OPEN_BRACE || scanner->kind == L_EMPTY)
        return LEAF_NONE;
    term->op = N_HOPS;
    bool is_power = s5_accept(scanner, L_POWER);
    if (is_power ? !s5_read_integer(reader, &term->subject)
                 : !read_only_base(reader, gathering->operand))
        return LEAF_FAILED;
    parser->at = scanner->passed;
    return is_power ? LEAF_PREFIX : LEAF_ADDED;
}

/* ---- Layers ---- */

/* After a comma. What seemed to be ∅ in some wraps turns out to be the first element of a set. */
static bool begin_element(Gathering *gathering, Span span) {
    Reader *reader = gathering->reader;
    SetOperand *operand = gathering->operand;
    size_t wraps = reader->layers.count - 1;
    bool is_first = !operand->constant.count;
    bool is_plain = operand->is_constant && !gathering->in_element && (is_first || !wraps);
    for (size_t layer = 0; layer <= wraps; layer++)
        is_plain &= reader->layers.items[layer] == NO_STARS;
    if (!is_plain)
        return refuse_element(reader,
                              span_of(span.source, operand->span.offset, span.offset + span.size));
    gathering->in_element = true;
    gathering->wraps = 0;
    reader->layers.count = 1;
    if (!is_first)
        return true;
    operand->constant = (Constant){reader->tree->depths.count, 1};
    return LIST_PUSH(&reader->machine->memory, reader->tree->depths, (uint32_t)wraps - 1);
}

static bool add_term(ExpressionParser *parser, Term term, Span whole) {
    Gathering *gathering = parser->user;
    Reader *reader = gathering->reader;
    Memory *memory = &reader->machine->memory;
    if (term.op == N_EMPTY && reader->layers.count)
        return begin_element(gathering, whole);
    if (term.op == N_UNION) {
        gathering->in_element = false;
        gathering->operand->constant.count++;
        return LIST_PUSH(memory, reader->tree->depths, gathering->wraps - 1);
    }
    if (gathering->in_element) {
        gathering->wraps++;
        return term.op == N_WRAP || refuse_element(reader, whole);
    }
    if (term.op != N_HOPS) {
        gathering->operand->is_constant |= term.op == N_EMPTY;
        return LIST_PUSH(memory, reader->layers, NO_STARS);
    }
    if (LIST_LAST(reader->layers) != NO_STARS)
        return s5_refuse(reader, whole, "this has two counts of hops",
                         "add them up: *^3 for * *^2");
    LIST_LAST(reader->layers) = term.subject;
    return true;
}

/* A layer can have a suffix only if all those inside it have one, so they get suffixes of 0. */
static bool place_suffixes(Reader *reader, SetOperand *operand) {
    Address *address = &operand->address;
    bool port = s5_is_port(address);
    *address = s5_with_wraps(*address, reader->layers.count - 1);
    AddressDetail detail = {.first_suffix = (uint32_t)reader->program->suffixes.count};
    detail.suffix_count = port && address->index != SS_UNSET;
    for (uint32_t layer = 0; layer <= address->wraps; layer++)
        if (reader->layers.items[layer] != NO_STARS)
            detail.suffix_count = layer + 1;
    if (port && detail.suffix_count &&
        (address->index == SS_UNSET || reader->layers.items[0] != NO_STARS))
        return s5_refuse(reader, operand->span,
                         "S₅ cannot spell this: the stars would be read as the port's descriptor",
                         "read the port first, as in C = int | ∅, and then use *C");
    for (size_t layer = 0; layer < detail.suffix_count; layer++) {
        Integer suffix = port && !layer ? address->index : reader->layers.items[layer];
        if (suffix == NO_STARS)
            suffix = 0;
        if (!LIST_PUSH(&reader->machine->memory, reader->program->suffixes, suffix))
            return false;
    }
    return !detail.suffix_count || s5_add_detail(reader->machine, reader->program, address, detail);
}

bool s5_read_operand(Reader *reader, SetOperand *operand) {
    Scanner *scanner = &reader->scanner;
    size_t start = scanner->from;
    *operand = (SetOperand){.span = s5_lexeme_span(scanner)};
    reader->layers.count = 0;
    if (!s5_run_parser(reader, (ExpressionParser){.level = ONE_OPERAND,
                                                  .most_nested = SIZE_MAX,
                                                  .read_leaf = read_leaf,
                                                  .add = add_term,
                                                  .user = &(Gathering){reader, operand, false, 0}}))
        return false;
    if (operand->is_constant)
        operand->address.base = AT_C;
    operand->span = span_of(scanner->source, start, scanner->passed);
    return place_suffixes(reader, operand);
}
