/* A recording in asciicast version 2: a header, then a line for each change to the terminal. */
#include "recordings/recording.h"

static void put_row(const Recording *recording, int row, Bytes *output) {
    const Canvas *rows = &recording->film.rows;
    for (int x = 0, end; x < rows->width; x = end) {
        const Cell *cell = canvas_cell(rows, x, row);
        Look look = theme_look(recording->theme, 256, cell->style, cell->selected);
        bytes_format(output, "\33[0%s%s%s", look.bold ? ";1" : "", look.dim ? ";2" : "",
                     look.reverse ? ";7" : "");
        if (look.colour != NO_COLOUR)
            bytes_format(output, ";38;5;%d", look.colour);
        bytes_format(output, "m");
        end = look_end(rows, x, row);
        for (int at = x; at < end; at++)
            cell_spell(canvas_cell(rows, at, row), output);
    }
}

static void put_header(const Recording *recording, Bytes *file) {
    bytes_format(file, "{\"version\": 2, \"width\": %d, \"height\": %d", recording->film.width,
                 recording->film.height);
    put_json(file, ", \"title\": ", recording->title);
    bytes_format(file, ", \"env\": {\"TERM\": \"xterm-256color\"}");
    /* The format wants a palette too, though no frame uses its colours. */
    if (recording->theme != THEME_EITHER)
        bytes_format(file,
                     ", \"theme\": {\"fg\": \"#%06x\", \"bg\": \"#%06x\", \"palette\": "
                     "\"#000000:#cd0000:#00cd00:#cdcd00:#0000ee:#cd00cd:#00cdcd:#e5e5e5\"}",
                     theme_ink(recording->theme, (Look){.colour = NO_COLOUR}),
                     theme_background(recording->theme));
    bytes_format(file, "}\n");
}

/* Empties the output. Times are in whole milliseconds, which no locale spells otherwise. */
static void put_event(long time, Bytes *output, Bytes *file) {
    bytes_format(file, "[%ld.%03ld, \"o\", ", time / 1000, time % 1000);
    bytes_add_json(file, output->at, output->size);
    bytes_format(file, "]\n");
    output->size = 0;
}

static void write_cast(const Recording *recording, Bytes *file) {
    put_header(recording, file);
    Bytes output = {0};
    long time = 0;
    bytes_format(&output, "\33[?25l\33[2J");
    for (size_t i = 0; i < recording->count; i++) {
        const Frame *frame = &recording->frames[i];
        for (int y = 0; y < recording->film.height; y++) {
            if (i && frame->rows[y] == frame[-1].rows[y])
                continue;
            bytes_format(&output, "\33[%d;1H", y + 1);
            put_row(recording, frame->rows[y], &output);
        }
        if (output.size)
            put_event(time, &output, file);
        time += (long)(frame->seconds * 1000);
    }
    bytes_format(&output, "\33[0m\33[%d;1H\33[?25h", recording->film.height);
    put_event(time, &output, file);
    bytes_free(&output);
}

const RecordingFormat cast_recording = {
    .extension = ".cast", .most_steps = 2000, .write = write_cast};
