# Each dependency is the parent project's if it has one. Otherwise it is taken from the system, or
# fetched at a pinned version.
include(FetchContent)
set(CMAKE_FIND_PACKAGE_TARGETS_GLOBAL OFF) # What we find must not take a name from the parent.

# Defines coscos_<name>, a target for a header-only library.
function(coscos_header_library name target least repository tag)
  add_library(coscos_${name} INTERFACE)
  set(installed "")
  if(NOT TARGET ${target})
    # Some packages match on the major version only, so compare the version here.
    find_package(${name} CONFIG QUIET)
    if(TARGET ${target} AND NOT "${${name}_VERSION}" VERSION_LESS least)
      get_target_property(installed ${target} INTERFACE_INCLUDE_DIRECTORIES)
    endif()
  endif()
  set_target_properties(
    coscos_${name} PROPERTIES COSCOS_INSTALLED "${installed}"
                              COSCOS_FACTS "${target};${least};${repository};${tag};${${name}_VERSION}")
  coscos_ask_the_parent_for(${name})
endfunction()

# A parent project may define its target after it has added ours. So we look for that target at the
# end of each enclosing directory. Only after the last of those do we fetch, under a name that the
# parent can then no longer want.
function(coscos_ask_the_parent_for name)
  get_directory_property(parent PARENT_DIRECTORY)
  if(parent)
    cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY [[${parent}]] CALL coscos_take_from_parent ${name})")
  else()
    coscos_take_our_own(${name})
  endif()
endfunction()

function(coscos_take_from_parent name)
  get_target_property(facts coscos_${name} COSCOS_FACTS)
  list(GET facts 0 target)
  foreach(candidate IN ITEMS ${target} ${name}::${name})
    if(TARGET ${candidate})
      message(STATUS "coscos: using the parent project's target ${candidate}")
      target_link_libraries(coscos_${name} INTERFACE ${candidate})
      return()
    endif()
  endforeach()
  coscos_ask_the_parent_for(${name})
endfunction()

function(coscos_take_our_own name)
  get_target_property(facts coscos_${name} COSCOS_FACTS)
  get_target_property(directories coscos_${name} COSCOS_INSTALLED)
  list(POP_FRONT facts target least repository tag version)
  if(directories)
    message(STATUS "coscos: using ${name} ${version} from the system")
  else()
    message(STATUS "coscos: ${name} ${least} or later is not installed; fetching ${tag}")
    # Headers only: its own CMake project would add targets and install rules to ours.
    FetchContent_Declare(
      ${name}
      GIT_REPOSITORY https://github.com/${repository}.git
      GIT_TAG ${tag}
      GIT_SHALLOW ON
      SOURCE_SUBDIR headers-only)
    FetchContent_MakeAvailable(${name})
    FetchContent_GetProperties(${name} SOURCE_DIR source)
    set(directories ${source}/include)
  endif()
  target_include_directories(coscos_${name} SYSTEM INTERFACE ${directories})
  set(COSCOS_${name}_INCLUDE ${directories} CACHE INTERNAL "For scripts/octave-package")
endfunction()

# For a library that is compiled; `target` is the one we link.
macro(coscos_compiled_library name target repository tag)
  if(NOT TARGET ${target})
    find_package(${name} CONFIG QUIET)
  endif()
  if(NOT TARGET ${target})
    message(STATUS "coscos: ${name} is not installed; fetching ${tag}")
    FetchContent_Declare(
      ${name}
      GIT_REPOSITORY https://github.com/${repository}.git
      GIT_TAG ${tag}
      GIT_SHALLOW ON)
    FetchContent_MakeAvailable(${name})
  endif()
endmacro()

coscos_header_library(xsimd xsimd 8.1 xtensor-stack/xsimd 14.1.0)
find_package(Threads REQUIRED)

# MATLAB loads Intel's OpenMP runtime, and a second runtime in one process can hang or abort. On Linux,
# Intel's runtime also serves GCC's code, so we link MATLAB's copy. Elsewhere we use no OpenMP.
if(COSCOS_BUILD_MATLAB)
  find_package(Matlab REQUIRED)
  set(COSCOS_OPENMP_RUNTIME ${Matlab_ROOT_DIR}/sys/os/glnxa64/libiomp5.so)
  if(COSCOS_OPENMP AND NOT EXISTS ${COSCOS_OPENMP_RUNTIME})
    message(STATUS "coscos: MATLAB has no OpenMP runtime that we can share, so calls will use one thread")
    set(COSCOS_OPENMP OFF)
  endif()
endif()
if(COSCOS_OPENMP)
  find_package(OpenMP QUIET COMPONENTS CXX)
  if(NOT OpenMP_CXX_FOUND AND NOT COSCOS_TOLD_OF_OPENMP)
    message(NOTICE "coscos: OpenMP was not found, so calls will use one thread. For more, ${COSCOS_OPENMP_ADVICE}.")
    set(COSCOS_TOLD_OF_OPENMP ON CACHE INTERNAL "")
  endif()
endif()

if(COSCOS_BUILD_CLI)
  coscos_header_library(CLI11 CLI11::CLI11 2.1 CLIUtils/CLI11 v2.1.2)
  # libc++ has no std::from_chars for double before version 20, nor Apple's before macOS 26.
  include(CheckCXXSourceCompiles)
  function(coscos_check_from_chars)
    set(CMAKE_CXX_STANDARD 20)
    check_cxx_source_compiles("#include <charconv>
      int main(int, char** text) { double x; return !std::from_chars(*text, *text, x).ptr; }" COSCOS_HAS_FROM_CHARS)
  endfunction()
  coscos_check_from_chars()
  if(NOT COSCOS_HAS_FROM_CHARS)
    coscos_header_library(FastFloat FastFloat::fast_float 3.9 fastfloat/fast_float v8.0.2)
  endif()
endif()
if(COSCOS_BUILD_TESTS)
  set(INSTALL_GTEST OFF)
  coscos_compiled_library(GTest GTest::gtest_main google/googletest release-1.12.1)
endif()
if(COSCOS_BUILD_BENCH)
  set(BENCHMARK_ENABLE_TESTING OFF)
  set(BENCHMARK_ENABLE_INSTALL OFF)
  coscos_compiled_library(benchmark benchmark::benchmark google/benchmark v1.7.1)
endif()
