# Tests of the front end's parts that need no terminal.
add_library(front_support INTERFACE)
target_link_libraries(front_support INTERFACE front_end test_support m)
add_program_tests(front_support)
