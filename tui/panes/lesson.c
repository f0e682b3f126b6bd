/* The Lesson pane: the narration, and any question. */
#include "panes/pane.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int top;
} Lesson;

/* Whether the sentence says to press a key that is not among these, or to type. */
static bool asks_for_other_keys(const char *sentence, const char *keys) {
    char *words = duplicate(sentence), *rest, key[32];
    bool asks = strstr(sentence, "may type");
    bool is_key = false, names_key = false;
    for (char *word = strtok_r(words, " \n,.:;", &rest); word;
         word = strtok_r(NULL, " \n,.:;", &rest)) {
        is_key |= strcmp(word, "Enter") == 0;
        snprintf(key, sizeof key, " %s ", word);
        asks |= is_key ? keys && !strstr(keys, key) : names_key && strcmp(word, "type") == 0;
        names_key |= is_key;
        is_key = strcmp(word, "Press") == 0 || strcmp(word, "press") == 0;
    }
    free(words);
    return asks;
}

static void add_narration(const Context *context, ss_text *prose) {
    const char *keys = context->quiz->keys;
    ss_text note = context_text(context);
    if (context->quiz->has_own_note)
        append_text(keys ? &note : prose, &context->quiz->note);
    else
        describe_narration(context->session, keys ? &note : prose);
    for (const char *at = ss_text_string(&note), *end; *at; at = end) {
        end = strstr(at, ". ");
        end = end ? end + 2 : at + strlen(at);
        Bytes sentence = {0};
        bytes_set(&sentence, at, (size_t)(end - at));
        if (!asks_for_other_keys(sentence.at, keys))
            ss_text_format(prose, SS_PLAIN, "%s", sentence.at);
        bytes_free(&sentence);
    }
    ss_text_free(&note);
}

static ss_text compose(const Context *context) {
    ss_text prose = context_text(context), text = prose;
    const Quiz *quiz = context->quiz;
    append_text(&prose, &quiz->verdict);
    if (!quiz->stands_alone) {
        ss_text_add(&prose, SS_PLAIN, prose.length ? " " : "");
        add_narration(context, &prose);
    }
    ss_text_add(&prose, SS_PLAIN, prose.length && quiz->question.length ? "\n" : "");
    append_text(&prose, &quiz->question);
    ss_text_wrap(&text, &prose, context_width(context));
    ss_text_free(&prose);
    return text;
}

static int rows_wanted(void *state, const Context *context) {
    (void)state;
    if (!context->narrating)
        return 0;
    ss_text text = compose(context);
    int lines = count_lines(&text);
    return MAX(lines, 1);
}

/* Only when there is some of it that cannot be seen. */
static bool takes_focus(void *state, const Context *context) {
    return context->narrating &&
           (context->focused || rows_wanted(state, context) > context->area.height);
}

static void draw(void *state, const Context *context, Surface *surface) {
    ss_text text = compose(context);
    ss_text_add(&surface->title, SS_PLAIN, context->quiz->standing.length ? " " : "");
    append_text(&surface->title, &context->quiz->standing);
    int end = text_lines(&text); /* the question comes last */
    draw_scrolled(surface, context->area,
                  context->quiz->is_being_answered ? &end : &((Lesson *)state)->top, &text);
}

static Request act(void *state, const Context *context, Action action) {
    return scroll_text(action, context->area.height, &((Lesson *)state)->top);
}

const Pane lesson_pane = {.name = "Lesson",
                          .state_size = sizeof(Lesson),
                          .hints = {{DO_NARRATION, "hide"}},
                          .takes_focus = takes_focus,
                          .rows_wanted = rows_wanted,
                          .draw = draw,
                          .act = act};
