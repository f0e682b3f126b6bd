/*
 * First it gives things up, in the order in which they are least missed, until the scene fits. Then
 * it spends whatever room is left, in the order in which things are most wanted.
 */
#include "diagram/fit.h"

enum { BEAD = 1, STRIP = 14, LONG_STRIP = 40, FEWEST = 3 };

typedef struct {
    const Subject *subject;
    Rect room;
    Plan *plan;
    ss_detail detail;
    Air air;
    const ss_scene *scene; /* of the latest try, if that fitted */
    bool deeper;           /* of the best so far */
    size_t shapes;
} Fitting;

static const ss_scene *scene_of(const Subject *subject, const ss_detail *detail) {
    if (subject->staging)
        return ss_scene_for(subject->session, subject->staging, detail);
    return ss_scene_of(subject->session, subject->node, detail);
}

const ss_scene *barest_scene(const Subject *subject) {
    ss_detail detail = {0, FEWEST, FEWEST, BEAD, SS_BAREST, subject->part, subject->ascii};
    return scene_of(subject, &detail);
}

/* Keeps the detail if it fits. */
static bool attempt(Fitting *fitting, ss_detail detail, Air air) {
    const ss_scene *scene = scene_of(fitting->subject, &detail);
    fitting->plan->width = 2 * fitting->room.width;
    fitting->scene = scene && plan_scene(fitting->plan, scene, air, fitting->room) ? scene : NULL;
    if (!fitting->scene)
        return false;
    fitting->detail = detail;
    fitting->air = air;
    fitting->deeper = scene->deeper;
    fitting->shapes = scene->shape_count;
    return true;
}

typedef struct {
    ss_scope scope;
    unsigned depth, width;
    Air air;
    unsigned least_breadth; /* 0 if no element may be left out */
} Stage;

static bool attempt_stage(Fitting *fitting, Stage stage) {
    size_t room = (size_t)fitting->room.width;
    ss_detail detail = {stage.depth,
                        MAX(room / (stage.depth ? 3 : 2), FEWEST),
                        FEWEST,
                        stage.width,
                        stage.scope,
                        fitting->subject->part,
                        fitting->subject->ascii};
    while (!attempt(fitting, detail, stage.air)) {
        size_t needed = (size_t)fitting->plan->width;
        if (!stage.least_breadth || detail.breadth <= stage.least_breadth || needed <= room)
            return false;
        detail.breadth =
            MAX(MIN(detail.breadth * room / needed, detail.breadth - 1 - detail.breadth / 6),
                stage.least_breadth);
    }
    return true;
}

static bool give_way(Fitting *fitting) {
    static const Stage stages[] = {
        {SS_WHOLE, 2, STRIP, AIR_SOME, 0},      {SS_WHOLE, 1, STRIP, AIR_SOME, 0},
        {SS_WHOLE, 1, STRIP, AIR_NONE, 0},      {SS_BRIEF, 2, STRIP, AIR_SOME, 0},
        {SS_BRIEF, 1, STRIP, AIR_SOME, 0},      {SS_BAREST, 1, STRIP, AIR_SOME, 0},
        {SS_WHOLE, 1, STRIP, AIR_SOME, 9},      {SS_BRIEF, 1, STRIP, AIR_NONE, 9},
        {SS_BAREST, 1, STRIP, AIR_NONE, 7},     {SS_BAREST, 1, BEAD, AIR_NONE, FEWEST},
        {SS_BAREST, 0, BEAD, AIR_NONE, FEWEST},
    };
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        if (attempt_stage(fitting, stages[i]))
            return true;
    return false;
}

static void deepen(Fitting *fitting, size_t most) {
    ss_detail detail = fitting->detail;
    while (fitting->deeper && detail.depth++ < most && attempt(fitting, detail, fitting->air))
        continue;
}

/* By halving, since more slots never take less room. */
static void add_slots(Fitting *fitting, size_t most) {
    ss_detail detail = fitting->detail;
    for (detail.slots = most; fitting->detail.slots < most;
         detail.slots = (fitting->detail.slots + most + 1) / 2)
        if (!attempt(fitting, detail, fitting->air))
            most = detail.slots - 1;
}

/* It is not kept if it adds nothing, as it would only cost slots that were already won. */
static void add_context(Fitting *fitting) {
    Fitting with = *fitting;
    with.detail.scope = SS_WITH_CONTEXT;
    with.detail.slots = FEWEST;
    if (attempt(&with, with.detail, AIR_PLENTY) && with.shapes > fitting->shapes) {
        add_slots(&with, 8);
        *fitting = with;
    }
    fitting->scene = NULL;
}

/* On a large screen, a small scene grows until it takes about two thirds of the height. */
static void add_air(Fitting *fitting) {
    enum { ROWS_FOR_EACH = 10 };
    Rect room = fitting->room;
    while (fitting->air >= AIR_PLENTY && fitting->air < AIR_MOST &&
           room.height >= ROWS_FOR_EACH * (int)fitting->air &&
           (!fitting->scene || fitting->plan->height < room.height * 2 / 3) &&
           attempt(fitting, fitting->detail, (Air)(fitting->air + 1)))
        continue;
}

static void spend_room(Fitting *fitting) {
    add_slots(fitting, 8);
    deepen(fitting, 3);
    if (fitting->detail.scope == SS_WHOLE)
        add_context(fitting);
    attempt(fitting, fitting->detail, AIR_PLENTY);
    deepen(fitting, (size_t)fitting->room.height / 2);
    add_slots(fitting, (size_t)fitting->room.width / 8);
    ss_detail detail = fitting->detail;
    detail.width = detail.width == STRIP ? LONG_STRIP : detail.width;
    attempt(fitting, detail, fitting->air);
    add_air(fitting);
}

const ss_scene *fit_scene(const Subject *subject, Rect room, Plan *plan) {
    Fitting fitting = {.subject = subject, .room = room, .plan = plan};
    if (room.width <= 0 || room.height <= 0 || !give_way(&fitting))
        return NULL;
    spend_room(&fitting);
    if (!fitting.scene)
        attempt(&fitting, fitting.detail, fitting.air);
    return fitting.scene;
}

const ss_scene *fit_row(const Subject *subject, Rect room, Plan *plan) {
    static const size_t counts[] = {32, 24, 16, 12, 10, 8, 7, 6, 5, 4, FEWEST};
    static const Stage looks[] = {
        {SS_WHOLE, 4, STRIP, AIR_PLENTY, 0}, {SS_WHOLE, 1, STRIP, AIR_SOME, 0},
        {SS_WHOLE, 1, BEAD, AIR_SOME, 0},    {SS_WHOLE, 1, BEAD, AIR_NONE, 0},
        {SS_BRIEF, 1, BEAD, AIR_NONE, 0},
    };
    enum { USUAL_SLOTS = 8, LARGE = 150 };
    Fitting fitting = {.subject = subject, .room = room, .plan = plan};
    size_t most = MAX((size_t)room.width / 12, USUAL_SLOTS);
    if (subject->staging->topic == SS_PINS)
        most = (size_t)room.width / 4;
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        for (size_t j = 0; j < COUNT_OF(looks) && counts[i] <= most; j++) {
            ss_detail detail = {looks[j].depth, (size_t)room.width / 3, counts[i],
                                looks[j].width, looks[j].scope,         subject->part,
                                subject->ascii};
            if (!attempt(&fitting, detail, looks[j].air))
                continue;
            if (looks[j].air == AIR_PLENTY && room.width >= LARGE &&
                !attempt(&fitting, detail, AIR_LAVISH))
                attempt(&fitting, detail, AIR_PLENTY);
            return fitting.scene;
        }
    }
    return NULL;
}
