add_executable(
  coscos_command
  command_line.cpp
  info.cpp
  integrate.cpp
  main.cpp
  number.cpp
  throughput.cpp)
coscos_set_flags(coscos_command)
target_include_directories(coscos_command PRIVATE ..)
target_link_libraries(coscos_command PRIVATE coscos coscos_CLI11)
set_target_properties(coscos_command PROPERTIES OUTPUT_NAME coscos
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
