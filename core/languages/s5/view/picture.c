#include "languages/s5/view/picture.h"

#include "base/number.h"
#include "languages/s5/view/literal.h"
#include "languages/s5/view/names.h"
#include <string.h>

enum { SHORTEST_COUNTED = 8, MOST_BEADS = 400 };

static void add_beads(Set element, uint64_t count, ss_text *text) {
    bool empty = !set_length(element);
    text_repeat(text, empty ? SS_ADDRESS : SS_OPERATOR, empty ? "○" : "●", (size_t)count);
}

static void add_count(uint64_t count, ss_style style, ss_text *text) {
    if (count < 1000000)
        ss_text_add(text, style, ss_grouped(count).digits);
    else
        number_describe_roughly(text, style, (double)count, 0);
}

/* Adds nothing if it does not fit. */
static bool add_runs(Set set, size_t width, ss_text *text) {
    size_t start = text->length, limit = text->column + width;
    uint64_t length = set_length(set);
    for (uint64_t at = 0, first, end; at < length && text->column <= limit; at = end) {
        set_find_run(set, at, &first, &end);
        bool counted = end - at >= SHORTEST_COUNTED;
        add_beads(set_at(set, at), counted ? 1 : end - at, text);
        if (counted) {
            ss_text_add(text, SS_FAINT, "×");
            add_count(end - at, SS_FAINT, text);
            ss_text_add(text, SS_PLAIN, end < length ? " " : "");
        }
    }
    bool fits = text->column <= limit;
    if (!fits)
        text_truncate(text, start);
    return fits;
}

/* A word's beads are added together, and then given their colours. */
static void add_range(Set set, uint64_t from, uint64_t to, ss_text *text) {
    enum { BEAD_SIZE = sizeof "○" - 1 };
    if (!set_is_bits(set) || text->ascii) {
        for (; from < to; from++)
            add_beads(set_at(set, from), 1, text);
        return;
    }
    char beads[BEAD_SIZE * INLINE_LENGTH] = "";
    size_t start = text->length, count = (size_t)(to - from);
    uint64_t elements = bits_elements(set) >> (bits_length(set) - to);
    for (size_t i = 0; i < count; i++)
        memcpy(beads + BEAD_SIZE * i, elements >> (count - 1 - i) & 1 ? "○" : "●", BEAD_SIZE);
    ss_text_quote(text, SS_OPERATOR, beads, BEAD_SIZE * count);
    for (size_t i = 0; i < count && text->length == start + BEAD_SIZE * count; i++)
        memset(text->styles + start + BEAD_SIZE * i,
               elements >> (count - 1 - i) & 1 ? SS_ADDRESS : SS_OPERATOR, BEAD_SIZE);
}

void s5_describe_strip(Set set, size_t width, ss_text *text) {
    enum { FEWEST_BEADS = 8 };
    set = set_plain(set);
    uint64_t length = set_length(set);
    width = MIN(width, MOST_BEADS);
    if (length <= MAX(width, 3)) {
        ss_text_add(text, SS_PLAIN, length ? "" : "∅");
        add_range(set, 0, length, text);
        return;
    }
    if (add_runs(set, width, text))
        return;
    ss_text size = text_like(text);
    ss_text_add(&size, SS_FAINT, " ");
    add_count(length, SS_FAINT, &size);
    ss_text_add(&size, SS_FAINT, " long");
    if (size.column + FEWEST_BEADS > width)
        ss_text_clear(&size);
    size_t beads = width - MIN(width, size.column + (text->ascii ? 3 : 1));
    add_range(set, 0, MAX(beads - beads / 2, 1), text);
    ss_text_add(text, SS_FAINT, "…");
    add_range(set, length - beads / 2, length, text);
    text_append(text, &size);
    ss_text_free(&size);
}

bool s5_is_numeral(Set set) {
    if (set_is_bits(set) || set_is_canonical(set))
        return true;
    uint64_t length = set_length(set), at = 0;
    for (uint64_t runs = 0, first; at < length && runs < MOST_BEADS; runs++) {
        if (set_at(set, at) != EMPTY_SET && set_at(set, at) != SET_ONE)
            return false;
        set_find_run(set, at, &first, &at);
    }
    return at == length;
}

static void add_subroutine(S5 *s5, Set subroutine, ss_text *text) {
    uint32_t head = set_node(subroutine)->body;
    bool loaded = s5->program.instructions.items[head].op == OP_LOADED;
    ss_text_add(text, SS_KEYWORD, loaded ? "loaded " : "sub ");
    if (s5_describe_home(s5, head, text))
        return;
    if (loaded)
        s5_name_subroutine(s5, head, text);
    else
        ss_text_format(text, SS_PLAIN, "at %s", listing_where(&s5->machine->listing, head).string);
}

bool s5_is_table(Set set) {
    enum { MOST_CHECKED = 4096 };
    uint64_t length = set_is_inline(set) ? 0 : set_length(set);
    for (uint64_t i = 0; i < length; i++)
        if (i == MOST_CHECKED || !set_is_subroutine(set_at(set, i)))
            return false;
    return length;
}

static void add_table(S5 *s5, Set table, size_t width, ss_text *text) {
    size_t start = text->length, limit = text->column + width;
    uint64_t length = set_length(table);
    for (uint64_t i = 0; i < length && text->column <= limit; i++) {
        ss_text_add(text, SS_PLAIN, i ? ", " : "{");
        add_subroutine(s5, set_at(table, i), text);
    }
    ss_text_add(text, SS_PLAIN, "}");
    if (text->column <= limit)
        return;
    text_truncate(text, start);
    ss_text_format(text, SS_KEYWORD, width < 16 ? "%s sub%s" : "%s subroutine%s",
                   ss_grouped(length).digits, plural(length));
}

bool s5_describe_picture(S5 *s5, Set set, size_t width, ss_text *text) {
    if (set_is_subroutine(set)) {
        add_subroutine(s5, set, text);
    } else if (s5_is_table(set)) {
        add_table(s5, set, width, text);
    } else if (!s5_describe_literal(set, MAX(width, 4), SS_PLAIN, text)) {
        s5_describe_strip(set, width, text);
        return true;
    }
    return false;
}
