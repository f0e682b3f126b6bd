/* Text, source decoding, the shared stack and the timeline. */
#include "support.h"

#include "base/stack.h"
#include "base/tape.h"
#include "base/text.h"

#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static void text_never_holds_a_control_sequence(void **state) {
    (void)state;
    ss_text text = {0};
    ss_text_quote(&text, SS_PLAIN, BYTES("\33[2J\n\0\xFF\xC2\x9B\xE2\x80\x8F\xC0\xAFé"));
    assert_string_equal(text.bytes, "\\x1b[2J\\n\\x00\\xff\\u009b\\u200f\\xc0\\xafé");
    ss_text_free(&text);
}

static void text_respells_wraps_and_cuts(void **state) {
    (void)state;
    ss_text prose = {.ascii = true}, text = {0};
    ss_text_add(&prose, SS_PLAIN, "C ← {∅} ∪ U in é");
    assert_string_equal(prose.bytes, "C = {{}} | U in \\u00e9");
    ss_text_wrap(&text, &prose, 10);
    assert_string_equal(text.bytes, "C = {{}} |\nU in\n\\u00e9");
    assert_int_equal(text.column, 6);
    ss_text_clear(&text);
    text_excerpt(&text, SS_PLAIN, (Slice){BYTES("abcdefgh")}, 5);
    assert_string_equal(text.bytes, "abcd…");
    assert_string_equal(ss_grouped(UINT64_MAX).digits, "18,446,744,073,709,551,615");
    ss_text_free(&prose);
    ss_text_free(&text);
}

static void suggestions_are_near_or_absent(void **state) {
    (void)state;
    static const char *const words[] = {"run", "trace", "convert"};
    assert_string_equal(ss_suggest("rnu", words, 3), "run");
    assert_string_equal(ss_suggest("TRACE", words, 3), "trace");
    assert_null(ss_suggest("x", words, 3));
    assert_null(ss_suggest("elephant", words, 3));
}

static void text_and_binary_are_told_apart(void **state) {
    (void)state;
    static const struct {
        const char *name, *bytes;
        size_t size;
        const char *fault; /* NULL if it loads */
        size_t instructions;
    } cases[] = {
        {"a.s5", BYTES("\n\tSet Sets'\r"), NULL, 1},
        {"a.s5", BYTES("\n\n"), NULL, 0},
        {"a.s5b", BYTES("Set Sets'"), NULL, 1},
        {"a.s5", BYTES("\xa0\xa3\xa3\xf9"), NULL, 1},
        {"a", BYTES("``"), NULL, 2},
        {"a.s5", BYTES("#!/bin/x\nSet\xA0Sets\x92 -- \xE9"), NULL, 1},
        {"a.s5", BYTES("\0S\0e\0t\0 \0S\0e\0t\0s\x20\x19"), NULL, 1},
        {"a.s5b", BYTES("\xa0\xa3\xa2\xf9"), "byte 2", 0},
        {"a.s5b", BYTES("\xa0\x74\xa3\xf9"), "byte 1", 0},
        {"a", BYTES("\xa0\xa3\xa3\xf9\xa0\xa3\xa2\xf9"), "byte 6", 0},
        {"a.s5", BYTES("\xFF\xFES\0e"), "UTF-16", 0},
        {"a.s5", BYTES("see"), "unknown word", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ss_problem problem = {0};
        ss_session *session = ss_open(
            &(ss_file){cases[i].name, cases[i].bytes, cases[i].size, NULL}, 1, NULL, &problem);
        assert_int_equal(session != NULL, !cases[i].fault);
        if (session)
            assert_int_equal(ss_program_of(session).instructions, cases[i].instructions);
        else
            assert_contains(problem.message, cases[i].fault);
        ss_close(session);
    }
}

static void a_shared_stack_agrees_with_arrays(void **state) {
    (void)state;
    enum { STACKS = 3, DEEPEST = 6000 };
    static struct {
        Stack stack;
        uint64_t model[DEEPEST];
    } stacks[STACKS];
    Memory memory = {.limit = SIZE_MAX};
    uint64_t seed = 3;
    for (int round = 0; round < 2000; round++) {
        size_t which = (size_t)random_below(&seed, STACKS), other = (which + 1) % STACKS;
        Stack *stack = &stacks[which].stack;
        uint64_t *model = stacks[which].model;
        uint64_t choice = random_below(&seed, 8);
        for (uint64_t left = random_below(&seed, 2) ? STACK_CHUNK : random_below(&seed, 600);
             left--;) {
            if (choice < 4 && stack->count < DEEPEST) {
                uint64_t *item = stack_push(&memory, stack, sizeof *item);
                *item = model[stack->count - 1] = random_below(&seed, UINT64_MAX);
            } else if (choice < 7 && stack->count) {
                stack_pop(&memory, stack);
            }
        }
        if (choice == 7) {
            stack_free(&memory, stack);
            *stack = stack_share(&stacks[other].stack);
            memcpy(model, stacks[other].model, sizeof stacks->model);
        }
        if (stack->count && choice % 2)
            *(uint64_t *)stack_edit_top(&memory, stack, sizeof *model) = ++model[stack->count - 1];
        for (size_t i = 0; i < stacks[other].stack.count; i += 17)
            assert_int_equal(*(const uint64_t *)stack_at(&stacks[other].stack, i, sizeof *model),
                             stacks[other].model[i]);
    }
    for (size_t i = 0; i < STACKS; i++)
        stack_free(&memory, &stacks[i].stack);
    assert_int_equal(memory.used, 0);
}

static void the_timeline_keeps_its_marks_as_it_widens(void **state) {
    (void)state;
    Timeline timeline = {0};
    timeline_mark(&timeline, 5, 1);
    timeline_mark(&timeline, 1000000, 2);
    assert_int_equal(timeline_marks(&timeline, 0, 10), 1);
    assert_int_equal(timeline_marks(&timeline, 2000, 990000), 0);
    assert_int_equal(timeline_marks(&timeline, 0, UINT64_MAX), 3);
    timeline_clear_after(&timeline, 500000);
    assert_int_equal(timeline_marks(&timeline, 0, UINT64_MAX), 1);
}

static void keep_decoded(void *user, const void *text, size_t size) {
    snprintf(user, 32, "%.*s", (int)size, (const char *)text);
}

static void wide_and_stray_characters_are_decoded(void **state) {
    (void)state;
    static const struct {
        const char *bytes;
        size_t size;
        const char *text; /* NULL if it is damaged */
    } rows[] = {
        {BYTES("\xFF\xFE\x3D\xD8\x00\xDE"), "😀"}, {BYTES("\xFE\xFF\xD8\x3D\xDE\x00"), "😀"},
        {BYTES("\0\0\xFE\xFF\0\x01\xF6\0"), "😀"}, {BYTES("\x80\x81\x92\x9F\xE9"), "€\xC2\x81’Ÿé"},
        {BYTES("\xFF\xFE\x3D\xD8"), NULL},        {BYTES("\xFF\xFE\x3D\xD8\x41\0"), NULL},
        {BYTES("\xFF\xFE\x00\xDE"), NULL},        {BYTES("\xFF\xFE\0\0\0\0\x11\0"), NULL},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char text[32] = "";
        const char *fault = ss_decode_text(rows[i].bytes, rows[i].size, keep_decoded, text);
        if (rows[i].text)
            assert_string_equal(text, rows[i].text);
        else
            assert_contains(fault, "damaged");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wide_and_stray_characters_are_decoded),
        cmocka_unit_test(text_never_holds_a_control_sequence),
        cmocka_unit_test(text_respells_wraps_and_cuts),
        cmocka_unit_test(suggestions_are_near_or_absent),
        cmocka_unit_test(text_and_binary_are_told_apart),
        cmocka_unit_test(a_shared_stack_agrees_with_arrays),
        cmocka_unit_test(the_timeline_keeps_its_marks_as_it_widens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
