#include "exercise.h"

#include <setscope/setscope.h>
#include <stdlib.h>
#include <string.h>

/* Nothing that the library says may hold a control character, whatever the program held. */
static void check_harmless(ss_text *text) {
    for (size_t i = 0; i < text->length; i++)
        if ((unsigned char)text->bytes[i] < ' ' && text->bytes[i] != '\n')
            abort();
    ss_text_clear(text);
}

static void describe_problem(void *user, const ss_problem *problem) {
    ss_describe_problem(problem, user);
    check_harmless(user);
}

static void look_at_tree(ss_session *session, size_t width, ss_text *text) {
    for (uint64_t root = 0; root < 6; root++) {
        ss_path path = {1, {root}};
        ss_node node;
        while (path.depth < 5 && ss_node_at(session, &path, &node)) {
            for (ss_part part = SS_LABEL; part <= SS_ROLE; part++)
                ss_describe_node(session, &path, part, width, text);
            ss_explain_node(session, &path, path.depth % 2 ? SS_UNSET : node.children / 2, width,
                            text);
            path.at[path.depth++] = node.children / 2;
        }
    }
}

static void look(ss_session *session, size_t width, ss_text *text) {
    for (ss_form form = SS_GLOSS; form <= SS_PREAMBLE; form++) {
        ss_describe_instruction(session, ss_next_instruction(session), form, width, text);
        ss_describe_instruction(session, ss_last_instruction(session), form, width, text);
    }
    ss_explain_step(session, width % 4, width, text);
    for (size_t touch = 0; touch < 4; touch++)
        ss_describe_touch(session, touch, touch % 2 ? SS_SUMMARY : SS_NUMBER, width, text);
    ss_describe_frame(session, 0, width, text);
    ss_describe_frame(session, ss_depth(session), width, text);
    ss_event event;
    ss_describe_event(session, ss_event_count(session) / 2, &event, width, text);
    look_at_tree(session, width, text);
    describe_problem(text, ss_failure(session));
}

/* Stands for an impatient user, so that slow steps do not stall the fuzzer. */
static bool is_overlong(void *user) {
    return ++*(unsigned *)user > 20;
}

static void settle(ss_session *session) {
    for (int slices = 0; slices < 20 && ss_work(session) == SS_RUNNING; slices++)
        continue;
}

void exercise(const char *language, const uint8_t *data, size_t size) {
    size_t program = 0;
    while (program < size && (data[program] != 0xFF || program + 1 == size || data[program + 1]))
        program++;
    size_t input = program < size ? program + 2 : size;

    unsigned check_ins = 0;
    ss_options options = ss_default_options();
    options.max_steps = 2000;
    options.max_memory = 8 << 20;
    options.fuel = 2000;
    options.buffers[0] = options.buffers[1] = size % 32;
    options.history = true;
    options.user = &check_ins;
    options.interrupted = is_overlong;
    ss_text text = {.ascii = size % 2};
    ss_problem problem;
    ss_session *session =
        ss_open(&(ss_file){"fuzz", data, program, language}, 1, &options, &problem);
    if (session) {
        ss_sink sink = {.user = &text, .warn = describe_problem};
        ss_check(session, &sink);
        ss_convert(session, size % 2 ? "s5a" : "s5", &sink, &problem);
        ss_give_input(session, data + input, size - input);
        ss_end_input(session);
        ss_move(session, SS_CONTINUE, false);
        settle(session);
        look(session, 80, &text);
        ss_watch(session, &(ss_path){2, {0, 1}});
        ss_move(session, size % 2 ? SS_OVER : SS_CONTINUE, true);
        settle(session);
        look(session, size % 40, &text);
    } else {
        describe_problem(&text, &problem);
    }
    ss_close(session);
    ss_text_free(&text);
}
