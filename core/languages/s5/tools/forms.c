/* The forms that a program can be written in. */
#include "languages/s5/tools/tools.h"

#include "languages/s5/notation/writer.h"

#include <string.h>

/* Those that are unlisted come last. */
static const Form forms[] = {
    {.name = "s5", .write = s5_write_words, .is_for_reference = true},
    {.name = "s5b", .write = s5_write_binary, .is_for_reference = true},
    {.name = "s5a", .write = s5_write_notation},
    {.name = "pretty", .write = s5_write_respelled, .unlisted = true},
};

const char *s5_form_name(size_t index) {
    return index < COUNT_OF(forms) && !forms[index].unlisted ? forms[index].name : NULL;
}

const Form *s5_find_form(Machine *machine, const char *name) {
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (strcmp(name, forms[i].name) == 0)
            return &forms[i];
    ss_text list = {0};
    for (size_t i = 0; s5_form_name(i); i++) {
        if (i)
            ss_text_add(&list, SS_PLAIN, s5_form_name(i + 1) ? ", " : " and ");
        ss_text_add(&list, SS_PLAIN, s5_form_name(i));
    }
    machine_error(machine, "there is no form \"%s\"; the forms are %s", name,
                  ss_text_string(&list));
    ss_text_free(&list);
    return NULL;
}
