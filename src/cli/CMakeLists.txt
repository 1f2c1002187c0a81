# This library holds the whole command except its parser, so that the tests and the fuzzer can link it.
add_library(
  coscos_cli STATIC
  check.cpp
  evaluate.cpp
  file.cpp
  info.cpp
  integrate.cpp
  number.cpp
  paper.cpp
  throughput.cpp
  verdict.cpp
  input/cells.cpp
  input/characters.cpp
  input/columns.cpp
  input/decimal.cpp
  input/delimiter.cpp
  input/header.cpp
  input/lines.cpp
  input/npy.cpp
  input/open.cpp
  input/records.cpp
  input/text.cpp
  input/units.cpp
  input/unnamed.cpp
  output/destination.cpp
  output/result_writer.cpp)
coscos_set_flags(coscos_cli)
set_target_properties(coscos_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 11)
find_package(Iconv REQUIRED)
target_include_directories(coscos_cli PUBLIC ..)
target_link_libraries(coscos_cli PUBLIC coscos Iconv::Iconv Threads::Threads)
if(NOT COSCOS_HAS_FROM_CHARS)
  target_compile_definitions(coscos_cli PRIVATE COSCOS_FAST_FLOAT)
  target_link_libraries(coscos_cli PRIVATE coscos_FastFloat)
endif()

add_executable(coscos_command command_line.cpp main.cpp)
coscos_set_flags(coscos_command)
# Optimising the parser of the command line would take a quarter of the whole build.
# For macOS it is -O1, since Zig takes -O0 as a request for sanitizers.
target_compile_options(coscos_command PRIVATE $<IF:$<PLATFORM_ID:Darwin>,-O1,-O0> -U_FORTIFY_SOURCE)
target_link_libraries(coscos_command PRIVATE coscos_cli coscos_CLI11)
set_target_properties(coscos_command PROPERTIES OUTPUT_NAME coscos
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
