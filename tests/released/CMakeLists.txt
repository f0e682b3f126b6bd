# The checksum is that of what the released program wrote. Both compilers' builds are held to it.
add_test(NAME released_bytes
         COMMAND sh -c "\"$0\" convert --to s5 \"$1\" | cksum | grep -x '99182047 54810'"
                 $<TARGET_FILE:setscope> ${CMAKE_CURRENT_SOURCE_DIR}/program.s5a)

find_program(BASH bash)
find_program(CXX_COMPILER c++)
if(NOT BASH OR NOT CXX_COMPILER)
  leave_out("The test of the released interface" "bash and a C++ compiler")
  return()
endif()

# Built from the released headers, and run with today's shared library.
add_executable(released_client client.c)
target_include_directories(released_client PRIVATE include)
target_link_libraries(released_client core_shared)

# A library with sanitizers in it cannot be linked by another compiler.
if(NOT SETSCOPE_SANITIZE)
  add_test(NAME released_interface
           COMMAND ${BASH} ${CMAKE_CURRENT_SOURCE_DIR}/test-interface ${CMAKE_C_COMPILER}
                   ${CXX_COMPILER} $<TARGET_FILE_DIR:core_shared> $<TARGET_FILE:released_client>)
endif()
