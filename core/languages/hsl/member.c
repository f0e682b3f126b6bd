/* Whether a value is a member of a set: yes, no or unknown. */
#include "languages/hsl/search.h"

/* Ends a test that one yes would settle. Its no stands only if nothing taken was incomplete. */
static Move finish_test(Run *run) {
    return take(run) ? conclude(run, YES) : finish(run);
}

/* Differing plain sets need no comparing, and the very same value has been looked for already. */
static Move in_finite(Run *run, Frame *frame) {
    Set value = frame->question.value, set = frame->question.set;
    RESUME(frame) {
        frame->outer = finite_is_plain(run->store, value) ? finite_walk_past_plain(run->store, set)
                                                          : (Walk){.set = set};
        while (advance(run, &frame->outer)) {
            ASK(hsl_equal(run, value, frame->outer.member));
            if (take(run))
                return conclude(run, YES);
        }
    }
    return finish(run);
}

/* The members of a function are pairs, each of an argument and an answer for it. */
static Move in_function(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_as_pair(run, frame->question.value));
        frame->held = take(run);
        if (!frame->held)
            return finish(run);
        ASK(hsl_apply(run, frame->question.set, hsl_halves(run->store, frame->held).left));
        ASK(hsl_member(run, hsl_halves(run->store, frame->held).right, take(run)));
    }
    return finish_test(run);
}

static Move in_union(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_member(run, frame->question.value, subject(run).first));
        if (!take(run))
            ASK(hsl_member(run, frame->question.value, subject(run).second));
    }
    return finish_test(run);
}

/* a&b and a!b. One side can say no alone; a yes needs both. */
static Move in_restricted(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_member(run, frame->question.value, subject(run).first));
        if (is_no(run->reply))
            return conclude(run, NO);
        take(run);
        ASK(hsl_member(run, frame->question.value, subject(run).second));
        if (!passes(run, subject(run).tag == DIFFERENCE) && run->reply.complete)
            return conclude(run, NO);
    }
    return conclude(run, frame->so_far.complete ? YES : UNKNOWN);
}

/*
 * f\s and f%x are searched. But an image is often a filter, where f gives back its argument or
 * nothing, so first see whether the value is its own source. Only a yes counts from that.
 */
static Move in_listed(Run *run, Frame *frame) {
    Atom set = subject(run);
    Set value = frame->question.value;
    RESUME(frame) {
        if (set.tag == IMAGE) {
            ASK(hsl_member(run, value, set.second));
            if (run->reply.found) {
                ASK(hsl_apply(run, set.first, value));
                ASK(hsl_member(run, value, run->reply.found));
            }
            if (run->reply.found)
                return conclude(run, YES);
        }
        ASK(hsl_list(run, frame->question.set));
        ASK(hsl_member(run, value, take(run)));
    }
    return finish_test(run);
}

Move hsl_member(Run *run, Set value, Set set) {
    static Routine *const routines[VALUE_KINDS] = {
        [FUNCTION] = in_function,     [UNION] = in_union,  [INTERSECTION] = in_restricted,
        [DIFFERENCE] = in_restricted, [IMAGE] = in_listed, [ORBIT] = in_listed,
    };
    Store *store = run->store;
    Question question = {TASK_MEMBER, .set = set, .value = value};
    ValueKind kind = hsl_kind(store, set);
    hsl_charge(run, 1);
    if (kind == UNIVERSE || (kind == FINITE && finite_contains(store, set, value)))
        return reply_with(run, YES);
    if (kind != FINITE)
        return hsl_open_nested(run, routines[kind], question);
    if (!set || (finite_is_plain(store, set) && finite_is_plain(store, value)))
        return reply_with(run, NO);
    return hsl_open(run, in_finite, question);
}

/* A candidate whose test is unknown is dropped, and the result is not complete. */
static Move filter_each(Run *run, Frame *frame) {
    RESUME(frame) {
        for (frame->outer = (Walk){.set = frame->question.value}; advance(run, &frame->outer);) {
            ASK(hsl_member(run, frame->outer.member, frame->question.set));
            if (passes(run, frame->question.inverted))
                offer(run, frame->outer.member);
        }
    }
    return finish(run);
}

Move hsl_filter(Run *run, Set candidates, Set set, bool inverted) {
    Store *store = run->store;
    if (hsl_kind(store, set) == UNIVERSE)
        return reply_with(run, exactly(inverted ? 0 : candidates));
    if (finite_is_plain(store, candidates) && finite_is_plain(store, set))
        return reply_with(run, exactly(inverted ? finite_difference(store, candidates, set)
                                                : finite_intersection(store, candidates, set)));
    return hsl_open(run, filter_each,
                    (Question){TASK_FILTER, .set = set, .value = candidates, .inverted = inverted});
}
