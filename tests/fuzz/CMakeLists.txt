# The readers are compiled again, with libFuzzer's instrumentation.
get_target_property(sources coscos_cli SOURCES)
list(FILTER sources INCLUDE REGEX "^(input/|file|number)")
list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/src/cli/)

add_executable(readers_fuzzer EXCLUDE_FROM_ALL readers_fuzzer.cpp ${sources})
coscos_set_flags(readers_fuzzer)
target_include_directories(readers_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_options(readers_fuzzer PRIVATE -fsanitize=fuzzer)
target_link_options(readers_fuzzer PRIVATE -fsanitize=fuzzer)
target_link_libraries(readers_fuzzer PRIVATE coscos)
