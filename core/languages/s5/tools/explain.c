#include "base/number.h"
#include "languages/s5/load/load.h"
#include "languages/s5/syntax/binary.h"
#include "languages/s5/syntax/gloss.h"
#include "languages/s5/syntax/tokens.h"
#include "languages/s5/view/anatomy.h"
#include "languages/s5/view/literal.h"
#include "languages/s5/view/value.h"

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

static Set read_number(S5 *s5, const char *subject) {
    Slice digits = slice_trim((Slice){subject, strlen(subject)});
    bool prefixed = digits.size > 2 && subject[0] == '0' && strchr("xb", subject[1]);
    mpz_t number;
    mpz_init(number);
    bool valid = prefixed ? mpz_set_str(number, subject, 0) == 0
                          : strspn(subject, "0123456789_") == digits.size;
    if (!valid)
        machine_error(s5->machine, "\"%s\" is not a whole number from 0 up, so no set is worth it",
                      quoted(digits).string);
    Set set = valid && (prefixed || number_parse(s5->machine, digits, number))
                  ? set_from_big(&s5->store, number)
                  : NO_SET;
    mpz_clear(number);
    return set;
}

typedef LIST(Set) Sets;

/* Takes over `element`. */
static bool add_element(Store *store, Set *set, Set element) {
    Set wrapped = set_wrap(store, element);
    Set grown = wrapped ? set_union(store, *set, wrapped) : NO_SET;
    set_release(store, element);
    set_release(store, wrapped);
    if (grown)
        set_assign(store, set, grown);
    return grown;
}

/* The sets still open are on a stack, whose bottom gathers the one result. */
static bool read_braces(S5 *s5, const char *subject, Sets *open) {
    Memory *memory = &s5->machine->memory;
    const char *at = subject;
    if (!LIST_PUSH(memory, *open, EMPTY_SET))
        return false;
    for (bool after_set = false; *(at = skip_blanks(at));) {
        bool sign = strncmp(at, "∅", strlen("∅")) == 0;
        bool inside = open->count > 1;
        if ((*at == '{' || sign) && (inside || !after_set)) {
            if (sign ? !add_element(&s5->store, &LIST_LAST(*open), EMPTY_SET)
                     : !LIST_PUSH(memory, *open, EMPTY_SET))
                return false;
        } else if (*at == '}' && inside) {
            Set closed = open->items[--open->count];
            if (!add_element(&s5->store, &LIST_LAST(*open), closed))
                return false;
        } else if (*at != ',' || !inside || !after_set) {
            return machine_error(s5->machine, "expected %s, but found \"%s\"",
                                 inside ? "∅, { or }" : "the end of the set",
                                 quoted((Slice){at, strlen(at)}).string);
        }
        after_set = sign || *at == '}';
        at += sign ? strlen("∅") : 1;
    }
    return open->count == 1 || machine_error(s5->machine, "the set lacks %zu closing brace%s",
                                             open->count - 1, plural(open->count - 1));
}

static Set read_literal(S5 *s5, const char *subject) {
    Sets open = {0};
    Set set = read_braces(s5, subject, &open) ? set_retain(set_at(open.items[0], 0)) : NO_SET;
    for (size_t i = 0; i < open.count; i++)
        set_release(&s5->store, open.items[i]);
    LIST_FREE(&s5->machine->memory, open);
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
    bool literal = *subject == '{' || *subject & 0x80;
    Set set = style.as_tokens ? read_integer(s5, subject)
              : literal       ? read_literal(s5, subject)
                              : read_number(s5, subject);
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

static bool explain(Machine *machine, const char *subject, size_t width, ss_text *text) {
    if (!*subject)
        return machine_error(machine, "there is nothing to explain");
    bool of_set = ((strchr("{-+0123456789", *subject) || strncmp(subject, "∅", strlen("∅")) == 0) &&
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
