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

const ss_scene *barest_scene(const Subject *subject) {
    ss_detail detail = {0, FEWEST, FEWEST, BEAD, SS_BAREST, subject->part, subject->ascii};
    return ss_scene_of(subject->session, subject->node, &detail);
}

/* Keeps the detail if it fits. */
static bool attempt(Fitting *fitting, ss_detail detail, Air air) {
    const ss_scene *scene = ss_scene_of(fitting->subject->session, fitting->subject->node, &detail);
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
    if (fitting->air == AIR_PLENTY && fitting->room.height >= 30)
        attempt(fitting, fitting->detail, AIR_LAVISH);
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
