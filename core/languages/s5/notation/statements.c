/* The statements that work with sets. */
#include "languages/s5/notation/reader.h"

#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/tokens.h"
#include <string.h>

static bool read_address(Reader *reader, const char *complaint, Address *address) {
    SetOperand operand;
    if (!s5_read_operand(reader, &operand))
        return false;
    *address = operand.address;
    return !operand.is_constant ||
           s5_refuse(reader, operand.span, complaint, "write an address here, such as U[1]");
}

static bool read_destination(Reader *reader, Address *d) {
    if (!read_address(reader, "a constant cannot be written to", d))
        return false;
    if (d->is_variable && s5_is_direct(reader->program, d))
        reader->tree->variables.items[d->index].is_loose = true;
    return true;
}

static bool conclude(Reader *reader, Instruction instruction) {
    return s5_conclude(reader, (Statement){.kind = S_INSTRUCTION, .instruction = instruction});
}

static bool at_operator(const Reader *reader) {
    return reader->scanner.kind >= L_UNION && reader->scanner.kind <= L_DIFFERENCE;
}

static bool refuse_port_copy(Reader *reader, const SetOperand *port) {
    Machine *machine = reader->machine;
    machine_error_at(machine, port->span, "a copy is A & A, which would read this port twice");
    return machine_hint(machine, "to read a number, assign with :=; for its set, write %s | ∅",
                        quoted(listing_text(&machine->listing, port->span)).string);
}

/* Whether C is free to hold the constant until the operation is done. */
static bool allow_constant(Reader *reader, const Instruction *instruction,
                           const SetOperand *constant, const SetOperand *other) {
    bool into_c = s5_replaces_c(reader->program, instruction);
    if (other->is_constant && !s5_same_constant(reader->tree, constant->constant, other->constant))
        return s5_refuse(
            reader, other->span, "a statement can have only one constant, as it is built in C",
            constant->is_numeral && other->is_numeral
                ? "for arithmetic, assign with :=; for sets, put one of them in a slot first"
                : "put one of them in a slot first");
    bool other_fits = other->is_constant || !s5_is_in_c(&other->address) ||
                      (into_c && other->address.base == AT_C);
    return (other_fits && (into_c || !s5_is_in_c(&instruction->d))) ||
           s5_refuse(reader, constant->span,
                     "this constant would be built in C, which the statement also uses",
                     "put the constant in a slot of U beforehand; for ∅, any empty slot will do");
}

/* In `numbers`; 0 for an address that is not plainly one place. */
static uint64_t key_of(const Reader *reader, const Address *address) {
    if (!s5_is_direct(reader->program, address))
        return 0;
    if (address->base == AT_U_SLOT)
        return 2 + 2 * address->index + address->is_variable;
    return address->base == AT_C ? 1 : 0;
}

static bool is_plainly_number(const Reader *reader, const SetOperand *operand) {
    const Address *address = &operand->address;
    if (!s5_is_direct(reader->program, address))
        return false;
    if (operand->is_constant)
        return operand->is_numeral;
    const uint64_t *known = table_find(&reader->numbers, key_of(reader, address));
    return known ? *known : address->is_variable || address->base == AT_INT;
}

/* Warns of "-" between numbers, and notes whether the destination now holds one. */
static bool mind_numbers(Reader *reader, const Instruction *instruction, const SetOperand *a,
                         const SetOperand *b, bool has_becomes) {
    Memory *memory = &reader->machine->memory;
    bool subtracts =
        instruction->op == OP_DIFFERENCE &&
        !(s5_same_address(reader->program, &a->address, &b->address) && !b->is_constant);
    bool of_numbers = is_plainly_number(reader, a) && is_plainly_number(reader, b);
    Caution caution = {.kind = has_becomes ? CAUTION_OLD_BECOMES : CAUTION_MINUS,
                       .place = reader->statement};
    if (subtracts && (of_numbers || has_becomes) &&
        !LIST_PUSH(memory, reader->program->cautions, caution))
        return false;
    bool is_number = is_plainly_number(reader, a) && (a == b || instruction->op == OP_UNION);
    return !key_of(reader, &instruction->d) ||
           table_put(memory, &reader->numbers, key_of(reader, &instruction->d), is_number);
}

static bool add_operation(Reader *reader, Instruction instruction, const SetOperand *a,
                          const SetOperand *b) {
    const SetOperand *constant = a->is_constant ? a : b;
    bool is_bare = a == b && a->is_constant && !a->address.wraps && !a->address.has_suffix;
    if (is_bare && !a->constant.count)
        return conclude(
            reader,
            (Instruction){.op = OP_DIFFERENCE, .a.base = AT_U, .b.base = AT_U, .d = instruction.d});
    if (!constant->is_constant)
        return conclude(reader, instruction);
    return allow_constant(reader, &instruction, constant, constant == a ? b : a) &&
           s5_conclude(reader, (Statement){.kind = S_CONSTANT,
                                           .instruction = instruction,
                                           .range = constant->constant,
                                           .a_is_constant = a->is_constant,
                                           .b_is_constant = b->is_constant,
                                           .is_bare = is_bare});
}

/* assignment = address "=" operand [operator operand] */
static bool read_assignment(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Instruction instruction = {.op = OP_INTERSECTION};
    SetOperand a, second, *b = &a;
    if (!read_destination(reader, &instruction.d))
        return false;
    bool has_becomes = s5_at_becomes(scanner);
    if (!s5_accept(scanner, L_ASSIGN))
        return s5_expected(reader, "\"=\"");
    if (!s5_read_operand(reader, &a))
        return false;
    if (at_operator(reader)) {
        instruction.op = (uint8_t)(scanner->kind - L_UNION);
        s5_advance(scanner);
        if (!s5_read_operand(reader, b = &second))
            return false;
        if (at_operator(reader) && !s5_at_end(reader))
            return s5_refuse_here(
                reader, "a statement has only one operation",
                "split it in two: x = a | b; x = x | c. For arithmetic, assign with :=");
    }
    instruction.a = a.address;
    instruction.b = b->address;
    return s5_finish(reader) &&
           (b != &a || !s5_is_port(&a.address) || refuse_port_copy(reader, &a)) &&
           mind_numbers(reader, &instruction, &a, b, has_becomes) &&
           add_operation(reader, instruction, &a, b);
}

/* select = "select" (number | address) */
bool s5_read_select(Reader *reader) {
    Instruction select = {.op = OP_SELECT, .b.base = AT_NUMBER};
    bool read = s5_at_numeral(reader)
                    ? s5_read_integer(reader, &select.b.index)
                    : read_address(reader, "select takes a number or an address", &select.b);
    return read && conclude(reader, select);
}

static bool refuse_comparison(Reader *reader, size_t condition) {
    Scanner end = reader->scanner;
    while (end.kind != L_END)
        s5_advance(&end);
    Machine *machine = reader->machine;
    Slice test = {end.file->text + condition, end.passed - condition};
    Slice whole = {end.file->text + reader->statement.offset, condition - reader->statement.offset};
    whole = slice_trim((Slice){whole.at, slice_trim(whole).size - strlen("if")});

    machine_error_at(machine, s5_lexeme_span(&reader->scanner),
                     "a call's own condition only asks whether a set is empty");
    return machine_hint(machine, "write: if %s; %s; end", quoted(test).string,
                        quoted(whole).string);
}

/* call = "call" [address] ["if" address] */
bool s5_read_set_call(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Instruction call = {.op = OP_CALL};
    if (!s5_at_end(reader) && scanner->kind != L_IF &&
        !read_address(reader, "a constant is not a subroutine", &call.a))
        return false;
    if (!s5_accept(scanner, L_IF))
        return conclude(reader, call);
    size_t condition = scanner->from;
    if (!s5_at_word(reader, "not") &&
        !read_address(reader, "a constant makes no condition, as it never changes", &call.b))
        return false;
    bool goes_on = scanner->kind == L_NAME || scanner->kind == L_ASSIGN ||
                   (scanner->kind >= L_PLUS && scanner->kind <= L_COMPARISON);
    return goes_on ? refuse_comparison(reader, condition) : conclude(reader, call);
}

/* sub = "sub" [address] */
bool s5_read_sub(Reader *reader) {
    Instruction head = {.op = OP_DEFINE};
    return (s5_at_end(reader) || read_destination(reader, &head.d)) && conclude(reader, head);
}

bool s5_read_end(Reader *reader) {
    const Statement *head = s5_innermost(reader);
    if (!head)
        return s5_refuse_end(reader);
    return head->kind >= S_DO ? s5_conclude(reader, (Statement){.kind = S_END})
                              : conclude(reader, (Instruction){.op = OP_END});
}

/* names = "name" declaration {"," declaration} */
bool s5_read_names(Reader *reader) {
    do {
        Name name;
        Slice word = s5_lexeme(&reader->scanner);
        if (names_find(&reader->globals, word) || names_find(&reader->locals, word))
            return s5_refuse_here(reader, "this is already a variable or a proc",
                                  "choose another name");
        const char *wanted = s5_scan_declaration(&reader->scanner, &name);
        if (wanted)
            return s5_expected(reader, wanted);
        if (!names_declare(reader->machine->listing.memory, &reader->machine->listing.names, name))
            return false;
    } while (s5_accept(&reader->scanner, L_COMMA));
    return s5_finish(reader);
}

/* grow = "grow" number */
bool s5_read_grow(Reader *reader) {
    Statement grow = {.kind = S_GROW};
    Integer *slots = &grow.instruction.b.index;
    return s5_read_integer(reader, slots) &&
           (*slots ? s5_conclude(reader, grow) : s5_finish(reader));
}

static bool take_comments(Reader *reader, size_t *taken, size_t token) {
    const Program *program = reader->program;
    for (; *taken < program->comments.count && program->comments.items[*taken].token <= token;
         ++*taken) {
        const PendingComment *comment = &program->comments.items[*taken];
        if (!s5_add_statement(reader, (Statement){.kind = S_COMMENT,
                                                  .span = comment->words,
                                                  .is_directive = comment->directive}))
            return false;
    }
    return true;
}

bool s5_take_tokens(Reader *reader, size_t first, const char *hint) {
    Program *program = reader->program;
    ss_problem *problem = &reader->machine->problem;
    Statement statement = {.kind = S_TOKENS};
    size_t comments = 0;
    for (size_t at = first; at < program->tokens.count;) {
        size_t start = at;
        bool in_sub = s5_innermost(reader) && s5_innermost(reader)->kind < S_DO;
        if (!s5_parse_one(reader->machine, program, &at, in_sub, &statement.instruction)) {
            if (hint && problem->unfinished)
                problem_hint(problem, "%s", hint);
            problem->unfinished &= !hint;
            return false;
        }
        statement.span = s5_span(program, start, at);
        statement.range = (Range){start, at - start};
        if (!take_comments(reader, &comments, start) || !s5_add_statement(reader, statement))
            return false;
    }
    bool taken = take_comments(reader, &comments, SIZE_MAX);
    program->comments.count = 0;
    return taken;
}

/* tokens = token {token} */
static bool read_tokens(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    size_t first = reader->program->tokens.count;
    for (; scanner->kind == L_TOKEN; s5_advance(scanner))
        if (!s5_add_token(reader->machine, reader->program, scanner->code, s5_lexeme_span(scanner)))
            return false;
    if (!s5_at_end(reader)) {
        const char *nearest = ss_suggest(quoted(s5_lexeme(scanner)).string, s5_words, T_END);
        s5_expected(reader, "one of S₅'s eight words");
        if (nearest)
            machine_hint(reader->machine, "did you mean \"%s\"?", nearest);
        return false;
    }
    return s5_take_tokens(reader, first, "here an instruction must be on one line");
}

bool s5_read_wordless(Reader *reader) {
    LexemeKind kind = reader->scanner.kind;
    if (kind == L_OTHER || kind == L_IF || kind == L_ASSIGN || at_operator(reader) ||
        (kind >= L_PLUS && kind <= L_CLOSE_PARENTHESIS))
        return s5_expected(reader, "a statement");
    return kind == L_TOKEN ? read_tokens(reader) : read_assignment(reader);
}
