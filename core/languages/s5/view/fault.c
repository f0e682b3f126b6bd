/* The errors whose messages show a set. */
#include "languages/s5/view/view.h"

#include "languages/s5/syntax/gloss.h"
#include "languages/s5/view/describe.h"

#include <stdio.h>

enum { SET_WIDTH = 40 };

static void describe_call(S5 *s5, const Fault *fault, ss_text *text) {
    Set found = fault->culprit;
    s5_gloss_address(&s5->program, &s5->machine->listing, &fault->address, 60, text);
    ss_text_add(text, SS_PLAIN, " is not a subroutine: it holds ");
    s5_describe_picture(s5, found, SET_WIDTH, text);
    if (set_length(found) && set_length(found) == set_value(&s5->store, found))
        machine_hint(s5->machine, "the result of ∪, ∩ or ∖ is a plain set, so even a "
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
        s5_describe_worth(fault->culprit, SET_WIDTH, text);
    else
        s5_gloss_integer(&s5->program, fault->address.index, SET_WIDTH, SS_PLAIN, text);
    ss_text_format(text, SS_PLAIN, "] is out of bounds: %s has length %llu", root,
                   (unsigned long long)set_length(s5->world.roots[fault->root]));
    if (fault->root == ROOT_U && s5->trace.operand == OPERAND_D)
        machine_hint(s5->machine, "a write never adds a slot; U = U | U doubles their number");
}

/* A structured statement checks by selecting from a set that is too short just when it should fail.
 */
static void describe_check(S5 *s5, MapPart check, const Fault *fault, ss_text *text) {
    ss_problem *problem = &s5->machine->problem;
    if (check.kind == PART_CHECKS_DIVISOR) {
        ss_text_add(text, SS_PLAIN, "division by 0");
        problem_hint(problem, "test the divisor with an if first");
        return;
    }
    const Names *names = &s5->machine->listing.names;
    const Label *array = label_at(names, names->labels->items[check.subject].elements);
    ss_text_format(text, SS_PLAIN, "index out of range: %s[", array->name);
    s5_describe_worth(fault->culprit, SET_WIDTH, text);
    ss_text_add(text, SS_PLAIN, "]");
    problem_hint(problem, "%s has the elements 0 to %llu", array->name,
                 (unsigned long long)array->length - 1);
}

void s5_describe_fault(S5 *s5) {
    const Fault *fault = &s5->trace.fault;
    if (fault->kind == NO_FAULT)
        return;
    ss_text text = {0};
    MapPart part = map_part(&s5->machine->listing.map, s5->machine->next);
    if (fault->kind == SELECT_OUT_OF_BOUNDS && part.kind != PART_PLAIN)
        describe_check(s5, part, fault, &text);
    else if (fault->kind == NOT_CALLABLE)
        describe_call(s5, fault, &text);
    else
        describe_bounds(s5, fault, &text);
    ss_problem *problem = &s5->machine->problem;
    snprintf(problem->message, sizeof problem->message, "%s", ss_text_string(&text));
    ss_text_free(&text);
}
