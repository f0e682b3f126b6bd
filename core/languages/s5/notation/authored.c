/* The author's own statements, as the Source pane shows them. */
#include "languages/s5/notation/writer.h"

#include "languages/s5/notation/reader.h"
#include "languages/s5/syntax/gloss.h"

static ss_style style_of(LexemeKind kind, LexemeKind before) {
    bool is_literal = kind == L_NUMBER || kind == L_QUOTED || kind == L_EMPTY;
    if (is_literal && before != L_AT && before != L_POWER)
        return SS_LITERAL;
    /* A descriptor, or a count of hops, has the colour of its sign. */
    if (is_literal)
        kind = before;
    if ((kind >= L_UNION && kind <= L_DIFFERENCE) || (kind >= L_PLUS && kind <= L_COMPARISON))
        return SS_OPERATOR;
    if (kind == L_STAR || kind == L_POWER)
        return SS_DISPATCH;
    if (kind == L_AT || (kind >= L_INT && kind <= L_CODE))
        return SS_PORT;
    if (kind >= L_SELECT)
        return SS_KEYWORD;
    return kind == L_ASSIGN || kind == L_COMMA || kind == L_OPEN_PARENTHESIS ||
                   kind == L_CLOSE_PARENTHESIS
               ? SS_PLAIN
               : SS_ADDRESS;
}

/* None of these words is reserved, so a declared name keeps its colour. */
static ss_style structured_style(const Listing *listing, const Scanner *scanner,
                                 LexemeKind before) {
    bool follows_operand = before == L_NAME || before == L_NUMBER || before == L_CLOSE_BRACKET ||
                           before == L_CLOSE_PARENTHESIS;
    bool is_word = before == L_END && s5_form_named(s5_statement_forms, s5_lexeme(scanner));
    is_word |= follows_operand && s5_is_word(scanner, "from to");
    is_word |= s5_is_word(scanner, "and or not eof");
    if (is_word && !names_find(&listing->names, s5_lexeme(scanner)))
        return SS_KEYWORD;
    return scanner->kind == L_STAR && follows_operand ? SS_OPERATOR
                                                      : style_of(scanner->kind, before);
}

static void describe_statement(const Listing *listing, size_t instruction, size_t width,
                               ss_text *text) {
    Span span = listing_location(listing, instruction)->span;
    size_t start = text->column;
    LexemeKind before = L_END;
    for (Scanner scanner = s5_scanner(listing, span);
         scanner.kind != L_END && scanner.from < span.offset + span.size; s5_advance(&scanner)) {
        size_t used = text->column - start;
        if (used > width) {
            ss_text_add(text, SS_FAINT, "…");
            return;
        }
        ss_text_add(text, SS_PLAIN, scanner.from > scanner.passed ? " " : "");
        bool is_structured = listing_origin(listing, instruction) == FROM_COMPILER;
        text_excerpt(text,
                     is_structured ? structured_style(listing, &scanner, before)
                                   : style_of(scanner.kind, before),
                     s5_lexeme(&scanner), MAX(width - used, 8));
        before = scanner.kind;
    }
}

bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text) {
    const Listing *listing = &machine->listing;
    if (listing_origin(listing, instruction) == AS_WRITTEN)
        return false;
    if (!listing_continues(listing, instruction) && listing_in_runtime(listing, instruction)) {
        ss_text_add(text, SS_FAINT, "the compiler's setup");
        return true;
    }
    if (!listing_continues(listing, instruction)) {
        describe_statement(listing, instruction, width, text);
        return true;
    }
    size_t start = text->length;
    ss_text_add(text, SS_FAINT, "│ ");
    s5_gloss(program, listing, &program->instructions.items[instruction], width, text);
    text_restyle(text, start, SS_FAINT);
    return true;
}
