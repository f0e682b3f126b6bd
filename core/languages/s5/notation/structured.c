#include "languages/s5/notation/structured.h"

#include "languages/s5/notation/blocks.h"
#include "languages/s5/notation/complaints.h"
#include "languages/s5/notation/expressions.h"
#include "languages/s5/notation/literals.h"
#include "languages/s5/notation/operands.h"
#include "languages/s5/notation/symbols.h"

/* The statement has the terms from `first` on. */
static bool conclude(Reader *reader, StatementKind kind, size_t first) {
    return s5_conclude(
        reader, (Statement){.kind = kind, .range = {first, reader->tree->terms.count - first}});
}

static size_t begin(Reader *reader) {
    s5_advance(&reader->scanner);
    return reader->tree->terms.count;
}

static bool read_length(Reader *reader, size_t variable) {
    Span span = s5_lexeme_span(&reader->scanner);
    Integer length;
    if (reader->scanner.kind == L_NAME)
        return s5_refuse(reader, span, "an array's length is a plain number",
                         "give the most that it will need: var cells[1000]");
    if (!s5_read_integer(reader, &length))
        return false;
    if (!length || length >= MAX_SLOTS)
        return s5_refuse(reader, span, "an array has at least one element, and fewer than 2^40",
                         "for example: var cells[100]");
    reader->tree->variables.items[variable].length = length;
    return s5_accept(&reader->scanner, L_CLOSE_BRACKET) || s5_expected(reader, "\"]\"");
}

/* var = "var" name ["[" number "]"] {"," …} */
static bool read_var(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    size_t first = begin(reader);
    do {
        Span span = s5_lexeme_span(scanner);
        size_t variable = s5_declare_variable(reader);
        if (variable == SS_NONE ||
            (s5_accept(scanner, L_OPEN_BRACKET) && !read_length(reader, variable)) ||
            !s5_add_term(reader, (Term){N_ZERO, span, variable, {0}}))
            return false;
    } while (s5_accept(scanner, L_COMMA));
    if (scanner->kind == L_ASSIGN)
        return s5_refuse(reader, s5_lexeme_span(scanner), "a variable starts at 0",
                         "give it a value in the next statement: var x; x := 5");
    return conclude(reader, S_DO, first);
}

static bool read_becomes(Reader *reader) {
    if (s5_at_becomes(&reader->scanner))
        return s5_accept(&reader->scanner, L_ASSIGN);
    if (reader->scanner.kind == L_ASSIGN)
        return s5_refuse(reader, s5_lexeme_span(&reader->scanner),
                         "an array's elements are numbers", "assign one with :=");
    return s5_expected(reader, "\":=\"");
}

/* assignment = (variable | array "[" expression "]" | address) ":=" expression */
static bool read_assignment(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    size_t first = reader->tree->terms.count;
    size_t variable =
        scanner->kind == L_NAME ? s5_find_variable(reader, s5_lexeme(scanner)) : SS_NONE;
    if (variable == SS_NONE) {
        SetOperand target;
        return s5_read_operand(reader, &target) && read_becomes(reader) &&
               s5_read_expression(reader) && s5_add_access(reader, N_WRITE, &target) &&
               conclude(reader, S_DO, first);
    }
    Term store = {N_STORE, s5_lexeme_span(scanner), variable, {0}};
    s5_advance(scanner);
    if (!s5_check_indexing(reader, store.span, variable))
        return false;
    if (s5_accept(scanner, L_OPEN_BRACKET)) {
        store.op = N_STORE_ELEMENT;
        if (!s5_read_expression(reader) ||
            (!s5_accept(scanner, L_CLOSE_BRACKET) && !s5_expected(reader, "\"]\"")))
            return false;
    }
    return read_becomes(reader) && s5_read_expression(reader) && s5_add_term(reader, store) &&
           conclude(reader, S_DO, first);
}

static bool read_call(Reader *reader) {
    size_t first = reader->tree->terms.count;
    if (!s5_read_expression(reader))
        return false;
    const Term *last = &LIST_LAST(reader->tree->terms);
    if (last->op != N_CALL)
        return s5_refuse(reader, last->span, "the result of this would be lost",
                         "assign it with :=, or print it");
    return s5_add_term(reader, (Term){.op = N_DROP}) && conclude(reader, S_DO, first);
}

static bool read_text(Reader *reader, size_t first) {
    Tree *tree = reader->tree;
    Term term = {.op = N_PRINT_TEXT, .span = s5_lexeme_span(&reader->scanner)};
    if (!s5_read_text(reader) || !buffer_add(&reader->machine->memory, &tree->text,
                                             reader->bytes.items, reader->bytes.count))
        return false;
    term.range = (Range){tree->text.count - reader->bytes.count, reader->bytes.count};
    /* The int port prints a number and a line break in one step. */
    if (tree->terms.count > first && LIST_LAST(tree->terms).op == N_PRINT && term.range.count &&
        reader->bytes.items[0] == '\n') {
        LIST_LAST(tree->terms).op = N_PRINT_LINE;
        term.range = (Range){term.range.first + 1, term.range.count - 1};
    }
    return s5_add_term(reader, term);
}

/* print = "print" (text | expression) {"," (text | expression)} */
static bool read_print(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    size_t first = begin(reader);
    do {
        LexemeKind next = s5_peek(scanner);
        if (scanner->kind == L_OPEN_PARENTHESIS && next == L_QUOTED && *s5_lexeme(scanner).at &&
            s5_lexeme(scanner).at[1] == '"')
            return s5_refuse(reader, s5_lexeme_span(scanner), "print takes no parentheses",
                             "write print \"x is \", x, \"\\n\"");
        bool is_text = scanner->kind == L_QUOTED &&
                       (scanner->inside.size > 4 || *s5_lexeme(scanner).at == '"' ||
                        next == L_COMMA || next == L_END);
        if (is_text ? !read_text(reader, first)
                    : !s5_read_expression(reader) || !s5_add_term(reader, (Term){.op = N_PRINT}))
            return false;
    } while (s5_accept(scanner, L_COMMA));
    if (!s5_at_end(reader) && scanner->kind != L_UNCLOSED)
        return s5_refuse(reader, s5_lexeme_span(scanner),
                         "expected a comma, or the end of the statement",
                         "separate the parts with commas: print \"x is \", x, \"\\n\"");
    return conclude(reader, S_DO, first);
}

static bool read_condition(Reader *reader, StatementKind kind) {
    size_t first = begin(reader);
    if (!s5_read_expression(reader))
        return false;
    Span span = s5_lexeme_span(&reader->scanner);
    if (reader->scanner.kind == L_ASSIGN)
        return s5_refuse(reader, span, "a condition cannot assign", "compare with ==, >= or <=");
    if (!s5_at_end(reader) &&
        (reader->scanner.kind != L_OTHER || *s5_lexeme(&reader->scanner).at == ':'))
        return s5_refuse(
            reader, span, "expected the end of the condition",
            "the block begins on the next line, or after a \";\", and closes with \"end\"");
    return conclude(reader, kind, first);
}

static bool read_if(Reader *reader) {
    return read_condition(reader, S_IF);
}

static bool read_while(Reader *reader) {
    return read_condition(reader, S_WHILE);
}

static bool read_else(Reader *reader) {
    size_t first = begin(reader);
    return reader->scanner.kind == L_IF ? read_condition(reader, S_ELSE_IF)
                                        : conclude(reader, S_ELSE, first);
}

/* proc = "proc" name "(" [name {"," name}] ")" */
static bool read_proc(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Tree *tree = reader->tree;
    size_t first = begin(reader);
    Span span = s5_lexeme_span(scanner);
    size_t index = s5_mention_proc(reader);
    if (index == SS_NONE)
        return false;
    Routine *proc = &tree->routines.items[index];
    if (proc->is_defined)
        return s5_refuse(reader, span, "there is already a proc of this name",
                         "choose another name");
    proc->is_defined = true;
    proc->statement = tree->statements.count;
    proc->variables.first = tree->variables.count;
    reader->routine = (uint32_t)index;
    if (!s5_accept(scanner, L_OPEN_PARENTHESIS))
        return s5_expected(reader, "\"(\" and its parameters, or \"()\" for none");
    if (scanner->kind != L_CLOSE_PARENTHESIS) {
        do {
            if (s5_declare_variable(reader) == SS_NONE)
                return false;
            proc->parameters++;
        } while (s5_accept(scanner, L_COMMA));
    }
    if (scanner->kind == L_OPEN_BRACKET)
        return s5_refuse(reader, s5_lexeme_span(scanner), "a parameter is one number",
                         "declare the array above the proc, which can then use it");
    return (s5_accept(scanner, L_CLOSE_PARENTHESIS) || s5_expected(reader, "\",\" or \")\"")) &&
           conclude(reader, S_PROC, first);
}

static bool read_return(Reader *reader) {
    size_t first = begin(reader);
    return (s5_at_end(reader) || s5_read_expression(reader)) && conclude(reader, S_RETURN, first);
}

static bool read_break(Reader *reader) {
    return conclude(reader, S_BREAK, begin(reader));
}

/* use = "use" text */
static bool read_use(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    s5_advance(scanner);
    if (scanner->kind != L_QUOTED || !scanner->inside.size)
        return s5_expected(reader, "a file's name in quotes");
    size_t start = (size_t)(scanner->inside.at - scanner->file->text);
    reader->wanted_file = span_of(scanner->source, start, start + scanner->inside.size);
    s5_advance(scanner);
    return s5_finish(reader) &&
           (!reader->open.count ||
            s5_refuse(reader, reader->statement, "\"use\" cannot be inside a block",
                      "put it at the top of the file"));
}

/* Whether ":=" comes before any other way of assigning. */
static bool assigns_number(const Reader *reader) {
    Scanner ahead = reader->scanner;
    if (ahead.kind == L_TOKEN || ahead.kind >= L_SELECT)
        return false;
    size_t variable = s5_find_variable(reader, s5_lexeme(&ahead));
    while (ahead.kind != L_END && ahead.kind != L_ASSIGN)
        s5_advance(&ahead);
    return s5_at_becomes(&ahead) ||
           (variable != SS_NONE && reader->tree->variables.items[variable].length);
}

/* Text alone is printed as it always was. */
static bool prints_a_list(const Reader *reader) {
    Scanner ahead = reader->scanner;
    s5_advance(&ahead);
    if (!s5_accept(&ahead, L_QUOTED))
        return ahead.kind != L_END && ahead.kind != L_UNCLOSED;
    return ahead.kind != L_END && !s5_comment_mark_size(s5_lexeme(&ahead).at);
}

StatementReader *s5_structured_reader(const Reader *reader) {
    static const struct {
        const char *word;
        StatementReader *read;
    } words[] = {{"var", read_var},    {"while", read_while}, {"else", read_else},
                 {"proc", read_proc},  {"use", read_use},     {"return", read_return},
                 {"break", read_break}};
    const Scanner *scanner = &reader->scanner;
    if (scanner->kind == L_IF)
        return read_if;
    if (scanner->kind == L_PRINT)
        return prints_a_list(reader) ? read_print : NULL;
    for (size_t i = 0; scanner->kind == L_NAME && i < COUNT_OF(words); i++)
        if (s5_at_word(reader, words[i].word) && s5_peek(scanner) != L_ASSIGN)
            return words[i].read;
    if (scanner->kind == L_NAME && s5_peek(scanner) == L_OPEN_PARENTHESIS &&
        !s5_foreign_word_hint(reader))
        return read_call;
    return assigns_number(reader) ? read_assignment : NULL;
}
