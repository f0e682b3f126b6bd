# Run by CPack on the staged files, to put two of them as Debian expects.
if(CPACK_GENERATOR STREQUAL DEB)
  set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
  execute_process(COMMAND gzip -9n ${share}/man/man1/setscope.1 COMMAND_ERROR_IS_FATAL ANY)
endif()
