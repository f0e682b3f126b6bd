/* A run of screens. Most rows are the same from one to the next, so each is kept once. */
#ifndef RECORDINGS_RECORDING_H
#define RECORDINGS_RECORDING_H

#include "screen/canvas.h"
#include "screen/theme.h"

/* Rows of one width, numbered as they first appear. */
typedef struct {
    int width, height; /* of a screen */
    Canvas rows;
    uint64_t *hashes;
} Film;

typedef struct {
    int *rows, *narrow_rows;   /* the second is NULL unless there is a version for a phone */
    int height, narrow_height; /* on a page, these grow until the explanations are whole */
    double seconds;
    uint64_t step;
    uint64_t over; /* on a page, the step that n goes to; 0 if that is just the next */
    bool has_task;
    bool is_part; /* it shows one part of a step, on the way to the next frame that does not */
    bool is_handed_out;
    char *question, *answer; /* or NULL */
} Frame;

typedef struct {
    Film film, narrow;
    Frame *frames;
    size_t count;
    const char *title;
    Bytes excerpt; /* what to say, if the run goes on after the last frame */
    Bytes total;   /* the run's steps, in words */
    bool of_keys;  /* so its bottom line matters */
    Theme theme;   /* THEME_EITHER leaves it to the format */
} Recording;

typedef struct {
    const char *extension;
    uint64_t most_steps;
    bool adapts; /* it can show another version on a narrow screen */
    void (*write)(const Recording *recording, Bytes *file);
} RecordingFormat;

/* By the path's extension, or NULL. */
const RecordingFormat *recording_format_for(const char *path);

/* Gives the numbers of the canvas's rows, to be freed. */
int *film_take(Film *film, const Canvas *canvas);

/* The result is valid until the next is added. */
Frame *recording_add(Recording *recording, const Canvas *canvas, uint64_t step, double seconds);
void recording_free(Recording *recording);

/* The style sheet and a row of JSON for page/screen.js, which draws a canvas in a browser. */
void html_styles(Bytes *css);
void html_row(const Canvas *rows, int row, Bytes *page);

#endif
