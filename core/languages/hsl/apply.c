/* Applying a set to x: finding each y such that the pair x.y is in it. */
#include "languages/hsl/search.h"

/* For a set that is known only by its members. */
static Move apply_listed(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_list(run, frame->question.set));
        for (frame->outer = take_each(run); advance(run, &frame->outer);) {
            finite_skip_numbers(&frame->outer); /* no number is a pair */
            ASK(hsl_as_pair(run, frame->outer.member));
            if (!take(run))
                continue;
            Halves halves = hsl_halves(run->store, run->reply.found);
            frame->held = halves.right;
            ASK(hsl_equal(run, halves.left, frame->question.value));
            if (take(run))
                offer(run, frame->held);
        }
    }
    return finish(run);
}

/* Every pair is in `*`, so every set is an answer. */
static Move apply_universe(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_list(run, frame->question.set));
    }
    return conclude(run, run->reply);
}

static Move evaluate_body(Run *run, Atom function, Set argument) {
    const Expr *expr = &run->program->exprs.items[function.first];
    Set arguments = hsl_atom(run->store, BINDING, argument, function.second);
    return expr->outermost ? hsl_enter(run, expr->left, arguments, function.third)
                           : hsl_evaluate(run, expr->left, arguments, function.third);
}

static Move apply_function(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(evaluate_body(run, subject(run), frame->question.value));
    }
    return conclude(run, run->reply);
}

static Move apply_union(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_apply(run, subject(run).first, frame->question.value));
        gather(run);
        ASK(hsl_apply(run, subject(run).second, frame->question.value));
        gather(run);
    }
    return finish(run);
}

/* a&b and a!b: the answers y of a for which x.y is, or is not, in b. */
static Move apply_restricted(Run *run, Frame *frame) {
    Atom set = subject(run);
    Set argument = frame->question.value;
    RESUME(frame) {
        ASK(hsl_apply(run, set.first, argument));
        for (frame->outer = take_each(run); advance(run, &frame->outer);) {
            ASK(hsl_member(run, hsl_pair(run->store, argument, frame->outer.member), set.second));
            if (passes(run, set.tag == DIFFERENCE))
                offer(run, frame->outer.member);
        }
    }
    return finish(run);
}

Move hsl_apply(Run *run, Set function, Set argument) {
    static Routine *const routines[VALUE_KINDS] = {
        [FINITE] = apply_listed,
        [UNIVERSE] = apply_universe,
        [FUNCTION] = apply_function,
        [UNION] = apply_union,
        [INTERSECTION] = apply_restricted,
        [DIFFERENCE] = apply_restricted,
        [IMAGE] = apply_listed,
        [ORBIT] = apply_listed,
    };
    return hsl_open_nested(run, routines[hsl_kind(run->store, function)],
                           (Question){TASK_APPLY, .set = function, .value = argument});
}
