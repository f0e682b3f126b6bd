#include "views/view.h"

#include <strings.h>

extern const Pane source_pane, sets_pane, value_pane, step_pane, io_pane, calls_pane, lesson_pane,
    diagram_pane, run_pane, why_pane;

static const View views[] = {
    {.name = "watch",
     .action = DO_WATCH_VIEW,
     .has_timeline = true,
     .bands = {{.rows = 5, .percent = 15, .stays = true},
               {.main = true},
               {.rows = 3, .percent = 20},
               {.rows = 3, .percent = 18}},
     .panes = {{&source_pane, {1, COLUMN_LEFT}, {1, COLUMN_LEFT}, false},
               {&sets_pane, {1, COLUMN_RIGHT}, {1, COLUMN_RIGHT}, false},
               {&value_pane, {3, COLUMN_RIGHT}, {2, COLUMN_RIGHT}, false},
               {&step_pane, {2, COLUMN_LEFT}, {2, COLUMN_LEFT}, false},
               {&io_pane, {3, COLUMN_LEFT}, {3, COLUMN_LEFT}, true},
               {&calls_pane, {3, COLUMN_MIDDLE}, {3, COLUMN_RIGHT}, false},
               {&lesson_pane, {0, COLUMN_LEFT}, {0, COLUMN_LEFT}, false}}},
    {.name = "stage",
     .action = DO_STAGE_VIEW,
     .bands = {{.rows = 7, .percent = 15, .stays = true}, {.main = true}},
     .panes = {{&diagram_pane, {1, COLUMN_LEFT}, {1, COLUMN_LEFT}, true},
               {&lesson_pane, {0, COLUMN_LEFT}, {0, COLUMN_LEFT}, false}}},
    {.name = "run",
     .action = DO_RUN_VIEW,
     .bands = {{.main = true}, {.rows = 6, .percent = 45}},
     .panes = {{&run_pane, {0, COLUMN_LEFT}, {0, COLUMN_LEFT}, false},
               {&why_pane, {1, COLUMN_LEFT}, {1, COLUMN_LEFT}, false}}},
};

const View *view_at(size_t index) {
    return index < COUNT_OF(views) ? &views[index] : NULL;
}

const View *view_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(views); i++)
        if (strcasecmp(views[i].name, name) == 0)
            return &views[i];
    return NULL;
}

size_t view_pane_count(const View *view) {
    size_t count = 0;
    while (count < MOST_PANES && view->panes[count].pane)
        count++;
    return count;
}
