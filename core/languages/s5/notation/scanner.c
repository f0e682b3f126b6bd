#include "languages/s5/notation/scanner.h"

#include "base/expression.h"
#include "languages/s5/syntax/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const char *const s5_keywords[] = {"U",  "C",   "int", "byte", "code", "select", "call",
                                   "if", "sub", "end", "name", "grow", "print"};

/* The signs that are not operators, with the look-alikes that word processors put in their place.
 */
static const struct {
    const char *spelling;
    LexemeKind kind;
} symbols[] = {{"=", L_ASSIGN},
               {"←", L_ASSIGN},
               {"<-", L_ASSIGN},
               {":=", L_ASSIGN},
               {"*^", L_POWER},
               {"*", L_STAR},
               {"∗", L_STAR},
               {"@", L_AT},
               {"∅", L_EMPTY},
               {"⌀", L_EMPTY},
               {",", L_COMMA},
               {"{", L_OPEN_BRACE},
               {"}", L_CLOSE_BRACE},
               {"[", L_OPEN_BRACKET},
               {"]", L_CLOSE_BRACKET},
               {"(", L_OPEN_PARENTHESIS},
               {")", L_CLOSE_PARENTHESIS}};

static LexemeKind kind_of_operator(TermOp op) {
    static const LexemeKind arithmetic[] = {L_PLUS,   L_DIFFERENCE, L_TIMES,
                                            L_DIVIDE, L_REMAINDER,  L_EQUAL};
    if (op <= N_EQUAL)
        return arithmetic[op];
    return is_comparison(op) ? L_COMPARISON : (LexemeKind)(L_UNION + op - N_UNION);
}

static size_t prefix_size(const char *text, const char *prefix) {
    return *text == *prefix && strncmp(text, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
}

size_t s5_comment_mark_size(const char *text) {
    return prefix_size(text, "--") + prefix_size(text, "—") + prefix_size(text, "–");
}

static size_t double_quote_size(const char *text) {
    return prefix_size(text, "\"") + prefix_size(text, "“") + prefix_size(text, "”") +
           prefix_size(text, "„");
}

/* Apostrophes belong only to what looks like an S₅ word, so that a slip in one is seen whole. */
static size_t word_size(const char *text) {
    bool apostrophes = strncasecmp(text, "set", 3) == 0;
    size_t size = 0;
    for (size_t step = 1; step; size += step) {
        step = letter_size(text + size);
        if (!step && apostrophes)
            step = apostrophe_size(text + size);
    }
    return size;
}

static LexemeKind classify(Slice word, Code *code) {
    char copy[16] = {0};
    size_t size;
    if (isdigit((unsigned char)*word.at))
        return L_NUMBER;
    if (word.size >= sizeof copy)
        return L_NAME;
    memcpy(copy, word.at, word.size);
    for (size_t i = 0; i < COUNT_OF(s5_keywords); i++)
        if (strcmp(copy, s5_keywords[i]) == 0)
            return (LexemeKind)(L_U + i);
    *code = s5_word_at(copy, &size);
    if (*code != T_END)
        return L_TOKEN;
    return strcmp(copy, "Ø") == 0 ? L_EMPTY : L_NAME;
}

bool s5_is_name(const char *word) {
    Code code;
    size_t size = 0;
    while (letter_size(word + size))
        size += letter_size(word + size);
    return size && size < NAME_SIZE && !word[size] &&
           classify((Slice){word, size}, &code) == L_NAME;
}

/* Only a straight quote closes a straight one, so that curly ones can be printed. */
static void scan_quoted(Scanner *scanner, size_t (*quote_size)(const char *text)) {
    const char *text = scanner->file->text;
    size_t opening = quote_size(text + scanner->from);
    size_t at = scanner->from + opening;
    for (; at < scanner->file->size && text[at] != '\n'; at++) {
        size_t closing = quote_size(text + at);
        if (closing && (opening > 1 || closing == 1)) {
            scanner->inside = (Slice){text + scanner->from + opening, at - scanner->from - opening};
            scanner->kind = L_QUOTED;
            scanner->to = at + closing;
            return;
        }
        at += text[at] == '\\' && text[at + 1] && text[at + 1] != '\n';
    }
    scanner->kind = L_UNCLOSED;
    scanner->to = at;
}

static void scan_symbol(Scanner *scanner, const char *text) {
    for (size_t i = 0; i < COUNT_OF(symbols) && !prefix_size(text, "=="); i++) {
        if (prefix_size(text, symbols[i].spelling)) {
            scanner->kind = symbols[i].kind;
            scanner->to += strlen(symbols[i].spelling);
            return;
        }
    }
    TermOp op;
    size_t size = operator_size(text, &op);
    if (size) {
        scanner->kind = kind_of_operator(op);
        scanner->to += size;
        return;
    }
    scanner->kind = L_OTHER;
    do
        scanner->to++;
    while ((scanner->file->text[scanner->to] & 0xC0) == 0x80);
}

void s5_advance(Scanner *scanner) {
    const char *text = scanner->file->text + scanner->to;
    while (*text != '\n' && blank_size(text))
        text += blank_size(text);
    scanner->passed = scanner->to;
    scanner->from = scanner->to = (size_t)(text - scanner->file->text);
    /* An en dash may as well be a minus: the reader decides by where it stands. */
    bool comment = s5_comment_mark_size(text) && !prefix_size(text, "–");
    if (scanner->from == scanner->file->size || *text == '\n' || *text == ';' || comment) {
        scanner->kind = L_END;
    } else if (apostrophe_size(text) || double_quote_size(text)) {
        scan_quoted(scanner, apostrophe_size(text) ? apostrophe_size : double_quote_size);
    } else if (letter_size(text)) {
        scanner->to += word_size(text);
        scanner->kind = classify(s5_lexeme(scanner), &scanner->code);
    } else {
        scan_symbol(scanner, text);
    }
}

Scanner s5_scanner(const Listing *listing, Span span) {
    Scanner scanner = {
        .file = &listing->sources.items[span.source], .source = span.source, .to = span.offset};
    s5_advance(&scanner);
    return scanner;
}

void s5_scan_from(Scanner *scanner, size_t at) {
    if (at >= scanner->passed && at <= scanner->from)
        return;
    scanner->to = at;
    s5_advance(scanner);
}

bool s5_accept(Scanner *scanner, LexemeKind kind) {
    if (scanner->kind != kind)
        return false;
    s5_advance(scanner);
    return true;
}

LexemeKind s5_peek(const Scanner *scanner) {
    Scanner ahead = *scanner;
    s5_advance(&ahead);
    return ahead.kind;
}

bool s5_is_word(const Scanner *scanner, const char *words) {
    return scanner->kind == L_NAME && slice_is_among(s5_lexeme(scanner), words);
}

bool s5_at_becomes(const Scanner *scanner) {
    return scanner->kind == L_ASSIGN && *s5_lexeme(scanner).at == ':';
}

bool s5_pass_comma(Scanner *scanner) {
    for (int depth = 0; scanner->kind != L_END; s5_advance(scanner)) {
        if (!depth && s5_accept(scanner, L_COMMA))
            return true;
        depth += scanner->kind == L_OPEN_PARENTHESIS || scanner->kind == L_OPEN_BRACKET;
        depth -= scanner->kind == L_CLOSE_PARENTHESIS || scanner->kind == L_CLOSE_BRACKET;
    }
    return false;
}

static bool scan_index(Scanner *scanner, uint64_t *index) {
    Slice digits = s5_lexeme(scanner);
    char *end = NULL;
    if (scanner->kind == L_NUMBER)
        *index = strtoull(digits.at, &end, 10);
    return end == digits.at + digits.size && *index < BIG_INTEGER && s5_accept(scanner, L_NUMBER);
}

const char *s5_scan_declaration(Scanner *scanner, Name *name) {
    Slice word = s5_lexeme(scanner);
    *name = (Name){.path.depth = 1};
    if (word.size >= NAME_SIZE)
        return "a name of at most 39 bytes";
    memcpy(name->name, word.at, word.size);
    if (scanner->kind >= L_U || scanner->kind == L_TOKEN)
        return "a name that is not one of the language's own words";
    if (!s5_is_name(name->name) || !s5_accept(scanner, L_NAME))
        return "a name";
    s5_accept(scanner, L_ASSIGN);
    name->path.at[0] = scanner->kind == L_U ? ROOT_U : ROOT_C;
    if (!s5_accept(scanner, L_U) && !s5_accept(scanner, L_C))
        return "a slot, such as U[4]";
    if (scanner->kind != L_OPEN_BRACKET)
        return "\"[\", as only a slot can be named";
    while (name->path.depth < NAME_DEPTH && s5_accept(scanner, L_OPEN_BRACKET)) {
        if (!scan_index(scanner, &name->path.at[name->path.depth++]))
            return "the slot's index, in decimal and below 2^63";
        if (!s5_accept(scanner, L_CLOSE_BRACKET))
            return "\"]\"";
    }
    return NULL;
}
