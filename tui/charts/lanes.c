#include "charts/lanes.h"

#include <math.h>

static ss_style style_of(const Level *call) {
    static const ss_style styles[] = {SS_ADDRESS, SS_PORT, SS_LITERAL, SS_DISPATCH, SS_OPERATOR};
    return styles[(call->routine * 0x9E3779B97F4A7C15U >> 40) % COUNT_OF(styles)];
}

/* The name and the count if both fit; else whichever does. */
static void label_bar(Canvas *canvas, Rect bar, const Level *call, const Level *last) {
    for (int tries = 0; tries < 3; tries++) {
        ss_text label = canvas_text(canvas);
        ss_text_add(&label, SS_PLAIN, tries < 2 ? call->name : "");
        if (last && last->is_loop && last->turns && tries != 1)
            ss_text_format(&label, SS_LITERAL, "%s↻%s%s", tries ? "" : " ",
                           ss_grouped(last->turns).digits, last->is_counted ? "" : "+");
        bool fits = (int)label.column <= bar.width - 2;
        if (fits)
            canvas_draw(canvas, (Rect){bar.x + 1, bar.y, (int)label.column, 1}, &label, 0, 0);
        ss_text_free(&label);
        if (fits)
            return;
    }
}

static void draw_bar(Canvas *canvas, Rect bar, ss_style style) {
    const uint32_t *strokes = canvas->ascii ? U"[=]|" : U"┣━┫┃";
    for (int x = 1; x < bar.width; x++)
        canvas_set(canvas, bar.x + x, bar.y, strokes[x + 1 == bar.width ? 2 : 1], style);
    if (bar.width > 0)
        canvas_set(canvas, bar.x, bar.y, strokes[bar.width == 1 ? 3 : 0], style);
}

static Rect span_of(const Samples *samples, Rect row, size_t first, size_t end) {
    int left = column_of(samples, row.width, first);
    return (Rect){row.x + left, row.y, column_of(samples, row.width, end) - left, 1};
}

/* Many short calls of one routine share its name. */
static void label_crowds(Canvas *canvas, Rect row, const Samples *samples, size_t level) {
    enum { SHORT = 3 };
    for (size_t first = 0, end; first < samples->count; first = MAX(end, first + 1)) {
        const Level *call = &samples->items[first].levels[level];
        size_t calls = 0;
        for (end = first; end < samples->count && level < samples->items[end].depth &&
                          samples->items[end].levels[level].routine == call->routine;
             calls++) {
            size_t next = samples_call_end(samples, end, level);
            if (span_of(samples, row, end, next).width > SHORT) {
                first = calls ? first : next - 1;
                break;
            }
            end = next;
        }
        if (calls > 1)
            label_bar(canvas, rect_from(span_of(samples, row, first, end), 1), call, NULL);
    }
}

void draw_calls(Canvas *canvas, Rect lane, const Samples *samples) {
    for (size_t level = 0; level < (size_t)lane.height; level++) {
        Rect row = rect_row(lane, (int)level);
        for (size_t first = 0, end = 1; first < samples->count; first = end++) {
            if (level >= samples->items[first].depth)
                continue;
            end = samples_call_end(samples, first, level);
            /* A loop's routines share a bar. One that fills most of it is the middle one. */
            const Level *call = &samples->items[(first + end) / 2].levels[level];
            draw_bar(canvas, span_of(samples, row, first, end), style_of(call));
            label_bar(canvas, span_of(samples, row, first, end), call,
                      &samples->items[end - 1].levels[level]);
        }
        label_crowds(canvas, row, samples, level);
    }
}

/* In one row, a block as high as the last reading. */
static void draw_blocks(Canvas *canvas, Rect lane, const Samples *samples, size_t series,
                        ss_style style) {
    const uint32_t *blocks = canvas->ascii ? U"__..-=*#" : U"▁▂▃▄▅▆▇█";
    Range range = samples_range(samples, series);
    for (int column = 0; column < lane.width; column++) {
        double value = samples->items[sample_in(samples, lane.width, column)]
                           .values[series][samples->readings - 1];
        if (!isnan(value))
            canvas_set(canvas, lane.x + column, lane.y,
                       blocks[(int)(range_share(range, value) * 7 + 0.5)], style);
    }
}

/* A Braille character is two columns of four dots. */
static void add_dot(Canvas *canvas, Rect lane, int x, int y, ss_style style) {
    static const uint8_t dots[2][4] = {{0x01, 0x02, 0x04, 0x40}, {0x08, 0x10, 0x20, 0x80}};
    uint32_t old = canvas_cell(canvas, lane.x + x / 2, lane.y + y / 4)->character;
    uint32_t half = y % 4 < 2 ? '\'' : '.';
    uint32_t ascii = old == ' ' || old == half ? half : ':';
    canvas_set(canvas, lane.x + x / 2, lane.y + y / 4,
               canvas->ascii ? ascii : (old == ' ' ? 0x2800 : old) | dots[x % 2][y % 4], style);
}

void draw_plot(Canvas *canvas, Rect lane, const Samples *samples, size_t series, ss_style style) {
    if (lane.height == 1) {
        draw_blocks(canvas, lane, samples, series, style);
        return;
    }
    Range range = samples_range(samples, series);
    size_t count = samples->count * samples->readings, width = 2 * (size_t)lane.width;
    for (size_t i = 0, points = MAX(count, width); i < points; i++) {
        double value = samples_reading(samples, series, i * count / points);
        if (!isnan(value))
            add_dot(canvas, lane, (int)(i * width / points),
                    (int)((1 - range_share(range, value)) * (4 * lane.height - 1) + 0.5), style);
    }
}

void draw_traffic(Canvas *canvas, Rect lane, const Samples *samples, const ss_session *session) {
    for (size_t i = 0; i < samples->count; i++) {
        const Sample *sample = &samples->items[i], *before = i ? sample - 1 : &samples->start;
        int x = lane.x + column_of(samples, lane.width, i);
        bool reads = sample->read > before->read, writes = sample->written > before->written;
        if (sample->step > before->step &&
            ss_marks(session, before->step + 1, sample->step) & SS_MARK_HIT)
            canvas_set(canvas, x, lane.y, '!', SS_BAD);
        else if (reads && writes)
            canvas_set(canvas, x, lane.y, 'x', SS_PORT);
        else if (reads || writes)
            canvas_set(canvas, x, lane.y, reads ? 'i' : 'o', SS_PORT);
    }
}
