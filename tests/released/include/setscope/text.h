/* Styled text: how the library says anything that a person will read. */
#ifndef SETSCOPE_TEXT_H
#define SETSCOPE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define SS_API extern "C" __attribute__((visibility("default")))
#else
#define SS_API __attribute__((visibility("default")))
#endif
#define SS_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* What a piece of text is. The front end chooses how that looks. */
typedef enum {
    SS_PLAIN,
    SS_FAINT,
    SS_STRONG,
    SS_KEYWORD,
    SS_OPERATOR,
    SS_ADDRESS,
    SS_LITERAL,
    SS_PORT,
    SS_DISPATCH,
    SS_COMMENT,
    SS_GOOD,
    SS_CAUTION,
    SS_BAD,
    SS_FOCUS, /* the part under attention: the element or hop being walked, the live expression */
    SS_STYLE_COUNT
} ss_style;

/*
 * Growing UTF-8 text with a style for each byte. Start from {0}, or {.ascii = true} to have symbols
 * respelled in ASCII as they are added.
 *
 * It is always safe to send to a terminal: control characters and invalid bytes become visible
 * escapes on the way in. If memory runs out the text stops growing, and nothing else fails.
 */
typedef struct {
    char *bytes;
    unsigned char *styles;
    size_t length, capacity;
    size_t column; /* the display width of the last line */
    bool ascii;
} ss_text;

/* Append text in which "\n" starts a new line. */
SS_API void ss_text_add(ss_text *text, ss_style style, const char *string);
SS_API void ss_text_format(ss_text *text, ss_style style, const char *format, ...) SS_PRINTF(3);

/* Appends any bytes at all; line breaks and tabs are escaped too. */
SS_API void ss_text_quote(ss_text *text, ss_style style, const void *bytes, size_t size);

/* Appends spaces until the last line is `column` wide. */
SS_API void ss_text_pad(ss_text *text, size_t column);

/* Appends `prose`, breaking its lines between words so that none passes `width`. */
SS_API void ss_text_wrap(ss_text *text, const ss_text *prose, size_t width);

/* Never NULL. Valid until the text changes. */
SS_API const char *ss_text_string(const ss_text *text);

SS_API void ss_text_clear(ss_text *text);
SS_API void ss_text_free(ss_text *text);

/* A count with thousands separators, for use in a format: ss_grouped(n).digits. */
typedef struct {
    char digits[27];
} ss_count;
SS_API ss_count ss_grouped(uint64_t count);

/* Decodes one character and returns its size in bytes, or 0 if it is not valid UTF-8. */
SS_API size_t ss_utf8_decode(const char *bytes, size_t size, uint32_t *character);

/* Encodes one character and returns its size, from 1 to 4. */
SS_API size_t ss_utf8_encode(uint32_t character, char bytes[4]);

/* How many columns a character takes: 0, 1 or 2, whatever the locale. */
SS_API size_t ss_character_width(uint32_t character);

/* Of `count` words, the one that `typed` is probably a slip for, or NULL. */
SS_API const char *ss_suggest(const char *typed, const char *const *words, size_t count);

#endif
