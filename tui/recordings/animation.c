/* A recording as an SVG with no script. The frames lie side by side, and CSS moves the strip. */
#include "pictures/svg.h"
#include "recordings/recording.h"

static void put_style(const Recording *recording, int stride, Bytes *svg) {
    double total = 0, time = 0;
    for (size_t i = 0; i < recording->count; i++)
        total += recording->frames[i].seconds;
    bytes_format(svg, "<style>\n#strip{animation:play %.2fs step-end infinite}\n@keyframes play{\n",
                 total);
    for (size_t i = 0; i < recording->count; i++) {
        bytes_format(svg, "%.3f%%{transform:translateX(%ldpx)}\n", 100 * time / total,
                     -(long)i * stride);
        time += recording->frames[i].seconds;
    }
    bytes_format(svg,
                 "}\n@media (prefers-reduced-motion:reduce){"
                 "#strip{animation:none;transform:translate(%ldpx)}}\n</style>\n",
                 -(long)(recording->count - 1) * stride);
}

static void write_animation(const Recording *recording, Bytes *svg) {
    const Film *film = &recording->film;
    Theme theme = recording->theme == THEME_EITHER ? THEME_DARK : recording->theme;
    int stride = svg_begin(film->width, film->height, theme, svg);
    svg_title(recording->title, svg);
    put_style(recording, stride, svg);
    bytes_format(svg, "<defs>\n");
    for (int row = 0; row < film->rows.height; row++) {
        bytes_format(svg, "<g id=\"r%d\">", row);
        svg_row(
            &(Canvas){.width = film->width, .height = 1, .cells = canvas_cell(&film->rows, 0, row)},
            theme, 0, svg);
        bytes_format(svg, "</g>\n");
    }
    /* The inner picture clips the strip, where the outer is shown in a larger box. */
    bytes_format(svg, "</defs>\n<svg width=\"%d\"><g id=\"strip\">\n", stride);
    for (size_t i = 0; i < recording->count; i++) {
        bytes_format(svg, "<g transform=\"translate(%ld)\">", (long)i * stride);
        for (int y = 0; y < film->height; y++)
            bytes_format(svg, "<use href=\"#r%d\" y=\"%d\"/>", recording->frames[i].rows[y],
                         y * SVG_ROW_HEIGHT);
        bytes_format(svg, "</g>\n");
    }
    bytes_format(svg, "</g></svg>\n</svg>\n");
}

const RecordingFormat svg_recording = {
    .extension = ".svg", .most_steps = 200, .write = write_animation};
