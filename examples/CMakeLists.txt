# Builds on its own against an installed coscos:
#   cmake -S examples -B build/examples -DCMAKE_PREFIX_PATH=<prefix>
cmake_minimum_required(VERSION 3.22)
project(coscos_examples LANGUAGES CXX)
enable_testing()

if(NOT TARGET coscos::coscos)
  find_package(coscos REQUIRED)
endif()

# Each example checks its own results, and exits with 1 if they are wrong.
function(example source)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE coscos::coscos)
  add_test(NAME Example.${name} COMMAND ${name})
endfunction()

example(bulk.cpp)
example(upper_limit.cpp)
if(COSCOS_FAMILIES OR coscos_FAMILIES)
  example(exposures.cpp)
  example(event_times.cpp)
  example(arc_length.cpp)
  example(antenna.cpp)
  example(local_scattering.cpp)
  example(serpenoid.cpp)
  example(oscillator.cpp)
endif()

option(EXAMPLES_CUDA "Build the example of <coscos/device.cuh>" ${COSCOS_WITH_CUDA})
if(EXAMPLES_CUDA)
  enable_language(CUDA)
  example(own_kernel.cu)
  set_target_properties(own_kernel PROPERTIES CUDA_STANDARD 17)
  set_tests_properties(Example.own_kernel PROPERTIES SKIP_RETURN_CODE 77)
endif()
