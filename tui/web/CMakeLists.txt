# The whole program as WebAssembly, and the page that holds it.
file(GLOB web_sources CONFIGURE_DEPENDS *.c)
add_executable(engine ../main.c ${web_sources})
set_target_properties(engine PROPERTIES SUFFIX .wasm)
target_compile_options(front_end PUBLIC -include ${CMAKE_CURRENT_SOURCE_DIR}/include/posix.h)
target_compile_definitions(front_end PRIVATE _WASI_EMULATED_GETPID _WASI_EMULATED_PROCESS_CLOCKS)
target_link_libraries(engine front_end wasi-emulated-getpid wasi-emulated-process-clocks
                      wasi-emulated-signal)
# The stack comes first, so that running off it is a trap. Memory is twice the most that a run may
# have, which leaves room for the gaps between its blocks.
target_link_options(engine PRIVATE -mexec-model=reactor
                    LINKER:--stack-first,-z,stack-size=4194304,--max-memory=2147483648,--strip-all)

file(GLOB parts CONFIGURE_DEPENDS page/* ../recordings/page/screen.*)
add_custom_command(
  OUTPUT ${PROJECT_BINARY_DIR}/setscope.html
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/pack $<TARGET_FILE:engine> ${PROJECT_BINARY_DIR}/sources
          ${PROJECT_BINARY_DIR}/setscope.html
  DEPENDS engine pack ${parts}
  VERBATIM)
add_custom_target(page ALL DEPENDS ${PROJECT_BINARY_DIR}/setscope.html)
