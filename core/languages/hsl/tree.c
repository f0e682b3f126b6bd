/*
 * The state as a tree. A lazy set opens a page of members at a time, and its last child, which says
 * that it is unfinished, opens the next page.
 */
#include "languages/hsl/view.h"

/* ---- Roots ---- */

static bool finds_values(Task task) {
    return task == TASK_EVALUATE || task == TASK_APPLY || task == TASK_LIST || task == TASK_FILTER;
}

Roots hsl_roots(Hsl *hsl) {
    enum { FURTHEST = 64 };
    const Search *search = &hsl->search;
    const Frame *top = hsl_top(search);
    Roots roots = {.answers = search->progress.answers};
    if (top)
        roots.question = top->question;
    if (top && top->scope) {
        roots.arguments = hsl_frame(search, top->scope)->question.arguments;
        roots.previous = hsl_frame(search, top->scope)->question.previous;
    }
    for (size_t i = search->frames.count, tried = 0; i-- && tried++ < FURTHEST;) {
        const Frame *frame = hsl_frame(search, i);
        if (frame->so_far.found && finds_values(frame->question.task)) {
            roots.found = frame->so_far.found;
            roots.finder = frame->question;
            break;
        }
    }
    return roots;
}

bool hsl_root_differs(const Roots *a, const Roots *b, uint64_t root) {
    if (root == ROOT_QUESTION)
        return !hsl_same_question(&a->question, &b->question);
    if (root == ROOT_ARGUMENTS)
        return a->arguments != b->arguments || a->previous != b->previous;
    return root == ROOT_ANSWERS ? a->answers != b->answers : a->found != b->found;
}

static uint64_t count_bindings(const Hsl *hsl, Set bindings) {
    uint64_t count = 0;
    for (; bindings; count++)
        bindings = finite_atom_of(&hsl->store, bindings).second;
    return count;
}

static const Definition *definition_at(const Hsl *hsl, uint64_t row) {
    return &hsl->program.definitions.items[PREDEFINED + row];
}

/* The closing expression is not among them. */
static uint64_t count_definitions(const Hsl *hsl) {
    const Definition *last = &LIST_LAST(hsl->program.definitions);
    return hsl->program.definitions.count - PREDEFINED - (last->name.from == last->name.to);
}

/* ---- Items ---- */

static Item value_item(Hsl *hsl, Set value) {
    return (Item){.kind = ITEM_VALUE,
                  .value = value,
                  .searched = hsl_kind(&hsl->store, value) != FINITE,
                  .question = {TASK_LIST, .set = value}};
}

static Item definition_item(Hsl *hsl, uint64_t row) {
    Question question = {TASK_EVALUATE, .expr = definition_at(hsl, row)->body};
    Reply answers = hsl_preview(hsl, question, SAMPLE);
    Set value;
    if (answers.complete && finite_only(&hsl->store, answers.found, &value))
        return value_item(hsl, value);
    return (Item){.kind = ITEM_ANSWERS, .searched = true, .question = question};
}

MemberPage hsl_page_of(Hsl *hsl, const Roots *roots, const Item *item) {
    Store *store = &hsl->store;
    if (item->kind == ITEM_ROOT)
        return (MemberPage){.values = item->value == ROOT_ANSWERS ? roots->answers : roots->found};
    if (!item->searched)
        return (MemberPage){.values = item->value, .complete = true};
    Reply reply = hsl_preview(hsl, item->question, finite_count(store, item->shown) + SAMPLE);
    Set unshown = finite_difference(store, reply.found, item->shown);
    Set members[SAMPLE];
    size_t count = 0;
    for (Walk walk = {.set = unshown}; count < SAMPLE && finite_advance(store, &walk);)
        members[count++] = walk.member;
    MemberPage page = {finite_from_ascending(store, members, count), .complete = reply.complete};
    page.goes_on =
        page.values != unshown || (!reply.complete && (count || item->kind != ITEM_REST));
    return page;
}

static bool is_root(const Item *item, uint64_t root) {
    return item->kind == ITEM_ROOT && item->value == root;
}

static uint64_t count_children(Hsl *hsl, const Roots *roots, const Item *item) {
    if (is_root(item, ROOT_DEFINITIONS))
        return count_definitions(hsl);
    if (is_root(item, ROOT_QUESTION))
        return 0;
    if (is_root(item, ROOT_ARGUMENTS))
        return count_bindings(hsl, roots->arguments) + (roots->previous != 0);
    MemberPage page = hsl_page_of(hsl, roots, item);
    return finite_count(&hsl->store, page.values) + page.goes_on;
}

static Item child_of(Hsl *hsl, const Roots *roots, const Item *item, uint64_t index) {
    Store *store = &hsl->store;
    if (is_root(item, ROOT_DEFINITIONS))
        return definition_item(hsl, index);
    if (is_root(item, ROOT_ARGUMENTS))
        return value_item(hsl, index < count_bindings(hsl, roots->arguments)
                                   ? hsl_bound(store, roots->arguments, (size_t)index)
                                   : hsl_bound(store, roots->previous, 0));
    MemberPage page = hsl_page_of(hsl, roots, item);
    if (index < finite_count(store, page.values))
        return value_item(hsl, finite_member(store, page.values, index));
    return (Item){.kind = ITEM_REST,
                  .searched = true,
                  .question = item->question,
                  .shown = finite_union(store, item->shown, page.values)};
}

/* The path must have a depth of 1 or more. */
static bool find(Hsl *hsl, const Roots *roots, const ss_path *path, Item *item) {
    *item = (Item){.kind = ITEM_ROOT, .value = path->at[0]};
    if (path->at[0] >= ROOT_COUNT)
        return false;
    for (size_t i = 1; i < path->depth; i++) {
        if (path->at[i] >= count_children(hsl, roots, item))
            return false;
        *item = child_of(hsl, roots, item, path->at[i]);
    }
    return true;
}

Item hsl_item_at(Hsl *hsl, const ss_path *path) {
    Roots roots = hsl_roots(hsl);
    Item item;
    find(hsl, &roots, path, &item);
    return item;
}

bool hsl_node_at(Machine *machine, const ss_path *path, ss_node *node) {
    Hsl *hsl = hsl_of(machine);
    Roots roots = hsl_roots(hsl);
    Item item;
    if (!path->depth) {
        node->children = ROOT_COUNT;
        return true;
    }
    if (!find(hsl, &roots, path, &item))
        return false;
    node->children = count_children(hsl, &roots, &item);
    node->open = is_root(&item, ROOT_ARGUMENTS) || is_root(&item, ROOT_DEFINITIONS);
    if (path->depth == 2 && path->at[0] == ROOT_DEFINITIONS)
        node->instruction = (size_t)path->at[1];
    return true;
}

bool hsl_changed(Machine *machine, const ss_path *path) {
    Hsl *hsl = hsl_of(machine);
    Roots roots = hsl_roots(hsl);
    Item before, after;
    if (path->depth == 1)
        return hsl_root_differs(&hsl->before, &roots, path->at[0]);
    bool existed = find(hsl, &hsl->before, path, &before);
    bool exists = find(hsl, &roots, path, &after);
    return existed != exists ||
           (exists && (before.kind != after.kind || before.value != after.value ||
                       !hsl_same_question(&before.question, &after.question)));
}

Numeric hsl_number_at(Machine *machine, const ss_path *path, mpz_t number) {
    Hsl *hsl = hsl_of(machine);
    Item item = hsl_item_at(hsl, path);
    return item.kind == ITEM_VALUE ? finite_number(&hsl->store, item.value, number) : NOT_A_NUMBER;
}

/* ---- Describing ---- */

static void describe_label(Hsl *hsl, const ss_path *path, size_t width, ss_text *text) {
    static const char *const labels[ROOT_COUNT] = {"answers", "question", "arguments", "found",
                                                   "definitions"};
    if (path->depth == 1) {
        ss_text_add(text, SS_ADDRESS, labels[path->at[0]]);
    } else if (path->depth == 2 && path->at[0] == ROOT_DEFINITIONS) {
        text_excerpt(text, SS_ADDRESS,
                     hsl_text(&hsl->program, definition_at(hsl, path->at[1])->name), width);
    } else if (path->depth == 2 && path->at[0] == ROOT_ARGUMENTS) {
        bool argument = path->at[1] < count_bindings(hsl, hsl_roots(hsl).arguments);
        ss_text_add(text, SS_DISPATCH, argument ? "#" : "@");
        if (argument && path->at[1])
            ss_text_format(text, SS_DISPATCH, "%llu", (unsigned long long)path->at[1]);
    }
}

static void summarise(Hsl *hsl, const ss_path *path, size_t width, ss_text *text) {
    Roots roots = hsl_roots(hsl);
    Item item = hsl_item_at(hsl, path);
    if (item.kind == ITEM_VALUE) {
        bool own_name = path->depth == 2 && path->at[0] == ROOT_DEFINITIONS;
        if (own_name || !item.searched)
            hsl_describe_made(hsl, item.value, width, text);
        else
            hsl_describe_value(hsl, item.value, width, text);
    } else if (is_root(&item, ROOT_ARGUMENTS) || is_root(&item, ROOT_DEFINITIONS)) {
        ss_text_add(text, SS_FAINT, count_children(hsl, &roots, &item) ? "" : "none");
    } else if (is_root(&item, ROOT_QUESTION)) {
        if (hsl_top(&hsl->search))
            hsl_describe_question(hsl, &roots.question, width, text);
        else
            ss_text_add(text, SS_FAINT, "none");
    } else if (item.kind == ITEM_REST) {
        ss_text_add(text, SS_CAUTION,
                    hsl_page_of(hsl, &roots, &item).complete ? "… more" : "… unfinished");
    } else {
        MemberPage page = hsl_page_of(hsl, &roots, &item);
        bool over = item.kind == ITEM_ROOT ? !hsl_top(&hsl->search) : page.complete;
        hsl_describe_each(hsl, page.values, over ? "none" : "none so far", width, text);
    }
}

static void describe_role(Hsl *hsl, const Item *item, ss_text *text) {
    if (item->kind == ITEM_VALUE && item->searched)
        ss_text_add(text, SS_CAUTION, "lazy");
    else if (item->kind == ITEM_ANSWERS && hsl_page_of(hsl, NULL, item).goes_on)
        ss_text_add(text, SS_CAUTION, "…");
}

void hsl_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                       ss_text *text) {
    Hsl *hsl = hsl_of(machine);
    if (part == SS_LABEL) {
        describe_label(hsl, path, width, text);
    } else if (part == SS_SUMMARY) {
        summarise(hsl, path, width, text);
    } else {
        Item item = hsl_item_at(hsl, path);
        if (part == SS_ROLE)
            describe_role(hsl, &item, text);
        else if (item.kind == ITEM_VALUE)
            finite_describe_number(&hsl->store, item.value, SS_LITERAL, width, text);
    }
}

void hsl_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text) {
    Hsl *hsl = hsl_of(machine);
    ss_path path = {1, {machine->record.touches[index].slot.root}};
    Set arguments = hsl_roots(hsl).arguments;
    if (part == SS_FORMER) {
        if (path.at[0] == ROOT_ANSWERS || path.at[0] == ROOT_FOUND)
            hsl_describe_each(hsl,
                              path.at[0] == ROOT_FOUND ? hsl->before.found : hsl->before.answers,
                              "none", width, text);
    } else if (part == SS_SUMMARY && path.at[0] == ROOT_QUESTION) {
        hsl_describe_move(hsl, width, text);
    } else if (part == SS_SUMMARY && path.at[0] == ROOT_ARGUMENTS && arguments) {
        ss_text_add(text, SS_DISPATCH, "# ");
        hsl_describe_value(hsl, hsl_bound(&hsl->store, arguments, 0), width - MIN(width, 2), text);
    } else {
        hsl_describe_node(machine, &path, part, width, text);
    }
}
