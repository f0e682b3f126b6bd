#include "languages/s5/notation/statements.h"

#include "languages/s5/notation/complaints.h"
#include "languages/s5/notation/directives.h"
#include "languages/s5/notation/emit.h"
#include "languages/s5/notation/expansions.h"
#include "languages/s5/notation/literals.h"
#include "languages/s5/notation/operands.h"
#include "languages/s5/notation/reader.h"
#include "languages/s5/notation/scanner.h"
#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/tokens.h"

#include <string.h>

static bool at_end(const Reader *reader) {
    return reader->scanner.kind == L_END || s5_comment_mark_size(s5_lexeme(&reader->scanner).at);
}

/* Tokens carry the whole statement's span, so nothing is emitted before this. */
static bool finish(Reader *reader) {
    reader->statement.size = (uint32_t)reader->scanner.passed - reader->statement.offset;
    return at_end(reader) || s5_expected(reader, "the end of the statement");
}

static bool read_address(Reader *reader, const char *complaint, Address *address) {
    Operand operand;
    if (!s5_read_operand(reader, &operand))
        return false;
    *address = operand.address;
    return !operand.is_constant ||
           s5_refuse(reader, operand.span, complaint, "write an address here, such as U[1]");
}

static bool at_operator(const Reader *reader) {
    return reader->scanner.kind >= L_UNION && reader->scanner.kind <= L_DIFFERENCE;
}

static bool refuse_port_copy(Reader *reader, const Operand *port) {
    Machine *machine = reader->machine;
    machine_error_at(machine, port->span, "a copy is A & A, which would read this port twice");
    problem_hint(&machine->problem, "to read it once, write %s | ∅",
                 quoted(listing_text(&machine->listing, port->span)).string);
    return false;
}

/* assignment = address "=" operand [operator operand] */
static bool read_assignment(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Operand d = {0}, a, b;
    if (!read_address(reader, "a constant cannot be written to", &d.address))
        return false;
    if (!s5_accept(scanner, L_ASSIGN))
        return s5_expected(reader, "\"=\"");
    if (!s5_read_operand(reader, &a))
        return false;
    if (!at_operator(reader))
        return finish(reader) && (!s5_is_port(&a.address) || refuse_port_copy(reader, &a)) &&
               s5_expand_assignment(reader, OP_INTERSECTION, &d, &a, NULL);
    Op op = (Op)(scanner->kind - L_UNION);
    s5_advance(scanner);
    if (!s5_read_operand(reader, &b))
        return false;
    if (at_operator(reader) && !at_end(reader))
        return s5_refuse(reader, s5_lexeme_span(scanner), "a statement has only one operation",
                         "split it in two: x = a | b; x = x | c");
    return finish(reader) && s5_expand_assignment(reader, op, &d, &a, &b);
}

/* select = "select" (number | address) */
static bool read_select(Reader *reader) {
    Instruction select = {.op = OP_SELECT, .b.base = AT_NUMBER};
    bool read = reader->scanner.kind == L_NUMBER || reader->scanner.kind == L_QUOTED
                    ? s5_read_integer(reader, &select.b.index)
                    : read_address(reader, "select takes a number or an address", &select.b);
    return read && finish(reader) && s5_emit_plain(reader, &select);
}

/* call = "call" [address] ["if" address] */
static bool read_call(Reader *reader) {
    Instruction call = {.op = OP_CALL};
    if (!at_end(reader) && reader->scanner.kind != L_IF &&
        !read_address(reader, "a constant is not a subroutine", &call.a))
        return false;
    if (s5_accept(&reader->scanner, L_IF) &&
        !read_address(reader, "a constant makes no condition, as it never changes", &call.b))
        return false;
    return finish(reader) && s5_emit_plain(reader, &call);
}

/* sub = "sub" [address] */
static bool read_sub(Reader *reader) {
    Instruction head = {.op = OP_DEFINE};
    if (reader->in_body)
        return s5_refuse(reader, reader->statement, "subroutines do not nest",
                         "close the one above with \"end\" first");
    return (at_end(reader) || read_address(reader, "a constant cannot be written to", &head.d)) &&
           finish(reader) && s5_emit_plain(reader, &head);
}

static bool read_end(Reader *reader) {
    if (!reader->in_body)
        return s5_refuse(reader, reader->statement, "there is no subroutine to end here",
                         "\"sub\" begins one; to stop the program, write U = ∅");
    return finish(reader) && s5_emit_plain(reader, &(Instruction){.op = OP_END});
}

/* names = "name" declaration {"," declaration} */
static bool read_names(Reader *reader) {
    do {
        Name name;
        const char *wanted = s5_scan_declaration(&reader->scanner, &name);
        if (wanted)
            return s5_expected(reader, wanted);
        if (!names_add(reader->machine->listing.memory, &reader->machine->listing.names, name))
            return false;
    } while (s5_accept(&reader->scanner, L_COMMA));
    return finish(reader);
}

/* grow = "grow" number */
static bool read_grow(Reader *reader) {
    mpz_t slots;
    mpz_init(slots);
    bool done = s5_read_number(reader, slots) && finish(reader) && s5_expand_grow(reader, slots);
    mpz_clear(slots);
    return done;
}

/* print = "print" text */
static bool read_print(Reader *reader) {
    ss_problem *problem = &reader->machine->problem;
    if (reader->scanner.kind == L_QUOTED)
        return s5_read_text(reader) && finish(reader) && s5_expand_print(reader);
    s5_expected(reader, "text in quotes");
    if (!problem->hint[0])
        problem_hint(problem, "print \"Hi\\n\" writes text; int = x writes the value of x");
    return false;
}

/* More lines cannot mend an instruction that is cut short, as a statement never continues one. */
static bool pass_whole_instructions(Reader *reader, size_t first, const char *hint) {
    ss_problem *problem = &reader->machine->problem;
    if (s5_pass_tokens(reader, first))
        return true;
    if (problem->unfinished)
        problem_hint(problem, "%s", hint);
    problem->unfinished = false;
    return false;
}

/* tokens = token {token} */
static bool read_tokens(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    size_t first = reader->program->tokens.count;
    for (; scanner->kind == L_TOKEN; s5_advance(scanner))
        if (!s5_add_token(reader->machine, reader->program, scanner->code, s5_lexeme_span(scanner)))
            return false;
    if (!at_end(reader)) {
        const char *nearest = ss_suggest(quoted(s5_lexeme(scanner)).string, s5_words, T_END);
        s5_expected(reader, "one of S₅'s eight words");
        if (nearest)
            problem_hint(&reader->machine->problem, "did you mean \"%s\"?", nearest);
        return false;
    }
    reader->spoiled[false] = reader->spoiled[true] = (Span){0};
    return pass_whole_instructions(reader, first, "here an instruction must be on one line");
}

static bool read_statement(Reader *reader) {
    static bool (*const readers[LEXEME_KINDS])(Reader *) = {
        [L_SELECT] = read_select, [L_CALL] = read_call,     [L_SUB] = read_sub,
        [L_END_SUB] = read_end,   [L_DECLARE] = read_names, [L_GROW] = read_grow,
        [L_PRINT] = read_print};
    LexemeKind kind = reader->scanner.kind;
    s5_free_program(&reader->machine->memory, &reader->draft);
    reader->depths.count = 0;
    reader->statement = s5_lexeme_span(&reader->scanner);
    if (kind == L_OTHER || kind == L_IF || kind == L_ASSIGN || at_operator(reader))
        return s5_expected(reader, "a statement");
    if (!readers[kind])
        return kind == L_TOKEN ? read_tokens(reader) : read_assignment(reader);
    s5_advance(&reader->scanner);
    return readers[kind](reader);
}

/* What a line has held so far. */
typedef struct {
    size_t first_token; /* of its last statement in notation; else SS_NONE */
    size_t silent_from; /* its start, if its statements emitted nothing; else SS_NONE */
    bool emitted;
} LineSoFar;

static const LineSoFar fresh_line = {SS_NONE, SS_NONE, false};

/* A remark goes with the row that shows its statement; one on a declaration takes that along. */
static bool read_comment(Reader *reader, LineSoFar line, size_t from, size_t to) {
    if (!s5_add_comment(reader->machine, reader->program,
                        span_of(reader->scanner.source, from, to)))
        return false;
    PendingComment *comment = &LIST_LAST(reader->program->comments);
    if (line.first_token != SS_NONE)
        comment->token = line.first_token + 1;
    else if (!line.emitted && line.silent_from != SS_NONE && !comment->directive)
        comment->words = span_of(reader->scanner.source, line.silent_from, to);
    return true;
}

static bool read_on_line(Reader *reader, LineSoFar *line) {
    size_t first = reader->program->tokens.count;
    bool raw = reader->scanner.kind == L_TOKEN;
    line->silent_from = MIN(line->silent_from, reader->scanner.from);
    if (!read_statement(reader))
        return false;
    if (reader->program->tokens.count > first)
        *line = (LineSoFar){raw ? SS_NONE : first, SS_NONE, true};
    return true;
}

static bool read_lines(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    const Source *file = scanner->file;
    LineSoFar line = fresh_line;
    while (scanner->from < file->size) {
        if (!at_end(reader)) {
            if (!read_on_line(reader, &line))
                return false;
            continue;
        }
        const char *text = file->text + scanner->from;
        size_t mark = s5_comment_mark_size(text);
        scanner->to = scanner->from + 1;
        if (mark) {
            const char *end = memchr(text, '\n', file->size - scanner->from);
            scanner->to = end ? (size_t)(end - file->text) : file->size;
            if (!read_comment(reader, line, scanner->from + mark, scanner->to))
                return false;
        }
        line = *text == '\n' ? fresh_line : line;
        s5_advance(scanner);
    }
    return true;
}

/* A later file may yet close it. */
static bool check_closed(Reader *reader) {
    Machine *machine = reader->machine;
    if (!reader->in_body || reader->scanner.source + 1 < machine->listing.files)
        return true;
    machine_error_at(machine, reader->opening, "this subroutine has no \"end\"");
    machine->problem.unfinished = true;
    return false;
}

bool s5_read_notation(Machine *machine, Program *program, size_t source) {
    Memory *memory = &machine->memory;
    size_t start = machine->listing.sources.items[source].start;
    Reader reader = {.machine = machine,
                     .program = program,
                     .scanner = s5_scanner(&machine->listing, source, start)};
    bool read = pass_whole_instructions(&reader, 0, "a .s5a file cannot continue an instruction") &&
                read_lines(&reader) && check_closed(&reader);
    s5_free_program(memory, &reader.draft);
    LIST_FREE(memory, reader.depths);
    LIST_FREE(memory, reader.layers);
    LIST_FREE(memory, reader.bytes);
    LIST_FREE(memory, reader.codes);
    return read;
}
