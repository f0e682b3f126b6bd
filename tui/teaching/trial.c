/* Running a lesson and a stranger's lines, which may loop for ever or eat memory. */
#include "teaching/course.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_MEMORY = 256 << 20 };

/*
 * Steps decide, as they are the same on every machine. This only catches steps that are vast, and
 * is in the processor's seconds so that a busy machine gives no other mark.
 */
#define MOST_SECONDS 10.0

static double seconds_used(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static bool is_late(void *user) {
    return seconds_used() > ((const Trial *)user)->deadline;
}

static bool goes_on_loading(void *user, double done) {
    (void)done;
    return !is_late(user);
}

static const char *read_lessons_own(void *user, ss_file *file) {
    return read_kept_file(&((const Trial *)user)->course->used, file);
}

static void allow_afresh(Trial *trial) {
    trial->first_step = trial->session ? ss_steps(trial->session) : 0;
    trial->deadline =
        seconds_used() + MOST_SECONDS * MAX((double)trial->most_steps / MOST_STEPS, 1);
}

bool trial_open(Trial *trial, Course *course, size_t cut, const Bytes *lines, const Bytes *input,
                bool history) {
    ss_options options = course->options;
    *trial = (Trial){.course = course,
                     .most_steps = options.max_steps == SS_UNSET ? MOST_STEPS : options.max_steps};
    allow_afresh(trial);
    if (options.max_memory == ss_default_options().max_memory)
        options.max_memory = MOST_MEMORY;
    options.max_steps = SS_UNSET;
    options.history = history;
    options.log = true;
    options.user = trial;
    options.interrupted = is_late;
    Files files = {0};
    files_join(&files, course->files, cut, lines, ss_program_of(course->session).live);
    trial->session =
        ss_load(NULL, files.items, files.count, &options,
                &(ss_monitor){trial, goes_on_loading, read_lessons_own}, &trial->problem);
    files_free(&files);
    if (!trial->session)
        return false;
    if (input->size)
        ss_give_input(trial->session, input->at, input->size);
    ss_end_input(trial->session);
    return true;
}

void trial_close(Trial *trial) {
    ss_close(trial->session);
    trial->session = NULL;
}

static bool stop_short(Trial *trial, ss_status status, const char *message) {
    trial->problem = (ss_problem){.status = status};
    snprintf(trial->problem.message, sizeof trial->problem.message, "%s", message);
    return false;
}

static bool has_overrun(const Trial *trial) {
    return ss_steps(trial->session) > trial->first_step &&
           ss_steps(trial->session) - trial->first_step > trial->most_steps;
}

bool trial_work(Trial *trial) {
    ss_status status;
    do
        status = ss_work(trial->session);
    while (status == SS_RUNNING && !has_overrun(trial) && !is_late(trial));
    if (has_overrun(trial)) {
        char message[100];
        snprintf(message, sizeof message, "it did not end within %s steps, and may loop for ever",
                 ss_grouped(trial->most_steps).digits);
        return stop_short(trial, SS_LIMIT, message);
    }
    if (status == SS_ERROR || status == SS_LIMIT) {
        trial->problem = *ss_failure(trial->session);
        return false;
    }
    return !is_late(trial) ||
           stop_short(trial, SS_LIMIT, "it took too long, and may loop for ever");
}

bool trial_reach(Trial *trial, size_t instruction, uint64_t turn) {
    ss_session *session = trial->session;
    const char *unreached = "the run never comes to it";
    if (instruction == NOWHERE ||
        (instruction != SS_NONE && ss_break_at(session, instruction, NULL)))
        return stop_short(trial, SS_ERROR, unreached);
    uint64_t arrivals = ss_next_instruction(session) == instruction;
    while (arrivals < turn) {
        if (ss_state(session) != SS_PAUSED)
            return stop_short(trial, SS_ERROR, unreached);
        ss_move(session, SS_CONTINUE, false);
        if (!trial_work(trial))
            return false;
        arrivals += ss_next_instruction(session) == instruction;
    }
    for (ss_stop stop; ss_stop_at(session, 0, &stop, NULL);)
        ss_remove_stop(session, stop.number);
    allow_afresh(trial);
    return true;
}
