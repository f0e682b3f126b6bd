#include "base/structured.h"
#include "panes/tree.h"

typedef struct {
    ss_session *session;
    Slots chosen;
    size_t limit;
    bool hides_compilers;
} Digest;

/* A child comes with its root. */
static void admit(Digest *digest, const ss_path *path) {
    Slot slot = slot_of(path), root = {slot.root, SS_UNSET};
    bool is_child = path->depth > 1;
    size_t needed = !slots_hold(&digest->chosen, root) + (size_t)is_child;
    ss_node node;
    if (digest->hides_compilers && is_compilers_node(digest->session, path))
        return;
    if (digest->chosen.count + needed > digest->limit ||
        !ss_node_at(digest->session, &(ss_path){1 + is_child, {slot.root, slot.index}}, &node))
        return;
    slots_add(&digest->chosen, root);
    slots_add(&digest->chosen, slot);
}

static bool is_full(const Digest *digest) {
    return digest->chosen.count >= digest->limit;
}

/* If a chain is too long for the pane, its two ends are kept. */
static void admit_touched(Digest *digest) {
    ss_access access;
    ss_path path;
    size_t count = 0;
    for (; ss_touch_at(digest->session, count, &access, &path); count++)
        if (access != SS_HOP)
            admit(digest, &path);
    for (size_t i = 0; i < count; i++)
        if (ss_touch_at(digest->session, (i + count - 1) % count, &access, &path))
            admit(digest, &path);
}

static void admit_watched(Digest *digest) {
    ss_stop stop;
    for (size_t i = 0; ss_stop_at(digest->session, i, &stop, NULL); i++)
        if (stop.watch)
            admit(digest, &stop.path);
}

/* It finds the first index with no name by doubling and halving, as there may be thousands. */
size_t count_names(const ss_session *session) {
    ss_path path;
    size_t count = 0, stride = 1;
    while (ss_name_at(session, stride - 1, &path))
        stride *= 2;
    for (; stride; stride /= 2)
        if (ss_name_at(session, count + stride - 1, &path))
            count += stride;
    return count;
}

/* The latest first, as those are the ones that the user has given. Many may name nothing yet. */
static void admit_named(Digest *digest, size_t limit) {
    enum { MOST_TRIED = 2048 };
    ss_path path;
    size_t count = count_names(digest->session);
    for (size_t i = 1; i <= MIN(count, MOST_TRIED) && digest->chosen.count < limit; i++)
        if (ss_name_at(digest->session, count - i, &path))
            admit(digest, &path);
}

/* With `earlier`, only those that it holds. */
static void admit_recent(Digest *digest, const Slots *earlier) {
    ss_path path;
    for (size_t i = 0; !is_full(digest) && ss_recent_at(digest->session, i, &path); i++)
        if (!earlier || slots_hold(earlier, slot_of(&path)))
            admit(digest, &path);
}

/* Spare rows go to the front of each open list. Memory that is in use needs no such padding. */
static void admit_first(Digest *digest, uint64_t roots) {
    for (uint64_t root = 0; root < roots && !is_full(digest); root++) {
        ss_path path = {1, {root}};
        ss_node node;
        admit(digest, &path);
        if (!ss_node_at(digest->session, &path, &node) || !node.open ||
            (node.walkable && slots_next_child(&digest->chosen, root, 0) != SS_UNSET))
            continue;
        for (path.depth = 2; path.at[1] < MIN(node.children, digest->limit); path.at[1]++)
            admit(digest, &path);
    }
}

/* The setup makes all their slots at once, so if the first few are not there, none is. */
static void admit_variables(Digest *digest, size_t limit) {
    ss_path path;
    for (size_t i = 0; i < limit && digest->chosen.count < limit; i++)
        if (ss_variable_at(digest->session, i, &path))
            admit(digest, &path);
}

/* The compiler's slots are shown only to someone who has stepped into a statement. */
static void choose_for_structured(Digest *digest, const Slots *earlier) {
    bool is_innermost = !ss_chosen_frame(digest->session);
    bool in_routine = is_innermost &&
                      ss_phrase_of(digest->session, ss_next_instruction(digest->session)).is_setup;
    digest->hides_compilers = is_between_statements(digest->session);
    admit(digest, &(ss_path){1, {0}});
    admit_watched(digest);
    if (is_innermost)
        admit_touched(digest);
    admit_variables(digest,
                    in_routine ? (digest->chosen.count + digest->limit) / 2 : digest->limit);
    admit_named(digest, in_routine ? 0 : digest->limit);
    if (!in_routine)
        return;
    admit_recent(digest, earlier);
    admit_recent(digest, NULL);
}

static void choose_for_plain(Digest *digest, const Slots *earlier) {
    ss_node top;
    ss_node_at(digest->session, &(ss_path){0}, &top);
    for (uint64_t root = 0; top.children <= FEW_ROOTS && root < top.children; root++)
        admit(digest, &(ss_path){1, {root}});
    admit_touched(digest);
    admit_watched(digest);
    admit_named(digest, (digest->chosen.count + digest->limit) / 2);
    admit_recent(digest, earlier);
    admit_recent(digest, NULL);
    admit_named(digest, digest->limit);
    admit_first(digest, top.children);
}

void choose_digest(ss_session *session, const Selection *selection, size_t rows, Slots *shown) {
    Digest digest = {.session = session, .limit = rows};
    bool structured = is_structured(session);
    if (selection->node_chosen || !structured)
        admit(&digest, &selection->node);
    (structured ? choose_for_structured : choose_for_plain)(&digest, shown);
    slots_free(shown);
    *shown = digest.chosen;
}
