/*
 * A double-ended queue of integers that is saved in constant time. It is a ring over a vast sparse
 * array, held as a trie whose nodes are shared until written.
 */
#ifndef FIVE_QUEUE_H
#define FIVE_QUEUE_H

#include "base/integer.h"

typedef struct QueueNode QueueNode;
typedef enum { FRONT, BACK } QueueEnd;

/* {0} is an empty one. */
typedef struct {
    QueueNode *root;
    uint64_t head, count;
    struct {
        QueueNode *leaf; /* one that only this queue can reach, or NULL */
        uint64_t number;
    } recent[2]; /* at each end */
} Queue;

/* Entry 0 is the front one. The value is borrowed. */
Integer five_queue_at(const Queue *queue, uint64_t index);

/* These three change nothing if memory runs out. The last two need a queue that is not empty. */
bool five_queue_add(Memory *memory, Queue *queue, Integer value);
bool five_queue_drop_front(Memory *memory, Queue *queue);

/* Moves the entry at this end to the other. */
bool five_queue_rotate(Memory *memory, Queue *queue, QueueEnd from);

Queue five_queue_share(Queue *queue);
void five_queue_free(Memory *memory, Queue *queue);

#endif
