/* Values and questions in a few words. Nothing here searches. */
#include "languages/hsl/view.h"

typedef struct {
    Hsl *hsl;
    Set unnamed; /* this value is not to go by its name */
} Context;

static Slice definition_name(const Program *program, size_t definition) {
    return hsl_text(program, program->definitions.items[definition].name);
}

/* Empty if no definition is known to have given the value. */
static Slice name_of(Hsl *hsl, Set value) {
    enum { MOST_TRIED = 256 };
    const Program *program = &hsl->program;
    Atom atom = finite_atom_of(&hsl->store, value);
    if (atom.tag == FUNCTION) {
        size_t definition = program->exprs.items[atom.first].definition;
        if (program->definitions.items[definition].body == atom.first)
            return definition_name(program, definition);
    }
    Walk walk = {.set = hsl->search.progress.namings};
    while (walk.pieces < MOST_TRIED && finite_advance(&hsl->store, &walk)) {
        Atom naming = finite_atom_of(&hsl->store, walk.member);
        if (naming.first == value)
            return definition_name(program, (size_t)naming.second);
    }
    return (Slice){0};
}

static bool recognise(Store *store, const void *opaque, Set value, Form *form) {
    /* The second of each is for the value that is being spelt out, which needs no parentheses. */
    static const Brackets operators[VALUE_KINDS][2] = {
        [UNION] = {{"(", "|", ")"}, {"", "|", ""}},
        [INTERSECTION] = {{"(", "&", ")"}, {"", "&", ""}},
        [DIFFERENCE] = {{"(", "!", ")"}, {"", "!", ""}},
        [IMAGE] = {{"(", "\\", ")"}, {"", "\\", ""}},
        [ORBIT] = {{"(", "%", ")"}, {"", "%", ""}},
    };
    const Context *context = opaque;
    const Program *program = &context->hsl->program;
    Atom atom = finite_atom_of(store, value);
    if (atom.tag == FINITE)
        return hsl_recognise_pair(store, NULL, value, form);
    if (atom.tag == UNIVERSE)
        form->name = slice_of("*");
    else if (value != context->unnamed)
        form->name = name_of(context->hsl, value);
    if (form->name.size)
        return true;
    if (atom.tag == FUNCTION)
        form->name = hsl_text(program, program->exprs.items[atom.first].extent);
    else
        *form = (Form){.brackets = &operators[atom.tag][value == context->unnamed],
                       .left = atom.first,
                       .right = atom.second};
    return true;
}

static Notation notation_for(const Context *context) {
    return (Notation){{"[", ";", "]"}, recognise, context};
}

void hsl_describe_value(Hsl *hsl, Set value, size_t width, ss_text *text) {
    Context context = {hsl, 0};
    Notation notation = notation_for(&context);
    finite_describe(&hsl->store, &notation, value, width, text);
}

void hsl_describe_made(Hsl *hsl, Set value, size_t width, ss_text *text) {
    Context context = {hsl, value};
    Notation notation = notation_for(&context);
    finite_summarise(&hsl->store, &notation, value, width, text);
}

void hsl_describe_each(Hsl *hsl, Set set, const char *none, size_t width, ss_text *text) {
    enum { LEAST_ROOM = 5 };
    size_t end = text->column + width;
    uint64_t left = finite_count(&hsl->store, set);
    if (!set)
        ss_text_add(text, SS_FAINT, none);
    for (Walk walk = {.set = set}; finite_advance(&hsl->store, &walk);) {
        size_t reserved = --left ? LEAST_ROOM : 0;
        hsl_describe_value(hsl, walk.member, room_until(text, end - MIN(end, reserved)), text);
        if (left)
            ss_text_add(text, SS_FAINT, ", ");
        if (left && room_until(text, end) < (left > 1 ? 2 : 1) * (size_t)LEAST_ROOM) {
            ss_text_add(text, SS_FAINT, "…");
            break;
        }
    }
}

/* Two values with a mark between. The second gets the room that it needs, up to half. */
static void describe_two(Hsl *hsl, Set first, const char *mark, Set second, size_t width,
                         ss_text *text) {
    size_t end = text->column + width;
    ss_text tail = text_like(text);
    ss_text_add(&tail, SS_OPERATOR, mark);
    hsl_describe_value(hsl, second, room_until(&tail, width) / 2, &tail);
    hsl_describe_value(hsl, first, room_until(&tail, width), text);
    ss_text_add(text, SS_OPERATOR, mark);
    hsl_describe_value(hsl, second, room_until(text, end), text);
    ss_text_free(&tail);
}

static void describe_one(Hsl *hsl, const char *verb, Set value, size_t width, ss_text *text) {
    size_t end = text->column + width;
    ss_text_add(text, SS_KEYWORD, verb);
    hsl_describe_value(hsl, value, room_until(text, end), text);
}

static const char *operator_mark(ExprKind kind) {
    if (kind == EXPR_IMAGE)
        return "\\";
    return kind == EXPR_DIFFERENCE ? "!" : "&";
}

/* A set is built a member at a time, so its first members are an expression with no "]" yet. */
static void describe_source(Slice source, size_t width, ss_text *text) {
    size_t open = 0;
    for (size_t i = 0; i < source.size; i++)
        open = open + (source.at[i] == '[') - (source.at[i] == ']');
    text_excerpt(text, SS_PLAIN, source, width);
    if (open)
        ss_text_add(text, SS_FAINT, source.size > 1 ? ";…]" : "…]");
}

void hsl_describe_question(Hsl *hsl, const Question *question, size_t width, ss_text *text) {
    const Expr *expr = &hsl->program.exprs.items[question->expr];
    Set set = question->set, value = question->value;
    size_t less = width - MIN(width, 1);
    switch (question->task) {
    case TASK_RUN:
    case TASK_EVALUATE:
    case TASK_EXPAND:
        describe_source(hsl_text(&hsl->program, expr->extent), width, text);
        break;
    case TASK_OPERATE:
        describe_two(hsl, set, operator_mark(expr->kind), value, width, text);
        break;
    case TASK_FILTER:
        describe_two(hsl, value, question->inverted ? " not in " : " in ", set, width, text);
        break;
    case TASK_APPLY:
        describe_two(hsl, set, "/", value, width, text);
        break;
    case TASK_MEMBER:
    case TASK_EQUAL:
        describe_two(hsl, value, question->task == TASK_MEMBER ? " ∈ " : " = ", set, less, text);
        ss_text_add(text, SS_OPERATOR, "?");
        break;
    case TASK_PAIR:
        describe_one(hsl, "pair? ", value, width, text);
        break;
    case TASK_LIST:
        describe_one(hsl, "list ", set, width, text);
        break;
    case TASK_SHOW:
    case TASK_SHOW_ALL:
        describe_one(hsl, "print ", question->task == TASK_SHOW ? value : set, width, text);
        break;
    }
}
