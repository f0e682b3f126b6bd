#include "languages/s5/notation/authored.h"

#include "languages/s5/notation/scanner.h"
#include "languages/s5/syntax/gloss.h"

#include <string.h>

static Scanner scan_statement(const Listing *listing, size_t instruction) {
    Span span = listing->entries.items[instruction].span;
    return s5_scanner(listing, span.source, span.offset);
}

bool s5_is_authored(const Listing *listing, size_t instruction) {
    size_t source = listing->entries.items[instruction].span.source;
    return source < listing->files && strcmp(listing->sources.items[source].dialect, "s5a") == 0 &&
           (s5_continues_statement(listing, instruction) ||
            scan_statement(listing, instruction).kind != L_TOKEN);
}

bool s5_continues_statement(const Listing *listing, size_t instruction) {
    if (!instruction || instruction >= listing->entries.count)
        return false;
    Span span = listing->entries.items[instruction].span;
    Span before = listing->entries.items[instruction - 1].span;
    return span.source == before.source && span.offset == before.offset &&
           listing->sources.items[span.source].kind != SOURCE_BINARY;
}

static ss_style style_of(LexemeKind kind, LexemeKind before) {
    if (kind == L_NUMBER || kind == L_QUOTED || kind == L_EMPTY)
        return before == L_AT ? SS_PORT : before == L_POWER ? SS_DISPATCH : SS_LITERAL;
    if (kind >= L_UNION && kind <= L_DIFFERENCE)
        return SS_OPERATOR;
    if (kind == L_STAR || kind == L_POWER)
        return SS_DISPATCH;
    if (kind == L_AT || (kind >= L_INT && kind <= L_CODE))
        return SS_PORT;
    if (kind >= L_SELECT)
        return SS_KEYWORD;
    return kind == L_ASSIGN || kind == L_COMMA ? SS_PLAIN : SS_ADDRESS;
}

static void describe_statement(const Listing *listing, size_t instruction, size_t width,
                               ss_text *text) {
    Span span = listing->entries.items[instruction].span;
    size_t start = text->column;
    LexemeKind before = L_END;
    for (Scanner scanner = scan_statement(listing, instruction);
         scanner.kind != L_END && scanner.from < span.offset + span.size; s5_advance(&scanner)) {
        size_t used = text->column - start;
        if (used > width) {
            ss_text_add(text, SS_FAINT, "…");
            return;
        }
        ss_text_add(text, SS_PLAIN, scanner.from > scanner.passed ? " " : "");
        text_excerpt(text, style_of(scanner.kind, before), s5_lexeme(&scanner),
                     MAX(width - used, 8));
        before = scanner.kind;
    }
}

bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text) {
    const Listing *listing = &machine->listing;
    if (!s5_is_authored(listing, instruction))
        return false;
    if (!s5_continues_statement(listing, instruction)) {
        describe_statement(listing, instruction, width, text);
        return true;
    }
    size_t start = text->length;
    ss_text_add(text, SS_FAINT, "│ ");
    s5_gloss(program, listing, &program->instructions.items[instruction], width, text);
    text_restyle(text, start, SS_FAINT);
    return true;
}
