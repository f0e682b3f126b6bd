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

/* The recorded step, unless it is the compiler's, whose operands would mean nothing to a learner.
 */
static const Instruction *authors_step(const S5 *s5) {
    size_t index = s5->machine->record.instruction;
    if (listing_origin(&s5->machine->listing, index) == FROM_COMPILER)
        return NULL;
    return &s5->program.instructions.items[index];
}

static uint64_t total_from_right(Set set) {
    uint64_t total = 0;
    for (uint64_t at = set_length(set); at--;)
        total = set_at(set, at) == EMPTY_SET ? total + 1 : total * 2;
    return total;
}

/* The slot of U that hops led to, if the result is just what was found there. Else SS_UNSET. */
static uint64_t slot_read_by_hops(const S5 *s5, const Instruction *instruction) {
    const Record *record = &s5->machine->record;
    uint64_t slot = SS_UNSET;
    if (instruction->a.wraps || !s5_hops(&s5->program, &instruction->a, 0) ||
        !s5_is_move(s5, instruction))
        return slot;
    for (size_t i = 0; i < record->count; i++)
        if (s5->trace.touches[i].operand == OPERAND_A && record->touches[i].slot.index != SS_UNSET)
            slot = record->touches[i].slot.index;
    return slot;
}

static bool was_passed_on_the_way(const S5 *s5, uint64_t guess) {
    const Record *record = &s5->machine->record;
    for (size_t i = 0; i < record->count; i++)
        if (s5->trace.touches[i].hop && record->touches[i].slot.index == guess)
            return true;
    return false;
}

/* The sentence for a classic mistake that gives this guess, or NULL. */
static const char *mistake_in_value(S5 *s5, const Instruction *instruction, Set set,
                                    uint64_t guess) {
    Set a = s5->trace.operands[OPERAND_A], b = s5->trace.operands[OPERAND_B];
    Set u = s5->world.roots[ROOT_U];
    uint64_t landing = slot_read_by_hops(s5, instruction), value = set_value(&s5->store, set);
    if (landing != SS_UNSET && guess == landing)
        return "That is the index of the slot where the hops land, not the value in it.";
    if (landing != SS_UNSET && was_passed_on_the_way(s5, guess))
        return "That is a hop too few: there is one for each star, and then the slot is read.";
    if (landing != SS_UNSET && value < set_length(u) &&
        guess == set_value(&s5->store, set_at(u, value)))
        return "That is a hop too many: there is just one for each star.";
    if (instruction->op == OP_UNION && a && b && set_length(a) && set_length(b) &&
        !listing_continues(&s5->machine->listing, s5->machine->record.instruction) &&
        guess == set_value(&s5->store, a) + set_value(&s5->store, b))
        return "That adds the two values, but a union only joins the elements.";
    if (instruction->op == OP_SELECT && guess == s5->trace.selected)
        return "That is the index of the element, not its value.";
    if (set_length(set) <= LONGEST_WORKED && guess == total_from_right(set))
        return "That reads from the right, but a set is read from the left.";
    if (guess == set_length(set))
        return "That counts the elements, but only an ∅ adds 1.";
    if (instruction->copies && instruction->a.base == AT_U_SLOT && !instruction->a.has_suffix &&
        guess == instruction->a.index)
        return "That is the index of the slot, not the value in it.";
    return NULL;
}

static void reply_to_value(S5 *s5, Set set, uint64_t guess, ss_text *reply) {
    const Instruction *instruction = authors_step(s5);
    if (!instruction) {
        ss_text_format(reply, SS_PLAIN, "It is %s than that.",
                       set_value(&s5->store, set) > guess ? "more" : "less");
        return;
    }
    const char *mistake = mistake_in_value(s5, instruction, set, guess);
    if (mistake)
        ss_text_format(reply, SS_PLAIN, "%s ", mistake);
    if (!mistake || slot_read_by_hops(s5, instruction) == SS_UNSET)
        show_working(s5, set, guess, reply);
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
    bool right =
        s5_number_of(s5->machine, set, false, value) == A_NUMBER && mpz_cmp(value, typed) == 0;
    mpz_clears(value, typed, NULL);
    if (!right)
        reply_to_value(s5, set, guess, reply);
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
    if (instruction->a.base == AT_INT || !authors_step(s5) ||
        listing_continues(&s5->machine->listing, s5->machine->record.instruction))
        return "A canonical set spells the number's binary digits: ∅ for the first, and then for "
               "each {∅}, and ∅ if it is 1.";
    return instruction->copies ? "" : rules[instruction->op];
}

/* Whether the step compared two sets that differ, though they are worth the same. */
static bool compared_equal_values(S5 *s5, const Instruction *instruction) {
    if (!authors_step(s5) || !s5_is_comparison(s5, instruction))
        return false;
    Set a = set_at(s5->trace.operands[OPERAND_A], 0), b = set_at(s5->trace.operands[OPERAND_B], 0);
    uint64_t value = set_value(&s5->store, a);
    return set_key(a) != set_key(b) && value != HUGE_VALUE && value == set_value(&s5->store, b);
}

#define EQUAL_VALUES "Those two sets are worth the same, but equal values do not make equal sets."

static ss_verdict judge_length(S5 *s5, const Instruction *instruction, Set set, const char *answer,
                               ss_text *reply) {
    uint64_t guess;
    if (!answer) {
        text_add_number(reply, SS_STRONG, set_length(set));
        return SS_RIGHT;
    }
    if (!read_count(answer, &guess))
        return reply_with(SS_UNCLEAR, "Answer with a number, such as 4.", reply);
    if (guess == set_length(set))
        return SS_RIGHT;
    if (guess <= 1 && compared_equal_values(s5, instruction))
        return reply_with(SS_WRONG, EQUAL_VALUES, reply);
    if (guess == set_value(&s5->store, set))
        return reply_with(SS_WRONG, "That is its value, not how many elements it has.", reply);
    ss_text_format(reply, SS_PLAIN, "It has %s. %s", guess < set_length(set) ? "more" : "fewer",
                   rule_of(s5, instruction));
    return SS_WRONG;
}

static bool is_reversed(Set set, Set guess) {
    uint64_t length = set_length(set);
    if (length != set_length(guess) || length > LONGEST_WORKED)
        return false;
    for (uint64_t at = 0; at < length; at++)
        if (set_key(set_at(set, at)) != set_key(set_at(guess, length - 1 - at)))
            return false;
    return true;
}

static const char *mistake_in_set(S5 *s5, const Instruction *instruction, Set set, Set guess) {
    uint64_t value = set_value(&s5->store, set);
    if (compared_equal_values(s5, instruction))
        return EQUAL_VALUES;
    if (is_reversed(set, guess))
        return "That reads from the right, but a set is written from the left.";
    if (value && value == set_value(&s5->store, guess))
        return "That is worth the same, but equal values do not make equal sets.";
    return NULL;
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
    if (s5_spell_in_braces(answer, &words, &is_strip))
        guess = formula_constant(s5->machine, &s5_set_algebra, ss_text_string(&words), &refusal);
    ss_text_free(&words);
    ss_text_free(&refusal);
    if (!guess)
        return reply_with(SS_UNCLEAR,
                          "Write a set in braces, with {} for ∅: {{}, {{}}}. Or write o for each "
                          "empty element and x for any other: ox.",
                          reply);
    ss_verdict verdict = compare_sets(s5, set, guess, is_strip, reply);
    const char *mistake = mistake_in_set(s5, instruction, set, guess);
    set_release(&s5->store, guess);
    if (verdict == SS_RIGHT)
        return verdict;
    return reply_with(verdict, mistake ? mistake : rule_of(s5, instruction), reply);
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
    bool was_passed = false;
    for (size_t i = 0; i + 1 < count; i++)
        was_passed |= trail[i]->slot.index == guess;
    Set found = operand == OPERAND_D ? s5->trace.overwritten
                                     : s5->trace.touches[trail[count - 1] - record->touches].value;
    if (was_passed)
        ss_text_add(reply, SS_PLAIN, "That is a hop too few. ");
    else if (found && guess == set_value(&s5->store, found))
        return reply_with(SS_WRONG,
                          "That is a hop too many: it is the value of the slot where the hops "
                          "land, not its index.",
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
    if (!authors_step(s5))
        result = s5_assigned_value(s5);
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
