/* One frame of the screen, drawn on the application's canvas. */
#include "app/app.h"

static void draw_too_small(Canvas *canvas) {
    ss_text words = canvas_text(canvas), text = words;
    ss_text_add(&words, SS_PLAIN, "Too small. Enlarge the terminal, or q quits.");
    ss_text_wrap(&text, &words, (size_t)canvas->width);
    canvas_print(canvas, (Rect){0, 0, canvas->width, canvas->height}, &text);
    ss_text_free(&words);
}

static void describe_marks(ss_text *text) {
    static const char *const marks[][2] = {
        {"▶ · ✗", "runs next, just ran, failed"},
        {"▷", "where the chosen frame is"},
        {"● ◆", "a breakpoint; one with a condition, or a watch"},
        {"▸ ▾ 1/3", "folded, unfolded; one of its three instructions has run"},
        {"r w →1", "the last step read it, wrote it, or made its first hop to it"},
        {"○ ●", "in a set: an empty element (+1), and any other (×2)"},
        {"↻ ↓", "turns of a loop; there is more below"},
    };
    ss_text_add(text, SS_KEYWORD, "\nMarks\n");
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        ss_text_format(text, SS_STRONG, " %s ", marks[i][0]);
        ss_text_pad(text, 11);
        ss_text_format(text, SS_PLAIN, "%s\n", marks[i][1]);
    }
}

static void draw_page(Page *page, Canvas *canvas, Rect box) {
    size_t width = (size_t)box.width - 4;
    ss_text text = canvas_text(canvas);
    if (page->link_count) {
        append_text(&text, &page->text);
    } else if (page->text.length) {
        ss_text_wrap(&text, &page->text, width);
    } else {
        describe_keys(width, &text);
        describe_commands(&text);
        describe_marks(&text);
    }
    page_draw(page, canvas, box, &text);
}

/* During a replay the state is elsewhere, so the panes stay as they were last drawn. */
static bool is_held(const App *app) {
    const Canvas *canvas = &app->canvas;
    return ss_progress(app->player.session) >= 0 && app->desk.whole.width == canvas->width &&
           app->desk.whole.height == canvas->height - 2 &&
           canvas_cell(canvas, canvas->width - 1, 1)->character != ' ';
}

void app_draw(App *app) {
    Canvas *canvas = &app->canvas;
    Rect all = {0, 0, canvas->width, canvas->height}, middle = {0, 1, all.width, all.height - 2};
    canvas->cursor_x = -1;
    if (app->menu.open) {
        canvas_clear(canvas, all);
        menu_draw(&app->menu, &app->tutor.progress, canvas);
        draw_bottom_line(app);
        return;
    }
    if (all.width < LEAST_WIDTH || all.height < LEAST_HEIGHT) {
        canvas_clear(canvas, all);
        draw_too_small(canvas);
        return;
    }
    if (app->page.title || !is_held(app)) {
        canvas_clear(canvas, all);
        app_update_desk(app);
        app->shown_step = ss_steps(app->player.session);
        if (app->page.title)
            draw_page(&app->page, canvas, middle);
        else
            desk_draw(&app->desk, canvas, middle);
    }
    draw_top_line(app);
    draw_bottom_line(app);
}
