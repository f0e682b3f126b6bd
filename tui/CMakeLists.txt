bundle(base/bundled_files.c ${PROJECT_SOURCE_DIR}/examples *)
bundle(base/page_files.c ${CMAKE_CURRENT_SOURCE_DIR}/recordings/page *)

# All but main, so that the benchmark and the fuzzers can drive the real front end.
file(GLOB_RECURSE front_end_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
list(FILTER front_end_sources EXCLUDE REGEX "^(main\\.c|web/)")
if(SETSCOPE_WEB)
  # web/ has its own of these.
  list(FILTER front_end_sources EXCLUDE REGEX "^(terminal/|cli/view\\.c|base/write\\.c)")
else()
  set(CURSES_NEED_NCURSES TRUE)
  set(CURSES_NEED_WIDE TRUE)
  find_package(Curses REQUIRED)
endif()
add_library(front_end STATIC ${front_end_sources} base/bundled_files.c base/page_files.c)
target_include_directories(front_end PUBLIC .)
target_include_directories(front_end SYSTEM PRIVATE ${CURSES_INCLUDE_DIRS} ${GMP_INCLUDE_DIR})
target_compile_definitions(front_end PRIVATE NCURSES_WIDECHAR=1)
target_link_libraries(front_end PUBLIC core PRIVATE ${CURSES_LIBRARIES} ${GMP_LIBRARY} m)

if(SETSCOPE_WEB)
  add_subdirectory(web)
  return()
endif()

add_executable(setscope main.c)
target_link_libraries(setscope front_end)
set_target_properties(setscope PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

install(TARGETS setscope)
install(FILES completion/setscope.bash RENAME setscope
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES completion/_setscope DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)

install(DIRECTORY vim DESTINATION ${CMAKE_INSTALL_DATADIR}/setscope)
