/* The set store against a model of plain arrays, and on sets far too large for any model. */
#include "support.h"

#include "base/language.h"
#include "languages/s5/sets/node.h"

#include <stdlib.h>
#include <string.h>

static Machine machine;
static Store store;

static int set_up(void **state) {
    (void)state;
    machine = (Machine){0};
    machine_open(&machine, NULL);
    store_open(&store, &machine);
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    assert_int_equal(store.listed, 0);
    store_close(&store);
    machine_close(&machine);
    return machine.memory.used != 0;
}

/* ---- The model. Each is numbered by its class of equal sets, found by plain comparison. ---- */

typedef struct Model {
    size_t length, class;
    uint32_t body; /* 0 for a plain set */
    const struct Model **items;
} Model;

enum { REGISTERS = 12, ROUNDS = 2500, LONGEST = 700 };
static Model models[ROUNDS + REGISTERS + 2];
static size_t model_count;

static const Model *model_of(const Model *const *items, size_t length, uint32_t body) {
    Model *model = &models[model_count];
    *model = (Model){length, model_count, body, calloc(length + 1, sizeof(Model *))};
    for (size_t i = 0; i < length; i++)
        model->items[i] = items[i];
    for (size_t other = 0; other < model_count; other++) {
        bool equal = models[other].length == length;
        for (size_t i = 0; equal && i < length; i++)
            equal = models[other].items[i]->class == items[i]->class;
        model->class = equal ? models[other].class : model->class;
    }
    model_count++;
    return model;
}

static bool model_has(const Model *set, const Model *element) {
    for (size_t i = 0; i < set->length; i++)
        if (set->items[i]->class == element->class)
            return true;
    return false;
}

static void assert_balanced(Set set) {
    const Node *rest[MAX_HEIGHT + 1];
    size_t count = 0;
    if (!set_is_inline(set))
        rest[count++] = set_node(set);
    while (count) {
        const Node *node = rest[--count];
        if (!node->height)
            continue;
        const Node *left = rest[count++] = node_left(node);
        const Node *right = rest[count++] = node_right(node);
        assert_int_equal(node->length, left->length + right->length);
        assert_int_equal(node->height, MAX(left->height, right->height) + 1);
        assert_true(abs(left->height - right->height) <= 1);
    }
}

static void assert_value_matches(Set set, const Model *model, size_t count) {
    mpz_t expected, found;
    mpz_inits(expected, found, NULL);
    for (size_t i = 0; i < count; i++) {
        if (model->items[i]->length)
            mpz_mul_2exp(expected, expected, 1);
        else
            mpz_add_ui(expected, expected, 1);
    }
    set_big_value(set, count, found);
    assert_int_equal(mpz_cmp(found, expected), 0);
    uint64_t word = mpz_sgn(expected) ? HUGE_VALUE : 0;
    if (mpz_sizeinbase(expected, 2) <= 64)
        mpz_export(&word, NULL, 1, sizeof word, 0, 0, expected);
    assert_int_equal(set_estimate(set, count).value, word);
    if (count == model->length) {
        assert_int_equal(set_value(&store, set), word);
        Set canonical = set_from_big(&store, expected);
        assert_int_equal(set_is_canonical(set), set_equal(&store, set, canonical) == EQUAL);
        set_release(&store, canonical);
    }
    mpz_clears(expected, found, NULL);
}

/* Checks the top level in full, and then down one random path. */
static void assert_matches(Set set, const Model *model, uint64_t *seed) {
    for (;;) {
        assert_int_equal(set_length(set), model->length);
        assert_int_equal(set_is_subroutine(set) ? set_node(set)->body : 0, model->body);
        assert_balanced(set_plain(set));
        if (!model->length)
            return;
        size_t chosen = (size_t)random_below(seed, model->length);
        Set element = set_at(set, chosen);
        uint64_t start, end;
        set_find_run(set, chosen, &start, &end);
        for (size_t i = 0; i < model->length; i++) {
            Set other = set_at(set, i);
            assert_int_equal(set_key(other) == set_key(element),
                             model->items[i]->class == model->items[chosen]->class);
            assert_int_equal(set_is_subroutine(other) ? set_node(other)->body : 0,
                             model->items[i]->body);
            if (i + 1 >= start && i <= end)
                assert_int_equal(other == element, i >= start && i < end);
        }
        assert_value_matches(set, model, chosen);
        assert_value_matches(set, model, model->length);
        set = element;
        model = model->items[chosen];
    }
}

typedef struct {
    Set set;
    const Model *model;
} Register;

/* Changes `target`, in place where the store can, from itself and `other`. */
static void change(Register *target, Register other, uint64_t *seed) {
    static const Model *items[2 * LONGEST];
    const Model *a = target->model, *b = other.model;
    size_t length = 0;
    uint32_t body = 0;
    uint64_t choice = random_below(seed, 12);
    if (choice < 5 && a->length + b->length <= LONGEST) {
        memcpy(items, a->items, a->length * sizeof(Model *));
        memcpy(items + a->length, b->items, b->length * sizeof(Model *));
        length = a->length + b->length;
        if (!set_try_append(&store, target->set, other.set))
            set_assign(&store, &target->set, set_union(&store, target->set, other.set));
    } else if (choice < 7 && a->length) {
        size_t index = (size_t)random_below(seed, length = a->length);
        memcpy(items, a->items, length * sizeof(Model *));
        items[index] = b;
        assert_true(set_put(&store, &target->set, index, set_retain(other.set)));
    } else if (choice < 9) {
        bool keep = choice % 2;
        for (size_t i = 0; i < a->length; i++)
            if (model_has(b, a->items[i]) == keep)
                items[length++] = a->items[i];
        set_assign(&store, &target->set, set_sift(&store, target->set, other.set, keep));
    } else if (choice < 11) {
        items[length++] = b;
        set_assign(&store, &target->set, set_wrap(&store, other.set));
    } else {
        body = 1 + (uint32_t)random_below(seed, 3);
        for (uint64_t wanted = random_below(seed, 8) ? random_below(seed, 3) : 70; length < wanted;)
            items[length++] = &models[0];
        set_assign(&store, &target->set, set_subroutine(&store, body, length));
    }
    target->model = model_of(items, length, body);
}

static void agree_with_model(uint64_t seed) {
    Register registers[REGISTERS];
    model_count = 0;
    const Model *empty = model_of(NULL, 0, 0);
    for (size_t i = 0; i < REGISTERS; i++)
        registers[i] = (Register){EMPTY_SET, empty};
    for (int round = 0; round < ROUNDS; round++) {
        Register *target = &registers[random_below(&seed, REGISTERS)];
        Register other = registers[random_below(&seed, REGISTERS)];
        set_retain(other.set);
        /* A copy stands for a checkpoint: later changes in place must not show in it. */
        if (random_below(&seed, 6)) {
            change(target, other, &seed);
        } else {
            set_assign(&store, &target->set, set_retain(other.set));
            target->model = other.model;
        }
        if (random_below(&seed, 3) == 0)
            assert_int_equal(set_equal(&store, target->set, other.set) == EQUAL,
                             target->model->class == other.model->class);
        set_release(&store, other.set);
        const Register *checked = &registers[random_below(&seed, REGISTERS)];
        assert_matches(checked->set, checked->model, &seed);
    }
    for (size_t i = 0; i < REGISTERS; i++)
        set_release(&store, registers[i].set);
    while (model_count)
        free(models[--model_count].items);
}

static void sets_agree_with_plain_arrays(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 6; seed++)
        agree_with_model(seed);
}

/* ---- Huge sets ---- */

/* Takes over both. */
static Set joined(Set a, Set b) {
    Set set = set_union(&store, a, b);
    assert_true(set);
    set_release(&store, a);
    set_release(&store, b);
    return set;
}

static Set repeated(Set piece, uint64_t times) {
    Set set = EMPTY_SET;
    for (; times; times /= 2) {
        if (times % 2)
            set = joined(set, set_retain(piece));
        if (times > 1)
            piece = joined(set_retain(piece), piece);
    }
    set_release(&store, piece);
    return set;
}

static void assert_equality(Set a, Set b, Equality expected) {
    assert_int_equal(set_equal(&store, a, b), expected);
    set_release(&store, a);
    set_release(&store, b);
}

static Set letter(uint64_t number) {
    return bits_wrap(set_from_value(&store, number));
}

/* (abc)ⁿ as a(bca)ⁿ⁻¹bc shares no node, nor any boundary, with the plain way. */
static Set shifted(uint64_t times) {
    Set middle = repeated(joined(joined(letter(5), letter(6)), letter(4)), times - 1);
    return joined(joined(joined(letter(4), middle), letter(5)), letter(6));
}

static Set unshifted(uint64_t times) {
    return repeated(joined(joined(letter(4), letter(5)), letter(6)), times);
}

static void huge_sets_built_apart_are_equal(void **state) {
    (void)state;
    uint64_t times = (uint64_t)1 << 60;
    assert_equality(unshifted(times), shifted(times), EQUAL);
    assert_equality(unshifted(times - 12345), shifted(times - 12345), EQUAL);
    assert_true(machine.effort < 100000000);
}

/* These two have one length and one hash, whatever its base, and differ everywhere. */
static void thue_morse(unsigned doublings, Set *word, Set *opposite) {
    *word = letter(4);
    *opposite = letter(5);
    while (doublings--) {
        Set next = joined(set_retain(*word), set_retain(*opposite));
        *opposite = joined(*opposite, *word);
        *word = next;
    }
}

static void a_hash_never_proves_equality(void **state) {
    (void)state;
    Set word, opposite;
    thue_morse(12, &word, &opposite);
    uint64_t times = (uint64_t)1 << 50;
    Set a = joined(joined(unshifted(times), word), unshifted(times));
    Set b = joined(joined(shifted(times), opposite), shifted(times));
    node_sum(set_node(a));
    node_sum(set_node(b));
    assert_int_equal(node_summary(set_node(a)).hash, node_summary(set_node(b)).hash);
    assert_equality(a, b, UNEQUAL);
}

/* Builds one sequence from its pieces in a random order of joins, so that the trees differ. */
static Set joined_at_random(const Set *pieces, size_t count, uint64_t *seed) {
    Set parts[16] = {0};
    for (size_t i = 0; i < count; i++)
        parts[i] = set_retain(pieces[i]);
    for (; count > 1; count--) {
        size_t at = (size_t)random_below(seed, count - 1);
        parts[at] = joined(parts[at], parts[at + 1]);
        memmove(&parts[at + 1], &parts[at + 2], (count - at - 2) * sizeof *parts);
    }
    return parts[0];
}

static void list_nodes(Node *root, Nodes *nodes) {
    size_t start = nodes->count;
    assert_true(LIST_PUSH(&machine.memory, *nodes, root));
    for (size_t i = start; i < nodes->count; i++)
        for (size_t side = 0; nodes->items[i]->height && side < 2; side++)
            assert_true(LIST_PUSH(&machine.memory, *nodes, set_node(nodes->items[i]->items[side])));
    for (size_t low = start, high = nodes->count - 1; low < high; low++, high--) {
        Node *node = nodes->items[low];
        nodes->items[low] = nodes->items[high];
        nodes->items[high] = node;
    }
}

static void recompression_agrees_with_looking(void **state) {
    (void)state;
    uint64_t seed = 7;
    for (int round = 0; round < 200; round++) {
        Set pieces[8];
        for (size_t i = 0; i < COUNT_OF(pieces); i++)
            pieces[i] = repeated(joined(letter(4 + random_below(&seed, 2)),
                                        repeated(letter(4), random_below(&seed, 3))),
                                 20 + random_below(&seed, 40));
        Set a = joined_at_random(pieces, COUNT_OF(pieces), &seed);
        Set b = joined_at_random(pieces, COUNT_OF(pieces), &seed);
        uint64_t index = random_below(&seed, set_length(b));
        assert_true(set_put(&store, &b, index, set_from_value(&store, 4 + random_below(&seed, 2))));
        Nodes nodes = {0};
        list_nodes(set_node(a), &nodes);
        list_nodes(set_node(b), &nodes);
        assert_int_equal(nodes_equal_compressed(&store, &nodes, set_node(a), set_node(b)),
                         set_at(a, index) == set_at(b, index) ? EQUAL : UNEQUAL);
        LIST_FREE(&machine.memory, nodes);
        set_release(&store, joined(a, b));
        for (size_t i = 0; i < COUNT_OF(pieces); i++)
            set_release(&store, pieces[i]);
    }
}

static void operations_on_huge_sets_cost_their_nodes(void **state) {
    (void)state;
    uint64_t times = (uint64_t)1 << 60;
    Set set = unshifted(times);
    Set others = set_sift(&store, set, letter(5), false);
    assert_equality(set_retain(others), repeated(joined(letter(4), letter(6)), times), EQUAL);
    assert_equality(set_sift(&store, set, others, false), repeated(letter(5), times), EQUAL);
    assert_true(set_put(&store, &set, 2 * times, EMPTY_SET));
    assert_int_equal(set_at(set, 2 * times), EMPTY_SET);
    assert_int_equal(set_estimate(set, 3 * times).bits, times);
    assert_true(machine.memory.used < 1 << 20);
    set_release(&store, set);
    set_release(&store, others);
}

static void equal_lists_of_subroutines_come_to_share(void **state) {
    (void)state;
    Set subroutine = set_subroutine(&store, 1, 2);
    Set piece = joined(set_wrap(&store, subroutine), SET_ONE);
    Set a = set_intern(&store, repeated(set_retain(piece), 100));
    Set b = set_intern(&store, repeated(piece, 100));
    assert_int_equal(a, b);
    set_release(&store, joined(a, b));
    set_release(&store, subroutine);
}

static void deep_nesting_needs_no_stack(void **state) {
    (void)state;
    Set a = EMPTY_SET, b = set_subroutine(&store, 1, 0);
    for (int i = 0; i < 200000; i++) {
        set_assign(&store, &a, set_wrap(&store, a));
        set_assign(&store, &b, set_wrap(&store, b));
    }
    assert_equality(a, b, EQUAL);
}

static void every_width_of_number_is_canonical(void **state) {
    (void)state;
    for (unsigned bits = 0; bits < 64; bits++) {
        for (uint64_t value = ((uint64_t)1 << bits) - 1; value <= ((uint64_t)1 << bits) + 1;
             value++) {
            Set set = set_from_value(&store, value);
            assert_int_equal(set_value(&store, set), value);
            assert_true(set_is_canonical(set));
            set_release(&store, set);
        }
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(sets_agree_with_plain_arrays),
        TEST(huge_sets_built_apart_are_equal),
        TEST(a_hash_never_proves_equality),
        TEST(recompression_agrees_with_looking),
        TEST(operations_on_huge_sets_cost_their_nodes),
        TEST(equal_lists_of_subroutines_come_to_share),
        TEST(deep_nesting_needs_no_stack),
        TEST(every_width_of_number_is_canonical),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
