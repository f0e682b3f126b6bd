find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_package(Iconv REQUIRED)

# Found by pattern, so that a new language is one folder and one row in languages.c.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.c)
add_library(core STATIC ${core_sources})
set_target_properties(core PROPERTIES C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
target_include_directories(core PUBLIC include PRIVATE . ${GMP_INCLUDE_DIR})
target_compile_definitions(core PRIVATE SETSCOPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(core PRIVATE ${GMP_LIBRARY} Iconv::Iconv m)
