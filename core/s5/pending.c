/* Entry points of notation.h whose own files have not landed yet. */
#include "s5/notation.h"

bool s5_read_notation(Machine *machine, Program *program, size_t source) {
    (void)program, (void)source;
    return machine_error(machine, "the notation is not built yet");
}

bool s5_describe_authored(const Machine *machine, const Program *program, size_t instruction,
                          size_t width, ss_text *text) {
    (void)machine, (void)program, (void)instruction, (void)width, (void)text;
    return false;
}

void s5_check(Machine *machine, const Program *program, const ss_sink *sink) {
    (void)machine, (void)program, (void)sink;
}
