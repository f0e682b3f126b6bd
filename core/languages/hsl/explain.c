/* The Value pane: what kind of thing a node is, and what is known of it. */
#include "languages/hsl/view.h"

enum { MOST_LINES = 8 };

/* A line that ends in a value. */
static void say(Hsl *hsl, const char *words, Set value, size_t width, ss_text *text) {
    ss_text_add(text, SS_PLAIN, words);
    hsl_describe_value(hsl, value, room_until(text, width), text);
    ss_text_add(text, SS_PLAIN, "\n");
}

static void say_each(Hsl *hsl, Set values, size_t width, ss_text *text) {
    Walk walk = {.set = values};
    for (size_t line = 0; finite_advance(&hsl->store, &walk); line++) {
        if (line == MOST_LINES) {
            ss_text_format(text, SS_FAINT, "… %s in all\n",
                           ss_grouped(finite_count(&hsl->store, values)).digits);
            break;
        }
        say(hsl, "  ", walk.member, width, text);
    }
}

static void say_bindings(Hsl *hsl, Set arguments, Set previous, size_t first, size_t width,
                         ss_text *text) {
    for (size_t i = first; arguments && i < MOST_LINES; i++) {
        Atom binding = finite_atom_of(&hsl->store, arguments);
        ss_text_format(text, SS_DISPATCH, "#%.0zu", i);
        say(hsl, " = ", binding.first, width, text);
        arguments = binding.second;
    }
    if (previous) {
        ss_text_add(text, SS_DISPATCH, "@");
        say(hsl, " = ", hsl_bound(&hsl->store, previous, 0), width, text);
    }
}

static void explain_question(Hsl *hsl, const Roots *roots, size_t width, ss_text *text) {
    static const char *const meanings[] = {
        [TASK_RUN] = "The program is evaluated in rounds, each wider than the last.",
        [TASK_EVALUATE] = "What answers does this have?",
        [TASK_OPERATE] = "What set do these two make?",
        [TASK_FILTER] = "Which members of the first pass this test?",
        [TASK_SHOW_ALL] = "How are these printed?",
        [TASK_EXPAND] = "What answers does this name's definition have?",
        [TASK_APPLY] = "What does the left pair with the right?",
        [TASK_LIST] = "What members can be found in this round?",
        [TASK_MEMBER] = "Is the left a member of the right?",
        [TASK_EQUAL] = "Do these have the same members?",
        [TASK_PAIR] = "Is this set a pair?",
        [TASK_SHOW] = "How is this printed?",
    };
    if (!hsl_top(&hsl->search)) {
        ss_text_add(text, SS_PLAIN, "No question is open.\n");
        return;
    }
    hsl_describe_question(hsl, &roots->question, width, text);
    ss_text_add(text, SS_PLAIN, "\n");
    text_paragraph(text, SS_PLAIN, width, "%s", meanings[roots->question.task]);
    if (roots->question.task == TASK_EVALUATE)
        say_bindings(hsl, roots->arguments, roots->previous, 0, width, text);
}

static void explain_root(Hsl *hsl, Set root, size_t width, ss_text *text) {
    Roots roots = hsl_roots(hsl);
    if (root == ROOT_ANSWERS) {
        text_paragraph(text, SS_PLAIN, width, "%s %s%s",
                       roots.answers ? "The answers" : "No answer",
                       hsl_top(&hsl->search) ? "so far" : "found", roots.answers ? ":" : ".");
        say_each(hsl, roots.answers, width, text);
    } else if (root == ROOT_QUESTION) {
        explain_question(hsl, &roots, width, text);
    } else if (root == ROOT_ARGUMENTS) {
        say_bindings(hsl, roots.arguments, roots.previous, 0, width, text);
        text_paragraph(text, SS_FAINT, width, "%s",
                       roots.arguments || roots.previous
                           ? "These hold in the expression being evaluated."
                           : "There is no # or @ just here.");
    } else if (root == ROOT_DEFINITIONS) {
        text_paragraph(text, SS_PLAIN, width, "What a short search makes of each definition.");
    } else if (roots.found) {
        ss_text_add(text, SS_PLAIN, "So far, for ");
        hsl_describe_question(hsl, &roots.finder, room_until(text, width), text);
        ss_text_add(text, SS_PLAIN, "\n");
        say_each(hsl, roots.found, width, text);
    } else {
        text_paragraph(text, SS_PLAIN, width, "The questions in hand have found nothing so far.");
    }
}

static void explain_finite(Hsl *hsl, Set value, size_t width, ss_text *text) {
    Halves halves;
    if (finite_is_number(&hsl->store, value)) {
        say(hsl, "the number ", value, width, text);
        text_paragraph(text, SS_PLAIN, width, "It is the set of all smaller numbers%s",
                       value ? ":" : ", and so is empty.");
        hsl_describe_made(hsl, value, width, text);
        ss_text_add(text, SS_PLAIN, "\n");
    } else if (hsl_shaped_as_pair(&hsl->store, value, &halves)) {
        ss_text_add(text, SS_PLAIN, "a pair: x.y is [[x];[x;y]]\n");
        say(hsl, "x = ", halves.left, width, text);
        say(hsl, "y = ", halves.right, width, text);
    } else {
        ss_text_add(text, SS_PLAIN, "a finite set of ");
        finite_describe_count(&hsl->store, value, SS_PLAIN, text);
        ss_text_add(text, SS_PLAIN, "\n");
        say_each(hsl, value, width, text);
    }
}

static void explain_lazy(Hsl *hsl, const Item *item, size_t width, ss_text *text) {
    static const char *const meanings[VALUE_KINDS] = {
        [UNIVERSE] = "The set of all sets, itself included.",
        [FUNCTION] = "A function: the pairs x.y where y is an answer of its body, with x as #.",
        [UNION] = "All that is in either side.",
        [INTERSECTION] = "All that is in both sides.",
        [DIFFERENCE] = "All that is in the left side and not the right.",
        [IMAGE] = "All answers of the left side, applied to each member of the right.",
        [ORBIT] = "All that comes of applying the left side again and again, from the right.",
    };
    Atom atom = finite_atom_of(&hsl->store, item->value);
    MemberPage page = hsl_page_of(hsl, NULL, item);
    ss_text_add(text, page.complete ? SS_GOOD : SS_CAUTION,
                page.complete ? "lazy, and found to be finite\n"
                              : "lazy: its list is unfinished\n");
    hsl_describe_each(hsl, page.values, page.complete ? "no members" : "no member found so far",
                      width, text);
    ss_text_add(text, SS_PLAIN, "\n");
    text_paragraph(text, SS_PLAIN, width, "%s", meanings[atom.tag]);
    if (atom.tag == FUNCTION)
        say_bindings(hsl, atom.second, atom.third, 1, width, text);
}

static void explain_page(Hsl *hsl, const Item *item, size_t width, ss_text *text) {
    MemberPage page = hsl_page_of(hsl, NULL, item);
    const char *what = item->question.task == TASK_LIST ? "members" : "answers";
    const char *further = item->kind == ITEM_REST ? "further " : "";
    if (page.complete)
        text_paragraph(text, SS_PLAIN, width, "It has %s%s%s%s", page.values ? "these " : "no ",
                       further, what, page.values ? ":" : ".");
    else
        text_paragraph(text, SS_CAUTION, width, "Unfinished. A short search finds %s%s%s%s",
                       page.values ? "these " : "no ", further, what,
                       page.values ? ":" : ", but there may be some.");
    say_each(hsl, page.values, width, text);
}

void hsl_explain_node(Machine *machine, const ss_path *path, uint64_t focus, size_t width,
                      ss_text *text) {
    (void)focus;
    Hsl *hsl = hsl_of(machine);
    Item item = hsl_item_at(hsl, path);
    if (item.kind == ITEM_ROOT)
        explain_root(hsl, item.value, width, text);
    else if (item.kind != ITEM_VALUE)
        explain_page(hsl, &item, width, text);
    else if (item.searched)
        explain_lazy(hsl, &item, width, text);
    else
        explain_finite(hsl, item.value, width, text);
}
