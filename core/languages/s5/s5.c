/* S₅ as a language of the library. */
#include "languages/s5/s5.h"

#include "languages/s5/load/load.h"
#include "languages/s5/machine/checkpoint.h"
#include "languages/s5/machine/run.h"
#include "languages/s5/notation/authored.h"
#include "languages/s5/notation/scanner.h"
#include "languages/s5/syntax/binary.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/tools/check.h"
#include "languages/s5/tools/convert.h"
#include "languages/s5/tools/state_json.h"
#include "languages/s5/view/fault.h"
#include "languages/s5/view/frames.h"
#include "languages/s5/view/step.h"
#include "languages/s5/view/tree.h"

static ss_status run(Machine *machine) {
    ss_status status = s5_run(machine);
    if (status == SS_ERROR)
        s5_describe_fault(machine->state);
    return status;
}

static void describe_instruction(Machine *machine, size_t index, ss_form form, size_t width,
                                 ss_text *text) {
    const Program *program = &((S5 *)machine->state)->program;
    const Instruction *instruction = &program->instructions.items[index];
    if (form == SS_CODE && instruction->first_token < instruction->end_token)
        s5_describe_tokens(program, instruction->first_token, instruction->end_token, width, text);
    else if (form != SS_AUTHORED || !s5_describe_authored(machine, program, index, width, text))
        s5_gloss(program, &machine->listing, instruction, width, text);
}

static void check(Machine *machine, const ss_sink *sink) {
    s5_check(machine, &((S5 *)machine->state)->program, sink);
}

static bool convert(Machine *machine, const char *form, const ss_sink *sink) {
    return s5_convert(machine, &((S5 *)machine->state)->program, form, sink);
}

const Language s5_language = {
    .live_dialect = "s5a",
    .joins_files = true,
    .source_kind = s5_source_kind,
    .allows_name = s5_is_name,
    .load = s5_load,
    .unload = s5_unload,
    .run = run,
    .save = s5_save,
    .restore = s5_restore,
    .discard = s5_discard,
    .describe_instruction = describe_instruction,
    .node_at = s5_node_at,
    .describe_node = s5_describe_node,
    .explain_node = s5_explain_node,
    .number_at = s5_number_at,
    .describe_frame = s5_describe_frame,
    .describe_touch = s5_describe_touch,
    .explain_step = s5_explain_step,
    .changed = s5_changed,
    .check = check,
    .convert = convert,
    .compile = s5_compile,
    .write_state = s5_write_state,
};
