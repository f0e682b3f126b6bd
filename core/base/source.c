#include "base/source.h"

#include "base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool starts_with(Slice bytes, const char *prefix, size_t size) {
    return bytes.size >= size && memcmp(bytes.at, prefix, size) == 0;
}

/* UTF-16 or UTF-32, by the bytes in one of its units. A `unit` of 0 is neither. */
typedef struct {
    size_t unit;
    bool is_big_endian;
} Wide;

/* Without a mark, UTF-16 gives itself away by a zero in the same half of most characters. */
static Wide wide_encoding(Slice bytes) {
    if (starts_with(bytes, "\xFF\xFE\0\0", 4) || starts_with(bytes, "\0\0\xFE\xFF", 4))
        return (Wide){4, !bytes.at[0]};
    if (starts_with(bytes, "\xFF\xFE", 2) || starts_with(bytes, "\xFE\xFF", 2))
        return (Wide){2, bytes.at[0] == '\xFE'};
    size_t sample = MIN(bytes.size, 4096);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += !bytes.at[i];
    for (size_t half = 0; half < 2 && bytes.size % 2 == 0; half++)
        if (zeros[half] * 4 > sample && zeros[!half] * 8 < zeros[half])
            return (Wide){2, !half};
    return (Wide){0};
}

/* Gives what is no character if the bytes run out. */
static uint32_t take_unit(Slice *bytes, Wide wide) {
    if (bytes->size < wide.unit)
        return UINT32_MAX;
    uint32_t unit = 0;
    for (size_t i = 0; i < wide.unit; i++)
        unit = unit << 8 | (unsigned char)bytes->at[wide.is_big_endian ? i : wide.unit - 1 - i];
    *bytes = (Slice){bytes->at + wide.unit, bytes->size - wide.unit};
    return unit;
}

static bool add_character(Memory *memory, Buffer *text, uint32_t character) {
    char utf8[4];
    return buffer_add(memory, text, utf8, ss_utf8_encode(character, utf8));
}

static bool decode_wide(Memory *memory, Slice bytes, Wide wide, Buffer *text, const char **fault) {
    /* UTF-16 gives ten bits of a large character in a unit from HIGH on, and ten in one from LOW.
     */
    enum { HIGH = 0xD800, LOW = 0xDC00, HALF = 1 << 10 };
    while (bytes.size) {
        uint32_t c = take_unit(&bytes, wide);
        if (wide.unit == 2 && c - HIGH < HALF) {
            uint32_t low = take_unit(&bytes, wide) - LOW;
            c = low < HALF ? 0x10000 + (c - HIGH) * HALF + low : UINT32_MAX;
        }
        if (c > 0x10FFFF || c - HIGH < 2 * HALF) {
            *fault = "the file starts as UTF-16 or UTF-32 text, but is damaged or cut short";
            return false;
        }
        if (!add_character(memory, text, c))
            return false;
    }
    return true;
}

/* Windows-1252 differs from Latin-1 only in 0x80 to 0x9F. */
static uint32_t stray_character(unsigned char byte, SourceKind kind) {
    static const uint_least32_t windows[] = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    return kind == SOURCE_TEXT && byte < 0xA0 ? windows[byte - 0x80] : byte;
}

static size_t valid_prefix(Slice bytes) {
    size_t at = 0;
    while (at < bytes.size) {
        uint32_t character;
        size_t size =
            bytes.at[at] & 0x80 ? ss_utf8_decode(bytes.at + at, bytes.size - at, &character) : 1;
        if (!size)
            break;
        at += size;
    }
    return at;
}

static bool decode_narrow(Memory *memory, Slice bytes, SourceKind kind, Buffer *text) {
    for (;;) {
        size_t valid = valid_prefix(bytes);
        if (!LIST_RESERVE(memory, *text, valid + 1) || !buffer_add(memory, text, bytes.at, valid))
            return false;
        if (valid == bytes.size)
            return true;
        if (!add_character(memory, text, stray_character((unsigned char)bytes.at[valid], kind)))
            return false;
        bytes = (Slice){bytes.at + valid + 1, bytes.size - valid - 1};
    }
}

static void unify_line_ends(Source *source) {
    char *text = source->text;
    if (!memchr(text, '\r', source->size))
        return;
    bool lone_returns_end_lines = source->kind == SOURCE_TEXT && !memchr(text, '\n', source->size);
    size_t size = 0;
    for (size_t i = 0; i < source->size; i++) {
        if (text[i] == '\r' && lone_returns_end_lines)
            text[size++] = '\n';
        else if (text[i] != '\r' || text[i + 1] != '\n')
            text[size++] = text[i];
    }
    text[size] = '\0';
    source->size = size;
}

static void drop_mark_and_shebang(Source *source) {
    if (strncmp(source->text, "\xEF\xBB\xBF", 3) == 0) {
        source->size -= 3;
        memmove(source->text, source->text + 3, source->size + 1);
    }
    /* "#!/" alone is also code in 15 and 35, so a path must follow. */
    const char *text = source->text;
    if (strncmp(text, "#!/", 3) == 0 &&
        (source->kind == SOURCE_TEXT || ((text[3] | 0x20) >= 'a' && (text[3] | 0x20) <= 'z'))) {
        size_t line = strcspn(text, "\r\n");
        source->start = MIN(line + 1, source->size);
    }
}

bool source_decode(Memory *memory, Source *source, const ss_file *file, const char **fault) {
    Slice bytes = {file->bytes, file->size};
    Buffer text = {0};
    Wide wide = wide_encoding(bytes);
    bool decoded;
    if (source->kind == SOURCE_BINARY)
        decoded = buffer_add(memory, &text, bytes.at, bytes.size);
    else if (wide.unit)
        decoded = decode_wide(memory, bytes, wide, &text, fault);
    else
        decoded = decode_narrow(memory, bytes, source->kind, &text);
    decoded = decoded && buffer_add(memory, &text, "", 1);
    source->text = text.items;
    source->name = memory_string(memory, file->name, strlen(file->name));
    if (!decoded || !source->name)
        return false;
    source->size = text.count - 1;
    if (source->kind != SOURCE_BINARY) {
        if (!wide.unit && source->size != bytes.size)
            source->assumed = source->kind == SOURCE_TEXT ? "Windows-1252" : "Latin-1";
        source->recoded =
            wide.unit || source->size != bytes.size || starts_with(bytes, "\xEF\xBB\xBF", 3);
        unify_line_ends(source);
        drop_mark_and_shebang(source);
    }
    return true;
}

void source_free(Memory *memory, Source *source) {
    memory_free(memory, source->name);
    memory_free(memory, source->text);
}

const char *ss_decode_text(const void *bytes, size_t size,
                           void (*write)(void *user, const void *text, size_t size), void *user) {
    Memory memory = {.limit = SIZE_MAX};
    Source source = {.kind = SOURCE_TEXT};
    const char *fault = NO_MEMORY_LEFT;
    bool decoded = source_decode(&memory, &source, &(ss_file){"", bytes, size, NULL}, &fault);
    if (decoded)
        write(user, source.text, source.size);
    source_free(&memory, &source);
    return decoded ? NULL : fault;
}

bool has_extension(const char *name, const char *extension) {
    const char *dot = strrchr(name, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static uint32_t character_at(const char *text, size_t available, size_t *size) {
    uint32_t character = 0;
    *size = ss_utf8_decode(text, available, &character);
    return character;
}

/* What Python splits words at, and the invisible marks that pasting and joining files leave. */
static bool is_blank(uint32_t c) {
    return (c >= '\t' && c <= '\r') || (c >= 0x1C && c <= ' ') || c == 0x85 || c == 0xA0 ||
           c == 0x1680 || (c >= 0x2000 && c <= 0x200B) || c == 0x2028 || c == 0x2029 ||
           c == 0x202F || c == 0x205F || c == 0x3000 || c == 0xFEFF;
}

size_t blank_size(const char *text) {
    size_t size;
    return is_blank(character_at(text, 4, &size)) ? size : 0;
}

size_t apostrophe_size(const char *text) {
    size_t size;
    uint32_t c = character_at(text, 4, &size);
    return c == '\'' || c == U'’' || c == U'‘' || c == U'ʼ' || c == U'′' ? size : 0;
}

size_t letter_size(const char *text) {
    uint32_t c = 0;
    size_t size = ss_utf8_decode(text, strnlen(text, 4), &c);
    bool ascii = (c >= '0' && c <= '9') || c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    bool foreign = (c >= 0xC0 && c < 0x2000 && c != U'×' && c != U'÷' && c != U'ʼ') ||
                   (c >= 0x3040 && c < 0xD800);
    return ascii || (foreign && !blank_size(text)) ? size : 0;
}

size_t unescape(Slice rest, char *byte) {
    static const char letters[] = "ntre0\\'\"";
    static const char meanings[] = "\n\t\r\033\0\\'\"";
    *byte = *rest.at;
    if (*byte != '\\')
        return 1;
    const char *letter = rest.at[1] ? strchr(letters, rest.at[1]) : NULL;
    if (letter) {
        *byte = meanings[letter - letters];
        return 2;
    }
    if (apostrophe_size(rest.at + 1)) {
        *byte = '\'';
        return 1 + apostrophe_size(rest.at + 1);
    }
    if (rest.size < 4 || rest.at[1] != 'x' || !isxdigit((unsigned char)rest.at[2]) ||
        !isxdigit((unsigned char)rest.at[3]))
        return 0;
    *byte = (char)strtoul((char[]){rest.at[2], rest.at[3], '\0'}, NULL, 16);
    return 4;
}

bool slice_is_among(Slice word, const char *words) {
    while (*words) {
        size_t size = strcspn(words, " ");
        if (slices_equal(word, (Slice){words, size}))
            return true;
        words += size + (words[size] == ' ');
    }
    return false;
}

Slice slice_trim(Slice slice) {
    size_t size;
    while (is_blank(character_at(slice.at, slice.size, &size)))
        slice = (Slice){slice.at + size, slice.size - size};
    while (slice.size) {
        size_t last = slice.size - 1;
        while (last && slice.size - last < 4 && (slice.at[last] & 0xC0) == 0x80)
            last--;
        if (!is_blank(character_at(slice.at + last, slice.size - last, &size)) ||
            last + size != slice.size)
            break;
        slice.size = last;
    }
    return slice;
}

void cursor_move(Cursor *cursor, const Source *source, size_t offset) {
    if (offset < cursor->offset)
        *cursor = (Cursor){0, 1, 1};
    const char *at = source->text + cursor->offset;
    const char *end = source->text + offset;
    for (const char *next; (next = memchr(at, '\n', (size_t)(end - at))); at = next + 1) {
        cursor->line++;
        cursor->column = 1;
    }
    for (; at < end; at++)
        cursor->column += (*at & 0xC0) != 0x80;
    cursor->offset = offset;
}
