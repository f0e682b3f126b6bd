/* Reading a formula: its leaves, what each "-" means, and what can be told from its tree alone. */
#include "base/formula.h"

#include "base/number.h"

#include <ctype.h>
#include <string.h>

/* What an operand plainly is, whatever the state. */
typedef enum { LOOKS_EITHER, LOOKS_NUMBER, LOOKS_SET } Look;

typedef struct {
    Look look;
    size_t branch; /* the N_AND or N_OR that follows it */
} Operand;

typedef struct {
    Formula *formula;
    const Environment *environment;
    LIST(Operand) operands; /* as the evaluator's stack will be */
    ss_text *why;
    const char *unspelled; /* the rest of the words, for the environment's `spelled` */
} Reading;

/* ---- The tree ---- */

/* "-" subtracts if either side is plainly a number and neither is plainly a set. */
static TermOp settle_minus(const Reading *reading, Look a, Look b) {
    bool subtracts = (a == LOOKS_NUMBER || b == LOOKS_NUMBER) && a != LOOKS_SET && b != LOOKS_SET;
    return subtracts || !reading->environment->sets ? N_SUBTRACT : N_DIFFERENCE;
}

static Look look_of(TermOp op) {
    if (op == N_UNION || op == N_INTERSECTION || op == N_DIFFERENCE || op == N_WRAP ||
        op == N_EMPTY)
        return LOOKS_SET;
    if (op == N_INDEX || op == N_CHILD || op == N_HOPS || op == N_ROOT)
        return LOOKS_EITHER;
    return LOOKS_NUMBER;
}

/* An index that is a numeral becomes part of its term, so that a path is a plain row of terms. */
static void fold_index(Reading *reading, Term *term) {
    Formula *formula = reading->formula;
    const Term *index = &LIST_LAST(formula->terms);
    if (index->op != N_NUMBER || index->subject == SS_UNSET)
        return;
    const Names *names = &reading->environment->machine->listing.names;
    if (term->op == N_INDEX)
        *term = (Term){N_CHILD, term->span, index->subject, {0}};
    else if (index->subject < label_at(names, term->subject)->length)
        *term = (Term){N_VARIABLE, term->span, term->subject + index->subject, {0}};
    else
        return;
    formula->terms.count--;
    reading->operands.count--;
}

static bool add_term(ExpressionParser *parser, Term term, Span whole) {
    Reading *reading = parser->user;
    Formula *formula = reading->formula;
    term.span = whole;
    if (term.op == N_AND || term.op == N_OR) {
        LIST_LAST(reading->operands).branch = formula->terms.count;
        return LIST_PUSH(&formula->memory, formula->terms, term);
    }
    if (term.op == N_INDEX || term.op == N_ELEMENT)
        fold_index(reading, &term);
    assert(reading->operands.count >= operand_count(term.op));
    size_t first = reading->operands.count -= operand_count(term.op);
    const Operand *operands = reading->operands.items;
    Look look = look_of(term.op);
    if (term.op == N_JOIN)
        formula->terms.items[operands[first].branch].subject = formula->terms.count;
    if (term.op == N_SUBTRACT) {
        Look a = operands[first].look, b = operands[first + 1].look;
        term.op = settle_minus(reading, a, b);
        look = a == LOOKS_EITHER && b == LOOKS_EITHER ? LOOKS_EITHER : look_of(term.op);
    }
    if (!reading->environment->sets && (look == LOOKS_SET || term.op == N_HOPS)) {
        ss_text_add(reading->why, SS_PLAIN, "in this language, a question takes nodes and numbers");
        return false;
    }
    formula->depth = MAX(formula->depth, first + 1);
    return LIST_PUSH(&formula->memory, reading->operands, ((Operand){look, 0})) &&
           LIST_PUSH(&formula->memory, formula->terms, term);
}

/* ---- Leaves ---- */

uint64_t find_root(Machine *machine, const Language *language, Slice label) {
    ss_path path = {0};
    ss_node top = {0};
    language->node_at(machine, &path, &top);
    ss_text text = {0};
    uint64_t found = SS_UNSET;
    for (path.depth = 1; path.at[0] < top.children && found == SS_UNSET; path.at[0]++) {
        ss_text_clear(&text);
        language->describe_node(machine, &path, SS_LABEL, NAME_SIZE, &text);
        if (label.size && slice_is(label, ss_text_string(&text)))
            found = path.at[0];
    }
    ss_text_free(&text);
    return found;
}

/* "count", "gcd.a" or "$r"; or Set's "?". */
static Slice word_at(const char *text) {
    size_t size = *text == '$' || *text == '?';
    while (letter_size(text + size) || (size && text[size] == '.'))
        size += MAX(letter_size(text + size), 1);
    return (Slice){text, isdigit((unsigned char)*text) ? 0 : size};
}

/* A local in scope comes first, and hides even a name. */
static const Label *find_label(const Environment *environment, Slice word) {
    const Names *names = &environment->machine->listing.names;
    const Label *label = labels_find_local(names->labels, environment->scope.routine, word);
    if (label || names_find(names, word))
        return label;
    label = labels_find(names->labels, word);
    if (!label && environment->sees_every_local)
        label = labels_find_any_local(names->labels, word, NULL);
    return label;
}

static LeafKind read_variable(ExpressionParser *parser, const Label *label, Term *term) {
    term->subject = label->slot;
    term->op = label->length ? N_ARRAY : N_VARIABLE;
    if (!label->length || !expression_accept(parser, "[") || expression_accept(parser, "]"))
        return LEAF_WHOLE;
    term->op = N_ELEMENT;
    return LEAF_INDEXED;
}

static LeafKind read_name(ExpressionParser *parser, const Name *name, Term *term) {
    const Reading *reading = parser->user;
    if (name->path.depth == 2 && !name->path.at[0] &&
        label_at(&reading->environment->machine->listing.names, name->path.at[1])) {
        *term = (Term){N_VARIABLE, term->span, name->path.at[1], {0}};
        return LEAF_WHOLE;
    }
    for (size_t i = 0; i < name->path.depth; i++)
        if (!add_term(parser, (Term){.op = i ? N_CHILD : N_ROOT, .subject = name->path.at[i]},
                      term->span))
            return LEAF_FAILED;
    return LEAF_ADDED;
}

static LeafKind read_constant(const SourceMap *map, const MapConstant *constant, Term *term) {
    *term = (Term){N_NUMBER, term->span, 0, {(size_t)(constant - map->constants.items), 1}};
    mpz_t number;
    mpz_init_set_str(number, constant->digits, 16);
    if (!number_to_word(number, &term->subject))
        term->subject = SS_UNSET;
    mpz_clear(number);
    return LEAF_WHOLE;
}

/* Notes the whole name of a local that was asked for by its own. False if it may be another's. */
static bool spell_local(Reading *reading, const Label *local, Slice word) {
    const Environment *environment = reading->environment;
    const Label *other =
        labels_find_any_local(environment->machine->listing.names.labels, word, local);
    if (other && local->routine != environment->scope.routine) {
        ss_text_format(reading->why, SS_PLAIN, "%s may be %s or %s; say which",
                       label_own_name(local), local->name, other->name);
        return false;
    }
    ss_text_format(environment->spelled, SS_PLAIN, "%.*s%s", (int)(word.at - reading->unspelled),
                   reading->unspelled, local->name);
    reading->unspelled = word.at + word.size;
    return true;
}

/* What the program, the user or the language means by the word. */
static LeafKind read_word(ExpressionParser *parser, Slice word, bool is_called, Term *term) {
    Reading *reading = parser->user;
    const Environment *environment = reading->environment;
    const Listing *listing = &environment->machine->listing;
    uint32_t routine = environment->scope.routine;
    const MapConstant *constant = map_find_constant(&listing->map, routine, word);
    if (constant && !labels_find_local(listing->names.labels, routine, word))
        return read_constant(&listing->map, constant, term);
    const Label *label = find_label(environment, word);
    if (label && label->kind == LABEL_PROC && is_called) {
        ss_text_add(reading->why, SS_PLAIN, "a question cannot call a proc");
        return LEAF_FAILED;
    }
    if (label && label->routine && environment->spelled && !slice_is(word, label->name) &&
        !spell_local(reading, label, word))
        return LEAF_FAILED;
    if (label)
        return read_variable(parser, label, term);
    const Name *name = names_find(&listing->names, word);
    if (name)
        return read_name(parser, name, term);
    term->op = N_ROOT;
    term->subject = find_root(environment->machine, environment->language, word);
    return term->subject == SS_UNSET ? LEAF_NONE : LEAF_WHOLE;
}

static LeafKind refuse_word(const Reading *reading, Slice word) {
    const SetAlgebra *sets = reading->environment->sets;
    const char *reason = sets ? sets->why_not_a_value(word) : NULL;
    const Labels *labels = reading->environment->machine->listing.names.labels;
    const Label *local =
        reading->environment->language ? labels_find_any_local(labels, word, NULL) : NULL;
    if (reason)
        ss_text_add(reading->why, SS_PLAIN, reason);
    else
        ss_text_format(reading->why, SS_PLAIN,
                       sets ? "nothing is named \"%s\"" : "the state has no \"%s\"",
                       quoted(word).string);
    if (local)
        ss_text_format(reading->why, SS_PLAIN, " here; did you mean %s?", local->name);
    return LEAF_FAILED;
}

static LeafKind read_leaf(ExpressionParser *parser, Term *term) {
    const Reading *reading = parser->user;
    const Environment *environment = reading->environment;
    Slice word = word_at(parser->text + parser->at);
    if (!word.size)
        return LEAF_NONE;
    term->span.size = (uint32_t)word.size;
    parser->at += word.size;
    bool is_called = parser->text[expression_next(parser)] == '(';
    if (environment->language && !(is_called && slice_is(word, "len"))) {
        LeafKind kind = read_word(parser, word, is_called, term);
        if (kind != LEAF_NONE)
            return kind;
    }
    parser->at -= word.size;
    if (slice_is(word, "not") || slice_is(word, "len") || slice_is(word, "Ø"))
        return LEAF_NONE;
    return refuse_word(reading, word);
}

/* ---- Formulas ---- */

static void complain(const Formula *formula, Complaint complaint, ss_text *why) {
    const char *rest = formula->words + complaint.span.offset;
    if (complaint.expected && *rest)
        ss_text_format(why, SS_PLAIN, "expected %s, but found \"%s\"", complaint.expected,
                       quoted(slice_of(rest)).string);
    else if (complaint.expected)
        ss_text_format(why, SS_PLAIN, "expected %s at the end", complaint.expected);
    else if (complaint.message)
        ss_text_format(why, SS_PLAIN, "%s: %s", complaint.message, complaint.hint);
}

static bool read_terms(Formula *formula, const Environment *environment, ss_text *why) {
    Reading reading = {
        .formula = formula, .environment = environment, .why = why, .unspelled = formula->words};
    ExpressionParser parser = {.memory = &formula->memory,
                               .text = formula->words,
                               .level = QUESTION,
                               .most_nested = SIZE_MAX,
                               .read_leaf = read_leaf,
                               .add = add_term,
                               .user = &reading};
    bool is_read = expression_parse(&parser);
    size_t end = expression_next(&parser);
    if (is_read && formula->words[end]) {
        parser.complaint = (Complaint){.span = span_of(0, end, end), .expected = "an operator"};
        is_read = false;
    }
    complain(formula, parser.complaint, why);
    if (environment->spelled)
        ss_text_add(environment->spelled, SS_PLAIN, reading.unspelled);
    LIST_FREE(&formula->memory, reading.operands);
    return is_read;
}

bool formula_parse(Formula *formula, const Environment *environment, const char *words,
                   ss_text *why) {
    size_t said = why->length;
    Slice trimmed = slice_trim(slice_of(words));
    *formula = (Formula){.memory.limit = SIZE_MAX};
    formula->words = memory_string(&formula->memory, trimmed.at, trimmed.size);
    for (char *at = formula->words; at && (at = strchr(at, '\n'));)
        *at = ' ';
    if (formula->words && read_terms(formula, environment, why))
        formula->stack = memory_zeroed(&formula->memory, formula->depth, sizeof *formula->stack);
    if (formula->stack)
        return true;
    if (why->length == said)
        ss_text_add(why, SS_PLAIN, NO_MEMORY_LEFT);
    formula_free(formula);
    return false;
}

void formula_free(Formula *formula) {
    memory_free(&formula->memory, formula->words);
    memory_free(&formula->memory, formula->stack);
    LIST_FREE(&formula->memory, formula->terms);
    *formula = (Formula){0};
}

/* ---- Paths and guards ---- */

static TermOp op_at(const Formula *formula, size_t index) {
    return index < formula->terms.count ? formula->terms.items[index].op : N_OWN;
}

/* An array's node is the slot that holds its length. */
size_t formula_path(const Formula *formula, const Environment *environment, size_t first,
                    ss_path *path) {
    TermOp op = op_at(formula, first);
    if (op != N_ROOT && op != N_VARIABLE && op != N_ARRAY)
        return 0;
    const Term *terms = formula->terms.items + first;
    if (op == N_ROOT)
        *path = (ss_path){1, {terms->subject}};
    else if (op == N_VARIABLE)
        *path = (ss_path){2, {0, terms->subject}};
    else
        *path = (ss_path){
            2, {0, label_at(&environment->machine->listing.names, terms->subject)->header}};
    size_t count = 1;
    while (op_at(formula, first + count) == N_CHILD && path->depth < SS_PATH_DEPTH)
        path->at[path->depth++] = terms[count++].subject;
    return count;
}

const Label *formula_other_local(const Formula *formula, const Names *names, uint32_t routine) {
    for (size_t i = 0; i < formula->terms.count; i++) {
        const Term *term = &formula->terms.items[i];
        if (term->op != N_VARIABLE && term->op != N_ARRAY && term->op != N_ELEMENT)
            continue;
        const Label *label = label_at(names, term->subject);
        if (label && label->routine && label->routine != routine)
            return label;
    }
    return NULL;
}

/* A small numeral, a root or a root's child. Gives how many terms it is, or 0. */
static size_t read_side(const Formula *formula, const Environment *environment, size_t at,
                        Slot *side) {
    if (op_at(formula, at) == N_NUMBER) {
        *side = (Slot){SS_UNSET, formula->terms.items[at].subject};
        return side->index != SS_UNSET;
    }
    ss_path path;
    size_t count =
        op_at(formula, at) == N_ARRAY ? 0 : formula_path(formula, environment, at, &path);
    if (!count || path.depth > 2)
        return 0;
    /* A guard reads slots, which are not where every local is. */
    const Listing *listing = &environment->machine->listing;
    const Label *label = label_of_node(&listing->names, &path);
    Scope scope = environment->scope;
    if (label && label->routine &&
        !(map_local_bit(&listing->map, scope, label) & ~(scope.unkept | scope.unset)))
        return 0;
    *side = slot_around(&path);
    return count;
}

/* "a < b" or a lone "a", after any number of "not". Gives where it ends, or 0. */
static size_t read_guard(const Formula *formula, const Environment *environment, size_t at,
                         Guard *guard) {
    size_t left = read_side(formula, environment, at, &guard->sides[0]);
    size_t right = read_side(formula, environment, at + left, &guard->sides[1]);
    TermOp op = op_at(formula, at + left + right);
    if (!left || (right && !is_comparison(op)))
        return 0;
    if (!right)
        guard->sides[1] = (Slot){SS_UNSET, 0};
    guard->accepts = orders_accepted(right ? op : N_UNEQUAL);
    for (at += right ? left + right + 1 : left; op_at(formula, at) == N_NOT; at++)
        guard->accepts ^= LESS | EQUAL_TO | GREATER;
    return at;
}

/* This follows the evaluator's path through the terms, supposing that every test fails. */
size_t formula_guards(const Formula *formula, const Environment *environment,
                      Guard guards[MOST_GUARDS]) {
    for (size_t count = 0, at = 0; count < MOST_GUARDS; at++) {
        if (!(at = read_guard(formula, environment, at, &guards[count++])))
            return 0;
        while (op_at(formula, at) == N_AND || op_at(formula, at) == N_JOIN)
            at = op_at(formula, at) == N_AND ? (size_t)formula->terms.items[at].subject : at + 1;
        if (op_at(formula, at) != N_OR)
            return at == formula->terms.count ? count : 0;
    }
    return 0;
}
