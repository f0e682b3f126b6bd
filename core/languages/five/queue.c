#include "languages/five/queue.h"

/* 2^42 slots, which no memory limit lets a queue fill. Height 0 is a leaf. */
enum { FAN_BITS = 7, FAN = 1 << FAN_BITS, LEVELS = 6 };

struct QueueNode {
    size_t holders;
    size_t used; /* entries, or children; a node that loses its last is freed */
    union {
        QueueNode *children[FAN];
        Integer entries[FAN]; /* zero where unused */
    };
};

static size_t branch(uint64_t slot, size_t height) {
    return slot >> height * FAN_BITS & (FAN - 1);
}

/* The first entry goes mid-way in every node, so that a short queue soon meets no edge. */
static uint64_t slot_of(const Queue *queue, uint64_t index) {
    const uint64_t all = ((uint64_t)1 << LEVELS * FAN_BITS) - 1;
    return (all / (FAN - 1) * (FAN / 2) + queue->head + index) & all;
}

/* NOLINTNEXTLINE(misc-no-recursion): it goes no deeper than LEVELS. */
static void release_node(Memory *memory, QueueNode *node, size_t height) {
    if (!node || --node->holders)
        return;
    for (size_t i = 0; node->used && i < FAN; i++) {
        if (height)
            release_node(memory, node->children[i], height - 1);
        else
            integer_drop(memory, node->entries[i]);
    }
    memory_free(memory, node);
}

/* Replaces a shared node by a copy. */
static bool unshare(Memory *memory, QueueNode **link, size_t height) {
    QueueNode *copy = memory_alloc(memory, sizeof *copy);
    if (!copy)
        return false;
    *copy = **link;
    copy->holders = 1;
    for (size_t i = 0; i < FAN; i++) {
        if (!height)
            integer_hold(copy->entries[i]);
        else if (copy->children[i])
            copy->children[i]->holders++;
    }
    (*link)->holders--;
    *link = copy;
    return true;
}

static QueueNode *make_path(Memory *memory, Queue *queue, uint64_t slot) {
    QueueNode *node = NULL;
    for (size_t height = LEVELS; height--;) {
        QueueNode **link = node ? &node->children[branch(slot, height + 1)] : &queue->root;
        if (!*link) {
            *link = memory_zeroed(memory, 1, sizeof **link);
            if (!*link)
                return NULL;
            (*link)->holders = 1;
            if (node)
                node->used++;
        } else if ((*link)->holders > 1 && !unshare(memory, link, height)) {
            return NULL;
        }
        node = *link;
    }
    return node;
}

static inline QueueNode *writable_leaf(Memory *memory, Queue *queue, QueueEnd end, uint64_t slot) {
    if (!queue->recent[end].leaf || queue->recent[end].number != slot / FAN) {
        queue->recent[end].leaf = make_path(memory, queue, slot);
        queue->recent[end].number = slot / FAN;
    }
    return queue->recent[end].leaf;
}

static void forget_recent(Queue *queue) {
    queue->recent[FRONT].leaf = queue->recent[BACK].leaf = NULL;
}

/* Frees an empty leaf that is not shared, and the ancestors that this empties, short of the root.
 */
static void prune(Memory *memory, Queue *queue, uint64_t slot) {
    QueueNode *path[LEVELS];
    path[LEVELS - 1] = queue->root;
    for (size_t height = LEVELS - 1; height; height--)
        path[height - 1] = path[height]->children[branch(slot, height)];
    for (size_t height = 1; height < LEVELS && !path[height - 1]->used; height++) {
        memory_free(memory, path[height - 1]);
        path[height]->children[branch(slot, height)] = NULL;
        path[height]->used--;
    }
    forget_recent(queue);
}

static void fill(QueueNode *leaf, uint64_t slot, Integer value) {
    leaf->entries[slot % FAN] = value;
    leaf->used++;
}

/* An empty leaf stays if the next entry added would go into it. */
static void vacate(Memory *memory, Queue *queue, QueueNode *leaf, uint64_t slot) {
    leaf->entries[slot % FAN] = integer_of(0);
    if (!--leaf->used && (queue->count || slot_of(queue, 0) / FAN != slot / FAN))
        prune(memory, queue, slot);
}

Integer five_queue_at(const Queue *queue, uint64_t index) {
    uint64_t slot = slot_of(queue, index);
    if (queue->recent[FRONT].leaf && queue->recent[FRONT].number == slot / FAN)
        return queue->recent[FRONT].leaf->entries[slot % FAN];
    const QueueNode *node = queue->root;
    for (size_t height = LEVELS - 1; height; height--)
        node = node->children[branch(slot, height)];
    return node->entries[slot % FAN];
}

bool five_queue_add(Memory *memory, Queue *queue, Integer value) {
    uint64_t slot = slot_of(queue, queue->count);
    QueueNode *leaf = writable_leaf(memory, queue, BACK, slot);
    if (!leaf)
        return false;
    fill(leaf, slot, integer_hold(value));
    queue->count++;
    return true;
}

bool five_queue_drop_front(Memory *memory, Queue *queue) {
    uint64_t slot = slot_of(queue, 0);
    QueueNode *leaf = writable_leaf(memory, queue, FRONT, slot);
    if (!leaf)
        return false;
    integer_drop(memory, leaf->entries[slot % FAN]);
    queue->head++;
    queue->count--;
    vacate(memory, queue, leaf, slot);
    return true;
}

bool five_queue_rotate(Memory *memory, Queue *queue, QueueEnd from) {
    uint64_t old_slot = slot_of(queue, from == FRONT ? 0 : queue->count - 1);
    uint64_t new_slot = slot_of(queue, from == FRONT ? queue->count : UINT64_MAX);
    QueueNode *old_leaf = writable_leaf(memory, queue, from, old_slot);
    QueueNode *new_leaf =
        old_leaf ? writable_leaf(memory, queue, from == FRONT ? BACK : FRONT, new_slot) : NULL;
    if (!new_leaf)
        return false;
    fill(new_leaf, new_slot, old_leaf->entries[old_slot % FAN]);
    queue->head += from == FRONT ? 1 : UINT64_MAX;
    vacate(memory, queue, old_leaf, old_slot);
    return true;
}

Queue five_queue_share(Queue *queue) {
    forget_recent(queue);
    if (queue->root)
        queue->root->holders++;
    return *queue;
}

void five_queue_free(Memory *memory, Queue *queue) {
    release_node(memory, queue->root, LEVELS - 1);
    *queue = (Queue){0};
}
