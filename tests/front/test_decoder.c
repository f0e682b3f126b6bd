/* Bytes to keys, however they are split or delayed. */
#include "support.h"

#include "input/decoder.h"

#include <string.h>

typedef struct {
    const char *bytes;
    Key key; /* KEY_NONE for a sequence that must come to nothing */
} Sample;

static const Sample samples[] = {
    {"q", {.code = 'q'}},
    {"\r", {.code = '\n'}},
    {"\177", {.code = KEY_RUB_OUT}},
    {"ы", {.code = U'ы'}},
    {"∅", {.code = U'∅'}},
    {"𝕊", {.code = U'𝕊'}},
    {"\33[C", {.code = KEY_ARROW_RIGHT}},
    {"\33OA", {.code = KEY_ARROW_UP}},
    {"\33[1;5D", {.code = KEY_ARROW_LEFT, .alt = true}},
    {"\33[1;2B", {.code = KEY_ARROW_DOWN}},
    {"\33[1~", {.code = KEY_FIRST}},
    {"\33[7~", {.code = KEY_FIRST}},
    {"\33[H", {.code = KEY_FIRST}},
    {"\33OF", {.code = KEY_LAST}},
    {"\33[3~", {.code = KEY_DELETE}},
    {"\33[6~", {.code = KEY_PAGE_DOWN}},
    {"\33[Z", {.code = KEY_BACK_TAB}},
    {"\33Ok", {.code = '+'}},
    {"\33Om", {.code = '-'}},
    {"\33Ow", {.code = '7'}},
    {"\33OM", {.code = '\n'}},
    {"\33\177", {.code = KEY_RUB_OUT, .alt = true}},
    {"\33b", {.code = 'b', .alt = true}},
    {"\33\33[D", {.code = KEY_ARROW_LEFT, .alt = true}},
    {"\33[<0;10;5M", {.code = KEY_CLICK, .x = 9, .y = 4}},
    {"\33[<65;300;2M", {.code = KEY_WHEEL_DOWN, .x = 299, .y = 1}},
    {"\33[M`*%", {.code = KEY_WHEEL_UP, .x = 9, .y = 4}},
    {"\33[200~q\r\33[Cu\3\r\n\33[201~", {.code = KEY_PASTE, .text = "q\n\33[Cu\3\n"}},
    {"\33]11;rgb:ffff/ffff/dddd\a", {.code = KEY_LIGHT_BACKGROUND}},
    {"\33]11;rgb:1c/1c/1c\33\\", {.code = KEY_DARK_BACKGROUND}},
    {"\33[[C", {0}},        /* the Linux console's F3 */
    {"\33OR", {0}},         /* xterm's */
    {"\33[24;2~", {0}},     /* Shift-F12 */
    {"\33[3$", {0}},        /* rxvt's Shift-Delete */
    {"\33[<0;10;5m", {0}},  /* a button coming up */
    {"\33[?62;22c", {0}},   /* answers to questions that another program asked */
    {"\33[12;40R", {0}},    /**/
    {"\33[?2004;1$y", {0}}, /**/
    {"\33P>|xterm(379)\33\\", {0}},
    {"\33[113;5u", {0}},
    {"\33[I", {0}},
};

typedef struct {
    Decoder decoder;
    double time;
    const Sample *expected[64];
    size_t count, seen;
} Line;

static void assert_next_is(Line *line, Key key) {
    assert_true(line->seen < line->count);
    const Key *wanted = &line->expected[line->seen++]->key;
    assert_int_equal(key.code, wanted->code);
    assert_int_equal(key.alt, wanted->alt);
    assert_int_equal(key.x, wanted->x);
    assert_int_equal(key.y, wanted->y);
    if (wanted->text)
        assert_string_equal(key.text, wanted->text);
}

static void wait_for(Line *line, double seconds) {
    line->time += seconds;
    for (Key key; decoder_next(&line->decoder, line->time, &key);)
        assert_next_is(line, key);
}

static void send(Line *line, const char *bytes, size_t size, double pause) {
    decoder_feed(&line->decoder, bytes, size, line->time);
    wait_for(line, pause);
}

static Line new_line(void) {
    return (Line){.decoder.escape_delay = USUAL_ESCAPE_DELAY, .time = 1};
}

static void expect(Line *line, const Sample *sample) {
    if (sample->key.code)
        line->expected[line->count++] = sample;
}

static void finish(Line *line) {
    wait_for(line, 10);
    assert_int_equal(line->seen, line->count);
    assert_true(decoder_deadline(&line->decoder) == 0);
    decoder_free(&line->decoder);
}

static void a_sequence_split_at_any_byte_is_still_one_key(void **state) {
    (void)state;
    for (const Sample *sample = samples; sample < samples + COUNT_OF(samples); sample++) {
        size_t size = strlen(sample->bytes);
        for (size_t split = 0; split < size; split++) {
            Line line = new_line();
            expect(&line, sample);
            send(&line, sample->bytes, split, 0.04);
            send(&line, sample->bytes + split, size - split, 0);
            assert_int_equal(line.seen, line.count);
            finish(&line);
        }
    }
}

static void a_stream_cut_into_random_reads_gives_the_same_keys(void **state) {
    (void)state;
    for (uint64_t seed = 1, round = 0; round < 2000; round++) {
        Line line = new_line();
        Bytes stream = {0};
        for (int i = 0; i < 20; i++) {
            const Sample *sample = &samples[random_below(&seed, COUNT_OF(samples))];
            expect(&line, sample);
            bytes_add(&stream, sample->bytes, strlen(sample->bytes));
        }
        for (size_t at = 0, size; at < stream.size; at += size) {
            size = 1 + (size_t)random_below(&seed, round % 2 ? 1 : 12);
            size = MIN(size, stream.size - at);
            send(&line, stream.at + at, size, 0.001 * (double)random_below(&seed, 60));
        }
        finish(&line);
        bytes_free(&stream);
    }
}

static const Sample escape = {"\33", {.code = KEY_ESCAPE}};

static void the_rest_of_a_very_late_sequence_is_not_keys(void **state) {
    (void)state;
    Line line = new_line();
    expect(&line, &escape);
    expect(&line, &(Sample){.key.code = KEY_ARROW_RIGHT});
    send(&line, "\33", 1, 0.3);
    assert_int_equal(line.seen, 1);
    send(&line, "[", 1, 0.3);
    send(&line, "C", 1, 0);
    finish(&line);
}

static void a_key_pressed_after_escape_is_itself(void **state) {
    (void)state;
    static const Sample keys[] = {{"q", {.code = 'q'}}, {"[", {.code = '['}}, {"]", {.code = ']'}}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        Line line = new_line();
        expect(&line, &escape);
        expect(&line, &keys[i]);
        send(&line, "\33", 1, i ? 0.2 : 0.01);
        send(&line, keys[i].bytes, 1, 0);
        finish(&line);
    }
}

static void a_paste_with_no_end_is_given_up_as_text(void **state) {
    (void)state;
    Line line = new_line();
    expect(&line, &(Sample){.key = {.code = KEY_PASTE, .text = "quit"}});
    send(&line, "\33[200~quit", 10, 1);
    assert_int_equal(line.seen, 0);
    finish(&line);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sequence_split_at_any_byte_is_still_one_key),
        cmocka_unit_test(a_stream_cut_into_random_reads_gives_the_same_keys),
        cmocka_unit_test(the_rest_of_a_very_late_sequence_is_not_keys),
        cmocka_unit_test(a_key_pressed_after_escape_is_itself),
        cmocka_unit_test(a_paste_with_no_end_is_given_up_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
