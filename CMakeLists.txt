cmake_minimum_required(VERSION 3.22)
project(
  coscos
  VERSION 0.1.0
  DESCRIPTION "Integrals of cos(cos x) and its family, in constant time"
  LANGUAGES CXX)

set(COSCOS_CUDA AUTO CACHE STRING "Build the CUDA back end: AUTO, ON or OFF")
set_property(CACHE COSCOS_CUDA PROPERTY STRINGS AUTO ON OFF)
option(COSCOS_BUILD_CLI "Build the coscos command" ${PROJECT_IS_TOP_LEVEL})
option(COSCOS_BUILD_TESTS "Build the tests and examples" OFF)
option(COSCOS_BUILD_BENCH "Build the benchmarks; needs SLEEF and GSL" OFF)
option(COSCOS_BUILD_PYTHON "Build the Python extension; pip sets this" OFF)
option(COSCOS_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(COSCOS_OPENMP "Use OpenMP if the compiler has it" ON)
option(COSCOS_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Cuda.cmake)
include(cmake/Flags.cmake)

add_subdirectory(src)
if(COSCOS_BUILD_CLI)
  add_subdirectory(src/cli)
endif()
if(COSCOS_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(COSCOS_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples)
endif()
if(COSCOS_BUILD_BENCH)
  add_subdirectory(bench)
endif()
if(COSCOS_INSTALL)
  include(cmake/Install.cmake)
endif()
