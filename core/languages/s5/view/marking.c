/* Marking an answer against the recorded step. */
#include "languages/s5/view/view.h"

#include "base/formula.h"
#include "languages/s5/view/describe.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { WIDTH = 40, LONGEST_WORKED = 60, MOST_SHOWN = 8 };

static ss_verdict reply_with(ss_verdict verdict, const char *words, ss_text *reply) {
    ss_text_add(reply, SS_PLAIN, words);
    return verdict;
}

static bool read_count(const char *answer, uint64_t *count) {
    char *end;
    *count = strtoull(answer, &end, 10);
    return isdigit((unsigned char)*answer) && !*end;
}

/* ---- Values ---- */

typedef enum { AS_IT_IS, SWAPPED, SKIPPED } Slip;

static uint64_t total_with(Set set, uint64_t count, uint64_t at, Slip slip) {
    uint64_t total = 0;
    for (uint64_t i = 0; i < count; i++)
        if (i != at || slip != SKIPPED)
            total = (set_at(set, i) == EMPTY_SET) != (i == at && slip == SWAPPED) ? total + 1
                                                                                  : total * 2;
    return total;
}

/*
 * The element at which a guess left the working: one slip that explains it, or where it stopped
 * short, or else where the total passes it.
 */
static uint64_t where_astray(Set set, uint64_t guess) {
    uint64_t length = set_length(set);
    for (uint64_t at = 0; at < length; at++)
        if (total_with(set, length, at, SWAPPED) == guess)
            return at;
    for (uint64_t at = length; at--;)
        if (total_with(set, length, at, SKIPPED) == guess ||
            total_with(set, at, 0, AS_IT_IS) == guess)
            return at;
    uint64_t at = 0;
    while (at + 1 < length && total_with(set, at + 1, 0, AS_IT_IS) < guess)
        at++;
    return at;
}

static void show_working(S5 *s5, Set set, uint64_t guess, ss_text *reply) {
    ss_text_add(reply, SS_PLAIN, "The set is ");
    s5_describe_picture(s5, set, WIDTH, reply);
    if (!set_length(set) || set_length(set) > LONGEST_WORKED) {
        ss_text_add(reply, SS_PLAIN,
                    ". Start at 0: each ∅ in it adds 1, and any other element doubles.");
        return;
    }
    uint64_t astray = where_astray(set, guess), first = astray - MIN(astray, MOST_SHOWN);
    ss_text_add(reply, SS_PLAIN, first ? ". It goes … " : ". Start at ");
    text_add_number(reply, SS_STRONG, total_with(set, first, 0, AS_IT_IS));
    for (uint64_t at = first; at < astray; at++) {
        ss_text_add(reply, SS_PLAIN, set_at(set, at) == EMPTY_SET ? ", +1 is " : ", ×2 is ");
        text_add_number(reply, SS_STRONG, total_with(set, at + 1, 0, AS_IT_IS));
    }
    ss_text_format(reply, SS_PLAIN, ". The %s element is %s.", astray ? "next" : "first",
                   set_at(set, astray) == EMPTY_SET ? "empty, so it adds 1"
                                                    : "not empty, so it doubles");
}

static ss_verdict judge_value(S5 *s5, Set set, const char *answer, ss_text *reply) {
    uint64_t guess;
    if (!answer) {
        s5_describe_worth(set, WIDTH, reply);
        return SS_RIGHT;
    }
    if (!read_count(answer, &guess))
        return reply_with(SS_UNCLEAR, "Answer with a number, such as 12.", reply);
    mpz_t value, typed;
    mpz_init(value);
    mpz_init_set_str(typed, answer, 10);
    bool right = s5_number_of(s5, set, false, value) == A_NUMBER && mpz_cmp(value, typed) == 0;
    mpz_clears(value, typed, NULL);
    if (!right)
        show_working(s5, set, guess, reply);
    return right ? SS_RIGHT : SS_WRONG;
}

/* ---- Sets ---- */

static const char *rule_of(const S5 *s5, const Instruction *instruction) {
    static const char *const rules[] = {
        [OP_UNION] = "∪ gives all of the left set and then all of the right, repeats too.",
        [OP_INTERSECTION] = "∩ keeps each element of the left set that the right one has anywhere.",
        [OP_DIFFERENCE] = "∖ keeps each element of the left set that the right one has nowhere.",
        [OP_SELECT] = "select takes one element of C, counting from 0.",
        [OP_DEFINE] = "A subroutine has an ∅ for each of its instructions."};
    if (instruction->a.base == AT_INT ||
        listing_continues(&s5->machine->listing, s5->machine->record.instruction))
        return "A canonical set spells the number's binary digits: ∅ for the first, and then for "
               "each {∅}, and ∅ if it is 1.";
    return instruction->copies ? "" : rules[instruction->op];
}

static ss_verdict judge_length(const S5 *s5, const Instruction *instruction, Set set,
                               const char *answer, ss_text *reply) {
    uint64_t guess;
    if (!answer) {
        text_add_number(reply, SS_STRONG, set_length(set));
        return SS_RIGHT;
    }
    if (!read_count(answer, &guess))
        return reply_with(SS_UNCLEAR, "Answer with a number, such as 4.", reply);
    if (guess == set_length(set))
        return SS_RIGHT;
    ss_text_format(reply, SS_PLAIN, "It has %s. %s", guess < set_length(set) ? "more" : "fewer",
                   rule_of(s5, instruction));
    return SS_WRONG;
}

/* Spells a strip such as "o*o" in braces. Any other answer may have only braces, commas and ∅. */
static bool spell_in_braces(const char *answer, ss_text *words, bool *is_strip) {
    size_t beads = 0, others = 0;
    for (size_t size; *answer; answer += size) {
        uint32_t c = 0;
        size = ss_utf8_decode(answer, strlen(answer), &c);
        bool empty = c == U'○' || c == 'o' || c == 'O';
        if (!size)
            return false;
        if (empty || c == U'●' || (c < 0x80 && strchr("*xX@#", (int)c)))
            ss_text_format(words, SS_PLAIN, "%s%s", beads++ ? "," : "{", empty ? "{}" : "{{}}");
        else if ((c == '{' || c == '}' || c == ',' || c == U'∅' || c == U'Ø') && ++others)
            ss_text_format(words, SS_PLAIN, "%.*s", (int)size, answer);
        else if (c != ' ')
            return false;
    }
    *is_strip = beads;
    ss_text_add(words, SS_PLAIN, beads ? "}" : "");
    return !beads != !others;
}

static ss_verdict compare_sets(S5 *s5, Set set, Set guess, bool is_strip, ss_text *reply) {
    uint64_t at = 0, shared = MIN(set_length(set), set_length(guess));
    while (at < shared &&
           (is_strip ? (set_at(set, at) == EMPTY_SET) == (set_at(guess, at) == EMPTY_SET)
                     : set_key(set_at(set, at)) == set_key(set_at(guess, at))))
        at++;
    if (at == set_length(set) && at == set_length(guess))
        return SS_RIGHT;
    if (at)
        ss_text_format(reply, SS_PLAIN, "The first %s%s right, but ",
                       at == 1 ? "element" : ss_grouped(at).digits, at == 1 ? " is" : " are");
    if (at < shared) {
        ss_text_add(reply, SS_PLAIN, at ? "the next is not " : "Its first element is not ");
        s5_describe_set(s5, set_at(guess, at), WIDTH, reply);
        ss_text_add(reply, SS_PLAIN, ". ");
    } else if (at < set_length(set)) {
        ss_text_add(reply, SS_PLAIN, at ? "more follow. " : "It is not empty. ");
    } else {
        ss_text_add(reply, SS_PLAIN, at ? "it ends there. " : "Is there anything in it at all? ");
    }
    return SS_WRONG;
}

static ss_verdict judge_set(S5 *s5, const Instruction *instruction, Set set, const char *answer,
                            ss_text *reply) {
    if (!answer) {
        s5_describe_picture(s5, set_plain(set), 2 * (size_t)WIDTH, reply);
        return SS_RIGHT;
    }
    ss_text words = {0}, refusal = {0};
    bool is_strip = false;
    Set guess = NO_SET;
    if (spell_in_braces(answer, &words, &is_strip))
        guess = formula_constant(s5->machine, &s5_set_algebra, ss_text_string(&words), &refusal);
    ss_text_free(&words);
    ss_text_free(&refusal);
    if (!guess)
        return reply_with(SS_UNCLEAR,
                          "Write a set in braces, with {} for ∅: {{}, {{}}}. Or write o for each "
                          "empty element and x for any other: ox.",
                          reply);
    ss_verdict verdict = compare_sets(s5, set, guess, is_strip, reply);
    set_release(&s5->store, guess);
    return verdict == SS_RIGHT ? verdict : reply_with(verdict, rule_of(s5, instruction), reply);
}

/* ---- Slots and calls ---- */

static bool read_slot(const S5 *s5, const char *answer, uint64_t *slot) {
    const Name *name = names_find(&s5->machine->listing.names, slice_of(answer));
    if (name && name->path.depth == 2 && name->path.at[0] == ROOT_U) {
        *slot = name->path.at[1];
        return true;
    }
    char *end;
    answer += strspn(answer, "Uu[ ");
    *slot = strtoull(answer, &end, 10);
    return isdigit((unsigned char)*answer) && !end[strspn(end, "] ")];
}

static void show_hop(S5 *s5, const Touch *from, const Touch *to, ss_text *reply) {
    unsigned long long slot = to->slot.index;
    s5_describe_slot(s5, from->slot, reply);
    ss_text_format(reply, SS_PLAIN, " is worth %llu, so a hop goes to U[%llu]. ", slot, slot);
}

static ss_verdict judge_slot(S5 *s5, const Instruction *instruction, const char *answer,
                             ss_text *reply) {
    const Record *record = &s5->machine->record;
    Operand operand = s5_asked_operand(&s5->program, instruction);
    const Touch *trail[MAX_TOUCHES];
    size_t count = 0;
    for (size_t i = 0; i < record->count; i++)
        if (s5->trace.touches[i].operand == operand)
            trail[count++] = &record->touches[i];
    if (!count || trail[count - 1]->slot.index == SS_UNSET)
        return SS_NO_ANSWER;
    uint64_t guess, landing = trail[count - 1]->slot.index;
    if (!answer) {
        ss_text_format(reply, SS_ADDRESS, "%c[%llu]",
                       trail[count - 1]->slot.root == ROOT_U ? 'U' : 'C',
                       (unsigned long long)landing);
        return SS_RIGHT;
    }
    if (!read_slot(s5, answer, &guess))
        return reply_with(SS_UNCLEAR, "Answer with a slot, such as U[4] or just 4.", reply);
    if (guess == landing)
        return SS_RIGHT;
    if (count == 1)
        return reply_with(SS_WRONG, "There is no hop here: the address itself says which slot.",
                          reply);
    /* The hops are shown as far as the guess, if it is on the trail, but never the last. */
    size_t followed = count - 2;
    while (followed &&
           !(trail[followed]->slot.index != SS_UNSET && trail[followed]->slot.index == guess))
        followed--;
    followed = followed ? followed : MIN(count - 2, 1);
    for (size_t hop = followed - MIN(followed, 3); hop < followed; hop++)
        show_hop(s5, trail[hop], trail[hop + 1], reply);
    ss_text_format(reply, SS_PLAIN, "%s %zu %shop%s to go: what is ",
                   count - followed == 2 ? "There is" : "There are", count - 1 - followed,
                   followed ? "more " : "", plural(count - 1 - followed));
    s5_describe_slot(s5, trail[followed]->slot, reply);
    return reply_with(SS_WRONG, " worth?", reply);
}

static ss_verdict judge_call(S5 *s5, const Instruction *instruction, const char *answer,
                             ss_text *reply) {
    Set condition = instruction->b.base == AT_NOTHING ? NO_SET : s5->trace.operands[OPERAND_B];
    bool made = !condition || set_length(condition);
    if (!answer)
        return reply_with(SS_RIGHT, made ? "yes" : "no", reply);
    bool yes = strcasecmp(answer, "yes") == 0 || strcasecmp(answer, "y") == 0;
    if (!yes && strcasecmp(answer, "no") != 0 && strcasecmp(answer, "n") != 0)
        return reply_with(SS_UNCLEAR, "Answer yes or no.", reply);
    if (yes == made)
        return SS_RIGHT;
    if (!condition)
        return reply_with(SS_WRONG, "This call has no condition.", reply);
    ss_text_add(reply, SS_PLAIN, "The condition is ");
    s5_describe_picture(s5, condition, WIDTH, reply);
    return reply_with(SS_WRONG, ". Only an empty set stops a call; its value does not matter.",
                      reply);
}

ss_verdict s5_judge(Machine *machine, Ask ask, const char *answer, ss_text *reply) {
    S5 *s5 = machine->state;
    const Instruction *instruction = &s5->program.instructions.items[machine->record.instruction];
    Set result = instruction->op == OP_CALL ? NO_SET : s5->trace.operands[OPERAND_D];
    if (instruction->op == OP_SELECT)
        result = s5->world.roots[ROOT_C];
    if (ask == ASK_SLOT)
        return judge_slot(s5, instruction, answer, reply);
    if (ask == ASK_CALL)
        return instruction->op == OP_CALL ? judge_call(s5, instruction, answer, reply)
                                          : SS_NO_ANSWER;
    if (!result)
        return SS_NO_ANSWER;
    if (ask == ASK_VALUE)
        return judge_value(s5, result, answer, reply);
    return ask == ASK_SET ? judge_set(s5, instruction, result, answer, reply)
                          : judge_length(s5, instruction, result, answer, reply);
}
