/* The table of statements, and those of them that work with numbers. */
#include "languages/s5/notation/reader.h"

#include "base/number.h"

/* Adds the statement, with the terms that have been read since it began. */
static bool conclude(Reader *reader, StatementKind kind) {
    Range terms = {reader->first_term, reader->tree->terms.count - reader->first_term};
    return s5_conclude(reader, (Statement){.kind = kind, .range = terms});
}

static bool add_access(Reader *reader, TermOp op, Span span, size_t variable) {
    return s5_add_term(reader, (Term){.op = op, .span = span, .subject = variable});
}

/* ---- Declarations ---- */

static bool read_length(Reader *reader, size_t variable) {
    size_t start = reader->scanner.from;
    uint64_t length = 0;
    bool read = s5_read_fixed_number(reader, "an array's length is a fixed number",
                                     "give the most that it will need: var cells[1000]");
    bool fits = read && number_to_word(reader->number, &length) && length && length < MAX_SLOTS;
    reader->tree->variables.items[variable].length = fits ? length : 1;
    if (!read)
        return false;
    if (!fits)
        return s5_refuse(reader, span_of(reader->scanner.source, start, reader->scanner.passed),
                         "an array has at least one element, and fewer than 2^40",
                         "for example: var cells[100]");
    return s5_accept(&reader->scanner, L_CLOSE_BRACKET) || s5_expected(reader, "\"]\"");
}

/* The name is declared after its value has been read, so that value cannot depend on it. */
static bool read_with_value(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Scanner name = *scanner;
    s5_advance(scanner);
    if (!s5_at_becomes(scanner))
        return s5_refuse_here(reader, "a variable starts as a number",
                              "give it its value with :=, as in var x := 5");
    s5_advance(scanner);
    if (!s5_read_expression(reader))
        return false;
    size_t variable = s5_declare_variable(reader, &name);
    return variable != SS_NONE && add_access(reader, N_STORE, s5_lexeme_span(&name), variable);
}

static bool read_without_value(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Span span = s5_lexeme_span(scanner);
    size_t variable = s5_declare_variable(reader, scanner);
    if (variable == SS_NONE)
        return false;
    s5_advance(scanner);
    if (s5_accept(scanner, L_OPEN_BRACKET) && !read_length(reader, variable))
        return false;
    if (scanner->kind == L_ASSIGN)
        return s5_refuse_here(reader, "an array's elements all start at 0",
                              "give them values one by one: cells[0] := 5");
    return add_access(reader, N_ZERO, span, variable);
}

/* var = "var" name ["[" expression "]" | ":=" expression] {"," …} */
static bool read_var(Reader *reader) {
    do {
        bool has_value = reader->scanner.kind != L_END && s5_peek(&reader->scanner) == L_ASSIGN;
        if (has_value ? !read_with_value(reader) : !read_without_value(reader))
            return false;
    } while (s5_accept(&reader->scanner, L_COMMA));
    return conclude(reader, S_DO);
}

static bool read_one_const(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Scanner name = *scanner;
    if (!s5_check_new_name(reader, &name))
        return false;
    s5_advance(scanner);
    if (!s5_accept(scanner, L_ASSIGN))
        return s5_expected(reader, "\"=\" and the constant's value");
    return s5_read_fixed_number(reader, "a constant's value is a fixed number",
                                "use numerals, constants and + - * / %, or declare a var") &&
           s5_declare_number(reader, &name);
}

/* const = "const" name "=" expression {"," …} */
static bool read_const(Reader *reader) {
    do {
        if (!read_one_const(reader))
            return false;
    } while (s5_accept(&reader->scanner, L_COMMA));
    return conclude(reader, S_DO);
}

/* ---- Assignments, calls and print ---- */

/* Whether "+=" or "-=" is next. */
static bool at_update(const Scanner *scanner) {
    return (scanner->kind == L_PLUS || scanner->kind == L_DIFFERENCE) &&
           scanner->file->text[scanner->to] == '=' && s5_peek(scanner) == L_ASSIGN;
}

/* The target's old value is on the stack. `variable` is SS_NONE for a target that is not one. */
static bool read_update(Reader *reader, size_t variable) {
    Tree *tree = reader->tree;
    Term term = {.op = reader->scanner.kind == L_PLUS ? N_ADD : N_SUBTRACT,
                 .span = s5_lexeme_span(&reader->scanner)};
    s5_advance(&reader->scanner);
    s5_advance(&reader->scanner);
    if (!s5_read_expression(reader))
        return false;
    const Term *last = &LIST_LAST(tree->terms);
    if (term.op != N_ADD || variable == SS_NONE || last->op != N_NUMBER || last->subject != 1)
        return s5_add_term(reader, term);
    tree->terms.count--;
    return add_access(reader, N_SUCCESSOR, term.span, variable);
}

static bool read_becomes(Reader *reader) {
    if (s5_at_becomes(&reader->scanner))
        return s5_accept(&reader->scanner, L_ASSIGN);
    if (reader->scanner.kind == L_ASSIGN)
        return s5_refuse_here(reader, "an array's elements are numbers", "assign one with :=");
    return s5_expected(reader, "\":=\"");
}

static bool read_to_address(Reader *reader) {
    SetOperand target;
    if (!s5_read_operand(reader, &target))
        return false;
    if (at_update(&reader->scanner) && s5_is_port(&target.address))
        return s5_refuse(reader, target.span, "a port holds no number to change",
                         "read it into a variable first: x := int");
    bool read = at_update(&reader->scanner)
                    ? s5_add_access(reader, N_READ, &target) && read_update(reader, SS_NONE)
                    : read_becomes(reader) && s5_read_expression(reader);
    return read && s5_add_access(reader, N_WRITE, &target) && conclude(reader, S_DO);
}

/* assignment = (variable | array "[" expression "]" | address) (":=" | "+=" | "-=") expression */
static bool read_assignment(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    size_t variable = s5_find_symbol(reader, scanner, SYMBOL_VARIABLE);
    if (variable == SS_NONE)
        return read_to_address(reader);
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
    TermOp load = store.op == N_STORE ? N_VARIABLE : N_OLD_ELEMENT;
    bool read = at_update(scanner) ? add_access(reader, load, store.span, variable) &&
                                         read_update(reader, variable)
                                   : read_becomes(reader) && s5_read_expression(reader);
    return read && s5_add_term(reader, store) && conclude(reader, S_DO);
}

static bool read_call(Reader *reader) {
    if (!s5_read_expression(reader))
        return false;
    const Term *last = &LIST_LAST(reader->tree->terms);
    if (last->op != N_CALL)
        return s5_refuse(reader, last->span, "the result of this would be lost",
                         "assign it with :=, or print it");
    return s5_add_term(reader, (Term){.op = N_DROP}) && conclude(reader, S_DO);
}

static bool read_text(Reader *reader) {
    Tree *tree = reader->tree;
    Term term = {.op = N_PRINT_TEXT, .span = s5_lexeme_span(&reader->scanner)};
    if (!s5_read_text(reader) || !buffer_add(&reader->machine->memory, &tree->text,
                                             reader->bytes.items, reader->bytes.count))
        return false;
    term.range = (Range){tree->text.count - reader->bytes.count, reader->bytes.count};
    /* The int port prints a number and a line break in one step. */
    if (tree->terms.count > reader->first_term && LIST_LAST(tree->terms).op == N_PRINT &&
        term.range.count && reader->bytes.items[0] == '\n') {
        LIST_LAST(tree->terms).op = N_PRINT_LINE;
        term.range = (Range){term.range.first + 1, term.range.count - 1};
    }
    return s5_add_term(reader, term);
}

/* Text alone makes no structured statement, so a program of sets can print it. */
static bool prints_text_alone(const Reader *reader) {
    Scanner ahead = reader->scanner;
    if (!s5_accept(&ahead, L_QUOTED))
        return ahead.kind == L_END || ahead.kind == L_UNCLOSED;
    return ahead.kind == L_END || s5_comment_mark_size(s5_lexeme(&ahead).at);
}

static bool read_plain_print(Reader *reader) {
    if (reader->scanner.kind != L_QUOTED) {
        s5_expected(reader, "text in quotes, or a number");
        return !reader->machine->problem.hint[0] &&
               machine_hint(reader->machine, "write print \"x is \", x, \"\\n\"");
    }
    if (!read_text(reader))
        return false;
    Range text = reader->tree->terms.items[--reader->tree->terms.count].range;
    return text.count ? s5_conclude(reader, (Statement){.kind = S_TEXT, .range = text})
                      : s5_finish(reader);
}

/* print = "print" (text | expression) {"," (text | expression)} */
static bool read_print(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    if (reader->sets_only || prints_text_alone(reader))
        return read_plain_print(reader);
    do {
        LexemeKind next = s5_peek(scanner);
        if (scanner->kind == L_OPEN_PARENTHESIS && next == L_QUOTED && *s5_lexeme(scanner).at &&
            s5_lexeme(scanner).at[1] == '"')
            return s5_refuse_here(reader, "print takes no parentheses",
                                  "write print \"x is \", x, \"\\n\"");
        bool is_text = scanner->kind == L_QUOTED &&
                       (scanner->inside.size > 4 || *s5_lexeme(scanner).at == '"' ||
                        next == L_COMMA || next == L_END);
        if (is_text ? !read_text(reader)
                    : !s5_read_expression(reader) || !s5_add_term(reader, (Term){.op = N_PRINT}))
            return false;
    } while (s5_accept(scanner, L_COMMA));
    reader->breaks_grammar = !s5_at_end(reader);
    if (reader->breaks_grammar && scanner->kind != L_UNCLOSED)
        return s5_refuse_here(reader, "expected a comma, or the end of the statement",
                              "separate the parts with commas: print \"x is \", x, \"\\n\"");
    return conclude(reader, S_DO);
}

/* ---- Blocks ---- */

static bool check_head_ends(Reader *reader, const char *complaint) {
    const Scanner *scanner = &reader->scanner;
    reader->breaks_grammar = !s5_at_end(reader);
    return s5_at_end(reader) || (scanner->kind == L_OTHER && *s5_lexeme(scanner).at != ':') ||
           s5_refuse_here(
               reader, complaint,
               "the block begins on the next line, or after a \";\", and closes with \"end\"");
}

static bool read_condition(Reader *reader, StatementKind kind) {
    if (!s5_read_expression(reader))
        return false;
    if (reader->scanner.kind == L_ASSIGN)
        return s5_refuse_here(reader, "a condition cannot assign", "compare with ==, >= or <=");
    return check_head_ends(reader, "expected the end of the condition") && conclude(reader, kind);
}

static bool read_if(Reader *reader) {
    return read_condition(reader, S_IF);
}

static bool read_while(Reader *reader) {
    return read_condition(reader, S_WHILE);
}

static bool read_else(Reader *reader) {
    return s5_accept(&reader->scanner, L_IF) ? read_condition(reader, S_ELSE_IF)
                                             : conclude(reader, S_ELSE);
}

/* `*number` is SS_UNSET unless the bound is one numeral that fits a word. */
static bool read_bound(Reader *reader, const char *word, size_t variable, uint64_t *number) {
    Scanner *scanner = &reader->scanner;
    Span span = s5_lexeme_span(scanner);
    if (!s5_is_word(scanner, word)) {
        s5_expected(reader, *word == 'f' ? "\"from\"" : "\"to\"");
        return machine_hint(reader->machine, "write: for i from 1 to 10");
    }
    s5_advance(scanner);
    if (!s5_read_expression(reader))
        return false;
    const Term *last = &LIST_LAST(reader->tree->terms);
    *number = last->op == N_NUMBER ? last->subject : SS_UNSET;
    return add_access(reader, N_STORE, span, variable);
}

/* for = "for" name "from" expression "to" expression */
static bool read_for(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Tree *tree = reader->tree;
    Scanner name = *scanner;
    if (scanner->kind != L_NAME) {
        s5_expected(reader, "the name of a variable");
        return machine_hint(reader->machine, "write: for i from 1 to 10");
    }
    s5_advance(scanner);
    Count count = {.next = s5_add_hidden_variable(reader, "next"),
                   .limit = s5_add_hidden_variable(reader, "limit")};
    uint64_t from = 0, to = 0;
    if (count.next == SS_NONE || count.limit == SS_NONE ||
        !read_bound(reader, "from", count.next, &from) ||
        !read_bound(reader, "to", count.limit, &to) ||
        (count.counter = s5_declare_counter(reader, &name)) == SS_NONE)
        return false;
    count.is_ordered = from <= 1 || (from != SS_UNSET && to != SS_UNSET && from <= to);
    Caution no_turn = {.kind = CAUTION_NO_TURN, .place = reader->statement};
    if (from != SS_UNSET && from > to &&
        !LIST_PUSH(&reader->machine->memory, reader->program->cautions, no_turn))
        return false;
    if (s5_is_word(scanner, "step by"))
        return s5_refuse_here(reader, "a for counts up by 1",
                              "work the number out from its counter, or use while");
    Span span = s5_lexeme_span(&name);
    return check_head_ends(reader, "expected the end of the bounds") &&
           add_access(reader, N_VARIABLE, span, count.next) &&
           add_access(reader, N_STORE, span, count.counter) &&
           LIST_PUSH(&reader->machine->memory, tree->counts, count) &&
           s5_conclude(reader, (Statement){.kind = S_FOR,
                                           .range = {reader->first_term,
                                                     tree->terms.count - reader->first_term},
                                           .count = (uint32_t)tree->counts.count - 1});
}

/* proc = "proc" name "(" [name {"," name}] ")" */
static bool read_proc(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Tree *tree = reader->tree;
    if (reader->open.count)
        return s5_refuse_nesting(reader, "a proc cannot be inside another block");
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
            if (s5_declare_variable(reader, scanner) == SS_NONE)
                return false;
            s5_advance(scanner);
            proc->parameters++;
        } while (s5_accept(scanner, L_COMMA));
    }
    if (scanner->kind == L_OPEN_BRACKET)
        return s5_refuse_here(reader, "a parameter is one number",
                              "declare the array above the proc, which can then use it");
    return (s5_accept(scanner, L_CLOSE_PARENTHESIS) || s5_expected(reader, "\",\" or \")\"")) &&
           conclude(reader, S_PROC);
}

static bool read_return(Reader *reader) {
    return (s5_at_end(reader) || s5_read_expression(reader)) && conclude(reader, S_RETURN);
}

static bool read_break(Reader *reader) {
    return conclude(reader, S_BREAK);
}

static bool read_continue(Reader *reader) {
    return conclude(reader, S_CONTINUE);
}

/* use = "use" text */
static bool read_use(Reader *reader) {
    Scanner *scanner = &reader->scanner;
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

/* ---- The table ---- */

const StatementForm s5_statement_forms[] = {
    {"var", read_var, DECLARES | HAS_NUMBERS},
    {"const", read_const, DECLARES | HAS_NUMBERS},
    {"if", read_if, OPENS_BLOCK | HAS_NUMBERS},
    {"else", read_else, HAS_NUMBERS},
    {"while", read_while, OPENS_BLOCK | IS_LOOP | HAS_NUMBERS},
    {"for", read_for, OPENS_BLOCK | IS_LOOP | DECLARES | HAS_NUMBERS},
    {"break", read_break, 0},
    {"continue", read_continue, 0},
    {"proc", read_proc, OPENS_BLOCK | DECLARES},
    {"return", read_return, HAS_NUMBERS},
    {"use", read_use, 0},
    {"print", read_print, FOR_SETS | HAS_NUMBERS},
    {"select", s5_read_select, FOR_SETS},
    {"call", s5_read_set_call, FOR_SETS},
    {"sub", s5_read_sub, FOR_SETS | OPENS_BLOCK},
    {"end", s5_read_end, FOR_SETS},
    {"name", s5_read_names, FOR_SETS | DECLARES},
    {"grow", s5_read_grow, FOR_SETS},
    {NULL, NULL, 0},
};

/* Only the scanner's keywords are reserved. Any other word gives way to a declared name. */
static const StatementForm *form_at(const Reader *reader) {
    const Scanner *scanner = &reader->scanner;
    const StatementForm *form = s5_form_named(s5_statement_forms, s5_lexeme(scanner));
    if (!form || (reader->sets_only && !s5_has_trait(form, FOR_SETS)))
        return NULL;
    bool is_name = scanner->kind == L_NAME &&
                   (!s5_at_word(reader, form->word) || s5_peek(scanner) == L_ASSIGN);
    return is_name ? NULL : form;
}

/* Whether ":=", "+=" or "-=" comes before any other way of assigning. */
static bool assigns_number(const Reader *reader) {
    Scanner ahead = reader->scanner;
    if (ahead.kind == L_TOKEN || ahead.kind >= L_SELECT)
        return false;
    size_t variable = s5_find_symbol(reader, &ahead, SYMBOL_VARIABLE);
    while (ahead.kind != L_END && ahead.kind != L_ASSIGN && !at_update(&ahead))
        s5_advance(&ahead);
    return s5_at_becomes(&ahead) || at_update(&ahead) ||
           (variable != SS_NONE && reader->tree->variables.items[variable].length);
}

bool s5_read_statement(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    reader->statement = s5_lexeme_span(scanner);
    reader->first_term = reader->tree->terms.count;
    reader->form = form_at(reader);
    if (reader->form) {
        s5_advance(scanner);
        return reader->form->read(reader);
    }
    if (reader->sets_only)
        return s5_read_wordless(reader);
    if (scanner->kind == L_NAME && s5_peek(scanner) == L_OPEN_PARENTHESIS &&
        !s5_foreign_word_hint(reader))
        return read_call(reader);
    if (s5_find_symbol(reader, scanner, SYMBOL_NUMBER) != SS_NONE)
        return s5_refuse(reader, reader->statement, "a constant cannot be changed",
                         "for a number that changes, declare a variable: var x := 5");
    return assigns_number(reader) ? read_assignment(reader) : s5_read_wordless(reader);
}
