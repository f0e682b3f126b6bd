/* The answers of an expression. */
#include "languages/hsl/search.h"

static const Expr *expr_at(const Run *run, ExprId id) {
    return &run->program->exprs.items[id];
}

static ExprId body_named(const Run *run, const Expr *name) {
    return run->program->definitions.items[name->index].body;
}

/* Whether the expression has one answer, which takes no search to find. */
static bool evaluate_leaf(Run *run, const Question *question, Set *answer) {
    const Expr *expr = expr_at(run, question->expr);
    switch (expr->kind) {
    case EXPR_NUMBER:
        *answer = expr->number;
        return true;
    case EXPR_UNIVERSE:
        *answer = hsl_atom(run->store, UNIVERSE, 0, 0);
        return true;
    case EXPR_ARGUMENT:
        *answer = hsl_bound(run->store, question->arguments, expr->index);
        return true;
    case EXPR_PREVIOUS:
        *answer = hsl_bound(run->store, question->previous, 0);
        return true;
    case EXPR_FUNCTION:
        *answer = finite_atom(
            run->store, (Atom){FUNCTION, question->expr, question->arguments, question->previous});
        return true;
    case EXPR_NAME:
        if (expr_at(run, body_named(run, expr))->kind != EXPR_FUNCTION)
            return false;
        *answer = hsl_atom(run->store, FUNCTION, body_named(run, expr), 0);
        return true;
    default:
        return false;
    }
}

/* Evaluates part of the frame's expression, where the same "#" and "@" hold. */
static Move evaluate_part(Run *run, ExprId part) {
    return hsl_evaluate(run, part, run->frame.question.arguments, run->frame.question.previous);
}

/* Notes where a lazy value came from, so that the views can call it by its name. */
static void remember_name(Run *run, size_t definition) {
    Set value;
    if (!finite_only(run->store, run->reply.found, &value) || !hsl_kind(run->store, value))
        return;
    Set naming = hsl_atom(run->store, NAMING, value, definition);
    if (!finite_contains(run->store, run->progress.namings, naming))
        run->progress.namings = finite_with(run->store, run->progress.namings, naming);
}

static Move expand_name(Run *run, Frame *frame) {
    const Expr *name = expr_at(run, frame->question.expr);
    RESUME(frame) {
        ASK(hsl_enter(run, body_named(run, name), 0, 0));
        remember_name(run, name->index);
    }
    return conclude(run, run->reply);
}

/* <p and >p */
static Move evaluate_half(Run *run, Frame *frame) {
    const Expr *expr = expr_at(run, frame->question.expr);
    RESUME(frame) {
        ASK(evaluate_part(run, expr->left));
        for (frame->outer = take_each(run); advance(run, &frame->outer);) {
            ASK(hsl_as_pair(run, frame->outer.member));
            if (take(run)) {
                Halves halves = hsl_halves(run->store, run->reply.found);
                offer(run, expr->kind == EXPR_LEFT ? halves.left : halves.right);
            }
        }
    }
    return finish(run);
}

/* a;b evaluates b once for each answer of a, with that as its "@". */
static Move evaluate_chain(Run *run, Frame *frame) {
    const Expr *expr = expr_at(run, frame->question.expr);
    RESUME(frame) {
        ASK(evaluate_part(run, expr->left));
        for (frame->outer = take_each(run); advance(run, &frame->outer);) {
            ASK(hsl_evaluate(run, expr->right, frame->question.arguments,
                             hsl_atom(run->store, BINDING, frame->outer.member, 0)));
            gather(run);
        }
    }
    return finish(run);
}

/* An operator acts on every combination of its operands' answers. */
static Move evaluate_operator(Run *run, Frame *frame) {
    const Expr *expr = expr_at(run, frame->question.expr);
    RESUME(frame) {
        ASK(evaluate_part(run, expr->left));
        frame->outer = take_each(run);
        ASK(evaluate_part(run, expr->right));
        frame->held = take(run);
        while (frame->held && advance(run, &frame->outer)) {
            for (frame->inner = (Walk){.set = frame->held}; advance(run, &frame->inner);) {
                ASK(hsl_operate(run, frame->question.expr, frame->outer.member,
                                frame->inner.member));
                gather(run);
            }
        }
    }
    return finish(run);
}

static Question question_for(ExprId expr, Set arguments, Set previous) {
    return (Question){
        .task = TASK_EVALUATE, .expr = expr, .arguments = arguments, .previous = previous};
}

static Routine *routine_for(ExprKind kind) {
    if (kind == EXPR_LEFT || kind == EXPR_RIGHT)
        return evaluate_half;
    return kind == EXPR_CHAIN ? evaluate_chain : evaluate_operator;
}

Move hsl_evaluate(Run *run, ExprId expr, Set arguments, Set previous) {
    Question question = question_for(expr, arguments, previous);
    ExprKind kind = expr_at(run, expr)->kind;
    Set answer;
    /* A list is one expression, though it is held as one for each member. */
    hsl_charge(run, kind != EXPR_WITH);
    if (evaluate_leaf(run, &question, &answer))
        return reply_with(run, one_answer(run, answer));
    if (kind == EXPR_NAME)
        return hsl_open_nested(run, expand_name, (Question){TASK_EXPAND, .expr = expr});
    return hsl_open(run, routine_for(kind), question);
}

static Move evaluate_in_frame(Run *run, Frame *frame) {
    RESUME(frame) {
        ASK(evaluate_part(run, frame->question.expr));
    }
    return conclude(run, run->reply);
}

Move hsl_enter(Run *run, ExprId expr, Set arguments, Set previous) {
    if (expr_at(run, expr)->kind > EXPR_FUNCTION)
        hsl_evaluate(run, expr, arguments, previous);
    else
        hsl_open(run, evaluate_in_frame, question_for(expr, arguments, previous));
    run->opened.entry = hsl_row_of(run->program, expr) != SS_NONE;
    return OPENED;
}
