find_program(BASH bash)
find_program(ZSH zsh)
if(NOT BASH OR NOT ZSH)
  leave_out("The tests of the scripts and the manual page" "bash and zsh")
  return()
endif()

add_test(NAME install_bootstrap COMMAND ${BASH} ${CMAKE_CURRENT_SOURCE_DIR}/test-bootstrap)
add_test(NAME install_manual
         COMMAND ${BASH} ${CMAKE_CURRENT_SOURCE_DIR}/test-manual $<TARGET_FILE:setscope>)
