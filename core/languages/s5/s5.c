/* S₅ as a language of the library. */
#include "languages/s5/load/load.h"
#include "languages/s5/machine/run.h"
#include "languages/s5/notation/scanner.h"
#include "languages/s5/scene/scene.h"
#include "languages/s5/syntax/tokens.h"
#include "languages/s5/tools/tools.h"
#include "languages/s5/view/lifted.h"
#include "languages/s5/view/view.h"

static ss_status run(Machine *machine) {
    S5 *s5 = machine->state;
    uint64_t step = machine->steps;
    size_t next = machine->next, depth = machine->depth;
    bool is_watched = (machine->activity.noting || machine->profile) && s5_analyse(s5) &&
                      watches_next_step(s5->analysis);
    if (is_watched)
        machine->until = step + 1;
    ss_status status = s5_run(machine);
    if (is_watched && machine->steps > step)
        watch_step(s5->analysis, (uint32_t)next, depth);
    if (status == SS_ERROR)
        s5_describe_fault(machine->state);
    return status;
}

static const Editing editing = {
    .set_node = s5_set_node, .allows_name = s5_is_name, .copy_state = s5_copy_state};
static const Lifting lifting = {.lift = s5_lift,
                                .phrase_of = s5_phrase_of,
                                .describe_row = s5_describe_row,
                                .describe_assumptions = s5_describe_assumptions,
                                .describe_surprise = s5_describe_surprise,
                                .is_variable = s5_is_variable};
static const Lessons lessons = {.pose = s5_pose, .judge = s5_judge, .uses = s5_uses};

const Language s5_language = {
    .comment_mark = "-- ",
    .live_dialect = "s5a",
    .joins_files = true,
    .source_kind = s5_source_kind,
    .load = s5_load,
    .unload = s5_unload,
    .run = run,
    .has_fast_loop = true,
    .slotted_roots = 1 << ROOT_U,
    .writes = s5_writes,
    .call_at = s5_call_at,
    .save = s5_save,
    .restore = s5_restore,
    .discard = s5_discard,
    .describe_instruction = s5_describe_instruction,
    .stores_routines = true,
    .has_pictures = true,
    .node_at = s5_node_at,
    .describe_node = s5_describe_node,
    .explain_node = s5_explain_node,
    .number_at = s5_number_at,
    .describe_frame = s5_describe_frame,
    .draw = s5_draw,
    .stage = s5_stage,
    .lifting = &lifting,
    .control_flow = &s5_control_flow,
    .references = &s5_references,
    .sets = &s5_set_algebra,
    .describe_touch = s5_describe_touch,
    .explain_step = s5_explain_step,
    .changed = s5_changed,
    .check = s5_check,
    .write_state = s5_write_state,
    .lookahead = &s5_lookahead,
    .editing = &editing,
    .reloading = &s5_reloading,
    .lessons = &lessons,
    .conversion = &s5_conversion,
};
