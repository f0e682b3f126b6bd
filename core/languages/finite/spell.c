#include "languages/finite/spell.h"

#include "base/number.h"
#include "languages/finite/node.h"

#include <ctype.h>
#include <string.h>

enum { WIDEST = 1024 };

/* A mark to write; or else a value, or the members that a walk has yet to reach. */
typedef struct {
    const char *mark;
    bool listing;
    Walk walk;
} Pending;

/* Some characters, or else a number. */
typedef struct {
    Slice words;
    Set number;
    bool is_value; /* it is, or begins, one */
} Token;

typedef struct {
    Store *store;
    const Notation *notation;
    Spelling *spelling;
    bool shorten_runs;
} Speller;

static void defer(const Speller *speller, Pending pending) {
    Store *store = speller->store;
    Pending *slot = stack_push(&store->machine->memory, speller->spelling, sizeof pending);
    if (finite_require(store, slot != NULL))
        *slot = pending;
}

static void defer_value(const Speller *speller, Set value) {
    defer(speller, (Pending){.walk.set = value});
}

static Token mark_token(const char *mark, bool is_value) {
    return (Token){{mark, strlen(mark)}, 0, is_value};
}

static Token next_member(const Speller *speller, Walk walk) {
    enum { SHORTEST_RUN = 4 };
    Store *store = speller->store;
    const char *between = walk.pieces ? speller->notation->brackets.between : "";
    if (!finite_advance(store, &walk))
        return mark_token(speller->notation->brackets.close, false);
    Piece rest = {walk.member, walk.end};
    bool shorten = speller->shorten_runs && finite_piece_size(store, rest) >= SHORTEST_RUN;
    if (shorten)
        finite_skip_numbers(&walk);
    defer(speller, (Pending){.listing = true, .walk = walk});
    if (shorten) {
        defer_value(speller, finite_previous(store, rest.end));
        defer(speller, (Pending){.mark = "‥"});
    }
    defer_value(speller, rest.first);
    return mark_token(between, false);
}

static Token begin_value(const Speller *speller, Set value) {
    const Notation *notation = speller->notation;
    Form form = {0};
    if (finite_is_number(speller->store, value))
        return (Token){.number = value, .is_value = true};
    if (!notation->recognise ||
        !notation->recognise(speller->store, notation->context, value, &form)) {
        defer(speller, (Pending){.listing = true, .walk.set = value});
        return mark_token(notation->brackets.open, true);
    }
    if (!form.brackets)
        return (Token){.words = form.name, .is_value = true};
    defer(speller, (Pending){.mark = form.brackets->close});
    defer_value(speller, form.right);
    defer(speller, (Pending){.mark = form.brackets->between});
    defer_value(speller, form.left);
    return mark_token(form.brackets->open, true);
}

static bool next_token(const Speller *speller, Token *token) {
    Spelling *spelling = speller->spelling;
    if (!spelling->count || speller->store->failed)
        return false;
    Pending pending = *(const Pending *)stack_at(spelling, spelling->count - 1, sizeof pending);
    stack_pop(&speller->store->machine->memory, spelling);
    if (pending.mark)
        *token = mark_token(pending.mark, false);
    else if (pending.listing)
        *token = next_member(speller, pending.walk);
    else
        *token = begin_value(speller, pending.walk.set);
    return true;
}

void finite_begin_spelling(Store *store, Spelling *spelling, Set value) {
    defer_value(&(Speller){.store = store, .spelling = spelling}, value);
}

void finite_keep_spelling(Store *store, const Spelling *spelling) {
    for (size_t i = 0; i < spelling->count; i++)
        finite_keep_walk(store, &((const Pending *)stack_at(spelling, i, sizeof(Pending)))->walk);
}

static bool spell_number(Store *store, Set set, Buffer *out) {
    if (set & NODE_BIT) {
        mpz_t number;
        mpz_init(number);
        finite_number(store, set, number);
        store->effort += mpz_sizeinbase(number, 2) * 4;
        bool printed = number_print(store->machine, number, out);
        mpz_clear(number);
        return printed;
    }
    char room[WORD_DIGITS];
    Slice digits = spell_decimal(set, room);
    return buffer_add(&store->machine->memory, out, digits.at, digits.size);
}

uint64_t finite_spell(Store *store, const Notation *notation, Spelling *spelling, uint64_t most,
                      Buffer *out) {
    Speller speller = {store, notation, spelling, false};
    uint64_t values = 0;
    for (Token token; values < most && next_token(&speller, &token); values += token.is_value) {
        finite_spend(store, 4);
        finite_require(store, token.words.at ? buffer_add(&store->machine->memory, out,
                                                          token.words.at, token.words.size)
                                             : spell_number(store, token.number, out));
    }
    return values;
}

void finite_describe_number(const Store *store, Set set, ss_style style, size_t width,
                            ss_text *text) {
    mpz_t number;
    mpz_init(number);
    if (finite_number(store, set, number) == A_NUMBER)
        number_describe(text, style, number, width);
    mpz_clear(number);
}

void finite_describe_source(Slice source, ss_style style, size_t width, ss_text *text) {
    char line[4 * WIDEST];
    size_t size = 0;
    for (size_t at = 0; at < source.size && size < sizeof line && size / 4 <= width; at++) {
        if (!isspace((unsigned char)source.at[at]) || source.at[at] & 0x80)
            line[size++] = source.at[at];
        else if (!size || line[size - 1] != ' ')
            line[size++] = ' ';
    }
    text_excerpt(text, style, (Slice){line, size}, width);
}

static void describe(Store *store, const Notation *notation, Pending whole, size_t width,
                     ss_text *text) {
    bool lone_number = !whole.listing && finite_is_number(store, whole.walk.set);
    width = MIN(width, WIDEST);
    size_t end_column = text->column + width;
    size_t ellipsis = text->ascii ? 3 : 1;
    size_t fits = text->length;
    Spelling spelling = {0};
    Speller speller = {store, notation, &spelling, true};
    defer(&speller, whole);
    if (whole.listing)
        defer(&speller, (Pending){.mark = notation->brackets.open});
    for (Token token; text->column <= end_column && next_token(&speller, &token);) {
        if (token.words.at)
            finite_describe_source(token.words, SS_PLAIN, MAX(width, 8), text);
        else
            finite_describe_number(store, token.number, SS_LITERAL, lone_number ? width : width / 2,
                                   text);
        if (text->column + ellipsis <= end_column)
            fits = text->length;
    }
    if (store->failed || (text->column > end_column && !lone_number)) {
        text_truncate(text, fits);
        ss_text_add(text, SS_FAINT, "…");
    }
    stack_free(&store->machine->memory, &spelling);
}

void finite_describe(Store *store, const Notation *notation, Set value, size_t width,
                     ss_text *text) {
    describe(store, notation, (Pending){.walk.set = value}, width, text);
}

void finite_summarise(Store *store, const Notation *notation, Set value, size_t width,
                      ss_text *text) {
    Pending whole = {.listing = finite_is_number(store, value), .walk.set = value};
    if (value)
        describe(store, notation, whole, width, text);
    else
        ss_text_add(text, SS_PLAIN, "∅");
}

void finite_describe_count(Store *store, Set set, ss_style style, ss_text *text) {
    uint64_t count = finite_count(store, set);
    if (count < UINT64_MAX)
        ss_text_add(text, style, count ? ss_grouped(count).digits : "no");
    else if (finite_is_number(store, set))
        finite_describe_number(store, set, style, 0, text);
    else
        ss_text_add(text, style, "over 10^19");
    ss_text_format(text, style, " member%s", plural(count));
}
