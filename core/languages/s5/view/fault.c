#include "languages/s5/view/fault.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/literal.h"
#include "languages/s5/view/picture.h"

#include <stdio.h>

enum { SET_WIDTH = 40 };

static void describe_call(S5 *s5, const Fault *fault, ss_text *text) {
    Set found = fault->culprit;
    s5_gloss_address(&s5->program, &s5->machine->listing, &fault->address, 60, text);
    ss_text_add(text, SS_PLAIN, " is not a subroutine: it holds ");
    s5_describe_picture(s5, found, SET_WIDTH, text);
    if (set_length(found) && set_length(found) == set_value(&s5->store, found))
        problem_hint(&s5->machine->problem, "the result of ∪, ∩ or ∖ is a plain set, so even a "
                                            "copy of a subroutine cannot be called");
}

static void describe_bounds(S5 *s5, const Fault *fault, ss_text *text) {
    const char *root = fault->root == ROOT_U ? "U" : "C";
    if (fault->kind == SELECT_OUT_OF_BOUNDS)
        ss_text_add(text, SS_PLAIN, "select: ");
    if (fault->kind == HOP_OUT_OF_BOUNDS)
        ss_text_format(text, SS_PLAIN,
                       "dispatch hop %llu leaves U: ", (unsigned long long)s5->trace.hops);
    ss_text_format(text, SS_PLAIN, "%s[", root);
    if (fault->culprit)
        s5_describe_value(fault->culprit, set_length(fault->culprit), SET_WIDTH, text);
    else
        s5_gloss_integer(&s5->program, fault->address.index, SET_WIDTH, SS_PLAIN, text);
    ss_text_format(text, SS_PLAIN, "] is out of bounds: %s has length %llu", root,
                   (unsigned long long)set_length(s5->world.roots[fault->root]));
    if (fault->root == ROOT_U && s5->trace.operand == OPERAND_D)
        problem_hint(&s5->machine->problem,
                     "a write never adds a slot; U = U | U doubles their number");
}

void s5_describe_fault(S5 *s5) {
    const Fault *fault = &s5->trace.fault;
    if (fault->kind == NO_FAULT)
        return;
    ss_text text = {0};
    if (fault->kind == NOT_CALLABLE)
        describe_call(s5, fault, &text);
    else
        describe_bounds(s5, fault, &text);
    ss_problem *problem = &s5->machine->problem;
    snprintf(problem->message, sizeof problem->message, "%s", ss_text_string(&text));
    ss_text_free(&text);
}
