#include "user.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int left, top, right, bottom; /* the last two are one past the end */
} Area;

const Cell *cell_at(Spot spot) {
    return &terminal->cells[spot.row][spot.column];
}

static bool is_one_of(const char *characters, int column, int row) {
    const char *text = cell_at((Spot){column, row})->text;
    return *text && strstr(characters, text);
}

static bool is_written_at(const char *words, int column, int row) {
    for (; *words && column < terminal->columns; column++) {
        const char *text = cell_at((Spot){column, row})->text;
        if (strncmp(words, text, strlen(text)) != 0)
            return false;
        words += strlen(text);
    }
    return !*words;
}

/* From the corner before its title to the borders that close it. Empty if it is not shown. */
static Area area_of_pane(const char *title) {
    for (int row = 0; row < terminal->rows; row++) {
        for (int column = 0; column < terminal->columns; column++) {
            if (!is_one_of("┌├┬┼", column, row) || !is_written_at(title, column + 2, row))
                continue;
            Area area = {column + 1, row, column + 1, row + 1};
            while (area.right < terminal->columns && !is_one_of("┐┤┬┼", area.right, row))
                area.right++;
            while (area.bottom < terminal->rows && is_one_of("│┤↓", column, area.bottom))
                area.bottom++;
            return area;
        }
    }
    return (Area){0};
}

static const char *text_in(Area area, bool squeeze) {
    static char text[MOST_ROWS * (MOST_COLUMNS * 4 + 1) + 1];
    char *end = text;
    for (int row = area.top; row < area.bottom; row++) {
        for (int column = area.left; column < area.right; column++) {
            const char *more = cell_at((Spot){column, row})->text;
            if (!squeeze || *more != ' ' || end == text || end[-1] != ' ')
                end = stpcpy(end, more);
        }
        *end++ = '\n';
    }
    *end = '\0';
    return text;
}

static Area whole_screen(void) {
    return (Area){0, 0, terminal->columns, terminal->rows};
}

const char *text_of(const char *where) {
    return text_in(strcmp(where, SCREEN) == 0     ? whole_screen()
                   : strcmp(where, TOP_LINE) == 0 ? (Area){0, 0, terminal->columns, 1}
                                                  : area_of_pane(where),
                   true);
}

static bool row_holds(const char *row, const char *words) {
    const char *end = strchr(row, '\n');
    for (;; words++) {
        size_t size = strcspn(words, "~");
        while (row < end && strncmp(row, words, size) != 0)
            row++;
        if (row == end)
            return false;
        row += size;
        words += size;
        if (!*words)
            return true;
    }
}

static bool shows(const char *where, const char *words) {
    for (const char *row = text_of(where); *row; row = strchr(row, '\n') + 1)
        if (row_holds(row, words))
            return true;
    return false;
}

/* Waits for the screen to change, and fails the test if it never will. */
static void listen_on(long long began, const char *hope, const char *words, const char *where) {
    long long left = began + PATIENCE_MS - milliseconds_now();
    bool in_time = left > 0;
    if (in_time && terminal_listen((int)left))
        return;
    fputs(text_in(whole_screen(), false), stderr);
    fail_msg("%s while waiting for %s \"%s\" in %s", in_time ? "the program ended" : "time ran out",
             hope, words, where);
}

void await(const char *where, const char *words) {
    for (long long began = milliseconds_now(); !shows(where, words);)
        listen_on(began, "the words", words, where);
}

void await_gone(const char *where, const char *words) {
    for (long long began = milliseconds_now(); shows(where, words) || !*text_of(where);)
        listen_on(began, "an end to", words, where);
}

static long step_shown(void) {
    const char *step = strstr(text_of(TOP_LINE), "step ");
    return step ? strtol(step + strlen("step "), NULL, 10) : -1;
}

void await_step(const char *state, long step) {
    char hope[64];
    snprintf(hope, sizeof hope, "step %ld and", step);
    for (long long began = milliseconds_now(); step_shown() != step || !shows(TOP_LINE, state);)
        listen_on(began, hope, state, TOP_LINE);
}

long await_step_beyond(long step) {
    for (long long began = milliseconds_now(); step_shown() <= step;)
        listen_on(began, "a later", "step", TOP_LINE);
    return step_shown();
}

void go(const char *keys, long step) {
    press(keys);
    await_step("paused", step);
}

Spot find(const char *words) {
    for (long long began = milliseconds_now();; listen_on(began, "the words", words, SCREEN))
        for (int row = 0; row < terminal->rows; row++)
            for (int column = 0; column < terminal->columns; column++)
                if (is_written_at(words, column, row))
                    return (Spot){column, row};
}

void click(Spot spot) {
    use_mouse(1, spot.column, spot.row);
}

static const char *focused_pane(void) {
    static const char *const titles[] = {"Source", "Sets", "Value", "I/O", "Last step", "Calls"};
    const char *found = NULL;
    for (size_t i = 0; i < LENGTH(titles); i++) {
        Area area = area_of_pane(titles[i]);
        if (!area.right || !cell_at((Spot){area.left + 1, area.top})->reverse)
            continue;
        if (found) /* the screen is half drawn */
            return NULL;
        found = titles[i];
    }
    return found;
}

static const char *await_focus_off(const char *pane) {
    for (long long began = milliseconds_now(); !focused_pane() || focused_pane() == pane;)
        listen_on(began, "the focus to leave", pane ? pane : "", SCREEN);
    return focused_pane();
}

void focus(const char *pane) {
    enum { MOST_PANES = 8 };
    const char *now = await_focus_off(NULL);
    for (int presses = 0; strcmp(now, pane) != 0; presses++) {
        assert_true(presses < MOST_PANES);
        press(TAB);
        now = await_focus_off(now);
    }
}

/* The prompt is on the last row, which is drawn last. */
void await_whole_frame(void) {
    press(":wait");
    await(SCREEN, ":wait");
    press(ESC);
    await_gone(SCREEN, ":wait");
}

void launch(const char *command, const char *words) {
    terminal_open(80, 24, command);
    await(SCREEN, words);
}

void view(const char *name, const char *program, const char *flags) {
    char command[1024];
    write_text(name, program);
    snprintf(command, sizeof command, "exec setscope %s '%s'", flags, name);
    launch(command, "quit");
    const char *step = strstr(flags, "--step ");
    if (step)
        await_step("step", strtol(step + strlen("--step "), NULL, 10));
}

void view_primes(const char *flags) {
    char all[256];
    char *program = read_file(PRIMES, NULL);
    write_text("input", "200\n");
    snprintf(all, sizeof all, "-b 64 --input input %s", flags);
    view("primes.s5", program, all);
    free(program);
}

void assert_terminal_is_restored(void) {
    assert_false(terminal->alternate);
    assert_true(terminal->cursor_visible);
    assert_false(terminal->mouse_reported);
    assert_true(terminal_modes_are_restored());
}

void await_clean_exit(int status) {
    int found = await_exit();
    if (found != status)
        fputs(text_in(whole_screen(), false), stderr);
    assert_int_equal(found, status);
    assert_terminal_is_restored();
}

void listen_for(int milliseconds) {
    for (long long end = milliseconds_now() + milliseconds; milliseconds_now() < end;)
        assert_true(terminal_listen(10));
}
