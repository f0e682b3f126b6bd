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

bool same_path(const ss_path *a, const ss_path *b) {
    return a->depth == b->depth && ss_path_within(a, b);
}

static size_t paths_find(const Paths *paths, const ss_path *path) {
    for (size_t i = 0; i < paths->count; i++)
        if (same_path(&paths->items[i], path))
            return i;
    return SS_NONE;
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
    row->node.run_start = MAX(row->node.run_start, last < index     ? last + 1
                                                   : first <= index ? index
                                                                    : 0);
    row->node.run_end = MIN(row->node.run_end, first > index   ? first
                                               : last >= index ? index + 1
                                                               : UINT64_MAX);
}

static void set_each_apart(Row *row, const Paths *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        uint64_t index = sibling_index(&row->path, &paths->items[i]);
        set_apart(row, index, index);
    }
}

/* Fills in the row from its path, which becomes that of its run's first node. */
static bool load(const Tree *tree, Row *row) {
    if (!ss_node_at(tree->session, &row->path, &row->node))
        return false;
    set_each_apart(row, &tree->pinned);
    set_each_apart(row, &tree->toggled);
    for (size_t i = 0; i < tree->unfolded.count; i += 2)
        if (tree->unfolded.items[i].depth == row->path.depth)
            set_apart(row, sibling_index(&row->path, &tree->unfolded.items[i]),
                      index_of(&tree->unfolded.items[i + 1]));
    /* The cursor keeps its node: a run may begin there, but not swallow it. */
    uint64_t cursor = tree->moved ? sibling_index(&row->path, &tree->cursor) : SS_UNSET;
    if (cursor > index_of(&row->path))
        row->node.run_end = MIN(row->node.run_end, cursor);
    else
        row->node.run_start = MAX(row->node.run_start, cursor);

    row->path.at[row->path.depth - 1] = row->node.run_start;
    row->count = row->node.run_end - row->node.run_start;
    bool wanted = row->node.open != (paths_find(&tree->toggled, &row->path) != SS_NONE) ||
                  ss_path_within(&tree->walked, &row->path);
    row->open = wanted && row->count == 1 && row->node.children && row->path.depth < SS_PATH_DEPTH;
    return true;
}

static bool enter(const Tree *tree, Row *row, uint64_t index) {
    Row child = {.path = row->path};
    child.path.at[child.path.depth++] = MIN(index, row->node.children - 1);
    if (!row->open || !load(tree, &child))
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
        if (load(tree, &next)) {
            *row = next;
            return true;
        }
    }
    return false;
}

bool tree_previous(const Tree *tree, Row *row) {
    Row previous = {.path = row->path};
    bool has_sibling = index_of(&row->path) > 0;
    if (has_sibling)
        previous.path.at[previous.path.depth - 1]--;
    else
        previous.path.depth--;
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

static void toggle(Tree *tree, const ss_path *path) {
    size_t index = paths_find(&tree->toggled, path);
    if (index == SS_NONE)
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
    if (row->open || !row->node.children || row->path.depth == SS_PATH_DEPTH)
        return false;
    toggle(tree, &row->path);
    return true;
}

bool tree_fold(Tree *tree, const Row *row) {
    if (row->open) {
        toggle(tree, &row->path);
        return true;
    }
    for (size_t i = 0; i < tree->unfolded.count; i += 2) {
        const ss_path *first = &tree->unfolded.items[i];
        if (first->depth == row->path.depth &&
            sibling_index(&row->path, first) <= index_of(&row->path) &&
            index_of(&row->path) <= index_of(first + 1)) {
            tree->cursor = *first;
            paths_remove(&tree->unfolded, i, 2);
            return true;
        }
    }
    return false;
}

void tree_free(Tree *tree) {
    free(tree->toggled.items);
    free(tree->unfolded.items);
    free(tree->pinned.items);
    *tree = (Tree){0};
}
