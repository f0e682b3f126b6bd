/* The store against a model: the set with Ackermann code n has a member for each bit of n. */
#include "support.h"

#include "languages/finite/spell.h"

#include <stdlib.h>
#include <string.h>

/* The codes reach past 2059, which is the number 4. */
enum { CODES = 2200, SMALL = 16 };

typedef struct {
    Machine machine;
    Store store;
    Set coded[CODES];
} Fixture;

static int set_up(void **state) {
    Fixture *fixture = calloc(1, sizeof *fixture);
    if (!fixture)
        return -1;
    fixture->machine.memory.limit = DEFAULT_MAX_MEMORY;
    fixture->store.machine = &fixture->machine;
    for (size_t code = 0; code < CODES; code++)
        for (size_t bit = 0; bit < SMALL; bit++)
            if (code >> bit & 1)
                fixture->coded[code] =
                    finite_with(&fixture->store, fixture->coded[code], fixture->coded[bit]);
    *state = fixture;
    return 0;
}

static int tear_down(void **state) {
    Fixture *fixture = *state;
    finite_close(&fixture->store);
    bool clean = !fixture->store.failed && !fixture->machine.memory.used;
    free(fixture);
    return clean ? 0 : -1;
}

static Set number(Store *store, const char *digits) {
    return finite_parse_number(store, (Slice){digits, strlen(digits)});
}

static void assert_described(Store *store, Set set, size_t width, const char *expected) {
    static const Notation notation = {.brackets = {"{", ",", "}"}};
    ss_text text = {0};
    finite_describe(store, &notation, set, width, &text);
    assert_string_equal(ss_text_string(&text), expected);
    ss_text_free(&text);
}

static void numbers_are_their_own_words(void **state) {
    const Fixture *fixture = *state;
    static const size_t codes[] = {0, 1, 3, 11, 2059};
    for (Set n = 0; n < COUNT_OF(codes); n++)
        assert_int_equal(fixture->coded[codes[n]], n);
    assert_false(finite_is_number(&fixture->store, fixture->coded[2]));
}

static void the_order_is_that_of_the_codes(void **state) {
    Fixture *fixture = *state;
    uint64_t seed = 1;
    for (size_t a = 0; a < CODES; a++) {
        size_t others[] = {(size_t)random_below(&seed, CODES), a / 2, (a + 1) % CODES, a % SMALL,
                           2059};
        for (size_t i = 0; i < COUNT_OF(others); i++) {
            int order =
                finite_compare(&fixture->store, fixture->coded[a], fixture->coded[others[i]]);
            assert_int_equal((order > 0) - (order < 0), (a > others[i]) - (a < others[i]));
        }
    }
}

/* A second model, for wide sets: flags over an ascending list of possible members. */
enum { POOL = 600 };

typedef struct {
    bool has[POOL];
} Flags;

static void fill_pool(Store *store, Set first, Set pool[POOL]) {
    size_t count = 0;
    for (uint64_t i = 0; count < POOL - 3; i++) {
        Set n = finite_offset(store, first, i);
        pool[count++] = n;
        if (i % 7 == 3 && count < POOL - 3)
            pool[count++] = finite_single(store, n);
    }
    for (uint64_t tag = 1; count < POOL; tag++)
        pool[count++] = finite_atom(store, (Atom){.tag = tag});
}

static Flags random_flags(uint64_t *seed) {
    static const uint64_t chances[] = {1, 5, 50, 95, 100};
    uint64_t chance = chances[random_below(seed, COUNT_OF(chances))];
    uint64_t from = random_below(seed, 2) ? random_below(seed, POOL) : 0;
    uint64_t to = random_below(seed, 2) ? from + random_below(seed, 9) : POOL;
    Flags flags;
    for (size_t i = 0; i < POOL; i++)
        flags.has[i] = i >= from && i < to && random_below(seed, 100) < chance;
    return flags;
}

static Set from_flags(Store *store, const Set pool[POOL], const Flags *flags) {
    Set members[POOL];
    size_t count = 0;
    for (size_t i = 0; i < POOL; i++)
        if (flags->has[i])
            members[count++] = pool[i];
    return finite_from_ascending(store, members, count);
}

static void assert_members(Store *store, const Set pool[POOL], const Flags *flags) {
    Set set = from_flags(store, pool, flags);
    Walk walk = {.set = set};
    uint64_t count = 0;
    for (size_t i = 0; i < POOL; i++) {
        assert_int_equal(finite_contains(store, set, pool[i]), flags->has[i]);
        if (!flags->has[i])
            continue;
        assert_true(finite_advance(store, &walk));
        assert_int_equal(walk.member, pool[i]);
        assert_int_equal(finite_member(store, set, count++), pool[i]);
    }
    assert_false(finite_advance(store, &walk));
    assert_int_equal(finite_count(store, set), count);
}

static void assert_operators(Store *store, const Set pool[POOL], uint64_t *seed) {
    Flags a = random_flags(seed), b = random_flags(seed), either, both, only;
    int order = 0;
    for (size_t i = 0; i < POOL; i++) {
        either.has[i] = a.has[i] || b.has[i];
        both.has[i] = a.has[i] && b.has[i];
        only.has[i] = a.has[i] && !b.has[i];
        order = a.has[i] == b.has[i] ? order : a.has[i] - b.has[i];
    }
    Set s = from_flags(store, pool, &a), t = from_flags(store, pool, &b);
    assert_int_equal(finite_union(store, s, t), from_flags(store, pool, &either));
    assert_int_equal(finite_intersection(store, s, t), from_flags(store, pool, &both));
    assert_int_equal(finite_difference(store, s, t), from_flags(store, pool, &only));
    assert_true(order ? order * finite_compare(store, s, t) > 0 : s == t);
    assert_members(store, pool, &a);

    size_t i = (size_t)random_below(seed, POOL);
    a.has[i] = !a.has[i];
    Set changed = a.has[i] ? finite_with(store, s, pool[i]) : finite_without(store, s, pool[i]);
    assert_int_equal(changed, from_flags(store, pool, &a));
    assert_int_equal(finite_compare(store, changed, s) > 0, a.has[i]);
}

static void operators_agree_with_flags(void **state) {
    static const char *const starts[] = {"0", "9223372036854775600", "18446744073709551400"};
    Store *store = &((Fixture *)*state)->store;
    uint64_t seed = 2;
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        Set pool[POOL];
        fill_pool(store, number(store, starts[i]), pool);
        for (size_t k = 1; k < POOL; k++)
            assert_true(finite_compare(store, pool[k - 1], pool[k]) < 0);
        for (int round = 0; round < (i ? 60 : 600); round++)
            assert_operators(store, pool, &seed);
    }
}

static void a_huge_ordinal_can_lose_and_regain_members(void **state) {
    Store *store = &((Fixture *)*state)->store;
    Set huge = number(store, "1000000000000000000000000000000");
    Set holed = finite_without(store, huge, 5);
    assert_false(finite_is_number(store, holed));
    assert_int_equal(finite_member(store, holed, 5), 6);
    assert_true(finite_count(store, holed) == UINT64_MAX);
    assert_int_equal(finite_with(store, holed, 5), huge);
    assert_int_equal(finite_flatten(store, holed), number(store, "999999999999999999999999999999"));
    assert_described(store, holed, 80, "{0‥4,6‥999999999999999999999999999999}");
    assert_described(store, holed, 8, "{0‥4,6‥…");
}

static void texts_are_in_byte_order(void **state) {
    Store *store = &((Fixture *)*state)->store;
    static const char *const words[] = {"b", "", "ab", "a", "b"};
    static const char *const sorted[] = {"", "a", "ab", "b"};
    Set set = 3;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        set = finite_with(store, set, finite_text(store, (Slice){words[i], strlen(words[i])}));
    Walk walk = finite_walk_past_plain(store, set);
    for (size_t i = 0; i < COUNT_OF(sorted); i++) {
        assert_true(finite_advance(store, &walk));
        assert_string_equal(finite_text_of(store, walk.member).at, sorted[i]);
    }
    assert_false(finite_advance(store, &walk));
}

static void keep_one(Store *store, const void *state) {
    finite_keep(store, *(const Set *)state);
}

static bool collect_all(Store *store, Set live) {
    return finite_ran_short(store) && finite_collect(store, keep_one, &live);
}

static Set tower(Store *store, Set set, size_t height) {
    while (height--)
        set = finite_single(store, set);
    return set;
}

static void collecting_keeps_what_is_held(void **state) {
    enum { HEIGHT = 100000 };
    Fixture *fixture = *state;
    Store *store = &fixture->store;
    Set held_set = tower(store, 5, HEIGHT);
    Set live = tower(store, finite_single(store, 3), HEIGHT);
    void *held = finite_hold(store, &held_set, sizeof held_set);
    tower(store, 9, HEIGHT);
    assert_true(collect_all(store, live));
    assert_int_equal(tower(store, 5, HEIGHT), held_set);
    assert_int_equal(tower(store, 3, HEIGHT + 1), live);
    assert_false(collect_all(store, live));

    size_t used = fixture->machine.memory.used;
    finite_release(store, held);
    assert_true(collect_all(store, live));
    assert_true(finite_compare(store, tower(store, 4, HEIGHT), live) > 0);
    assert_true(fixture->machine.memory.used <= used);
}

static void a_set_outlives_the_collections_made_while_it_grows(void **state) {
    enum { MEMBERS = 20000 };
    Fixture *fixture = *state;
    Store *store = &fixture->store;
    Set set = 0;
    for (Set i = 0; i < MEMBERS; i++) {
        set = finite_with(store, set, finite_single(store, 1 + i * 7919 % MEMBERS));
        if (finite_collection_due(store))
            finite_collect(store, keep_one, &set);
    }
    assert_true(fixture->machine.memory.used < (size_t)MEMBERS * 1000);
    for (Set i = 0; i < MEMBERS; i++)
        assert_int_equal(finite_member(store, set, i), finite_single(store, i + 1));
}

#define STORE_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        STORE_TEST(numbers_are_their_own_words),
        STORE_TEST(the_order_is_that_of_the_codes),
        STORE_TEST(operators_agree_with_flags),
        STORE_TEST(a_huge_ordinal_can_lose_and_regain_members),
        STORE_TEST(texts_are_in_byte_order),
        STORE_TEST(collecting_keeps_what_is_held),
        STORE_TEST(a_set_outlives_the_collections_made_while_it_grows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
