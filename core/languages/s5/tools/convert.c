/* A program in its other forms. */
#include "languages/s5/tools/tools.h"

#include "languages/s5/load/load.h"
#include "languages/s5/syntax/parser.h"
#include "languages/s5/syntax/tokens.h"

#include "languages/s5/notation/writer.h"

#include <stdio.h>
#include <string.h>

static bool write_binary(Machine *machine, const Program *program, Buffer *out) {
    size_t count = listing_own_instructions(&machine->listing);
    Tokens tokens = {0};
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        tokens.count = 0;
        done = s5_tokens_of(&machine->memory, program, i, &tokens) &&
               s5_encode(&machine->memory, &tokens, out);
    }
    LIST_FREE(&machine->memory, tokens);
    return done;
}

static bool write_line(Memory *memory, const Tokens *tokens, bool indented, Buffer *out) {
    bool done = !indented || buffer_add(memory, out, "  ", 2);
    for (size_t i = 0; done && i < tokens->count; i++)
        done = buffer_add_string(memory, out, s5_words[tokens->items[i].code]) &&
               buffer_add(memory, out, i + 1 < tokens->count ? " " : "\n", 1);
    return done;
}

static bool write_words(Machine *machine, const Program *program, bool respell, Buffer *out) {
    Memory *memory = &machine->memory;
    size_t count = listing_own_instructions(&machine->listing);
    Tokens tokens = {0};
    bool done = count || !respell || buffer_add(memory, out, "\n", 1);
    for (size_t i = 0; done && i < count; i++) {
        tokens.count = 0;
        done = (respell ? s5_spell : s5_tokens_of)(memory, program, i, &tokens) &&
               write_line(memory, &tokens, program->instructions.items[i].owner != RETURN, out);
    }
    LIST_FREE(memory, tokens);
    return done;
}

static bool write_plain(Machine *machine, const Program *program, Buffer *out) {
    return write_words(machine, program, false, out);
}

/* With its integers spelled canonically, as the reference interpreter's --pretty has them. */
static bool write_respelled(Machine *machine, const Program *program, Buffer *out) {
    return write_words(machine, program, true, out);
}

typedef struct {
    const char *name;
    bool (*write)(Machine *machine, const Program *program, Buffer *out);
    bool is_for_reference; /* the reference interpreter runs it, so it has no comments */
    bool unlisted; /* it is not a kind of file, and nothing is lost that is worth a warning */
} Form;

/* Those that are unlisted come last. */
static const Form forms[] = {
    {.name = "s5", .write = write_plain, .is_for_reference = true},
    {.name = "s5b", .write = write_binary, .is_for_reference = true},
    {.name = "s5a", .write = s5_write_notation},
    {.name = "pretty", .write = write_respelled, .unlisted = true},
};

static const char *form_name(size_t index) {
    return index < COUNT_OF(forms) && !forms[index].unlisted ? forms[index].name : NULL;
}

static const Form *find_form(Machine *machine, const char *name) {
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (strcmp(name, forms[i].name) == 0)
            return &forms[i];
    ss_text list = {0};
    for (size_t i = 0; form_name(i); i++) {
        if (i)
            ss_text_add(&list, SS_PLAIN, form_name(i + 1) ? ", " : " and ");
        ss_text_add(&list, SS_PLAIN, form_name(i));
    }
    machine_error(machine, "there is no form \"%s\"; the forms are %s", name,
                  ss_text_string(&list));
    ss_text_free(&list);
    return NULL;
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

static bool convert(Machine *machine, const char *name, const ss_sink *sink) {
    const Program *program = &((const S5 *)machine->state)->program;
    Buffer out = {0};
    const Form *form = find_form(machine, name);
    bool done = form && form->write(machine, program, &out);
    if (done && !form->unlisted)
        warn_of_losses(&machine->listing, program, form, sink);
    return deliver(&machine->memory, done, &out, sink);
}

static bool compile(Machine *machine, const ss_sink *sink) {
    Program program = {.buffer = SS_UNSET};
    Buffer out = {0};
    bool done =
        s5_read_tokens(machine, &program) && s5_encode(&machine->memory, &program.tokens, &out);
    s5_free_program(&machine->memory, &program);
    return deliver(&machine->memory, done, &out, sink);
}

const Conversion s5_conversion = {.form_name = form_name, .convert = convert, .compile = compile};
