add_library(test_support STATIC support.c)
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR}/core)
target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR} ${GMP_INCLUDE_DIR})
target_link_libraries(test_support PUBLIC core ${CMOCKA_LIBRARY} ${GMP_LIBRARY})
# Routes the library's allocations through support.c, which can make any one of them fail.
target_link_options(test_support PUBLIC -Wl,--wrap=malloc,--wrap=realloc,--undefined=__wrap_malloc)

file(GLOB unit_tests CONFIGURE_DEPENDS test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
