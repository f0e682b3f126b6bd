/* Prints the layout of every released type and the value of every released constant. */
#include <setscope/setscope.h>

#include <stdio.h>

#define TYPE(type) printf("%s: %zu bytes\n", #type, sizeof(type))
#define MEMBER(type, member) \
    printf("  %s: %zu bytes at %zu\n", #member, sizeof(((type *)0)->member), offsetof(type, member))
#define VALUE(name) printf("%s = %llu\n", #name, (unsigned long long)(name))

static void print_types(void) {
    TYPE(ss_stop);
    MEMBER(ss_stop, number);
    MEMBER(ss_stop, instruction);
    MEMBER(ss_stop, conditional);
    MEMBER(ss_stop, watch);
    MEMBER(ss_stop, path);
    TYPE(ss_problem);
    MEMBER(ss_problem, status);
    MEMBER(ss_problem, unfinished);
    MEMBER(ss_problem, bad_input);
    MEMBER(ss_problem, file);
    MEMBER(ss_problem, line);
    MEMBER(ss_problem, column);
    MEMBER(ss_problem, message);
    MEMBER(ss_problem, hint);
    MEMBER(ss_problem, excerpt);
    MEMBER(ss_problem, mark_at);
    MEMBER(ss_problem, mark_size);
    TYPE(ss_file);
    MEMBER(ss_file, name);
    MEMBER(ss_file, bytes);
    MEMBER(ss_file, size);
    MEMBER(ss_file, language);
    TYPE(ss_options);
    MEMBER(ss_options, max_steps);
    MEMBER(ss_options, max_memory);
    MEMBER(ss_options, buffers);
    MEMBER(ss_options, fuel);
    MEMBER(ss_options, history);
    MEMBER(ss_options, log);
    MEMBER(ss_options, user);
    MEMBER(ss_options, output);
    MEMBER(ss_options, interrupted);
    TYPE(ss_text);
    MEMBER(ss_text, bytes);
    MEMBER(ss_text, styles);
    MEMBER(ss_text, length);
    MEMBER(ss_text, capacity);
    MEMBER(ss_text, column);
    MEMBER(ss_text, ascii);
    TYPE(ss_count);
    MEMBER(ss_count, digits);
    TYPE(ss_sink);
    MEMBER(ss_sink, user);
    MEMBER(ss_sink, write);
    MEMBER(ss_sink, warn);
    TYPE(ss_program);
    MEMBER(ss_program, language);
    MEMBER(ss_program, title);
    MEMBER(ss_program, about);
    MEMBER(ss_program, live);
    MEMBER(ss_program, lesson);
    MEMBER(ss_program, has_calls);
    MEMBER(ss_program, files);
    MEMBER(ss_program, instructions);
    TYPE(ss_place);
    MEMBER(ss_place, file);
    MEMBER(ss_place, line);
    MEMBER(ss_place, column);
    MEMBER(ss_place, indent);
    MEMBER(ss_place, shares_line);
    MEMBER(ss_place, runs);
    TYPE(ss_path);
    MEMBER(ss_path, depth);
    MEMBER(ss_path, at);
    TYPE(ss_node);
    MEMBER(ss_node, children);
    MEMBER(ss_node, run_start);
    MEMBER(ss_node, run_end);
    MEMBER(ss_node, instruction);
    MEMBER(ss_node, open);
    MEMBER(ss_node, walkable);
    TYPE(ss_frame);
    MEMBER(ss_frame, instruction);
    MEMBER(ss_frame, alike);
    TYPE(ss_event);
    MEMBER(ss_event, step);
    MEMBER(ss_event, output);
    MEMBER(ss_event, port);
    MEMBER(ss_event, descriptor);
}

static void print_values(void) {
    VALUE(SS_INTO);
    VALUE(SS_OVER);
    VALUE(SS_OUT);
    VALUE(SS_CONTINUE);
    VALUE(SS_MARK_OUTPUT);
    VALUE(SS_MARK_HIT);
    VALUE(SS_PAUSED);
    VALUE(SS_RUNNING);
    VALUE(SS_NEEDS_INPUT);
    VALUE(SS_FINISHED);
    VALUE(SS_HALTED);
    VALUE(SS_ERROR);
    VALUE(SS_LIMIT);
    VALUE(SS_INTERRUPTED);
    VALUE(SS_PLAIN);
    VALUE(SS_FAINT);
    VALUE(SS_STRONG);
    VALUE(SS_KEYWORD);
    VALUE(SS_OPERATOR);
    VALUE(SS_ADDRESS);
    VALUE(SS_LITERAL);
    VALUE(SS_PORT);
    VALUE(SS_DISPATCH);
    VALUE(SS_COMMENT);
    VALUE(SS_GOOD);
    VALUE(SS_CAUTION);
    VALUE(SS_BAD);
    VALUE(SS_FOCUS);
    VALUE(SS_STYLE_COUNT);
    VALUE(SS_GLOSS);
    VALUE(SS_AUTHORED);
    VALUE(SS_CODE);
    VALUE(SS_REMARK);
    VALUE(SS_PREAMBLE);
    VALUE(SS_LABEL);
    VALUE(SS_SUMMARY);
    VALUE(SS_NUMBER);
    VALUE(SS_ROLE);
    VALUE(SS_READ);
    VALUE(SS_HOP);
    VALUE(SS_WRITE);
    VALUE(SS_NONE);
    VALUE(SS_UNSET);
    VALUE(SS_MAX_SOURCE_SIZE);
    VALUE(SS_PATH_DEPTH);
}

int main(void) {
    print_types();
    print_values();
    return 0;
}
