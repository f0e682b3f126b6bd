/* The state as a tree of sets, and why each one is or is not an ordinal. */
#include "languages/toi/view.h"

static const char *const root_labels[ROOT_COUNT] = {"S", "over", "done"};

/* ---- Tuples: (x, y) is {{0, {{x}}}, {{y}}} ---- */

static bool holds_second(const Store *store, Set half, Set *second) {
    return finite_only(store, half, &half) && finite_only(store, half, second);
}

static bool holds_first(Store *store, Set half, Set *first) {
    return finite_count(store, half) == 2 && finite_member(store, half, 0) == 0 &&
           holds_second(store, finite_member(store, half, 1), first);
}

static bool recognise_tuple(Store *store, const void *context, Set set, Form *form) {
    static const Brackets brackets = {"(", ", ", ")"};
    (void)context;
    form->brackets = &brackets;
    for (uint64_t i = 0; i < 2 && finite_count(store, set) == 2; i++)
        if (holds_first(store, finite_member(store, set, i), &form->left) &&
            holds_second(store, finite_member(store, set, 1 - i), &form->right))
            return true;
    return false;
}

static const Notation notation = {.brackets = {"{", ", ", "}"}, .recognise = recognise_tuple};

void toi_describe_set(Toi *toi, Set set, size_t width, ss_text *text) {
    finite_describe(&toi->store, &notation, set, width, text);
}

/* ---- Nodes ---- */

/* Follows the first `depth` steps of the path, which must be 1 or more. */
static bool find(Toi *toi, const Roots *roots, const ss_path *path, size_t depth, Set *set) {
    if (path->at[0] >= roots->count)
        return false;
    *set = roots->sets[path->at[0]];
    for (size_t i = 1; i < depth; i++) {
        if (path->at[i] >= finite_count(&toi->store, *set))
            return false;
        *set = finite_member(&toi->store, *set, path->at[i]);
    }
    return true;
}

Set toi_set_at(Toi *toi, const ss_path *path, size_t depth) {
    Roots roots = toi_roots(toi);
    Set set = 0;
    find(toi, &roots, path, depth, &set);
    return set;
}

bool toi_node_at(Machine *machine, const ss_path *path, ss_node *node) {
    Toi *toi = toi_of(machine);
    Roots roots = toi_roots(toi);
    Set set;
    if (!path->depth) {
        node->children = roots.count;
        return true;
    }
    if (!find(toi, &roots, path, path->depth, &set))
        return false;
    node->children = finite_count(&toi->store, set);
    node->open = path->depth == 1 && path->at[0] == ROOT_S && roots.count == 1;
    node->walkable = set != 0;
    return true;
}

static void describe_part(Toi *toi, Set set, ss_part part, size_t width, ss_text *text) {
    if (part == SS_SUMMARY)
        finite_summarise(&toi->store, &notation, set, width, text);
    else if (part == SS_NUMBER)
        finite_describe_number(&toi->store, set, SS_LITERAL, width, text);
}

static void describe_role(Toi *toi, const ss_path *path, ss_text *text) {
    Form tuple;
    if (path->depth < 2 ||
        !recognise_tuple(&toi->store, NULL, toi_set_at(toi, path, path->depth - 1), &tuple))
        return;
    bool first = finite_count(&toi->store, toi_set_at(toi, path, path->depth)) == 2;
    ss_text_add(text, SS_OPERATOR, first ? "1st" : "2nd");
}

void toi_describe_node(Machine *machine, const ss_path *path, ss_part part, size_t width,
                       ss_text *text) {
    Toi *toi = toi_of(machine);
    if (part == SS_LABEL && path->depth == 1)
        ss_text_add(text, SS_ADDRESS, root_labels[path->at[0]]);
    else if (part == SS_ROLE)
        describe_role(toi, path, text);
    else
        describe_part(toi, toi_set_at(toi, path, path->depth), part, width, text);
}

Numeric toi_number_at(Machine *machine, const ss_path *path, mpz_t number) {
    Toi *toi = toi_of(machine);
    return finite_number(&toi->store, toi_set_at(toi, path, path->depth), number);
}

void toi_describe_touch(Machine *machine, size_t index, ss_part part, size_t width, ss_text *text) {
    Toi *toi = toi_of(machine);
    uint64_t root = machine->record.touches[index].slot.root;
    if (part != SS_FORMER)
        describe_part(toi, toi_roots(toi).sets[root], part, width, text);
    else if (root < toi->before.count)
        toi_describe_set(toi, toi->before.sets[root], width, text);
}

bool toi_changed(Machine *machine, const ss_path *path) {
    Toi *toi = toi_of(machine);
    Roots roots = toi_roots(toi);
    Set before = 0, after = 0;
    bool existed = find(toi, &toi->before, path, path->depth, &before);
    bool exists = find(toi, &roots, path, path->depth, &after);
    return existed != exists || (exists && before != after);
}

/* ---- Explanations ---- */

/* A line that ends in a set. */
static void say(Toi *toi, ss_style style, const char *words, Set set, size_t width, ss_text *text) {
    ss_text_add(text, style, words);
    toi_describe_set(toi, set, room_until(text, width), text);
    ss_text_add(text, SS_PLAIN, "\n");
}

static void explain_ordinal(Toi *toi, Set set, size_t width, ss_text *text) {
    say(toi, SS_GOOD, "✓ the ordinal ", set, width, text);
    if (!set) {
        text_paragraph(text, SS_PLAIN, width, "It is empty, as no ordinal is smaller than 0.");
        return;
    }
    text_paragraph(text, SS_PLAIN, width, "It holds every smaller ordinal and nothing else:");
    finite_summarise(&toi->store, &notation, set, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
}

/* The members of an ordinal count up from 0, so the first that does not is the reason. */
static void explain_obstacle(Toi *toi, Set set, size_t width, ss_text *text) {
    Walk walk = {.set = set};
    Set wanted = 0;
    finite_advance(&toi->store, &walk);
    if (!walk.member) {
        wanted = walk.end;
        finite_skip_numbers(&walk);
        finite_advance(&toi->store, &walk);
    }
    ss_text_add(text, SS_CAUTION, "✗ not an ordinal\n");
    say(toi, SS_PLAIN, "It holds ", walk.member, width, text);
    if (finite_is_number(&toi->store, walk.member))
        say(toi, SS_PLAIN, "but not the smaller ", wanted, width, text);
    else
        ss_text_add(text, SS_PLAIN, "which is no ordinal itself.\n");
}

static void explain_tuple(Toi *toi, Set set, const Form *tuple, size_t width, ss_text *text) {
    say(toi, SS_GOOD, "the tuple ", set, width, text);
    say(toi, SS_PLAIN, "{0, {{x}}} holds x = ", tuple->left, width, text);
    say(toi, SS_PLAIN, "{{y}} holds y = ", tuple->right, width, text);
}

static void explain_member(Toi *toi, Set set, uint64_t index, size_t width, ss_text *text) {
    Set member = finite_member(&toi->store, set, index);
    ss_text_format(text, SS_FOCUS, "[%llu]", (unsigned long long)index);
    say(toi, SS_PLAIN, " is ", member, width, text);
    if (member == finite_offset(&toi->store, 0, index))
        ss_text_add(text, SS_GOOD, "✓ as in an ordinal\n");
    else
        ss_text_format(text, SS_CAUTION, "✗ an ordinal has %llu here\n", (unsigned long long)index);
}

void toi_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                      ss_text *text) {
    static const char *const purposes[ROOT_COUNT] = {
        [ROOT_OVER] = "The for-each visits its members.",
        [ROOT_DONE] = "The for-each gathers its results here.",
    };
    Toi *toi = toi_of(machine);
    Set set = toi_set_at(toi, path, path->depth);
    Form tuple;
    if (focus < finite_count(&toi->store, set))
        explain_member(toi, set, focus, width, text);
    if (recognise_tuple(&toi->store, NULL, set, &tuple))
        explain_tuple(toi, set, &tuple, width, text);
    if (finite_is_number(&toi->store, set)) {
        explain_ordinal(toi, set, width, text);
    } else {
        explain_obstacle(toi, set, width, text);
        finite_describe_count(&toi->store, set, SS_FAINT, text);
        ss_text_add(text, SS_PLAIN, "\n");
    }
    if (path->depth == 1 && purposes[path->at[0]])
        text_paragraph(text, SS_FAINT, width, "%s", purposes[path->at[0]]);
}
