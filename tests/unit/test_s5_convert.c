#include "base/memory.h"
#include "conversion.h"

/* 2 as "set set", and an index with a leading "sets". */
static const char odd[] = "Sets' Sets' Set Sets set sets' set set Sets' -- both\n"
                          "Set Sets' Sets sets sets' sets";

static void s5_keeps_tokens_and_pretty_respells_them(void **state) {
    (void)state;
    assert_converts(TOKENS(odd), "s5",
                    "Sets' Sets'\n  Set Sets set sets' set set\nSets'\n"
                    "Set Sets' Sets sets sets' sets\n");
    assert_converts(TOKENS(odd), "pretty",
                    "Sets' Sets'\n  Set Sets set sets' set sets\nSets'\n"
                    "Set Sets' Sets sets sets'\n");
    assert_converts(TOKENS(""), "pretty", "\n");
    assert_converts(TOKENS(""), "s5", "");
}

static void compiling_does_not_parse(void **state) {
    (void)state;
    ss_file files[] = {file_of("a.s5", "set sets"), file_of("b.s5", "set's'")};
    Converted result = {0};
    ss_sink sink = {&result, keep_bytes, NULL};
    ss_problem problem;
    assert_true(ss_compile(files, 2, &sink, &problem));
    assert_string_equal(result.bytes, "\xA9\x8F");

    files[1] = file_of("b.s5", "SET");
    assert_false(ss_compile(files, 2, &sink, &problem));
    assert_string_equal(problem.file, "b.s5");
    files[0] = file_of("a.set", "");
    assert_false(ss_compile(files, 1, &sink, &problem));
    assert_contains(problem.message, "only S₅");
    assert_int_equal(result.size, 2);
}

static void notation_keeps_comments_and_names(void **state) {
    (void)state;
    static const char expected[] = "-- title: Try\n-- buffer: 8\nname n = U[0]\n-- first\n--\n"
                                   "sub n  -- head\n  -- in [2J side\n  call\nend\n-- last\n";
    assert_converts(TOKENS("-- title: Try\n-- name: n = U[0]\n-- buffer: 8\n-- first\n--\n"
                           "Sets' Sets' Sets sets sets' --head\n-- in\033[2J side\n"
                           "Set Sets' Sets'\n-- last"),
                    "s5a", expected);
    assert_converts(NOTATION(expected), "s5a", expected);
    assert_converts(NOTATION("name a = U[0]; a = ∅; name a = U[1]; a = ∅"), "s5a",
                    "name a = U[1]\nU[0] = U - U\na = U - U\n");
}

static void huge_integers_are_written_in_full(void **state) {
    (void)state;
    static const char source[] = "int@18446744073709551615 = *^9223372036854775808 U[3] | "
                                 "C[340282366920938463463374607431768211456]\n";
    assert_converts(NOTATION(source), "s5a", source);
}

static void losses_are_warned_of(void **state) {
    (void)state;
    Converted result = converted(NOTATION("-- buffer: 64\nC = U\nbyte = U[0]"), "s5");
    assert_contains(result.warnings, "1: plain S₅ has no comments");
    assert_contains(result.warnings, "-b 64");
    assert_contains(result.warnings, "3: only setscope can read this");
    assert_contains(result.warnings, "byte = C");
    result = converted(NOTATION("-- buffer: 64\nprint \"a\"; code = 5"), "s5a");
    assert_string_equal(result.warnings, "");
}

static void loaded_code_is_left_out(void **state) {
    (void)state;
    static const char source[] = "-- buffer: 64\nsub code@0\n  C = U\nend\nC = code@0 | U\n";
    ss_session *session = open_case(NOTATION(source));
    assert_int_equal(ss_run(session), SS_FINISHED);
    Converted result = {0};
    ss_problem problem;
    assert_true(ss_convert(session, "s5a", &(ss_sink){&result, keep_bytes, NULL}, &problem));
    assert_string_equal(result.bytes, source);
    assert_false(ss_convert(session, "pdf", &(ss_sink){0}, &problem));
    ss_close(session);
}

/* ---- Random programs, written in tokens so that they owe nothing to the notation ---- */

typedef struct {
    uint64_t seed;
    ss_text text;
} Author;

static void say(Author *author, const char *words) {
    ss_text_format(&author->text, SS_PLAIN, "%s ", words);
}

static bool one_in(Author *author, uint64_t odds) {
    return random_below(&author->seed, odds) == 0;
}

static void say_integer(Author *author) {
    for (uint64_t size = one_in(author, 60) ? 150 : random_below(&author->seed, 4); size; size--)
        say(author, one_in(author, 2) ? "set" : "sets");
}

static void say_address(Author *author) {
    static const char *const bases[] = {"Sets sets sets'", "Sets sets sets'", "Sets sets sets'",
                                        "Sets set sets'",  "Set's sets",      "Set's set",
                                        "set's'",          "sets set's'",     "sets sets set's'"};
    size_t layers = 1;
    for (; one_in(author, 5); layers++)
        say(author, "Sets sets'");
    uint64_t base = random_below(&author->seed, COUNT_OF(bases));
    say(author, bases[base]);
    if (base < 4)
        say_integer(author);
    for (; layers && one_in(author, 4); layers--) {
        say(author, "sets'");
        say_integer(author);
    }
}

static void say_instruction(Author *author) {
    static const char *const openings[] = {"Set sets",           "Set Set's", "Set set",
                                           "Set Sets set sets'", "Set Sets'", "Set Sets' set"};
    uint64_t kind = random_below(&author->seed, COUNT_OF(openings));
    say(author, openings[kind]);
    if (kind < 3) {
        say_address(author);
        say_address(author);
        say(author, "set");
    }
    if (kind < 3 || kind == 5)
        say_address(author);
    if (kind > 2 && one_in(author, 2))
        say_address(author);
    else if (kind == 3)
        say_integer(author);
}

/* It begins by making room and defining C, and by writing a random body to the code port. */
static const char *random_program(Author *author) {
    ss_text_clear(&author->text);
    for (int i = 0; i < 3; i++)
        say(author, "Set sets Set's sets Set's sets set Set's sets");
    say(author, "Set sets Set's sets Set's sets set Set's set Sets' Sets' sets sets set's'");
    for (int i = 0; i < 7; i++) {
        say(author, i == 3 ? "Sets'" : "");
        say_instruction(author);
    }
    return ss_text_string(&author->text);
}

static void assert_behaves_alike(Case one, Case other) {
    static Outcome before;
    ss_options options = ss_default_options();
    options.max_steps = 200;
    one.options = other.options = &options;
    one.input = other.input = "3\n1\n2\n";
    before = *run_case(one);
    const Outcome *after = run_case(other);
    assert_true(before.size > 0);
    assert_int_equal(after->status, before.status);
    assert_int_equal(after->steps, before.steps);
    assert_int_equal(after->size, before.size);
    assert_memory_equal(after->output, before.output, before.size);
}

static void random_programs_survive_the_round_trip(void **state) {
    (void)state;
    Author author = {.seed = 2024};
    for (int i = 0; i < 500; i++) {
        Case original = TOKENS(random_program(&author));
        Converted pretty = converted(original, "pretty");
        Converted notation = converted(original, "s5a");
        assert_converts(NOTATION(notation.bytes), "s5", pretty.bytes);
        assert_behaves_alike(original, NOTATION(notation.bytes));
        Converted binary = converted(NOTATION(notation.bytes), "s5b");
        assert_converts((Case){.source = binary.bytes, .source_size = binary.size}, "s5a",
                        notation.bytes);
    }
    ss_text_free(&author.text);
}

static void write_gloss(Case test, ss_text *gloss) {
    ss_session *session = open_case(test);
    for (size_t i = 0; i < ss_program_of(session).instructions; i++) {
        ss_describe_instruction(session, i, SS_GLOSS, 1000, gloss);
        ss_text_add(gloss, SS_PLAIN, "\n");
    }
    ss_close(session);
}

static void the_gloss_reads_back_in_both_spellings(void **state) {
    (void)state;
    Author author = {.seed = 7};
    for (int i = 0; i < 200; i++) {
        ss_text gloss = {.ascii = i % 2}, again = {.ascii = i % 2};
        write_gloss(TOKENS(random_program(&author)), &gloss);
        write_gloss(NOTATION(ss_text_string(&gloss)), &again);
        assert_string_equal(ss_text_string(&again), ss_text_string(&gloss));
        ss_text_free(&gloss);
        ss_text_free(&again);
    }
    ss_text_free(&author.text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(s5_keeps_tokens_and_pretty_respells_them),
        cmocka_unit_test(compiling_does_not_parse),
        cmocka_unit_test(notation_keeps_comments_and_names),
        cmocka_unit_test(huge_integers_are_written_in_full),
        cmocka_unit_test(losses_are_warned_of),
        cmocka_unit_test(loaded_code_is_left_out),
        cmocka_unit_test(random_programs_survive_the_round_trip),
        cmocka_unit_test(the_gloss_reads_back_in_both_spellings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
