/*
 * Exact equality of sequences too long to walk, by Jeż's recompression.
 *
 * The shared nodes are a grammar for the two sequences. Rounds take turns to rename each run of one
 * letter, and each pair of a "left" letter and a "right" one, as a new letter. A rule first hands
 * the letters at its ends up to the rules that use it, so that no run or pair straddles a boundary.
 * Renaming keeps equal sequences equal and different ones different, and a pair round takes about
 * a quarter off their length. Chance decides only how many rounds are needed.
 */
#include "languages/s5/sets/node.h"

#include <string.h>

typedef struct {
    uint64_t name;  /* a letter, from 1; or a rule */
    uint64_t count; /* of the letter; 0 for a rule, or for nothing */
} Symbol;

typedef struct {
    size_t start, end;    /* in the symbols */
    Symbol before, after; /* handed up this round */
} Rule;

typedef LIST(Symbol) Symbols;

typedef struct {
    Memory *memory;
    LIST(Rule) rules; /* each after those it uses; the last two are the sequences */
    Symbols symbols, rewritten;
    Table names, counts;
    uint64_t letters, round;
} Grammar;

/* The letter that this table gives the key, a new one the first time; 0 on failure. */
static uint64_t letter_for(Grammar *grammar, Table *table, uint64_t key) {
    const uint64_t *known = table_find(table, key);
    if (known)
        return *known;
    bool named = grammar->letters < UINT32_MAX &&
                 table_put(grammar->memory, table, key, grammar->letters + 1);
    return named ? ++grammar->letters : 0;
}

static bool add_rule(Grammar *grammar, const Table *rule_of, const Set *items, size_t count,
                     bool of_rules) {
    Rule rule = {.start = grammar->symbols.count, .end = grammar->symbols.count + count};
    for (size_t i = 0; i < count; i++) {
        Symbol symbol = of_rules
                            ? (Symbol){table_probe(rule_of, items[i])->value, 0}
                            : (Symbol){letter_for(grammar, &grammar->names, set_key(items[i])), 1};
        if ((!of_rules && !symbol.name) || !LIST_PUSH(grammar->memory, grammar->symbols, symbol))
            return false;
    }
    return LIST_PUSH(grammar->memory, grammar->rules, rule);
}

static bool build(Grammar *grammar, const Nodes *nodes, Set a, Set b) {
    Table rule_of = {0};
    bool built = table_reserve(grammar->memory, &rule_of, nodes->count + 1);
    for (size_t i = 0; built && i < nodes->count; i++) {
        const Node *node = nodes->items[i];
        built = add_rule(grammar, &rule_of, node->items, node->height ? 2 : (size_t)node->length,
                         node->height) &&
                table_put(grammar->memory, &rule_of, node_set(node), i);
    }
    built = built && add_rule(grammar, &rule_of, &a, 1, true) &&
            add_rule(grammar, &rule_of, &b, 1, true);
    table_free(grammar->memory, &rule_of);
    return built;
}

/* There is room: a symbol expands to three at most. */
static void emit_letters(Symbols *out, size_t start, Symbol run) {
    if (run.count && out->count > start && LIST_LAST(*out).count &&
        LIST_LAST(*out).name == run.name)
        LIST_LAST(*out).count += run.count;
    else if (run.count)
        out->items[out->count++] = run;
}

static bool expand(Grammar *grammar, Rule *rule) {
    Symbols *out = &grammar->rewritten;
    size_t start = out->count;
    if (!LIST_RESERVE(grammar->memory, *out, 3 * (rule->end - rule->start)))
        return false;
    for (size_t i = rule->start; i < rule->end; i++) {
        Symbol symbol = grammar->symbols.items[i];
        const Rule *used = symbol.count ? NULL : &grammar->rules.items[symbol.name];
        assert((!used || used < rule) && out->capacity - out->count >= 3);
        emit_letters(out, start, used ? used->before : symbol);
        if (used && used->start < used->end)
            out->items[out->count++] = symbol;
        if (used)
            emit_letters(out, start, used->after);
    }
    *rule = (Rule){.start = start, .end = out->count};
    return true;
}

static bool renames_runs(const Grammar *grammar) {
    return grammar->round % 2 == 0;
}

static bool is_on_side(const Grammar *grammar, Symbol symbol, bool right) {
    return symbol.count && (hash_word(symbol.name + (grammar->round << 32)) & 1) == right;
}

static void hand_up(const Grammar *grammar, Rule *rule) {
    const Symbol *symbols = grammar->rewritten.items;
    if (rule->start < rule->end &&
        (renames_runs(grammar) || is_on_side(grammar, symbols[rule->start], true)))
        rule->before = symbols[rule->start++];
    if (rule->start < rule->end &&
        (renames_runs(grammar) || is_on_side(grammar, symbols[rule->end - 1], false)))
        rule->after = symbols[--rule->end];
}

static bool rename_letters(Grammar *grammar, Rule *rule) {
    Symbol *symbols = grammar->rewritten.items;
    size_t kept = rule->start;
    for (size_t i = rule->start; i < rule->end; i++) {
        Symbol symbol = symbols[i];
        bool paired = !renames_runs(grammar) && i + 1 < rule->end &&
                      is_on_side(grammar, symbol, false) &&
                      is_on_side(grammar, symbols[i + 1], true);
        if (paired || symbol.count > 1) {
            uint64_t second =
                paired ? symbols[++i].name : letter_for(grammar, &grammar->counts, symbol.count);
            symbol = (Symbol){
                second ? letter_for(grammar, &grammar->names, symbol.name << 32 | second) : 0, 1};
            if (!symbol.name)
                return false;
        }
        symbols[kept++] = symbol;
    }
    rule->end = grammar->rewritten.count = kept;
    return true;
}

static bool run_round(Grammar *grammar) {
    table_free(grammar->memory, &grammar->names);
    grammar->rewritten.count = 0;
    for (size_t i = 0; i < grammar->rules.count; i++) {
        Rule *rule = &grammar->rules.items[i];
        if (!expand(grammar, rule))
            return false;
        if (i + 2 < grammar->rules.count)
            hand_up(grammar, rule);
        if (!rename_letters(grammar, rule))
            return false;
    }
    Symbols old = grammar->symbols;
    grammar->symbols = grammar->rewritten;
    grammar->rewritten = old;
    grammar->round++;
    return true;
}

/* The answer shows once the two sequences use no other rules. */
static Equality verdict(const Grammar *grammar) {
    const Rule *b = &LIST_LAST(grammar->rules);
    const Rule *a = b - 1;
    const Symbol *symbols = grammar->symbols.items;
    for (size_t i = a->start; i < b->end; i++)
        if (!symbols[i].count)
            return UNDECIDED;
    size_t size = a->end - a->start;
    return size == b->end - b->start &&
                   memcmp(symbols + a->start, symbols + b->start, size * sizeof *symbols) == 0
               ? EQUAL
               : UNEQUAL;
}

Equality nodes_equal_compressed(Store *store, const Nodes *nodes, const Node *a, const Node *b) {
    Memory *memory = &store->machine->memory;
    Grammar grammar = {.memory = memory};
    Equality equality = UNDECIDED;
    if (build(&grammar, nodes, node_set(a), node_set(b)))
        while (equality == UNDECIDED &&
               machine_spend(store->machine, 4 * (grammar.symbols.count + nodes->count)) &&
               run_round(&grammar))
            equality = verdict(&grammar);
    LIST_FREE(memory, grammar.rules);
    LIST_FREE(memory, grammar.symbols);
    LIST_FREE(memory, grammar.rewritten);
    table_free(memory, &grammar.names);
    table_free(memory, &grammar.counts);
    return equality;
}
