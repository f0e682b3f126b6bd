file(GLOB oracle_sources CONFIGURE_DEPENDS *.c)
add_executable(oracle ${oracle_sources})
target_link_libraries(oracle front_end test_support m)

# The quick share. docs/architecture.md says how to run more.
add_test(NAME oracle_generated COMMAND oracle --count 400)
file(GLOB examples ${PROJECT_SOURCE_DIR}/examples/*/*)
add_test(NAME oracle_examples COMMAND oracle --count 120 ${examples})
set(real ${PROJECT_SOURCE_DIR}/tests/bench/workloads)
add_test(NAME oracle_real COMMAND oracle --count 60 ${real}/change.s5 ${real}/primes.s5)
