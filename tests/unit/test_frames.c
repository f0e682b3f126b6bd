/* What the debugger does with a source map: frames, locals, and breakpoints on routines. */
#include "support.h"

#include <setscope/history.h>
#include <setscope/scene.h>
#include <string.h>

#define STAIRS                   \
    "proc stairs(n)\n"           \
    "  var below, own[3]\n"      \
    "  own[1] := n\n"            \
    "  if n == 0\n"              \
    "    return 0\n" /* 5 */     \
    "  end\n"                    \
    "  below := stairs(n - 1)\n" \
    "  return below + n\n"       \
    "end\n"                      \
    "print stairs(3)\n"          \
    "print \"done\"\n"

#define DIG                \
    "proc dig(depth)\n"    \
    "  if depth > 0\n"     \
    "    dig(depth - 1)\n" \
    "  end\n"              \
    "  depth += 10\n"      \
    "end\n"                \
    "dig(2)\n"             \
    "dig(1)\n"

static ss_session *open_source(const char *source) {
    return open_case((Case){.language = "s5a", .source = source});
}

static ss_status move(ss_session *session, ss_motion motion, bool backwards) {
    ss_move(session, motion, backwards);
    return settle(session);
}

static ss_session *open_at(const char *source, const char *where) {
    ss_session *session = open_source(source);
    assert_null(ss_break(session, where));
    assert_int_equal(move(session, SS_CONTINUE, false), SS_PAUSED);
    return session;
}

static size_t next_line(const ss_session *session) {
    return ss_place_of(session, ss_next_instruction(session)).line;
}

static void assert_holds(ss_session *session, const char *test) {
    bool holds = false;
    assert_null(ss_test(session, test, &holds, 80, NULL));
    assert_true(holds);
}

/* Chooses the call that is this many out from the innermost. */
static void choose_caller(ss_session *session, size_t calls) {
    size_t level = 0;
    for (; calls; level++)
        calls -= ss_call_at(session, ss_depth(session) - 1 - level, NULL).kind == SS_CALL_ROUTINE;
    assert_true(ss_choose_frame(session, level));
}

static void watch(ss_session *session, const char *words) {
    assert_true(ss_remove_stop(session, 1));
    assert_null(ss_watch_for(session, words));
}

static size_t count_stops_made(ss_session *session) {
    size_t count = 0;
    while (move(session, SS_CONTINUE, false) == SS_PAUSED)
        count++;
    return count;
}

static ss_session *reload(ss_session *session, const char *source) {
    ss_problem problem;
    session = ss_load(session, &(ss_file){"new.s5a", source, strlen(source), NULL}, 1, NULL, NULL,
                      &problem);
    assert_non_null(session);
    seek(session, 0);
    return session;
}

static void a_chosen_frame_has_its_own_locals_until_a_motion(void **state) {
    (void)state;
    ss_session *session = open_at(STAIRS, "5");
    choose_caller(session, 2);
    assert_holds(session, "n == 2 and own[1] == 2 and own[2] == 0");
    assert_string_equal(node_text(session, "n", SS_NUMBER), "2");
    assert_string_equal(node_text(session, "own", SS_PICTURE), "0 2 0");
    move(session, SS_OUT, false);
    assert_int_equal(ss_chosen_frame(session), 0);
    assert_holds(session, "n == 3");
    ss_close(session);
}

static void the_last_write_is_that_of_the_chosen_frames_local(void **state) {
    (void)state;
    ss_session *session = open_at(STAIRS, "5");
    ss_path path;
    choose_caller(session, 2);
    assert_true(ss_parse_path(session, "own[1]", &path));
    ss_seek_write(session, &path);
    settle(session);
    assert_holds(session, "n == 2 and own[1] == 2");
    ss_close(session);
}

static void locals_are_known_at_every_step_of_a_call(void **state) {
    (void)state;
    ss_session *session = open_at(STAIRS, "stairs if n == 2");
    size_t depth = ss_depth(session);
    for (; ss_depth(session) >= depth; ss_step(session)) {
        ss_text text = {0};
        ss_describe_frame(session, ss_depth(session) - depth, 80, &text);
        assert_contains(ss_text_string(&text), "stairs(n=2)");
        ss_text_free(&text);
    }
    ss_close(session);
}

static void a_local_that_was_not_saved_says_so(void **state) {
    (void)state;
    ss_session *session = open_at("grow 1\nvar left := 1\nproc visit(n)\ncall U[1] if left\nend\n"
                                  "sub U[1]\nleft := 0\nvisit(7)\nend\nvisit(5)\n",
                                  "visit if n == 7");
    choose_caller(session, 2);
    assert_string_equal(node_text(session, "n", SS_PICTURE), "not kept");
    assert_non_null(ss_test(session, "n == 7", &(bool){false}, 80, NULL));
    ss_close(session);
}

static void a_local_that_was_not_saved_says_so_after_the_call(void **state) {
    (void)state;
    ss_session *session = open_at("grow 1\nvar left := 1\nproc visit(n)\nvar m := n\n"
                                  "call U[1] if left\nm := 3\nprint m\nend\n"
                                  "sub U[1]\nleft := 0\nvisit(7)\nend\nvisit(5)\n",
                                  "7");
    move(session, SS_CONTINUE, false);
    assert_string_equal(node_text(session, "n", SS_PICTURE), "not kept");
    assert_contains(ss_test(session, "n == 7", &(bool){false}, 80, NULL), "not kept");
    assert_holds(session, "m == 3");
    ss_close(session);
}

#define PAIR                                   \
    "var g, i := 100, a[4]\n"                  \
    "proc f(i, n)\ng += 1\nprint \".\"\nend\n" \
    "proc h(n)\ng += 1\nprint \".\"\nend\n"    \
    "f(4, 1); f(5, 2); f(6, 2); h(3); h(4)\n"

static void a_watchs_condition_sees_the_locals_where_it_was_set(void **state) {
    (void)state;
    ss_session *session = open_at(PAIR, "f");
    watch(session, "g if i == 5");
    for (int loads = 0; loads < 2; loads++) {
        move(session, SS_CONTINUE, false);
        assert_string_equal(ss_arrival(session), "watch 2 on g if f.i == 5");
        assert_holds(session, "i == 5");
        assert_int_equal(count_stops_made(session), 0);
        session = reload(session, PAIR);
    }
    ss_close(session);
}

static void a_local_is_tested_only_while_its_proc_runs(void **state) {
    (void)state;
    ss_session *session = open_source(PAIR);
    assert_string_equal(ss_watch_for(session, "g if n == 4"), "n may be f.n or h.n; say which");
    assert_string_equal(ss_break(session, "io if n == 4"), "n may be f.n or h.n; say which");
    assert_null(ss_watch_for(session, "g if f.n == 2"));
    assert_string_equal(ss_stop_note(session), "f.n is tested only while f runs");
    assert_null(ss_break(session, "io if f.n == 2"));
    assert_null(ss_break(session, "h if f.n == 2"));
    assert_int_equal(count_stops_made(session), 4);
    assert_string_equal(ss_test(session, "f.n == 2", &(bool){false}, 80, NULL),
                        "f.n: f is not running");
    ss_close(session);
}

static void an_index_in_a_node_is_worked_out_at_once(void **state) {
    (void)state;
    ss_session *session = open_at(PAIR, "h");
    ss_path path;
    assert_null(ss_find_node(session, "a[n - (n > 1 and g > 1)]", &path));
    assert_string_equal(ss_name_of(session, &path), "a[2]");
    assert_null(ss_find_node(session, "U[a[n]][n][1]", &path));
    assert_true(path.depth == 4 && path.at[1] == 0 && path.at[2] == 3 && path.at[3] == 1);
    assert_contains(ss_find_node(session, "a[n + 1]", &path), "index 4 is out of range 0 to 3");
    assert_contains(ss_find_node(session, "1 + a[n]", &path), "the state has no");
    watch(session, "read a[n]");
    ss_stop stop;
    assert_true(ss_stop_at(session, 0, &stop, NULL));
    assert_string_equal(ss_name_of(session, &stop.path), "a[3]");
    ss_close(session);
}

static void putting_a_local_back_is_no_write_and_no_cause(void **state) {
    (void)state;
    static const struct {
        const char *node;
        size_t line;
    } cases[] = {{"t[0]", 3}, {"t[1]", 2}, {"x", 4}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        ss_session *session = open_at("proc f(n)\nvar t[2], x\nt[0] := n + 40\nx := n + 50\n"
                                      "if n > 0\nf(n - 1)\nend\nint := t[0] + x\nend\nf(1)\n",
                                      "8 if n == 1");
        ss_path path;
        ss_reason cause;
        ss_text text = {0};
        assert_true(ss_parse_path(session, cases[i].node, &path));
        ss_question question = {path, ss_steps(session), .role = SS_ASKED};
        assert_true(ss_find_reason(session, &question, SS_NONE, &cause, &text));
        assert_int_equal(ss_place_of(session, cause.instruction).line, cases[i].line);
        ss_seek_write(session, &path);
        settle(session);
        assert_int_equal(ss_steps(session), cause.step);
        assert_holds(session, "n == 1");
        ss_text_free(&text);
        ss_close(session);
    }
}

static void a_watch_for_reads_lets_a_program_that_loads_code_end(void **state) {
    (void)state;
    ss_session *session = open_source("-- buffer: 4096\ngrow 9\nsub code@0\nU[3] = U[0]\nend\n"
                                      "U = U | {code@0}\nU[1] = U[0]\nU[2] = U[0]\n");
    assert_null(ss_watch_for(session, "read U[7]"));
    assert_int_equal(move(session, SS_CONTINUE, false), SS_FINISHED);
    assert_int_equal(ss_place_of(session, ss_last_instruction(session)).line, 8);
    ss_close(session);
}

static void loaded_code_is_not_entered_if_the_other_operand_fails(void **state) {
    (void)state;
    ss_session *session = open_source("-- buffer: 4096\ngrow 3\nsub code@0\nU[1] = U[0]\nend\n"
                                      "U = U | {code@0}\nU[2] = U[4] | U[9]\n");
    assert_null(ss_break(session, "U[4]"));
    assert_int_equal(move(session, SS_CONTINUE, false), SS_ERROR);
    assert_contains(ss_failure(session)->message, "9");
    ss_close(session);
}

static void a_watch_on_a_local_is_for_one_call(void **state) {
    (void)state;
    ss_session *session = open_at(DIG, "dig if depth == 1");
    watch(session, "depth");
    move(session, SS_CONTINUE, false);
    uint64_t change = ss_steps(session);
    assert_holds(session, "depth == 11");
    move(session, SS_CONTINUE, false);
    assert_contains(ss_arrival(session), "that call has returned");
    assert_holds(session, "depth == 2");
    assert_int_equal(move(session, SS_CONTINUE, false), SS_FINISHED);
    move(session, SS_CONTINUE, true);
    assert_contains(ss_arrival(session), "that call has returned");
    move(session, SS_CONTINUE, true);
    assert_int_equal(ss_steps(session), change);
    move(session, SS_CONTINUE, true);
    assert_int_equal(ss_steps(session), 0);
    ss_close(session);
}

static void a_return_that_was_jumped_over_still_ends_a_watch(void **state) {
    (void)state;
    ss_session *session = open_at(DIG, "dig");
    uint64_t first_call = ss_steps(session);
    move(session, SS_CONTINUE, false);
    move(session, SS_CONTINUE, false);
    move(session, SS_CONTINUE, false);
    uint64_t second_call = ss_steps(session);
    seek(session, first_call);
    watch(session, "depth");
    seek(session, second_call);
    assert_int_equal(count_stops_made(session), 0);
    ss_close(session);
}

static void a_breakpoint_on_a_proc_fires_once_for_each_call(void **state) {
    (void)state;
    static const char *const sources[] = {
        "proc f(n)\nwhile n > 0\nn -= 1\nend\nend\nf(3)\nf(2)\n",
        "proc f(n)\nfor i from 1 to n\nprint i\nend\nend\nf(3)\nf(2)\n",
        "proc f(n)\nwhile n > 0\nn -= 1\nif n == 1\ncontinue\nend\nend\nend\nf(3)\nf(2)\n",
        "f(1)\nproc f(n)\nif n and n\nf(0)\nend\nend\n"};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        ss_session *session = open_source(sources[i]);
        assert_null(ss_break(session, "f"));
        assert_int_equal(count_stops_made(session), 2);
        ss_close(session);
    }
}

static void a_breakpoint_on_a_place_follows_what_is_put_there(void **state) {
    (void)state;
    ss_session *session = open_at("grow 3\nname first = U[1]\n"
                                  "sub first\nC = U[0]\nend\n"
                                  "sub U[2]\nC = U[1]\nend\n"
                                  "U[3] = U[0] | {first}\nC = U[3]\ncall C[0]\ncall U[2]\n"
                                  "U[3] = U[0] | {U[2]}\ncall first\ncall U[2]\nC = U[0]\n",
                                  "U[3][0]");
    assert_int_equal(next_line(session), 4);
    move(session, SS_CONTINUE, false);
    assert_int_equal(next_line(session), 7);
    assert_string_equal(ss_arrival(session), "breakpoint 1 on U[3][0]");
    assert_int_equal(count_stops_made(session), 0);
    move(session, SS_CONTINUE, true);
    move(session, SS_CONTINUE, true);
    assert_int_equal(next_line(session), 4);
    assert_true(ss_remove_stop(session, 1));
    seek(session, 0);
    assert_null(ss_break(session, "first"));
    assert_string_equal(ss_stop_target(session, 0), "first");
    assert_int_equal(count_stops_made(session), 2);
    ss_close(session);
}

static void a_definition_can_be_stopped_at_by_name(void **state) {
    (void)state;
    ss_session *session =
        open_case((Case){.language = "hsl", .source = "same = {#};\nnext = {#|[#]};\nnext/0;\n"});
    assert_null(ss_break(session, "next"));
    assert_int_equal(move(session, SS_CONTINUE, false), SS_PAUSED);
    assert_int_equal(next_line(session), 2);
    ss_close(session);
}

static void what_is_no_routine_is_refused(void **state) {
    (void)state;
    ss_session *session = open_source("var total\nproc idle()\nend\n" STAIRS);
    assert_contains(ss_break(session, "stair"), "did you mean stairs?");
    assert_contains(ss_break(session, "total"), "is a variable");
    assert_contains(ss_break(session, "idle"), "no statement");
    assert_contains(ss_break(session, "stairs if m == 1"), "m");
    assert_false(ss_stop_at(session, 0, &(ss_stop){0}, NULL));
    ss_close(session);
    session = open_case((Case){.language = "toi", .source = "e"});
    assert_non_null(ss_break(session, "S"));
    ss_close(session);
}

static void a_breakpoint_that_leaves_its_routine_says_so(void **state) {
    (void)state;
    ss_session *session =
        open_source("proc used()\nprint 1\nend\n\nproc unused()\nprint 2\nend\nused()\n");
    assert_null(ss_break(session, "3"));
    assert_string_equal(ss_stop_note(session),
                        "line 3 has no step, so it has left used for unused");
    assert_null(ss_break(session, "7"));
    assert_contains(ss_stop_note(session), "left unused for main");
    assert_null(ss_break(session, "4"));
    assert_string_equal(ss_stop_note(session), "");
    ss_close(session);
    session = open_source("grow 1\nsub U[1]\nC = U[0]\nend\ncall U[1]\n");
    assert_null(ss_break(session, "4"));
    assert_contains(ss_stop_note(session), "left U[1] for main");
    ss_close(session);
}

static void a_reload_keeps_a_breakpoint_in_the_authors_code(void **state) {
    (void)state;
    ss_session *session = open_at("var n\nn := 7\nprint \"a\"\nprint n\nprint \"z\"\n", "4");
    session = reload(session, "var n\nn := 7 * 6\nprint \"a\"\nprint \"n is \", n\nprint \"z\"\n");
    assert_string_equal(ss_stop_note(session), "breakpoint 1 is at line 4, which has changed");
    move(session, SS_CONTINUE, false);
    assert_int_equal(next_line(session), 4);
    assert_false(ss_phrase_of(session, ss_next_instruction(session)).is_setup);
    ss_close(session);
}

static void a_reload_keeps_a_breakpoint_in_its_own_proc(void **state) {
    (void)state;
    ss_session *session =
        open_at("proc a()\nprint 1\nend\nproc b()\nprint 1\nend\na()\nb()\n", "5");
    assert_null(ss_break(session, "a"));
    session = reload(session, "proc b()\nprint 1\nend\nproc a()\nprint 1\nend\nb()\na()\n");
    assert_string_equal(ss_stop_note(session), "");
    move(session, SS_CONTINUE, false);
    assert_string_equal(ss_arrival(session), "breakpoint 1 at line 2");
    move(session, SS_CONTINUE, false);
    assert_string_equal(ss_arrival(session), "breakpoint 2 on a");
    assert_int_equal(next_line(session), 5);
    ss_close(session);
}

static void a_reload_reports_each_stop_that_it_loses(void **state) {
    (void)state;
    ss_session *session = open_at("var x, y\nproc a()\nprint 1\nend\na()\nprint x\n", "3");
    assert_null(ss_break(session, "a"));
    assert_null(ss_break(session, "6 if y == 0"));
    assert_null(ss_watch_for(session, "y"));
    session = reload(session, "var x, z\nprint x\n");
    assert_contains(ss_stop_note(session), "breakpoint 1 is lost");
    assert_contains(ss_stop_note(session), "there is no routine a now");
    assert_contains(ss_stop_note(session), "breakpoint 3 is lost with \"if y == 0\"");
    assert_contains(ss_stop_note(session), "watch 4 is lost");
    assert_false(ss_stop_at(session, 0, &(ss_stop){0}, NULL));
    ss_close(session);
}

static void a_reload_follows_a_watch_by_the_name_of_its_slot(void **state) {
    (void)state;
    ss_session *session = open_source("grow 3\nname a = U[1], b = U[2]\na = 1\n");
    assert_null(ss_watch_for(session, "a"));
    assert_null(ss_watch_for(session, "b"));
    session = reload(session, "grow 3\nname a = U[3]\na = 1\n");
    assert_string_equal(ss_stop_note(session), "watch 2 stays where it was, as there is no b now");
    ss_stop stop;
    assert_true(ss_stop_at(session, 0, &stop, NULL));
    assert_int_equal(stop.path.at[1], 3);
    assert_true(ss_stop_at(session, 1, &stop, NULL));
    assert_int_equal(stop.path.at[1], 2);
    ss_close(session);
}

static void a_reload_tells_of_a_statement_that_is_gone_and_of_stops_that_join(void **state) {
    (void)state;
    ss_session *session = open_at("print 1\nprint 2\nprint 3\n", "3");
    assert_null(ss_break(session, "2"));
    session = reload(session, "print 1\nprint 2\n");
    assert_string_equal(ss_stop_note(session),
                        "breakpoint 1 is at line 2, as its own statement is gone; "
                        "breakpoint 2 is now the same as 1, which stands for both");
    ss_close(session);
}

static void a_reload_keeps_a_breakpoint_on_a_head_with_its_body(void **state) {
    (void)state;
    ss_session *session = open_at("var x\nif x == 0\nprint 1\nend\nprint 2\n", "2");
    assert_null(ss_break(session, "5"));
    session = reload(session, "var x\nif x == 0\nx := 0\nend\nif x == 0\nprint 1\nend\nprint 2\n");
    move(session, SS_CONTINUE, false);
    assert_string_equal(ss_arrival(session), "breakpoint 1 at line 5");
    move(session, SS_CONTINUE, false);
    assert_string_equal(ss_arrival(session), "breakpoint 2 at line 8");
    ss_close(session);
}

#define GCD "proc gcd(a, b)\nif b == 0\nreturn a\nend\nreturn gcd(b, a % b)\nend\nprint gcd(48, 18)"

static void a_watch_on_a_parameter_sees_all_of_a_calls_arguments(void **state) {
    (void)state;
    ss_session *session = open_source(GCD);
    assert_null(ss_watch_for(session, "gcd.a if gcd.a == gcd.b"));
    assert_int_equal(count_stops_made(session), 0);
    watch(session, "gcd.a if gcd.a == 12 and gcd.b == 6");
    move(session, SS_CONTINUE, true);
    assert_holds(session, "a == 12 and b == 6");
    assert_int_equal(next_line(session), 2);
    assert_true(ss_remove_stop(session, 2));
    seek(session, 0);
    assert_null(ss_watch_for(session, "gcd.b"));
    assert_int_equal(count_stops_made(session), 4);
    ss_close(session);
}

static void a_local_has_no_value_before_its_declaration(void **state) {
    (void)state;
    ss_session *session = open_at(
        "proc f(n)\nvar own[2], sum := n + 5\nif n\nf(n - 1)\nend\nvar last := sum\nend\nf(1)",
        "f if n == 0");
    bool holds;
    assert_contains(ss_test(session, "sum == 6", &holds, 80, NULL), "not set yet");
    assert_string_equal(node_text(session, "own", SS_PICTURE), "not set yet");
    move(session, SS_OVER, false);
    assert_holds(session, "sum == 5 and own[1] == 0");
    choose_caller(session, 1);
    assert_holds(session, "sum == 6");
    assert_string_equal(node_text(session, "last", SS_SUMMARY), "not set yet");

    /* The fast loop must not test the slot either, which holds 0 here. */
    seek(session, 0);
    assert_true(ss_remove_stop(session, 1));
    assert_null(ss_break(session, "3 if last == 7"));
    move(session, SS_CONTINUE, false);
    assert_contains(ss_arrival(session), "cannot work out last");
    ss_close(session);
}

static void a_local_of_a_call_inside_the_chosen_frame_is_found(void **state) {
    (void)state;
    ss_session *session = open_at("proc g(k)\nprint k\nend\nproc f(n)\ng(n + 1)\nend\nf(1)", "g");
    bool holds;
    assert_contains(ss_test(session, "n", &holds, 80, NULL), "did you mean f.n?");
    choose_caller(session, 1);
    assert_holds(session, "n == 1 and g.k == 2");
    ss_close(session);
}

static void stops_that_could_never_fire_are_refused_or_noted(void **state) {
    (void)state;
    ss_session *session = open_source("var a[3], i := 1\na[i] := 2\n");
    assert_contains(ss_break(session, "a[2]"), "a watch stops when it changes");
    assert_contains(ss_break(session, "main"), "no routine is \"main\"");
    assert_contains(ss_watch_for(session, "i > 3"), "if CONDITION");
    assert_null(ss_break_at(session, 0, "i == 3"));
    assert_contains(ss_stop_note(session), "the setup, which runs once");
    watch(session, "read i");
    assert_int_equal(count_stops_made(session), 1);
    ss_close(session);
}

static void a_statement_after_a_print_owes_it_nothing(void **state) {
    (void)state;
    ss_session *session = open_at("var x, y, z\nx := 4\nprint x\ny := z\nprint 0\n", "4");
    assert_contains(step_explanation(session), "print x\nnext:  y := z");
    move(session, SS_OVER, false);
    ss_path y, z;
    assert_true(ss_parse_path(session, "y", &y));
    assert_true(ss_parse_path(session, "z", &z));
    ss_cause cause;
    ss_text text = {0};
    assert_true(ss_why(session, &(ss_source){ss_steps(session), 0, y.at[1], false}, SS_NONE, &cause,
                       &text));
    assert_int_equal(cause.source_count, 1);
    assert_int_equal(cause.sources[0].index, z.at[1]);
    ss_text_free(&text);
    ss_close(session);
}

/* Whether a shape of the node's scene, or with NULL the step's, begins with these words. */
static bool scene_shows(ss_session *session, const ss_path *node, const char *words) {
    ss_detail detail = {2, 8, 8, 30, SS_WITH_CONTEXT, SS_UNSET, false};
    const ss_scene *scene = ss_scene_of(session, node, &detail);
    assert_non_null(scene);
    for (size_t i = 0; i < scene->shape_count; i++)
        if (strncmp(ss_text_string(&scene->shapes[i].content), words, strlen(words)) == 0)
            return true;
    return false;
}

static void the_stage_shows_arrays_procs_and_loops(void **state) {
    (void)state;
    ss_session *session = open_at("var cells[32], i\nproc fill()\nwhile i < 3\nif i != 1\n"
                                  "cells[i] := i + 5\nend\ni += 1\nend\nend\nfill()\n",
                                  "5 if i == 2");
    ss_path cells;
    assert_true(ss_parse_path(session, "cells", &cells));
    assert_true(scene_shows(session, &cells, "5 0×31"));
    assert_true(scene_shows(session, NULL, "fill"));
    assert_true(scene_shows(session, NULL, "while at line 3"));
    for (seek(session, 0); ss_step(session) == SS_PAUSED;) {
        static const char *const blocks[] = {"$do", "$then", "$rest", "$while"};
        for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
            assert_false(scene_shows(session, NULL, blocks[i]));
    }
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chosen_frame_has_its_own_locals_until_a_motion),
        cmocka_unit_test(the_last_write_is_that_of_the_chosen_frames_local),
        cmocka_unit_test(locals_are_known_at_every_step_of_a_call),
        cmocka_unit_test(a_local_that_was_not_saved_says_so),
        cmocka_unit_test(a_local_that_was_not_saved_says_so_after_the_call),
        cmocka_unit_test(a_watchs_condition_sees_the_locals_where_it_was_set),
        cmocka_unit_test(a_local_is_tested_only_while_its_proc_runs),
        cmocka_unit_test(an_index_in_a_node_is_worked_out_at_once),
        cmocka_unit_test(putting_a_local_back_is_no_write_and_no_cause),
        cmocka_unit_test(a_watch_for_reads_lets_a_program_that_loads_code_end),
        cmocka_unit_test(loaded_code_is_not_entered_if_the_other_operand_fails),
        cmocka_unit_test(a_watch_on_a_local_is_for_one_call),
        cmocka_unit_test(a_return_that_was_jumped_over_still_ends_a_watch),
        cmocka_unit_test(a_breakpoint_on_a_proc_fires_once_for_each_call),
        cmocka_unit_test(a_breakpoint_on_a_place_follows_what_is_put_there),
        cmocka_unit_test(a_definition_can_be_stopped_at_by_name),
        cmocka_unit_test(what_is_no_routine_is_refused),
        cmocka_unit_test(a_breakpoint_that_leaves_its_routine_says_so),
        cmocka_unit_test(a_reload_keeps_a_breakpoint_in_the_authors_code),
        cmocka_unit_test(a_reload_keeps_a_breakpoint_in_its_own_proc),
        cmocka_unit_test(a_reload_reports_each_stop_that_it_loses),
        cmocka_unit_test(a_reload_follows_a_watch_by_the_name_of_its_slot),
        cmocka_unit_test(a_reload_tells_of_a_statement_that_is_gone_and_of_stops_that_join),
        cmocka_unit_test(a_reload_keeps_a_breakpoint_on_a_head_with_its_body),
        cmocka_unit_test(a_watch_on_a_parameter_sees_all_of_a_calls_arguments),
        cmocka_unit_test(a_local_has_no_value_before_its_declaration),
        cmocka_unit_test(a_local_of_a_call_inside_the_chosen_frame_is_found),
        cmocka_unit_test(stops_that_could_never_fire_are_refused_or_noted),
        cmocka_unit_test(a_statement_after_a_print_owes_it_nothing),
        cmocka_unit_test(the_stage_shows_arrays_procs_and_loops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
