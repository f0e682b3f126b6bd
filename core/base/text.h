/* Text helpers for the library's own use, beside the public ones. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/memory.h"
#include <setscope/text.h>

#include <stdarg.h>
#include <stdio.h>

/* In a function whose last named parameter is `format`: writes what that says into the buffer. */
#define FORMAT_INTO(buffer, size, format)           \
    do {                                            \
        va_list arguments;                          \
        va_start(arguments, format);                \
        vsnprintf(buffer, size, format, arguments); \
        va_end(arguments);                          \
    } while (0)

/* An empty text that spells symbols as `like` does: for measuring a piece before placing it. */
static inline ss_text text_like(const ss_text *like) {
    return (ss_text){.ascii = like->ascii};
}

/* The columns from the end of the text to this one. */
static inline size_t room_until(const ss_text *text, size_t column) {
    return column > text->column ? column - text->column : 0;
}

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

enum { WORD_DIGITS = 20 };

/* Spells the number at the end of `digits`. It is much quicker than snprintf. */
static inline Slice spell_decimal(uint64_t number, char digits[WORD_DIGITS]) {
    size_t at = WORD_DIGITS;
    do
        digits[--at] = (char)('0' + number % 10);
    while (number /= 10);
    return (Slice){digits + at, WORD_DIGITS - at};
}

/* Appends `piece`, styles and all. */
void text_append(ss_text *text, const ss_text *piece);
void text_repeat(ss_text *text, ss_style style, const char *string, size_t times);
void text_add_number(ss_text *text, ss_style style, uint64_t number);
void text_add_byte(ss_text *text, ss_style style, uint32_t byte); /* in single quotes */

/* Appends part of a line, of this width, that needs no escaping or respelling. */
void text_add_trusted(ss_text *text, ss_style style, Slice bytes, size_t width);

/* Appends foreign bytes on one line, cut with "…" if they pass `width`. Tabs become spaces. */
void text_excerpt(ss_text *text, ss_style style, Slice bytes, size_t width);

/* Gives a new style to everything added since the text had this length. */
void text_restyle(ss_text *text, size_t from, ss_style style);

/* Takes back everything added since the text had this length. */
void text_truncate(ss_text *text, size_t length);

/* Appends a sentence broken to fit `width`, and ends the line. */
void text_paragraph(ss_text *text, ss_style style, size_t width, const char *format, ...)
    SS_PRINTF(4);

/* The same for a text that has been put together in pieces, which is then freed. */
void text_end_paragraph(ss_text *text, ss_text *prose, size_t width);

/* Foreign bytes, escaped and cut short, for use in a format: quoted(word).string. */
typedef struct {
    char string[256];
} Quoted;
Quoted quoted(Slice bytes);

#endif
