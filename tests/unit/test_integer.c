#include "support.h"

#include "base/integer.h"

#include <stdlib.h>
#include <string.h>

static int open_machine(void **state) {
    Machine *machine = *state = calloc(1, sizeof *machine);
    if (machine)
        machine->memory.limit = DEFAULT_MAX_MEMORY;
    return !machine;
}

static int close_machine(void **state) {
    bool leaked = ((Machine *)*state)->memory.used != 0;
    free(*state);
    return leaked;
}

/* Near a power of two, where the form of an integer changes. */
static Integer random_integer(Machine *machine, uint64_t *seed, mpz_t number) {
    static const unsigned powers[] = {0, 3, 30, 31, 32, 61, 62, 63, 64, 65, 128};
    mpz_ui_pow_ui(number, 2, powers[random_below(seed, COUNT_OF(powers))]);
    mpz_add_ui(number, number, (unsigned)random_below(seed, 5));
    mpz_sub_ui(number, number, 2);
    if (random_below(seed, 2))
        mpz_neg(number, number);
    Integer integer;
    assert_true(integer_from_number(machine, number, &integer));
    return integer;
}

/* Drops the result. Equality holds only if it is in its one proper form. */
static void assert_result(Machine *machine, Integer result, const mpz_t expected) {
    IntegerView view;
    Integer proper;
    assert_int_equal(mpz_cmp(integer_view(result, &view), expected), 0);
    assert_true(integer_from_number(machine, expected, &proper));
    assert_true(integer_equal(result, proper));
    assert_int_equal(integer_is_negative(result), mpz_sgn(expected) < 0);
    integer_drop(&machine->memory, proper);
    integer_drop(&machine->memory, result);
}

static void arithmetic_agrees_with_gmp(void **state) {
    Machine *machine = *state;
    uint64_t seed = 1;
    mpz_t x, y, expected;
    mpz_inits(x, y, expected, NULL);
    for (int i = 0; i < 20000; i++) {
        Integer a = random_integer(machine, &seed, x);
        Integer b = random_integer(machine, &seed, y);
        Integer result = {0};
        assert_int_equal(integer_equal(a, b), mpz_cmp(x, y) == 0);
        mpz_add(expected, x, y);
        assert_true(integer_add(machine, a, b, &result));
        assert_result(machine, result, expected);
        mpz_sub(expected, x, y);
        assert_true(integer_subtract(machine, a, b, &result));
        assert_result(machine, result, expected);
        mpz_mul(expected, x, y);
        assert_true(integer_multiply(machine, a, b, &result));
        assert_result(machine, result, expected);
        assert_int_equal(integer_remainder(a, 10), mpz_fdiv_q_ui(expected, x, 10));
        assert_true(integer_divide(machine, a, 10, &result));
        assert_result(machine, result, expected);
        integer_drop(&machine->memory, a);
        integer_drop(&machine->memory, b);
    }
    mpz_clears(x, y, expected, NULL);
}

static void digits_survive_parsing_and_printing(void **state) {
    static const char *const numbers[] = {"0", "4611686018427387903", "4611686018427387904",
                                          "9999999999999999999", "18446744073709551616"};
    Machine *machine = *state;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        Integer integer;
        Buffer digits = {0};
        assert_true(integer_parse(machine, (Slice){numbers[i], strlen(numbers[i])}, &integer));
        assert_true(integer_print(machine, integer, &digits));
        assert_int_equal(digits.count, strlen(numbers[i]));
        assert_memory_equal(digits.items, numbers[i], digits.count);
        LIST_FREE(&machine->memory, digits);
        integer_drop(&machine->memory, integer);
    }
}

static void a_big_integer_is_counted_once_until_its_last_holder_goes(void **state) {
    Machine *machine = *state;
    Integer integer;
    assert_true(integer_from_word(machine, UINT64_MAX, &integer));
    size_t used = machine->memory.used;
    assert_true(used > 0);
    integer_drop(&machine->memory, integer_hold(integer));
    assert_int_equal(machine->memory.used, used);
    integer_drop(&machine->memory, integer);
    machine->memory.limit = 0;
    assert_false(integer_from_word(machine, UINT64_MAX, &integer));
    assert_true(integer_from_word(machine, 1000, &integer));
}

static void the_largest_integer_cannot_be_doubled(void **state) {
    Machine *machine = *state;
    mpz_t number;
    mpz_init(number);
    mpz_setbit(number, MAX_VALUE_BITS - 1);
    Integer largest;
    Integer result = {0};
    assert_true(integer_from_number(machine, number, &largest));
    assert_true(integer_multiply(machine, largest, integer_of(1), &result));
    assert_result(machine, result, number);
    assert_false(integer_add(machine, largest, largest, &result));
    assert_false(integer_multiply(machine, largest, largest, &result));
    assert_int_equal(machine->problem.status, SS_LIMIT);
    integer_drop(&machine->memory, largest);
    mpz_clear(number);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, open_machine, close_machine)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(arithmetic_agrees_with_gmp),
        TEST(digits_survive_parsing_and_printing),
        TEST(a_big_integer_is_counted_once_until_its_last_holder_goes),
        TEST(the_largest_integer_cannot_be_doubled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
