add_executable(bench bench.c debugger.c driver.c history.c measure.c)
target_link_libraries(bench front_end m)
target_compile_definitions(bench PRIVATE SETSCOPE="$<TARGET_FILE:setscope>"
                           WORKLOADS="${CMAKE_CURRENT_SOURCE_DIR}/workloads/"
                           EXAMPLES="${PROJECT_SOURCE_DIR}/examples/")
add_dependencies(bench setscope)
