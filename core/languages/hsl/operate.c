/* What an operator makes of one value on each side: a finite set where it can, else a lazy one. */
#include "languages/hsl/search.h"

static bool is_finite(const Run *run, Set value) {
    return hsl_kind(run->store, value) == FINITE;
}

static Move reply_one(Run *run, Set value) {
    return reply_with(run, one_answer(run, value));
}

static Move reply_lazy(Run *run, ValueKind kind, Set left, Set right) {
    return reply_one(run, hsl_atom(run->store, kind, left, right));
}

/* ---- & and ! ---- */

/* A set that might lack a member would be a false answer, so one unknown leaves none. */
static Move select_members(Run *run, Frame *frame) {
    const Question *question = &frame->question;
    RESUME(frame) {
        ASK(is_finite(run, question->set)
                ? hsl_filter(run, question->set, question->value, question->inverted)
                : hsl_filter(run, question->value, question->set, false));
    }
    return conclude(run, run->reply.complete ? one_answer(run, run->reply.found) : UNKNOWN);
}

static Move restrict_set(Run *run, Question question) {
    Store *store = run->store;
    Set left = question.set, right = question.value;
    if (finite_is_plain(store, left) && finite_is_plain(store, right))
        return reply_one(run, question.inverted ? finite_difference(store, left, right)
                                                : finite_intersection(store, left, right));
    if (is_finite(run, left) || (is_finite(run, right) && !question.inverted))
        return hsl_open(run, select_members, question);
    return reply_lazy(run, question.inverted ? DIFFERENCE : INTERSECTION, left, right);
}

/* ---- \ ---- */

static Set lazy_image(Run *run) {
    return hsl_atom(run->store, IMAGE, run->frame.question.set, run->frame.question.value);
}

static Move image_of_finite(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(hsl_list_image(run, lazy_image(run)));
        take(run);
        offer(run, run->reply.complete ? run->reply.found : lazy_image(run));
    }
    return finish(run);
}

static ExprId mask_of(const Run *run, Set function) {
    Atom atom = finite_atom_of(run->store, function);
    return atom.tag == FUNCTION ? run->program->exprs.items[atom.first].mask : NO_EXPR;
}

/* {#&e}\* is the set of e's subsets. The 0 stands for the "#" that e is known not to use. */
static Move image_as_subsets(Run *run, Frame *frame) {
    enum { TOO_MANY = 63 };
    Store *store = run->store;
    Atom function = subject(run);
    RESUME(frame) {
        ASK(hsl_evaluate(run, mask_of(run, frame->question.set),
                         hsl_atom(store, BINDING, 0, function.second), function.third));
    }
    Set mask;
    if (!run->reply.complete || !finite_only(store, run->reply.found, &mask) ||
        !is_finite(run, mask))
        return conclude(run, one_answer(run, lazy_image(run)));
    /* Each subset is paid for before any is made: once to make it, and once as a member. */
    uint64_t count = finite_count(store, mask);
    if (!hsl_charge(run, count < TOO_MANY ? (uint64_t)2 << count : UINT64_MAX))
        return conclude(run, UNKNOWN);
    return conclude(run, one_answer(run, hsl_subsets(store, mask)));
}

static Move image(Run *run, Question question) {
    if (is_finite(run, question.value))
        return hsl_open(run, image_of_finite, question);
    if (hsl_kind(run->store, question.value) == UNIVERSE && mask_of(run, question.set) != NO_EXPR)
        return hsl_open_nested(run, image_as_subsets, question);
    return reply_lazy(run, IMAGE, question.set, question.value);
}

Move hsl_operate(Run *run, ExprId expr, Set left, Set right) {
    ExprKind kind = run->program->exprs.items[expr].kind;
    Question question = {.task = TASK_OPERATE,
                         .expr = expr,
                         .set = left,
                         .value = right,
                         .inverted = kind == EXPR_DIFFERENCE};
    hsl_charge(run, 1);
    switch (kind) {
    case EXPR_WITH:
        return reply_one(run, finite_with(run->store, left, right));
    case EXPR_PAIR:
        return reply_one(run, hsl_pair(run->store, left, right));
    case EXPR_UNION:
        if (is_finite(run, left) && is_finite(run, right))
            return reply_one(run, finite_union(run->store, left, right));
        return reply_lazy(run, UNION, left, right);
    case EXPR_APPLY:
        return hsl_apply(run, left, right);
    case EXPR_IMAGE:
        return image(run, question);
    case EXPR_ORBIT:
        return reply_lazy(run, ORBIT, left, right);
    default:
        return restrict_set(run, question);
    }
}
