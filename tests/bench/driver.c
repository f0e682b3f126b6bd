#include "driver.h"

#include "measure.h"

#include "app/app.h"

#include <stdlib.h>

#define FRAME 0.04

App app;
int columns = 140, rows = 45;

void open_workload(const char *workload, uint64_t n) {
    Job job = job_of(workload, n);
    Files files = {0};
    ss_problem problem;
    ss_options options = ss_default_options();
    options.buffers[0] = 64;
    app_start(&app, &options, false, columns, rows);
    if (!files_read(&files, job.file, NULL, &problem) || !app_open(&app, &files, &problem))
        exit(EXIT_FAILURE);
    ss_give_input(app.player.session, job.input.at, job.input.size);
    app_draw(&app);
}

void open_file(const char *name, const Bytes *source, int width, int height) {
    Files files = {0};
    ss_problem problem;
    ss_options options = ss_default_options();
    options.buffers[0] = 64;
    files_add(&files, name, source->at, source->size, NULL);
    app_start(&app, &options, false, width, height);
    if (!app_open(&app, &files, &problem))
        exit(EXIT_FAILURE);
}

double press(const char *keys) {
    double start = now();
    for (; *keys; keys++)
        app_press(&app, (Key){.code = (uint32_t)*keys});
    do {
        app_work(&app, FRAME);
        app_draw(&app);
    } while (app.player.moving);
    return now() - start;
}

double continue_to_end(const char *workload, uint64_t n) {
    open_workload(workload, n);
    double seconds = press("c");
    if (ss_state(app.player.session) != SS_FINISHED)
        exit(EXIT_FAILURE);
    return seconds;
}
