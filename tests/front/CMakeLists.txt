# Tests of the front end's parts that need no terminal.
add_library(front_support INTERFACE)
target_link_libraries(front_support INTERFACE front_end test_support m)
target_compile_definitions(front_support INTERFACE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
add_program_tests(front_support)
