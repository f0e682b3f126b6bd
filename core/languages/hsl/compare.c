/* Whether two values are equal, and whether one is a pair, where their shapes do not tell. */
#include "languages/hsl/search.h"

/* Inclusion both ways. One member astray says no; a yes needs both listings in full. */
static Move equal_by_members(Run *run, Frame *frame) {
    Set sides[] = {frame->question.value, frame->question.set};
    RESUME(frame) {
        for (; frame->count < COUNT_OF(sides); frame->count++) {
            ASK(hsl_list(run, sides[frame->count]));
            for (frame->outer = take_each(run); advance(run, &frame->outer);) {
                ASK(hsl_member(run, frame->outer.member, sides[1 - frame->count]));
                if (is_no(run->reply))
                    return conclude(run, NO);
                take(run);
            }
        }
    }
    return conclude(run, frame->so_far.complete ? YES : UNKNOWN);
}

static bool quick_to_list(const Run *run, Set value) {
    return hsl_kind(run->store, value) == FINITE &&
           finite_count(run->store, value) <= run->progress.width;
}

Move hsl_equal(Run *run, Set a, Set b) {
    hsl_charge(run, 1);
    if (a == b || (finite_is_plain(run->store, a) && finite_is_plain(run->store, b)))
        return reply_with(run, a == b ? YES : NO);
    bool swap = quick_to_list(run, b) && !quick_to_list(run, a);
    return hsl_open(run, equal_by_members,
                    (Question){TASK_EQUAL, .value = swap ? b : a, .set = swap ? a : b});
}

/* Whether the shape of a value settles if it is a pair. */
static bool judge_shape(Run *run, Set value, Reply *verdict) {
    Halves halves;
    bool shaped = hsl_shaped_as_pair(run->store, value, &halves);
    *verdict = shaped ? exactly(value) : NO;
    return shaped || finite_is_plain(run->store, value) || hsl_kind(run->store, value) == UNIVERSE;
}

/* Puts listings in place of the value and of its members, where they are complete. */
static Move pair_by_listing(Run *run, Frame *frame) {
    enum { TOO_MANY = 3 };
    Set value = frame->question.value;
    RESUME(frame) {
        ASK(hsl_list(run, value));
        if (hsl_kind(run->store, value) == FUNCTION &&
            finite_has_plain_members(run->store, run->reply.found, TOO_MANY))
            return conclude(run, NO);
        if (!run->reply.complete)
            return conclude(run, UNKNOWN);
        for (frame->outer = (Walk){.set = run->reply.found}; advance(run, &frame->outer);) {
            hsl_charge(run, 1);
            ASK(hsl_list(run, frame->outer.member));
            offer(run, run->reply.complete ? run->reply.found : frame->outer.member);
        }
    }
    Reply verdict;
    return conclude(run, judge_shape(run, frame->so_far.found, &verdict) ? verdict : UNKNOWN);
}

Move hsl_as_pair(Run *run, Set value) {
    Reply verdict;
    if (judge_shape(run, value, &verdict))
        return reply_with(run, verdict);
    hsl_charge(run, 1);
    return hsl_open(run, pair_by_listing, (Question){TASK_PAIR, .value = value});
}
