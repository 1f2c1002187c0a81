# What the build does differently by platform. The code that differs is in src/platform.
include(CheckCXXCompilerFlag)

if(MSVC)
  message(FATAL_ERROR "coscos needs GCC or Clang; on Windows, use MinGW-w64")
elseif(CMAKE_SIZEOF_VOID_P LESS 8)
  message(FATAL_ERROR "coscos needs a 64-bit target")
endif()

if(WIN32 AND COSCOS_BUILD_CLI)
  message(FATAL_ERROR "The command needs POSIX files and signals; on Windows, set COSCOS_BUILD_CLI=OFF")
endif()

# CMAKE_SYSTEM_PROCESSOR is the host's when Apple's compiler builds for the other architecture.
set(processor ${CMAKE_SYSTEM_PROCESSOR})
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(processor MATCHES "^(x86_64|AMD64|amd64)$")
  set(COSCOS_PROCESSOR x86_64)
elseif(processor MATCHES "^(aarch64|arm64|ARM64)$")
  set(COSCOS_PROCESSOR arm64)
else()
  set(COSCOS_PROCESSOR other)
endif()

# For every file of ours.
set(COSCOS_PLATFORM_FLAGS "")
if(MINGW AND COSCOS_PROCESSOR STREQUAL "x86_64")
  list(APPEND COSCOS_PLATFORM_FLAGS -include${PROJECT_SOURCE_DIR}/src/platform/rounding.hpp)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC spills AVX registers to a stack that it has not aligned (its bug 54412).
    check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move COSCOS_HAS_UNALIGNED_MOVES)
    if(NOT COSCOS_HAS_UNALIGNED_MOVES)
      message(FATAL_ERROR "With MinGW's GCC, coscos needs binutils 2.38 or later")
    endif()
    list(APPEND COSCOS_PLATFORM_FLAGS -Wa,-muse-unaligned-vector-move)
  endif()
endif()

# Whether the linker takes version scripts and --exclude-libs.
if(APPLE OR WIN32)
  set(COSCOS_ELF OFF)
else()
  set(COSCOS_ELF ON)
endif()

# Shown when the build is first configured without OpenMP.
if(APPLE)
  set(COSCOS_OPENMP_ADVICE "run `brew install libomp`, and configure with -DOpenMP_ROOT=$(brew --prefix libomp)")
else()
  set(COSCOS_OPENMP_ADVICE "install your compiler's OpenMP runtime, such as libomp-dev for Clang, and configure again")
endif()
