/* Small things that the whole front end uses. */
#ifndef TUI_COMMON_H
#define TUI_COMMON_H

#include <setscope/setscope.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

enum { EXIT_USAGE = 2, EXIT_LIMIT = 3 };

_Noreturn void out_of_memory(void);

/* The front end's own needs are small; if they cannot be met, it says so and exits. */
void *resize(void *block, size_t count, size_t size);
char *duplicate(const char *string);

/* A growing run of bytes, always followed by a NUL once it has any. {0} is an empty one. */
typedef struct {
    char *at;
    size_t size, capacity;
} Bytes;
void bytes_add(Bytes *bytes, const void *more, size_t size);
void bytes_set(Bytes *bytes, const void *content, size_t size);
void bytes_insert(Bytes *bytes, size_t at, const void *more, size_t size);
void bytes_remove(Bytes *bytes, size_t at, size_t size);
void bytes_format(Bytes *bytes, const char *format, ...) SS_PRINTF(2);
void bytes_free(Bytes *bytes);

/* Drops the blanks and line breaks at its end. */
void bytes_trim_end(Bytes *bytes);

/* Appends strings that each end in a NUL, as lines. */
void bytes_add_lines(Bytes *lines, const Bytes *strings);

/* Appends any bytes as the text of an HTML or XML element. */
void bytes_add_markup(Bytes *bytes, const char *text, size_t size);

/* Appends any bytes as a JSON string, which is also safe inside an HTML script. */
void bytes_add_json(Bytes *bytes, const char *string, size_t size);

/* Appends `lead` as it is, and then such a string. */
void put_json(Bytes *bytes, const char *lead, const char *string);

/* An ss_sink's write hook, for a `user` that is Bytes. */
void bytes_collect(void *user, const void *more, size_t size);

/* Digits, with any "_" or "," between them. */
bool parse_count(const char *string, uint64_t *count);

/* Adds bytes to a hash that starts as 0. It is stored in files, so it must not change. */
uint64_t hash_on(uint64_t hash, const void *bytes, size_t size);

const char *base_name(const char *path);

/* From its dot on. Empty if it has none, or is NULL. */
const char *extension_of(const char *path);

/* Not isspace, which on some systems takes a byte of "∅" for a line break. */
static inline bool is_blank(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool is_in_name(uint32_t character) {
    uint32_t letter = character | 0x20;
    return character >= 0x80 || character == '_' || (character >= '0' && character <= '9') ||
           (letter >= 'a' && letter <= 'z');
}

static inline int clamp(int value, int least, int most) {
    return MAX(least, MIN(value, most));
}

/* The next of `count` things, or the one before. Past either end, and before the first, is
 * SS_UNSET. */
uint64_t walk_on(uint64_t at, uint64_t count, bool forward);

/* Appends `piece`, styles and all. */
void append_text(ss_text *text, const ss_text *piece);

/* The columns left on the text's last line, if it is to be `width` wide. */
static inline size_t room_in(const ss_text *text, size_t width) {
    return width - MIN(width, text->column);
}

bool same_path(const ss_path *a, const ss_path *b);

/* The node's name, or else its path. */
void describe_by_name(ss_session *session, const ss_path *path, ss_text *text);

size_t count_edits(const ss_session *session);

/* "You set choice to 4; it was 5." */
void describe_edit(ss_session *session, const ss_edit *edit, ss_text *text);

/* The same for each edit that follows the present step. False if there are none. */
bool describe_edits_here(ss_session *session, ss_text *text);

/* Seconds on a clock that only goes forward. */
double now(void);

/* ---- In advice.c ---- */

/* The problem, with its hint in terms of the command line where a flag would help. */
ss_problem with_advice(const ss_problem *problem);

#endif
