/* Sets and values in a few words. */
#include "languages/s5/view/describe.h"

#include "base/number.h"
#include <string.h>

/* Most sets are words, and a trace writes millions of them. */
static bool describe_word(Set word, size_t width, ss_style style, ss_text *text) {
    static const char pieces[2][8] = {"{∅}, ", "∅, "};
    static const char pairs[4][16] = {"{∅}, {∅}, ", "{∅}, ∅, ", "∅, {∅}, ", "∅, ∅, "};
    static const unsigned char pair_sizes[4] = {14, 12, 12, 10};
    Set bits = word & ~(Set)TAG_WRAPPED;
    unsigned wraps = word != bits, length = bits_length(bits),
             empties = (unsigned)__builtin_popcountll(bits_elements(bits));
    size_t columns = length * (text->ascii ? 6U : 5U) - 2 * empties + 2 * wraps;
    if (columns > width)
        return false;
    char spelled[2 + sizeof *pieces * (INLINE_LENGTH + 1)], *end = spelled + 1 + wraps;
    spelled[0] = spelled[1] = '{';
    for (; length >= 2; length -= 2) {
        size_t pair = bits >> (TAG_BITS + length - 2) & 3;
        memcpy(end, pairs[pair], sizeof *pairs);
        end += pair_sizes[pair];
    }
    if (length) {
        size_t is_empty = bits >> TAG_BITS & 1;
        memcpy(end, pieces[is_empty], sizeof *pieces);
        end += sizeof "{∅}, " - 1 - 2 * is_empty;
    }
    end[-2] = end[-1] = '}';
    Slice whole = {spelled, (size_t)(end - 1 + wraps - spelled)};
    if (text->ascii)
        ss_text_quote(text, style, whole.at, whole.size);
    else
        text_add_trusted(text, style, whole, columns);
    return true;
}

bool s5_describe_literal(Set set, size_t width, ss_style style, ss_text *text) {
    enum { MOST_DEPTH = 64 };
    if (set == EMPTY_SET && width >= 2) {
        ss_text_add(text, style, "∅");
        return true;
    }
    if (set_is_inline(set) && set != EMPTY_SET)
        return describe_word(set, width, style, text);
    struct {
        Set set;
        uint64_t done;
    } open[MOST_DEPTH];
    size_t depth = 0;
    size_t start = text->length;
    size_t column = text->column;
    while (depth < MOST_DEPTH && (set_length(set) <= width / 2 || set_is_subroutine(set))) {
        if (set_is_subroutine(set) || !set_length(set)) {
            ss_text_add(text, style, set_is_subroutine(set) ? "sub" : "∅");
        } else {
            open[depth].set = set;
            open[depth++].done = 0;
            ss_text_add(text, style, "{");
        }
        for (; depth && open[depth - 1].done == set_length(open[depth - 1].set); depth--)
            ss_text_add(text, style, "}");
        if (text->column - column > width)
            break;
        if (!depth)
            return true;
        ss_text_add(text, style, open[depth - 1].done ? ", " : "");
        set = set_at(open[depth - 1].set, open[depth - 1].done++);
    }
    text_truncate(text, start);
    return false;
}

void s5_describe_set(const S5 *s5, Set set, size_t width, ss_text *text) {
    uint64_t length = set_length(set);
    if (set_is_subroutine(set)) {
        uint32_t head = set_node(set)->body;
        if (s5->program.instructions.items[head].op == OP_LOADED) {
            ss_text_add(text, SS_KEYWORD, "loaded");
            ss_text_format(text, SS_PLAIN, " %s", listing_place(&s5->machine->listing, head).file);
        } else {
            ss_text_add(text, SS_KEYWORD, "sub");
            ss_text_add(text, SS_PLAIN, ", ");
            ss_text_add(text, SS_PLAIN, listing_where(&s5->machine->listing, head).string);
        }
    } else if (!s5_describe_literal(set, MAX(width, 4), SS_PLAIN, text)) {
        size_t start = text->column;
        if (length < 1000)
            text_add_number(text, SS_PLAIN, length);
        else if (length < 1000000 || width >= 34)
            ss_text_add(text, SS_PLAIN, ss_grouped(length).digits);
        else
            number_describe_roughly(text, SS_PLAIN, (double)length, 0);
        size_t before = text->length;
        ss_text_add(text, SS_PLAIN, length == 1 ? " element" : " elements");
        if (text->column - start > width && length > 1) {
            text_truncate(text, before);
            ss_text_add(text, SS_PLAIN, " long");
        }
    }
}

/* Each ∅ adds 1, which is doubled by every {∅} after it. */
static uint64_t value_of_word(Set bits, uint64_t count) {
    uint64_t value = 0, empties = bits_elements(bits) >> (bits_length(bits) - count);
    for (int passed = 0; empties; empties &= empties - 1)
        value += (uint64_t)1 << (__builtin_ctzll(empties) - passed++);
    return value;
}

void s5_describe_value(Set set, uint64_t count, size_t width, ss_text *text) {
    enum { ALWAYS_IN_FULL = 1000000000 };
    uint64_t word = set_is_bits(set) ? value_of_word(set, count) : 0;
    if (!set_is_inline(set))
        word = set_estimate(set, count).value;
    if (word < ALWAYS_IN_FULL) {
        text_add_number(text, SS_LITERAL, word);
        return;
    }
    Estimate estimate = set_estimate(set, count);
    if (estimate.bits > 64 && estimate.bits / 4 > MIN(width, 4096)) {
        number_describe_roughly(text, SS_LITERAL, estimate.mantissa, estimate.exponent);
        return;
    }
    mpz_t value;
    mpz_init(value);
    set_big_value(set, count, value);
    number_describe(text, SS_LITERAL, value, width);
    mpz_clear(value);
}

void s5_describe_worth(Set set, size_t width, ss_text *text) {
    s5_describe_value(set, set_length(set), width, text);
}

void s5_describe_effect(Set element, uint64_t count, ss_style style, ss_text *text) {
    if (!set_length(element))
        ss_text_format(text, style, "+%llu", (unsigned long long)count);
    else if (count <= 16)
        ss_text_format(text, style, "×%u", 1U << count);
    else
        ss_text_format(text, style, "×2^%llu", (unsigned long long)count);
}
