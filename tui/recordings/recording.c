#include "recordings/recording.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

extern const RecordingFormat html_recording, cast_recording, svg_recording;

const RecordingFormat *recording_format_for(const char *path) {
    static const RecordingFormat *const formats[] = {&html_recording, &cast_recording,
                                                     &svg_recording};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (strcasecmp(extension_of(path), formats[i]->extension) == 0)
            return formats[i];
    return NULL;
}

static bool same_cell(const Cell *a, const Cell *b) {
    return a->character == b->character && a->style == b->style && a->selected == b->selected &&
           memcmp(a->marks, b->marks, sizeof a->marks) == 0;
}

static int take_row(Film *film, const Cell *cells) {
    Canvas *rows = &film->rows;
    uint64_t hash = 0;
    for (int x = 0; x < film->width; x++)
        hash = (hash + cells[x].character + ((uint64_t)cells[x].style << 32)) * 1099511628211U;
    for (int row = rows->height; row--;) {
        int x = 0;
        while (film->hashes[row] == hash && x < film->width &&
               same_cell(canvas_cell(rows, x, row), &cells[x]))
            x++;
        if (x == film->width)
            return row;
    }
    size_t count = (size_t)rows->height, width = (size_t)film->width;
    if (!(count & (count - 1))) {
        rows->cells = resize(rows->cells, (2 * count + 1) * width, sizeof *cells);
        film->hashes = resize(film->hashes, 2 * count + 1, sizeof hash);
    }
    film->hashes[count] = hash;
    memcpy(canvas_cell(rows, 0, rows->height), cells, width * sizeof *cells);
    return rows->height++;
}

int *film_take(Film *film, const Canvas *canvas) {
    film->width = film->rows.width = canvas->width;
    film->height = canvas->height;
    int *rows = resize(NULL, (size_t)canvas->height, sizeof *rows);
    for (int y = 0; y < canvas->height; y++)
        rows[y] = take_row(film, canvas_cell(canvas, 0, y));
    return rows;
}

Frame *recording_add(Recording *recording, const Canvas *canvas, uint64_t step, double seconds) {
    recording->frames = resize(recording->frames, recording->count + 1, sizeof(Frame));
    Frame *frame = &recording->frames[recording->count++];
    *frame = (Frame){.rows = film_take(&recording->film, canvas),
                     .height = canvas->height,
                     .seconds = seconds,
                     .step = step};
    return frame;
}

static void film_free(Film *film) {
    free(film->rows.cells);
    free(film->hashes);
}

void recording_free(Recording *recording) {
    for (size_t i = 0; i < recording->count; i++) {
        free(recording->frames[i].rows);
        free(recording->frames[i].narrow_rows);
        free(recording->frames[i].question);
        free(recording->frames[i].answer);
    }
    free(recording->frames);
    bytes_free(&recording->excerpt);
    bytes_free(&recording->total);
    film_free(&recording->film);
    film_free(&recording->narrow);
}
