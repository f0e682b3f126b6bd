/* A program's files, decoded once, here, however they were saved. */
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/memory.h"
#include <setscope/session.h>

typedef enum {
    SOURCE_TEXT,     /* stray bytes are Windows-1252; CR LF, or CR throughout, becomes LF */
    SOURCE_VERBATIM, /* where every character counts: stray bytes are Latin-1, and CR stays */
    SOURCE_BINARY    /* untouched */
} SourceKind;

typedef struct {
    char *name;
    const char *dialect; /* its row's name in the language table */
    SourceKind kind;
    bool recoded;        /* it was not saved as plain UTF-8 */
    const char *assumed; /* the encoding that it was guessed to be in, or NULL */
    char *text;          /* valid UTF-8 with no byte-order mark, unless binary; a NUL follows it */
    size_t size;
    size_t start; /* where the program begins: past a "#!/" line */
} Source;

/* Bytes of one source. */
typedef struct {
    uint32_t source, offset, size;
} Span;

static inline Span span_of(size_t source, size_t from, size_t to) {
    return (Span){(uint32_t)source, (uint32_t)from, (uint32_t)(to - from)};
}

/* False if memory runs out, or with `*fault` set if the bytes are not what they claim to be. */
bool source_decode(Memory *memory, Source *source, const ss_file *file, const char **fault);
void source_free(Memory *memory, Source *source);

/* Whether the name ends in this extension, such as ".s5", in any case. */
bool has_extension(const char *name, const char *extension);

/* The size of the blank, line break or no-break space at `text`, or 0. `text` ends in a NUL. */
size_t blank_size(const char *text);

/* The size of the apostrophe at `text`, straight or curly, or 0. */
size_t apostrophe_size(const char *text);

/* The size of the letter of any alphabet, the digit or the "_" at `text`, or 0. */
size_t letter_size(const char *text);

/* Reads one byte of quoted text. Returns how many it took, or 0 for an unknown escape. */
size_t unescape(Slice rest, char *byte);

Slice slice_trim(Slice slice);

/* `words` have a space between each two. */
bool slice_is_among(Slice word, const char *words);

/* Walks forward through a source, counting lines and characters. Start from {0, 1, 1}. */
typedef struct {
    size_t offset, line, column;
} Cursor;
void cursor_move(Cursor *cursor, const Source *source, size_t offset);

#endif
