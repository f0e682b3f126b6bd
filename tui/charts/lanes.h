/* Samples drawn from left to right: calls as bars, a value as a plot, and I/O as marks. */
#ifndef CHARTS_LANES_H
#define CHARTS_LANES_H

#include "charts/samples.h"
#include "screen/canvas.h"

/* The samples share the lane's columns evenly. */
static inline size_t sample_in(const Samples *samples, int width, int column) {
    return (size_t)column * samples->count / (size_t)width;
}

/* The sample's first column. */
static inline int column_of(const Samples *samples, int width, size_t sample) {
    return (int)((sample * (size_t)width + samples->count - 1) / samples->count);
}

/* A row for each level of the stack. */
void draw_calls(Canvas *canvas, Rect lane, const Samples *samples);
void draw_plot(Canvas *canvas, Rect lane, const Samples *samples, size_t series, ss_style style);
void draw_traffic(Canvas *canvas, Rect lane, const Samples *samples, const ss_session *session);

#endif
