/* The Value pane: why the node at the tree's cursor is what it is. */
#include "app/app.h"

/* A folded element that plays a part in its parent's value is best explained there. */
static bool is_term(App *app, const ss_path *path) {
    Row row;
    if (path->depth < 2 || !tree_find(&app->tree, path, &row) || row.open)
        return false;
    ss_text role = {0};
    ss_describe_node(app->session, path, SS_ROLE, 20, &role);
    bool has_role = role.length;
    ss_text_free(&role);
    ss_path parent = *path;
    parent.depth--;
    return has_role && ss_node_at(app->session, &parent, &row.node) && row.node.walkable;
}

/* The node to explain, and the child to dwell on, or SS_UNSET. */
static uint64_t value_subject(App *app, ss_path *subject) {
    *subject = app->tree.cursor;
    if (app->walked_element != SS_UNSET || !app->tree.moved || !is_term(app, subject))
        return app->walked_element;
    return subject->at[--subject->depth];
}

static void draw(App *app, Rect area, ss_text *title) {
    ss_path subject;
    ss_node node;
    uint64_t focus = value_subject(app, &subject);
    const char *name = ss_name_of(app->session, &subject);
    ss_text_add(title, SS_PLAIN, " of ");
    if (name)
        ss_text_add(title, SS_ADDRESS, name);
    else
        ss_describe_path(app->session, &subject, title);
    ss_text text = canvas_text(&app->canvas);
    if (ss_node_at(app->session, &subject, &node))
        ss_explain_node(app->session, &subject, focus, (size_t)area.width, &text);
    else
        ss_text_add(&text, SS_FAINT, "It does not exist at this step.");
    draw_scrolled(app, PANE_VALUE, area, &text);
}

static void walk(App *app, bool forward) {
    ss_path subject;
    ss_node node;
    uint64_t focus = value_subject(app, &subject);
    if (!ss_node_at(app->session, &subject, &node) || !node.walkable || !node.children) {
        app_say(app, SS_PLAIN, "there is no working here to walk through");
        return;
    }
    /* Past either end it lets go, so the next press comes in from the other. */
    uint64_t next = focus == SS_UNSET ? (forward ? 0 : node.children - 1)
                    : forward         ? focus + 1
                                      : focus - 1;
    app->tree.cursor = subject;
    app->walked_element = next < node.children ? next : SS_UNSET;
    app->scroll[PANE_VALUE] = 0;
}

static void act(App *app, Action action) {
    if (action == DO_LEFT || action == DO_RIGHT || action == DO_CHOOSE)
        walk(app, action != DO_LEFT);
    else
        scroll_text(app, PANE_VALUE, action);
}

const Pane value_pane = {draw,
                         act,
                         NULL,
                         "Value",
                         {{DO_RIGHT, "next element"}, {DO_LEFT, "previous"}, {DO_ZOOM, "zoom"}}};
