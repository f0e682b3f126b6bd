/* A host as one could be written at the first release. client.out is what it printed then. */
#include <setscope/setscope.h>

#include <stdio.h>
#include <string.h>

static const char source[] = "-- title: Echo\n"
                             "U = U | U; U = U | U; U = U | U\n"
                             "name n = U[1]\n"
                             "sub U[2]\n"
                             "  n = int | U[0]\n"
                             "  int = n\n"
                             "  call U[2] if n\n"
                             "end\n"
                             "call U[2]\n";

static void print_output(void *user, int stream, const void *bytes, size_t size) {
    printf("%s %d: %.*s", (const char *)user, stream, (int)size, (const char *)bytes);
}

static void print_bytes(void *user, const void *bytes, size_t size) {
    (void)user;
    fwrite(bytes, 1, size, stdout);
}

static void print_text(const char *label, ss_text *text) {
    printf("%s: %s\n", label, ss_text_string(text));
    ss_text_free(text);
}

static void settle(ss_session *session) {
    ss_status status;
    while ((status = ss_work(session)) == SS_RUNNING)
        continue;
    printf("status %d at step %s, depth %zu\n", (int)status, ss_grouped(ss_steps(session)).digits,
           ss_depth(session));
}

static void look(ss_session *session) {
    ss_text text = {0};
    ss_path path;
    ss_node node;
    ss_access access;
    ss_event event;
    if (ss_parse_path(session, "n", &path) && ss_node_at(session, &path, &node))
        printf("n has %llu elements\n", (unsigned long long)node.children);
    for (ss_part part = SS_LABEL; part <= SS_NUMBER; part++) {
        ss_describe_node(session, &path, part, 20, &text);
        print_text("node", &text);
    }
    ss_describe_instruction(session, ss_last_instruction(session), SS_GLOSS, 60, &text);
    print_text("gloss", &text);
    for (size_t i = 0; ss_touch_at(session, i, &access, &path); i++) {
        ss_describe_path(session, &path, &text);
        print_text(access == SS_WRITE ? "write" : "read", &text);
    }
    for (uint64_t i = 0; ss_describe_event(session, i, &event, 20, &text); i++)
        print_text(event.output ? "out" : "in", &text);
}

int main(void) {
    static char label[] = "stream";
    ss_file file = {"echo.s5a", source, strlen(source), NULL};
    ss_options options = ss_default_options();
    options.history = true;
    options.user = label;
    options.output = print_output;
    ss_problem problem;
    ss_session *session = ss_open(&file, 1, &options, &problem);
    if (!session)
        return 1;
    printf("%s, %zu instructions\n", ss_program_of(session).title,
           ss_program_of(session).instructions);
    printf("status %d, wanting %s\n", (int)ss_run(session), "input");
    ss_give_input(session, "5\n42\n0\n", 7);
    ss_break(session, "6 if n == 42");
    ss_move(session, SS_CONTINUE, false);
    settle(session);
    puts(ss_arrival(session));
    look(session);
    ss_move(session, SS_OUT, true);
    settle(session);
    ss_seek(session, 100);
    settle(session);
    ss_write_state(session, &(ss_sink){NULL, print_bytes, NULL}, &problem);
    ss_convert(session, "s5a", &(ss_sink){NULL, print_bytes, NULL}, &problem);

    file.size -= strlen("end\ncall U[2]\n");
    if (!ss_reopen(session, &file, 1, &problem))
        printf("%s:%zu: unfinished %d\n", problem.file, problem.line, problem.unfinished);
    ss_close(session);
    return 0;
}
