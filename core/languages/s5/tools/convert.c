/* A program in its other forms. */
#include "languages/s5/tools/tools.h"

#include "languages/s5/load/load.h"
#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/tokens.h"

#include <stdio.h>

/* The sink hears nothing unless all went well. */
static bool deliver(Memory *memory, bool done, Buffer *out, const ss_sink *sink) {
    if (done && out->count && sink->write)
        sink->write(sink->user, out->items, out->count);
    LIST_FREE(memory, *out);
    return done;
}

/* The reference interpreter has no comments, so plain S₅ cannot carry the size. */
static void warn_of_buffer(const Listing *listing, uint64_t size, const ss_sink *sink) {
    for (size_t i = 0; size && size != SS_UNSET && i < listing->comments.count; i++) {
        const Comment *comment = &listing->comments.items[i];
        Span value;
        if (!comment->directive || !listing_directive(listing, comment->span, "buffer", &value))
            continue;
        char hint[64];
        snprintf(hint, sizeof hint, "run the result with -b %llu", (unsigned long long)size);
        problem_warn(sink, listing, comment->span, hint,
                     "plain S₅ has no comments, so the buffer size is left out");
        return;
    }
}

static void warn_of_eof(const Listing *listing, const Program *program, const ss_sink *sink) {
    for (size_t i = 0; sink->warn && i < program->cautions.count; i++) {
        if (program->cautions.items[i].kind != CAUTION_EOF_HANGS)
            continue;
        ss_problem warning;
        s5_describe_caution(listing, &program->cautions.items[i], &warning);
        sink->warn(sink->user, &warning);
    }
}

static void warn_of_losses(const Listing *listing, const Program *program, const Form *form,
                           const ss_sink *sink) {
    if (form->is_for_reference) {
        warn_of_buffer(listing, program->buffer, sink);
        warn_of_eof(listing, program, sink);
    }
    for (size_t i = 0, count = listing_own_instructions(listing); i < count; i++)
        s5_check_portable(listing, program, i, sink);
}

bool s5_convert(Machine *machine, const Program *program, const char *name, const ss_sink *sink) {
    Buffer out = {0};
    const Form *form = s5_find_form(machine, name);
    bool done = form && form->write(machine, program, &out);
    if (done && !form->unlisted)
        warn_of_losses(&machine->listing, program, form, sink);
    return deliver(&machine->memory, done, &out, sink);
}

bool s5_compile(Machine *machine, const ss_sink *sink) {
    Program program = {.buffer = SS_UNSET};
    Buffer out = {0};
    Codes codes = {0};
    bool done = s5_read_tokens(machine, &program) &&
                s5_copy_codes(&machine->memory, &program, 0, program.tokens.count, &codes) &&
                s5_encode(&machine->memory, &codes, &out);
    LIST_FREE(&machine->memory, codes);
    s5_free_program(&machine->memory, &program);
    return deliver(&machine->memory, done, &out, sink);
}
