#include "languages/s5/syntax/parser.h"

#include "languages/s5/syntax/tokens.h"

#include <assert.h>
#include <string.h>

typedef struct {
    Machine *machine;
    Program *program;
    size_t at;
    bool bounded;  /* inside operand B, where a `set` may be the separator */
    bool extended; /* see Instruction */
} Parser;

static Code peek(const Parser *parser, size_t ahead) {
    size_t at = parser->at + ahead;
    return at < parser->program->tokens.count ? parser->program->tokens.items[at].code : T_END;
}

static bool accept(Parser *parser, Code code, Role role) {
    if (peek(parser, 0) != code)
        return false;
    parser->program->tokens.items[parser->at++].role = (uint8_t)role;
    return true;
}

static bool expected(Parser *parser, const char *what) {
    const Program *program = parser->program;
    Machine *machine = parser->machine;
    Code found = peek(parser, 0);
    if (found != T_END)
        return machine_error_at(machine, program->tokens.items[parser->at].span,
                                "expected %s, but found \"%s\"", what, s5_words[found]);
    if (parser->at < program->tokens.count || LIST_LAST(program->tokens).code == T_END)
        return machine_error(machine, "unknown word");
    machine_error_at(machine, LIST_LAST(program->tokens).span,
                     "expected %s, but the program ends after \"%s\"", what,
                     s5_words[LIST_LAST(program->tokens).code]);
    machine->problem.unfinished = true;
    return false;
}

static bool port_at(const Parser *parser, size_t ahead) {
    size_t prefix = 0;
    while (prefix < 2 && peek(parser, ahead + prefix) == T_sets)
        prefix++;
    return peek(parser, ahead + prefix) == T_set_S_Q;
}

static bool address_at(const Parser *parser, size_t ahead) {
    return peek(parser, ahead) == T_Set_S || peek(parser, ahead) == T_Sets ||
           port_at(parser, ahead);
}

static bool at_digit(Parser *parser) {
    Code code = peek(parser, 0);
    if (code != T_set || !parser->bounded || !address_at(parser, 1))
        return code == T_set || code == T_sets;
    parser->extended |= peek(parser, 1) == T_sets;
    return false;
}

static bool keep_big(Parser *parser, size_t first, Integer *integer) {
    Memory *memory = &parser->machine->memory;
    Program *program = parser->program;
    char *digits = LIST_RESERVE(memory, program->bigs, 1)
                       ? memory_alloc(memory, parser->at - first + 2)
                       : NULL;
    if (!digits)
        return false;
    /* There is a digit for every token, so a carry always finds a 0 to stop at. */
    size_t size = parser->at - first + 1;
    memset(digits, '0', size);
    digits[size] = '\0';
    size_t units = size - 1;
    for (size_t i = parser->at; i-- > first;) {
        if (program->tokens.items[i].code == T_sets) {
            units--;
            continue;
        }
        size_t place = units;
        while (digits[place] == '1')
            digits[place--] = '0';
        digits[place] = '1';
    }
    size_t zeros = strspn(digits, "0");
    memmove(digits, digits + zeros, size - zeros + 1);
    *integer = BIG_INTEGER + program->bigs.count;
    program->bigs.items[program->bigs.count++] = digits;
    return true;
}

/* integer = {set | sets} */
static bool parse_integer(Parser *parser, Role role, Integer *integer) {
    size_t first = parser->at;
    Integer value = 0;
    while (at_digit(parser)) {
        bool doubles = peek(parser, 0) == T_sets;
        accept(parser, peek(parser, 0), role);
        if (value < BIG_INTEGER)
            value = doubles ? value * 2 : value + 1;
    }
    *integer = value;
    return value < BIG_INTEGER || keep_big(parser, first, integer);
}

/* port = [sets [sets]] set's' */
static bool parse_port(Parser *parser, Address *address) {
    address->base = AT_INT;
    address->index = SS_UNSET;
    while (address->base < AT_CODE && accept(parser, T_sets, ROLE_PORT))
        address->base++;
    return accept(parser, T_set_S_Q, ROLE_PORT) ||
           expected(parser, address->base == AT_INT ? "an address (Set's, Sets or a port)"
                                                    : "\"set's'\" to finish a port");
}

/* base = Set's (sets | set) | Sets (sets | set) sets' integer | port */
static bool parse_base(Parser *parser, Address *address) {
    bool whole = accept(parser, T_Set_S, ROLE_ADDRESS);
    if (!whole && !accept(parser, T_Sets, ROLE_ADDRESS))
        return parse_port(parser, address);
    if (accept(parser, T_sets, ROLE_ADDRESS))
        address->base = whole ? AT_U : AT_U_SLOT;
    else if (accept(parser, T_set, ROLE_ADDRESS))
        address->base = whole ? AT_C : AT_C_SLOT;
    else
        return expected(
            parser, whole ? "\"sets\" (U) or \"set\" (C)"
                          : "\"sets\" (a slot of U), \"set\" (a slot of C) or \"sets'\" (a wrap)");
    if (whole)
        return true;
    return accept(parser, T_sets_Q, ROLE_ADDRESS)
               ? parse_integer(parser, ROLE_INDEX, &address->index)
               : expected(parser, "\"sets'\" before the index");
}

/* address = (base | Sets sets' address) [sets' integer] */
static bool parse_address(Parser *parser, Address *address) {
    Program *program = parser->program;
    size_t first = parser->at;
    for (; peek(parser, 0) == T_Sets && peek(parser, 1) == T_sets_Q; address->wraps++) {
        if (address->wraps == MAX_WRAPS)
            return machine_limit_at(parser->machine, program->tokens.items[parser->at].span,
                                    "nesting of wraps", MAX_WRAPS);
        accept(parser, T_Sets, ROLE_ADDRESS);
        accept(parser, T_sets_Q, ROLE_ADDRESS);
    }
    if (!parse_base(parser, address))
        return false;
    AddressDetail detail = {.first_suffix = (uint32_t)program->suffixes.count};
    for (; detail.suffix_count <= address->wraps; detail.suffix_count++) {
        bool descriptor = !detail.suffix_count && s5_is_port(address);
        Role role = descriptor ? ROLE_PORT : ROLE_SUFFIX;
        Integer suffix;
        if (!accept(parser, T_sets_Q, role))
            break;
        if (!parse_integer(parser, role, &suffix) ||
            !LIST_PUSH(&parser->machine->memory, program->suffixes, suffix))
            return false;
        if (descriptor)
            address->index = suffix;
    }
    detail.span = s5_span(program, first, parser->at);
    return s5_add_detail(parser->machine, program, address, detail);
}

static bool parse_optional_address(Parser *parser, Address *address) {
    return (!address_at(parser, 0) && peek(parser, 0) != T_sets) || parse_address(parser, address);
}

/* operation = address address set address */
static bool parse_operation(Parser *parser, Op op, Instruction *instruction) {
    instruction->op = (uint8_t)op;
    if (!parse_address(parser, &instruction->a))
        return false;
    parser->bounded = true;
    if (!parse_address(parser, &instruction->b))
        return false;
    parser->bounded = false;
    instruction->extended = parser->extended;
    if (!accept(parser, T_set, ROLE_SEPARATOR))
        return expected(parser, "\"set\" and then the destination");
    return parse_address(parser, &instruction->d);
}

/* select = set sets' (address | integer) */
static bool parse_select(Parser *parser, Instruction *instruction) {
    Address *index = &instruction->b;
    instruction->op = OP_SELECT;
    if (!accept(parser, T_set, ROLE_KEYWORD))
        return expected(parser, "\"set\", as a select is \"Set Sets set sets'\"");
    if (!accept(parser, T_sets_Q, ROLE_KEYWORD))
        return expected(parser, "\"sets'\", as a select is \"Set Sets set sets'\"");
    if (address_at(parser, 0))
        return parse_address(parser, index);
    size_t first = parser->at;
    index->base = AT_NUMBER;
    if (!parse_integer(parser, ROLE_INDEX, &index->index))
        return false;
    return parser->at == first ||
           s5_add_detail(parser->machine, parser->program, index,
                         (AddressDetail){.span = s5_span(parser->program, first, parser->at)});
}

/* call = [set address] [address] */
static bool parse_call(Parser *parser, Instruction *instruction) {
    instruction->op = OP_CALL;
    if (accept(parser, T_set, ROLE_KEYWORD) && !parse_address(parser, &instruction->b))
        return false;
    return parse_optional_address(parser, &instruction->a);
}

/* instruction = Set ((sets | Set's | set) operation | Sets select | Sets' call) */
static bool parse_after_start(Parser *parser, Instruction *instruction) {
    if (accept(parser, T_sets, ROLE_OPERATOR))
        return parse_operation(parser, OP_UNION, instruction);
    if (accept(parser, T_Set_S, ROLE_OPERATOR))
        return parse_operation(parser, OP_INTERSECTION, instruction);
    if (accept(parser, T_set, ROLE_OPERATOR))
        return parse_operation(parser, OP_DIFFERENCE, instruction);
    if (accept(parser, T_Sets, ROLE_KEYWORD))
        return parse_select(parser, instruction);
    if (accept(parser, T_Sets_Q, ROLE_KEYWORD))
        return parse_call(parser, instruction);
    return expected(parser,
                    "an operation: sets (∪), Set's (∩), set (∖), Sets (select) or Sets' (call)");
}

/* definition = Sets' Sets' [address] {instruction} Sets' */
static bool parse_row(Parser *parser, bool in_body, Instruction *instruction) {
    if (accept(parser, T_Set, ROLE_START))
        return parse_after_start(parser, instruction);
    if (!accept(parser, T_Sets_Q, ROLE_KEYWORD))
        return expected(
            parser,
            in_body ? "\"Set\" to begin an instruction, or \"Sets'\" to end the subroutine"
                    : "\"Set\" to begin an instruction, or \"Sets' Sets'\" to begin a subroutine");
    instruction->op = in_body ? OP_END : OP_DEFINE;
    if (in_body)
        return true;
    if (accept(parser, T_Sets_Q, ROLE_KEYWORD))
        return parse_optional_address(parser, &instruction->d);
    expected(parser, "a second \"Sets'\" to begin a subroutine");
    return machine_hint(
        parser->machine,
        "a lone \"Sets'\" ends a subroutine, and none is open here; definitions do not nest");
}

bool s5_parse_one(Machine *machine, Program *program, size_t *at, bool in_body,
                  Instruction *instruction) {
    Parser parser = {machine, program, *at, false, false};
    *instruction = (Instruction){.next = RETURN};
    bool parsed = parse_row(&parser, in_body, instruction);
    *at = parser.at;
    if (parsed)
        s5_note_effects(program, instruction);
    return parsed;
}

Span s5_span(const Program *program, size_t first_token, size_t end_token) {
    Span first = program->tokens.items[first_token].span;
    while (program->tokens.items[end_token - 1].span.source != first.source)
        end_token--;
    Span last = program->tokens.items[end_token - 1].span;
    return span_of(first.source, first.offset,
                   MAX(last.offset + last.size, first.offset + first.size));
}

bool s5_add_detail(Machine *machine, Program *program, Address *address, AddressDetail detail) {
    if (program->details.count == INT32_MAX)
        return machine_limit(machine, "addresses", INT32_MAX);
    if (!LIST_PUSH(&machine->memory, program->details, detail))
        return false;
    address->detail = (uint32_t)program->details.count;
    address->has_suffix = detail.suffix_count > 0;
    return true;
}

bool s5_add_instruction(Machine *machine, Program *program, const Instruction *instruction,
                        Span span) {
    if (program->instructions.count == INT32_MAX)
        return machine_limit(machine, "instructions", INT32_MAX);
    size_t indent = 0;
    for (uint32_t owner = instruction->owner; owner != RETURN;
         owner = program->instructions.items[owner].owner)
        indent++;
    machine->listing.has_calls |= instruction->op == OP_CALL;
    return LIST_PUSH(&machine->memory, program->instructions, *instruction) &&
           listing_add(&machine->listing, span, indent, instruction->op < OP_LOADED);
}

static bool list_comments(Machine *machine, const Program *program, size_t *listed, size_t token) {
    for (; *listed < program->comments.count && program->comments.items[*listed].token <= token;
         ++*listed) {
        const PendingComment *comment = &program->comments.items[*listed];
        if (!listing_add_comment(&machine->listing, comment->words))
            return false;
        LIST_LAST(machine->listing.comments).directive |= comment->directive;
    }
    return true;
}

bool s5_link(Machine *machine, Program *program, Linker *linker, Instruction instruction,
             Span span) {
    uint32_t index = (uint32_t)program->instructions.count;
    linker->in_body &= instruction.op != OP_END;
    instruction.owner = linker->in_body ? linker->last : linker->owner;
    instruction.next = RETURN;
    if (!s5_add_instruction(machine, program, &instruction, span))
        return false;
    if (instruction.op == OP_END)
        return true;
    Instruction *all = program->instructions.items;
    if (instruction.owner != RETURN)
        all[instruction.owner].length++;
    /* Definitions do not nest, so a body's instructions are all together, after its head. */
    if (linker->in_body) {
        if (index - 1 != linker->last)
            all[index - 1].next = index;
        return true;
    }
    if (linker->last != RETURN)
        all[linker->last].next = index;
    linker->last = index;
    linker->in_body = instruction.op == OP_DEFINE;
    return true;
}

/* ---- Reading on after an error ---- */

static bool begins_line(const Machine *machine, const Program *program, size_t token) {
    Span span = program->tokens.items[token].span;
    Span before = token ? program->tokens.items[token - 1].span : span;
    const Source *source = &machine->listing.sources.items[span.source];
    return !token || before.source != span.source ||
           (source->kind != SOURCE_BINARY && before.offset < span.offset &&
            memchr(source->text + before.offset, '\n', span.offset - before.offset));
}

/* The next "Set" that begins a line. Where lines do not say, the next after the token at fault. */
static size_t next_instruction(const Machine *machine, const Program *program, size_t start,
                               size_t fault) {
    size_t any = program->tokens.count;
    bool has_lines = false;
    for (size_t at = MAX(fault, start + 1); at < program->tokens.count; at++) {
        bool is_first = begins_line(machine, program, at);
        has_lines |= is_first;
        if (program->tokens.items[at].code != T_Set)
            continue;
        if (is_first)
            return at;
        if (at > fault)
            any = MIN(any, at);
    }
    return has_lines ? program->tokens.count : any;
}

static bool is_code(const Program *program, size_t token, Code code) {
    return token < program->tokens.count && program->tokens.items[token].code == code;
}

/*
 * Keeps the errors from the token `at` on. What is skipped may have begun or ended a subroutine.
 * Whether one is open is then in doubt until the next "Sets'", of which two on a line begin one.
 */
static bool find_errors(Machine *machine, Program *program, size_t at, bool in_body) {
    for (bool in_doubt = false; at < program->tokens.count || (in_body && !in_doubt);) {
        size_t start = at;
        if (in_doubt && is_code(program, at, T_Sets_Q)) {
            in_body = !is_code(program, at + 1, T_Sets_Q) || is_code(program, at + 2, T_Sets_Q) ||
                      begins_line(machine, program, at + 1);
            in_doubt = false;
        }
        Instruction row;
        if (s5_parse_one(machine, program, &at, in_body, &row)) {
            in_body = row.op == OP_DEFINE || (in_body && row.op != OP_END);
            continue;
        }
        bool is_told = is_code(program, at, T_END) || is_code(program, at + 1, T_END);
        if (!(is_told ? machine_dismiss(machine) : machine_recover(machine)) ||
            at == program->tokens.count)
            return false;
        at = next_instruction(machine, program, start, at);
        for (; start < at; start++)
            in_doubt |= is_code(program, start, T_Sets_Q) || is_code(program, start, T_END);
    }
    return false;
}

bool s5_parse(Machine *machine, Program *program, size_t first, uint32_t owner) {
    if (machine->errors.count)
        return find_errors(machine, program, first, false);
    Linker linker = {owner, RETURN, false};
    size_t listed = 0;
    for (size_t at = first; at < program->tokens.count || linker.in_body;) {
        Instruction instruction;
        listing_advance(&machine->listing, READING_SHARE + (1 - READING_SHARE) * (double)at /
                                                               (double)(program->tokens.count + 1));
        size_t start = at;
        if (!s5_parse_one(machine, program, &at, linker.in_body, &instruction))
            return machine->is_loading && machine_dismiss(machine) &&
                   find_errors(machine, program, start, linker.in_body);
        if (!list_comments(machine, program, &listed, start) ||
            !s5_link(machine, program, &linker, instruction, s5_span(program, start, at)) ||
            !s5_add_wording(&machine->memory, program, start, at))
            return false;
    }
    bool whole = list_comments(machine, program, &listed, SIZE_MAX);
    program->comments.count = 0;
    return whole;
}

void s5_free_program(Memory *memory, Program *program) {
    for (size_t i = 0; i < program->bigs.count; i++)
        memory_free(memory, program->bigs.items[i]);
    LIST_FREE(memory, program->bigs);
    LIST_FREE(memory, program->tokens);
    LIST_FREE(memory, program->instructions);
    LIST_FREE(memory, program->wordings);
    LIST_FREE(memory, program->details);
    LIST_FREE(memory, program->suffixes);
    LIST_FREE(memory, program->comments);
    LIST_FREE(memory, program->cautions);
}
