#include "base/machine.h"

#include <string.h>

ss_options ss_default_options(void) {
    return (ss_options){.max_steps = SS_UNSET,
                        .max_memory = DEFAULT_MAX_MEMORY,
                        .buffers = {SS_UNSET, SS_UNSET, SS_UNSET},
                        .fuel = DEFAULT_FUEL};
}

bool machine_open(Machine *machine, const ss_options *options) {
    machine->options = options ? *options : ss_default_options();
    machine->options.log |= machine->options.history;
    machine->memory.limit = machine->options.max_memory;
    machine->listing.memory = &machine->memory;
    machine->effort_slice = EFFORT_SLICE;
    machine->next = machine->record.instruction = SS_NONE;
    return tape_open(&machine->tape, &machine->memory, &machine->options);
}

void machine_close(Machine *machine) {
    LIST_FREE(&machine->memory, machine->errors);
    listing_free(&machine->listing);
    activity_free(&machine->memory, &machine->activity);
    tape_close(&machine->tape);
}

bool machine_add_source(Machine *machine, const ss_file *file, const char *dialect,
                        SourceKind kind) {
    Source source = {.dialect = dialect, .kind = kind};
    const char *fault = NULL;
    if (source_decode(&machine->memory, &source, file, &fault) &&
        LIST_PUSH(&machine->memory, machine->listing.sources, source))
        return true;
    source_free(&machine->memory, &source);
    return fault && machine_error(machine, "%s", fault);
}

bool machine_error(Machine *machine, const char *format, ...) {
    machine->problem = (ss_problem){.status = SS_ERROR};
    FORMAT_INTO(machine->problem.message, sizeof machine->problem.message, format);
    return false;
}

bool machine_error_at(Machine *machine, Span span, const char *format, ...) {
    machine->problem = (ss_problem){.status = SS_ERROR};
    FORMAT_INTO(machine->problem.message, sizeof machine->problem.message, format);
    machine_blame(machine, span);
    return false;
}

bool machine_bad_input(Machine *machine, const char *format, ...) {
    machine->problem = (ss_problem){.status = SS_ERROR};
    FORMAT_INTO(machine->problem.message, sizeof machine->problem.message, format);
    machine->problem.bad_input = true;
    return false;
}

void machine_blame(Machine *machine, Span span) {
    machine->blamed = span;
    problem_locate(&machine->problem, &machine->listing, span);
}

bool machine_dismiss(Machine *machine) {
    if (!machine->is_loading || machine->problem.status != SS_ERROR)
        return false;
    machine->problem = (ss_problem){0};
    return true;
}

bool machine_recover(Machine *machine) {
    return machine->is_loading && machine->problem.status == SS_ERROR &&
           machine->errors.count < MAX_ERRORS &&
           LIST_PUSH(&machine->memory, machine->errors, machine->problem) &&
           machine_dismiss(machine);
}

ss_problem *machine_first_error(Machine *machine) {
    assert(machine->errors.count);
    for (size_t i = 0; i < machine->errors.count; i++)
        if (!machine->errors.items[i].unfinished)
            return &machine->errors.items[i];
    return machine->problem.status == SS_PAUSED ? machine->errors.items : &machine->problem;
}

bool machine_limit(Machine *machine, const char *what, uint64_t limit) {
    return problem_set(&machine->problem, SS_LIMIT, "the limit on %s (%s) was reached", what,
                       ss_grouped(limit).digits);
}

bool machine_hint(Machine *machine, const char *format, ...) {
    FORMAT_INTO(machine->problem.hint, sizeof machine->problem.hint, format);
    return false;
}

bool machine_limit_at(Machine *machine, Span span, const char *what, uint64_t limit) {
    machine_limit(machine, what, limit);
    machine_blame(machine, span);
    return false;
}

ss_status machine_failure(Machine *machine) {
    if (machine->problem.status == SS_PAUSED) {
        machine->out_of_memory = true;
        size_t limit = machine->options.max_memory;
        bool whole = limit % (1 << 20) == 0;
        problem_set(&machine->problem, SS_LIMIT, "the limit on memory (%s %s) was reached",
                    ss_grouped(whole ? limit >> 20 : limit).digits, whole ? "MiB" : "bytes");
        machine_hint(machine, "the max_memory option raises it");
        if (machine->memory.refused)
            problem_set(&machine->problem, SS_LIMIT, "the system has no more memory to give");
        machine->memory.refused = false;
    }
    return machine->problem.status;
}

ss_problem *machine_warn(Machine *machine, unsigned kind, Span span, const char *format, ...) {
    assert(kind < 32);
    if (machine->warned >> kind & 1 || machine->warning_count == MAX_WARNINGS)
        return NULL;
    machine->warned |= 1U << kind;
    ss_problem *warning = &machine->warnings[machine->warning_count++];
    *warning = (ss_problem){.status = SS_PAUSED};
    FORMAT_INTO(warning->message, sizeof warning->message, format);
    problem_locate(warning, &machine->listing, span);
    return warning;
}

void machine_warn_of_encoding(Machine *machine, Span span) {
    enum { WARNED_OF_ENCODING = 31 };
    const Source *source = &machine->listing.sources.items[span.source];
    for (size_t at = span.offset; source->assumed && at < span.offset + span.size; at++) {
        if (!(source->text[at] & 0x80))
            continue;
        ss_problem *warning = machine_warn(
            machine, WARNED_OF_ENCODING, span_of(span.source, at, at + 2),
            "the file is not UTF-8, so this character was read as %s", source->assumed);
        if (warning)
            problem_hint(warning, "if it was saved in another code page, save it as UTF-8");
        return;
    }
}

bool machine_check_in(Machine *machine) {
    /* Loading and viewing are not interrupted. */
    if (!machine->effort_due)
        return true;
    machine->effort_due = machine->effort + machine->effort_slice;
    machine->until = 0;
    if (!machine->options.interrupted || !machine->options.interrupted(machine->options.user))
        return true;
    machine->problem.status = SS_INTERRUPTED;
    return false;
}

bool machine_afford_bits(Machine *machine, uint64_t bits) {
    /* Enough for the number, its decimal digits and GMP's scratch space. */
    enum { BYTES_PER_BIT = 2 };
    if (bits > MAX_VALUE_BITS)
        return machine_limit(machine, "bits in a value", MAX_VALUE_BITS);
    size_t size = (size_t)bits * BYTES_PER_BIT;
    return memory_affords(&machine->memory, size) && memory_probe(&machine->memory, size) &&
           machine_spend(machine, bits / 64);
}

/* Called when the input so far is not enough. */
static bool reach_end(Machine *machine, const char *wanted) {
    if (machine->tape.input_ended)
        return machine->tape.at.saw_end = true;
    machine->wanted = wanted;
    machine->problem.status = SS_NEEDS_INPUT;
    return false;
}

bool machine_read_byte(Machine *machine, int *byte) {
    Slice unread = tape_unread(&machine->tape);
    *byte = unread.size ? (unsigned char)unread.at[0] : END_OF_INPUT;
    if (!unread.size)
        return reach_end(machine, "text");
    tape_read(&machine->tape, machine->steps + 1, 1);
    return true;
}

bool machine_read_line(Machine *machine, const char *wanted, Slice *line) {
    Slice unread = tape_unread(&machine->tape);
    const char *end = memchr(unread.at, '\n', MIN(unread.size, MAX_INPUT_LINE + 1));
    if (!end && unread.size > MAX_INPUT_LINE)
        return machine_limit(machine, "bytes in an input line", MAX_INPUT_LINE);
    if (!end && !reach_end(machine, wanted))
        return false;
    *line = (Slice){unread.size ? unread.at : NULL, end ? (size_t)(end - unread.at) : unread.size};
    machine->tape.last_line = machine->tape.at.read;
    tape_read(&machine->tape, machine->steps + 1, line->size + (end != NULL));
    return true;
}

bool machine_read_rest(Machine *machine, const char *wanted, Slice *rest) {
    *rest = tape_unread(&machine->tape);
    if (rest->size > SS_MAX_SOURCE_SIZE)
        return machine_limit(machine, "source size in bytes", SS_MAX_SOURCE_SIZE);
    if (!reach_end(machine, wanted))
        return false;
    tape_read(&machine->tape, machine->steps + 1, rest->size);
    return true;
}

void machine_print(Machine *machine, const void *bytes, size_t size) {
    machine_log(machine, (Event){.kind = EVENT_WRITTEN,
                                 .port = PORT_TEXT,
                                 .descriptor = NO_DESCRIPTOR,
                                 .output = true,
                                 .value = machine->tape.at.written,
                                 .size = (uint32_t)MIN(size, UINT32_MAX)});
    machine_write(machine, 1, bytes, size);
}

size_t machine_touch(Machine *machine, ss_access access, uint64_t root, uint64_t index) {
    Record *record = &machine->record;
    assert(machine->recording);
    if (record->count == MAX_TOUCHES)
        return SS_NONE;
    record->touches[record->count] = (Touch){access, {root, index}};
    return record->count++;
}
