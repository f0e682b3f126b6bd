if(SETSCOPE_FUZZ)
  add_subdirectory(fuzz)
  return()
endif()

find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  message(STATUS "cmocka is not installed, so the tests are left out (./bootstrap test adds it)")
  return()
endif()

add_subdirectory(unit)
