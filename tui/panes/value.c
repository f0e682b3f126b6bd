/* The Value pane: why the selected node is what it is. */
#include "panes/pane.h"

typedef struct {
    int top;
    ss_path subject; /* that `top` is for */
} Value;

/* A folded element that plays a part in its parent's value is best explained there. */
static bool is_term(const Context *context) {
    ss_path path = context->selection->node;
    if (path.depth < 2 || context->selection->node_open)
        return false;
    ss_text role = {0};
    ss_describe_node(context->session, &path, SS_ROLE, 20, &role);
    bool has_role = role.length;
    ss_text_free(&role);
    ss_node parent;
    path.depth--;
    return has_role && ss_node_at(context->session, &path, &parent) && parent.walkable;
}

/* The node to explain, and the child to dwell on, or SS_UNSET. */
static uint64_t find_subject(const Context *context, ss_path *subject) {
    const Selection *selection = context->selection;
    *subject = selection->node;
    if (selection->element != SS_UNSET || !selection->node_chosen || !is_term(context))
        return selection->element;
    return subject->at[--subject->depth];
}

static ss_text compose(const Context *context, ss_path *subject) {
    ss_text text = context_text(context);
    ss_node node;
    uint64_t focus = find_subject(context, subject);
    if (ss_node_at(context->session, subject, &node))
        ss_explain_node(context->session, subject, focus, context_width(context), &text);
    else
        ss_text_add(&text, SS_FAINT, "It does not exist at this step.");
    return text;
}

static int rows_wanted(void *state, const Context *context) {
    (void)state;
    ss_path subject;
    ss_text text = compose(context, &subject);
    int lines = count_lines(&text);
    return MAX(lines, 1);
}

static void draw(void *state, const Context *context, Surface *surface) {
    Value *value = state;
    ss_path subject;
    ss_text text = compose(context, &subject);
    if (!same_path(&subject, &value->subject))
        *value = (Value){.subject = subject};
    ss_text_add(&surface->title, SS_PLAIN, " of ");
    describe_by_name(context->session, &subject, &surface->title);
    draw_scrolled(surface, context->area, &value->top, &text);
}

static Request act(void *state, const Context *context, Action action) {
    Value *value = state;
    if (!action_walks(action))
        return scroll_text(action, context->area.height, &value->top);
    ss_path subject;
    ss_node node;
    uint64_t focus = find_subject(context, &subject);
    if (!ss_node_at(context->session, &subject, &node) || !node.walkable || !node.children)
        return (Request){REQUEST_SAY, .words = "there is no working here to walk through"};
    context->selection->node = subject;
    context->selection->element = walk_on(focus, node.children, action != DO_LEFT);
    value->top = 0;
    return DONE;
}

const Pane value_pane = {
    .name = "Value",
    .state_size = sizeof(Value),
    .hints = {{DO_RIGHT, "next element"}, {DO_LEFT, "previous"}, {DO_ZOOM, "zoom"}},
    .rows_wanted = rows_wanted,
    .draw = draw,
    .act = act};
