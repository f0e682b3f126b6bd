#include "base/formula.h"
#include "languages/s5/load/load.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/syntax/tokens.h"
#include "languages/s5/view/describe.h"
#include "languages/s5/view/view.h"

#include <stdlib.h>
#include <string.h>

static const WorkingStyle in_full = {.focus = SS_UNSET, .in_full = true};

static const char *skip_blanks(const char *at) {
    while (blank_size(at))
        at += blank_size(at);
    return at;
}

static void describe_forms(S5 *s5, Set set, size_t width, ss_text *text) {
    enum { LONGEST = 2000 };
    ss_text prose = text_like(text);
    ss_text_add(&prose, SS_FAINT, "as a set:   ");
    s5_describe_set(s5, set, LONGEST, &prose);
    ss_text_add(&prose, SS_FAINT, set_length(set) ? "\nas tokens: " : "\nas tokens:  none at all");
    for (uint64_t i = 0; i < MIN(set_length(set), LONGEST / 4); i++)
        ss_text_add(&prose, SS_LITERAL, set_length(set_at(set, i)) ? " sets" : " set");
    ss_text_add(&prose, SS_PLAIN, set_length(set) > LONGEST / 4 ? " …\n\n" : "\n\n");
    ss_text_wrap(text, &prose, width);
    ss_text_free(&prose);
}

static Set read_formula(S5 *s5, const char *subject) {
    ss_text why = {0};
    Set set = formula_constant(s5->machine, &s5_set_algebra, subject, &why);
    if (!set)
        machine_error(s5->machine, "%s", ss_text_string(&why));
    ss_text_free(&why);
    return set;
}

static bool is_integer(const char *at) {
    size_t size;
    for (Code code; (code = s5_word_at(at, &size)) == T_set || code == T_sets;)
        at = skip_blanks(at + size);
    return !*at;
}

static Set read_integer(S5 *s5, const char *at) {
    Set set = EMPTY_SET;
    for (size_t size; *at && set; at = skip_blanks(at + size))
        set_assign(&s5->store, &set,
                   set_union(&s5->store, set, s5_word_at(at, &size) == T_set ? SET_ONE : SET_ZERO));
    return set;
}

static bool explain_set(S5 *s5, const char *subject, size_t width, ss_text *text) {
    WorkingStyle style = in_full;
    style.as_tokens = *subject == 's';
    Set set = style.as_tokens ? read_integer(s5, subject) : read_formula(s5, subject);
    if (!set)
        return false;
    describe_forms(s5, set, width, text);
    s5_explain_set(s5, set, style, width, text);
    set_release(&s5->store, set);
    return true;
}

static void explain_program(const S5 *s5, size_t width, ss_text *text) {
    for (size_t i = 0; i < s5->program.instructions.count; i++) {
        const Instruction *instruction = &s5->program.instructions.items[i];
        ss_text_add(text, SS_PLAIN, i ? "\n" : "");
        s5_gloss(&s5->program, NULL, instruction, width, text);
        ss_text_format(text, SS_FAINT, "    %s\n", s5_meaning(instruction));
        s5_take_apart(s5, i, width, text);
    }
}

static bool explain_words(Machine *machine, const char *subject, size_t width, ss_text *text) {
    bool of_set =
        ((strchr("{(-+0123456789", *subject) || strncmp(subject, "∅", strlen("∅")) == 0) &&
         !strchr(subject, '=')) ||
        is_integer(subject);
    bool of_tokens = *subject == 'S' || strncmp(subject, "set", 3) == 0;
    ss_file file = {"<argument>", subject, of_set ? 0 : strlen(subject), of_tokens ? "s5" : "s5a"};
    machine->listing.given = machine->listing.files = 1;
    if (!machine_open(machine, NULL) ||
        !machine_add_source(machine, &file, file.language, s5_source_kind(&file)) ||
        !s5_load(machine))
        return false;
    if (of_set)
        return explain_set(machine->state, subject, width, text);
    explain_program(machine->state, width, text);
    return true;
}

static bool explain(Machine *machine, const char *subject, size_t width, ss_text *text) {
    if (!*subject)
        return machine_error(machine, "there is nothing to explain");
    ss_text braces = {0};
    bool is_strip = false;
    if (!strpbrk(subject, "@#") && s5_spell_in_braces(subject, &braces, &is_strip) && is_strip)
        subject = ss_text_string(&braces);
    bool explained = explain_words(machine, subject, width, text);
    ss_text_free(&braces);
    return explained;
}

bool ss_explain(const char *subject, size_t width, ss_text *text, ss_problem *problem) {
    Machine *machine = calloc(1, sizeof *machine);
    if (!machine)
        return problem_set(problem, SS_LIMIT, "the system has no memory to give");
    bool explained = explain(machine, skip_blanks(subject), width, text);
    if (!explained) {
        machine_failure(machine);
        *problem = machine->problem;
    }
    if (machine->state)
        s5_unload(machine);
    machine_close(machine);
    free(machine);
    return explained;
}
