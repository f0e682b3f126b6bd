/* setscope/lesson.h. Any language can be asked what it prints; other questions are its own. */
#include "debug/session.h"

#include <ctype.h>
#include <string.h>

bool ss_next_directive(const ss_session *session, size_t *cursor, ss_directive *directive) {
    const Listing *listing = &session->machine.listing;
    while (*cursor < listing->comments.count) {
        const Comment *comment = &listing->comments.items[(*cursor)++];
        Span value;
        const char *key = comment->directive ? directive_key(listing, comment, &value) : NULL;
        if (key) {
            *directive =
                (ss_directive){key, listing_text(listing, value).at, value.size, comment->before};
            return true;
        }
    }
    return false;
}

void ss_locate_directive(const ss_session *session, size_t cursor, ss_problem *place) {
    const Listing *listing = &session->machine.listing;
    *place = (ss_problem){.status = SS_PAUSED};
    if (cursor && cursor <= listing->comments.count)
        problem_locate(place, listing, listing->comments.items[cursor - 1].span);
}

static bool is_note_beside(const Listing *listing, size_t index, const Comment *directive) {
    if (index >= listing->comments.count)
        return false;
    const Comment *comment = &listing->comments.items[index];
    return !comment->directive && !comment->trailing && comment->before == directive->before;
}

void ss_describe_note(const ss_session *session, size_t cursor, bool after, ss_text *text) {
    const Listing *listing = &session->machine.listing;
    if (!cursor || cursor > listing->comments.count)
        return;
    const Comment *directive = &listing->comments.items[cursor - 1];
    size_t at = after ? cursor : cursor - 1, start = text->length;
    while (!after && is_note_beside(listing, at - 1, directive))
        at--;
    for (const char *gap = ""; is_note_beside(listing, at, directive); at++) {
        Slice words = listing_text(listing, listing->comments.items[at].span);
        if (words.size && text->length > start)
            ss_text_add(text, SS_PLAIN, gap);
        ss_text_format(text, SS_PLAIN, "%.*s", (int)words.size, words.at);
        gap = words.size ? " " : "\n";
    }
}

bool ss_uses(ss_session *session, size_t instruction, const char *construct) {
    const Lessons *lessons = session->language->lessons;
    return lessons && instruction < session->machine.shown &&
           lessons->uses(&session->machine, instruction, construct);
}

bool ss_pose(ss_session *session, const char *word, ss_text *question, ss_text *givens) {
    Ask ask = ask_named(slice_of(word));
    if (ask == ASK_COUNT || ss_next_instruction(session) == SS_NONE ||
        (ask != ASK_OUTPUT && !session->language->lessons))
        return false;
    if (ask == ASK_OUTPUT)
        ss_text_add(question, SS_STRONG, "What will be printed?");
    if (session->language->lessons)
        session->language->lessons->pose(&session->machine, ask, question, givens);
    return true;
}

/* A line break cannot be typed in an answer, so any blanks, or none at either end, will do for one.
 */
static size_t skip_gap(Slice text, size_t at) {
    while (at < text.size && !(text.at[at] & 0x80) && isspace(text.at[at]))
        at++;
    return at;
}

/* How much of the output the answer has right, or SS_NONE if it is all right. */
static size_t common_start(Slice output, Slice answer) {
    size_t i = 0, j = 0;
    while (i < output.size && j < answer.size) {
        if (skip_gap(output, i) > i && skip_gap(answer, j) > j) {
            i = skip_gap(output, i);
            j = skip_gap(answer, j);
        } else if (output.at[i] == answer.at[j]) {
            i++;
            j++;
        } else {
            break;
        }
    }
    return i == output.size && j == answer.size ? SS_NONE : i;
}

static bool is_number(Slice text) {
    size_t digits = 0;
    while (digits < text.size && isdigit((unsigned char)text.at[digits]))
        digits++;
    return digits && digits == text.size;
}

/* Where the output is one set's value, that set's working is the better reply. */
static bool reply_with_working(ss_session *session, Slice output, const char *answer,
                               ss_text *reply) {
    if (!session->language->lessons || session->machine.record.instruction == SS_NONE ||
        !is_number(output))
        return false;
    ss_text value = {0};
    session->language->lessons->judge(&session->machine, ASK_VALUE, NULL, &value);
    bool same = slice_is(output, ss_text_string(&value));
    ss_text_free(&value);
    return same && session->language->lessons->judge(&session->machine, ASK_VALUE, answer, reply) ==
                       SS_WRONG;
}

static ss_verdict judge_output(ss_session *session, size_t printed, const char *answer,
                               ss_text *reply) {
    enum { WIDTH = 60 };
    size_t size;
    const char *all = ss_output(session, &size);
    Slice output =
        slice_trim(size > printed ? (Slice){all + printed, size - printed} : (Slice){"", 0});
    if (!answer) {
        text_excerpt(reply, SS_STRONG, output.size ? output : slice_of("nothing"), WIDTH);
        return SS_RIGHT;
    }
    Slice typed = slice_trim(slice_of(answer));
    size_t right = common_start(output, typed);
    if (right == SS_NONE || (!output.size && strcmp(answer, "nothing") == 0))
        return SS_RIGHT;
    if (is_number(typed) && reply_with_working(session, output, answer, reply))
        return SS_WRONG;
    while (right && right < output.size && (output.at[right] & 0xC0) == 0x80)
        right--;
    if (!right) {
        ss_text_add(reply, SS_PLAIN,
                    output.size ? "It does not begin like that."
                                : "Does this print at all? \"nothing\" is an answer too.");
        return SS_WRONG;
    }
    ss_text_add(reply, SS_PLAIN, "It does begin ");
    text_excerpt(reply, SS_STRONG, (Slice){output.at, right}, WIDTH);
    ss_text_add(reply, SS_PLAIN,
                right < output.size ? ", but goes on otherwise." : ", but ends there.");
    return SS_WRONG;
}

ss_verdict ss_judge(ss_session *session, const char *word, size_t printed, const char *answer,
                    ss_text *reply) {
    Ask ask = ask_named(slice_of(word));
    const Record *record = &session->machine.record;
    if (ask == ASK_OUTPUT)
        return judge_output(session, printed, answer, reply);
    if (ask == ASK_COUNT || !session->language->lessons || record->instruction == SS_NONE ||
        record->failed)
        return SS_NO_ANSWER;
    return session->language->lessons->judge(&session->machine, ask, answer, reply);
}
