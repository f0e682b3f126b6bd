/* Random states at random sizes: what is painted must be whole, and true to the machine. */
#include "support.h"

#include "app/player.h"
#include "diagram/fit.h"
#include "diagram/plan.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Canvas canvas;
    Plan plan;
    const ss_scene *scene;
    ss_session *session;
} Picture;

static bool is_among(uint32_t character, const uint32_t *characters) {
    while (*characters && *characters != character)
        characters++;
    return *characters;
}

static void assert_cell(const Picture *picture, int x, int y, const uint32_t *choices) {
    assert_true(rect_holds((Rect){0, 0, picture->canvas.width, picture->canvas.height}, x, y));
    assert_true(is_among(canvas_cell(&picture->canvas, x, y)->character, choices));
}

static void assert_box_closes(const Picture *picture, Rect box) {
    int right = box.x + box.width - 1, bottom = box.y + box.height - 1;
    assert_cell(picture, box.x, box.y, U"╭┏.#");
    assert_cell(picture, right, box.y, U"╮┓.#");
    assert_cell(picture, box.x, bottom, U"╰┗'#:");
    assert_cell(picture, right, bottom, U"╯┛'#:");
    for (int y = box.y + 1; y < bottom; y++) {
        assert_cell(picture, box.x, y, U"│┃╎|#:");
        assert_cell(picture, right, y, U"│┃╎|#:");
    }
}

/* Each line must be somewhere in the area, uncut and with nothing painted over it. */
static void assert_shows(const Picture *picture, Rect area, const ss_text *text) {
    Bytes seen = {0};
    bytes_add(&seen, "", 0);
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            cell_spell(canvas_cell(&picture->canvas, x, y), &seen);
    for (size_t at = 0, size; at < text->length; at += size + 1) {
        Bytes line = {0};
        size = strcspn(text->bytes + at, "\n");
        bytes_add(&line, text->bytes + at, size);
        if (size)
            assert_contains(seen.at, line.at);
        bytes_free(&line);
    }
    bytes_free(&seen);
}

static bool overlap(Rect a, Rect b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static void check_shape(const Picture *picture, size_t index) {
    const ss_shape *shapes = picture->scene->shapes, *shape = &shapes[index];
    const Place *places = picture->plan.places, *place = &places[index];
    Rect box = place->box, outer = places[shape->parent].box;
    if (has_border(shape))
        assert_box_closes(picture, box);
    assert_shows(picture, box, &shape->content);
    assert_shows(picture, box, &shape->label);
    assert_shows(picture, outer, &shape->tag);
    if (!shape->pending)
        assert_shows(
            picture,
            (Rect){place->cell_x, place->notes_y, place->cell_width, text_lines(&shape->notes)},
            &shape->notes);
    if (place->top != index) {
        Rect inside = {outer.x + 1, outer.y + 1, outer.width - 2, outer.height - 2};
        assert_true(rect_holds(inside, box.x, box.y));
        assert_true(rect_holds(inside, box.x + box.width - 1, box.y + box.height - 1));
    }
    for (size_t other = 0; other < index; other++)
        if (!is_row(&shapes[other]) && (shapes[other].parent == shape->parent ||
                                        (places[other].top == other && place->top == index)))
            assert_false(overlap(box, places[other].box));
}

/* Follows the arrow by its painted cells, and gives the shape under its head. */
static const ss_shape *follow_arrow(const Picture *picture, size_t index) {
    const ss_arrow *arrow = &picture->scene->arrows[index];
    const Route *route = &picture->plan.routes[index];
    Rect from = picture->plan.places[arrow->from].box;
    assert_true(rect_holds(from, route->from_x, from.y));
    for (int y = from.y - 1; y > route->y; y--)
        assert_cell(picture, route->from_x, y, U"│|╎:");
    int left = MIN(route->from_x, route->to_x), right = MAX(route->from_x, route->to_x);
    assert_cell(picture, left, route->y, U"╭.");
    assert_cell(picture, right, route->y, U"╮.");
    assert_shows(picture, (Rect){left, route->y, right - left, 1}, &arrow->label);
    int y = route->y + 1;
    while (is_among(canvas_cell(&picture->canvas, route->to_x, y)->character, U"│|╎:"))
        y++;
    assert_cell(picture, route->to_x, y, U"▼v");
    assert_true(rect_holds(picture->plan.places[arrow->to].box, route->to_x, y + 1));
    return &picture->scene->shapes[arrow->to];
}

static bool machine_went_to(const ss_session *session, uint64_t slot) {
    ss_access access;
    ss_path path;
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++)
        if (access != SS_READ && path.depth == 2 && !path.at[0] && path.at[1] == slot)
            return true;
    return false;
}

/* Gives how many hops were drawn. */
static size_t check_picture(Picture *picture, const ss_path *node, uint64_t *seed) {
    Canvas *canvas = &picture->canvas;
    canvas->ascii = !random_below(seed, 4);
    canvas_resize(canvas, 56 + (int)random_below(seed, random_below(seed, 2) ? 140 : 10),
                  7 + (int)random_below(seed, random_below(seed, 2) ? 45 : 5));
    Subject subject = {picture->session, node, SS_UNSET, canvas->ascii, NULL};
    uint64_t parts = barest_scene(&subject)->parts;
    subject.part = parts && random_below(seed, 2) ? random_below(seed, parts) : SS_UNSET;
    picture->scene =
        fit_scene(&subject, (Rect){0, 0, canvas->width, canvas->height}, &picture->plan);
    if (!picture->scene) {
        fail_msg("nothing fits %dx%d for %s", canvas->width, canvas->height,
                 barest_scene(&subject)->title.bytes);
        abort();
    }
    paint_scene(canvas, picture->scene, &picture->plan);
    for (size_t i = 0; i < picture->scene->shape_count; i++)
        if (!is_row(&picture->scene->shapes[i]))
            check_shape(picture, i);
    size_t hops = 0;
    for (size_t i = 0; i < picture->scene->arrow_count; i++) {
        const ss_shape *target =
            picture->scene->arrows[i].pending ? NULL : follow_arrow(picture, i);
        if (!target || target->index == SS_UNSET)
            continue;
        assert_true(machine_went_to(picture->session, target->index));
        const char *label = ss_text_string(&picture->scene->arrows[i].label);
        if (!strstr(label, "hops"))
            assert_int_equal(strtoull(label + strcspn(label, "0123456789"), NULL, 10),
                             target->index);
        hops++;
    }
    return hops;
}

/* Paints a row for the next step, and appends the slots that its dashed arrows end on. */
static void check_row(Picture *picture, ss_topic topic, uint64_t *seed, Bytes *foreseen) {
    Canvas *canvas = &picture->canvas;
    canvas_resize(canvas, 56 + (int)random_below(seed, 140), 7 + (int)random_below(seed, 20));
    ss_staging staging = {topic, NULL, &(ss_path){.depth = 1}, 1};
    Subject subject = {picture->session, NULL, SS_UNSET, canvas->ascii, &staging};
    const ss_scene *scene = picture->scene =
        fit_row(&subject, (Rect){0, 0, canvas->width, canvas->height}, &picture->plan);
    assert_non_null(scene);
    paint_scene(canvas, scene, &picture->plan);
    for (size_t i = 0; i < scene->shape_count; i++)
        if (!is_row(&scene->shapes[i]))
            check_shape(picture, i);
    for (size_t i = 0; i < scene->arrow_count; i++) {
        uint64_t slot = follow_arrow(picture, i)->index;
        if (scene->arrows[i].foreseen && slot != SS_UNSET)
            bytes_add(foreseen, &(char){(char)slot}, 1);
    }
}

static size_t check_run(Case test, size_t steps, uint64_t *seed) {
    Picture picture = {.session = open_case(test)};
    size_t hops = 0;
    ss_status status = SS_PAUSED;
    for (size_t step = 0; step <= steps; step++) {
        ss_path node = {2, {0, random_below(seed, 8)}};
        hops += check_picture(&picture, NULL, seed);
        if (!random_below(seed, 4))
            check_picture(&picture, &node, seed);
        if (status != SS_PAUSED)
            break;
        Bytes foreseen = {0};
        check_row(&picture, SS_NEXT_STEP, seed, &foreseen);
        check_row(&picture, SS_PINS, seed, &foreseen);
        status = ss_step(picture.session);
        for (size_t i = 0; i < foreseen.size; i++)
            assert_true(machine_went_to(picture.session, (unsigned char)foreseen.at[i]));
        bytes_free(&foreseen);
    }
    ss_close(picture.session);
    plan_free(&picture.plan);
    canvas_free(&picture.canvas);
    return hops;
}

static void add_address(Bytes *source, uint64_t *seed, uint64_t slots, bool written) {
    uint64_t stars = random_below(seed, 3) ? 0 : random_below(seed, random_below(seed, 4) ? 5 : 90);
    uint64_t wraps = written || random_below(seed, 2) ? 0 : random_below(seed, 4);
    bytes_add(source, "{{{{", (size_t)wraps);
    while (stars--)
        bytes_add(source, "*", 1);
    bytes_format(source, "U[%u]%.*s", (unsigned)random_below(seed, slots), (int)wraps, "}}}}");
}

static void boxes_close_and_arrows_end_where_the_machine_went(void **state) {
    (void)state;
    uint64_t seed = 14;
    size_t hops = 0;
    for (int round = 0; round < 30; round++) {
        uint64_t slots = 8 + random_below(&seed, 8);
        Bytes source = {0};
        bytes_format(&source, "name counter = U[1], a_rather_long_name = U[2]\ngrow 64\n");
        for (uint64_t slot = 1; slot < slots; slot++)
            bytes_format(&source, "U[%u] = %u\n", (unsigned)slot,
                         (unsigned)random_below(&seed, slots));
        bytes_format(&source, "sub U[40]\n");
        for (int line = 0; line < 14; line++) {
            if (random_below(&seed, 6))
                add_address(&source, &seed, slots, true);
            else
                bytes_format(&source, random_below(&seed, 2) ? "int" : "C");
            bytes_format(&source, " = ");
            add_address(&source, &seed, slots, false);
            bytes_format(&source, " %c ", "||&-"[random_below(&seed, 4)]);
            add_address(&source, &seed, slots, false);
            bytes_format(&source, "\n");
        }
        bytes_format(&source, "call U[40] if U[3]\nend\ncall U[40]\n");
        hops += check_run((Case){.language = "s5a", .source = source.at}, 120, &seed);
        bytes_free(&source);
    }
    assert_true(hops > 200);
}

static void the_other_languages_are_drawn_whole(void **state) {
    (void)state;
    uint64_t seed = 15;
    check_run((Case){.language = "toi", .source = "uaua<7 <<3>> 100>uua(<1>{ua}r1000000d"}, 60,
              &seed);
    check_run((Case){.language = "set", .source = "set a (a+1)\n[a/3] set ? 1\nset ? 9\n"}, 20,
              &seed);
    check_run((Case){.language = "35", .source = "9?{?-!}"}, 40, &seed);
    char *evens = read_file(SOURCE_FOLDER "/examples/hsl/evens.hsl", NULL);
    check_run((Case){.language = "hsl", .source = evens}, 80, &seed);
    free(evens);
}

static void play_waits_for_a_note_in_proportion_to_its_words(void **state) {
    (void)state;
    ss_session *session = open_case(
        (Case){.language = "s5a",
               .source = "-- lesson: L\n-- One.\nC = U\n-- a b c d e f g h i j\nC = U\nC = U\n"});
    Player player = player_new(NULL);
    player.session = session;
    player_play(&player, 1);
    assert_false(player_waits_for_reader(&player, 100));
    ss_step(session);
    assert_true(player_waits_for_reader(&player, 100));
    assert_true(player_waits_for_reader(&player, 102.9));
    player_change_speed(&player, true);
    assert_false(player_waits_for_reader(&player, 102.9));
    player_change_speed(&player, false);
    assert_false(player_waits_for_reader(&player, 103.1));
    ss_step(session);
    assert_false(player_waits_for_reader(&player, 103.2));
    ss_close(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes_close_and_arrows_end_where_the_machine_went),
        cmocka_unit_test(the_other_languages_are_drawn_whole),
        cmocka_unit_test(play_waits_for_a_note_in_proportion_to_its_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
