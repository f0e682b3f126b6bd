/*
 * The comments that make a lesson ask. An older lesson may hold the same words as prose, so each
 * counts only in its exact form and in its place. Some lines only become directives when a later
 * one completes them: a task needs its "until:", and a question its "ask:" or a right choice.
 */
#include "base/machine.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

Span listing_trim(const Listing *listing, Span span) {
    Slice whole = listing_text(listing, span);
    Slice words = slice_trim(whole);
    size_t from = span.offset + (size_t)(words.at - whole.at);
    return span_of(span.source, from, from + words.size);
}

bool listing_directive(const Listing *listing, Span words, const char *key, Span *value) {
    words = listing_trim(listing, words);
    Slice text = listing_text(listing, words);
    size_t size = strlen(key);
    if (text.size <= size || memcmp(text.at, key, size) != 0 || text.at[size] != ':')
        return false;
    *value = listing_trim(
        listing, span_of(words.source, words.offset + size + 1, words.offset + words.size));
    return true;
}

/* ---- The forms ---- */

typedef enum {
    KEY_VIEW,
    KEY_PIN,
    KEY_ASK,
    KEY_QUESTION,
    KEY_CHOICE,
    KEY_TASK,
    KEY_GIVEN, /* these from here on belong to a task */
    KEY_UNTIL,
    KEY_USES,
    KEY_AVOIDS,
    KEY_SOLUTION,
    KEY_WITHIN,
    KEY_HINT,
    KEY_NONE
} Key;

static const char *const keys[KEY_NONE] = {"view",     "pin",    "ask",   "question", "choice",
                                           "task",     "given",  "until", "uses",     "avoids",
                                           "solution", "within", "hint"};

Ask ask_named(Slice word) {
    static const char *const names[ASK_COUNT] = {"value", "set",  "length",
                                                 "slot",  "call", "output"};
    Ask ask = 0;
    while (ask < ASK_COUNT && !slice_is(word, names[ask]))
        ask++;
    return ask;
}

static Key key_of(const Listing *listing, const Comment *comment, Span *value) {
    Key key = 0;
    while (key < KEY_NONE && !listing_directive(listing, comment->span, keys[key], value))
        key++;
    return key;
}

const char *directive_key(const Listing *listing, const Comment *comment, Span *value) {
    Key key = key_of(listing, comment, value);
    if (key == KEY_NONE)
        return NULL;
    /* A solution keeps its indentation. */
    size_t start = comment->span.offset + sizeof "solution:";
    if (key == KEY_SOLUTION && value->size && start < value->offset &&
        listing_text(listing, *value).at[-1] == ' ')
        *value = span_of(value->source, start, value->offset + value->size);
    return keys[key];
}

static bool is_construct(Slice word) {
    static const char words[] = "while for loop if else proc return var break continue "
                                "sub call select grow print int byte code hop number constant "
                                "union intersection difference | & ∪ ∩ ∖ + - * / %";
    bool is_quoted = word.size > 2 && *word.at == '"' && word.at[word.size - 1] == '"';
    return is_quoted || slice_is_among(word, words);
}

/* "n = 21". Prose has more than one word before any "=". */
static bool is_setting(Slice words) {
    const char *sign = memchr(words.at, '=', words.size);
    if (!sign || sign + 1 == words.at + words.size || sign[1] == '=')
        return false;
    Slice node = slice_trim((Slice){words.at, (size_t)(sign - words.at)});
    return node.size && node.at[node.size - 1] != ':' && !memchr(node.at, ' ', node.size);
}

/* A comma inside braces parts the elements of a set, not the items. */
static bool is_list_of(Slice words, bool (*is_item)(Slice item)) {
    size_t start = 0, depth = 0;
    for (size_t at = 0; at < words.size; at++) {
        if (words.at[at] == '{')
            depth++;
        if (words.at[at] == '}' && depth)
            depth--;
        if (words.at[at] != ',' || depth)
            continue;
        if (!is_item(slice_trim((Slice){words.at + start, at - start})))
            return false;
        start = at + 1;
    }
    return is_item(slice_trim((Slice){words.at + start, words.size - start}));
}

static bool is_one_word(Slice word) {
    return word.size && !memchr(word.at, ' ', word.size);
}

static bool is_well_formed(Key key, Slice words) {
    switch (key) {
    case KEY_VIEW:
        return slice_is_among(words, "watch stage run");
    case KEY_PIN:
        return is_list_of(words, is_one_word);
    case KEY_ASK:
        return ask_named(words) < ASK_COUNT;
    case KEY_GIVEN:
        return is_list_of(words, is_setting);
    case KEY_USES:
    case KEY_AVOIDS:
        return is_list_of(words, is_construct);
    default:
        return true;
    }
}

/* ---- Their places ---- */

/* The key of the comment at this index, if it is well formed and stands with the latest one. */
static Key key_in_run(const Listing *listing, size_t index) {
    if (index >= listing->comments.count)
        return KEY_NONE;
    const Comment *comment = &listing->comments.items[index];
    Span value;
    Key key = key_of(listing, comment, &value);
    if (key == KEY_NONE || comment->trailing ||
        comment->before != LIST_LAST(listing->comments).before ||
        !is_well_formed(key, listing_text(listing, value)))
        return KEY_NONE;
    return key;
}

/* Goes back from `index` over the lines with these keys that are not directives yet. */
static size_t start_of_waiting(const Listing *listing, size_t index, unsigned key_bits) {
    enum { MOST_WAITING = 200 };
    size_t floor = index - MIN(index, MOST_WAITING);
    while (index > floor && !listing->comments.items[index - 1].directive &&
           key_bits >> key_in_run(listing, index - 1) & 1)
        index--;
    return index;
}

static bool continues(const Listing *listing, size_t index, Key first, Key last) {
    Key earlier = key_in_run(listing, index - 1);
    return earlier >= first && earlier <= last && listing->comments.items[index - 1].directive;
}

static bool is_right_choice(const Listing *listing, const Comment *comment) {
    Span value;
    key_of(listing, comment, &value);
    const char *words = listing_text(listing, value).at;
    return value.size > 3 && words[0] == '[' && tolower((unsigned char)words[1]) == 'x' &&
           words[2] == ']';
}

/* The first of the comments that the latest one makes directives; SS_NONE if it is not one. */
static size_t first_completed(const Listing *listing) {
    size_t latest = listing->comments.count - 1, first;
    Key key = key_in_run(listing, latest);
    switch (key) {
    case KEY_VIEW:
    case KEY_PIN:
        return latest;
    case KEY_ASK:
        return start_of_waiting(listing, latest, 1U << KEY_QUESTION);
    case KEY_CHOICE:
        if (continues(listing, latest, KEY_CHOICE, KEY_CHOICE))
            return latest;
        if (!is_right_choice(listing, &LIST_LAST(listing->comments)))
            return SS_NONE;
        latest = start_of_waiting(listing, latest, 1U << KEY_CHOICE);
        first = start_of_waiting(listing, latest, 1U << KEY_QUESTION);
        return first < latest ? first : SS_NONE;
    case KEY_UNTIL:
        first = start_of_waiting(listing, latest,
                                 1U << KEY_GIVEN | 1U << KEY_USES | 1U << KEY_AVOIDS |
                                     1U << KEY_SOLUTION);
        if (key_in_run(listing, first - 1) == KEY_TASK)
            return first - 1;
        return continues(listing, first, KEY_GIVEN, KEY_HINT) ? first : SS_NONE;
    default:
        return key > KEY_UNTIL && key < KEY_NONE && continues(listing, latest, KEY_GIVEN, KEY_HINT)
                   ? latest
                   : SS_NONE;
    }
}

void directives_notice(Listing *listing) {
    for (size_t i = listing->lesson ? first_completed(listing) : SS_NONE;
         i < listing->comments.count; i++)
        listing->comments.items[i].directive = true;
}

/* ---- Warnings ---- */

static const char *how_to_write(Key key) {
    switch (key) {
    case KEY_VIEW:
        return "a lesson can open in the view watch, stage or run";
    case KEY_PIN:
        return "name the nodes to pin, with commas between";
    case KEY_ASK:
        return "a lesson can ask for the value, set, length, slot, call or output";
    case KEY_GIVEN:
        return "write \"given: n = 21\", with commas between several";
    default:
        return "name constructs such as while, call, hop or *, or put a phrase in quotes";
    }
}

static const char *where_to_write(Key key) {
    switch (key) {
    case KEY_QUESTION:
    case KEY_CHOICE:
        return "\"question:\" needs \"ask:\" next, or \"choice:\" lines with [x] before a right "
               "one";
    case KEY_TASK:
        return "a task needs an \"until:\" test, before any \"hint:\", \"within:\" or prose";
    case KEY_GIVEN:
        return "\"given:\" belongs to a task, and needs an \"until:\" test after it";
    default:
        return "it belongs after a \"task:\" and its \"until:\", with no other line between";
    }
}

/* One word and a colon that is nearly a key. Prose has a capital, as in "Hint: go slowly". */
static const char *intended_key(Slice words, bool is_among_directives) {
    char word[16];
    const char *colon = memchr(words.at, ':', MIN(words.size, sizeof word));
    if (!colon)
        return NULL;
    Slice typed = slice_trim((Slice){words.at, (size_t)(colon - words.at)});
    snprintf(word, sizeof word, "%.*s", (int)typed.size, typed.at);
    if (typed.size < 3 || strchr(word, ' ') ||
        (isupper((unsigned char)*word) && !is_among_directives))
        return NULL;
    for (char *at = word; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return ss_suggest(word, keys, KEY_NONE);
}

static bool is_beside_exercise(const Listing *listing, size_t index) {
    Span value;
    const Comment *all = listing->comments.items;
    for (size_t i = index ? index - 1 : 0; i <= index + 1 && i < listing->comments.count; i++) {
        Key key = key_of(listing, &all[i], &value);
        if (all[i].before == all[index].before && key >= KEY_QUESTION && key < KEY_NONE)
            return true;
    }
    return false;
}

static void check_comment(const Listing *listing, size_t index, const ss_sink *sink) {
    const Comment *comment = &listing->comments.items[index];
    Span value;
    Key key = key_of(listing, comment, &value);
    if (key == KEY_NONE) {
        const char *meant =
            intended_key(listing_text(listing, comment->span), is_beside_exercise(listing, index));
        if (meant)
            problem_warn(sink, listing, comment->span, NULL,
                         "this is only a comment; did you mean \"%s:\"?", meant);
    } else if (!is_well_formed(key, listing_text(listing, value))) {
        problem_warn(sink, listing, comment->span, how_to_write(key),
                     "this is not understood, and so is only a comment");
    } else if (comment->trailing) {
        problem_warn(sink, listing, comment->span, "give it a line of its own",
                     "this follows a statement, and so is only a comment");
    } else {
        problem_warn(sink, listing, comment->span, where_to_write(key),
                     "this %s, and so is only a comment",
                     key == KEY_TASK ? "task has no test" : "is out of place");
    }
}

void directives_check(const Listing *listing, const ss_sink *sink) {
    bool is_lesson = false;
    Span value;
    for (size_t i = 0; i < listing->comments.count; i++) {
        const Comment *comment = &listing->comments.items[i];
        is_lesson |= listing_directive(listing, comment->span, "lesson", &value);
        if (is_lesson && !comment->directive) {
            check_comment(listing, i, sink);
            continue;
        }
        Key key = comment->directive ? KEY_NONE : key_of(listing, comment, &value);
        bool is_exercise = key == KEY_UNTIL || key == KEY_CHOICE || key == KEY_ASK;
        if (is_exercise && is_well_formed(key, listing_text(listing, value)))
            problem_warn(sink, listing, comment->span, "begin with \"lesson: TITLE\"",
                         "no lesson has begun here, so this is only a comment");
    }
}
