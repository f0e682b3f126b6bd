/* A structured program's arrays, as rows of numbers. */
#include "languages/s5/view/describe.h"

#include "languages/s5/analysis/locations.h"

void s5_describe_array(const S5 *s5, Scope scope, const Label *array, size_t width, ss_text *text) {
    enum { VALUE_WIDTH = 12, SHORTEST_RUN = 4, MOST_UNFOLDED = 8 };
    Set u = s5->world.roots[ROOT_U];
    size_t limit = text->column + width;
    uint64_t first = array->slot, last = MIN(first + array->length, set_length(u));
    bool folds = array->length > MIN(width / 2, MOST_UNFOLDED);
    if (s5_is_displaced(s5, scope, first)) {
        u = s5_saved_local(s5, scope, array->header);
        first = 0;
        last = u ? set_length(u) : 0;
        const char *lack = s5_why_no_value(s5, scope, array->header);
        ss_text_add(text, SS_FAINT, lack ? lack : "");
    }
    for (uint64_t at = first, start, end; at < last; at = end) {
        size_t fitting = text->length;
        set_find_run(u, at, &start, &end);
        end = folds && MIN(end, last) - at >= SHORTEST_RUN ? MIN(end, last) : at + 1;
        ss_text_add(text, SS_PLAIN, at > first ? " " : "");
        s5_describe_worth(set_at(u, at), VALUE_WIDTH, text);
        if (end > at + 1)
            ss_text_format(text, SS_FAINT, "×%llu", (unsigned long long)(end - at));
        if (text->column + (end < last ? 2 : 0) > limit) {
            text_truncate(text, fitting);
            ss_text_add(text, SS_FAINT, " …");
            return;
        }
    }
}

void s5_explain_array(const S5 *s5, const Label *array, size_t width, ss_text *text) {
    enum { MOST_LINES = 8 };
    ss_text prose = text_like(text);
    s5_describe_array(s5, s5->machine->chosen.scope, array, MOST_LINES * width, &prose);
    ss_text_format(
        &prose, SS_FAINT, "\nThese are in U[%llu] to U[%llu]. This slot only holds their count.\n",
        (unsigned long long)array->slot, (unsigned long long)(array->slot + array->length - 1));
    ss_text_wrap(text, &prose, width);
    ss_text_free(&prose);
}
