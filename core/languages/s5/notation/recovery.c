/*
 * A statement that fails is skipped, but what it was meant to do for later statements is done, so
 * that they are not blamed for it:
 *
 * - A name that is unknown, or that a failed statement may have meant to declare, becomes a guess.
 *   A guess passes for a variable, and an error that points at one is dropped.
 * - What a failed statement plainly declares in a proc is local to it all the same.
 * - The name whose own declaration failed is in doubt. It may be a keyword, a proc's, or an array's
 *   that was taken for one number, so an error that points at it is dropped too.
 * - A failed head still opens its block, and a failed "end" still closes one.
 * - A failed proc, or one that may be in a file that is missing, can be called in any way.
 */
#include "languages/s5/notation/reader.h"

/* Stops at the statement's end, or at a comment in another language's way. */
static Scanner end_of_statement(Scanner scanner) {
    while (scanner.kind != L_END && !s5_at_foreign_comment(&scanner))
        s5_advance(&scanner);
    return scanner;
}

static void skip_foreign_comment(Scanner *scanner) {
    const char *text = s5_lexeme(scanner).at;
    const char *close = text[0] == '/' && text[1] == '*' ? strstr(text + 2, "*/") : NULL;
    scanner->to = scanner->from + (close ? (size_t)(close + 2 - text) : strcspn(text, "\n"));
    s5_advance(scanner);
}

/* Whatever was made of such a comment's words, the comment is the mistake. */
static void blame_foreign_comment(Reader *reader, const Scanner *comment) {
    const char *text = s5_lexeme(comment).at;
    int size = *text == '#' ? 1 : 2;
    machine_error_at(reader->machine,
                     span_of(comment->source, comment->from, comment->from + (size_t)size),
                     "comments begin with --, not with %.*s", size, text);
    if (text[0] == '/' && text[1] == '/' && comment->from != reader->statement.offset)
        machine_hint(reader->machine, "to divide, write /, which already rounds down");
    reader->unknown = (Span){0};
}

/* Whether the error would not be there but for an earlier one. */
static bool follows_from_earlier(const Reader *reader) {
    Scanner blamed = s5_scanner(&reader->machine->listing, reader->machine->blamed);
    if (reader->unknown.size)
        return reader->lacks_file;
    Scanner first = s5_scanner(&reader->machine->listing, reader->statement);
    if (first.kind != L_NAME && s5_peek(&first) == L_ASSIGN &&
        names_find(&reader->doubts, s5_lexeme(&first)))
        return true;
    if (names_find(&reader->doubts, s5_lexeme(&blamed)))
        return blamed.kind != L_NAME || !reader->breaks_grammar;
    return blamed.kind == L_NAME && !reader->breaks_grammar &&
           s5_is_guess(reader, s5_lexeme(&blamed));
}

static bool keep_error(Reader *reader, const Scanner *start) {
    Machine *machine = reader->machine;
    if (machine->problem.status != SS_ERROR)
        return false;
    Scanner end = end_of_statement(*start);
    if (end.kind != L_END && machine->blamed.offset >= end.from)
        blame_foreign_comment(reader, &end);
    else if (follows_from_earlier(reader))
        return machine_dismiss(machine);
    return machine_recover(machine);
}

/* An unknown first word is more likely a statement's, unless something is assigned to it. */
static bool is_meant_as_variable(const Scanner *name, const Scanner *start) {
    LexemeKind next = s5_peek(name);
    return name->from != start->from || next == L_ASSIGN || next == L_OPEN_BRACKET ||
           next == L_PLUS || next == L_DIFFERENCE;
}

/* Of a word in running text, only the first is worth reporting. */
static bool is_followed_by_word(const Scanner *name) {
    Scanner next = *name;
    s5_advance(&next);
    return next.kind == L_NAME && !s5_is_word(&next, "and or to");
}

static bool doubt(Reader *reader, Slice word) {
    Name name = {.path = {2, {SYMBOL_VARIABLE, reader->doubts.count}}};
    memcpy(name.name, word.at, MIN(word.size, NAME_SIZE - 1));
    return names_find(&reader->doubts, word) ||
           names_add(&reader->machine->memory, &reader->doubts, name);
}

static bool mend_var(Reader *reader, Scanner name) {
    size_t end = end_of_statement(name).from;
    Slice failed = {0};
    s5_advance(&name);
    do {
        if (name.kind == L_NAME && !s5_guess_local(reader, &name))
            return false;
        if (name.from <= reader->machine->blamed.offset)
            failed = name.kind == L_NAME || name.kind >= L_U ? s5_lexeme(&name) : (Slice){0};
    } while (s5_pass_comma(&name) && name.from < end);
    return !failed.size || doubt(reader, failed);
}

/* A name before "(" is a proc's. Where it is the head's own, its body's names are local. */
static bool guess_names(Reader *reader, Scanner scanner, bool is_head_of_proc) {
    Scanner end = end_of_statement(scanner);
    s5_advance(&scanner);
    if (is_head_of_proc && scanner.kind == L_NAME && !s5_guess_proc(reader, &scanner))
        return false;
    bool has_parameters = is_head_of_proc && reader->form;
    for (; scanner.from < end.from; s5_advance(&scanner)) {
        if (scanner.kind != L_NAME || s5_peek(&scanner) == L_OPEN_PARENTHESIS ||
            s5_form_named(s5_statement_forms, s5_lexeme(&scanner)))
            continue;
        bool is_proc = s5_find_symbol(reader, &scanner, SYMBOL_PROC) != SS_NONE;
        if ((has_parameters && !is_proc && !s5_guess_local(reader, &scanner)) ||
            !s5_guess_variable(reader, &scanner))
            return false;
    }
    return true;
}

/* Its value is one that will pass for a size or a divisor, even with a little taken away. */
static bool guess_constant(Reader *reader, Scanner name) {
    enum { HARMLESS = 100 };
    s5_advance(&name);
    if (!s5_check_new_name(reader, &name))
        return machine_dismiss(reader->machine);
    mpz_set_ui(reader->number, HARMLESS);
    return s5_declare_number(reader, &name);
}

static bool has_own_end(Scanner scanner) {
    while (scanner.kind != L_END && scanner.kind != L_END_SUB)
        s5_advance(&scanner);
    return scanner.kind == L_END_SUB;
}

/* For a statement such as "def f(a)", "whle x", "elif x" or "endif". */
static bool mend_unknown_word(Reader *reader, const Scanner *start) {
    Scanner second = *start;
    s5_advance(&second);
    bool leads_in = s5_next_line_is_deeper(reader, start);
    if (s5_looks_like_end(start) && !leads_in) {
        reader->mismatch.has_extra_end |= !reader->open.count;
        return !reader->open.count || s5_close_failed_block(reader);
    }
    if (s5_is_level_with_head(reader) || second.kind == L_ASSIGN || s5_at_foreign_comment(start))
        return true;
    bool is_word = start->kind == L_NAME && reader->unknown.offset == start->from &&
                   reader->unknown.size && !is_meant_as_variable(start, start);
    /* It may have been meant as "return". */
    reader->tree->routines.items[reader->routine].gives_value |= is_word && !leads_in;
    bool is_proc = second.kind == L_NAME && s5_peek(&second) == L_OPEN_PARENTHESIS && leads_in;
    bool declares = s5_peek(&second) == L_ASSIGN || s5_peek(&second) == L_COMMA;
    bool may_be_head = second.kind == L_NAME && !declares && !reader->is_indented;
    bool opens = leads_in || (is_word && may_be_head && !has_own_end(*start));
    return (!opens || s5_open_failed_block(reader, is_proc, leads_in && (is_word || is_proc))) &&
           (second.kind != L_NAME || guess_names(reader, *start, is_proc));
}

/* `depth` is how many blocks were open before the statement. */
static bool mend(Reader *reader, const Scanner *start, size_t depth) {
    const StatementForm *form = reader->form;
    if (!form)
        return mend_unknown_word(reader, start);
    if (start->kind == L_END_SUB)
        return !depth || s5_close_failed_block(reader);
    reader->tree->routines.items[reader->routine].gives_value |= s5_is_word(start, "return");
    reader->lacks_file |= s5_is_word(start, "use") && !reader->wanted_file.size;
    bool is_proc = s5_is_word(start, "proc");
    if (s5_has_trait(form, OPENS_BLOCK) && reader->open.count == depth) {
        if (!s5_open_failed_block(reader, is_proc, s5_next_line_is_deeper(reader, start)))
            return false;
        if (has_own_end(*start) && !s5_close_failed_block(reader))
            return false;
    }
    if (s5_is_word(start, "var") && !mend_var(reader, *start))
        return false;
    if (s5_is_word(start, "const") && !guess_constant(reader, *start))
        return false;
    return !s5_has_trait(form, DECLARES) || guess_names(reader, *start, is_proc);
}

bool s5_read_or_recover(Reader *reader) {
    if (reader->sets_only)
        return s5_read_statement(reader);
    if (!s5_follow_indentation(reader))
        return false;
    if (s5_at_end(reader))
        return true;
    const Scanner start = reader->scanner;
    size_t depth = reader->open.count;
    /* Each unknown name is guessed and the statement read again, to find what else is wrong. */
    for (;; reader->scanner = start) {
        reader->unknown = (Span){0};
        reader->breaks_grammar = false;
        if (s5_read_statement(reader))
            return true;
        if (!keep_error(reader, &start))
            return false;
        Scanner name = s5_scanner(&reader->machine->listing, reader->unknown);
        if (!reader->unknown.size || !is_meant_as_variable(&name, &start))
            break;
        if (!s5_guess_variable(reader, &name))
            return false;
        if (s5_has_trait(reader->form, DECLARES) || is_followed_by_word(&name) ||
            !s5_is_guess(reader, s5_lexeme(&name)))
            break;
    }
    if (!mend(reader, &start, depth))
        return false;
    reader->scanner = end_of_statement(start);
    if (reader->scanner.kind != L_END)
        skip_foreign_comment(&reader->scanner);
    /* As between two files, there is now no telling what C holds. */
    return s5_add_statement(reader, (Statement){.kind = S_NEW_FILE});
}
