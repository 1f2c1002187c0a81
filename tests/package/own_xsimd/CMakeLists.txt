# A project that has its own xsimd, which it gets WHEN is `before` or `after` it adds coscos FROM a
# checkout. It gets it by FetchContent, whose names are global too.
cmake_minimum_required(VERSION 3.22)
project(own_xsimd LANGUAGES CXX)
include(FetchContent)

macro(add_xsimd)
  file(WRITE ${PROJECT_BINARY_DIR}/own/CMakeLists.txt "add_library(xsimd INTERFACE)
       target_compile_definitions(xsimd INTERFACE PARENTS_OWN_XSIMD)")
  FetchContent_Declare(xsimd SOURCE_DIR ${PROJECT_BINARY_DIR}/own)
  FetchContent_MakeAvailable(xsimd)
endmacro()

if(WHEN STREQUAL before)
  add_xsimd()
endif()
add_subdirectory(${FROM} coscos)
if(WHEN STREQUAL after)
  add_xsimd()
endif()
get_target_property(own xsimd INTERFACE_COMPILE_DEFINITIONS)
if(NOT own STREQUAL PARENTS_OWN_XSIMD)
  message(FATAL_ERROR "coscos has taken the name xsimd")
endif()
