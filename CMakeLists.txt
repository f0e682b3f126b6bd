cmake_minimum_required(VERSION 3.20)
project(setscope VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Visualizer and time-travel debugger for the S5 language and its neighbours")

set(SETSCOPE_TESTS ON CACHE STRING "Build the tests: ON (those whose packages are here), REQUIRED or OFF")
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

# The BSDs declare everything unless they are asked for a standard, which hides SIGWINCH and NSIG.
if(NOT CMAKE_SYSTEM_NAME MATCHES "BSD$|DragonFly")
  add_compile_definitions(_XOPEN_SOURCE=700 _DEFAULT_SOURCE _DARWIN_C_SOURCE)
endif()
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -Wformat=2 -Wundef -Wwrite-strings)
if(SETSCOPE_WERROR)
  add_compile_options(-Werror)
endif()
if(SETSCOPE_SANITIZE OR SETSCOPE_FUZZ)
  add_compile_options(-g -fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -UNDEBUG -DSETSCOPE_SANITIZED)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SETSCOPE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(SETSCOPE_WEB)
  include(tui/web/libraries.cmake)
endif()
add_subdirectory(core)
add_subdirectory(tui)
if(SETSCOPE_WEB)
  return()
endif()
if(SETSCOPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/setscope)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN setscope.1 EXCLUDE)
install(FILES docs/setscope.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The targets `package` and `package_source`.
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The setscope project")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs programs in S5, Toi, Set, 5/15/35 and Hyper Set Language, and shows each
step in the terminal, forwards and backwards. Includes lessons, examples, and
the interpreters as a C library.")
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/tui/debian.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME setscope-${PROJECT_VERSION})
# Anchored, since the patterns are matched against whole paths and any folder above may be "build".
string(REGEX REPLACE "[][+.*?()^$|]" "\\\\\\0" root "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_IGNORE_FILES "^${root}/(build[^/]*|_CPack_Packages|\\.git|\\.cache)(/|$)"
                              "^${root}/setscope[-_][^/]*$")
include(CPack)
