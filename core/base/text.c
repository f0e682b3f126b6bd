#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    uint32_t symbol;
    const char *ascii;
} respellings[] = {
    {U'∅', "{}"}, {U'∪', "|"},   {U'∩', "&"},  {U'∖', "-"},      {U'←', "="},     {U'→', "->"},
    {U'×', "x"},  {U'…', "..."}, {U'‥', ".."}, {U'₅', "5"},      {U'≠', "!="},    {U'≈', "~"},
    {U'≤', "<="}, {U'≥', ">="},  {U'∈', "in"}, {U'∉', "not in"}, {U'−', "-"},     {U'·', "."},
    {U'«', "<<"}, {U'»', ">>"},  {U'²', "^2"}, {U'³', "^3"},     {U'‘', "'"},     {U'’', "'"},
    {U'“', "\""}, {U'”', "\""},  {U'–', "-"},  {U'—', "--"},     {U'↻', "loop "}, {U'▶', ">"},
    {U'▷', "^"},  {U'▸', ">"},   {U'▾', "v"},  {U'●', "*"},      {U'◆', "?"},     {U'✓', "+"},
    {U'✗', "x"},  {U'─', "-"},   {U'━', "="},  {U'│', "|"},      {U'┌', "+"},     {U'┐', "+"},
    {U'└', "+"},  {U'┘', "+"},   {U'├', "+"},  {U'┤', "+"},      {U'┬', "+"},     {U'┴', "+"},
    {U'┼', "+"},  {U'↑', "^"},   {U'↓', "v"},  {U'⋮', ":"},      {U'÷', "/"},     {U'◀', "<"},
    {0xA0, " "},  {U'○', "o"},   {U'▲', "^"},
};

static bool grow(ss_text *text, size_t extra) {
    size_t capacity = (text->length + extra) * 2 + 64;
    char *bytes = realloc(text->bytes, capacity);
    if (!bytes)
        return false;
    bytes[text->length] = '\0';
    text->bytes = bytes;
    unsigned char *styles = realloc(text->styles, capacity);
    if (!styles)
        return false;
    text->styles = styles;
    text->capacity = capacity;
    return true;
}

static inline bool reserve(ss_text *text, size_t extra) {
    return extra < text->capacity - text->length || grow(text, extra);
}

/* The column advances even without memory, so that loops which fill a width still end. */
static void put(ss_text *text, ss_style style, const char *bytes, size_t size, size_t width) {
    text->column = bytes[0] == '\n' ? 0 : text->column + width;
    if (!reserve(text, size))
        return;
    memcpy(text->bytes + text->length, bytes, size);
    memset(text->styles + text->length, (int)style, size);
    text->length += size;
    text->bytes[text->length] = '\0';
}

static void put_ascii(ss_text *text, ss_style style, const char *string) {
    put(text, style, string, strlen(string), strlen(string));
}

/* Controls, and the invisible characters that reorder or break a line. */
static bool unsafe(uint32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x61C || c == 0x200E || c == 0x200F ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF;
}

static void put_escape(ss_text *text, ss_style style, uint32_t c, bool is_byte) {
    static const char named[] = {['\t'] = 't', ['\n'] = 'n', ['\r'] = 'r'};
    char escape[16];
    if (c < sizeof named && named[c])
        snprintf(escape, sizeof escape, "\\%c", named[c]);
    else
        snprintf(escape, sizeof escape, is_byte ? "\\x%02x" : "\\u%04x", (unsigned)c);
    put_ascii(text, style, escape);
}

static const char *respelling(uint32_t c) {
    for (size_t i = 0; i < COUNT_OF(respellings); i++)
        if (respellings[i].symbol == c)
            return respellings[i].ascii;
    return NULL;
}

/* Adds the character that starts `bytes`, and returns its size. */
static size_t put_character(ss_text *text, ss_style style, const char *bytes, size_t available) {
    uint32_t c;
    size_t size = ss_utf8_decode(bytes, available, &c);
    if (!size) {
        put_escape(text, style, (unsigned char)bytes[0], true);
        return 1;
    }
    bool foreign = text->ascii && size > 1;
    const char *ascii = foreign ? respelling(c) : NULL;
    if (ascii)
        put_ascii(text, style, ascii);
    else if (foreign || unsafe(c))
        put_escape(text, style, c, size == 1);
    else
        put(text, style, bytes, size, ss_character_width(c));
    return size;
}

/* Arrows and mathematical signs, lines and shapes: each is one column wide. */
static bool is_sign(const unsigned char *at) {
    unsigned rest = (unsigned)at[1] << 8 | at[2];
    return at[0] == 0xE2 && (at[2] & 0xC0) == 0x80 &&
           ((rest >= 0x8680 && rest < 0x8C80) || (rest >= 0x9480 && rest < 0x97BD));
}

/* Adds the characters from here on that need no care, all at once, and returns their size. */
static inline size_t put_plain(ss_text *text, ss_style style, const char *bytes, size_t available) {
    enum { AT_ONCE = 256 };
    const unsigned char *at = (const unsigned char *)bytes;
    available = MIN(available, AT_ONCE);
    if (!reserve(text, available))
        return 0;
    char *restrict copy = text->bytes + text->length;
    unsigned char *restrict styles = text->styles + text->length;
    size_t size = 0, signs = 0;
    for (bool has_signs = !text->ascii; size < available;) {
        if (at[size] - (unsigned)' ' < 0x7F - ' ') {
            copy[size] = bytes[size];
            styles[size++] = (unsigned char)style;
        } else if (has_signs && available - size >= 3 && is_sign(at + size)) {
            memcpy(copy + size, at + size, 3);
            memset(styles + size, (int)style, 3);
            size += 3;
            signs++;
        } else {
            break;
        }
    }
    copy[size] = '\0';
    text->length += size;
    text->column += size - 2 * signs;
    return size;
}

static inline size_t put_some(ss_text *text, ss_style style, const char *bytes, size_t available) {
    size_t size = put_plain(text, style, bytes, available);
    return size ? size : put_character(text, style, bytes, available);
}

void ss_text_quote(ss_text *text, ss_style style, const void *bytes, size_t size) {
    for (size_t at = 0; at < size;)
        at += put_some(text, style, (const char *)bytes + at, size - at);
}

static void add_bytes(ss_text *text, ss_style style, const char *bytes, size_t size) {
    for (size_t at = 0; at < size;) {
        if (bytes[at] == '\n')
            put(text, style, &bytes[at++], 1, 0);
        else
            at += put_some(text, style, bytes + at, size - at);
    }
}

void text_add_trusted(ss_text *text, ss_style style, Slice bytes, size_t width) {
    if (bytes.size)
        put(text, style, bytes.at, bytes.size, width);
}

void text_add_byte(ss_text *text, ss_style style, uint32_t byte) {
    ss_text_add(text, style, "'");
    ss_text_quote(text, style, &(char){(char)byte}, 1);
    ss_text_add(text, style, "'");
}

void text_add_number(ss_text *text, ss_style style, uint64_t number) {
    char room[WORD_DIGITS];
    Slice digits = spell_decimal(number, room);
    put(text, style, digits.at, digits.size, digits.size);
}

void ss_text_add(ss_text *text, ss_style style, const char *string) {
    add_bytes(text, style, string, strlen(string));
}

__attribute__((format(printf, 3, 0))) static void
add_formatted(ss_text *text, ss_style style, const char *format, va_list arguments) {
    char nearby[512];
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(nearby, sizeof nearby, format, arguments);
    char *larger = size >= sizeof nearby ? malloc(size + 1) : NULL;
    if (larger)
        vsnprintf(larger, size + 1, format, again);
    va_end(again);
    ss_text_add(text, style, larger ? larger : nearby);
    free(larger);
}

void ss_text_format(ss_text *text, ss_style style, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, style, format, arguments);
    va_end(arguments);
}

void text_end_paragraph(ss_text *text, ss_text *prose, size_t width) {
    ss_text_wrap(text, prose, width);
    ss_text_add(text, SS_PLAIN, "\n");
    ss_text_free(prose);
}

void text_paragraph(ss_text *text, ss_style style, size_t width, const char *format, ...) {
    ss_text prose = text_like(text);
    va_list arguments;
    va_start(arguments, format);
    add_formatted(&prose, style, format, arguments);
    va_end(arguments);
    text_end_paragraph(text, &prose, width);
}

void ss_text_pad(ss_text *text, size_t column) {
    while (text->column < column)
        put_ascii(text, SS_PLAIN, " ");
}

void text_repeat(ss_text *text, ss_style style, const char *string, size_t times) {
    while (times--)
        ss_text_add(text, style, string);
}

static void append_range(ss_text *text, const ss_text *piece, size_t from, size_t to) {
    while (from < to) {
        size_t end = from;
        while (end < to && piece->styles[end] == piece->styles[from])
            end++;
        add_bytes(text, piece->styles[from], piece->bytes + from, end - from);
        from = end;
    }
}

void text_append(ss_text *text, const ss_text *piece) {
    append_range(text, piece, 0, piece->length);
}

static size_t range_width(const ss_text *text, size_t from, size_t to) {
    size_t width = 0;
    while (from < to) {
        uint32_t c = '?';
        size_t size = ss_utf8_decode(text->bytes + from, to - from, &c);
        from += size ? size : 1;
        width += ss_character_width(c);
    }
    return width;
}

void ss_text_wrap(ss_text *text, const ss_text *prose, size_t width) {
    for (size_t at = 0; at < prose->length;) {
        size_t word = at + strspn(prose->bytes + at, " ");
        size_t end = word + strcspn(prose->bytes + word, " \n");
        if (text->column && end > word && text->column + range_width(prose, at, end) > width) {
            ss_text_add(text, SS_PLAIN, "\n");
            at = word;
        }
        end += prose->bytes[end] == '\n';
        append_range(text, prose, at, end);
        at = end;
    }
}

void text_excerpt(ss_text *text, ss_style style, Slice bytes, size_t width) {
    size_t start = text->column;
    size_t fits = text->length;
    size_t ellipsis = text->ascii ? 3 : 1;
    for (size_t at = 0; at < bytes.size;) {
        const char *next = bytes.at[at] == '\t' ? " " : bytes.at + at;
        at += put_character(text, style, next, bytes.size - at);
        if (text->column - start + ellipsis <= width)
            fits = text->length;
        if (text->column - start > width) {
            text_truncate(text, fits);
            ss_text_add(text, SS_FAINT, "…");
            return;
        }
    }
}

void text_restyle(ss_text *text, size_t from, ss_style style) {
    if (from < text->length)
        memset(text->styles + from, (int)style, text->length - from);
}

void text_truncate(ss_text *text, size_t length) {
    if (length >= text->length)
        return;
    text->bytes[length] = '\0';
    text->length = length;
    size_t line = length;
    while (line && text->bytes[line - 1] != '\n')
        line--;
    text->column = range_width(text, line, length);
}

const char *ss_text_string(const ss_text *text) {
    return text->bytes ? text->bytes : "";
}

void ss_text_clear(ss_text *text) {
    if (text->bytes)
        text->bytes[0] = '\0';
    text->length = text->column = 0;
}

void ss_text_free(ss_text *text) {
    free(text->bytes);
    free(text->styles);
    *text = text_like(text);
}

Quoted quoted(Slice bytes) {
    Quoted result;
    ss_text text = {0};
    text_excerpt(&text, SS_PLAIN, bytes, 40);
    snprintf(result.string, sizeof result.string, "%s", ss_text_string(&text));
    ss_text_free(&text);
    return result;
}

ss_count ss_grouped(uint64_t count) {
    char plain[21];
    int size = snprintf(plain, sizeof plain, "%llu", (unsigned long long)count);
    ss_count grouped = {{0}};
    for (int from = 0, to = 0; from < size; from++) {
        if (from && (size - from) % 3 == 0)
            grouped.digits[to++] = ',';
        grouped.digits[to++] = plain[from];
    }
    return grouped;
}
