/* The one picture of a set: in braces where they fit, and otherwise as a strip of ○ and ●. */
#include "languages/s5/view/describe.h"

#include "base/number.h"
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
    static const char spellings[2][BEAD_SIZE + 1] = {"●", "○"};
    static const unsigned char colours[2][BEAD_SIZE + 1] = {{SS_OPERATOR, SS_OPERATOR, SS_OPERATOR},
                                                            {SS_ADDRESS, SS_ADDRESS, SS_ADDRESS}};
    char beads[BEAD_SIZE * INLINE_LENGTH + 1];
    unsigned char styles[sizeof beads];
    size_t start = text->length, size = 0;
    uint64_t rest = set << (INLINE_LENGTH + 1 - bits_length(set) + from);
    for (; size < BEAD_SIZE * (to - from); size += BEAD_SIZE, rest <<= 1) {
        size_t is_empty = (size_t)(rest >> 63);
        memcpy(beads + size, spellings[is_empty], sizeof *spellings);
        memcpy(styles + size, colours[is_empty], sizeof *colours);
    }
    text_add_trusted(text, SS_PLAIN, (Slice){beads, size}, size / BEAD_SIZE);
    if (text->length > start)
        memcpy(text->styles + start, styles, size);
}

void s5_describe_strip(Set set, size_t width, ss_text *text) {
    enum { FEWEST_BEADS = 8 };
    set = set_plain(set);
    uint64_t length = set_length(set);
    width = MIN(width, MOST_BEADS);
    if (length <= MAX(width, 3)) {
        if (length)
            add_range(set, 0, length, text);
        else
            ss_text_add(text, SS_PLAIN, "∅");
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
    if (s5_describe_location(s5, head, text))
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

/* ---- Lists ---- */

enum { DEEPEST_LIST = 4, SHORTEST_RANGE = 5, NUMBER_WIDTH = 24 };

/* How far the numbers go up by one from this element, but not to `stop`. */
static uint64_t range_end(const S5 *s5, Set set, uint64_t at, uint64_t stop) {
    enum { LONGEST_RANGE = 4096 };
    uint64_t first = set_value(&s5->store, set_at(set, at)), end = at;
    while (end < MIN(stop, at + LONGEST_RANGE) && first < HUGE_VALUE - LONGEST_RANGE &&
           !set_is_subroutine(set_at(set, end)) && set_is_canonical(set_at(set, end)) &&
           set_value(&s5->store, set_at(set, end)) == first + (end - at))
        end++;
    return end;
}

/* NOLINTBEGIN(misc-no-recursion): to the depth DEEPEST_LIST */
static void add_list(S5 *s5, Set set, uint64_t chosen, size_t limit, size_t depth, ss_text *text);

static void add_item(S5 *s5, Set element, size_t limit, size_t depth, ss_text *text) {
    if (set_is_subroutine(element))
        s5_name_subroutine(s5, set_node(element)->body, text);
    else if (set_is_canonical(element))
        s5_describe_worth(element, NUMBER_WIDTH, text);
    else if (depth < DEEPEST_LIST)
        add_list(s5, element, SS_UNSET, limit, depth + 1, text);
    else
        ss_text_add(text, SS_FAINT, "[…]");
}

/* Adds the element, with those after it that make a run or a range. Returns the next. */
static uint64_t add_items(S5 *s5, Set set, uint64_t at, uint64_t stop, size_t limit, size_t depth,
                          ss_text *text) {
    uint64_t first, end, range = range_end(s5, set, at, stop);
    set_find_run(set, at, &first, &end);
    end = MIN(end, stop);
    add_item(s5, set_at(set, at), limit, depth, text);
    if (end - at >= SHORTEST_FOLD) {
        ss_text_format(text, SS_FAINT, " ×%llu", (unsigned long long)(end - at));
        return end;
    }
    if (range - at < SHORTEST_RANGE)
        return at + 1;
    ss_text_add(text, SS_FAINT, "‥");
    add_item(s5, set_at(set, range - 1), limit, depth, text);
    return range;
}

static void add_list(S5 *s5, Set set, uint64_t chosen, size_t limit, size_t depth, ss_text *text) {
    uint64_t length = set_length(set), at = 0;
    ss_text_add(text, SS_PLAIN, "[");
    while (at < length) {
        size_t start = text->length;
        uint64_t stop = at < chosen ? MIN(chosen, length) : length;
        if (at == chosen)
            stop = at + 1;
        ss_text_add(text, SS_PLAIN, at ? " " : "");
        ss_text_add(text, SS_FOCUS, at == chosen ? "▸" : "");
        uint64_t next = add_items(s5, set, at, stop, limit, depth, text);
        if (at == chosen) {
            text_restyle(text, start + (at > 0), SS_FOCUS);
        } else if (text->column + (next < length ? 3 : 1) > limit) {
            /* The rest gives way, but for the chosen one. */
            text_truncate(text, start);
            ss_text_add(text, SS_FAINT, at ? " …" : "…");
            next = at < chosen ? MIN(chosen, length) : length;
        }
        at = next;
    }
    ss_text_add(text, SS_PLAIN, "]");
}

/* NOLINTEND(misc-no-recursion) */

void s5_describe_list(S5 *s5, Set set, uint64_t chosen, size_t width, ss_text *text) {
    add_list(s5, set_plain(set), chosen, text->column + width, 0, text);
}

/* ---- Strips that are typed ---- */

bool s5_spell_in_braces(const char *typed, ss_text *words, bool *is_strip) {
    size_t beads = 0, others = 0;
    for (size_t size; *typed; typed += size) {
        uint32_t c = 0;
        size = ss_utf8_decode(typed, strlen(typed), &c);
        bool empty = c == U'○' || c == 'o' || c == 'O';
        if (!size)
            return false;
        if (empty || c == U'●' || (c < 0x80 && strchr("*xX@#", (int)c)))
            ss_text_format(words, SS_PLAIN, "%s%s", beads++ ? "," : "{", empty ? "{}" : "{{}}");
        else if ((c == '{' || c == '}' || c == ',' || c == U'∅' || c == U'Ø') && ++others)
            ss_text_format(words, SS_PLAIN, "%.*s", (int)size, typed);
        else if (c != ' ')
            return false;
    }
    *is_strip = beads;
    ss_text_add(words, SS_PLAIN, beads ? "}" : "");
    return !beads != !others;
}
