/*
 * Finding which block lacks its "end", or which "end" is one too many. Indentation is followed in
 * every reading, but is believed only once an earlier reading has found that kind of mismatch.
 */
#include "languages/s5/notation/reader.h"

/* The width of the blanks before the lexeme; SS_NONE unless it begins its line. */
static size_t indent_of(const Scanner *scanner) {
    enum { TAB = 4 };
    const char *text = scanner->file->text;
    size_t at = scanner->from, width = 0;
    for (; at && (text[at - 1] == ' ' || text[at - 1] == '\t'); at--)
        width += text[at - 1] == '\t' ? TAB : 1;
    return !at || text[at - 1] == '\n' ? width : SS_NONE;
}

/* Moves to the next line that holds a statement. False if there is none. */
static bool to_next_line(Scanner *scanner) {
    do {
        const char *text = scanner->file->text;
        const char *end = memchr(text + scanner->from, '\n', scanner->file->size - scanner->from);
        if (!end)
            return false;
        scanner->to = (size_t)(end - text) + 1;
        s5_advance(scanner);
    } while (scanner->kind == L_END || s5_at_foreign_comment(scanner));
    return true;
}

bool s5_next_line_is_deeper(const Reader *reader, const Scanner *statement) {
    Scanner next = *statement;
    return to_next_line(&next) && indent_of(&next) != SS_NONE && indent_of(&next) > reader->indent;
}

bool s5_looks_like_end(const Scanner *scanner) {
    return scanner->kind == L_END_SUB || scanner->kind == L_CLOSE_BRACE ||
           (s5_is_word(scanner, FOREIGN_ENDS) && s5_peek(scanner) == L_END);
}

static bool is_indented(const OpenBlock *block) {
    return block->inner_indent != SS_NONE && block->inner_indent > block->indent;
}

bool s5_is_level_with_head(const Reader *reader) {
    return reader->open.count && is_indented(&LIST_LAST(reader->open)) &&
           LIST_LAST(reader->open).indent == reader->indent;
}

/* Whether the block has an "end" further down after all, so that this line is only out of line. */
static bool has_later_end(Scanner scanner, const OpenBlock *block) {
    do {
        size_t indent = indent_of(&scanner);
        if (indent > block->indent)
            continue;
        if (s5_looks_like_end(&scanner))
            return indent == block->indent;
        /* A word that is unknown may be a head too, if the line after it is deeper. */
        Scanner next = scanner;
        bool is_clause = s5_is_word(&scanner, "else " FOREIGN_CLAUSES);
        if (s5_has_trait(s5_form_named(s5_statement_forms, s5_lexeme(&scanner)), OPENS_BLOCK) ||
            (!is_clause && to_next_line(&next) && indent_of(&next) > indent))
            return false;
    } while (to_next_line(&scanner));
    return false;
}

/* Whether the line that is next lies outside the innermost block. */
static bool has_left(Reader *reader) {
    const Scanner *scanner = &reader->scanner;
    OpenBlock *block = &LIST_LAST(reader->open);
    if (reader->indent > block->indent)
        return false;
    if (s5_looks_like_end(scanner) || s5_is_word(scanner, "else"))
        return reader->indent < block->indent;
    bool has_body = reader->tree->statements.count > block->head + 1;
    if (scanner->kind == L_SUB || s5_is_word(scanner, "proc"))
        return is_indented(block) || (reader->foreseen.lacks_end && has_body);
    if (!is_indented(block))
        return block->needs_no_end || reader->indent < block->indent;
    block->has_end = block->has_end || has_later_end(*scanner, block);
    return !block->has_end;
}

static bool is_extra_end(const Reader *reader) {
    const OpenBlock *block = &LIST_LAST(reader->open);
    return reader->scanner.kind == L_END_SUB && s5_peek(&reader->scanner) == L_END &&
           is_indented(block) && reader->indent >= block->inner_indent;
}

bool s5_follow_indentation(Reader *reader) {
    Scanner *scanner = &reader->scanner;
    Mismatch foreseen = reader->foreseen;
    if (indent_of(scanner) == SS_NONE || s5_at_foreign_comment(scanner))
        return true;
    reader->indent = indent_of(scanner);
    reader->is_indented |= reader->indent > 0;
    if (reader->open.count && LIST_LAST(reader->open).inner_indent == SS_NONE)
        LIST_LAST(reader->open).inner_indent = reader->indent;
    while ((foreseen.lacks_end || foreseen.has_misplaced) && reader->open.count && has_left(reader))
        if (!s5_abandon_block(reader, scanner))
            return false;
    if (!(foreseen.has_extra_end || foreseen.has_misplaced) || !reader->open.count ||
        !is_extra_end(reader))
        return true;
    reader->statement = s5_lexeme_span(scanner);
    s5_refuse_end(reader);
    s5_advance(scanner);
    return machine_recover(reader->machine);
}
