#include "app/menu.h"

#include "panes/pane.h"

#include <stdlib.h>
#include <string.h>

#define COURSE "lessons/"

enum { HEADER_ROWS = 3, TITLE_WIDTH = 30, MARK_WIDTH = 8 };

static bool is_in(const ss_file *file, const char *folder) {
    return strncmp(file->name, folder, strlen(folder)) == 0;
}

static bool same_folder(const Example *a, const Example *b) {
    return strncmp(a->file->name, b->file->name, strcspn(a->file->name, "/") + 1) == 0;
}

static void add_example(Menu *menu, const ss_file *file) {
    ss_problem problem;
    ss_session *session = ss_open(file, 1, NULL, &problem);
    if (!session)
        return;
    ss_program program = ss_program_of(session);
    menu->items = resize(menu->items, menu->count + 1, sizeof *menu->items);
    /* A lesson goes before the other examples in its folder. */
    size_t at = menu->count++;
    Example example = {file, duplicate(*program.title ? program.title : base_name(file->name)),
                       duplicate(program.about), is_in(file, COURSE) ? "Lessons" : program.language,
                       program.lesson};
    for (; at && program.lesson && !menu->items[at - 1].lesson &&
           same_folder(&menu->items[at - 1], &example);
         at--)
        menu->items[at] = menu->items[at - 1];
    menu->items[at] = example;
    ss_close(session);
}

/* The lessons, then S₅, then the other languages. */
static int rank_of(const ss_file *file) {
    if (is_in(file, COURSE))
        return 0;
    return is_in(file, "s5/") ? 1 : 2;
}

static void list_examples(Menu *menu) {
    for (int rank = 0; rank < 3; rank++)
        for (const ss_file *file = bundled_files; file->name; file++)
            if (rank == rank_of(file))
                add_example(menu, file);
}

/* An example opened by its path counts too. */
static size_t find_example(Menu *menu, const Files *files) {
    if (!menu->count)
        list_examples(menu);
    const ss_file *twin = bundled_twin(files);
    for (size_t i = 0; i < menu->count; i++)
        if (menu->items[i].file == twin)
            return i;
    return SS_NONE;
}

void menu_open(Menu *menu, const Files *current) {
    size_t index = find_example(menu, current);
    menu->cursor = index == SS_NONE ? 0 : index;
    menu->open = true;
}

/* Only the course has an order. From anywhere else, this leads to its start. */
const ss_file *menu_turn(Menu *menu, const Files *current, bool forward) {
    size_t index = find_example(menu, current);
    size_t next = forward ? index + 1 : index - 1;
    bool in_course =
        index != SS_NONE && is_in(menu->items[index].file, COURSE) && next < menu->count;
    if (in_course && is_in(menu->items[next].file, COURSE))
        return menu->items[next].file;
    menu->cursor = in_course ? next : 0;
    menu->open = true;
    return NULL;
}

/* Each folder has a heading, with a blank line above all but the first. */
static size_t line_of(const Menu *menu, size_t index) {
    size_t line = index + 1;
    for (size_t i = 1; i <= index; i++)
        line += same_folder(&menu->items[i], &menu->items[i - 1]) ? 0 : 2;
    return line;
}

static int list_height(int screen_height) {
    return MAX(screen_height - HEADER_ROWS - 1, 1);
}

const ss_file *menu_press(Menu *menu, Key key, int screen_height) {
    Action action = action_of_key(key);
    if (key.code == KEY_WHEEL_UP || key.code == KEY_WHEEL_DOWN)
        action = key.code == KEY_WHEEL_UP ? DO_UP : DO_DOWN;
    for (size_t i = 0; key.code == KEY_CLICK && key.y >= HEADER_ROWS && i < menu->count; i++) {
        if (line_of(menu, i) == menu->top + (size_t)(key.y - HEADER_ROWS)) {
            menu->cursor = i;
            action = DO_CHOOSE;
        }
    }
    menu->cursor =
        (size_t)cursor_after(action, menu->cursor, menu->count, list_height(screen_height));
    bool chooses = action == DO_CHOOSE || action == DO_RIGHT || action == DO_PLAY;
    return chooses && menu->count ? menu->items[menu->cursor].file : NULL;
}

/* A folder may hold several dialects of one language. */
static void describe_group(const Menu *menu, size_t first, ss_text *text) {
    ss_text_add(text, SS_KEYWORD, menu->items[first].group);
    for (size_t i = first + 1; i < menu->count && same_folder(&menu->items[i], &menu->items[first]);
         i++) {
        bool named = false;
        for (size_t before = first; before < i; before++)
            named |= strcmp(menu->items[before].group, menu->items[i].group) == 0;
        if (!named)
            ss_text_format(text, SS_KEYWORD, ", %s", menu->items[i].group);
    }
}

void menu_draw(Menu *menu, const Progress *progress, Canvas *canvas) {
    ss_text text = canvas_text(canvas);
    ss_text_add(&text, SS_STRONG, "setscope");
    ss_text_add(&text, SS_PLAIN, "  Watch a program made of sets run, forwards and backwards.\n");
    ss_text_format(&text, SS_FAINT,
                   "New to S₅? Start with the first lesson. For your own program: %s",
                   menu->own_way ? menu->own_way : "setscope FILE");
    canvas_print(canvas, (Rect){1, 0, canvas->width - 1, 2}, &text);
    if (!menu->count)
        return;
    for (size_t i = 0; i < menu->count; i++) {
        if (!i || !same_folder(&menu->items[i], &menu->items[i - 1])) {
            ss_text_add(&text, SS_PLAIN, i ? "\n" : "");
            describe_group(menu, i, &text);
            ss_text_add(&text, SS_PLAIN, "\n");
        }
        ss_text_add(&text, SS_GOOD, i == menu->cursor ? "▶ " : "  ");
        ss_text_format(&text, SS_PLAIN, "%s ", menu->items[i].title);
        ss_text_pad(&text, TITLE_WIDTH);
        describe_progress(progress, menu->items[i].file->name, &text);
        ss_text_pad(&text, TITLE_WIDTH + (progress->count ? MARK_WIDTH : 0));
        bool marked = menu->items[i].lesson && !is_in(menu->items[i].file, COURSE);
        ss_text_add(&text, SS_PORT, marked ? "Lesson: " : "");
        ss_text_format(&text, i == menu->cursor ? SS_PLAIN : SS_FAINT, "%s\n",
                       menu->items[i].about);
    }
    size_t line = line_of(menu, menu->cursor);
    size_t lines = line_of(menu, menu->count - 1) + 1;
    menu->top = (size_t)top_for(MIN(menu->top, line - 1), line, lines, list_height(canvas->height));
    canvas_draw(canvas, (Rect){1, HEADER_ROWS, canvas->width - 1, list_height(canvas->height)},
                &text, (int)menu->top, 0);
    if (menu->top + (size_t)list_height(canvas->height) < lines)
        canvas_put(canvas, (Rect){0, canvas->height - 2, 1, 1}, SS_PLAIN, "↓");
    canvas_select(canvas, (Rect){3, HEADER_ROWS + (int)(line - menu->top), TITLE_WIDTH - 3, 1});
    ss_text_free(&text);
}

void menu_free(Menu *menu) {
    for (size_t i = 0; i < menu->count; i++) {
        free(menu->items[i].title);
        free(menu->items[i].about);
    }
    free(menu->items);
}
