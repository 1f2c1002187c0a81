# A user's project. FROM is a checkout to add as a subdirectory; without it, coscos is found installed.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(FROM)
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
target_compile_options(consumer PRIVATE -fexceptions -frtti)
target_link_libraries(consumer PRIVATE coscos::coscos)

add_executable(older_standard older_standard.cpp)
set_target_properties(older_standard PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON)
target_link_libraries(older_standard PRIVATE coscos::c)

add_executable(no_exceptions no_exceptions.cpp)
target_compile_options(no_exceptions PRIVATE -fno-exceptions -fno-rtti)
target_link_libraries(no_exceptions PRIVATE coscos::coscos)

find_package(Eigen3 QUIET NO_MODULE)
if(Eigen3_FOUND AND coscos_FAMILIES)
  add_executable(eigen EXCLUDE_FROM_ALL eigen.cpp)
  target_link_libraries(eigen PRIVATE coscos::coscos Eigen3::Eigen)
endif()
