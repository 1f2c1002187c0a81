# A user's project. FROM is a checkout to take as a subdirectory, or to fetch if FETCH is set;
# without it, coscos is found installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(FETCH)
  include(FetchContent)
  FetchContent_Declare(coscos SOURCE_DIR ${FROM})
  FetchContent_MakeAvailable(coscos)
elseif(FROM)
  add_subdirectory(${FROM} coscos)
else()
  find_package(coscos 0.1 REQUIRED)
endif()

foreach(property COMPILE_OPTIONS COMPILE_DEFINITIONS LINK_OPTIONS)
  get_target_property(leaked coscos::coscos INTERFACE_${property})
  if(leaked)
    message(FATAL_ERROR "coscos leaks ${property}: ${leaked}")
  endif()
endforeach()
if(TARGET coscos_command OR TARGET library_tests)
  message(FATAL_ERROR "coscos adds its command or its tests to a project that did not ask")
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE coscos::coscos)
