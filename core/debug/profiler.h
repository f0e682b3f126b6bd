/* Keeping a profile up with the machine. */
#ifndef DEBUG_PROFILER_H
#define DEBUG_PROFILER_H

#include <setscope/profile.h>

/* Takes in what the `run` that has just returned did, and did not report itself. */
void profiler_follow(ss_session *session, size_t depth_before);

#endif
