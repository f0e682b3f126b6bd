/*
 * A program's expressions. The grammar is that of base/expression.h, with these leaves:
 *
 *     number | variable | array "[" … "]" | "len" "(" array ")" | proc "(" … ")" | address | "eof"
 */
#include "languages/s5/notation/reader.h"

#include "base/number.h"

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

static LeafKind take_number(Reader *reader, Term *term) {
    term->op = N_NUMBER;
    if (!number_to_word(reader->number, &term->subject))
        term->subject = SS_UNSET;
    return s5_constant_of(reader, &term->range) ? LEAF_WHOLE : LEAF_FAILED;
}

/* Only an array's length is known to a program: S₅ has no way to count a set's elements. */
static LeafKind read_array_length(Reader *reader, Term *term) {
    Scanner ahead = reader->scanner;
    if (!s5_is_word(&ahead, "len") || !s5_accept(&ahead, L_NAME) ||
        !s5_accept(&ahead, L_OPEN_PARENTHESIS))
        return LEAF_NONE;
    size_t array = s5_find_symbol(reader, &ahead, SYMBOL_VARIABLE);
    uint64_t length = array == SS_NONE ? 0 : reader->tree->variables.items[array].length;
    if (!length || !s5_accept(&ahead, L_NAME) || !s5_accept(&ahead, L_CLOSE_PARENTHESIS))
        return LEAF_NONE;
    reader->scanner = ahead;
    number_from_word(reader->number, length);
    return take_number(reader, term);
}

static LeafKind read_variable(Reader *reader, size_t variable, Term *term) {
    s5_advance(&reader->scanner);
    if (!s5_check_indexing(reader, term->span, variable))
        return LEAF_FAILED;
    bool is_element = s5_accept(&reader->scanner, L_OPEN_BRACKET);
    term->op = is_element ? N_ELEMENT : N_VARIABLE;
    term->subject = variable;
    return is_element ? LEAF_INDEXED : LEAF_WHOLE;
}

static LeafKind read_call(Reader *reader, Term *term) {
    size_t proc = s5_mention_proc(reader);
    *term = (Term){N_CALL, term->span, proc, {0}};
    if (proc != SS_NONE && s5_accept(&reader->scanner, L_OPEN_PARENTHESIS))
        return LEAF_CALLED;
    if (proc != SS_NONE)
        s5_refuse(reader, term->span, "a proc is not a number",
                  "call it with parentheses: f() or f(x)");
    return LEAF_FAILED;
}

static LeafKind read_address(Reader *reader) {
    SetOperand operand;
    bool read = s5_read_operand(reader, &operand) && s5_add_access(reader, N_READ, &operand);
    return read ? LEAF_ADDED : LEAF_FAILED;
}

static LeafKind scan_leaf(Reader *reader, Term *term) {
    Scanner *scanner = &reader->scanner;
    Slice word = s5_lexeme(scanner);
    LexemeKind kind = scanner->kind;
    term->span = s5_lexeme_span(scanner);
    if (s5_at_word(reader, "not"))
        return LEAF_NONE;
    LeafKind length = read_array_length(reader, term);
    if (length != LEAF_NONE)
        return length;
    if (s5_at_numeral(reader))
        return s5_read_number(reader) ? take_number(reader, term) : LEAF_FAILED;
    size_t variable = s5_find_symbol(reader, scanner, SYMBOL_VARIABLE);
    if (variable != SS_NONE)
        return read_variable(reader, variable, term);
    if (kind == L_NAME && !names_find(reader->slot_names, word) &&
        (s5_find_symbol(reader, scanner, SYMBOL_PROC) != SS_NONE ||
         s5_peek(scanner) == L_OPEN_PARENTHESIS))
        return read_call(reader, term);
    if (s5_at_word(reader, "eof")) {
        s5_advance(scanner);
        term->op = N_EOF;
        return LEAF_WHOLE;
    }
    if (kind == L_DIFFERENCE) {
        s5_refuse(reader, term->span, "there are no negative numbers",
                  "subtraction stops at 0, so keep a sign in a variable of its own");
        return LEAF_FAILED;
    }
    bool is_address = kind == L_NAME || kind == L_STAR || kind == L_POWER || kind == L_EMPTY ||
                      kind == L_OPEN_BRACE || (kind >= L_U && kind <= L_CODE);
    if (is_address)
        return read_address(reader);
    if (kind == L_OPEN_PARENTHESIS)
        return LEAF_NONE;
    s5_expected(reader, "a number");
    return LEAF_FAILED;
}

static LeafKind read_leaf(ExpressionParser *parser, Term *term) {
    Reader *reader = parser->user;
    s5_scan_from(&reader->scanner, parser->at);
    LeafKind kind = scan_leaf(reader, term);
    if (kind != LEAF_NONE)
        parser->at = reader->scanner.passed;
    return kind;
}

/* A program's expression has only numbers, so ∖ is one more spelling of minus. */
static bool add_term(ExpressionParser *parser, Term term, Span whole) {
    (void)whole;
    if (term.op == N_DIFFERENCE)
        term.op = N_SUBTRACT;
    return s5_add_term(parser->user, term);
}

bool s5_read_expression(Reader *reader) {
    return s5_run_parser(reader, (ExpressionParser){.level = ARITHMETIC,
                                                    .most_nested = MAX_NESTING,
                                                    .read_leaf = read_leaf,
                                                    .add = add_term,
                                                    .user = reader});
}

/* ---- Numbers that are worked out as the program is read ---- */

static void value_of_numeral(const Tree *tree, Constant constant, mpz_t number) {
    for (size_t i = constant.count, bit = 0; i--;) {
        if (tree->depths.items[constant.first + i])
            bit++;
        else
            mpz_setbit(number, bit);
    }
}

/* Works as the runtime does: subtraction stops at 0. */
static bool calculate(Reader *reader, const Term *term, mpz_t a, const mpz_t b) {
    if (term->op >= N_DIVIDE && !mpz_sgn(b))
        return machine_error_at(reader->machine, term->span, "this divides by 0");
    if (!machine_afford_bits(reader->machine, mpz_sizeinbase(a, 2) + mpz_sizeinbase(b, 2)))
        return false;
    term_calculate(term->op, a, b);
    if (mpz_sgn(a) < 0)
        mpz_set_ui(a, 0);
    return true;
}

bool s5_read_fixed_number(Reader *reader, const char *complaint, const char *hint) {
    Tree *tree = reader->tree;
    size_t first = tree->terms.count, depth = 0;
    mpz_t stack[MAX_NESTING + 1];
    bool read = s5_read_expression(reader);
    for (size_t i = first; read && i < tree->terms.count; i++) {
        const Term *term = &tree->terms.items[i];
        if (term->op == N_NUMBER) {
            assert(depth < COUNT_OF(stack));
            mpz_init(stack[depth]);
            value_of_numeral(tree, term->range, stack[depth++]);
        } else if (term->op <= N_REMAINDER) {
            assert(depth >= 2);
            read = calculate(reader, term, stack[depth - 2], stack[depth - 1]);
            mpz_clear(stack[--depth]);
        } else {
            read = s5_refuse(reader, term->span, complaint, hint);
        }
    }
    if (read && depth)
        mpz_swap(reader->number, stack[0]);
    while (depth)
        mpz_clear(stack[--depth]);
    tree->terms.count = first;
    return read;
}

/* ---- What can be checked only once all has been read ---- */

static bool refuse_unknown(Reader *reader, const Term *call, const Statement *statement) {
    const Tree *tree = reader->tree;
    ss_problem *problem = &reader->machine->problem;
    const char *name = tree->routines.items[call->subject].name, *nearest = NULL;
    for (size_t i = 0; i < tree->routines.count && !nearest; i++)
        if (tree->routines.items[i].is_proc && tree->routines.items[i].is_defined)
            nearest = ss_suggest(name, (const char *[]){tree->routines.items[i].name}, 1);
    machine_error_at(reader->machine, call->span, "there is no proc \"%s\"", name);
    if (nearest)
        problem_hint(problem, "did you mean \"%s\"?", nearest);
    else
        problem_hint(problem, "define it: proc %s(…), its statements, and end", name);
    /* Two procs that call each other can only be typed one after the other. */
    problem->unfinished = tree->routines.items[statement->routine].is_proc && !nearest;
    return false;
}

static bool check_call(Reader *reader, const Statement *statement, const Term *call,
                       bool is_dropped) {
    Machine *machine = reader->machine;
    Routine *proc = &reader->tree->routines.items[call->subject];
    if (proc->is_doubtful || (!proc->is_defined && reader->lacks_file))
        return true;
    proc->is_doubtful = !proc->is_defined;
    if (!proc->is_defined)
        return refuse_unknown(reader, call, statement);
    if (proc->parameters != call->range.count) {
        machine_error_at(machine, call->span, "%s takes %zu number%s, and is given %zu", proc->name,
                         proc->parameters, plural(proc->parameters), call->range.count);
        return machine_hint(
            machine, "it begins: %s",
            quoted(listing_text(&machine->listing,
                                reader->tree->statements.items[proc->statement].span))
                .string);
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
        size_t end = statement->range.first + s5_terms_of(statement).count;
        for (size_t at = statement->range.first; at < end; at++) {
            const Term *term = &tree->terms.items[at];
            if (term->op == N_CALL &&
                !check_call(reader, statement, term, at + 1 < end && term[1].op == N_DROP) &&
                !machine_recover(reader->machine))
                return false;
        }
    }
    return check_eof(reader);
}
