/*
 * Freeing the nodes that no state can reach. Most collections look only at young nodes; when enough
 * have grown old, or memory runs short, the next is thorough.
 */
#include "languages/finite/node.h"

#include <stdalign.h>
#include <string.h>

/* A saved state. The list has the newest first. */
typedef struct Held {
    struct Held *previous, *next;
    bool old; /* so are all of its sets */
    alignas(max_align_t) char state[];
} Held;

void *finite_hold(Store *store, const void *state, size_t size) {
    Held *held = memory_alloc(&store->machine->memory, sizeof *held + size);
    if (!held)
        return NULL;
    held->previous = NULL;
    held->next = store->held;
    held->old = false;
    if (held->next)
        held->next->previous = held;
    store->held = held;
    return memcpy(held->state, state, size);
}

void finite_release(Store *store, void *held) {
    Held *block = (Held *)((char *)held - offsetof(Held, state));
    *(block->previous ? &block->previous->next : &store->held) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    memory_free(&store->machine->memory, block);
}

bool finite_ran_short(Store *store) {
    store->failed = false;
    store->thorough = true;
    return store->machine->problem.status == SS_PAUSED;
}

/* ---- Marking ---- */

/* The list of nodes to visit borrows their links, which are all made again afterwards. */
static void mark(Store *store, Set set) {
    Node *node = set & NODE_BIT ? node_of(store, set) : NULL;
    if (!node || node->kept || !(node->young || store->thorough))
        return;
    node->kept = true;
    link_node(store, (uint32_t)set, &store->unvisited);
}

void finite_keep(Store *store, Set set) {
    store->roots++;
    mark(store, set);
}

void finite_keep_walk(Store *store, const Walk *walk) {
    finite_keep(store, walk->set);
    finite_keep(store, walk->member);
    finite_keep(store, walk->end);
}

static void mark_reachable(Store *store) {
    while (store->unvisited) {
        const Node *node = &store->nodes.items[store->unvisited];
        store->unvisited = node->chain;
        if (has_bytes(node))
            continue;
        for (size_t i = 0; i < NODE_WORDS; i++)
            mark(store, node->words[i]);
        mark(store, node->ceiling);
    }
}

/* ---- Sweeping ---- */

static void sweep_young(Store *store) {
    for (size_t i = store->young_count; i--;) {
        Node *node = &store->nodes.items[store->young[i]];
        if (node->kept) {
            node->kept = false;
            finite_make_old(store, store->young[i]);
            store->aged++;
        } else {
            node->kind = NODE_VACANT;
            link_node(store, store->young[i], &store->vacant);
        }
    }
}

/* Returns how much was freed, in nodes or their worth in bytes. */
static size_t sweep_all(Store *store) {
    size_t freed = 0;
    for (size_t i = 1; i < store->nodes.count; i++) {
        Node *node = &store->nodes.items[i];
        if (!node->kept && node->kind != NODE_VACANT) {
            if (has_bytes(node)) {
                freed += node->size / sizeof(Node);
                memory_free(&store->machine->memory, node->bytes);
            }
            node->kind = NODE_VACANT;
            freed++;
        }
        node->kept = node->young = false;
    }
    if (store->buckets)
        finite_relink(store);
    return freed;
}

bool finite_collect(Store *store, Keeper *keep, const void *state) {
    keep(store, state);
    /* Each kind waits in proportion to its cost, so collecting is a fixed share of the work. */
    store->due = store->roots / 8;
    for (Held *held = store->held; held && (store->thorough || !held->old); held = held->next) {
        keep(store, held->state);
        held->old = true;
    }
    mark_reachable(store);
    size_t freed = 0;
    if (store->thorough) {
        freed = sweep_all(store);
        store->aged = 0;
        store->aged_due = store->nodes.count / 2 + store->roots / 8;
    } else {
        sweep_young(store);
    }
    finite_empty_nursery(store);
    store->made = store->roots = 0;
    store->thorough = store->aged > store->aged_due + NURSERY;
    return freed > store->nodes.count / 8;
}

void finite_close(Store *store) {
    Memory *memory = &store->machine->memory;
    for (size_t i = 1; i < store->nodes.count; i++)
        if (has_bytes(&store->nodes.items[i]))
            memory_free(memory, store->nodes.items[i].bytes);
    LIST_FREE(memory, store->nodes);
    LIST_FREE(memory, store->operands[0]);
    LIST_FREE(memory, store->operands[1]);
    LIST_FREE(memory, store->result);
    LIST_FREE(memory, store->branches);
    memory_free(memory, store->buckets);
}
