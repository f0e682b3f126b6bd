/* The notation's words and symbols, in all their spellings. */
#ifndef S5_NOTATION_SCANNER_H
#define S5_NOTATION_SCANNER_H

#include "languages/s5/syntax/program.h"

typedef enum {
    L_END, /* of a statement: a line break, ";", a comment or the end of the text */
    L_NAME,
    L_TOKEN, /* one of S₅'s own words */
    L_NUMBER,
    L_QUOTED,
    L_UNCLOSED, /* a quote that its line does not close */
    L_OTHER,

    L_ASSIGN,
    L_UNION, /* these three in the order of Op */
    L_INTERSECTION,
    L_DIFFERENCE,
    L_STAR,
    L_POWER,
    L_AT,
    L_EMPTY,
    L_COMMA,
    L_OPEN_BRACE,
    L_CLOSE_BRACE,
    L_OPEN_BRACKET,
    L_CLOSE_BRACKET,
    L_PLUS, /* from here to L_COMPARISON, the operators that are only for numbers */
    L_TIMES,
    L_DIVIDE,
    L_REMAINDER,
    L_EQUAL,
    L_COMPARISON, /* any other */
    L_OPEN_PARENTHESIS,
    L_CLOSE_PARENTHESIS,
    L_U,
    L_C,
    L_INT, /* these three in the order of Base */
    L_BYTE,
    L_CODE,
    L_SELECT,
    L_CALL,
    L_IF,
    L_SUB,
    L_END_SUB,
    L_DECLARE,
    L_GROW,
    L_PRINT,
    LEXEME_KINDS
} LexemeKind;

extern const char *const s5_keywords[LEXEME_KINDS - L_U];

typedef struct {
    const Source *file;
    size_t source;
    LexemeKind kind; /* of the next lexeme, which is the bytes [from, to) */
    size_t from, to;
    size_t passed; /* where the one before it ends */
    Code code;     /* of an L_TOKEN */
    Slice inside;  /* of an L_QUOTED, with its escapes as written */
} Scanner;

/* From where the span begins. */
Scanner s5_scanner(const Listing *listing, Span span);
void s5_advance(Scanner *scanner);
/* Goes on from this offset, where something else has read up to. */
void s5_scan_from(Scanner *scanner, size_t at);
bool s5_accept(Scanner *scanner, LexemeKind kind);
/* The kind of the lexeme after the next. */
LexemeKind s5_peek(const Scanner *scanner);
/* Whether one of these names is next. They have spaces between. */
bool s5_is_word(const Scanner *scanner, const char *words);
/* Whether ":=" is next, and not another spelling of L_ASSIGN. */
bool s5_at_becomes(const Scanner *scanner);

static inline Slice s5_lexeme(const Scanner *scanner) {
    return (Slice){scanner->file->text + scanner->from, scanner->to - scanner->from};
}

static inline Span s5_lexeme_span(const Scanner *scanner) {
    return span_of(scanner->source, scanner->from, scanner->to);
}

/* The size of the comment mark at `text`, or 0. Web pages turn "--" into a long dash. */
size_t s5_comment_mark_size(const char *text);

/* Whether the notation would read this as a name. */
bool s5_is_name(const char *word);

/* Moves past the next comma that is in no bracket. False if the statement ends first. */
bool s5_pass_comma(Scanner *scanner);

/* Reads "counter = U[4]" or "step = U[12][2]". Returns NULL, or what was expected where the scanner
 * stopped. */
const char *s5_scan_declaration(Scanner *scanner, Name *name);

#endif
