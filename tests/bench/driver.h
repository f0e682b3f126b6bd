/* The visualizer itself, driven by keys, with everything but the terminal. */
#ifndef BENCH_DRIVER_H
#define BENCH_DRIVER_H

#include "app/app.h"

extern App app;
extern int columns, rows;

void open_workload(const char *workload, uint64_t n);
void open_file(const char *name, const Bytes *source, int width, int height);

/* The seconds from the first key until the screen shows the result of the last. */
double press(const char *keys);

/* Opens the workload, and times `c`. */
double continue_to_end(const char *workload, uint64_t n);

#endif
