# What stands in for the system's libraries on the page. `fetch` puts their sources in the build.
set(sources ${PROJECT_BINARY_DIR}/sources)
set(CMAKE_C_COMPILE_OPTIONS_PIC "")

set(GMP_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR}/include ${sources}/gmp/mini-gmp)
set(GMP_LIBRARY mini_gmp)
add_library(mini_gmp STATIC ${sources}/gmp/mini-gmp/mini-gmp.c)

set(UTF8PROC_INCLUDE_DIR ${sources}/utf8proc)
set(UTF8PROC_LIBRARY utf8proc)
add_library(utf8proc STATIC ${sources}/utf8proc/utf8proc.c)

target_compile_options(mini_gmp PRIVATE -w)
target_compile_options(utf8proc PRIVATE -w)
include_directories(SYSTEM ${GMP_INCLUDE_DIR} ${UTF8PROC_INCLUDE_DIR})
# mini-gmp multiplies and converts in quadratic time, so its limbs are wide and its values smaller.
add_compile_definitions("MINI_GMP_LIMB_TYPE=long long" VALUE_BITS_EXPONENT=20 _WASI_EMULATED_SIGNAL)
