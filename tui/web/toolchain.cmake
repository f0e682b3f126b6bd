# Compiles for WebAssembly, with clang, lld and wasi-libc. ./bootstrap web passes this to CMake.
set(SETSCOPE_WEB TRUE)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
