#include "panes/tree.h"

#include <stdlib.h>
#include <string.h>

void paths_add(Paths *paths, const ss_path *path) {
    if (paths->count == paths->capacity) {
        paths->capacity = paths->capacity * 2 + 8;
        paths->items = resize(paths->items, paths->capacity, sizeof *path);
    }
    paths->items[paths->count++] = *path;
}

static void paths_remove(Paths *paths, size_t index, size_t count) {
    paths->count -= count;
    memmove(&paths->items[index], &paths->items[index + count],
            (paths->count - index) * sizeof(ss_path));
}

static bool is_toggled(const Tree *tree, const ss_path *path) {
    return find_path(tree->toggled.items, tree->toggled.count, path) < tree->toggled.count;
}

static uint64_t index_of(const ss_path *path) {
    return path->at[path->depth - 1];
}

/* Which of `path`'s siblings `other` is, or is under; SS_UNSET if none. */
static uint64_t sibling_index(const ss_path *path, const ss_path *other) {
    size_t parent = path->depth - 1;
    return other->depth > parent && memcmp(path->at, other->at, parent * sizeof *path->at) == 0
               ? other->at[parent]
               : SS_UNSET;
}

/* Narrows the row's run so that it holds none of [first, last], or only the row's own node. */
static void set_apart(Row *row, uint64_t first, uint64_t last) {
    uint64_t index = index_of(&row->path);
    if (first == SS_UNSET)
        return;
    if (first <= index || last < index)
        row->node.run_start = MAX(row->node.run_start, last < index ? last + 1 : index);
    if (last >= index || first > index)
        row->node.run_end = MIN(row->node.run_end, first > index ? first : index + 1);
}

static void set_each_apart(Row *row, const Paths *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        uint64_t index = sibling_index(&row->path, &paths->items[i]);
        set_apart(row, index, index);
    }
}

static const Slots *shown_slots(const Tree *tree) {
    return tree->brief ? &tree->digest : &tree->pinned;
}

/* Whether only some of this root's children have rows. What the user unfolds is shown whole. */
static bool is_filtered(const Tree *tree, uint64_t root) {
    ss_path path = {1, {root}};
    ss_node node;
    if (!ss_node_at(tree->session, &path, &node) || is_toggled(tree, &path) ||
        same_path(&tree->walked, &path))
        return false;
    return node.open ? tree->brief : slots_next_child(shown_slots(tree), root, 0) < node.children;
}

static void set_slots_apart(const Tree *tree, Row *row) {
    if (row->path.depth != 2)
        return;
    uint64_t root = row->path.at[0], index = row->path.at[1];
    uint64_t before = slots_previous_child(&tree->pinned, root, index);
    uint64_t after = is_filtered(tree, root) ? index : slots_next_child(&tree->pinned, root, index);
    set_apart(row, before, before);
    set_apart(row, after, after);
}

static uint64_t nearest_root(const Tree *tree, uint64_t root, bool forward) {
    const Slots *digest = &tree->digest;
    for (size_t i = 0; i < digest->count; i++) {
        uint64_t shown = digest->items[forward ? i : digest->count - 1 - i].root;
        if (forward ? shown >= root : shown <= root)
            return shown;
    }
    return SS_UNSET;
}

/* Moves the path to the nearest sibling that has a row, in one direction. False if there is none.
 */
static bool skip_hidden(const Tree *tree, ss_path *path, bool forward) {
    uint64_t *index = &path->at[path->depth - 1];
    if (path->depth == 1 && tree->brief)
        *index = nearest_root(tree, *index, forward);
    else if (path->depth == 2 && is_filtered(tree, path->at[0]))
        *index = (forward ? slots_next_child : slots_previous_child)(shown_slots(tree), path->at[0],
                                                                     *index);
    return *index != SS_UNSET;
}

/* Fills in the row from its path, which becomes that of its run's first node. */
static bool load(const Tree *tree, Row *row) {
    if (!ss_node_at(tree->session, &row->path, &row->node))
        return false;
    set_slots_apart(tree, row);
    set_each_apart(row, &tree->pinned_deep);
    set_each_apart(row, &tree->toggled);
    for (size_t i = 0; i < tree->unfolded.count; i += 2)
        if (tree->unfolded.items[i].depth == row->path.depth)
            set_apart(row, sibling_index(&row->path, &tree->unfolded.items[i]),
                      index_of(&tree->unfolded.items[i + 1]));
    /* The cursor keeps its node: a run may begin there, but not swallow it. */
    uint64_t cursor = tree->cursor ? sibling_index(&row->path, tree->cursor) : SS_UNSET;
    if (cursor > index_of(&row->path))
        row->node.run_end = MIN(row->node.run_end, cursor);
    else
        row->node.run_start = MAX(row->node.run_start, cursor);

    row->path.at[row->path.depth - 1] = row->node.run_start;
    row->count = row->node.run_end - row->node.run_start;
    bool wanted =
        row->node.open != is_toggled(tree, &row->path) || ss_path_within(&tree->walked, &row->path);
    row->filtered = row->path.depth == 1 && is_filtered(tree, row->path.at[0]);
    row->open = (wanted || row->filtered) && row->count == 1 && row->node.children &&
                row->path.depth < SS_PATH_DEPTH;
    return true;
}

static bool enter(const Tree *tree, Row *row, uint64_t index) {
    Row child = {.path = row->path};
    child.path.at[child.path.depth++] = MIN(index, row->node.children - 1);
    Row later = child;
    if (!row->open)
        return false;
    if (!skip_hidden(tree, &child.path, false) && skip_hidden(tree, &later.path, true))
        child = later;
    if (!load(tree, &child))
        return false;
    *row = child;
    return true;
}

static bool start_above_roots(const Tree *tree, Row *row) {
    *row = (Row){.open = true};
    return ss_node_at(tree->session, &row->path, &row->node) && row->node.children;
}

bool tree_find(const Tree *tree, const ss_path *path, Row *row) {
    if (!start_above_roots(tree, row) || !enter(tree, row, path->depth ? path->at[0] : 0))
        return false;
    while (row->path.depth < path->depth && enter(tree, row, path->at[row->path.depth]))
        continue;
    return true;
}

static void go_to_last_descendant(const Tree *tree, Row *row) {
    while (enter(tree, row, UINT64_MAX))
        continue;
}

bool tree_last(const Tree *tree, Row *row) {
    if (!start_above_roots(tree, row))
        return false;
    go_to_last_descendant(tree, row);
    return true;
}

bool tree_next(const Tree *tree, Row *row) {
    if (enter(tree, row, 0))
        return true;
    Row next = {.path = row->path};
    for (uint64_t count = row->count; next.path.depth; next.path.depth--, count = 1) {
        next.path.at[next.path.depth - 1] += count;
        if (skip_hidden(tree, &next.path, true) && load(tree, &next)) {
            *row = next;
            return true;
        }
    }
    return false;
}

bool tree_previous(const Tree *tree, Row *row) {
    Row previous = {.path = row->path};
    bool has_sibling =
        previous.path.at[previous.path.depth - 1]-- && skip_hidden(tree, &previous.path, false);
    previous.path.depth -= !has_sibling;
    if (!previous.path.depth || !load(tree, &previous))
        return false;
    if (has_sibling)
        go_to_last_descendant(tree, &previous);
    *row = previous;
    return true;
}

bool row_covers(const Row *row, const ss_path *path) {
    return sibling_index(&row->path, path) - index_of(&row->path) < row->count &&
           (!row->open || path->depth == row->path.depth);
}

static bool comes_before(const ss_path *a, const ss_path *b) {
    size_t i = 0;
    while (i < a->depth && i < b->depth && a->at[i] == b->at[i])
        i++;
    return i < b->depth && (i == a->depth || a->at[i] < b->at[i]);
}

void tree_scroll_to(Tree *tree, const ss_path *path, int height) {
    Row top, target, bottom;
    if (!tree_find(tree, &tree->top, &top) || !tree_find(tree, path, &target))
        return;
    if (comes_before(&target.path, &top.path))
        top = target;
    bottom = top;
    int shown = 1;
    while (shown < height && tree_next(tree, &bottom))
        shown++;
    if (comes_before(&bottom.path, &target.path)) {
        top = target;
        shown = 1;
    }
    while (shown++ < height && tree_previous(tree, &top))
        continue;
    tree->top = top.path;
}

void tree_toggle(Tree *tree, const ss_path *path) {
    size_t index = find_path(tree->toggled.items, tree->toggled.count, path);
    if (index == tree->toggled.count)
        paths_add(&tree->toggled, path);
    else
        paths_remove(&tree->toggled, index, 1);
}

bool tree_unfold(Tree *tree, const Row *row) {
    if (row->count > 1) {
        ss_path last = row->path;
        last.at[last.depth - 1] += row->count - 1;
        paths_add(&tree->unfolded, &row->path);
        paths_add(&tree->unfolded, &last);
        return true;
    }
    if ((row->open && (!row->filtered || row->node.open)) || !row->node.children ||
        row->path.depth == SS_PATH_DEPTH)
        return false;
    tree_toggle(tree, &row->path);
    return true;
}

bool tree_fold(Tree *tree, const Row *row, ss_path *cursor) {
    if (row->open && (!row->filtered || row->node.open)) {
        tree_toggle(tree, &row->path);
        return true;
    }
    for (size_t i = 0; i < tree->unfolded.count; i += 2) {
        const ss_path *first = &tree->unfolded.items[i];
        if (first->depth == row->path.depth &&
            sibling_index(&row->path, first) <= index_of(&row->path) &&
            index_of(&row->path) <= index_of(first + 1)) {
            *cursor = *first;
            paths_remove(&tree->unfolded, i, 2);
            return true;
        }
    }
    return false;
}

void tree_free(Tree *tree) {
    free(tree->toggled.items);
    free(tree->unfolded.items);
    free(tree->pinned_deep.items);
    slots_free(&tree->pinned);
    slots_free(&tree->named);
    slots_free(&tree->digest);
    *tree = (Tree){0};
}
