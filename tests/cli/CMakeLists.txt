add_library(shell_support STATIC shell.c)
target_include_directories(shell_support PUBLIC .)
target_compile_definitions(shell_support PRIVATE PROGRAM_FOLDER="$<TARGET_FILE_DIR:setscope>"
                           PUBLIC SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(shell_support PUBLIC test_support)
add_program_tests(shell_support)
