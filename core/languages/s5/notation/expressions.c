/*
 *     expression = operand {operator operand}
 *     operand    = {"not"} (number | variable | array "[" expression "]" | address | "eof"
 *                           | proc "(" [expression {"," expression}] ")" | "(" expression ")")
 *
 * This is the shunting yard. An operator waits until one that binds no tighter comes, and a bracket
 * until it is closed. So above any bracket, what waits binds ever tighter.
 */
#include "languages/s5/notation/expressions.h"

#include "base/number.h"
#include "languages/s5/notation/complaints.h"
#include "languages/s5/notation/literals.h"
#include "languages/s5/notation/operands.h"
#include "languages/s5/notation/symbols.h"
#include "languages/s5/syntax/effects.h"

#include <assert.h>

enum { COMPARING = 4 };

static int tightness(TermOp op) {
    if (op == N_OR || op == N_AND || op == N_NOT)
        return op == N_OR ? 1 : op == N_AND ? 2 : 3;
    return op >= N_EQUAL ? COMPARING : op <= N_SUBTRACT ? 5 : 6;
}

bool s5_add_term(Reader *reader, Term term) {
    return LIST_PUSH(&reader->machine->memory, reader->tree->terms, term);
}

bool s5_add_access(Reader *reader, TermOp op, const SetOperand *operand) {
    const Address *address = &operand->address;
    if (operand->is_constant || address->wraps)
        return s5_refuse(reader, operand->span,
                         op == N_READ ? "this is a set, and a number is wanted here"
                                      : "a number cannot be written there",
                         "= assigns a set, and := a number");
    if (s5_is_in_c(address) && (op == N_READ || address->base != AT_C || address->has_suffix))
        return s5_refuse(reader, operand->span,
                         "C cannot be used here, as working with numbers overwrites it",
                         "copy it to a variable first: x = C");
    if (address->base == AT_CODE)
        return s5_refuse(reader, operand->span, "the code port is not for numbers",
                         "use = with it");
    Tree *tree = reader->tree;
    return s5_add_term(reader, (Term){op, operand->span, tree->addresses.count, {0}}) &&
           LIST_PUSH(&reader->machine->memory, tree->addresses, *address);
}

static bool wait_for(Reader *reader, Waiting waiting) {
    Machine *machine = reader->machine;
    if (reader->waiting.count < MAX_NESTING)
        return LIST_PUSH(&machine->memory, reader->waiting, waiting);
    machine_limit(machine, "nesting of an expression", MAX_NESTING);
    machine_blame(machine, waiting.term.span);
    problem_hint(&machine->problem, "work out a part of it in a variable first");
    return false;
}

static bool is_operator_waiting(const Reader *reader, int least) {
    return reader->waiting.count && LIST_LAST(reader->waiting).kind == OPEN_OPERATOR &&
           tightness(LIST_LAST(reader->waiting).term.op) >= least;
}

static bool release_operators(Reader *reader, int least) {
    while (is_operator_waiting(reader, least)) {
        Term term = reader->waiting.items[--reader->waiting.count].term;
        term.op = term.op == N_AND || term.op == N_OR ? N_JOIN : term.op;
        if (!s5_add_term(reader, term))
            return false;
    }
    return true;
}

static bool read_number(Reader *reader) {
    Term term = {.op = N_NUMBER, .span = s5_lexeme_span(&reader->scanner)};
    mpz_t number;
    mpz_init(number);
    bool read = s5_read_number(reader, number) && s5_constant_of(reader, number, &term.range);
    if (!number_to_word(number, &term.subject))
        term.subject = SS_UNSET;
    mpz_clear(number);
    return read && s5_add_term(reader, term);
}

/* The rest return false on failure, and clear `*wanted` once an operand is whole. */
static bool read_variable(Reader *reader, size_t variable, bool *wanted) {
    Scanner *scanner = &reader->scanner;
    Term term = {N_VARIABLE, s5_lexeme_span(scanner), variable, {0}};
    s5_advance(scanner);
    if (!s5_check_indexing(reader, term.span, variable))
        return false;
    if (!s5_accept(scanner, L_OPEN_BRACKET)) {
        *wanted = false;
        return s5_add_term(reader, term);
    }
    term.op = N_ELEMENT;
    return wait_for(reader, (Waiting){term, OPEN_INDEX});
}

static bool read_call(Reader *reader, bool *wanted) {
    Scanner *scanner = &reader->scanner;
    Term term = {.op = N_CALL, .span = s5_lexeme_span(scanner)};
    size_t proc = s5_mention_proc(reader);
    term.subject = proc;
    if (proc == SS_NONE || !s5_accept(scanner, L_OPEN_PARENTHESIS))
        return proc != SS_NONE && s5_refuse(reader, term.span, "a proc is not a number",
                                            "call it with parentheses: f() or f(x)");
    *wanted = !s5_accept(scanner, L_CLOSE_PARENTHESIS);
    return *wanted ? wait_for(reader, (Waiting){term, OPEN_CALL}) : s5_add_term(reader, term);
}

static bool read_operand(Reader *reader, bool *wanted) {
    Scanner *scanner = &reader->scanner;
    Span span = s5_lexeme_span(scanner);
    Slice word = s5_lexeme(scanner);
    LexemeKind kind = scanner->kind;
    if (s5_at_word(reader, "not") || kind == L_OPEN_PARENTHESIS) {
        s5_advance(scanner);
        return wait_for(reader, (Waiting){{.op = N_NOT, .span = span},
                                          kind == L_NAME ? OPEN_OPERATOR : OPEN_GROUP});
    }
    if (s5_at_numeral(reader)) {
        *wanted = false;
        return read_number(reader);
    }
    if (kind == L_NAME && s5_find_variable(reader, word) != SS_NONE)
        return read_variable(reader, s5_find_variable(reader, word), wanted);
    if (kind == L_STAR && scanner->from && word.at[-1] == '*')
        return s5_refuse(reader, span, "there is no power", "multiply in a loop");
    if (kind == L_NAME && !names_find(reader->slot_names, word) &&
        (s5_find_proc(reader, word) != SS_NONE || s5_peek(scanner) == L_OPEN_PARENTHESIS))
        return read_call(reader, wanted);
    *wanted = false;
    if (s5_at_word(reader, "eof"))
        return s5_accept(scanner, L_NAME) && s5_add_term(reader, (Term){.op = N_EOF, .span = span});
    if (kind == L_DIFFERENCE)
        return s5_refuse(reader, span, "there are no negative numbers",
                         "subtraction stops at 0, so keep a sign in a variable of its own");
    SetOperand operand;
    if (kind != L_NAME && kind != L_STAR && kind != L_POWER && kind != L_EMPTY &&
        kind != L_OPEN_BRACE && (kind < L_U || kind > L_CODE))
        return s5_expected(reader, "a number");
    return s5_read_operand(reader, &operand) && s5_add_access(reader, N_READ, &operand);
}

/* N_DROP if none is next. */
static TermOp operator_at(const Scanner *scanner) {
    if (scanner->kind >= L_PLUS && scanner->kind <= L_AT_LEAST)
        return (TermOp[]){
            N_ADD,     N_MULTIPLY, N_DIVIDE,  N_REMAINDER, N_EQUAL,
            N_UNEQUAL, N_LESS,     N_AT_MOST, N_GREATER,   N_AT_LEAST}[scanner->kind - L_PLUS];
    if (scanner->kind == L_STAR || scanner->kind == L_DIFFERENCE)
        return scanner->kind == L_STAR ? N_MULTIPLY : N_SUBTRACT;
    return s5_is_word(scanner, "and") ? N_AND : s5_is_word(scanner, "or") ? N_OR : N_DROP;
}

static bool read_operator(Reader *reader, TermOp op) {
    Term term = {.op = op, .span = s5_lexeme_span(&reader->scanner)};
    if (!release_operators(reader, MAX(tightness(op), COMPARING + 1)))
        return false;
    if (tightness(op) == COMPARING && is_operator_waiting(reader, COMPARING))
        return s5_refuse(reader, term.span, "comparisons do not chain", "write a < b and b < c");
    s5_advance(&reader->scanner);
    return release_operators(reader, tightness(op)) &&
           wait_for(reader, (Waiting){term, OPEN_OPERATOR}) &&
           ((op != N_AND && op != N_OR) || s5_add_term(reader, term));
}

static bool close_bracket(Reader *reader, bool *wanted) {
    Waiting *open = &LIST_LAST(reader->waiting);
    assert(open->kind != OPEN_OPERATOR);
    open->term.range.count += open->kind == OPEN_CALL;
    *wanted = open->kind == OPEN_CALL && s5_accept(&reader->scanner, L_COMMA);
    if (*wanted)
        return true;
    if (!s5_accept(&reader->scanner,
                   open->kind == OPEN_INDEX ? L_CLOSE_BRACKET : L_CLOSE_PARENTHESIS))
        return s5_expected(reader, open->kind == OPEN_INDEX ? "\"]\"" : "\")\"");
    reader->waiting.count--;
    return open->kind == OPEN_GROUP || s5_add_term(reader, open->term);
}

bool s5_read_expression(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    reader->waiting.count = 0;
    for (bool wanted = true, read = true; read;) {
        TermOp op = operator_at(scanner);
        if (wanted) {
            read = read_operand(reader, &wanted);
        } else if (op != N_DROP) {
            read = wanted = read_operator(reader, op);
        } else if (scanner->kind == L_UNION || scanner->kind == L_INTERSECTION) {
            return s5_refuse(
                reader, s5_lexeme_span(scanner),
                "this is an operation on sets, and numbers are wanted here",
                "join conditions with \"and\" or \"or\"; to work with sets, assign with =");
        } else if (!release_operators(reader, 0) || !reader->waiting.count) {
            return !is_operator_waiting(reader, 0) && reader->machine->problem.status == SS_PAUSED;
        } else {
            read = close_bracket(reader, &wanted);
        }
    }
    return false;
}

static bool refuse_unknown(Reader *reader, const Term *call, const Statement *statement) {
    const Tree *tree = reader->tree;
    ss_problem *problem = &reader->machine->problem;
    const char *name = tree->routines.items[call->subject].name, *nearest = NULL;
    for (size_t i = 0; i < tree->routines.count && !nearest; i++)
        if (tree->routines.items[i].is_proc && tree->routines.items[i].is_defined)
            nearest = ss_suggest(name, (const char *[]){tree->routines.items[i].name}, 1);
    machine_error_at(reader->machine, call->span, "there is no proc \"%s\"", name);
    problem_hint(problem,
                 nearest ? "did you mean \"%s\"?"
                         : "define it: proc %s(…), its statements, and end",
                 nearest ? nearest : name);
    /* Two procs that call each other can only be typed one after the other. */
    problem->unfinished = tree->routines.items[statement->routine].is_proc && !nearest;
    return false;
}

static bool check_call(Reader *reader, const Statement *statement, const Term *call,
                       bool is_dropped) {
    Machine *machine = reader->machine;
    const Routine *proc = &reader->tree->routines.items[call->subject];
    if (!proc->is_defined)
        return refuse_unknown(reader, call, statement);
    if (proc->parameters != call->range.count) {
        machine_error_at(machine, call->span, "%s takes %zu number%s, and is given %zu", proc->name,
                         proc->parameters, plural(proc->parameters), call->range.count);
        problem_hint(&machine->problem, "it begins: %s",
                     quoted(listing_text(&machine->listing,
                                         reader->tree->statements.items[proc->statement].span))
                         .string);
        return false;
    }
    return proc->gives_value || is_dropped ||
           s5_refuse(reader, call->span, "this proc returns nothing, so it has no value",
                     "call it as a statement of its own, or give it a \"return x\"");
}

static bool check_eof(Reader *reader) {
    const Tree *tree = reader->tree;
    const Term *eof = NULL;
    bool reads_byte = false;
    for (size_t i = 0; i < tree->terms.count; i++) {
        const Term *term = &tree->terms.items[i];
        reads_byte |= term->op == N_READ && tree->addresses.items[term->subject].base == AT_BYTE;
        if (!eof && term->op == N_EOF)
            eof = term;
    }
    if (!eof)
        return true;
    Memory *memory = &reader->machine->memory;
    Caution never = {.kind = CAUTION_EOF_NEVER_TRUE, .place = eof->span};
    Caution hangs = {.kind = CAUTION_EOF_HANGS, .place = eof->span};
    return (reads_byte || LIST_PUSH(memory, reader->program->cautions, never)) &&
           LIST_PUSH(memory, reader->program->cautions, hangs);
}

bool s5_check_terms(Reader *reader) {
    const Tree *tree = reader->tree;
    for (size_t i = 0; i < tree->statements.count; i++) {
        const Statement *statement = &tree->statements.items[i];
        size_t end = statement->kind >= S_DO ? statement->range.first + statement->range.count : 0;
        for (size_t at = statement->range.first; at < end; at++) {
            const Term *term = &tree->terms.items[at];
            if (term->op == N_CALL &&
                !check_call(reader, statement, term, at + 1 < end && term[1].op == N_DROP))
                return false;
        }
    }
    return check_eof(reader);
}
