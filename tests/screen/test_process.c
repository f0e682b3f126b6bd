/* The visualizer as a process: pipes, signals, job control, and its use of time. */
#include "user.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static void a_slow_pipe_is_the_programs_input(void **state) {
    (void)state;
    write_text("echo.s5", ECHO_INT ECHO_INT ECHO_INT);
    assert_int_equal(mkfifo("pipe", 0600), 0);
    terminal_open(80, 24, "exec setscope echo.s5 <pipe >output");
    int pipe = open("pipe", O_WRONLY);
    await_step("paused", 0);
    press("c");
    await_step("waiting for input", 0);
    say(pipe, "4");
    press("z");
    await_gone(SCREEN, "I/O");
    press("z");
    say(pipe, "1\n");
    await_step("waiting for input", 1);
    await("I/O", "out 41");
    close(pipe);
    await_step("finished", 3);
    press("q");
    await_clean_exit(0);
    assert_lacks(shell("cat output")->out, "\33");
}

static void an_endless_pipe_outlives_a_pause(void **state) {
    (void)state;
    write_text("echo.s5", FOREVER(ECHO_INT));
    launch("yes 7 | setscope echo.s5", "quit");
    press("c");
    await_step_beyond(1000);
    press(CTRL_C);
    await(TOP_LINE, "paused");
    await_whole_frame();
    long paused_at = await_step_beyond(0);
    /* Far enough to empty the pipe: it would give 0 had Ctrl-C ended its writer. */
    go(":goto +200000" ENTER, paused_at + 200000);
    await_whole_frame();
    await("I/O", "out 7");
    press("q");
    await_clean_exit(0);
}

static void input_that_is_ready_is_not_waited_for(void **state) {
    (void)state;
    write_text("cat.s5", FOREVER(ECHO_BYTE));
    launch("exec setscope cat.s5 </dev/zero", "quit");
    press("c");
    for (long step = 0, frames = 0; frames < 10; frames++) {
        step = await_step_beyond(step);
        assert_lacks(text_of(TOP_LINE), "waiting");
    }
}

static void the_program_itself_can_come_from_a_pipe(void **state) {
    (void)state;
    launch("echo 'int = U | U' | setscope --lang s5a -", "quit");
    press("s");
    await("I/O", "out 2");
}

static void ctrl_c_pauses_a_run_and_then_quits(void **state) {
    (void)state;
    view("endless.s5", ENDLESS, "");
    press("c");
    await(TOP_LINE, "running");
    press(CTRL_C);
    await(TOP_LINE, "paused");
    press(" ");
    await(TOP_LINE, "playing");
    kill(terminal->child, SIGINT);
    await(TOP_LINE, "paused");
    press(CTRL_C);
    await_clean_exit(0);
}

static void ctrl_z_gives_the_terminal_back_until_fg(void **state) {
    (void)state;
    write_text("count.s5a", COUNT_TO_3);
    launch("set -m; setscope count.s5a; echo back in the shell; read -r line; fg", "quit");
    go("s", 1);
    press(CTRL_Z);
    await(SCREEN, "back in the shell");
    assert_terminal_is_restored();
    terminal_resize(140, 45);
    press(ENTER);
    await_step("paused", 1);
    await("Source", "12 C = U & U");
    await_whole_frame();
    assert_true(terminal->mouse_reported);
    go("s", 2);
    press(CTRL_C);
    await_clean_exit(0);
}

static void a_fatal_signal_or_a_crash_restores_the_terminal(void **state) {
    (void)state;
    static const int signals[] = {SIGTERM, SIGHUP,  SIGQUIT, SIGABRT, SIGSEGV,
                                  SIGBUS,  SIGUSR1, SIGALRM, SIGXCPU, SIGPROF};
    write_text("two.s5", PRINT_2);
    for (size_t i = 0; i < LENGTH(signals); i++) {
        launch("ulimit -c 0; exec setscope two.s5", "quit");
        assert_true(terminal->alternate);
        assert_false(terminal_modes_are_restored());
        kill(terminal->child, signals[i]);
        await_clean_exit(128 + signals[i]);
    }
}

static void it_ends_when_the_terminal_goes_though_sighup_is_ignored(void **state) {
    (void)state;
    static const char *const moments[][2] = {{"", "paused"}, {"c", "running"}, {":go", ":go"}};
    write_text("endless.s5", ENDLESS);
    for (size_t i = 0; i < LENGTH(moments); i++) {
        launch("trap '' HUP; exec setscope endless.s5", "quit");
        press(moments[i][0]);
        await(SCREEN, moments[i][1]);
        terminal_hang_up();
        assert_in_range(await_exit(), 0, 1);
    }
}

static long long processor_milliseconds(void) {
    clockid_t clock;
    struct timespec used;
    assert_int_equal(clock_getcpuclockid(terminal->child, &clock), 0);
    assert_int_equal(clock_gettime(clock, &used), 0);
    return used.tv_sec * 1000LL + used.tv_nsec / 1000000;
}

/* A busy machine can only lower the figure, so it cannot fail this. */
static void assert_idle(void) {
    long long before = processor_milliseconds();
    listen_for(400);
    assert_in_range(processor_milliseconds() - before, 0, 40);
}

static void it_works_where_poll_refuses_a_terminal(void **state) {
    (void)state;
    write_text("count.s5a", COUNT_TO_3 "int = int | U[0]\n");
    launch("exec setscope-as-on-macos count.s5a", "quit");
    go("ss", 2);
    assert_idle();
    press("c");
    await(TOP_LINE, "waiting for input");
    press("5" ENTER);
    await_step("finished", 20);
    press("q");
    await_clean_exit(0);
}

static void waiting_uses_no_processor(void **state) {
    (void)state;
    view("echo.s5", ECHO_INT, "");
    assert_idle();
    press(" ");
    await(TOP_LINE, "waiting for input");
    assert_idle();
    launch("exec setscope echo.s5 </dev/null", "quit");
    assert_idle();
}

/* With the usual delay no try could be this quick; on a busy machine, one will be. */
static void esc_acts_at_once(void **state) {
    (void)state;
    enum { TRIES = 20, USUAL_DELAY_MS = 1000 };
    view("two.s5", PRINT_2, "");
    long long taken = USUAL_DELAY_MS;
    for (int try = 0; try < TRIES && taken >= USUAL_DELAY_MS / 2; try++) {
        press(":typed");
        await(SCREEN, ":typed");
        long long began = milliseconds_now();
        press(ESC);
        await_gone(SCREEN, ":typed");
        taken = milliseconds_now() - began;
    }
    assert_true(taken < USUAL_DELAY_MS / 2);
}

static void escdelay_lets_an_arrow_key_arrive_slowly(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2 PRINT_2);
    launch("ESCDELAY=30000 setscope two.s5", "quit");
    press(ESC);
    listen_for(200);
    press("OBb");
    await("Source", "● 2 ");
}

static void a_number_too_large_for_memory_is_refused(void **state) {
    (void)state;
    view("square.35", "9{²}", "--max-memory 4M");
    press("c");
    await(TOP_LINE, "error");
    await(SCREEN, "--max-memory");
    press("S");
    await(TOP_LINE, "paused");
    press("q");
    await_clean_exit(0);
}

static void a_program_typed_at_run_ends_with_its_status(void **state) {
    (void)state;
    terminal_open(80, 24, "exec setscope run");
    press(PRINT_2 CTRL_D);
    await(SCREEN, "finished");
    await_clean_exit(0);
}

static void convert_keeps_binary_off_the_terminal(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2);
    launch("exec setscope convert --to s5b two.s5", "-o PATH");
    await_clean_exit(2);
}

static void a_suspended_screen_can_be_killed(void **state) {
    (void)state;
    write_text("two.s5", PRINT_2);
    launch("exec bash -mc 'setscope two.s5; pid=$(jobs -p); kill %1; "
           "while kill -0 $pid; do sleep 0.05; done 2>/dev/null; echo all gone; read -r line'",
           "quit");
    press(CTRL_Z);
    await(SCREEN, "all gone");
    assert_terminal_is_restored();
}

static void a_slow_load_shows_progress_and_can_be_cancelled(void **state) {
    (void)state;
    assert_output("{ printf 'C = 0x'; head -c 400000 /dev/zero | tr '\\0' f; } >slow.s5a", "");
    launch("exec setscope slow.s5a", "loading…~%");
    press(ESC);
    await(SCREEN, "cancelled");
    await_clean_exit(1);
    launch("exec setscope run slow.s5a", "loading...~%");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCREEN_TEST(a_slow_pipe_is_the_programs_input),
        SCREEN_TEST(an_endless_pipe_outlives_a_pause),
        SCREEN_TEST(input_that_is_ready_is_not_waited_for),
        SCREEN_TEST(the_program_itself_can_come_from_a_pipe),
        SCREEN_TEST(ctrl_c_pauses_a_run_and_then_quits),
        SCREEN_TEST(ctrl_z_gives_the_terminal_back_until_fg),
        SCREEN_TEST(a_fatal_signal_or_a_crash_restores_the_terminal),
        SCREEN_TEST(it_ends_when_the_terminal_goes_though_sighup_is_ignored),
        SCREEN_TEST(it_works_where_poll_refuses_a_terminal),
        SCREEN_TEST(waiting_uses_no_processor),
        SCREEN_TEST(esc_acts_at_once),
        SCREEN_TEST(escdelay_lets_an_arrow_key_arrive_slowly),
        SCREEN_TEST(a_number_too_large_for_memory_is_refused),
        SCREEN_TEST(a_program_typed_at_run_ends_with_its_status),
        SCREEN_TEST(convert_keeps_binary_off_the_terminal),
        SCREEN_TEST(a_suspended_screen_can_be_killed),
        SCREEN_TEST(a_slow_load_shows_progress_and_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
