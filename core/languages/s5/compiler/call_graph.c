/*
 * The graph has a node for each routine, under the routine's number, and an edge for each call.
 *
 * A proc is called by name, but a sub by the place that it is kept in. So each slot that is called
 * or defined has a node too, which leads to the subs defined there. The result of an operation is
 * never a subroutine, so a slot can come by one in only two other ways: a definition through a
 * pointer, and a rearranging of U. Any slot may hold such a stray sub. C can hold only a loose
 * sub: one that was defined there, or has become an element of a set. A call through a pointer or
 * of loaded code may reach any sub at all.
 */
#include "languages/s5/compiler/compile.h"

#include <assert.h>

typedef struct {
    size_t to, next; /* the next is another from the same node, or SS_NONE */
} Edge;

typedef struct {
    size_t edges; /* the first, or SS_NONE */

    /* For finding cycles. */
    size_t order, low, cycle; /* each is 0 until it is known */
    size_t untried, parent, below;

    /* For following the main program. */
    bool is_reached;
} Node;

typedef struct {
    Memory *memory;
    const Program *program;
    Tree *tree;
    LIST(Node) nodes;
    LIST(Edge) edges;
    Table slots; /* their nodes */
    size_t any_sub, stray_sub, loose_sub;
    bool failed;

    size_t visited, unplaced; /* how many nodes have an order; the top of those with no cycle */

    LIST(size_t) pending; /* reached, but not yet followed */
    size_t declared;      /* how many variables there are up to the main program's latest */
} Graph;

/* ---- Building it ---- */

static size_t add_node(Graph *graph) {
    graph->failed |= !LIST_PUSH(graph->memory, graph->nodes, (Node){.edges = SS_NONE});
    return graph->nodes.count - 1;
}

static void add_edge(Graph *graph, size_t from, size_t to) {
    graph->failed = graph->failed || !LIST_PUSH(graph->memory, graph->edges,
                                                ((Edge){to, graph->nodes.items[from].edges}));
    if (!graph->failed)
        graph->nodes.items[from].edges = graph->edges.count - 1;
}

/* The node for the subs that may be at an address. */
static size_t node_at(Graph *graph, const Address *address) {
    if (s5_is_port(address) || !s5_is_direct(graph->program, address))
        return graph->any_sub;
    if (address->base != AT_U_SLOT)
        return graph->loose_sub;
    uint64_t key = MIN(address->index, MAX_SLOTS) * 2 + address->is_variable + 1;
    const uint64_t *known = table_find(&graph->slots, key);
    if (known)
        return (size_t)*known;
    size_t node = add_node(graph);
    add_edge(graph, node, graph->stray_sub);
    graph->failed |= !table_put(graph->memory, &graph->slots, key, node);
    return node;
}

static void add_definition(Graph *graph, size_t sub, const Address *d) {
    add_edge(graph, graph->any_sub, sub);
    add_edge(graph, s5_is_direct(graph->program, d) ? node_at(graph, d) : graph->stray_sub, sub);
}

/* U = U | B and U = U - U move nothing. */
static bool rearranges_u(const Program *program, const Instruction *instruction) {
    if (!s5_is_whole_u(program, &instruction->d))
        return false;
    bool empties = instruction->op == OP_DIFFERENCE && s5_is_whole_u(program, &instruction->b);
    return !s5_is_whole_u(program, &instruction->a) || (instruction->op != OP_UNION && !empties);
}

/* A wrap makes an element of what is in it, and all of U's slots are elements of U. */
static void add_operand(Graph *graph, const Instruction *instruction, const Address *operand) {
    const Program *program = graph->program;
    bool clears = instruction->op == OP_DIFFERENCE &&
                  s5_same_address(program, &instruction->a, &instruction->b);
    if (clears ||
        (operand->base == AT_U && s5_is_whole_u(program, &instruction->d) && !operand->wraps))
        return;
    Address inside = s5_with_wraps(*operand, 0);
    if (operand->base == AT_U || operand->base == AT_CODE ||
        (operand->wraps && operand->has_suffix))
        add_edge(graph, graph->loose_sub, graph->any_sub);
    else if (operand->wraps && operand->base == AT_U_SLOT)
        add_edge(graph, graph->loose_sub, node_at(graph, &inside));
}

static void add_statement(Graph *graph, const Statement *statement) {
    Range terms = s5_terms_of(statement);
    for (size_t i = terms.first; i < terms.first + terms.count; i++)
        if (graph->tree->terms.items[i].op == N_CALL)
            add_edge(graph, statement->routine, (size_t)graph->tree->terms.items[i].subject);
    if (s5_is_op(statement, OP_CALL))
        add_edge(graph, statement->routine, node_at(graph, &statement->instruction.a));
    else if (s5_is_op(statement, OP_DEFINE))
        add_definition(graph, statement->routine, &statement->instruction.d);
    else if (rearranges_u(graph->program, &statement->instruction))
        add_edge(graph, graph->stray_sub, graph->any_sub);
    add_operand(graph, &statement->instruction, &statement->instruction.a);
    add_operand(graph, &statement->instruction, &statement->instruction.b);
}

static bool build(Graph *graph) {
    for (size_t i = 0; i < graph->tree->routines.count; i++)
        add_node(graph);
    graph->any_sub = add_node(graph);
    graph->stray_sub = add_node(graph);
    graph->loose_sub = add_node(graph);
    for (size_t i = 0; i < graph->tree->statements.count && !graph->failed; i++)
        add_statement(graph, &graph->tree->statements.items[i]);
    return !graph->failed;
}

/*
 * ---- Cycles ----
 *
 * This is Tarjan's search for strongly connected components, with its two stacks threaded through
 * the nodes: `parent` is the way back, and `below` chains the visited nodes that have no cycle yet.
 * A node's `low` is the least order among those that it is known to lead to. If that is still its
 * own when its edges run out, it and the nodes above it in the chain all lead to one another.
 */

static void visit(Graph *graph, size_t at, size_t parent) {
    Node *node = &graph->nodes.items[at];
    node->order = node->low = ++graph->visited;
    node->untried = node->edges;
    node->parent = parent;
    node->below = graph->unplaced;
    graph->unplaced = at;
}

static void close_cycle(Graph *graph, const Node *first) {
    while (!first->cycle) {
        Node *member = &graph->nodes.items[graph->unplaced];
        assert(member->order >= first->order && !member->cycle);
        member->cycle = first->order;
        graph->unplaced = member->below;
    }
}

static void search_from(Graph *graph, size_t at) {
    visit(graph, at, SS_NONE);
    while (at != SS_NONE) {
        Node *node = &graph->nodes.items[at];
        if (node->untried == SS_NONE) {
            if (node->low == node->order)
                close_cycle(graph, node);
            at = node->parent;
            continue;
        }
        Edge edge = graph->edges.items[node->untried];
        const Node *next = &graph->nodes.items[edge.to];
        if (!next->order) {
            /* The edge stays untried, so that its `low` is taken on the way back. */
            visit(graph, edge.to, at);
            at = edge.to;
            continue;
        }
        if (!next->cycle)
            node->low = MIN(node->low, next->low);
        node->untried = edge.next;
    }
    assert(graph->unplaced == SS_NONE);
}

static void mark_cycles(Graph *graph) {
    Tree *tree = graph->tree;
    for (size_t i = 0; i < tree->routines.count; i++) {
        if (!graph->nodes.items[i].order)
            search_from(graph, i);
        tree->routines.items[i].cycle = graph->nodes.items[i].cycle;
    }
    for (size_t i = 0; i < tree->statements.count; i++) {
        Statement *statement = &tree->statements.items[i];
        if (!s5_is_op(statement, OP_CALL))
            continue;
        size_t target = node_at(graph, &statement->instruction.a);
        statement->may_come_back =
            graph->nodes.items[target].cycle == tree->routines.items[statement->routine].cycle;
    }
}

/*
 * ---- Arrays that are written before they are declared ----
 *
 * The main program is followed in order, and with each call all that it may lead to. Variables are
 * numbered in order too, so a write to one that the main program has not come to yet is early.
 */

static void reach(Graph *graph, size_t node) {
    if (!graph->nodes.items[node].is_reached)
        graph->failed |= !LIST_PUSH(graph->memory, graph->pending, node);
    graph->nodes.items[node].is_reached = true;
}

static void mark_writes(Graph *graph, size_t routine) {
    Tree *tree = graph->tree;
    for (size_t i = tree->routines.items[routine].statement;
         i < tree->statements.count && tree->statements.items[i].routine == routine; i++) {
        Range terms = s5_terms_of(&tree->statements.items[i]);
        for (size_t at = terms.first; at < terms.first + terms.count; at++) {
            const Term *term = &tree->terms.items[at];
            if (term->op == N_STORE_ELEMENT && term->subject >= graph->declared)
                tree->variables.items[term->subject].is_written_early = true;
        }
    }
}

/* A sub cannot run before its definition has, so one from further down waits until then. */
static void follow_pending(Graph *graph, size_t statement) {
    const Tree *tree = graph->tree;
    while (graph->pending.count) {
        size_t node = graph->pending.items[--graph->pending.count];
        const Routine *routine = node < tree->routines.count ? &tree->routines.items[node] : NULL;
        if (routine && !routine->is_proc && routine->statement > statement)
            continue;
        if (routine)
            mark_writes(graph, node);
        for (size_t at = graph->nodes.items[node].edges; at != SS_NONE;
             at = graph->edges.items[at].next)
            reach(graph, graph->edges.items[at].to);
    }
}

static void follow_main(Graph *graph) {
    const Tree *tree = graph->tree;
    for (size_t i = 0; i < tree->statements.count && !graph->failed; i++) {
        const Statement *statement = &tree->statements.items[i];
        Range terms = statement->routine ? (Range){0} : s5_terms_of(statement);
        for (size_t at = terms.first; at < terms.first + terms.count; at++) {
            const Term *term = &tree->terms.items[at];
            if (term->op == N_ZERO)
                graph->declared = (size_t)term->subject + 1;
            else if (term->op == N_CALL)
                reach(graph, (size_t)term->subject);
        }
        if (s5_is_op(statement, OP_CALL) && !statement->routine)
            reach(graph, node_at(graph, &statement->instruction.a));
        if (s5_is_op(statement, OP_DEFINE) && graph->nodes.items[statement->routine].is_reached)
            graph->failed |= !LIST_PUSH(graph->memory, graph->pending, statement->routine);
        follow_pending(graph, i);
    }
}

/*
 * A cycle of procs alone must go down the file somewhere, and all its procs lie under the stretches
 * that such calls span. So a group is the procs under a run of overlapping stretches. It may hold
 * some that are in no cycle, which only costs them steps.
 */
bool s5_group_procs(Tree *tree) {
    size_t group = 0, furthest = 0;
    bool any = false;
    for (size_t i = 0; i < tree->statements.count; i++) {
        const Statement *statement = &tree->statements.items[i];
        Routine *own = &tree->routines.items[statement->routine];
        if (statement->kind == S_PROC)
            own->group = group += i > furthest || !group;
        for (size_t at = 0; at < s5_terms_of(statement).count; at++) {
            const Term *term = &tree->terms.items[statement->range.first + at];
            size_t callee = term->op == N_CALL ? tree->routines.items[term->subject].statement : 0;
            any |= callee > i;
            if (own->is_proc)
                furthest = MAX(furthest, callee);
        }
    }
    return any;
}

bool s5_follow_calls(Memory *memory, const Program *program, Tree *tree) {
    Graph graph = {.memory = memory, .program = program, .tree = tree, .unplaced = SS_NONE};
    if (build(&graph)) {
        mark_cycles(&graph);
        follow_main(&graph);
    }
    LIST_FREE(memory, graph.nodes);
    LIST_FREE(memory, graph.edges);
    LIST_FREE(memory, graph.pending);
    table_free(memory, &graph.slots);
    return !graph.failed;
}
