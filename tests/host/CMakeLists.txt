# Programs that load coscos in a plugin. It builds on its own too, against an installed coscos.
cmake_minimum_required(VERSION 3.22)
project(coscos_hosts LANGUAGES CXX)
enable_testing()
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  return()
endif()
if(NOT TARGET coscos::coscos)
  find_package(coscos REQUIRED)
endif()

add_library(plugin MODULE plugin.cpp)
target_link_libraries(plugin PRIVATE coscos::coscos)
# A unique symbol from namespace std would keep the plugin loaded by itself.
file(CONFIGURE OUTPUT plugin.map CONTENT "{ global: integrate_many; thread_limit; local: *; };")
target_link_options(plugin PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/plugin.map)

# host(NAME SCENARIO...)
function(host name)
  add_executable(${name} ${name}.cpp)
  target_compile_features(${name} PRIVATE cxx_std_20)
  target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
  foreach(scenario IN LISTS ARGN)
    add_test(NAME Host.${scenario} COMMAND ${name} $<TARGET_FILE:plugin> ${scenario})
    set_tests_properties(Host.${scenario} PROPERTIES ENVIRONMENT OMP_NUM_THREADS=4 TIMEOUT 60)
  endforeach()
endfunction()

host(plain_host SurvivesDlclose WorksWhereNoThreadCanStart KeepsItsSignals
     TakesOurThreadsWhereverItMoves)
find_package(OpenMP COMPONENTS CXX)
if(OpenMP_CXX_FOUND AND NOT (DEFINED COSCOS_OPENMP AND NOT COSCOS_OPENMP))
  host(openmp_host KeepsThreadprivateOverFork KeepsThreadprivateOverASmallerTeam
       FirstLoadsUsInTheChild FirstUsesOpenMpInTheChild NestsNothingUnderGcc10sRules)
  set_target_properties(openmp_host PROPERTIES ENABLE_EXPORTS ON)
  target_link_libraries(openmp_host PRIVATE OpenMP::OpenMP_CXX)
endif()
