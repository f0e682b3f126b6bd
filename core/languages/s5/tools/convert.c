#include "languages/s5/tools/convert.h"

#include "languages/s5/load/lexer.h"
#include "languages/s5/notation/writer.h"
#include "languages/s5/syntax/binary.h"
#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/spelling.h"
#include "languages/s5/tools/check_reference.h"

#include <stdio.h>
#include <string.h>

static bool add_written(Memory *memory, const Program *program, size_t first, size_t end,
                        Codes *codes) {
    if (!LIST_RESERVE(memory, *codes, end - first))
        return false;
    for (size_t i = first; i < end; i++)
        codes->items[codes->count++] = program->tokens.items[i].code;
    return true;
}

static bool write_binary(Memory *memory, const Program *program, size_t tokens, Buffer *out) {
    Codes codes = {0};
    bool done = add_written(memory, program, 0, tokens, &codes) && s5_encode(memory, &codes, out);
    LIST_FREE(memory, codes);
    return done;
}

static bool write_line(Memory *memory, const Codes *codes, bool indented, Buffer *out) {
    bool done = !indented || buffer_add(memory, out, "  ", 2);
    for (size_t i = 0; done && i < codes->count; i++) {
        const char *word = s5_words[codes->items[i]];
        done = buffer_add(memory, out, word, strlen(word)) &&
               buffer_add(memory, out, i + 1 < codes->count ? " " : "\n", 1);
    }
    return done;
}

static bool write_words(Machine *machine, const Program *program, bool respell, Buffer *out) {
    Memory *memory = &machine->memory;
    size_t count = listing_own_instructions(&machine->listing);
    Codes codes = {0};
    bool done = count || !respell || buffer_add(memory, out, "\n", 1);
    for (size_t i = 0; done && i < count; i++) {
        const Instruction *instruction = &program->instructions.items[i];
        codes.count = 0;
        done = (respell ? s5_spell(memory, program, instruction, &codes)
                        : add_written(memory, program, instruction->first_token,
                                      instruction->end_token, &codes)) &&
               write_line(memory, &codes, instruction->owner != RETURN, out);
    }
    LIST_FREE(memory, codes);
    return done;
}

static bool write_form(Machine *machine, const Program *program, const char *form, Buffer *out) {
    size_t count = listing_own_instructions(&machine->listing);
    if (strcmp(form, "pretty") == 0 || strcmp(form, "s5") == 0)
        return write_words(machine, program, form[0] == 'p', out);
    if (strcmp(form, "s5a") == 0)
        return s5_write_notation(machine, program, out);
    if (strcmp(form, "s5b") == 0)
        return write_binary(&machine->memory, program,
                            count ? program->instructions.items[count - 1].end_token : 0, out);
    return machine_error(machine, "there is no form \"%s\"; the forms are s5, s5b and s5a", form);
}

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

static void warn_of_losses(const Listing *listing, const Program *program, const char *form,
                           const ss_sink *sink) {
    if (strcmp(form, "s5a") != 0)
        warn_of_buffer(listing, program->buffer, sink);
    for (size_t i = 0, count = listing_own_instructions(listing); i < count; i++)
        s5_check_portable(listing, program, i, sink);
}

bool s5_convert(Machine *machine, const Program *program, const char *form, const ss_sink *sink) {
    Buffer out = {0};
    bool done = write_form(machine, program, form, &out);
    if (done && strcmp(form, "pretty") != 0)
        warn_of_losses(&machine->listing, program, form, sink);
    return deliver(&machine->memory, done, &out, sink);
}

bool s5_compile(Machine *machine, const ss_sink *sink) {
    Program program = {.buffer = SS_UNSET};
    Buffer out = {0};
    bool done = true;
    for (size_t source = 0; done && source < machine->listing.files; source++)
        done = s5_read_source(machine, &program, source);
    done = done && write_binary(&machine->memory, &program, program.tokens.count, &out);
    s5_free_program(&machine->memory, &program);
    return deliver(&machine->memory, done, &out, sink);
}
