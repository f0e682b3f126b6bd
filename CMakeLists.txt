cmake_minimum_required(VERSION 3.18)
project(setscope VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Visualizer and time-travel debugger for the S5 language and its neighbours")

option(SETSCOPE_TESTS "Build the tests, where cmocka is installed" ON)
option(SETSCOPE_WERROR "Treat compiler warnings as errors" OFF)
option(SETSCOPE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(SETSCOPE_FUZZ "Build the libFuzzer targets (needs clang; implies the sanitizers)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)

add_compile_definitions(_XOPEN_SOURCE=700 _DEFAULT_SOURCE _DARWIN_C_SOURCE)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -Wformat=2 -Wundef -Wwrite-strings)
if(SETSCOPE_WERROR)
  add_compile_options(-Werror)
endif()
if(SETSCOPE_SANITIZE OR SETSCOPE_FUZZ)
  add_compile_options(-g -fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -UNDEBUG)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SETSCOPE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

add_subdirectory(core)
add_subdirectory(tui)
if(SETSCOPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
