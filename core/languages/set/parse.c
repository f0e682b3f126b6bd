/*
 * One statement a line, and a comment from the first ">":
 *
 *   statement = [ "[" operand ("=" | "/") operand "]" ] "set" target value
 *   target    = letter | "?" | "!"
 *   value     = operand | "-" digits | "(" operand ("+" | "-") operand ")"
 *   operand   = target | digits
 */
#include "languages/set/program.h"

#include <string.h>
#include <strings.h>

typedef struct {
    Machine *machine;
    SetProgram *program;
    const char *text;
    size_t at, end; /* the statement's bytes that are left */
    Statement statement;
} Parser;

static char peek(const Parser *parser, size_t ahead) {
    return (char)(parser->at + ahead < parser->end ? parser->text[parser->at + ahead] : '\0');
}

static size_t run_of(const Parser *parser, bool (*belongs)(char)) {
    size_t size = 0;
    while (belongs(peek(parser, size)))
        size++;
    return size;
}

static bool skip_blanks(Parser *parser) {
    size_t start = parser->at;
    while (parser->at < parser->end && blank_size(parser->text + parser->at))
        parser->at += blank_size(parser->text + parser->at);
    return parser->at > start;
}

static bool accept(Parser *parser, char sign) {
    skip_blanks(parser);
    bool found = peek(parser, 0) == sign;
    parser->at += found;
    return found;
}

/* The word, number or character that comes next. */
static Span next_token(const Parser *parser) {
    uint32_t character;
    size_t size = MAX(run_of(parser, setlang_is_letter), run_of(parser, setlang_is_digit));
    if (!size)
        size = ss_utf8_decode(parser->text + parser->at, parser->end - parser->at, &character);
    return span_of(0, parser->at, parser->at + size);
}

static bool expected(Parser *parser, const char *what, const char *hint) {
    Machine *machine = parser->machine;
    Span token = next_token(parser);
    if (token.size)
        machine_error_at(machine, token, "expected %s, but found \"%s\"", what,
                         quoted(listing_text(&machine->listing, token)).string);
    else
        machine_error_at(machine, token, "expected %s, but the line ends", what);
    if (hint)
        machine_hint(machine, "%s", hint);
    return false;
}

static bool add_constant(Parser *parser, Integer value, SlotNumber *slot) {
    Memory *memory = &parser->machine->memory;
    *slot = (SlotNumber)parser->program->slots.count;
    if (LIST_PUSH(memory, parser->program->slots, value))
        return true;
    integer_drop(memory, value);
    return false;
}

static bool parse_number(Parser *parser, SlotNumber *slot) {
    Span digits = next_token(parser);
    parser->at += digits.size;
    Integer value;
    if (integer_parse(parser->machine, listing_text(&parser->machine->listing, digits), &value))
        return add_constant(parser, value, slot);
    machine_failure(parser->machine);
    machine_blame(parser->machine, digits);
    return false;
}

static bool parse_negative_number(Parser *parser, SlotNumber *slot) {
    if (!setlang_is_digit(peek(parser, 0)))
        return expected(parser, "a digit straight after \"-\"", "to negate x, write (0-x)");
    Integer negated;
    if (!parse_number(parser, slot) ||
        !integer_subtract(parser->machine, integer_of(0), LIST_LAST(parser->program->slots),
                          &negated))
        return false;
    integer_move(&parser->machine->memory, &LIST_LAST(parser->program->slots), negated);
    return true;
}

/* A letter, "?" or "!". */
static bool parse_name(Parser *parser, const char *what, const char *hint, SlotNumber *slot) {
    if (run_of(parser, setlang_is_letter) > 1)
        return expected(parser, what, "a variable's name is one letter");
    for (*slot = 0; *slot < SLOT_FIRST_CONSTANT; ++*slot) {
        if (setlang_name(*slot) == peek(parser, 0)) {
            parser->at++;
            return true;
        }
    }
    return expected(parser, what, hint);
}

static const char *operand_hint(char found) {
    if (found == '(')
        return "a combiner stands only as the whole value; put this one in a variable first";
    if (found == '-')
        return "a negative number stands only as the whole value; put it in a variable first";
    if (found == '\'' || found == '"')
        return "a character is written as its code, such as 104 for h";
    return NULL;
}

static bool parse_operand(Parser *parser, size_t operand) {
    Statement *statement = &parser->statement;
    SlotNumber *slot = &statement->operands[operand];
    skip_blanks(parser);
    if (setlang_is_digit(peek(parser, 0)))
        return parse_number(parser, slot);
    if (!parse_name(parser, "a variable, a number, \"?\" or \"!\"", operand_hint(peek(parser, 0)),
                    slot))
        return false;
    if (*slot < SET_VARIABLES)
        parser->program->variables_read |= (uint64_t)1 << *slot;
    statement->reads_input |= *slot == SLOT_PORT;
    if (*slot != SLOT_LINE)
        return true;
    statement->line_operands |= (uint8_t)(1U << operand);
    return add_constant(parser, integer_of((intptr_t)statement->line), slot);
}

static bool parse_condition(Parser *parser) {
    if (!parse_operand(parser, LEFT))
        return false;
    if (accept(parser, '='))
        parser->statement.test = TEST_EQUAL;
    else if (accept(parser, '/'))
        parser->statement.test = TEST_DIFFERENT;
    else
        return expected(parser, "\"=\" or \"/\"", "[a=b] tests for equal, and [a/b] for different");
    return parse_operand(parser, RIGHT) && (accept(parser, ']') || expected(parser, "\"]\"", NULL));
}

static bool parse_combiner(Parser *parser) {
    if (!parse_operand(parser, FIRST))
        return false;
    if (accept(parser, '+'))
        parser->statement.combiner = COMBINE_ADD;
    else if (accept(parser, '-'))
        parser->statement.combiner = COMBINE_SUBTRACT;
    else
        return expected(parser, "\"+\" or \"-\"", "the only combiners are (a+b) and (a-b)");
    return parse_operand(parser, SECOND) &&
           (accept(parser, ')') || expected(parser, "\")\"", "a combiner joins just two operands"));
}

static bool parse_value(Parser *parser) {
    if (accept(parser, '('))
        return parse_combiner(parser);
    if (accept(parser, '-'))
        return parse_negative_number(parser, &parser->statement.operands[FIRST]);
    return parse_operand(parser, FIRST);
}

static bool parse_keyword(Parser *parser) {
    skip_blanks(parser);
    if (run_of(parser, setlang_is_letter) == 3 &&
        strncasecmp(parser->text + parser->at, "set", 3) == 0) {
        parser->at += 3;
        return true;
    }
    return expected(parser, "\"set\"",
                    peek(parser, 0) == '[' ? "a line has at most one condition"
                                           : "\"set\" is the only command; \">\" starts a comment");
}

static bool parse_gap(Parser *parser, const char *what) {
    return skip_blanks(parser) || parser->at == parser->end || expected(parser, what, NULL);
}

static bool parse_target(Parser *parser) {
    SlotNumber target = 0;
    if (!parse_name(parser, "a variable, \"?\" or \"!\" to set", NULL, &target))
        return false;
    parser->statement.target = (uint8_t)target;
    if (target < SET_VARIABLES)
        parser->program->variables_set |= (uint64_t)1 << target;
    return true;
}

static bool parse_end(Parser *parser) {
    skip_blanks(parser);
    bool combines = peek(parser, 0) == '+' || peek(parser, 0) == '-';
    return parser->at == parser->end ||
           expected(parser, "the end of the line",
                    combines ? "a combiner is written in parentheses: (a+1)"
                             : "a line holds one statement; \">\" starts a comment");
}

static bool parse_statement(Parser *parser) {
    Machine *machine = parser->machine;
    Span span = span_of(0, parser->at, parser->end);
    parser->statement = (Statement){.line = (uint32_t)parser->program->statement_from.count};
    return (!accept(parser, '[') || parse_condition(parser)) && parse_keyword(parser) &&
           parse_gap(parser, "a space after \"set\"") && parse_target(parser) &&
           parse_gap(parser, "a space before the value") && parse_value(parser) &&
           parse_end(parser) &&
           LIST_PUSH(&machine->memory, parser->program->statements, parser->statement) &&
           listing_add(&machine->listing, span, 0, true);
}

static bool parse_line(Parser *parser, size_t from, size_t to) {
    SetProgram *program = parser->program;
    const char *mark = memchr(parser->text + from, '>', to - from);
    size_t cut = mark ? (size_t)(mark - parser->text) : to;
    Slice code = slice_trim((Slice){parser->text + from, cut - from});
    parser->at = (size_t)(code.at - parser->text);
    parser->end = parser->at + code.size;
    return LIST_PUSH(&parser->machine->memory, program->statement_from,
                     (uint32_t)program->statements.count) &&
           (!code.size || parse_statement(parser) || machine_recover(parser->machine)) &&
           (!mark || listing_add_comment(&parser->machine->listing, span_of(0, cut + 1, to)));
}

bool setlang_parse(Machine *machine, SetProgram *program) {
    const Source *source = &machine->listing.sources.items[0];
    Parser parser = {.machine = machine, .program = program, .text = source->text};
    program->hidden_lines = source->start > 0;
    for (size_t from = source->start; from < source->size;) {
        const char *end = memchr(source->text + from, '\n', source->size - from);
        size_t to = end ? (size_t)(end - source->text) : source->size;
        if (!parse_line(&parser, from, to))
            return false;
        from = to + 1;
    }
    return !machine->errors.count;
}
