/* Terminals of every size and kind, and text that could upset one. */
#include "user.h"

#include <stdio.h>
#include <string.h>

static bool any_cell(bool (*test)(const Cell *cell)) {
    for (int row = 0; row < terminal->rows; row++)
        for (int column = 0; column < terminal->columns; column++)
            if (test(cell_at((Spot){column, row})))
                return true;
    return false;
}

static bool is_beyond_ascii(const Cell *cell) {
    return (unsigned char)*cell->text > '~';
}

static bool is_coloured(const Cell *cell) {
    return cell->foreground != DEFAULT_COLOUR || cell->background != DEFAULT_COLOUR;
}

/* Black and white each vanish on one kind of background. */
static bool assumes_a_background(const Cell *cell) {
    return cell->background != DEFAULT_COLOUR || cell->foreground == 0 ||
           (cell->foreground >= 7 && cell->foreground <= 16);
}

static void a_resize_redraws_with_no_key_pressed(void **state) {
    (void)state;
    view("count.s5a", COUNT_TO_3, "--step 8");
    terminal_resize(140, 45);
    await("Source", "12 C = U & U");
    await("I/O", "out 1");
    terminal_resize(40, 12);
    await(TOP_LINE, "paused step 8");
    await("Source", "▶ 8");
    terminal_resize(20, 4);
    await(SCREEN, "Too small");
    terminal_resize(80, 24);
    await(SCREEN, "I/O~Value");
}

static void resizes_in_bursts_down_to_one_cell_do_no_harm(void **state) {
    (void)state;
    uint64_t seed = 1;
    view("count.s5a", COUNT_TO_3, "--step 8");
    for (int turn = 0; turn < 200; turn++) {
        int columns = 1 + (int)random_below(&seed, turn % 2 ? 3 : 160);
        terminal_claim_size(columns, 1 + (int)random_below(&seed, turn % 3 ? 3 : 40));
        press(turn % 5 ? TAB : "z");
        assert_true(terminal_listen(1));
    }
    terminal_resize(100, 30);
    go(":goto 9" ENTER, 9);
    await(SCREEN, "Source~Sets");
    press("q");
    await_clean_exit(0);

    terminal_open(80, 24, "stty rows 2 cols 2; exec setscope count.s5a");
    await(SCREEN, "T");
    terminal_resize(80, 24);
    await(SCREEN, "I/O~Value");
}

static void an_empty_program_takes_every_key_in_every_pane(void **state) {
    (void)state;
    static const char *const names[] = {"a.s5", "a.s5a", "a.toi", "a.set", "a.35", "a.hsl"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        view(names[i], "", "");
        await_step("finished", 0);
        for (int pane = 0; pane < 6; pane++)
            press("snfcSNFCrbwWd#.,jkhlgG" ENTER PAGE_UP PAGE_DOWN "votz" TAB);
        press("q");
        await_clean_exit(0);
    }
}

static void assert_borders_are_straight(void) {
    await_whole_frame();
    for (int row = 1; row < terminal->rows - 1; row++) {
        const char *edge = cell_at((Spot){terminal->columns - 1, row})->text;
        if (!*edge || !strstr("┐│↓┤┘", edge))
            fail_msg("row %d ends in \"%s\"", row, edge);
    }
}

#define WIDE "集合集合集合集合集合集合集合集合集合集合集合集合集合集合集合集合集合集合集合集合"

static void wide_and_invalid_characters_keep_to_their_columns(void **state) {
    (void)state;
    write_text("input", "x" WIDE "\xFF\xC3");
    write_text("e\u0301\xFF" WIDE ".s5", "-- " WIDE "\n-- x" WIDE "\xFF\n" FOREVER(ECHO_BYTE));
    launch("exec setscope --input input --step 248 *.s5", "quit");
    await_step("paused", 248);
    await(TOP_LINE, "\\xff集合");
    await("Source", "x集合");
    assert_borders_are_straight();
    focus("I/O");
    press("oz");
    await("I/O", "x集合");
    await("I/O", "\\xff\\xc3");
    assert_borders_are_straight();
}

static void a_programs_escape_sequences_stay_text(void **state) {
    (void)state;
    view("\33]2;name\a.35", "`\33]2;owned\a\33[2J\33[41m`(\33[?1049l)", "");
    press("oc");
    await("I/O", "]2;owned~[2J~[41m");
    await(TOP_LINE, "]2;name");
    await(SCREEN, "Source~Sets");
    assert_false(terminal->retitled);
    assert_true(terminal->alternate);
    assert_false(any_cell(assumes_a_background));
}

/* Opens a program at a point where every kind of mark shows. */
static void view_with(const char *environment, const char *flags) {
    char command[256];
    write_text("dispatch.s5a", DISPATCH);
    write_text("input", "3\n5\n");
    snprintf(command, sizeof command,
             "%s setscope %s --input input --step 7 --break 2 dispatch.s5a", environment, flags);
    launch(command, "q quit");
    await_step("paused", 7);
    await_whole_frame();
}

static void without_utf_8_the_screen_is_ascii(void **state) {
    (void)state;
    static const char *const ways[][2] = {{"LANG=C", ""},
                                          {"LC_ALL=POSIX", ""},
                                          {"LANG=xx_XX.UTF-8", ""},
                                          {"", "--ascii"},
                                          {"TERM=linux", ""}};
    for (size_t i = 0; i < LENGTH(ways); i++) {
        view_with(ways[i][0], ways[i][1]);
        await(SCREEN, "[2]~{{}, {{}}, {}}");
        assert_false(any_cell(is_beyond_ascii));
    }
}

static void colours_suit_any_background(void **state) {
    (void)state;
    static const char *const terminals[] = {"TERM=tmux-256color", "TERM=screen", "TERM=linux"};
    for (size_t i = 0; i < LENGTH(terminals); i++) {
        view_with(terminals[i], "");
        assert_true(any_cell(is_coloured));
        assert_false(any_cell(assumes_a_background));
    }
}

static void without_colour_nothing_is_lost(void **state) {
    (void)state;
    static const char *const ways[] = {"NO_COLOR=1", "TERM=vt100"};
    static char in_colour[1 << 14];
    view_with("", "");
    snprintf(in_colour, sizeof in_colour, "%s", text_of(SCREEN));
    *strstr(in_colour, "┘") = '\0'; /* the hints after it may not be back yet */
    for (size_t i = 0; i < LENGTH(ways); i++) {
        view_with(ways[i], "");
        assert_false(any_cell(is_coloured));
        assert_memory_equal(text_of(SCREEN), in_colour, strlen(in_colour));
        focus("Sets");
    }
}

static void an_unknown_escape_sequence_is_not_taken_for_keys(void **state) {
    (void)state;
    view_with("TERM=screen", "");
    press("\33[1;5C"
          "\33[<0;9;9M"
          "\33O5D");
    go("S", 6);
    await(TOP_LINE, "dispatch.s5a");
}

static void a_terminal_that_cannot_draw_gets_one_line(void **state) {
    (void)state;
    static const char *const commands[] = {"TERM=dumb setscope two.s5", "TERM= setscope two.s5",
                                           "env -u TERM setscope"};
    write_text("two.s5", PRINT_2);
    for (size_t i = 0; i < LENGTH(commands); i++) {
        terminal_open(120, 3, commands[i]);
        await_clean_exit(1);
        await(TOP_LINE, "terminal~setscope run");
        assert_string_equal(strchr(text_of(SCREEN), '\n'), "\n \n \n");
    }
    const Result *result = assert_complains("setscope two.s5", 1, "no terminal");
    assert_contains(result->err, "setscope run");
    assert_string_equal(strchr(result->err, '\n'), "\n");
}

static void a_huge_set_costs_only_what_shows(void **state) {
    (void)state;
    view("huge.s5a", "U = U | {U}\nsub; U = U | U; call; end; call\n", "--step 103");
    focus("Sets");
    press("aGk");
    await("Sets", "[2251799813685247]");
    press("g");
    await("Sets", "U~2,251,799,");
}

static void a_huge_number_is_abbreviated(void **state) {
    (void)state;
    view("huge.35", "9²²²²²²²²²²²²²²²²²²²²", "--step 21");
    await_step("finished", 21);
    await(SCREEN, "6.22e1000595");
}

static void a_long_log_scrolls_from_end_to_end(void **state) {
    (void)state;
    assert_output("seq 100000 >input", "");
    view("echo.s5", FOREVER(ECHO_INT), "--input input --step 200002");
    focus("I/O");
    await("I/O", "out 100000");
    press("g");
    await("I/O", "in 1 ");
    press("G");
    await("I/O", "out 100000");
}

static void an_unknown_kind_of_terminal_is_taken_for_a_common_one(void **state) {
    (void)state;
    view_with("TERM=no-such-kind", "");
    go("S", 6);
}

static void the_terminals_own_size_beats_the_environments(void **state) {
    (void)state;
    view_with("LINES=40 COLUMNS=120", "");
    assert_borders_are_straight();
    await(SCREEN, "I/O~Value");
}

static void every_mark_on_a_letter_is_kept(void **state) {
    (void)state;
    view("marks.s5a", "print \"ที่นี่ か\u3099\"\n", "");
    press("c");
    await("I/O", "out ที่นี่ か\u3099");
    assert_borders_are_straight();
}

static int colour_of_a_port(const char *environment, const char *flags) {
    view_with(environment, flags);
    return cell_at(find("int |"))->foreground;
}

static void the_theme_is_chosen_or_asked_of_the_terminal(void **state) {
    (void)state;
    int light = colour_of_a_port("", "--theme light"), dark = colour_of_a_port("", "--theme dark");
    assert_int_not_equal(light, dark);
    assert_int_equal(colour_of_a_port("", "--theme mono"), DEFAULT_COLOUR);
    assert_int_equal(colour_of_a_port("COLORFGBG='0;15'", ""), light);
    assert_int_not_equal(colour_of_a_port("", ""), light);
    press("\33]11;rgb:ffff/ffff/ffff\a");
    await_whole_frame();
    assert_int_equal(cell_at(find("int |"))->foreground, light);
}

static void a_late_answer_is_not_typed_into_the_shell(void **state) {
    (void)state;
    static const char *const ways_out[] = {"q", CTRL_Z, "\34"};
    write_text("two.s5", PRINT_2);
    for (size_t i = 0; i < LENGTH(ways_out); i++) {
        terminal_open(80, 24,
                      "ulimit -c 0; set -m; setscope two.s5; echo in the shell; read -r line;"
                      "echo \"it got ${#line}.\"; kill -9 %1");
        terminal_hold_answers();
        await(SCREEN, "quit");
        press(ways_out[i]);
        listen_for(50);
        press("\33]11;rgb:cccc/cccc/cccc\33\\\33[?62;4c");
        await(SCREEN, "in the shell");
        press("ls" ENTER);
        await(SCREEN, "it got 2.");
    }
}

static void a_terminal_that_never_answers_can_be_left(void **state) {
    (void)state;
    terminal_open(80, 24, "exec setscope s5/hello");
    terminal_hold_answers();
    await(SCREEN, "quit");
    press("q");
    await_clean_exit(0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(a_resize_redraws_with_no_key_pressed),
        SCREEN_TEST(resizes_in_bursts_down_to_one_cell_do_no_harm),
        SCREEN_TEST(an_empty_program_takes_every_key_in_every_pane),
        SCREEN_TEST(wide_and_invalid_characters_keep_to_their_columns),
        SCREEN_TEST(a_programs_escape_sequences_stay_text),
        SCREEN_TEST(without_utf_8_the_screen_is_ascii),
        SCREEN_TEST(colours_suit_any_background),
        SCREEN_TEST(without_colour_nothing_is_lost),
        SCREEN_TEST(an_unknown_escape_sequence_is_not_taken_for_keys),
        SCREEN_TEST(a_terminal_that_cannot_draw_gets_one_line),
        SCREEN_TEST(a_huge_set_costs_only_what_shows),
        SCREEN_TEST(a_huge_number_is_abbreviated),
        SCREEN_TEST(a_long_log_scrolls_from_end_to_end),
        SCREEN_TEST(an_unknown_kind_of_terminal_is_taken_for_a_common_one),
        SCREEN_TEST(the_terminals_own_size_beats_the_environments),
        SCREEN_TEST(every_mark_on_a_letter_is_kept),
        SCREEN_TEST(the_theme_is_chosen_or_asked_of_the_terminal),
        SCREEN_TEST(a_late_answer_is_not_typed_into_the_shell),
        SCREEN_TEST(a_terminal_that_never_answers_can_be_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
