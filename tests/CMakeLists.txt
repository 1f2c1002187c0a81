include(GoogleTest)

add_library(coscos_test_support INTERFACE)
target_include_directories(coscos_test_support INTERFACE .)
target_compile_definitions(coscos_test_support INTERFACE _USE_MATH_DEFINES)
# Only one file holds the path, so that a compiler cache can share the others between checkouts.
add_library(coscos_test_data STATIC support/data_folder.cpp)
target_compile_definitions(coscos_test_data PRIVATE COSCOS_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_link_libraries(coscos_test_support INTERFACE coscos_test_data)
if(COSCOS_PROCESSOR STREQUAL "x86_64")
  target_link_libraries(coscos_test_support INTERFACE quadmath)
endif()
if(COSCOS_OPENMP AND OpenMP_CXX_FOUND)
  target_link_libraries(coscos_test_support INTERFACE OpenMP::OpenMP_CXX)
endif()

function(coscos_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" PREFIX "SOURCES;LINK")
  add_executable(${name} ${test_SOURCES})
  coscos_set_flags(${name})
  target_link_libraries(${name} PRIVATE ${test_LINK} coscos_test_support GTest::gtest_main)
  # Nearly all of a test's time is spent in the library, and optimising macros is slow.
  target_compile_options(${name} PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-O0>)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_TYPES
                       TEST_PREFIX "${test_PREFIX}")
endfunction()

# The portable tests check known values and equal bits, and are quick enough for an emulator.
set(portable core/bits_test.cpp core/inverse_test.cpp core/values_test.cpp)
set(library core/accuracy_test.cpp core/arguments_test.cpp core/fast_test.cpp core/strides_test.cpp core/threads_test.cpp
            reference/check_test.cpp reference/paper_test.cpp reference/rules_test.cpp reference/verify_test.cpp)
if(periodic IN_LIST COSCOS_BUILT_FAMILIES)
  list(APPEND portable periodic/values_test.cpp)
  list(APPEND library periodic/accuracy_test.cpp periodic/arguments_test.cpp periodic/array_test.cpp
       periodic/cubics_test.cpp periodic/inverse_test.cpp periodic/reference_test.cpp periodic/storage_test.cpp)
  coscos_test(periodic_path_tests SOURCES periodic/paths_test.cpp periodic/writers_test.cpp LINK coscos)
  target_include_directories(periodic_path_tests PRIVATE ${PROJECT_SOURCE_DIR}/src)
  find_package(GSL QUIET)
  if(GSL_FOUND AND NOT CMAKE_CROSSCOMPILING)
    coscos_test(gsl_tests SOURCES periodic/gsl_test.cpp LINK coscos GSL::gsl)
  endif()
endif()
if(vonmises IN_LIST COSCOS_BUILT_FAMILIES)
  list(APPEND portable vonmises/values_test.cpp)
  list(APPEND library vonmises/accuracy_test.cpp)
endif()
# The tests of the other three families call each other's functions.
if(COSCOS_EVERY_FAMILY)
  list(APPEND portable host/modes_test.cpp composite/values_test.cpp correlation/values_test.cpp
       expectation/values_test.cpp composite/deep_bits_test.cpp)
  list(APPEND library composite/accuracy_test.cpp composite/arguments_test.cpp composite/deep_test.cpp
       composite/strides_test.cpp composite/verify_test.cpp expectation/accuracy_test.cpp
       correlation/accuracy_test.cpp correlation/arguments_test.cpp c_interface_test.cpp lanes_test.cpp)
endif()
coscos_test(portable_tests SOURCES ${portable} LINK coscos)
coscos_test(library_tests SOURCES ${library} LINK coscos)
# Most of the time to compile a test goes on the headers of GoogleTest and of the standard library.
set_target_properties(portable_tests library_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
coscos_test(fma_tests SOURCES fma_test.cpp LINK coscos)
target_include_directories(fma_tests PRIVATE ${PROJECT_SOURCE_DIR}/src)
coscos_test(quota_tests SOURCES host/quota_test.cpp ${PROJECT_SOURCE_DIR}/src/platform/processors.cpp)
target_include_directories(quota_tests PRIVATE ${PROJECT_SOURCE_DIR}/src)
coscos_test(leader_tests SOURCES host/leader_test.cpp ${PROJECT_SOURCE_DIR}/src/cpu/leader.cpp
            ${PROJECT_SOURCE_DIR}/src/platform/process.cpp LINK Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(leader_tests PRIVATE ${PROJECT_SOURCE_DIR}/src)
add_subdirectory(host)
if(NOT COSCOS_EVERY_FAMILY)
  return() # The remaining tests each call several families.
endif()

coscos_test(allocation_tests SOURCES allocation_test.cpp LINK coscos)
coscos_test(cost_tests SOURCES cost_test.cpp LINK coscos)
target_include_directories(cost_tests PRIVATE ${PROJECT_SOURCE_DIR}/src)
coscos_test(path_tests SOURCES paths_test.cpp ${PROJECT_SOURCE_DIR}/src/correlation/plan.cpp LINK coscos)
target_include_directories(path_tests PRIVATE ${PROJECT_SOURCE_DIR}/src)
add_subdirectory(cuda)
if(COSCOS_BUILD_CLI)
  coscos_test(command_tests SOURCES command/verdict_test.cpp LINK coscos_cli)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_subdirectory(fuzz)
  endif()
endif()

add_subdirectory(${PROJECT_SOURCE_DIR}/scripts/drawing ${PROJECT_BINARY_DIR}/drawing EXCLUDE_FROM_ALL)

if(COSCOS_OPENMP AND OpenMP_CXX_FOUND)
  add_executable(sweep EXCLUDE_FROM_ALL sweep/main.cpp sweep/core.cpp sweep/families.cpp sweep/periodic.cpp)
  coscos_set_flags(sweep)
  target_link_libraries(sweep PRIVATE coscos coscos_test_support)
endif()
