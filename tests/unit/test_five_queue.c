#include "support.h"

#include "languages/five/queue.h"

enum { RING = 2048 };

/* A queue beside a plain ring that should always agree with it. */
typedef struct {
    Queue queue;
    intptr_t ring[RING];
    size_t head, count;
} Pair;

static void assert_agrees(const Pair *pair) {
    assert_int_equal(pair->queue.count, pair->count);
    for (size_t i = 0; i < pair->count; i++)
        assert_int_equal(integer_small(five_queue_at(&pair->queue, i)),
                         pair->ring[(pair->head + i) % RING]);
}

typedef enum { ADD, DROP, ROTATE_LEFT, ROTATE_RIGHT, OPERATIONS } Operation;

/* If memory runs out, neither changes. */
static void operate(Memory *memory, Pair *pair, Operation operation, intptr_t value) {
    intptr_t *ring = pair->ring;
    size_t end = pair->head + pair->count;
    if (operation == ADD && pair->count < RING - 1) {
        ring[end % RING] = value;
        pair->count += five_queue_add(memory, &pair->queue, integer_of(value));
    } else if (!pair->count) {
        return;
    } else if (operation == DROP && five_queue_drop_front(memory, &pair->queue)) {
        pair->head++;
        pair->count--;
    } else if (operation == ROTATE_LEFT && five_queue_rotate(memory, &pair->queue, FRONT)) {
        ring[end % RING] = ring[pair->head++ % RING];
    } else if (operation == ROTATE_RIGHT && five_queue_rotate(memory, &pair->queue, BACK)) {
        ring[--pair->head % RING] = ring[(end - 1) % RING];
    }
}

static void copy_pair(Memory *memory, Pair *to, Pair *from) {
    five_queue_free(memory, &to->queue);
    *to = *from;
    to->queue = five_queue_share(&from->queue);
}

static void copies_are_independent_even_when_memory_runs_out(void **state) {
    (void)state;
    static Pair pairs[4];
    Memory memory = {0};
    uint64_t seed = 5;
    for (intptr_t round = 0; round < 2000; round++) {
        bool scarce = !random_below(&seed, 4);
        memory.limit = scarce ? memory.used + (size_t)random_below(&seed, 8000) : SIZE_MAX;
        Operation operation = (Operation)random_below(&seed, OPERATIONS);
        for (intptr_t times = (intptr_t)random_below(&seed, 400); times; times--)
            operate(&memory, &pairs[0], operation, round * 400 + times);
        Pair *other = &pairs[1 + random_below(&seed, COUNT_OF(pairs) - 1)];
        assert_agrees(&pairs[0]);
        assert_agrees(other);
        if (round % 3 == 0)
            copy_pair(&memory, other, &pairs[0]);
        else if (round % 16 == 0)
            copy_pair(&memory, &pairs[0], other);
    }
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        five_queue_free(&memory, &pairs[i].queue);
    assert_int_equal(memory.used, 0);
}

static void a_copy_of_a_long_queue_costs_little(void **state) {
    (void)state;
    enum { LENGTH = 2000000 };
    Memory memory = {.limit = (size_t)LENGTH * 9};
    Queue queue = {0};
    for (intptr_t i = 0; i < LENGTH; i++)
        assert_true(five_queue_add(&memory, &queue, integer_of(i)));
    memory.limit = memory.used + 16384;
    Queue copy = five_queue_share(&queue);
    assert_true(five_queue_rotate(&memory, &queue, BACK));
    assert_int_equal(integer_small(five_queue_at(&queue, 0)), LENGTH - 1);
    assert_int_equal(integer_small(five_queue_at(&copy, 0)), 0);
    five_queue_free(&memory, &queue);
    five_queue_free(&memory, &copy);
    assert_int_equal(memory.used, 0);
}

static void a_short_queue_stays_small_however_far_it_travels(void **state) {
    (void)state;
    Memory memory = {.limit = 16384};
    Queue queue = {0};
    for (intptr_t i = 0; i < 100000; i++) {
        assert_true(five_queue_add(&memory, &queue, integer_of(i)));
        assert_true(five_queue_drop_front(&memory, &queue));
    }
    assert_true(five_queue_add(&memory, &queue, integer_of(7)));
    for (int i = 0; i < 300000; i++)
        assert_true(five_queue_rotate(&memory, &queue, BACK));
    assert_int_equal(integer_small(five_queue_at(&queue, 0)), 7);
    five_queue_free(&memory, &queue);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(copies_are_independent_even_when_memory_runs_out),
        cmocka_unit_test(a_copy_of_a_long_queue_costs_little),
        cmocka_unit_test(a_short_queue_stays_small_however_far_it_travels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
