find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

# Found by pattern, so that a new language is one folder and one row in languages/table.c.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.c)
include(bundle.cmake)
set(runtime_source languages/s5/compiler/s5_runtime_files.c)
bundle(${runtime_source} ${CMAKE_CURRENT_SOURCE_DIR}/languages/s5/compiler *.s5a)
add_library(core_objects OBJECT ${core_sources} ${runtime_source})
set_target_properties(core_objects PROPERTIES C_VISIBILITY_PRESET hidden
                                              POSITION_INDEPENDENT_CODE ON)
target_include_directories(core_objects PRIVATE include . ${GMP_INCLUDE_DIR}
                           ${UTF8PROC_INCLUDE_DIR})
target_compile_definitions(core_objects PRIVATE SETSCOPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(core_objects PRIVATE ${GMP_LIBRARY} ${UTF8PROC_LIBRARY} m)

# The program and the tests link this one, so that setscope is a single file that runs anywhere.
add_library(core STATIC)
target_include_directories(core PUBLIC include)
target_link_libraries(core PRIVATE core_objects)

if(SETSCOPE_WEB)
  return()
endif()

# The soname never changes: see "Compatibility" in docs/library.md.
add_library(core_shared SHARED)
set_target_properties(core_shared PROPERTIES OUTPUT_NAME setscope VERSION ${PROJECT_VERSION}
                      SOVERSION 0.1)
target_link_libraries(core_shared PRIVATE core_objects)

# Relative, so that the file is right wherever `cmake --install --prefix` or a package puts it.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(setscope.pc.in setscope.pc @ONLY)

install(TARGETS core_shared)
install(DIRECTORY include/setscope TYPE INCLUDE)
install(FILES languages/s5/compiler/runtime.s5a DESTINATION ${CMAKE_INSTALL_DATADIR}/setscope)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/setscope.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
